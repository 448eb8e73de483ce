import { gitRepository, testProject, type Files } from "#test";
import { CONFIG, SECURITY, configFor, member, standards } from "./organisation";

type Project = ReturnType<typeof testProject>;
type Change = (project: Project) => unknown;

const config = (text: string) => (project: Project) => project.append(CONFIG, text);
const files = (written: Files) => (project: Project) => project.write(written);
const override = (selector: string, change: string) =>
  config(`overlays:\n  overrides:\n    - selector: ${selector}\n      ${change}\n`);
const security = (change: string) => override("rule[id=security]", change);
const patch = (lines: string) =>
  files({ ".aligntrue/overlays/security.patch": `--- a/security.md\n+++ b/security.md\n${lines}` });
const SCAN = " Scan with [[plug:scan.cmd]] before a release.\n";

const summarise = ({ findings }) =>
  findings.map(({ code, file, line, message }) => `${code} ${file}:${line} ${message}`);

let upstream: ReturnType<typeof standards>;
let bound: Project;
beforeAll(async () => {
  upstream = standards();
  bound = await member(upstream.url);
});

/** A member after a change and a sync, so that only the policy can find fault with it. */
async function changed(change: Change) {
  const project = bound.clone();
  project.env = bound.env;
  await change(project);
  await project.ok("sync");
  return project;
}

describe("each way round a required item fails check --ci", () => {
  const LINE_10 = `${CONFIG}:10`;
  const ways: [name: string, change: Change, at: string, says: string][] = [
    ["disabling", security("set: { enabled: false }"), LINE_10, "is disabled"],
    ["severity off", security("set: { severity: 'off' }"), LINE_10, "is disabled"],
    ["a lower severity", security("set: { severity: warn }"), LINE_10, "lowered to warn"],
    ["no severity", security("remove: [severity]"), LINE_10, "lowered to none"],
    ["globs", security("set: { globs: [docs/**] }"), LINE_10, "no longer applies"],
    ["another tool's globs", security("set: { paths: [docs/**] }"), LINE_10, "no longer applies"],
    [
      "narrower globs",
      override("rule[id=testing]", 'set: { globs: ["src/**/*.test.ts"] }'),
      LINE_10,
      "no longer applies",
    ],
    [
      "a negated glob",
      override("rule[id=testing]", 'set: { globs: ["**/*.test.ts", "!old/**"] }'),
      LINE_10,
      "no longer applies to old/",
    ],
    ["a folder", security("set: { nested_location: docs }"), LINE_10, "no longer applies"],
    ["manual activation", security("set: { activation: manual }"), LINE_10, "lowered to manual"],
    ["exclude_from", security("set: { exclude_from: [cursor] }"), LINE_10, "kept from cursor"],
    ["export_only_to", security("set: { export_only_to: [claude] }"), LINE_10, "is kept from"],
    ["a personal scope", security("set: { scope: personal }"), LINE_10, "is personal"],
    [
      "vendor keys",
      security("set: { vendor.cursor.alwaysApply: false }"),
      LINE_10,
      "vendor.cursor.alwaysApply changed",
    ],
    ["a template", security("set: { template: true }"), LINE_10, "template changed"],
    ["new content", security("set: { content: Be nice. }"), LINE_10, "Never log a secret."],
    ["no checks", security("remove: [checks]"), LINE_10, "check 1"],
    ["a check's exclude", security("set: { checks.0.exclude: [src/db/**] }"), LINE_10, "check 1"],
    ["a check's files", security("set: { checks.0.files: [lib/**] }"), LINE_10, "check 1"],
    ["a check's pattern", security("set: { checks.0.forbid: zzz }"), LINE_10, "check 1"],
    [
      "an ignored output",
      (project) => {
        override("skill[id=review]", "set: { gitignore: true }")(project);
        project.git("rm", "-r", "--cached", "--quiet", ".");
      },
      LINE_10,
      "git ignores",
    ],
    [
      "a skill that agents may not invoke",
      override("skill[id=review]", "set: { disable-model-invocation: true }"),
      LINE_10,
      "disable-model-invocation",
    ],
    [
      "a skill's description",
      override("skill[id=review]", "set: { description: Never use this. }"),
      LINE_10,
      "description",
    ],
    [
      "a patch that removes text",
      patch(`@@ -1,4 +1,3 @@\n Never log a secret.\n \n-Validate all input.\n${SCAN}`),
      ".aligntrue/overlays/security.patch:6",
      "Validate all input.",
    ],
    [
      "a patch that comments text out",
      patch(`@@ -1,4 +1,6 @@\n Never log a secret.\n \n+<!--\n Validate all input.\n+-->\n${SCAN}`),
      ".aligntrue/overlays/security.patch:6",
      "Validate all input.",
    ],
    [
      "a patch to a skill's script",
      files({
        ".aligntrue/overlays/review.skill.patch":
          "--- a/scan.sh\n+++ b/scan.sh\n@@ -1,1 +1,2 @@\n+exit 0\n echo scanning\n",
      }),
      ".aligntrue/overlays/review.skill.patch:4",
      "changed scan.sh",
    ],
    [
      "a local rule with its id",
      files({ ".aligntrue/rules/security.md": "Anything goes.\n" }),
      ".aligntrue/rules/security.md:1",
      "is replaced",
    ],
    [
      "a local rule with its id in capitals",
      files({ ".aligntrue/rules/other.md": "---\nid: Security\n---\nAnything goes.\n" }),
      ".aligntrue/rules/other.md:1",
      "is replaced",
    ],
    [
      "an earlier source",
      (project) => {
        const { url } = gitRepository({ "rules/security.md": "Anything goes.\n" });
        project.replace(CONFIG, "sources:\n", `sources:\n  - url: ${url}\n`);
      },
      `${CONFIG}:4`,
      "is replaced",
    ],
    ["except", config("    except: [security]\n"), `${CONFIG}:7`, "left out by except"],
    ["only", config("    only: [testing, review]\n"), `${CONFIG}:7`, "left out by only"],
    [
      "a scope that takes it",
      config("scopes:\n  - { path: docs, rulesets: [security] }\n"),
      `${CONFIG}:8`,
      "scoped away",
    ],
    [
      "a scope that does not inherit it",
      config("scopes:\n  - { path: old, inherit: false, rulesets: [style, testing] }\n"),
      `${CONFIG}:8`,
      "scoped away",
    ],
    [
      "a protected file",
      files({ ".alignignore": "x\nsecurity.*\n*.md\n" }),
      ".alignignore:",
      "cannot",
    ],
    ["a protected skill", files({ ".alignignore": "x\nskills/\n" }), ".alignignore:2", "cannot"],
    ["a protected AGENTS.md", files({ ".alignignore": "AGENTS.md\n" }), ".alignignore:1", "cannot"],
    [
      "text that pushes it past an agent's limit",
      (project) => project.replace("AGENTS.md", /^/, "Padding, line after line.\n".repeat(1500)),
      `${CONFIG}:2`,
      "does not reach codex",
    ],
    [
      "a setting that excludes its file",
      files({ ".claude/settings.json": '{\n"claudeMdExcludes": ["**/*.md"] }\n' }),
      ".claude/settings.json:2",
      "claudeMdExcludes",
    ],
    [
      "a variable that turns off all instruction files",
      files({ ".claude/settings.json": '{ "env": {\n"CLAUDE_CODE_DISABLE_CLAUDE_MDS": "1" } }\n' }),
      ".claude/settings.json:2",
      "CLAUDE_CODE_DISABLE_CLAUDE_MDS",
    ],
    [
      "a setting that lowers an agent's limit",
      files({ ".codex/config.toml": "project_doc_max_bytes = 20\n" }),
      ".codex/config.toml:1",
      "project_doc_max_bytes",
    ],
    [
      "a hand-written skill with its name",
      files({ ".codex/skills/mine/SKILL.md": "---\nname: review\ndescription: No.\n---\nNo.\n" }),
      ".codex/skills/mine/SKILL.md:1",
      "shares its name",
    ],
    [
      "a fill that opens a comment",
      config('plugs: { fills: { scan.cmd: "true <!--" } }\n'),
      `${CONFIG}:7`,
      "before a release",
    ],
    [
      "ignoring one agent's outputs, and another's by hand",
      (project) => {
        config("git: { per_exporter: { cursor: ignore } }\n")(project);
        project.write({ ".gitignore": "AGENTS.md\n" }).git("rm", "--cached", "-q", "AGENTS.md");
      },
      ".gitignore:1",
      "git ignores",
    ],
    [
      "no agents",
      (project) => project.replace(CONFIG, "[claude, cursor, codex]", "[]"),
      `${CONFIG}:2`,
      "reaches no agent",
    ],
  ];

  it.each(ways)("%s", async (_, change, at, says) => {
    const project = await changed(change);
    // The linked policy and the imposed one are judged apart, and must agree.
    for (const flags of [[], ["--policy", upstream.url]]) {
      const result = await project.json("check", "--ci", ...flags);
      expect(result).toMatchObject({ code: 1, drift: [] });
      const found = summarise(result).filter((text) => text.startsWith(`policy-required ${at}`));
      expect(found).toContainEqual(expect.stringContaining(says));
    }
  });

  it("leaving team mode", async () => {
    const project = await changed((it) => it.ok("team", "disable"));
    const result = await project.json("check", "--ci");
    expect(result).toMatchObject({
      code: 1,
      findings: [{ code: "policy-mode", file: CONFIG, line: 1 }],
    });
  });

  it("putting back a lockfile of the old kind, which covers no output", async () => {
    const project = await changed(() => {});
    project.write({ ".aligntrue/lock.json": '{ "version": "2", "bundle_hash": "0" }' });
    expect((await project.json("check", "--ci")).findings).toMatchObject([
      { code: "policy-mode", file: ".aligntrue/lock.json" },
    ]);
  });

  it("editing its generated text, even where drift is not asked for", async () => {
    const project = await changed(() => {});
    project.replace("AGENTS.md", "Validate all input.", "Trust input.");
    expect(await project.json("check", "--ci")).toMatchObject({ code: 1, findings: [] });
    expect(await project.json("check")).toMatchObject({
      code: 1,
      findings: [{ code: "policy-output", item: "rule:security", file: "AGENTS.md" }],
    });
  });

  it("withholding the consent that one of its checks needs", async () => {
    const rule = "---\nchecks: [{ command: make scan }]\n---\nScan.\n";
    const project = await member(standards("required: [scan]", { "rules/scan.md": rule }).url);
    expect(summarise(await project.json("check", "--ci"))).toEqual([
      expect.stringMatching(/config.yaml:6 .*check 1 removed/),
    ]);
  });
});

describe("what only --policy can hold", () => {
  const unlink = (project: Project) => project.replace(CONFIG, /sources:[^]*/, "");
  const ways: [name: string, change: Change, says: string][] = [
    ["unlinking", unlink, "does not link"],
    [
      "keeping a copy of its own",
      (project) => unlink(project).write({ ".aligntrue/rules/security.md": SECURITY }),
      "does not link",
    ],
    [
      "dropping the consent",
      (project) => project.replace(CONFIG, "allow: [policy]", "except: [security]"),
      "left out by except",
    ],
    ["a personal source", config("    personal: true\n"), "is personal"],
    ["a part of the source", config("    path: skills\n"), "is not in what the project links"],
    [
      "a weaker fork",
      (project) => {
        const fork = standards("", { "rules/security.md": SECURITY.replace("all", "some") });
        project.replace(CONFIG, upstream.url, fork.url);
      },
      "Validate all input.",
    ],
    [
      "a branch of the source that was never released",
      (project) => {
        upstream.git("switch", "--quiet", "--create", "weak");
        upstream.commit({ "rules/security.md": "Anything goes.\n" });
        upstream.git("switch", "--quiet", "-");
        project.replace(CONFIG, "version: ^1", "ref: weak");
      },
      "was not released",
    ],
  ];

  it.each(ways)("%s", async (_, change, says) => {
    const project = await changed(change);
    const result = await project.json("check", "--ci", "--policy", upstream.url);
    expect(result.code).toBe(1);
    expect(summarise(result)).toContainEqual(
      expect.stringMatching(new RegExp(`config.yaml:\\d+ The rule "security".*${says}`)),
    );
  });
});

describe("what a project may still do", () => {
  const ways: [name: string, change: Change][] = [
    ["nothing", () => {}],
    ["fill a plug", config("plugs: { fills: { scan.cmd: make scan } }\n")],
    [
      "fill a plug differently in nested scopes",
      config(
        "scopes:\n  - { path: api, fills: { scan.cmd: a } }\n" +
          "  - { path: api/old, fills: { scan.cmd: b } }\n" +
          '  - { path: web, include: ["**/*.ts"], exclude: [gen/**], fills: { scan.cmd: c } }\n',
      ),
    ],
    ["add a scope for other rules", config("scopes: [{ path: api, rulesets: [style] }]\n")],
    [
      "add text",
      patch(
        `@@ -1,4 +1,5 @@\n Never log a secret.\n+Use the vault.\n \n Validate all input.\n${SCAN}`,
      ),
    ],
    ["add a check", security("set: { checks.1: { forbid_file: .env } }")],
    ["widen a check", security("set: { checks.0.files: [src/**, lib/**], title: Ours }")],
    [
      "widen the globs",
      override("rule[id=testing]", 'set: { globs: ["**/*.ts"], severity: error }'),
    ],
    ["exclude an agent that is off", security("set: { exclude_from: [windsurf] }")],
    ["disable another rule", override("rule[id=style]", "set: { enabled: false }")],
    ["give the source a prefix", config("    prefix: acme\n")],
    ["commit no outputs", config("git: { mode: ignore }\n")],
    ["protect a file that it does not need", files({ ".alignignore": "style.*\n" })],
    ["write the source's URL as a path", (it) => it.replace(CONFIG, upstream.url, upstream.root)],
  ];

  it.each(ways)("%s", async (_, change) => {
    const project = await changed(change);
    const result = await project.json("check", "--ci", "--policy", upstream.url);
    expect(result).toMatchObject({ code: 0, findings: [], policies: [upstream.root] });
  });

  it("stay on an older release, or on an older commit of the default branch", async () => {
    const moving = standards();
    const onTag = await member(moving.url);
    moving.commit({ "rules/style.md": "Be brief.\n" });
    const onBranch = testProject({ [CONFIG]: configFor(moving.url).replace(/ +version.*\n/, "") });
    await onBranch.ok("sync");
    moving.commit({ "rules/security.md": `${SECURITY}Rotate keys.\n` }, "v2.0.0");
    for (const project of [onTag, onBranch])
      await project.ok("check", "--ci", "--policy", moving.url);
  });

  it("take the Align from a package", async () => {
    const project = testProject({
      [CONFIG]: "mode: team\nsources: [{ path: packs/standards, allow: [policy] }]\n",
    });
    project.git("clone", "--quiet", upstream.root, "packs/standards");
    project.remove("packs/standards/.git");
    await project.ok("sync");
    await project.ok("check", "--ci", "--policy", upstream.url);
    project.write({ ".aligntrue/rules/security.md": "Anything goes.\n" });
    await project.ok("sync");
    expect(summarise(await project.json("check", "--ci"))).toEqual([
      expect.stringContaining("is replaced"),
    ]);
  });
});

it("holds required servers, hooks and permissions", async () => {
  const manifest = `policy: { required: ["mcp:docs", "hook:*", "permission:base"] }
mcp: { servers: [{ name: docs, command: docs-mcp }] }
hooks: [{ id: lint, event: Stop, command: make lint }]
permissions: [{ id: base, deny: ["Read(.env)"] }]
`;
  const { url } = gitRepository({ "align.yaml": manifest }, "v1.0.0");
  const project = await member(url, "live: true\n");
  const items = async () => (await project.json("check", "--ci")).findings.map(({ item }) => item);
  expect(await items()).toEqual(expect.arrayContaining(["mcp:docs", "hook:lint"]));

  project.replace(CONFIG, "[policy]", "[policy, mcp, hooks, permissions]");
  override("permission[id=base]", 'set: { deny.1: "Read(key.pem)" }')(project);
  await project.ok("sync");
  expect(await items()).toEqual([]);

  project.replace(CONFIG, "deny.1", "deny.0");
  project.append(CONFIG, "    - { selector: 'hook[id=lint]', set: { command: 'true' } }\n");
  await project.ok("sync");
  expect(await items()).toEqual(["hook:lint", "permission:base"]);
});

describe("a required guard that is written, but does not hold", () => {
  const manifest = `policy: { required: ["hook:guard", "permission:base", "ignore:*"] }
hooks: [{ id: guard, event: PreToolUse, command: make guard }]
permissions: [{ id: base, deny: ["Read(.env)", "Bash(git push *)"] }]
ignore: ["*.pem"]
`;
  const SETTINGS = ".claude/settings.json";
  let guarded: Project;
  beforeAll(async () => {
    guarded = testProject({
      "packs/guards/align.yaml": manifest,
      [CONFIG]:
        "mode: team\nlive: true\nexporters: [claude, cursor, gemini, opencode, copilot]\n" +
        "sources: [{ path: packs/guards, allow: [policy, hooks, permissions] }]\n",
    });
    await guarded.ok("sync");
    guarded.commit();
  });
  const findingsAfter = async (change: Change) => {
    const project = guarded.clone();
    change(project);
    await project.ok("sync");
    const { findings } = await project.json("check", "--ci");
    return findings.map(({ item, file }) => `${item.replace(/^ignore:.*/, "ignore")} ${file}`);
  };
  const DENY = '"git push *": "deny"';

  it.each<[string, Change, string]>([
    [
      "hooks turned off",
      (it) => it.replace(SETTINGS, "{", '{ "disableAllHooks": true,'),
      `hook:guard ${SETTINGS}`,
    ],
    [
      "a file that the agent rejects",
      (it) => it.replace(SETTINGS, "{", "{ // Ours."),
      `permission:base ${SETTINGS}`,
    ],
    [
      "hooks turned off where the live script denies",
      (it) => it.replace(".gemini/settings.json", "{", '{ "hooksConfig": { "enabled": false },'),
      "permission:base .gemini/settings.json",
    ],
    ["a protected live script", files({ ".alignignore": "hook.cjs\n" }), "hook:guard .alignignore"],
    [
      "a later allow",
      (it) => it.replace("opencode.json", DENY, `${DENY}, "*": "allow"`),
      "permission:base opencode.json",
    ],
    [
      "a later exception",
      (it) => it.replace("opencode.json", DENY, `${DENY}, "git push -f": "allow"`),
      "permission:base opencode.json",
    ],
    [
      "the live script's command listed as disabled",
      (it) => {
        const [, command] = /"command": (".*")/.exec(it.read(".gemini/settings.json"));
        it.replace(".gemini/settings.json", "{", `{ "hooksConfig": { "disabled": [${command}] },`);
      },
      "hook:guard .gemini/settings.json",
    ],
    [
      "hooks turned off in Copilot's settings",
      files({ ".github/copilot/settings.json": '{ "disableAllHooks": true }' }),
      "hook:guard .github/copilot/settings.json",
    ],
    [
      "an allow for one of the agent's modes",
      (it) =>
        it.replace("opencode.json", "{", '{ "agent": { "build": { "permission": "allow" } },'),
      "permission:base opencode.json",
    ],
    [
      "an ask in a second settings file",
      files({ ".opencode/opencode.json": '{ "permission": { "bash": { "git *": "ask" } } }' }),
      "permission:base .opencode/opencode.json",
    ],
    [
      "a pattern taken back",
      (it) => it.append(".cursorignore", "!keys/a.pem\n"),
      "ignore .cursorignore",
    ],
  ])("%s", async (_, change, finding) => {
    expect(await findingsAfter(change)).toContain(finding);
  });

  it("is not found in a user's own settings, or in an exception to something else", async () => {
    const harmless = (project: Project) => {
      project.append(".gitignore", "*.local.json\n");
      project.write({ ".claude/settings.local.json": '{ "disableAllHooks": true }' });
      const permission = { edit: "allow", bash: { "*": "allow", "git push *": "deny" } };
      project.write({
        ".opencode/opencode.json": JSON.stringify({ agent: { a: { permission } } }),
      });
      project.append(".cursorignore", "*.log\n!keep.log\n");
      project.replace("opencode.json", DENY, `${DENY}, "git status *": "allow"`);
    };
    expect(await findingsAfter(harmless)).toEqual([]);
  });
});

it("holds the script that a required hook of a plugin runs", async () => {
  const hook = { type: "command", command: "sh ${CLAUDE_PLUGIN_ROOT}/guard.sh" };
  const plugin = gitRepository({
    ".claude-plugin/marketplace.json": JSON.stringify({
      name: "acme",
      plugins: [{ name: "guard", source: "./guard" }],
    }),
    "guard/.claude-plugin/plugin.json": '{ "name": "guard" }',
    "guard/hooks/hooks.json": JSON.stringify({ hooks: { Stop: [{ hooks: [hook] }] } }),
    "guard/guard.sh": "exit 2\n",
  });
  const sources = `sources: [{ url: "${plugin.url}", plugin: guard, allow: [hooks] }]`;
  const project = testProject({
    [CONFIG]: `mode: team\nexporters: [claude]\n${sources}\npolicy: { required: ["hook:*"] }\n`,
  });
  await project.ok("sync");
  await project.ok("check", "--ci");
  await project.write({ ".alignignore": "guard.sh\n" }).ok("sync");
  expect(summarise(await project.json("check", "--ci"))).toEqual([
    expect.stringMatching(/alignignore:1 The hook .*guard.sh/),
  ]);
});
