import { skillFile, syncedProject, testProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const SOURCES = {
  [CONFIG]: "exporters: [codex]\n",
  ".aligntrue/rules/lists.md": "Steps:\n* one\n- two\n",
  ".aligntrue/skills/plan/SKILL.md": skillFile("plan", "Plan.\n"),
};
const json = (project, file: string) => JSON.parse(project.read(file));
const dependingOn = (name: string, version = "*") => ({
  "package.json": JSON.stringify({ devDependencies: { [name]: version } }),
});

describe("outputs are kept from", () => {
  it("each of markdownlint's two programs, or both if the project does not say", async () => {
    const files = (extra: Record<string, string>) =>
      syncedProject({ ...SOURCES, ".markdownlint.json": "{}\n", ...extra });
    const lists = [".markdownlintignore", ".markdownlint-cli2.jsonc"];
    const [cli, cli2, unknown] = [
      await files(dependingOn("markdownlint-cli")),
      await files(dependingOn("markdownlint-cli2")),
      await files({}),
    ];
    expect(
      [cli, cli2, unknown].map((project) => lists.map((list) => project.exists(list))),
    ).toEqual([
      [true, false],
      [false, true],
      [true, true],
    ]);
    expect(cli.read(lists[0])).toContain("\n/.agents/skills/plan\n/AGENTS.md\n");
    expect(json(cli2, lists[1])).toEqual({ ignores: [".agents/skills/**", "AGENTS.md"] });
  });

  it("markdownlint by a skill's folder, but a complete list of its files stays", async () => {
    const list = ".markdownlintignore";
    const project = await syncedProject({
      ...SOURCES,
      ...dependingOn("markdownlint-cli"),
      ".aligntrue/skills/plan/notes/a.md": "A.\n",
    });
    const byFolder = project.read(list);
    expect(byFolder).not.toContain("a.md");
    await project.ok("config", "set", "sync.exclude_from_formatters", "true");
    const folder = "/.agents/skills/plan";
    project.replace(list, folder, `${folder}/SKILL.md\n${folder}/notes/a.md`);

    expect((await project.json("sync")).changes).toEqual([]);
    project.write({ ".aligntrue/skills/plan/notes/b.md": "B.\n" });
    await project.ok("sync");
    expect(project.read(list)).toBe(byFolder);
  });

  it.each([
    ["^2.1.0", "includes", "assist"],
    ["^1.9.4", "include", "organizeImports"],
  ])("Biome %s, by an override that uninstall takes out again", async (version, key, third) => {
    const biome = '{\n\t"overrides": [{ "includes": ["tests/**"] }]\n}\n';
    const project = await syncedProject({
      ...SOURCES,
      ...dependingOn("@biomejs/biome", version),
      "biome.json": biome,
    });
    expect(json(project, "biome.json").overrides[1]).toEqual({
      [key]: expect.arrayContaining([".aligntrue/lock.json", ".agents/skills/**", "AGENTS.md"]),
      formatter: { enabled: false },
      linter: { enabled: false },
      [third]: { enabled: false },
    });
    expect((await project.json("sync")).changes).toEqual([]);
    await project.ok("uninstall");
    expect(json(project, "biome.json")).toEqual(JSON.parse(biome));
  });

  it("Biome, whose config has no overrides before or after", async () => {
    const biome = '{\n  "root": true\n}\n';
    const project = await syncedProject({
      ...SOURCES,
      ...dependingOn("@biomejs/biome", "2.0.0"),
      "biome.json": biome,
    });
    expect(json(project, "biome.json").overrides).toHaveLength(1);
    await project.ok("uninstall");
    expect(project.read("biome.json")).toBe(biome);
  });

  it("Biome, under each name of a linked skill folder, until the skill goes", async () => {
    const project = testProject({
      ...SOURCES,
      [CONFIG]: "exporters: [claude, codex]\n",
      ".agents/skills/mine/SKILL.md": skillFile("mine", "Mine.\n"),
      "biome.json": "{}\n",
    });
    project.link(".claude/skills", "../.agents/skills");
    await project.ok("sync");
    expect(project.read("biome.json")).toContain(".claude/skills/plan/**");
    project.remove(".aligntrue/skills");
    await project.ok("sync");
    expect(project.read("biome.json")).not.toContain("skills");
  });

  it("Biome and dprint only for as long as a file is shared", async () => {
    const configs = { "biome.json": '{\n  "root": true\n}\n', "dprint.json": "{}\n" };
    const project = testProject({ ...configs, "CLAUDE.md": "Be kind.\n", "GEMINI.md": "Mine.\n" });
    await project.ok("init", "--in-place", "--exporters", "claude,codex,gemini");
    await project.ok("share", "CLAUDE.md");
    expect(json(project, "biome.json").overrides[0].includes).toEqual(
      expect.arrayContaining(["AGENTS.md", "GEMINI.md"]),
    );
    await project.ok("share", "CLAUDE.md", "--stop");
    expect(project.read("biome.json")).toBe(configs["biome.json"]);
    // The file is still there, and this list is the user's too.
    expect(json(project, "dprint.json")).toEqual({ excludes: ["/GEMINI.md"] });
  });

  it("dprint, which still sees the user's own skill, and forgets an output that goes", async () => {
    const project = await syncedProject({
      ...SOURCES,
      ".agents/skills/own/SKILL.md": skillFile("own", "Own.\n"),
      "dprint.jsonc": '{\n  // Ours.\n  "excludes": ["dist"]\n}\n',
    });
    expect(project.read("dprint.jsonc")).toMatch(
      /\/\/ Ours[^]*"dist"[^]*"\/.agents\/skills\/plan\/"/,
    );
    expect(project.read("dprint.jsonc")).not.toMatch(/skills\/"|own/);
    project.remove(".aligntrue/skills");
    await project.ok("sync");
    expect(project.read("dprint.jsonc")).not.toContain("plan");
  });
});

describe("a formatter that comes later", () => {
  const DPRINT = { "dprint.json": "{}\n" };

  it("is told at once in a project that init made", async () => {
    const project = testProject({ "README.md": "" });
    await project.ok("init", "--yes", "--exporters", "codex");
    await project.write(DPRINT).ok("sync");
    expect(json(project, "dprint.json").excludes).toContain("/AGENTS.md");
  });

  it("is no drift in an older project, where doctor names it until an output changes", async () => {
    const project = (await syncedProject(SOURCES)).write(DPRINT);
    expect([await project.drift(), (await project.json("sync")).changes]).toEqual([[], []]);
    expect((await project.run("doctor")).stdout).toContain("dprint may rewrite");
    await project.write({ ".aligntrue/rules/more.md": "More.\n" }).ok("sync");
    expect((await project.run("doctor")).stdout).not.toContain("dprint");
  });

  it("is left alone when the config says so, and a broken config stops no sync", async () => {
    const off = { [CONFIG]: "exporters: [codex]\nsync: { exclude_from_formatters: false }\n" };
    expect((await syncedProject({ ...SOURCES, ...DPRINT, ...off })).snapshot()).toMatchObject(
      DPRINT,
    );
    const broken = testProject({ ...SOURCES, "dprint.json": "{ nope" });
    expect((await broken.ok("sync")).stderr).toMatch(/dprint.json:1 +warning/);
    expect(broken.read("dprint.json")).toBe("{ nope");
  });
});
