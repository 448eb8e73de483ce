import { testProject, type Files, type TestProject } from "#test";
import { cursorRule, servers } from "./imported-project";

const skill = (name: string, body: string, more = "") =>
  `---\nname: ${name}\ndescription: How to ${name}.\n${more}---\n${body}\n`;
const ROOT = "# Project\n\nKeep functions short.\n";

/** Commits the files, runs `init --yes`, and holds the run to what every import promises. */
async function initialised(
  files: Files,
  args: string[] = [],
  prepare?: (project: TestProject) => void,
) {
  const project = testProject(files);
  prepare?.(project);
  project.commit();
  const result = await project.json("init", "--yes", ...args);
  expect(result).toMatchObject({ code: 0 });
  expect(result.changes.filter(({ action }) => action === "delete")).toEqual([]);
  expect((await project.json("sync")).changes).toEqual([]);
  const outside = result.changes.filter(({ path }) => !path.startsWith(".aligntrue/"));
  return Object.assign(project, {
    result,
    changed: outside.map(({ path }) => path),
    text: (path: string) =>
      project
        .read(path)
        .replace(/^<!-- \/?aligntrue:.*\n\n?/gm, "")
        .trim(),
    said: (code: string) => result.diagnostics.filter((one) => one.code === code),
  });
}

describe("always-on text", () => {
  it("stays with the agents that loaded it", async () => {
    const files = {
      "CLAUDE.md": ROOT,
      "AGENTS.md": "# Agents\n\nRun the tests.\n",
      ".cursor/rules/panels.mdc": cursorRule("alwaysApply: true", "Check each panel."),
      ".cursor/rules/release.mdc": cursorRule("description: For releases", "Tag it."),
    };
    const project = await initialised(files);

    expect(project.changed.sort()).toEqual(Object.keys(files).sort());
    expect(project.text("CLAUDE.md")).toBe(ROOT.trim());
    expect(project.text("AGENTS.md")).toBe(files["AGENTS.md"].trim());
    expect(project.said("kept-apart")).toHaveLength(1);
  });

  it.each(["cursor", "opencode", "copilot"])(
    "goes to Codex although %s then loads it from the new AGENTS.md",
    async (other) => {
      const project = await initialised({ "CLAUDE.md": ROOT }, [
        "--exporters",
        `claude,codex,${other}`,
      ]);

      expect(project.text("AGENTS.md")).toBe(ROOT.trim());
      expect((await project.json("status")).notes.filter(({ kind }) => kind !== "surface")).toEqual(
        [],
      );
    },
  );

  it.each([{}, { ".claude/rules/tabs.md": "Use tabs.\n" }])(
    "in .claude/ goes to Codex without a second copy for Claude Code, beside %j",
    async (rules) => {
      const files = { ".claude/CLAUDE.md": ROOT, ...rules };
      const project = await initialised(files, ["--exporters", "claude,codex,cursor"]);

      for (const text of Object.values(files))
        expect(project.text("AGENTS.md")).toContain(text.trim());
      expect(project.exists("CLAUDE.md")).toBe(false);
      expect((await project.json("status")).notes).toEqual([]);
    },
  );

  it("in a subfolder stays with an agent that loaded it for want of an AGENTS.md", async () => {
    const files = { "CLAUDE.md": ROOT, "api/CLAUDE.md": "Version each route.\n" };
    const project = await initialised(files, ["--exporters", "claude,opencode"]);

    expect(project.said("kept-apart")).toEqual([]);
    expect(project.text("api/AGENTS.md")).toContain("Version each route.");
    expect((await project.json("status")).notes).toEqual([]);
  });

  it("goes to an agent that had none, now or later", async () => {
    const project = await initialised({
      "CLAUDE.md": ROOT,
      ".gemini/commands/fix.toml": 'prompt = "Fix it."\n',
    });
    expect(project.text("GEMINI.md")).toBe(ROOT.trim());

    await project.ok("exporters", "enable", "codex", "cursor");
    expect(project.read("AGENTS.md")).toBe(project.read("CLAUDE.md"));
    expect(project.exists(".cursor/rules")).toBe(false);
  });

  it("is not given to one agent where another would then load it twice, unless both were named", async () => {
    const files = {
      ".cursor/rules/tone.mdc": cursorRule("alwaysApply: true", "Be plain."),
      ".codex/agents/critic.toml":
        'name = "critic"\ndescription = "Reviews"\ndeveloper_instructions = "Look."\n',
    };

    expect((await initialised(files)).exists("AGENTS.md")).toBe(false);
    expect((await initialised(files, ["--exporters", "cursor,codex"])).read("AGENTS.md")).toContain(
      "Be plain.",
    );
  });

  it("takes no agent past its size limit", async () => {
    const long = await initialised({ "CLAUDE.md": "Check it all.\n".repeat(3000) }, [
      "--exporters",
      "claude,codex",
    ]);
    expect(long.exists("AGENTS.md")).toBe(false);
    expect(long.said("over-limit")).toHaveLength(1);

    const full = await initialised({ "AGENTS.md": `${"x".repeat(32_760)}\n` }, [
      "--exporters",
      "codex",
    ]);
    expect(full.changed).toEqual([]);
    expect(full.said("original-kept")[0].message).toContain("size limit");
  });

  it("gets no heading that nobody wrote", async () => {
    const text = "Welcome.\n\n# Style\n\nKeep functions short.\n";
    const project = await initialised({ "AGENTS.md": text, "api/AGENTS.md": "Version it.\n" });
    await project.ok("uninstall", "--delete-source", "--yes");

    expect(project.git("status", "--porcelain")).toBe("");
  });

  it("stays in Copilot's file beside a subfolder's AGENTS.md", async () => {
    const project = await initialised({
      ".github/copilot-instructions.md": ROOT,
      "src/auth/AGENTS.md": "# Auth\n\nLog no token.\n",
    });

    expect(project.changed).toEqual([".github/copilot-instructions.md", "src/auth/AGENTS.md"]);
  });

  it("leaves a stub as it is", async () => {
    const project = await initialised({
      "AGENTS.md": ROOT,
      "CLAUDE.md": "# CLAUDE.md\n\nNotes for Claude.\n\nSee @AGENTS.md\n",
    });

    expect(project.changed).toEqual(["AGENTS.md"]);
    expect(project.text("AGENTS.md")).toBe(ROOT.trim());
    expect(project.result.exporters).toEqual(["agents", "claude"]);
  });

  it("of a personal file keeps that file and its headings", async () => {
    const project = await initialised({
      ".gitignore": "CLAUDE.local.md\n",
      "CLAUDE.md": ROOT,
      "CLAUDE.local.md": "Call me Al.\n",
    });

    expect(project.text("CLAUDE.local.md")).toBe("Call me Al.");
    expect(
      project.git("grep", "--untracked", "-c", "-e", "Call me", "-e", "Keep functions"),
    ).not.toMatch(/local/);
  });
});

it("enables no agent for a settings file that holds nothing of an agent's", async () => {
  const project = await initialised({
    "AGENTS.md": ROOT,
    ".gemini/config.yaml": "code_review:\n  disable: true\n",
    ".zed/settings.json": '{ "format_on_save": "on" }\n',
    ".cursor/environment.json": "{}\n",
  });

  expect(project.result.exporters).toEqual(["agents"]);
});

describe("what is left alone", () => {
  it.each([
    ["kit/AGENTS.md", { "package.json": '{ "files": ["kit/**"] }' }],
    ["src/templates/app/GEMINI.md", {}],
    ["packages/tool/CLAUDE.md", { "packages/tool/apm.yml": "name: tool\n" }],
    [".cursor/rules/notes.md", {}],
    [".agents/rules/style.mdc", {}],
  ])("includes %s, which is named", async (path, more) => {
    const project = await initialised({
      "CLAUDE.md": ROOT,
      [path]: cursorRule("alwaysApply: true", "Other."),
      ...more,
    });

    expect(project.changed).toEqual(["CLAUDE.md"]);
    expect(project.said("file-skipped")).toMatchObject([{ file: path }]);
  });

  it("includes a subfolder's own skills, which are named", async () => {
    const project = await initialised({
      "CLAUDE.md": ROOT,
      "apps/web/.claude/skills/ui/SKILL.md": skill("ui", "Build the page."),
    });

    expect(project.said("file-skipped")).toMatchObject([{ file: "apps/web/.claude/skills" }]);
  });

  it("includes published skills that agents reach through a link", async () => {
    const files = { "AGENTS.md": ROOT, "skills/use-kit/SKILL.md": skill("kit", "Start it.") };
    const project = await initialised(files, [], (folder) =>
      folder.link(".agents/skills", "../skills"),
    );

    expect(project.changed).toEqual(["AGENTS.md"]);
  });
});

describe("a skill", () => {
  it("keeps its folder and every key, and its links work from each copy", async () => {
    const header =
      "name: Use Kit\ndescription: Use it.\nscope: repository\nenabled: false\nzone: b\narea: a";
    const project = await initialised(
      {
        ".github/skills/use-kit/SKILL.md": cursorRule(
          header,
          "Ask [the critic](../../agents/critic.agent.md).",
        ),
        ".github/agents/critic.agent.md": skill("critic", "Be brief."),
      },
      ["--exporters", "copilot,kiro"],
    );
    const keys = (text: string) => text.split("---")[1].trim().split("\n").sort();

    expect(keys(project.read(".github/skills/use-kit/SKILL.md"))).toEqual(
      header.split("\n").sort(),
    );
    expect(project.read(".kiro/skills/use-kit/SKILL.md")).toContain(
      "(../../../.github/agents/critic.agent.md)",
    );
    expect(project.said("shared-in-part")).toHaveLength(1);
  });

  it("keeps each real folder and each link, also with versions that differ", async () => {
    const files = {
      ".cursor/skills/db/SKILL.md": skill("db", "Use SQLite."),
      ".windsurf/skills/db/SKILL.md": skill("db", "Use Postgres."),
      ".cursor/skills/ui/SKILL.md": skill("ui", "Draw."),
      ".windsurf/skills/ui/SKILL.md": skill("ui", "Draw."),
    };
    const project = await initialised(files, [], (folder) => {
      folder.link(".agents/skills", "../.windsurf/skills");
      folder.link(".claude/skills/db", "../../.agents/skills/db");
      folder.write({ "CLAUDE.md": ROOT });
    });

    expect(project.read(".claude/skills/db/SKILL.md")).toContain("Postgres");
    expect(project.read(".cursor/skills/db/SKILL.md")).toMatch(/name: db\n[^]*SQLite/);
  });
});

describe("a key that changes behaviour", () => {
  it("keeps a server from a file that cannot say its folder", async () => {
    const server = { type: "stdio", command: "npm", cwd: "${workspaceFolder}/tools/probe" };
    const project = await initialised({
      ".vscode/mcp.json": JSON.stringify({ servers: { probe: server } }),
    });

    expect(project.changed).toEqual([]);
    expect(project.said("mcp-not-expressible")[0].message).toContain("cwd");
  });

  it("keeps a server with a login with its own agent", async () => {
    const wiki = { url: "https://wiki.example/mcp", auth: { CLIENT_ID: "app" } };
    const project = await initialised({
      "CLAUDE.md": ROOT,
      ".cursor/mcp.json": servers({ wiki, docs: { command: "docs" } }),
    });

    expect(Object.keys(JSON.parse(project.read(".mcp.json")).mcpServers)).toEqual(["docs"]);
    expect(project.said("not-shared")[0].message).toMatch(/auth.*"wiki"/);
  });

  const PERMISSION = "permission:\n  bash:\n    '*': ask\n    git *: allow\n    '* --force*': deny";

  it("returns a subagent to OpenCode with its mode and its order, and to no other agent", async () => {
    const project = await initialised({
      "CLAUDE.md": ROOT,
      ".opencode/agent/lead.md": cursorRule(
        `description: Leads\nmode: primary\n${PERMISSION}`,
        "Lead.",
      ),
      ".opencode/agent/any.md": cursorRule("description: Helps", "Help."),
    });

    expect(project.read(".opencode/agent/lead.md")).toContain(`mode: primary\n${PERMISSION}`);
    expect(project.read(".opencode/agent/any.md")).not.toContain("mode");
    expect(project.changed.filter((path) => path.startsWith(".claude"))).toEqual([
      ".claude/agents/any.md",
    ]);
  });

  it("keeps that order in a subagent that was written in .aligntrue/", async () => {
    const bag = PERMISSION.replace(/^/gm, "    ");
    const project = testProject({
      ".aligntrue/config.yaml": "exporters: [opencode]\n",
      ".aligntrue/agents/lead.md": cursorRule(
        `description: Leads\nvendor:\n  opencode:\n${bag}`,
        "Lead.",
      ),
    });
    await project.ok("sync");

    expect(project.read(".opencode/agents/lead.md")).toContain(PERMISSION);
  });
});

it("leaves the bytes of settings that mean the same", async () => {
  const wiki = { type: "stdio", command: "node", args: [], env: { B: "${B}", A: "${A}" } };
  const project = await initialised({
    ".mcp.json": servers({ wiki, empty: { command: "e", env: {} } }),
    ".claude/settings.json": JSON.stringify({
      permissions: { deny: ["Read(./.env)", "Bash(npm publish:*)"], allow: ["Bash(ls:*)"] },
      hooks: {
        PostToolUse: [{ matcher: "Edit|Write", hooks: [{ type: "command", command: "./fmt.sh" }] }],
      },
    }),
  });
  expect(project.changed).toEqual([]);

  project.replace(
    ".aligntrue/config.yaml",
    "command: node",
    "command: node\n      args: [wiki.js]",
  );
  await project.ok("sync");
  expect(JSON.parse(project.read(".mcp.json")).mcpServers.wiki).toEqual({
    ...wiki,
    args: ["wiki.js"],
  });
});

describe("written_to", () => {
  it.each([".github/workflows/ci.yml", "../AGENTS.md", "README.md", "GEMINI.md"])(
    "is ignored for %s, which no enabled agent loads",
    async (path) => {
      const project = testProject({
        ".aligntrue/config.yaml": "exporters: [claude]\n",
        ".aligntrue/rules/tabs.md": cursorRule(`written_to: [${path}]`, "Use tabs."),
      });
      const { changes } = await project.json("sync");

      expect(
        changes.map((change) => change.path).filter((one) => !one.startsWith(".aligntrue")),
      ).toEqual(["CLAUDE.md"]);
    },
  );
});
