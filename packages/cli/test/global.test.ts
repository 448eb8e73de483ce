import { relative } from "node:path";
import { scratch, testProject, Folder, type Files } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const SKILL = {
  ".aligntrue/skills/pdf/SKILL.md": "---\nname: pdf\ndescription: Reads PDFs\n---\nRun it.\n",
};
const SERVER = 'mcp:\n  servers:\n    - { name: docs, command: npx, env: { TOKEN: "${TOKEN}" } }\n';

it("writes user-level files with --global", async () => {
  const goose = "# mine\nextensions:\n  mine:\n    type: builtin\n";
  const home = new Folder(
    {
      ...SKILL,
      [CONFIG]: `exporters: [claude, goose]\n${SERVER}`,
      ".config/goose/config.yaml": goose,
    },
    scratch(),
  );
  const project = testProject();
  Object.assign(project.env, { HOME: home.root, USERPROFILE: home.root });
  await project.ok("sync", "--global");
  expect(Object.keys(home.snapshot(/^\.aligntrue/))).toEqual([
    ".claude/skills/pdf/SKILL.md",
    ".claude.json",
    ".config/goose/config.yaml",
  ]);
  expect(home.read(".config/goose/config.yaml")).toBe(
    `${goose}  docs:\n    name: docs\n    type: stdio\n    enabled: true\n    cmd: npx\n`,
  );
  expect(project.snapshot()).toEqual({});
});

describe("an agent's variable for its folder", () => {
  const RULE = { ".aligntrue/rules/short.md": "Keep it short.\n" };

  /** `elsewhere` lies outside the home folder, and each variable names a new folder in it. */
  function setUp(exporters: string, variables: string[], files: Files = {}) {
    const home = new Folder({ [CONFIG]: `exporters: [${exporters}]\n`, ...RULE, ...files });
    const elsewhere = new Folder();
    const project = testProject();
    Object.assign(project.env, { HOME: home.root, USERPROFILE: home.root });
    for (const name of variables) project.env[name] = elsewhere.path(name);
    const inHome = () => Object.keys(home.snapshot(/^\.aligntrue/));
    return { home, elsewhere, project, inHome };
  }

  it.each([
    ["claude", "CLAUDE_CONFIG_DIR", "CLAUDE.md"],
    ["codex", "CODEX_HOME", "AGENTS.md"],
    ["copilot", "COPILOT_HOME", "copilot-instructions.md"],
    ["gemini", "GEMINI_CLI_HOME", ".gemini/GEMINI.md"],
    ["qwen", "QWEN_HOME", "QWEN.md"],
    ["cline", "CLINE_DIR", "rules/short.md"],
    ["kiro", "KIRO_HOME", "steering/short.md"],
    ["junie", "JUNIE_HOME", "AGENTS.md"],
    ["factory", "FACTORY_HOME_OVERRIDE", ".factory/AGENTS.md"],
    ["continue", "CONTINUE_GLOBAL_DIR", "rules/short.md"],
    ["opencode", "XDG_CONFIG_HOME", "opencode/AGENTS.md"],
    ["eca", "XDG_CONFIG_HOME", "eca/rules/short.md"],
  ])("is followed for %s: %s", async (agent, variable, file) => {
    const { elsewhere, project, inHome } = setUp(agent, [variable]);

    const { diagnostics } = await project.json("sync", "--global");

    expect(elsewhere.read(`${variable}/${file}`)).toContain("Keep it short.");
    expect(inHome()).toEqual([]);
    expect(diagnostics).toMatchObject([{ code: "folder-moved" }]);
    expect((await project.json("sync", "--global")).changes).toEqual([]);
  });

  it("goes before the system's, and counts only on the systems where the agent reads it", async () => {
    const variables = ["GOOSE_PATH_ROOT", "XDG_CONFIG_HOME", "APPDATA"];
    const { elsewhere, project } = setUp("goose, zed", variables);
    const zed = { linux: ["XDG_CONFIG_HOME/zed/AGENTS.md"], win32: ["APPDATA/Zed/AGENTS.md"] };

    await project.ok("sync", "--global");

    expect(Object.keys(elsewhere.snapshot()).sort()).toEqual(
      ["GOOSE_PATH_ROOT/config/AGENTS.md", ...(zed[process.platform] ?? [])].sort(),
    );
  });

  it("moves only the settings of Cursor's CLI", async () => {
    const config = {
      [CONFIG]: "exporters: [cursor]\npermissions: { deny: [Bash(rm)] }\n" + SERVER,
    };
    const { elsewhere, project, inHome } = setUp(
      "",
      ["CURSOR_CONFIG_DIR", "XDG_CONFIG_HOME"],
      config,
    );

    await project.ok("sync", "--global");

    expect(Object.keys(elsewhere.snapshot())).toEqual(["CURSOR_CONFIG_DIR/cli-config.json"]);
    expect(inHome()).toContain(".cursor/mcp.json");
  });

  it("leads drift, revert and the removal of outputs there too", async () => {
    const config = { [CONFIG]: `exporters: [claude]\n${SERVER}`, ".claude/CLAUDE.md": "Other.\n" };
    const { home, elsewhere, project, inHome } = setUp("", ["CLAUDE_CONFIG_DIR"], config);
    const mine = { "CLAUDE_CONFIG_DIR/.claude.json": '{ "theme": "dark" }\n' };
    elsewhere.write(mine);
    await project.ok("sync", "--global");
    expect(elsewhere.read("CLAUDE_CONFIG_DIR/.claude.json")).toMatch(/dark[^]*npx/);

    await project.ok("revert", "--global");
    expect(elsewhere.snapshot()).toEqual(mine);

    await project.ok("sync", "--global");
    elsewhere.replace("CLAUDE_CONFIG_DIR/.claude.json", "npx", "bunx");
    expect(await project.drift("--global")).toMatchObject([{ category: "output" }]);

    home.write({ [CONFIG]: "exporters: [claude]\n" }).remove(".aligntrue/rules");
    await project.ok("sync", "--global", "--force");
    expect(Object.values(elsewhere.snapshot()).join()).not.toContain("Keep it short.");
    expect([inHome(), home.read(".claude/CLAUDE.md")]).toEqual([[".claude/CLAUDE.md"], "Other.\n"]);
  });

  it("gives its own copies to an agent that would have read the usual folder", async () => {
    const { home, project } = setUp("claude, opencode", ["CLAUDE_CONFIG_DIR"], SKILL);
    await project.ok("sync", "--global");
    const written = Object.values(home.snapshot(/^\.aligntrue/)).join();
    expect(written).toContain("Keep it short.");
    expect(written).toContain("Reads PDFs");
  });

  it("keeps Gemini CLI's skills in its own home", async () => {
    const { elsewhere, project } = setUp("gemini, codex", ["GEMINI_CLI_HOME"], SKILL);
    await project.ok("sync", "--global");
    expect(elsewhere.exists("GEMINI_CLI_HOME/.gemini/skills/pdf/SKILL.md")).toBe(true);
  });

  it("warns of an agent that shares the folder and does not follow the variable", async () => {
    const { project } = setUp("antigravity", ["GEMINI_CLI_HOME"]);
    expect((await project.ok("sync", "--global")).output).toContain("folder-not-followed");
  });

  it("writes through a link in the folder to the user's dotfiles", async () => {
    const { home, elsewhere, project } = setUp("codex", ["CODEX_HOME"], { "dot/a.md": "Mine.\n" });
    const target = relative(elsewhere.path("CODEX_HOME"), home.path("dot/a.md"));
    elsewhere.link("CODEX_HOME/AGENTS.md", target);

    await project.ok("sync", "--global");

    expect(home.read("dot/a.md")).toMatch(/^Mine\.[^]*Keep it short/);
    expect(elsewhere.snapshot()).toEqual({ "CODEX_HOME/AGENTS.md": `-> ${target}` });
  });

  it("is where init finds the files to import", async () => {
    const { home, elsewhere, project } = setUp("", ["CODEX_HOME"]);
    home.remove(".aligntrue");
    elsewhere.write({ "CODEX_HOME/AGENTS.md": "Be kind.\n" });

    await project.ok("init", "--global", "--yes");

    expect(Object.values(new Folder({}, home.path(".aligntrue/rules")).snapshot())).toEqual([
      expect.stringContaining("Be kind."),
    ]);
  });

  it("has no effect on a project", async () => {
    const { elsewhere, project } = setUp("", ["CLAUDE_CONFIG_DIR"]);
    await project.write({ ...SKILL, [CONFIG]: "exporters: [claude]\n" }).ok("sync");
    expect([project.exists(".claude/skills/pdf"), elsewhere.snapshot()]).toEqual([true, {}]);
  });
});
