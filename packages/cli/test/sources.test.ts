import { chmodSync, statSync } from "node:fs";
import { basename } from "node:path";
import {
  describeWithShared,
  Folder,
  gitRepository,
  sharedFiles,
  syncedTeamProject,
  testProject,
} from "#test";

const CONFIG = ".aligntrue/config.yaml";
const skill = (name: string) => `---\nname: ${name}\ndescription: Helps.\n---\nDo ${name}.\n`;
const newProject = () => testProject({ [CONFIG]: "# Ours\nmode: team\nexporters: [claude]\n" });

describe("add link and remove", () => {
  it("links from a subfolder, once, and removes without a trace although the source is gone", async () => {
    const upstream = gitRepository({ "rules/a.md": "Rule A", "rules/b.md": "Rule B" }, "v1.0.0");
    const project = newProject().write({ "src/main.ts": "" });
    await project.ok("sync");
    const outsideState = /\.state|\.backups/;
    const before = project.snapshot(outsideState);
    const name = basename(upstream.root);

    project.cwd = "src";
    expect(
      (await project.ok("add", "link", `../../${name}`, "--version", "^1", "--only", "a")).stdout,
    ).toContain("1 rule: a");
    project.cwd = "";
    expect(await project.json("add", "link", `../${name}`, "--only", "a,b")).toMatchObject({
      existed: true,
      tag: "v1.0.0",
    });
    expect(project.read(CONFIG)).toMatch(
      /^# Ours\n[^]*sources:\n {2}- type: git\n {4}url: \.\.\/t-\w+\n {4}version: \^1\n {4}only:\s+- a\s+- b\n$/,
    );
    expect(await project.drift()).toEqual([]);

    await project.ok("override", "add", "--selector", "rule[id=a]", "--set", "severity=error");
    upstream.remove(".git");
    expect(await project.json("remove", "link", upstream.url)).toMatchObject({
      code: 0,
      removed: ["rule:a", "rule:b"],
    });
    expect(project.snapshot(outsideState)).toEqual(before);
  });

  it.each([
    ["a dry run", ["--dry-run"], { "a.md": "A" }, 0],
    ["an unknown ref", ["--ref", "nope"], { "a.md": "A" }, 3],
    ["a source with no items", [], { "README.md": "About" }, 1],
    ["hidden Unicode", [], { "a.md": "A\u202E" }, 1],
  ])("writes nothing for %s", async (_, flags, files, code) => {
    const project = newProject();
    const before = project.snapshot();

    expect((await project.run("add", "link", gitRepository(files).url, ...flags)).code).toBe(code);
    expect(project.snapshot()).toEqual(before);
  });

  it("reads AlignTrue Sync's git key, and says that there is no catalog", async () => {
    const { url } = gitRepository({ "ts/a.md": "A", "ts/b.md": "B" });
    const project = testProject({ [CONFIG]: `sources:\n  - { git: "${url}", path: ts }\n` });

    expect(await project.json("add", "link", url, "--path", "ts", "--only", "a")).toMatchObject({
      existed: true,
      items: { rule: 1 },
    });
    expect(await project.json("add", "abcDEF12345")).toMatchObject({
      code: 2,
      diagnostics: [{ code: "not-offered" }],
    });
  });

  it("keeps a personal source out of the shared config and the lockfile", async () => {
    const project = await syncedTeamProject(
      { ".aligntrue/rules/a.md": "Shared" },
      "exporters: [claude]\n",
    );
    project.commit();
    await project.ok(
      "add",
      "link",
      gitRepository({ "mine.md": "Personal text" }).url,
      "--personal",
    );

    expect(Object.values(project.snapshot(/\.aligntrue/)).join()).toContain("Personal text");
    expect(project.git("status", "--porcelain")).toBe("");
  });

  it("removes one item of an include list, and a source that the policy refuses", async () => {
    const { url } = gitRepository({ "a.md": "A", "b.md": "B" });
    const config = `sources:\n  - include: ["${url}@main/a.md", "${url}@main/b.md"]\n  - url: /elsewhere\npolicy: { allowed_sources: ["${url}"] }\n`;
    const project = testProject({ [CONFIG]: config });

    expect((await project.run("sync")).output).toContain("source-not-allowed");
    await project.ok("remove", "/elsewhere");
    expect((await project.run("remove", url)).output).toContain("ambiguous-source");
    expect(await project.json("remove", "a.md")).toMatchObject({
      removed: ["rule:a"],
      items: { rule: 1 },
    });
  });
});

describe("add", () => {
  it("copies items so that they mean the same, and refuses to overwrite", async () => {
    const upstream = new Folder({
      "rules/asked.mdc": "---\ndescription: When asked\n---\nAsked",
      "rules/plain.md": "# Plain\r\n",
      "s/SKILL.md": skill("s"),
      "s/run.sh": "echo",
    });
    chmodSync(upstream.path("s/run.sh"), 0o755);
    upstream.commit();
    const project = newProject().write({ ".aligntrue/rules/plain.md": "Mine" });

    expect(await project.run("add", upstream.url)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--replace"),
    });
    expect(await project.json("add", upstream.url, "--skip-conflicts", "--no-sync")).toMatchObject({
      skipped: ["rule:plain"],
    });
    expect(project.exists(".claude")).toBe(false);
    expect(await project.json("add", upstream.url, "--replace")).toMatchObject({
      copied: ["rule:plain"],
    });

    expect(project.read(".aligntrue/rules/plain.md")).toBe("# Plain\r\n");
    expect(project.read(".aligntrue/rules/asked.md")).toContain("activation: auto");
    expect(statSync(project.path(".claude/skills/s/run.sh")).mode & 0o100).toBe(0o100);
    expect(project.read(CONFIG)).not.toContain("sources");
  });

  it("copies from a folder that is no repository, with its agent's defaults", async () => {
    const other = new Folder({ ".claude/rules/ts.md": "---\npaths: ['*.ts']\n---\nTypes" });
    const project = newProject();
    await project.ok("add", other.path(".claude/rules"));

    expect(project.read(".aligntrue/rules/ts.md")).toContain("**/*.ts");
  });
});

describe("outdated and update", () => {
  async function linked() {
    const base = gitRepository({ "rules/base.md": "Base one" }, "v1.0.0");
    const files = {
      "align.yaml": `deps: [{ url: "${base.url}", version: ^1 }]`,
      "rules/a.md": "Keep\n\nOld line",
      "rules/gone.md": "Gone",
      "s/SKILL.md": skill("s"),
      "s/run.sh": "echo one\n",
    };
    const upstream = gitRepository(files, "v1.0.0");
    const other = gitRepository({ "rules/other.md": "Other one" });
    const sources = `sources:\n  - { url: "${upstream.url}", version: ^1, id: main }\n  - url: ${other.url}\n`;
    const project = await syncedTeamProject({}, `exporters: [agents]\n${sources}`);
    base.commit({ "rules/base.md": "Base two" }, "v1.1.0");
    other.commit({ "rules/other.md": "Other two" });
    upstream.remove("rules/gone.md");
    upstream.commit(
      {
        "rules/a.md": "Keep\n\n```\nNew line\n```",
        "rules/new.md": "New",
        "s/run.sh": "echo two\n",
      },
      "v1.1.0",
    );
    upstream.commit({ "rules/new.md": "Major" }, "v2.0.0");
    return { base, upstream, other, project };
  }

  it("shows what would change, then moves one source with its dependencies", async () => {
    const { base, upstream, other, project } = await linked();
    const before = project.snapshot();

    expect((await project.json("sources", "list")).sources).toMatchObject([
      { id: "main", tag: "v1.0.0", items: 3, deps: [{ source: base.root }] },
      { request: "HEAD" },
    ]);
    expect((await project.json("outdated")).sources).toContainEqual(
      expect.objectContaining({
        source: upstream.root,
        wanted: expect.objectContaining({ tag: "v1.1.0" }),
        latest: "v2.0.0",
        changes: 4,
      }),
    );
    expect((await project.ok("outdated")).stdout).toContain("aligntrue update --latest");
    const markdown = (await project.ok("update", "--dry-run", "--format", "markdown")).stdout;
    expect(markdown).toMatch(/````diff\n[^]*-Old line\n/);
    expect(markdown).toContain("`skill:s` can run code");
    expect(project.snapshot()).toEqual(before);

    const { stdout } = await project.ok("update", "main");
    for (const part of [
      "v1.0.0 -> v1.1.0",
      'removed  rule "gone"',
      'added    rule "new"',
      'skill "s"  (can run code)',
      "+echo two",
    ])
      expect(stdout).toContain(part);
    expect(project.read("AGENTS.md")).toMatch(/New line[^]*Base two[^]*Other one/);
    expect(await project.drift()).toEqual([]);

    project.replace(CONFIG, "^1", "^2");
    expect((await project.json("update", upstream.url)).updated).toMatchObject([
      { from: { tag: "v1.1.0" }, items: [{ item: "rule:new", change: "changed" }] },
    ]);

    other.remove(".git");
    const updated = project.snapshot();
    for (const command of ["update", "outdated"]) {
      expect(await project.run(command)).toMatchObject({
        code: 3,
        output: expect.not.stringMatching(/up to date|nothing newer/i),
      });
    }
    expect(project.snapshot()).toEqual(updated);
  });
});

describe("audit", () => {
  it("fails on a secret without printing it, and on code that awaits consent", async () => {
    const token = `ghp_${"aB3".repeat(12)}`;
    const { url } = gitRepository({ "date.md": "# Date\n\nToday is ${cmd:date}." });
    const project = testProject({
      [CONFIG]: `sources:\n  - url: ${url}\n`,
      ".aligntrue/rules/a.md": `Use\n${token}\nnot AKIAIOSFODNN7EXAMPLE`,
    });
    const failed = await project.json("audit");

    expect(failed).toMatchObject({
      code: 1,
      diagnostics: [
        { code: "needs-allow", severity: "error", line: 3 },
        { code: "secret", line: 2 },
      ],
    });
    expect(JSON.stringify(failed)).not.toContain(token);

    project.write({ ".aligntrue/rules/a.md": "Clean" }).append(CONFIG, "    allow: [exec]\n");
    expect(await project.json("audit")).toMatchObject({
      code: 0,
      diagnostics: [{ code: "executed-text" }],
    });
    expect((await project.run("audit", "--strict")).code).toBe(1);
  });

  it("agrees with sync about hidden Unicode, and reads any path", async () => {
    const project = newProject().write({ ".aligntrue/rules/a.md": "A\u{E0041}" });

    for (const command of [["audit"], ["sync"], ["audit", ".aligntrue/rules/a.md"]]) {
      expect(await project.json(...command)).toMatchObject({
        code: 1,
        diagnostics: [{ code: "hidden-unicode", line: 1 }],
      });
    }
  });
});

it("reads a project that uses aligntrue once, without its outputs or its own guide", async () => {
  const upstream = await syncedTeamProject({
    ".aligntrue/rules/a.md": "Rule A",
    ".aligntrue/skills/s/SKILL.md": skill("s"),
    "AGENTS.md": "Our own prose\n",
  });
  upstream.commit();

  expect((await newProject().json("add", "link", upstream.url)).found.sort()).toEqual([
    "rule:a",
    "skill:s",
  ]);
});

describeWithShared("the corpus as one source", () => {
  it("links, syncs and passes drift and audit in a fresh clone", async () => {
    const project = testProject({
      [CONFIG]: "mode: team\nexporters: [claude, cursor, copilot, codex, windsurf, kiro]\n",
    });
    expect(
      await project.json(
        "add",
        "link",
        gitRepository(sharedFiles("corpus")).url,
        "--only",
        "*,*/.*/**/*.{md,mdc},*/AGENTS.md",
      ),
    ).toMatchObject({
      code: 0,
      items: { rule: 43, skill: 10, agent: 2 },
    });
    project.commit();
    const clone = project.clone();

    expect(await clone.drift()).toEqual([]);
    await clone.ok("audit");
  });
});
