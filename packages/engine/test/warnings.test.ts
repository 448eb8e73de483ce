import { posix } from "node:path";
import { syncedProject, syncedTeamProject, testProject, type TestProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const SETTINGS = ".claude/settings.json";
const RULE = { ".aligntrue/rules/a.md": "Be brief.\n" };
const SKILL = {
  ".aligntrue/skills/pdf/SKILL.md": "---\nname: pdf\ndescription: Use it.\n---\nGo.\n",
};
const ITEMS = "hooks: { Stop: echo }\nmcp: { servers: [{ name: docs, command: npx }] }\n";

/** The warnings of `drift`, which must be clean, and which `status` must repeat. */
async function warnings(project: TestProject) {
  const { code, diagnostics } = await project.json("drift");
  expect(code).toBe(0);
  expect((await project.json("status")).diagnostics).toEqual(diagnostics);
  return diagnostics;
}

describe("a settings file", () => {
  const synced = (agent: string) =>
    syncedTeamProject({ ...RULE, ...SKILL }, `exporters: [${agent}]\n${ITEMS}`);

  it.each([
    ["claude", SETTINGS, "{\n// Reviewed.", "no comments"],
    ["claude", ".mcp.json", '{\n"other": [1,],', "no trailing commas"],
    ["gemini", ".gemini/settings.json", '{\n"other": { "a": 1, },', "no trailing commas"],
  ])("that %s rejects is named: %s", async (agent, file, start, reason) => {
    const project = await synced(agent);
    project.replace(file, "{", start);
    expect(await warnings(project)).toMatchObject([
      { code: "settings-rejected", file, line: 2, message: expect.stringContaining(reason) },
    ]);
  });

  it.each([
    ["claude", SETTINGS, '"disableAllHooks": true', "hook"],
    ["claude", SETTINGS, '"disabledMcpjsonServers": ["docs"]', '"docs"'],
    ["claude", SETTINGS, '"deniedMcpServers": [{ "serverName": "docs" }]', '"docs"'],
    ["claude", SETTINGS, '"claudeMdExcludes": ["**/CLAUDE.md"]', 'rule "a"'],
    ["gemini", ".gemini/settings.json", '"mcp": { "allowed": ["other"] }', '"docs"'],
    ["gemini", ".gemini/settings.json", '"skills": { "disabled": ["pdf"] }', 'skill "pdf"'],
    ["gemini", ".gemini/settings.json", '"context": { "fileName": "OTHER.md" }', 'rule "a"'],
    ["qwen", ".qwen/settings.json", '"disableAllHooks": true', "hook"],
    ["claude", SETTINGS, '"skillOverrides": { "pdf": "off" }', 'skill "pdf"'],
    ["claude", SETTINGS, '"permissions": { "deny": ["mcp__docs"] }', '"docs"'],
    ["opencode", "opencode.json", '"tools": { "docs_*": false }', '"docs"'],
  ])("that turns an item off for %s is named: %s %s", async (agent, file, key, item) => {
    const project = await synced(agent);
    project.replace(file, "{", `{\n${key},`);
    const found = (await warnings(project)).filter(({ code }) => code !== "hook-withheld");
    expect(found).toMatchObject([
      { code: "switched-off", file, line: 2, message: expect.stringContaining(item) },
    ]);
  });

  it("that allows a command after our deny of it is named", async () => {
    const project = await syncedProject({
      ".aligntrue/config.yaml": "exporters: [opencode]\npermissions: { deny: [Bash(rm *)] }\n",
    });
    project.replace("opencode.json", '"deny"', '"deny", "rm old": "allow"');
    expect(await warnings(project)).toEqual([]);
    project.replace("opencode.json", "rm old", "*");
    expect(await warnings(project)).toMatchObject([
      { code: "deny-not-enforced", file: "opencode.json" },
    ]);
  });

  it("that starts with a byte order mark is named, where the agent rejects that", async () => {
    const project = await synced("gemini, claude");
    for (const file of [".gemini/settings.json", SETTINGS]) project.replace(file, "{", "\ufeff{");
    expect(await warnings(project)).toMatchObject([
      { code: "settings-rejected", file: ".gemini/settings.json" },
    ]);
  });

  it("that turns one of VS Code's instruction files off is named if the rules are in it", async () => {
    const project = await syncedTeamProject(RULE, "exporters: [copilot, codex]\n");
    const turnOff = (key: string) =>
      project.write({ ".vscode/settings.json": `{ "${key}": false }` });
    expect(await warnings(turnOff("chat.useAgentsMdFile"))).toMatchObject([
      { code: "switched-off" },
    ]);
    expect(
      await warnings(turnOff("github.copilot.chat.codeGeneration.useInstructionFiles")),
    ).toEqual([]);
  });

  it("that turns Codex's hooks off is named", async () => {
    const project = await synced("codex");
    project.append(".codex/config.toml", "\n[features]\nhooks = false\n");
    expect(await warnings(project)).toMatchObject([
      { code: "switched-off", file: ".codex/config.toml" },
    ]);
  });

  it.each([
    [
      "claude",
      SETTINGS,
      '"disableAllHooks": false, "disabledMcpjsonServers": ["other"], "url": "http://a",',
    ],
    ["gemini", ".gemini/settings.json", '// Reviewed.\n"mcp": { "allowed": ["docs"] },'],
  ])("that %s takes gets no warning", async (agent, file, text) => {
    const project = await synced(agent);
    project.replace(file, "{", `{\n${text}`);
    expect(await warnings(project)).toEqual([]);
  });
});

it("an extra file in a generated skill is named, but not what tools leave there", async () => {
  const project = await syncedTeamProject(
    { ...SKILL, ".gitignore": "*.log\n" },
    "exporters: [codex]\n",
  );
  project.write({ ".agents/skills/pdf/.DS_Store": "", ".agents/skills/pdf/run.log": "" });
  expect(await warnings(project)).toEqual([]);
  project.write({ ".agents/skills/pdf/agents/openai.yaml": "policy: {}\n" });
  expect(await warnings(project)).toMatchObject([
    { code: "extra-skill-file", file: ".agents/skills/pdf/agents/openai.yaml" },
  ]);
  project.remove(".agents/skills/pdf/agents");
  project.link(".agents/skills/pdf/more", "../../../.aligntrue");
  expect(await warnings(project)).toMatchObject([
    { code: "extra-skill-file", file: ".agents/skills/pdf/more" },
  ]);
});

it("a stale copy of an output in a subfolder is named, unless it is another project's", async () => {
  const project = await syncedTeamProject(RULE, "exporters: [codex]\n");
  const copy = project.read("AGENTS.md");
  project.commit({
    "web/AGENTS.md": copy,
    "other/AGENTS.md": copy,
    "other/.aligntrue/config.yaml": "",
  });
  expect(await warnings(project)).toEqual([]);
  await project.write({ ".aligntrue/rules/a.md": "Be kind.\n" }).ok("sync");
  expect(await warnings(project)).toMatchObject([{ code: "stale-copy", file: "web/AGENTS.md" }]);
  expect(project.read("web/AGENTS.md")).toBe(copy);
});

it.each([true, false])(
  "so is an untracked or ignored copy (in a repository: %s)",
  async (hasGit) => {
    const project = await syncedProject({
      [CONFIG]: "exporters: [codex]\n",
      ...RULE,
      ".gitignore": "CLAUDE.md\n.cursor/\nbuild/\n",
      "web/index.ts": "",
    });
    if (hasGit) project.commit();
    const loaded = [
      ".cursorrules",
      "new/deep/AGENTS.md",
      "web/.cursor/rules/a.mdc",
      "web/CLAUDE.md",
    ];
    const others = [
      "build/AGENTS.md",
      "node_modules/x/AGENTS.md",
      "web/notes.md",
      "repo/AGENTS.md",
    ];
    for (const path of [...loaded, ...others]) project.write({ [path]: project.read("AGENTS.md") });
    project.write({ "repo/.git": "", ".aligntrue/rules/a.md": "Be kind.\n" });
    await project.ok("sync");
    expect(await warnings(project)).toMatchObject(
      loaded.map((file) => ({ code: "stale-copy", file })),
    );
  },
);

describe("a .gitignore", () => {
  it("or any other list that gets a pattern after the sync is named, until the files are tracked", async () => {
    const project = testProject();
    project.commit({ [CONFIG]: `exporters: [claude]\n${ITEMS}` });
    await project.ok("sync");
    project.git("config", "core.excludesFile", project.path("mine"));
    for (const list of [".gitignore", ".git/info/exclude", "mine"]) {
      expect(await warnings(project.write({ [list]: "*.json\n" }))).toMatchObject([
        { code: "record-ignored" },
        {
          code: "output-ignored",
          message: expect.stringContaining("and 1 more"),
          hint: expect.stringContaining("{ claude: ignore }"),
        },
      ]);
      project.remove(list);
    }
    project.commit();
    expect(await warnings(project.write({ mine: "*.json\n" }))).toEqual([]);
  });

  it("that hides a rule's new place is named by the command that moves it there", async () => {
    const project = await syncedTeamProject(
      { ".gitignore": ".claude/\n", ".aligntrue/rules/a.md": "---\nglobs: src/**\n---\nTest.\n" },
      "exporters: [copilot]\n",
    );
    project.commit();
    const expected = [{ code: "output-ignored", file: ".claude/rules/a.md" }];
    expect((await project.json("exporters", "enable", "claude")).diagnostics).toMatchObject(
      expected,
    );
    expect(await warnings(project)).toMatchObject(expected);
    project.git("add", "--force", ".claude");
    expect(await warnings(project)).toEqual([]);
  });

  it.each([
    ["team", ".aligntrue/lock.json"],
    ["solo", ".aligntrue/managed.json"],
  ])("that hides the record in %s mode is named", async (mode, file) => {
    const project = await syncedProject({
      ".gitignore": ".aligntrue/*.json\n",
      [CONFIG]: `mode: ${mode}\nexporters: [claude]\n${ITEMS}`,
    });
    expect((await project.json("sync")).diagnostics).toMatchObject([
      { code: "record-ignored", file },
    ]);
  });

  it.each([
    [".gitignore", "app"],
    [".git/info/exclude", ""],
  ])("that only git reads is named too: %s", async (list, folder) => {
    const project = testProject({
      [posix.join(folder, CONFIG)]: `mode: team\nexporters: [claude]\n${ITEMS}`,
    });
    project.git("init", "--quiet");
    project.write({ [list]: "*.json\n" }).cwd = folder;
    expect((await project.json("sync")).diagnostics).toMatchObject([
      { code: "record-ignored" },
      { code: "output-ignored" },
    ]);
  });

  it("that hides the whole project is not", async () => {
    const project = await syncedProject({
      ".gitignore": ".aligntrue/\n.claude/\n",
      [CONFIG]: `exporters: [claude]\n${ITEMS}`,
    });
    expect(await warnings(project)).toEqual([]);
  });

  it("of ours stops hiding an output once it holds text of the user's", async () => {
    const project = await syncedTeamProject(RULE, "exporters: [codex]\ngit: { mode: ignore }\n");
    project.commit();
    project.append("AGENTS.md", "Our deploy notes.\n");
    expect(await project.json("drift")).toMatchObject({
      findings: [{ path: ".gitignore" }],
      diagnostics: [{ code: "ignored-text", file: "AGENTS.md" }],
    });
    await project.ok("sync");
    project.commit();
    const clone = project.clone();
    expect(clone.read("AGENTS.md")).toContain("Our deploy notes.");
    expect(await warnings(clone)).toEqual([]);
  });
});
