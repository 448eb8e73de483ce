import { gitRepository, syncedProject, testProject, type TestProject } from "#test";

const SKILL = "---\nname: review\ndescription: Review a change.\n---\nRead the diff.\n";
const SOURCE = {
  ".aligntrue/skills/review/SKILL.md": SKILL,
  ".aligntrue/skills/review/notes.txt": "Twice.\n",
};
const config = (exporters: string, skills = "link", mode = "team") => ({
  ".aligntrue/config.yaml": `mode: ${mode}\nexporters: [${exporters}]\nsync: { skills: ${skills} }\n`,
});

/** Each output, with where it leads if it is a link. */
const layout = (project: TestProject) =>
  Object.entries(project.snapshot(/^\.aligntrue/)).map(([path, content]) =>
    content.startsWith("-> ") ? `${path} ${content}` : path,
  );

const REAL = [".agents/skills/review/SKILL.md", ".agents/skills/review/notes.txt"];
const COPY = [".claude/skills/review/SKILL.md", ".claude/skills/review/notes.txt"];
const LINK = ".claude/skills/review -> ../../.agents/skills/review";

function flatClone(origin: TestProject) {
  const project = testProject();
  project.git("clone", "--quiet", "--config", "core.symlinks=false", origin.root, ".");
  return project;
}

describe.each(["team", "solo"])("sync.skills: link in %s mode", (mode) => {
  const linked = () => syncedProject({ ...SOURCE, ...config("claude, codex", "link", mode) });

  it("writes one folder and a link, which a clone knows for its own", async () => {
    const project = await linked();
    project.commit();
    expect(layout(project)).toEqual([...REAL, LINK]);

    const clone = project.clone();
    expect(await clone.drift()).toEqual([]);
    clone.remove(".aligntrue/skills");
    await clone.ok("sync");
    expect(layout(clone)).toEqual([]);
    expect(clone.exists(".agents")).toBe(false);
  });

  it("hides the link to a personal skill from git", async () => {
    const project = testProject({
      ".aligntrue/local/skills/review/SKILL.md": SKILL,
      ...config("claude, codex", "link", mode),
    });
    project.git("init", "--quiet");
    await project.ok("sync");
    expect(layout(project)).toContain(LINK);
    expect(project.git("status", "--short", "--untracked-files")).not.toContain("review");
  });

  it("follows every change of mode and agents, and revert undoes each", async () => {
    const project = await linked();
    const kiroLink = (to: string) => `.kiro/skills/review -> ../../${to}/skills/review`;
    const steps = [
      ["claude, codex", "copy", [...REAL, ...COPY]],
      ["claude, codex", "link", [...REAL, LINK]],
      ["claude, kiro", "link", [...COPY, kiroLink(".claude")]],
      ["claude, kiro, codex", "link", [...REAL, LINK, kiroLink(".agents")]],
      ["claude", "link", COPY],
    ] as const;
    for (const [exporters, skills, expected] of steps) {
      const before = layout(project);
      project.write(config(exporters, skills, mode));
      await project.ok("sync");
      expect(layout(project)).toEqual(expected);
      expect(await project.drift()).toEqual([]);
      await project.ok("revert");
      expect(layout(project)).toEqual(before);
      await project.ok("sync");
    }
  });

  it("takes a link that git checked out as text for no drift, and doctor explains it", async () => {
    const origin = await linked();
    origin.commit();
    const project = flatClone(origin);

    expect(project.read(".claude/skills/review")).toBe("../../.agents/skills/review");
    expect(await project.drift()).toEqual([]);
    expect((await project.json("sync")).changes).toEqual([]);
    expect((await project.run("doctor")).stdout).toMatch(/as text[^]*\.claude\/skills\/review/);
    expect((await origin.run("doctor")).stdout).not.toContain("as text");
  });
});

describe("a skill's link", () => {
  const linked = () => syncedProject({ ...SOURCE, ...config("claude, codex") });

  it("is restored when it was deleted", async () => {
    const project = await linked();
    project.remove(".claude/skills/review");

    expect(await project.drift()).toMatchObject([
      { change: "missing", path: ".claude/skills/review" },
    ]);
    await project.ok("sync");
    expect(layout(project)).toEqual([...REAL, LINK]);
  });

  it("does not replace a folder that holds someone's file, unless forced", async () => {
    const project = await syncedProject({ ...SOURCE, ...config("claude, codex", "copy") });
    project.write({ ...config("claude, codex"), ".claude/skills/review/mine.txt": "Mine.\n" });

    expect(await project.json("sync")).toMatchObject({ code: 1 });
    await project.ok("sync", "--force");
    expect(layout(project)).toEqual([...REAL, LINK]);
    await project.ok("revert");
    expect(project.read(".claude/skills/review/mine.txt")).toBe("Mine.\n");
  });

  it("lets adopt take an edit that was made through it", async () => {
    const project = await linked();
    project.replace(".claude/skills/review/SKILL.md", "diff", "tests");
    await project.ok("adopt");
    expect(project.read(".aligntrue/skills/review/SKILL.md")).toContain("Read the tests.");
  });

  it("gives way to a copy where an agent needs keys of its own", async () => {
    const project = await syncedProject({
      ...config("claude, codex"),
      ".aligntrue/skills/review/SKILL.md": SKILL.replace(
        "---\nR",
        "vendor: { claude: { context: fork } }\n---\nR",
      ),
    });
    expect(layout(project)).toEqual([REAL[0], COPY[0]]);
    expect((await project.ok("status")).stdout).toContain("is a copy");
  });

  it("gives way to a copy for an agent that follows no link", async () => {
    const project = await syncedProject({ ...SOURCE, ...config("codex, continue") });
    expect(layout(project)).toContain(".continue/skills/review/SKILL.md");
  });

  it.each([
    ["delete", []],
    ["convert", [...REAL, LINK]],
  ])("is handled by uninstall, to %s the outputs", async (outputs, expected) => {
    const project = await linked();
    await project.ok("uninstall", "--yes", ...(outputs === "delete" ? ["--delete-exports"] : []));
    expect(layout(project)).toEqual(expected);
  });

  it("is checked by its record when a source cannot be had", async () => {
    const upstream = gitRepository({ "skills/review/SKILL.md": SKILL });
    const project = testProject(config("claude, codex"));
    await project.ok("add", "link", upstream.url);
    project.commit();
    expect(await project.clone().drift("--offline")).toEqual([]);
  });

  it("leads to a shared skill that stays in place", async () => {
    const project = testProject({ ...config("claude, codex"), [REAL[0]]: SKILL });
    await project.ok("share", "review");
    project.commit();

    expect(layout(project)).toEqual([REAL[0], LINK]);
    expect((await project.json("sync")).changes).toEqual([]);
    expect(await flatClone(project).drift()).toEqual([]);
    await project.ok("share", "--stop", "review");
    expect(project.snapshot(/^\.aligntrue/)).toEqual({ [REAL[0]]: SKILL });
  });
});

describe("a project that links its skills already", () => {
  it.each(["copy", "link"])("keeps a link to the whole folder, with %s", async (skills) => {
    const origin = testProject({ ...SOURCE, ...config("claude, codex", skills) });
    origin.write({ ".agents/skills/README.md": "Skills.\n" });
    origin.link(".claude/skills", "../.agents/skills");
    await origin.ok("sync");
    origin.commit();

    expect(layout(origin)).toEqual([
      ".agents/skills/README.md",
      ...REAL,
      ".claude/skills -> ../.agents/skills",
    ]);
    expect(await flatClone(origin).drift()).toEqual([]);
  });

  it.each(["--in-place", "--yes"])("gets the setting from init %s", async (flag) => {
    const project = testProject({ [REAL[0]]: SKILL, "AGENTS.md": "Hi.\n" });
    project.link(".claude/skills/review", "../../.agents/skills/review");
    await project.ok("init", flag, "--exporters", "claude,codex");

    expect((await project.ok("config", "get", "sync.skills")).stdout).toBe("link\n");
    expect(layout(project)).toEqual(expect.arrayContaining([REAL[0], LINK]));
    expect(await project.drift()).toEqual([]);
  });

  it("is the only kind that does", async () => {
    const project = testProject({ [REAL[0]]: SKILL, [COPY[0]]: SKILL });
    await project.ok("init", "--in-place");
    expect(project.read(".aligntrue/config.yaml")).not.toContain("link");
  });
});
