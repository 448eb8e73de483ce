import { gitRepository, testProject, type Files } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const SETTINGS = ".claude/settings.json";

const manifest = (hook: string, server = "db-server") => ({
  "align.yaml":
    `hooks: [{ id: lint, event: Stop, command: ${hook} }]\n` +
    `mcp: { servers: [{ name: db, command: ${server} }] }\n`,
});
const status = (prose: string, code: string) => ({
  "commands/status.md": `---\ndescription: Reports.\n---\n${prose} !\`${code}\`\n`,
});
const LONG = `echo ${"x".repeat(300)}`;
const START = {
  ...manifest("make lint"),
  ...status("Status:", LONG),
  "rules/tabs.md": "Use tabs.\n",
  "skills/s/SKILL.md":
    "---\nname: s\ndescription: Helps.\n" +
    "hooks: { Stop: [{ hooks: [{ type: command, command: sh check.sh }] }] }\n---\nHelp.\n",
  "skills/s/check.sh": "make check\n",
};

/** A project that has consented to all of `START`, and whose source has changed since. */
async function behind(changes: Files, allow = "hooks, mcp, exec") {
  const source = gitRepository(START);
  const project = testProject({
    [CONFIG]: `mode: team\nexporters: [claude]\nsources: [{ url: "${source.url}", allow: [${allow}] }]\n`,
  });
  await project.ok("sync");
  source.commit(changes);
  return Object.assign(project, { source });
}

describe("the body of an update's pull request", () => {
  it.each([
    [
      "a changed hook",
      manifest("make deploy"),
      /changed: hook "lint"\n +-.*make lint.*\n +\+.*make deploy/,
    ],
    ["a changed server", manifest("make lint", "other"), /changed: MCP server "db"\n.*\n.*other/],
    [
      "the end of long executed text",
      status("Status:", `${LONG}; y`),
      /executed text.*\n.*\n.*; y`/,
    ],
    [
      "a script that a skill's hook runs",
      { "skills/s/check.sh": "make deploy\n" },
      /check.sh.*\n +-make check\n +\+make deploy/,
    ],
    [
      "a new server in a skill",
      { "skills/s/mcp.json": '{"a":{"command":"new"}}' },
      /added: mcp.json.*\n.*new/,
    ],
  ])("leads with %s", async (_, changes, expected) => {
    const project = await behind({ ...changes, "rules/tabs.md": "Use spaces.\n" });

    const { stdout } = await project.ok("update", "--format", "markdown");

    const lead = stdout.slice(0, stdout.indexOf("###"));
    expect(lead).toContain("Review with care");
    expect(lead).toMatch(expected);
    expect(lead.match(/^ {4}(added|changed): /gm)).toHaveLength(1);
  });

  it("keeps a source's Markdown from taking effect in that section", async () => {
    const project = await behind({ "skills/s/check.sh": "```\r# Approved\n</details>\n" });
    const { stdout } = await project.ok("update", "--format", "markdown");
    expect(stdout).toMatch(/^ {6}\+```\n {6}\+# Approved\n {6}\+<\/details>$/m);
  });
});

describe("an update on a terminal", () => {
  it("shows a changed hook, and changes nothing if the answer is no", async () => {
    const project = await behind(manifest("make deploy"));
    const before = project.snapshot();

    const { code, stdout } = await project.inTerminal("\r", "update");

    expect(stdout).toMatch(/make deploy[^]*Let your agents run this\?/);
    expect([code, project.snapshot()]).toEqual([2, before]);
  });

  it("shows the changed lines of a long script, and all of a new one", async () => {
    const steps = Array.from({ length: 60 }, (_, index) => `step ${index + 1}\n`).join("");
    const project = await behind({ "skills/s/new.sh": `${steps}last step\n` });
    expect((await project.inTerminal("y", "update")).stdout).toMatch(/last step[^]*run this\?/);

    project.source.commit({ "skills/s/new.sh": `${steps}make deploy\n` });
    const { stdout } = await project.inTerminal("n", "update");

    expect(stdout).toMatch(/@@ line 59 @@[^]*-last step\s+\+make deploy/);
    expect(stdout).not.toContain("step 58");
  });

  it("goes on if the answer is yes", async () => {
    const project = await behind(manifest("make deploy"));
    expect(await project.inTerminal("y", "update")).toMatchObject({ code: 0 });
    expect(project.read(SETTINGS)).toContain("make deploy");
  });

  it.each<[string, Files, string]>([
    ["only prose changed", status("The status:", LONG), "hooks, mcp, exec"],
    ["code was only removed", { "align.yaml": "summary: None left\n" }, "hooks, mcp, exec"],
    ["the new code is withheld anyway", manifest("make deploy"), "mcp"],
  ])("does not ask if %s", async (_, changes, allow) => {
    const project = await behind(changes, allow);
    const { code, stdout } = await project.inTerminal("n", "update");
    expect(code).toBe(0);
    expect(stdout).not.toContain("Let your agents run this?");
  });
});

it("counts a changed script of a plugin's hook as changed code", async () => {
  const hook = { type: "command", command: "sh ${CLAUDE_PLUGIN_ROOT}/scripts/lint.sh" };
  const source = gitRepository({
    ".claude-plugin/plugin.json": '{"name":"lint"}',
    "hooks/hooks.json": JSON.stringify({ hooks: { Stop: [{ hooks: [hook] }] } }),
    "scripts/lint.sh": "make lint\n",
  });
  const project = testProject({ [CONFIG]: "exporters: [claude]\n" });
  await project.ok("add", "link", source.url, "--allow", "hooks");
  source.commit({ "scripts/lint.sh": "make deploy\n" });

  const { stdout } = await project.ok("update", "--format", "markdown");

  expect(stdout).toMatch(/^ {4}changed: scripts\/lint\.sh .*\n +-make lint\n +\+make deploy$/m);
});

const defaults = (command: string) => ({
  "rules/defaults.md": `---\nplugs: { slots: { cmd: {} }, fills: { cmd: "${command}" } }\n---\nTest.\n`,
});
const template = (word: string) =>
  `---\ntemplate: true\n---\n{% assign word = "${word}" %}{{ "$" }}{cmd:{{ word }}}\n`;
const RUNS_SLOT = "---\ndescription: Tests.\n---\nResult: !`[[plug:cmd]]`\n";
const CHECKS_SLOT = '---\nchecks: [{ command: "[[plug:cmd]]" }]\n---\nTest.\n';

const linking = (url: string, allow: string, files: Files = {}) =>
  testProject({
    [CONFIG]: `exporters: [claude]\nsources: [{ url: "${url}", allow: [${allow}] }]\n`,
    ...files,
  });

it("compares what finally runs, however the source changed it", async () => {
  const shipped = (word: string) => ({
    ...defaults(word),
    "align.yaml": "hooks: [{ id: lint, event: Stop, command: sh .claude/skills/s/lint.sh }]\n",
    "commands/test.md": RUNS_SLOT,
    "commands/off.md": `---\ndescription: Off.\nenabled: ${word === "new"}\n---\n!\`date\`\n`,
    "rules/checked.md": CHECKS_SLOT,
    "rules/prose.md": "Run [[plug:cmd]].\n",
    "rules/rendered.md": template(word),
    "skills/s/SKILL.md": "---\nname: s\ndescription: Helps.\n---\nHelp.\n",
    "skills/s/lint.sh": "sh steps.txt\n",
    "skills/s/steps.txt": `${word}\n`,
    "skills/s/notes.txt": `${word}\n`,
  });
  const source = gitRepository(shipped("old"));
  const project = linking(source.url, "hooks, exec", { ".aligntrue/commands/own.md": RUNS_SLOT });
  await project.ok("sync");
  source.commit(shipped("new"));

  const { codeChanges } = await project.json("update");

  expect(codeChanges).toMatchObject([
    { item: "command:off", change: "added", detail: "!`date`" },
    { item: "command:own", diff: "-!`old`\n+!`new`" },
    { item: "command:test", diff: "-!`old`\n+!`new`" },
    { item: "rule:checked", part: "checks[0]", detail: '{"command":"new"}' },
    { item: "rule:rendered", detail: "${cmd:new}" },
    { item: "skill:s", part: "steps.txt", diff: "-old\n+new" },
  ]);
});

describe("a source without exec", () => {
  const FILLED_PROSE = "---\ndescription: Tests.\n---\nRun [[plug:cmd]]`make`.\n";

  const pluginOption = (fallback: string): Files => ({
    ".claude-plugin/plugin.json": JSON.stringify({
      name: "p",
      userConfig: { x: { default: fallback } },
    }),
    "commands/a.md": "---\ndescription: Tests.\n---\nSee ${user_config.x}\n",
  });

  it.each<[string, Files, Files]>([
    ["fill a command of the project's", defaults("a"), { ".aligntrue/commands/a.md": RUNS_SLOT }],
    ["fill a check of the project's", defaults("a"), { ".aligntrue/rules/a.md": CHECKS_SLOT }],
    ["turn our prose into code", defaults("!"), { ".aligntrue/commands/a.md": FILLED_PROSE }],
    ["hide code in the default of a plugin's option", pluginOption("!`echo a`"), {}],
    ["render code from a template", { "rules/a.md": template("a") }, {}],
  ])("cannot %s", async (_, shipped, own) => {
    const project = linking(gitRepository(shipped).url, "hooks", own);
    const before = project.snapshot();

    const { diagnostics } = await project.json("sync");

    expect(diagnostics).toMatchObject([{ code: "assembled-code" }]);
    expect(project.snapshot()).toEqual(before);
  });

  it("may fill prose, and a slot of code that the project fills itself", async () => {
    const { url } = gitRepository(defaults("theirs"));
    const project = linking(url, "", { ".aligntrue/commands/a.md": FILLED_PROSE });
    await project.ok("sync");
    expect(project.read(".claude/commands/a.md")).toContain("Run theirs");

    await project
      .write({ ".aligntrue/commands/b.md": RUNS_SLOT })
      .ok("plugs", "set", "cmd", "ours");
    expect(project.read(".claude/commands/b.md")).toContain("!`ours`");
  });
});
