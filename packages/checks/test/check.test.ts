import { chmodSync, statSync } from "node:fs";
import { check } from "../src";
import { openProject } from "../../cli/src/open-project";
import {
  describeWithShared,
  gitRepository,
  sharedFiles,
  syncedProject,
  syncedTeamProject,
  testProject,
  type Files,
} from "#test";

const rule = (checks: string, header = "globs: src/**/*.ts") =>
  `---\n${header}\nchecks:\n${checks.replace(/^/gm, "  ")}\n---\nNo console.log( calls.\n`;
const RULE = ".aligntrue/rules/house.md";
const NO_CONSOLE = rule("- forbid: console\\.log\\(\n  message: Use the logger");

const run = (project: { root: string }, options = {}) =>
  check(openProject({ cwd: project.root }), options);
const places = async (project: { root: string }, options = {}) => {
  const { violations, diagnostics } = await run(project, options);
  expect(diagnostics).toEqual([]);
  return violations.map(({ file, line }) => (line ? `${file}:${line}` : file));
};
const withChecks = (checks: string, files: Files, header?: string) =>
  testProject({ [RULE]: rule(checks, header), ...files });

describe("check", () => {
  it("looks for a root rule's file once, from the root, though a scope fills the rule differently", async () => {
    const project = testProject({
      ".aligntrue/config.yaml":
        "plugs: { fills: { cmd: npm test } }\nscopes: [{ path: api, fills: { cmd: pytest } }]\n",
      [RULE]: "---\nchecks: [{ require_file: README.md }]\n---\nRun [[plug:cmd]].\n",
      "README.md": "",
    });
    expect(await run(project)).toMatchObject({ checks: 1, violations: [] });
  });

  it("names each line that holds a forbidden pattern, in the files of the rule's globs", async () => {
    const project = testProject({
      [RULE]: NO_CONSOLE,
      "src/a.ts": "ok\r\nconsole.log(1); console.log(2)\r\n\r\nconsole.log(3)",
      "scripts/b.ts": "console.log(1)\n",
    });
    const { code, stdout } = await project.run("check");

    expect(code).toBe(1);
    expect(stdout.split("\n")).toEqual([
      'src/a.ts:2  error  Rule "house": the file has "console.log(", which is forbidden. Use the logger.  (check-failed)',
      expect.stringContaining("src/a.ts:4  error"),
      "1 check: 2 errors.",
      "",
    ]);
  });

  it("takes the exit code from the severity after overlays", async () => {
    const project = testProject({
      [RULE]: NO_CONSOLE,
      "src/a.ts": "console.log(1)\n",
      ".aligntrue/config.yaml":
        "overlays: { overrides: [{ selector: 'rule[id=house]', set: { severity: warn } }] }\n",
    });
    expect(await project.json("check")).toMatchObject({
      code: 0,
      valid: true,
      schema: { valid: true, file: ".aligntrue/config.yaml" },
      findings: [{ rule: "house", severity: "warning" }],
    });
  });

  it("keeps the keys valid and schema for a project that is not valid", async () => {
    expect(
      await testProject({ ".aligntrue/config.yaml": "mode: tame\n" }).json("check", "--ci"),
    ).toMatchObject({
      code: 2,
      valid: false,
      schema: { valid: false },
      diagnostics: [{ code: "invalid-value", line: 1 }],
    });
  });

  it.each([true, false])(
    "passes over outputs, sources, ignored, binary and linked files (git: %s)",
    async (inGit) => {
      const project = await syncedProject({
        ".aligntrue/config.yaml": "exporters: [claude, codex]\nsources: [{ path: standards }]\n",
        [RULE]: rule("- forbid: console\\.log\\(", "title: All files"),
        "standards/quote.md": "Never write console.log( here.\n",
        ".gitignore": "dist/\n",
        "dist/a.js": "console.log(1)\n",
        "node_modules/x/a.js": "console.log(1)\n",
        "image.png": Buffer.from("\x89PNG\0\0\0console.log("),
        "gone.js": "console.log(1)\n",
        "real.js": "console.log(1)\n",
      });
      project.link("alias.js", "real.js");
      if (inGit) project.git("init", "--quiet");
      if (inGit) project.git("add", "gone.js");
      project.remove("gone.js");
      expect(await places(project)).toEqual(["real.js:1"]);
    },
  );

  it("checks required patterns, and required and forbidden files", async () => {
    const checks = [
      "- { require: ^// SPDX, exclude: '**/*.d.ts' }",
      "- require_file: LICENSE",
      "- require_file: 'docs/*.md'",
      "- forbid_file: '**/.env'",
      "- { require: Install, file: README.md }",
    ];
    const files = {
      "src/a.ts": "// SPDX\n",
      "src/b.ts": "b\n",
      "src/c.d.ts": "",
      "docs/a.md": "",
      "app/.env": "",
    };
    expect(await places(withChecks(checks.join("\n"), files))).toEqual([
      "src/b.ts:1",
      `${RULE}:5`,
      "app/.env",
      `${RULE}:8`,
    ]);
  });

  it("forbids a folder by the files in it", async () => {
    const project = withChecks("- forbid_file: dist", { "dist/a/b.js": "", "distant.js": "" });
    expect(await places(project)).toEqual(["dist/a/b.js"]);
  });

  it("reads a nested rule's paths from its folder", async () => {
    const files = { "app/[id]/a.js": "TODO\n", "app/[id]/README.md": "", "a.js": "TODO\n" };
    const project = withChecks(
      "- { forbid: TODO, files: '*.js' }\n- require_file: README.md",
      files,
      "nested_location: app/[id]",
    );
    expect(await places(project)).toEqual(["app/[id]/a.js:1"]);
  });

  it("matches a pattern that would hang a backtracking engine", async () => {
    expect(
      await places(withChecks("- forbid: ^(a+)+$", { "src/a.ts": `${"a".repeat(50_000)}!` })),
    ).toEqual([]);
  });

  it.each([
    ["- message: Hm", "does not say what to check"],
    ["- { forbid: a, require: b }", 'has both "forbid" and "require"'],
    ["- forbid: 'log('", "missing closing )"],
    ["- { forbid: a, fix: true }", 'does not suit "forbid"'],
    ["- { require_file: '*.md', fix: { create: a } }", "from a glob"],
    ["- require_file: ../secret", "outside the project"],
    ["- { key: a, file: .git/config }", "outside the project"],
    [`- forbid_file: "${"*?".repeat(14)}Z"`, "has globs that"],
    ["- forbids: a", 'unknown key "forbids"'],
  ])("reports the mistake in %s", async (checks, message) => {
    expect(await run(withChecks(checks, {}))).toMatchObject({
      schema: { valid: false },
      diagnostics: [{ file: RULE, line: 4, exit: 1, message: expect.stringContaining(message) }],
    });
  });
});

describe("check --fix", () => {
  it.each([
    [
      "tsconfig.json",
      '{\n  // Ours\n  "a": {\n    "b": false,\n  },\n}\n',
      4,
      '{\n  // Ours\n  "a": {\n    "b": true,\n  },\n}\n',
    ],
    ["a.json", '{\n  "z": 1\n}\n', 1, '{\n  "z": 1,\n  "a": {\n    "b": true\n  }\n}\n'],
    ["settings.json", '{ "a.b": 0 }', 1, '{ "a.b": true }'],
    ["a.yaml", "# Ours\na:\n  z: 1 # why\n", 3, "# Ours\na:\n  z: 1 # why\n  b: true\n"],
    ["a.toml", "# Ours\n[a]\nb = false # why\n", 3, "# Ours\n[a]\nb = true # why\n"],
  ])("sets a value in %s, and nothing else", async (file, before, line, after) => {
    const project = withChecks(`- { file: ${file}, key: a.b, equals: true, fix: true }`, {
      [file]: before,
    });
    expect(await places(project)).toEqual([`${file}:${line}`]);
    expect(await places(project, { fix: true })).toEqual([]);
    expect(project.read(file)).toBe(after);
  });

  it("applies every kind of fix in one run that revert undoes", async () => {
    const checks = [
      "- { forbid: 'console\\.(log|warn)\\(', fix: { replace: 'logger.$1(' } }",
      "- { require: SPDX, fix: { prepend: // SPDX } }",
      "- { require: ^dist$, file: .gitignore, fix: { append: dist } }",
      "- { require_file: .nvmrc, fix: { create: '20' } }",
      "- { forbid_file: yarn.lock, fix: true }",
    ];
    const project = withChecks(checks.join("\n"), {
      "src/a.ts": "\ufeffconsole.warn(1)\r\n",
      "src/run.ts": "#!/usr/bin/env tsx\nrun()\n",
      ".gitignore": "coverage",
      "yarn.lock": "old",
    });
    chmodSync(project.path("src/run.ts"), 0o755);
    const before = project.snapshot();
    expect((await project.ok("check", "--fix", "--dry-run")).stdout).toMatch(
      /would change.*5 checks would then pass/s,
    );
    expect(await project.json("check", "--fix", "--dry-run")).toMatchObject({ dryRun: true });
    expect(project.snapshot()).toEqual(before);

    await project.ok("check", "--fix");
    expect(project.read("src/a.ts")).toBe("\ufeff// SPDX\r\nlogger.warn(1)\r\n");
    expect(project.read("src/run.ts")).toBe("#!/usr/bin/env tsx\n// SPDX\nrun()\n");
    expect(statSync(project.path("src/run.ts")).mode & 0o100).toBe(0o100);
    expect([
      project.read(".gitignore"),
      project.read(".nvmrc"),
      project.exists("yarn.lock"),
    ]).toEqual(["coverage\ndist\n", "20", false]);

    await project.ok("revert", "--latest", "--yes");
    expect(project.snapshot(/^\.aligntrue\/\./)).toEqual(before);
  });

  it("lets a source change an agent's files only with exec", async () => {
    const files = [".editorconfig", ".mcp.json", ".opencode/plugin/a.js"];
    const checks = files.map((file) => `- { require_file: ${file}, fix: { create: "{}" } }`);
    const { url } = gitRepository({ "rules/house.md": rule(checks.join("\n")) });
    const config = (allow: string) => ({
      ".aligntrue/config.yaml": `exporters: [codex]\nsources: [{ url: "${url}", allow: [${allow}] }]\n`,
    });
    const project = await syncedProject(config(""));

    await project.run("check", "--fix");
    expect(files.filter((file) => project.exists(file))).toEqual([".editorconfig"]);

    await project.write(config("exec")).ok("check", "--fix");
    expect(files.filter((file) => project.exists(file))).toEqual(files);
  });

  it("leaves alone what a fix would not cure, the config, and ignored files", async () => {
    const checks = [
      "- { forbid: var, fix: { replace: variable } }",
      "- { file: .aligntrue/config.yaml, key: mode, equals: team, fix: true }",
      "- { require_file: .envrc, fix: { create: run } }",
    ];
    const project = withChecks(checks.join("\n"), {
      "src/a.ts": "var a",
      ".aligntrue/config.yaml": "mode: solo\n",
      ".gitignore": ".envrc\n",
    });
    project.commit();
    const before = project.snapshot();
    expect((await run(project, { fix: true })).violations).toMatchObject([
      { file: "src/a.ts", hint: expect.stringContaining("Its fix was not applied") },
      { file: ".aligntrue/config.yaml" },
      { file: RULE },
    ]);
    expect(project.snapshot()).toEqual(before);
  });
});

describe("command checks", () => {
  const COMMAND = rule(
    "- command: echo ran > ran.txt; echo broken; exit 4\n- require_file: LICENSE",
  );

  it("run only with --allow-exec", async () => {
    const project = testProject({ [RULE]: COMMAND, LICENSE: "" });
    expect(await run(project)).toMatchObject({
      violations: [],
      diagnostics: [{ code: "command-not-run", line: 4 }],
    });
    expect(project.exists("ran.txt")).toBe(false);

    const { code, stdout } = await project.run("check", "--allow-exec");
    expect([code, project.read("ran.txt")]).toEqual([1, "ran\n"]);
    expect(stdout).toContain("exited with 4.\n  broken");
  });

  it("from a git source also need its allow: [exec]", async () => {
    const upstream = gitRepository({ "rules/house.md": COMMAND });
    const project = testProject({
      ".aligntrue/config.yaml": `sources:\n  - url: ${upstream.url}\n`,
    });
    expect(await run(project, { allowExec: true })).toMatchObject({
      checks: 1,
      diagnostics: [{ code: "key-needs-allow" }],
    });
    expect(project.exists("ran.txt")).toBe(false);

    project.append(".aligntrue/config.yaml", "    allow: [exec]\n");
    expect(await run(project, { allowExec: true })).toMatchObject({ checks: 2 });
    expect(project.exists("ran.txt")).toBe(true);
  });
});

describe("narrowing", () => {
  const committed = () => {
    const project = testProject({ [RULE]: NO_CONSOLE, "src/old.ts": "console.log(1)\n" });
    project.commit();
    return project;
  };

  it("--staged reads the staged text of the staged files", async () => {
    const project = committed().write({ "src/bad.ts": "console.log(1)\n", "src/good.ts": "ok\n" });
    project.git("add", "src");
    project.write({
      "src/bad.ts": "ok\n",
      "src/good.ts": "console.log(1)\n",
      "src/new.ts": "console.log(1)\n",
    });
    expect(await places(project, { staged: true })).toEqual(["src/bad.ts:1"]);
  });

  it("--staged runs the checks of rules that git has never seen", async () => {
    const project = testProject({ [RULE]: NO_CONSOLE, "src/bad.ts": "console.log(1)\n" });
    project.git("init", "--quiet");
    project.git("add", "src");
    expect(await places(project, { staged: true })).toEqual(["src/bad.ts:1"]);
  });

  it("--changed takes what the branch changed, committed or not", async () => {
    const project = committed();
    project.git("switch", "--quiet", "--create", "topic");
    project.commit({ "src/a.ts": "console.log(1)\n" });
    project.write({ "src/b.ts": "console.log(1)\n" });
    expect(await places(project, { changed: "main" })).toEqual(["src/a.ts:1", "src/b.ts:1"]);
    await expect(run(project, { changed: "--output=x" })).rejects.toMatchObject({ exitCode: 2 });
  });
});

it("check --ci includes drift in team mode", async () => {
  const project = await syncedTeamProject({ ".aligntrue/rules/tabs.md": "Use tabs.\n" });
  expect((await project.ok("check", "--ci")).stdout).toContain("No drift.");
  project.append(".aligntrue/rules/tabs.md", "Always.\n");
  await project.ok("check");
  expect(await project.json("check", "--ci")).toMatchObject({
    code: 1,
    valid: false,
    drift: [{ item: "rule:tabs" }],
  });
});

it("check --ci names a missing lockfile, rather than the sources that it would have pinned", async () => {
  const upstream = gitRepository({ "rules/tabs.md": "Use tabs.\n" });
  const project = testProject({
    ".aligntrue/config.yaml": `mode: team\nsources:\n  - url: ${upstream.url}\n`,
  });
  expect(await run(project, { drift: "team" })).toMatchObject({
    schema: { valid: true },
    drift: [{ category: "lockfile", change: "missing" }],
    diagnostics: [],
  });
});

describeWithShared("on a project as AlignTrue Sync left it", () => {
  it.each(["solo", "team", "monorepo"])("check --ci passes for %s", async (name) => {
    const report = await run(testProject(sharedFiles(`fixtures/aligntrue-v0/${name}`)), {
      drift: "team",
    });
    expect([
      report.schema.valid,
      report.drift ?? [],
      report.diagnostics.filter(({ exit }) => exit > 0),
    ]).toEqual([true, [], []]);
  });
});
