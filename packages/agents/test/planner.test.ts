import {
  AGENTS,
  listRuleFolders,
  listLoadings,
  listInstructionFiles,
  ruleFileSuffix,
} from "../src";
import { rendered } from "./rendering";

const ALWAYS = { tabs: "Use tabs." };
const GLOB = { ts: "---\nglobs: src/**/*.ts\n---\nNo any." };
const BOTH = { ...ALWAYS, ...GLOB };
const EIGHT = ["claude", "codex", "gemini", "copilot", "qwen", "opencode", "kilo", "continue"];

describe("one agent", () => {
  it.each([
    ["agents", ["AGENTS.md"]],
    ["claude", [".claude/rules/ts.md", "CLAUDE.md"]],
    ["cursor", [".cursor/rules/tabs.mdc", ".cursor/rules/ts.mdc"]],
    ["copilot", [".github/copilot-instructions.md", ".github/instructions/ts.instructions.md"]],
    ["openai-codex", ["AGENTS.md"]],
    ["devin", [".devin/rules/tabs.md", ".devin/rules/ts.md"]],
    ["aider", [".aider.conf.yml", "AGENTS.md"]],
    ["cursor-mcp", []],
  ])("%s gets its own files", async (agent, paths) => {
    expect((await rendered([agent], BOTH)).paths).toEqual(paths);
  });

  it.each(AGENTS.map((agent) => [agent.id, agent] as const))(
    "%s gets a file that it reads",
    async (id, agent) => {
      const { files } = await rendered([id], ALWAYS);
      const [loading] = listLoadings(agent, "project");
      const read = [
        ...listInstructionFiles(loading).map(({ path }) => path),
        ...listRuleFolders(loading).map((one) => `${one.path}/tabs${ruleFileSuffix(one)}`),
      ];
      expect(read.filter((path) => files[path]?.includes("Use tabs."))).toHaveLength(1);
    },
  );

  it("has 26 agents in tier 1 and 27 in tier 2", () => {
    expect([1, 2].map((tier) => AGENTS.filter((agent) => agent.tier === tier).length)).toEqual([
      26, 27,
    ]);
  });
});

describe("several agents", () => {
  it("keeps the files that Copilot reads identical, and gives it no second copy of a scoped rule", async () => {
    const { files, paths, notes } = await rendered(EIGHT, BOTH);
    expect(paths).toEqual([
      ".claude/rules/ts.md",
      ".continue/rules/ts.md",
      ".qwen/rules/ts.md",
      "AGENTS.md",
      "CLAUDE.md",
      "GEMINI.md",
    ]);
    expect([files["CLAUDE.md"], files["GEMINI.md"]]).toEqual([
      files["AGENTS.md"],
      files["AGENTS.md"],
    ]);
    expect(files["AGENTS.md"]).toContain("`src/**/*.ts`, read `.claude/rules/ts.md`");
    expect(notes.filter(({ kind }) => kind === "surface")).toMatchObject([
      { message: expect.stringContaining("VS Code loads 1 rule twice") },
    ]);
  });

  it("plans for the surfaces that are named", async () => {
    const { paths, kinds } = await rendered(
      ["claude", "codex", { name: "copilot", surfaces: ["cli", "vscode"] }],
      ALWAYS,
    );
    expect([paths, kinds("copilot")]).toEqual([["AGENTS.md"], []]);
  });

  it("reports a doubling that no layout avoids", async () => {
    expect(
      (await rendered(["codex", "gemini", "antigravity"], ALWAYS)).kinds("antigravity"),
    ).toEqual(["doubled"]);
  });

  it("does not count on CLAUDE.md to hide AGENTS.md when it would be empty", async () => {
    const { files, kinds } = await rendered(["claude", "codex"], GLOB);
    expect([files["CLAUDE.md"], kinds("claude")]).toEqual([undefined, []]);
    expect(files["AGENTS.md"]).not.toContain("No any.");
  });

  it("gives a rule the file of its own that it asks for, unless that would double it", async () => {
    const rules = { tabs: "---\nown_file: true\n---\nUse tabs." };
    expect((await rendered(["claude"], rules)).paths).toEqual([".claude/rules/tabs.md"]);
    const { paths, notes } = await rendered(["qwen", "codex"], rules);
    expect([paths, notes]).toEqual([["AGENTS.md"], []]);
  });

  it("honours format and file", async () => {
    expect((await rendered([{ name: "cursor", format: "agents-md" }], BOTH)).paths).toEqual([
      "AGENTS.md",
    ]);
    expect((await rendered([{ name: "claude", file: ".claude/CLAUDE.md" }], ALWAYS)).paths).toEqual(
      [".claude/CLAUDE.md"],
    );
    expect(
      (await rendered([{ name: "gemini", format: "agents-md" }], ALWAYS)).diagnostics,
    ).toMatchObject([{ code: "ignored-option" }]);
  });

  it("names an unknown exporter, surface or target", async () => {
    const { diagnostics } = await rendered(["curser", { name: "copilot", surfaces: ["web"] }], {
      a: "---\nexclude_from: [clade]\n---\nA",
    });
    expect(diagnostics).toMatchObject([
      { code: "unknown-exporter", hint: 'Did you mean "cursor"?', exit: 2 },
      { code: "invalid-exporter", exit: 2 },
      { code: "unknown-agent", hint: 'Did you mean "claude"?', file: ".aligntrue/rules/a.md" },
    ]);
  });

  it("keeps a rule from the agents that it is not for, and says where it cannot", async () => {
    expect(
      (
        await rendered(["claude", "codex"], {
          ...ALWAYS,
          own: "---\nexport_only_to: [claudecode]\n---\nMine.",
        })
      ).files["AGENTS.md"],
    ).not.toContain("Mine.");
    const { files, kinds } = await rendered(["cursor", "codex"], {
      own: "---\nexclude_from: [cursor]\n---\nMine.",
    });
    expect([files["AGENTS.md"], kinds("cursor")]).toEqual([
      expect.stringContaining("not for Cursor"),
      ["leaked"],
    ]);
  });

  it.each([
    ["export_only_to: [codex]", []],
    ["exclude_from: [agents]", ["leaked"]],
  ])("never says in AGENTS.md that a rule with %s is not for that file", async (key, notes) => {
    const { files, kinds } = await rendered(["agents", "codex"], {
      own: `---\n${key}\n---\nMine.`,
    });

    expect(files["AGENTS.md"]).toContain("Mine.");
    expect(files["AGENTS.md"]).not.toContain("not for");
    expect(kinds("agents")).toEqual(notes);
  });
});

describe("an agent that cannot scope", () => {
  it("gets the rule with its condition, or a pointer where that would double it", async () => {
    expect((await rendered(["codex"], GLOB)).files["AGENTS.md"]).toBe(
      "## Ts\n\nThe rule below applies only to files that match `src/**/*.ts`.\n\nNo any.",
    );
    expect((await rendered(["codex", "cursor"], GLOB)).files["AGENTS.md"]).toMatch(
      /^- .*read `.cursor\/rules\/ts.mdc`/,
    );
  });

  it("follows content_mode", async () => {
    expect((await rendered(["codex", "cursor"], GLOB, { contentMode: "inline" })).files).toEqual({
      "AGENTS.md": expect.stringContaining("No any."),
    });
    const { files } = await rendered(["codex"], BOTH, { contentMode: "links" });
    expect(files[".aligntrue/compiled/ts.md"]).toBe("No any.");
    expect(files["AGENTS.md"]).toMatch(/Use tabs[^]*read `.aligntrue\/compiled\/ts.md`/);
  });

  it("turns the largest conditional rules into pointers to stay under a limit, and reports what is still cut", async () => {
    const big = { ...BOTH, big: `---\nglobs: a/**\n---\n${"é".repeat(17_000)}` };
    const { files, kinds } = await rendered(["codex"], big);
    expect(files["AGENTS.md"]).toMatch(/No any[^]*read `.aligntrue\/compiled\/big.md`/);
    expect(kinds("codex")).not.toContain("cut");
    const huge = await rendered(["codex"], { huge: "x".repeat(33_000) });
    expect(huge.kinds("codex")).toEqual(["cut"]);
    expect((await rendered(["windsurf"], { long: "x".repeat(12_001) })).kinds("windsurf")).toEqual([
      "cut",
    ]);
    expect(
      (await rendered(["augment"], { a: "x".repeat(30_000), b: "x".repeat(30_000) })).kinds(
        "augment",
      ),
    ).toEqual(["cut"]);
  });

  it("gets a rule with only exclusions inline", async () => {
    const { files } = await rendered(["codex", "cursor"], {
      most: "---\nglobs: ['!vendor/**']\n---\nMost.",
    });
    expect(files).toEqual({
      "AGENTS.md": expect.stringContaining("all files, except those that match `vendor/**`"),
    });
  });

  it("never gets a manual rule always on, even inline", async () => {
    const { files } = await rendered(
      ["copilot", "roo"],
      { go: "---\nactivation: manual\n---\nDeploy." },
      { contentMode: "inline" },
    );
    expect(Object.keys(files).filter((path) => files[path].includes("Deploy."))).toEqual([
      ".aligntrue/compiled/go.md",
    ]);
  });
});

describe("hand-written files", () => {
  it.each([
    ["a link", { "CLAUDE.md": { linkTo: "AGENTS.md" } }],
    ["an import", { "CLAUDE.md": "@AGENTS.md" }],
  ])("writes once through %s", async (_, files) => {
    const { paths, kinds } = await rendered(["claude", "codex"], BOTH, { files });
    expect([paths, kinds("claude")]).toEqual([[".claude/rules/ts.md", "AGENTS.md"], []]);
  });

  it("writes .rules for Zed only when an earlier name hides AGENTS.md", async () => {
    expect((await rendered(["zed", "codex"], ALWAYS)).paths).toEqual(["AGENTS.md"]);
    expect(
      (await rendered(["zed", "codex"], ALWAYS, { files: { ".cursorrules": "Old" } })).paths,
    ).toEqual([".rules", "AGENTS.md"]);
  });

  it("does not count on identical files where prose was there first", async () => {
    const { paths, kinds } = await rendered(["claude", "codex", "copilotcli"], ALWAYS, {
      files: { "CLAUDE.md": "Mine" },
    });
    expect([paths, kinds("copilot")]).toEqual([[".claude/CLAUDE.md", "AGENTS.md"], []]);
  });

  it("reports what later prose doubles or hides", async () => {
    const files = { "AGENTS.md": "Mine" };
    const { kinds } = await rendered(["claude", "codex", "copilotcli"], ALWAYS, {
      files,
      wasWritten: () => true,
    });
    expect([kinds("copilot"), kinds("claude")]).toEqual([["doubled"], ["hidden"]]);
  });

  it.each([true, false])(
    "serves Codex through an AGENTS.override.md (tracked: %s)",
    async (isTracked) => {
      const setting = { files: { "AGENTS.override.md": "Mine" }, tracked: () => isTracked };
      const { outputs, files, kinds } = await rendered(["codex", "cursor"], BOTH, setting);
      expect(outputs.find(({ path }) => path === "AGENTS.override.md")?.personal).toBe(!isTracked);
      expect([files["AGENTS.override.md"], kinds("codex")]).toEqual([
        expect.stringMatching(/Use tabs[^]*No any/),
        ["stated"],
      ]);
    },
  );

  it("names the import that doubles a rule", async () => {
    const { notes } = await rendered(["claude", "codex", "copilotcli"], ALWAYS, {
      files: { "CLAUDE.md": "@AGENTS.md" },
    });
    expect(notes).toMatchObject([
      { message: expect.stringMatching(/from AGENTS.md and its import in CLAUDE.md.$/) },
    ]);
  });

  it("goes around what may not be written", async () => {
    expect((await rendered(["cline"], ALWAYS, { files: { ".clinerules": "Old" } })).paths).toEqual([
      "AGENTS.md",
    ]);
    const { paths, kinds } = await rendered(["cursor", "codex"], ALWAYS, {
      writable: (path) => path !== "AGENTS.md",
    });
    expect([paths, kinds("codex")]).toEqual([[".cursor/rules/tabs.mdc"], ["lost"]]);
    const linked = await rendered(["claude"], ALWAYS, {
      files: { "CLAUDE.md": { linkTo: ".aligntrue/rules/tabs.md" } },
    });
    expect(linked.paths).toEqual([".claude/CLAUDE.md"]);
  });
});

describe("rules for a folder", () => {
  const NESTED = { api: "---\nnested_location: apps/api\n---\nREST." };

  it("go by each agent's best means", async () => {
    expect((await rendered(["agents", "cursor"], NESTED)).paths).toEqual(["apps/api/AGENTS.md"]);
    expect((await rendered(["qwen"], NESTED)).files[".qwen/rules/apps-api-api.md"]).toContain(
      '"apps/api/**/*"',
    );
    expect((await rendered(["codex"], NESTED)).files).toMatchObject({
      "AGENTS.md": expect.stringContaining("files in `apps/api/`, read"),
      "apps/api/AGENTS.md": expect.stringContaining("REST."),
    });
  });

  it("have globs relative to a nested Cursor folder", async () => {
    const { files } = await rendered(["cursor"], {
      py: "---\nnested_location: app/[id]\nglobs: '**/*.py'\n---\nPEP 8.",
    });
    expect(files["app/[id]/.cursor/rules/py.mdc"]).toContain("globs: **/*.py\n");
  });

  it("keep what an override file shadows", async () => {
    const { files } = await rendered(["codex"], {
      ...ALWAYS,
      hot: "---\noverride: true\n---\nFreeze.",
    });
    expect(files["AGENTS.override.md"]).toMatch(/Freeze[^]*Use tabs/);
  });
});

describe("personal layers", () => {
  const personalPaths = ({ outputs }: Awaited<ReturnType<typeof rendered>>) =>
    outputs.flatMap(({ personal, path }) => (personal ? path : []));

  it("gives a personal rule files of its own, or a note", async () => {
    const result = await rendered(["claude", "codex"], {
      ...ALWAYS,
      me: "---\nscope: personal\n---\nCall me Al.",
    });
    expect([personalPaths(result), result.kinds("codex")]).toEqual([
      [".claude/rules/me.md"],
      ["lost"],
    ]);
  });

  it("gives a personal exporter only what the team's files do not", async () => {
    const result = await rendered(["claude"], BOTH, { personalExporters: ["cursor", "gemini"] });
    expect(personalPaths(result)).toEqual([".cursor/rules/ts.mdc", "GEMINI.md"]);
  });

  it("serves Claude Code through a CLAUDE.local.md that hides the team's AGENTS.md", async () => {
    const result = await rendered([{ name: "claude", format: "agents-md" }], ALWAYS, {
      files: { "CLAUDE.local.md": "Mine" },
    });
    expect([personalPaths(result), result.kinds("claude")]).toEqual([["CLAUDE.local.md"], []]);
  });

  it("uses user-level files", async () => {
    const { files, paths, kinds } = await rendered(["claude", "codex", "aider"], BOTH, {
      level: "user",
      contentMode: "links",
    });
    expect(paths).toEqual([".claude/CLAUDE.md", ".claude/rules/ts.md", ".codex/AGENTS.md"]);
    expect([files[".codex/AGENTS.md"], kinds("aider")]).toEqual([
      expect.stringContaining("`~/.claude/rules/ts.md`"),
      ["lost"],
    ]);
  });
});

it("puts the rules of source_order first", async () => {
  const { files } = await rendered(
    ["agents"],
    { a: "# A", b: "# B", c: "# C" },
    { order: ["c.md", "b"] },
  );
  expect(files["AGENTS.md"]).toBe("# C\n\n# B\n\n# A");
});

it("gives every rule a file name of its own that any disk takes", async () => {
  const ids = ["api/auth", "api-auth", "API/Auth", "con", "what?", "x".repeat(300)];
  const { paths } = await rendered(["kiro"], Object.fromEntries(ids.map((id) => [id, "Text."])));
  expect(new Set(paths.map((path) => path.toLowerCase())).size).toBe(ids.length);
  expect(paths).toEqual(
    expect.arrayContaining(
      ["api-auth", "con_", "what_"].map((name) => `.kiro/steering/${name}.md`),
    ),
  );
  expect(Math.max(...paths.map(({ length }) => length))).toBeLessThan(100);
});
