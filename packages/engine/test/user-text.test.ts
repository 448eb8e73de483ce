import { hashText } from "@aligntrue/core";
import { CODECS, kindOnDisk } from "@aligntrue/outputs";
import {
  gitRepository,
  syncedProject,
  syncedTeamProject,
  testProject,
  type TestProject,
} from "#test";

const CONFIG = ".aligntrue/config.yaml";
const BASE = ".aligntrue/rules/base.md";
const TESTS = ".aligntrue/rules/tests.md";
const CURSOR = ".cursor/rules/tests.mdc";
const SKILL = { ".aligntrue/skills/s/SKILL.md": "---\nname: s\ndescription: Use it.\n---\nGo.\n" };
const scoped = (body: string) => `---\nglobs: src/**\n---\n${body}`;
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("text on a marker's line", () => {
  it.each([
    ["AGENTS.md", /(aligntrue:begin.*)/, "$1 Never on Friday."],
    ["AGENTS.md", /(aligntrue:begin)/, "$1 Never on Friday."],
    ["AGENTS.md", /(aligntrue:end.*)/, "$1 Never on Friday."],
    ["AGENTS.md", /(aligntrue:rule base.*)/, "$1 Never on Friday."],
    [CURSOR, /(aligntrue:generated.*)/, "$1 Never on Friday."],
    [CURSOR, /edit \.aligntrue\/, not this file/, "Never on Friday."],
  ])("is a hand edit: %s %s", async (file, marker, typed) => {
    const project = await syncedTeamProject(
      { [BASE]: "Be kind.\n", [TESTS]: scoped("Test.\n") },
      "exporters: [codex, cursor]\n",
    );
    project.replace(file, marker, typed);
    expect(await project.drift()).toContainEqual(
      expect.objectContaining({ path: file, change: "edited" }),
    );
    expect(codes(await project.json("sync"))).toContain("edited-output");
    await project.ok("uninstall", "--yes");
    expect(project.read(file)).toContain("Never on Friday.");
  });

  it.each([/(aligntrue:begin.*)/, /(aligntrue:end)/])(
    "stays as a comment in .gitignore: %s",
    async (marker) => {
      const project = await syncedTeamProject(
        { [BASE]: "Be kind.\n" },
        "exporters: [codex]\ngit: { mode: ignore }\n",
      );
      project.replace(".gitignore", marker, "$1 ask Ops");
      await project.ok("sync");
      expect(project.read(".gitignore")).toMatch(/aligntrue:end\n# ask Ops\n$/);
    },
  );
});

describe("repairing a merge conflict", () => {
  async function conflicted(onBranch: (project: TestProject) => unknown) {
    const project = await syncedTeamProject(
      { [BASE]: "Version every route.\n" },
      "exporters: [codex]\n",
    );
    project.commit();
    project.git("checkout", "--quiet", "-b", "other");
    await onBranch(project);
    project.commit();
    project.git("checkout", "--quiet", "main");
    await project.write({ [BASE]: "Version public routes.\n" }).ok("sync");
    project.commit();
    expect(() => project.git("merge", "other")).toThrow();
    return project.write({ [BASE]: "Version public routes.\n" });
  }

  it("quotes the hand-written line that it drops, and backs it up", async () => {
    const project = await conflicted((p) =>
      p.replace("AGENTS.md", "route.", "route.\nNo stack traces."),
    );
    expect((await project.json("sync")).diagnostics).toMatchObject([
      {
        code: "conflict-dropped-text",
        file: "AGENTS.md",
        message: expect.stringContaining("No stack traces."),
      },
    ]);
    await project.ok("revert", "AGENTS.md");
    expect(project.read("AGENTS.md")).toContain("No stack traces.");
  });

  it("is left to the user by uninstall, if a side holds a hand-written line", async () => {
    const project = await conflicted((p) =>
      p.replace("AGENTS.md", "route.", "route.\nNo stack traces."),
    );
    const result = await project.json("uninstall", "--delete-exports", "--yes");
    expect(result.diagnostics).toMatchObject([{ code: "kept-output", file: "AGENTS.md" }]);
    expect(project.read("AGENTS.md")).toContain("No stack traces.");
  });

  it("says nothing when both sides were generated", async () => {
    const project = await conflicted((p) => p.write({ [BASE]: "Version no route.\n" }).ok("sync"));
    expect(await project.json("sync")).toMatchObject({ code: 0, diagnostics: [] });
  });
});

describe("layout in Markdown", () => {
  const REFERENCE = ".agents/skills/s/notes.md";
  const text = "# Title \n- One  \n- Two\n";
  const sources = (body: string) => ({
    [BASE]: body,
    [TESTS]: scoped(body),
    ".aligntrue/skills/s/notes.md": body,
  });

  async function formatted() {
    const project = await syncedTeamProject(
      { ...SKILL, ...sources(text) },
      "exporters: [codex, cursor]\n",
    );
    for (const file of ["AGENTS.md", CURSOR, REFERENCE, ".agents/skills/s/SKILL.md"]) {
      const trimmed = project.read(file).replace(/ +$/gm, "");
      project.write({ [file]: trimmed.replace(/^(<!--.*|# Title)$/gm, "\n$1\n").trimStart() });
    }
    project.commit();
    return project;
  }

  it("is no drift, and sync leaves it", async () => {
    const project = await formatted();
    expect(await project.drift()).toEqual([]);
    expect((await project.json("sync")).changes).toEqual([]);
  });

  it("does not stop a sync after the source was rewritten or removed", async () => {
    const project = await formatted();
    project.write(sources("Other words.\n")).remove(TESTS);
    await project.ok("sync");
    expect([project.exists(CURSOR), project.read(REFERENCE)]).toEqual([false, "Other words.\n"]);
  });

  it("does not stop a sync in a clone after the source was added to", async () => {
    const clone = (await formatted()).clone();
    await clone.write(sources(`${text}- Three\n`)).ok("sync");
    expect(clone.read(CURSOR)).toContain("- Three");
  });

  it.each([2, 12])(
    "does not stop a sync in a clone after a released source of %i sections was rewritten or removed",
    async (sections) => {
      const body = "## Topic\nDo this:\n- One\n- Two\n\nThen that.\n\n".repeat(sections).trimEnd();
      const project = await syncedTeamProject(
        { ...SKILL, ...sources(`${body}\n`) },
        "exporters: [codex, cursor]\n",
      );
      asReleased(project);
      for (const file of ["AGENTS.md", CURSOR, REFERENCE])
        project.write({ [file]: project.read(file).replace(/^(## Topic|Do this:)$/gm, "$1\n") });
      project.commit();
      const clone = project.clone().write(sources("Other words.\n"));
      clone.remove(TESTS);

      clone.replace(CURSOR, "Two", "Three");
      expect((await clone.json("sync")).diagnostics).toMatchObject([{ file: CURSOR }]);
      clone.replace(CURSOR, "Three", "Two");
      await clone.ok("sync");
      expect([clone.exists(CURSOR), clone.read(REFERENCE)]).toEqual([false, "Other words.\n"]);
    },
  );

  const IRREGULAR = "# Title \n\n\n- One  \n- Two\t\n---\nEnd. \nReally.\n";
  function trim(project: TestProject) {
    for (const [file, text] of Object.entries(project.snapshot(/^\.aligntrue/)))
      if (/\.mdc?$/.test(file))
        project.write({ [file]: text.replace(/[ \t]+$/gm, "").replace(/\n{3,}/g, "\n\n") });
    return project;
  }

  function tidy(project: TestProject) {
    trim(project).commit();
    return project;
  }

  /** Gives every marker and record the hash of the exact text, as 1.0 and 1.1 wrote them. */
  function asReleased(project: TestProject) {
    const records = [".aligntrue/lock.json", ".aligntrue/managed.json"];
    for (const [path, text] of Object.entries(project.snapshot(/^\.aligntrue/))) {
      const file = { path, content: Buffer.from(text), isExecutable: () => false };
      const { parts } = CODECS[kindOnDisk(file.content, []) ?? "copy"].read(file, []).value;
      for (const { hash, checksum } of parts) {
        if (checksum)
          project.write({ [path]: project.read(path).replace(checksum, hash.slice(0, 8)) });
        for (const record of records.filter((one) => project.exists(one)))
          project.write({
            [record]: project.read(record).replace(new RegExp(`.{6}${hash.slice(6)}`, "g"), hash),
          });
      }
    }
    project.remove(".aligntrue/.state");
    return project;
  }

  const irregularProject = (mode: string) =>
    syncedProject({
      [CONFIG]: `mode: ${mode}\nexporters: [codex, cursor]\n`,
      ...SKILL,
      ...sources(IRREGULAR),
    });

  it.each(["team", "solo"])(
    "is told from an edit with no history and no state, in %s mode",
    async (mode) => {
      const project = trim(await irregularProject(mode));
      project.remove(".aligntrue/.state");
      expect(await project.drift()).toEqual([]);
      project.write(sources("Other words.\n")).remove(TESTS);

      project.replace(REFERENCE, "Two", "Three");
      expect((await project.json("sync")).diagnostics).toMatchObject([{ file: REFERENCE }]);
      await project.replace(REFERENCE, "Three", "Two").ok("sync");
      expect([project.exists(CURSOR), project.read(REFERENCE)]).toEqual([false, "Other words.\n"]);
    },
  );

  it.each(["team", "solo"])(
    "keeps a released checksum until its text changes, in %s mode",
    async (mode) => {
      const project = await irregularProject(mode);
      const today = project.snapshot();
      const released = asReleased(project).snapshot();
      expect(released["AGENTS.md"]).not.toBe(today["AGENTS.md"]);
      expect(await project.drift()).toEqual([]);
      expect((await project.json("sync")).changes).toEqual([]);

      project.remove(CURSOR);
      await project.write({ ".aligntrue/rules/zoo.md": "More.\n" }).ok("sync");
      expect(project.read(CURSOR)).toBe(released[CURSOR]);
      expect(project.read("AGENTS.md")).toContain(
        /aligntrue:rule base.*/.exec(released["AGENTS.md"])[0],
      );

      await trim(project).write(sources("Other words.\n")).ok("sync");
    },
  );

  it("is told from an edit by what 1.1.0 noted in this checkout", async () => {
    const project = asReleased(await irregularProject("team"));
    const layouts = {
      [hashText(IRREGULAR).slice(0, 8)]: hashText(
        "# Title\n- One\n- Two\n---\nEnd.\nReally.",
      ).slice(0, 16),
    };
    trim(project).write({ ".aligntrue/skills/s/notes.md": "Other words.\n" });
    expect((await project.json("sync")).diagnostics).toMatchObject([{ file: REFERENCE }]);

    project.write({ ".aligntrue/.state/checkout.json": JSON.stringify({ lists: {}, layouts }) });
    project.replace(REFERENCE, "Two", "Three");
    expect((await project.json("sync")).diagnostics).toMatchObject([{ file: REFERENCE }]);
    await project.replace(REFERENCE, "Three", "Two").ok("sync");
    expect(project.read(REFERENCE)).toBe("Other words.\n");
  });

  it("is told from an edit by the first record of a released solo project", async () => {
    const project = await irregularProject("solo");
    const record = project.read(".aligntrue/managed.json");
    asReleased(project).remove(".aligntrue/managed.json");
    project.commit();
    await project.ok("sync");
    expect(project.read(".aligntrue/managed.json")).toBe(record);
  });

  it.each(["team", "solo"])(
    "is told from an edit of released text by the sources' history in a %s clone",
    async (mode) => {
      const project = asReleased(await irregularProject(mode));
      tidy(project).remove(TESTS);
      project.commit({ [BASE]: "Other words.\n" });
      const clone = project.clone().write({ ".aligntrue/skills/s/notes.md": "Other words.\n" });

      clone.replace(CURSOR, "Two", "Three");
      expect((await clone.json("sync")).diagnostics).toMatchObject([{ file: CURSOR }]);
      await clone.replace(CURSOR, "Three", "Two").ok("sync");
      expect([clone.exists(CURSOR), clone.read(REFERENCE)]).toEqual([false, "Other words.\n"]);
    },
  );

  it("does not stop a clone from updating or removing a source", async () => {
    const upstream = gitRepository({ "rules/up.md": IRREGULAR });
    const project = await syncedTeamProject(
      {},
      `exporters: [codex]\nsources: [{ url: "${upstream.url}" }]\n`,
    );
    const clone = tidy(asReleased(project)).clone();
    upstream.commit({ "rules/up.md": "Other words.\n" });
    await clone.ok("remove", upstream.url, "--dry-run");
    await clone.ok("update");
    expect(clone.read("AGENTS.md")).toContain("Other words.");
  });

  it("is told from an edit by the output's history, where nothing names its source", async () => {
    const project = await syncedProject({
      [CONFIG]: "exporters: [codex]\n",
      [BASE]: `---\nid: other\n---\n${IRREGULAR}`,
    });
    asReleased(project).commit();
    const clone = tidy(project).clone();
    clone.remove(BASE);
    await clone.ok("sync");
    expect(clone.exists("AGENTS.md")).toBe(false);
  });

  it.each([/^/, /^(---\n[^]*?---\n)(.*\n)/])(
    "counts where it hides the frontmatter: %s",
    async (at) => {
      const project = await syncedTeamProject(
        { [TESTS]: scoped("Test.\n") },
        "exporters: [cursor]\n",
      );
      project.replace(CURSOR, at, at.source === "^" ? "\n" : "$2$1");
      expect(await project.drift()).toMatchObject([{ path: CURSOR }]);
    },
  );
});

it("an edit in a folder that happens to be called .backups is reported and backed up", async () => {
  const copy = ".claude/skills/s/.backups/n.txt";
  const project = await syncedProject({
    [CONFIG]: "exporters: [claude]\n",
    ...SKILL,
    ".aligntrue/skills/s/.backups/n.txt": "first",
  });
  project.write({ [copy]: "mine" });
  expect((await project.json("sync", "--force")).changes).toEqual([
    { path: copy, action: "update" },
  ]);
  await project.ok("revert");
  expect(project.read(copy)).toBe("mine");
});

describe("uninstall", () => {
  it("changes no file and no sentence of the user's", async () => {
    const mine =
      "Never edit .aligntrue/compiled/.\n\n```\n<!-- aligntrue:rule a 12345678 -->\n```\n";
    const project = await syncedProject({
      [CONFIG]: "exporters: [codex]\nsync: { content_mode: links }\n",
      [TESTS]: scoped("Test it.\n"),
      ".agents/guides/tests.md": "Mine.\n",
      "AGENTS.md": mine,
    });
    await project.ok("uninstall", "--delete-source", "--yes");
    expect(project.read(".agents/guides/tests.md")).toBe("Mine.\n");
    expect(project.read(".agents/guides-2/tests.md")).toContain("Test it.");
    expect(project.read("AGENTS.md").slice(0, mine.length)).toBe(mine);
    expect(project.read("AGENTS.md")).toContain(".agents/guides-2/tests.md");
  });

  it.each([
    ["--keep-source", "comment-removed", false],
    ["--delete-source", "kept-output", true],
  ])("with %s, removes a comment in our entry only into a backup", async (flag, code, isKept) => {
    const file = ".codex/config.toml";
    const project = await syncedProject({
      [CONFIG]: "exporters: [codex]\nmcp: { servers: [{ name: docs, command: npx }] }\n",
    });
    project.replace(file, '"npx"', '"npx" # Needs the VPN.');
    const result = await project.json("uninstall", "--delete-exports", flag, "--yes");
    expect(result.diagnostics).toMatchObject([{ code, file }]);
    expect(project.exists(file)).toBe(isKept);
  });

  it("works where git hooks are turned off", async () => {
    const project = await syncedProject({ [CONFIG]: "exporters: [codex]\n", [BASE]: "Be kind.\n" });
    project.commit();
    project.git("config", "core.hooksPath", "/dev/null");
    await project.ok("uninstall", "--yes");
    expect(project.read("AGENTS.md")).toBe("## Base\n\nBe kind.\n");
  });
});

describe("an entry that git merged in twice", () => {
  const config =
    "exporters: [claude, codex]\nmcp: { servers: [{ name: docs, command: npx, env: { A: b } }] }\npermissions: { deny: [WebFetch] }\n";
  const server = '"docs": { "command": "mine" },';

  it.each<[string, (text: string) => string]>([
    [".codex/config.toml", (text) => `${text}\n${text}`],
    [".mcp.json", (text) => text.replace(/( *"docs": \{[^]*?\n {4}\})/, "$1,\n$1")],
    [".claude/settings.json", (text) => text.replace(/( *"WebFetch")/, "$1,\n$1")],
    [
      ".claude/settings.json",
      (text) => text.replace(/( *"permissions": \{[^]*?\n {2}\})/, "$1,\n$1"),
    ],
  ])("is drift, and sync repairs it: %s", async (file, double) => {
    const project = await syncedTeamProject({}, config);
    const before = project.read(file);
    project.write({ [file]: double(before) });
    expect(await project.drift()).toMatchObject([{ path: file, change: "untidy" }]);
    await project.ok("sync");
    expect(project.read(file)).toBe(before);
  });

  it("is not removed if one copy is the user's", async () => {
    const project = await syncedTeamProject({}, config);
    project.replace(".mcp.json", '"docs":', `${server} "docs":`);
    expect(codes(await project.json("sync"))).toContain("edited-output");
  });
});

it("entries stand in the same order, whichever was added first", async () => {
  const config = (...names: string[]) => ({
    [CONFIG]: JSON.stringify({
      exporters: ["claude", "codex", "cursor", "opencode"],
      mcp: { servers: names.map((name) => ({ name, command: name })) },
      permissions: { deny: names.map((name) => `Bash(${name})`) },
      hooks: names.includes("a") ? { Stop: "echo" } : undefined,
    }),
  });
  const project = testProject();
  for (const names of [["c"], ["c", "e"], ["b", "c", "d", "e"], ["a", "b", "c", "d", "e", "f"]])
    await project.write(config(...names)).ok("sync");
  const atOnce = await syncedProject(config("a", "b", "c", "d", "e", "f"));
  expect(project.snapshot(/^\.aligntrue/)).toEqual(atOnce.snapshot(/^\.aligntrue/));
});

it.each([
  [".codex/agents/a.toml", /$/, "# Ask Ann first.\n"],
  [".claude/agents/a.md", /description: .*/, "$& # Ask Ann first."],
])("adopt refuses to drop a comment in %s", async (file, place, comment) => {
  const project = await syncedProject({
    [CONFIG]: "exporters: [claude, codex]\n",
    ".aligntrue/agents/a.md": "---\ndescription: Reviews.\n---\nReview.\n",
  });
  project.replace(file, "Review.", "Review.\n\n# Steps\n\nRead.");
  await project.ok("adopt");
  project.replace(file, place, comment);
  expect(codes(await project.json("adopt"))).toContain("not-adoptable");
  expect(project.read(file)).toContain("Ask Ann first.");
});

it("keeps a line that the user added to our block in .git/info/exclude", async () => {
  const exclude = ".git/info/exclude";
  const personal = ".aligntrue/local/rules/mine.md";
  const project = testProject({ [CONFIG]: "exporters: [cursor]\n", [personal]: "Mine.\n" });
  project.commit();
  await project.ok("sync");
  project.replace(exclude, "mine.mdc\n", "mine.mdc\nnotes.txt\n");
  project.remove(personal);
  await project.ok("sync");
  expect(project.read(exclude)).toMatch(/^notes\.txt\n$/m);
  expect(project.read(exclude)).not.toContain("mine");
});
