import { chmodSync, statSync } from "node:fs";
import { gitRepository, syncedProject, syncedTeamProject, testProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const TABS = ".aligntrue/rules/tabs.md";
const TESTS = ".aligntrue/rules/tests.md";
const MDC = ".cursor/rules/tests.mdc";
const rules = {
  [TABS]: "Use tabs.\n",
  [TESTS]: "---\nglobs: **/*.test.ts\n---\nTest behaviour.\n",
};
const LOCAL = /^\.aligntrue\/\.(state|backups)/;

describe("sync", () => {
  it("writes each agent's files, and then has nothing to do, from any folder", async () => {
    const project = await syncedTeamProject({ ...rules, "src/deep/a.ts": "" });
    expect(project.read("AGENTS.md")).toContain("Use tabs.");
    expect(project.read(MDC)).toMatch(
      /^---\n[^]*globs: \*\*\/\*\.test\.ts\n[^]*---\n<!-- aligntrue:generated .*\nTest behaviour\.\n$/,
    );

    const before = project.snapshot();
    project.cwd = "src/deep";
    expect(await project.json("sync")).toMatchObject({ ok: true, changes: [], items: { rule: 2 } });
    expect(project.snapshot()).toEqual(before);
  });

  it("writes nothing in a dry run, and diff shows the change", async () => {
    const project = await syncedTeamProject(rules);
    project.replace(TESTS, "behaviour", "outcomes");
    const before = project.snapshot();

    expect((await project.json("sync", "--dry-run")).changes).toContainEqual({
      path: MDC,
      action: "update",
    });
    expect((await project.ok("diff")).stdout).toMatch(
      /^-Test behaviour\.\n.*\n\+Test outcomes\.$/m,
    );
    expect((await project.json("status")).pending).toContainEqual({ path: MDC, action: "update" });
    expect(await project.run("sync", "--frozen")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(TESTS),
    });
    expect(project.snapshot()).toEqual(before);
  });

  it("removes its own leftovers and restores a deleted output", async () => {
    const project = await syncedTeamProject({ ...rules, ".cursor/rules/mine.mdc": "Mine." });
    project.remove(TESTS);
    project.remove("AGENTS.md");
    await project.ok("sync");
    expect(
      [MDC, ".claude", "AGENTS.md", ".cursor/rules/mine.mdc"].map((file) => project.exists(file)),
    ).toEqual([false, false, true, true]);
  });

  it("reports all bad input together and changes nothing", async () => {
    const project = await syncedTeamProject(rules);
    project.write({
      [TABS]: "---\ntitle: A\nseverity: loud\n---\n",
      [TESTS]: "---\nglobs: [open\n---\n",
      ".aligntrue/rules/new.md": "New.",
    });
    const before = project.snapshot();
    const { code, stdout, stderr } = await project.run("sync");
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(/tabs\.md:3 {2}error .*Use one of.*\n.*tests\.md:2 {2}error /);
    expect(project.snapshot()).toEqual(before);
  });

  it("keeps an output's permissions", async () => {
    const project = await syncedTeamProject(rules);
    chmodSync(project.path("AGENTS.md"), 0o600);
    project.append(TABS, "Always.\n");
    await project.ok("sync");
    expect(statSync(project.path("AGENTS.md")).mode & 0o777).toBe(0o600);
  });

  it("removes nothing while a source's submodule is not checked out", async () => {
    const standards = gitRepository({ "rules/tabs.md": "Use tabs.\n" });
    const project = testProject({
      ".aligntrue/config.yaml": "exporters: [claude]\nsources: [{ path: standards }]\n",
    });
    project.commit();
    project.git("-c", "protocol.file.allow=always", "submodule", "add", standards.url, "standards");
    await project.ok("sync");
    project.commit();
    const clone = project.clone();

    expect(await clone.json("sync")).toMatchObject({
      code: 3,
      diagnostics: [{ code: "path-not-found", hint: "Run git submodule update --init." }],
    });
    expect(clone.read("CLAUDE.md")).toContain("Use tabs.");
  });

  it("notes each server and deny that .alignignore keeps from an agent", async () => {
    const project = await syncedProject({
      ".aligntrue/config.yaml":
        "exporters: [claude]\npermissions: { deny: [WebFetch] }\n" +
        "mcp: { servers: [{ name: docs, command: serve }] }\n",
      ".alignignore": ".mcp.json\n.claude/\n",
    });

    const { notes } = await project.json("status");

    expect(notes.filter(({ message }) => message.includes(".alignignore"))).toMatchObject([
      { agent: "claude", item: "permission:project" },
      { agent: "claude", item: "mcp:docs" },
    ]);
  });

  it("never writes a path in .alignignore", async () => {
    const project = await syncedTeamProject({
      ...rules,
      ".alignignore": "CLAUDE.md\n",
      "CLAUDE.md": "Mine.\n",
    });
    expect(project.read("CLAUDE.md")).toBe("Mine.\n");
    expect(await project.drift()).toEqual([]);
  });
});

describe("people's text", () => {
  it.each([
    ["plain", "# Notes\n\nMine.\n"],
    ["without a final newline", "Mine."],
    ["with CRLF and a BOM", "\uFEFF# Notes\r\nMine.\r\n"],
    ["in Windows-1252", Buffer.from("Caf\xe9 \x93x\x94\n", "latin1")],
    ["quoting our markers", "```\n<!-- aligntrue:begin -->\n...\n<!-- aligntrue:end -->\n```\n"],
  ])(
    "a hand-written AGENTS.md, %s, gains a block and loses it again byte for byte",
    async (_, text) => {
      const project = testProject({
        [CONFIG]: "exporters: [agents]\n",
        "AGENTS.md": text,
        [TABS]: "Use tabs.",
      });
      const original = project.snapshot()["AGENTS.md"];
      await project.ok("sync");
      expect(project.snapshot()["AGENTS.md"].startsWith(original)).toBe(true);
      expect(project.read("AGENTS.md")).toContain("Use tabs.");

      project.remove(TABS);
      await project.ok("sync");
      expect(project.snapshot()["AGENTS.md"]).toBe(original);
    },
  );

  it.each([
    ["a file", MDC, "Test behaviour.", "Test my way."],
    ["a file's header", MDC, "**/*.test.ts", "**/*.spec.ts"],
    ["a section", "AGENTS.md", "Use tabs.", "Use spaces."],
    ["a block, above its sections", "AGENTS.md", /block\) -->\n/, "$&Stray words.\n"],
  ])("an edit in %s stops the sync, and --force backs it up", async (_, file, from, to) => {
    const project = await syncedTeamProject(rules);
    const generated = project.read(file);
    project.replace(file, from, to);
    const edited = project.read(file);
    project.write({ ".aligntrue/rules/new.md": "New.\n" });
    const before = project.snapshot();

    expect(await project.json("sync")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "edited-output", file, hint: expect.stringContaining("--force") }],
    });
    expect(project.snapshot()).toEqual(before);

    project.remove(".aligntrue/rules/new.md");
    await project.ok("sync", "--force");
    expect(project.read(file)).toBe(generated);
    await project.ok("revert");
    expect(project.read(file)).toBe(edited);
  });

  it("does not replace a person's file of the same name, or delete an edited leftover", async () => {
    const project = testProject({ ...rules, [CONFIG]: "exporters: [cursor]\n", [MDC]: "Mine.\n" });
    expect(await project.json("sync")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "foreign-output", file: MDC }],
    });

    await project.ok("sync", "--force");
    project.append(MDC, "Mine again.\n");
    project.remove(TESTS);
    expect(await project.json("sync")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "edited-output", file: MDC }],
    });
  });

  it("leaves a changed copy of an output alone, even when forced", async () => {
    const project = await syncedTeamProject(rules);
    const copy = `${project.read(MDC)}My own.\n`;
    project.write({ ".cursor/rules/mine.mdc": copy });
    expect((await project.json("sync", "--force")).diagnostics).toMatchObject([
      { code: "copied-output" },
    ]);
    expect(project.read(".cursor/rules/mine.mdc")).toBe(copy);
  });

  it("does not hide a hand-written file from git along with the outputs", async () => {
    const project = await syncedTeamProject(
      { ...rules, "AGENTS.md": "Mine.\n" },
      "exporters: [cursor, codex]\ngit: { mode: ignore }\n",
    );
    expect(
      project
        .read(".gitignore")
        .split("\n")
        .filter((line) => line.startsWith("/")),
    ).toEqual([`/${MDC}`]);
  });

  it("refuses a block that has lost its end", async () => {
    const project = await syncedTeamProject(rules);
    project.replace("AGENTS.md", "<!-- aligntrue:end -->", "My notes.");
    expect(await project.json("sync", "--force")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "broken-block", file: "AGENTS.md", line: 1 }],
    });
  });

  it("keeps a rule that holds our markers inside its section", async () => {
    const body =
      "<!-- aligntrue:end -->\n<!-- aligntrue:begin -->\n<!-- aligntrue:rule tabs 12345678 -->\n# aligntrue:end\n<!-- aligntrue:generated rule x 12345678 -->\n---\n-->";
    const project = await syncedTeamProject({
      ".aligntrue/rules/a --> b.md": `Quote:\n${body}\n`,
      ...rules,
      [TESTS]: `${rules[TESTS]}${body}\n`,
    });
    expect((await project.json("sync")).changes).toEqual([]);
    expect(await project.drift()).toEqual([]);
    project.remove(".aligntrue/rules");
    await project.ok("sync");
    expect(Object.keys(project.snapshot(/^\.aligntrue/))).toEqual([]);
  });
});

describe("stale output is not an edit", () => {
  it("in a solo clone with no state", async () => {
    const origin = await syncedProject({ ...rules, [CONFIG]: "exporters: [cursor, codex]\n" });
    origin.commit();
    const clone = origin.clone();
    clone.append(TABS, "Always.\n");
    clone.remove(TESTS);
    await clone.ok("sync");
    expect(clone.read("AGENTS.md")).toContain("Always.");
    expect(clone.exists(MDC)).toBe(false);
  });

  it("for a settings entry, after pulling a lockfile without its outputs", async () => {
    const origin = await syncedTeamProject(
      {},
      "exporters: [claude]\nmcp: { servers: [{ name: m, command: old }] }\n",
    );
    origin.commit();
    const clone = origin.clone();
    await clone.ok("sync");
    origin.replace(CONFIG, "old", "new");
    await origin.ok("sync");
    origin.git("commit", "--message=Sources only", ".aligntrue");

    clone.git("pull");
    await clone.ok("sync");
    expect(clone.read(".mcp.json")).toBe(origin.read(".mcp.json"));
  });

  it("after a branch switch with ignored outputs", async () => {
    const project = await syncedTeamProject(
      { ...rules, ".gitignore": "dist\n" },
      "exporters: [cursor]\ngit: { mode: ignore }\n",
    );
    expect(project.read(".gitignore")).toMatch(
      /^dist\n\n# aligntrue:begin.*\n\/\.cursor\/rules\/tabs\.mdc\n\/\.cursor\/rules\/tests\.mdc\n# aligntrue:end\n$/,
    );
    project.commit();
    project.git("switch", "--create", "other");
    project.replace(TESTS, "behaviour", "outcomes");
    await project.write({ ".aligntrue/rules/extra.md": "Extra.\n" }).ok("sync");
    project.commit();

    project.git("switch", "main");
    await project.ok("sync");
    expect(project.read(MDC)).toContain("behaviour");
    expect(project.exists(".cursor/rules/extra.mdc")).toBe(false);
    expect(project.git("status", "--short")).toBe("");
    expect(await project.clone().drift()).toEqual([]);
  });
});

describe("merging branches", () => {
  it("repairs a conflicted lockfile, block and file, and keeps the pins", async () => {
    const upstream = gitRepository({ "shared.md": "Version one.\n" });
    const long = "One.\n\nTwo.\n\nThree.\n\nFour.\n";
    const project = await syncedTeamProject(
      { [TABS]: long, [TESTS]: rules[TESTS] + long, "AGENTS.md": "Mine.\n" },
      `exporters: [cursor, codex]\nsources:\n  - url: ${upstream.url}\n`,
    );
    project.commit();
    const change = async (from: string, to: string) => {
      for (const file of [TABS, TESTS]) project.replace(file, from, to);
      await project.ok("sync");
      project.commit();
    };
    project.git("switch", "--create", "other");
    await change("One.", "First.");
    project.git("switch", "main");
    await change("Four.", "Last.");
    upstream.commit({ "shared.md": "Version two.\n" });
    expect(() => project.git("merge", "other")).toThrow();
    project.remove(".aligntrue/.state");

    expect((await project.drift()).map(({ category, path }) => `${category} ${path}`)).toEqual(
      expect.arrayContaining([
        "conflict .aligntrue/lock.json",
        "conflict AGENTS.md",
        `conflict ${MDC}`,
      ]),
    );
    await project.ok("sync");
    expect(project.read("AGENTS.md")).toMatch(/^Mine\.\n[^]*Version one[^]*First[^]*Last/);
    expect(await project.drift()).toEqual([]);
  });

  it("will not move a pin to rebuild a corrupt lockfile", async () => {
    const upstream = gitRepository({ "shared.md": "Version one.\n" });
    const project = await syncedTeamProject({}, `sources:\n  - url: ${upstream.url}\n`);
    upstream.commit({ "shared.md": "Version two.\n" });
    await project.write({ ".aligntrue/lock.json": "{ oops" }).ok("sync");
    expect(project.read("AGENTS.md")).toContain("Version one.");

    project.write({ ".aligntrue/lock.json": "{ oops" }).remove(".aligntrue/.state");
    expect(await project.json("sync")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "lost-pins" }],
    });
  });
});

describe("team mode", () => {
  it("keeps the config's comments and the pins when it is switched", async () => {
    const upstream = gitRepository({ "shared.md": "Version one.\n" });
    const config = `# Ours\nexporters: [agents]   # for now\nsources:\n- url: ${upstream.url}\n`;
    const project = await syncedProject({ [CONFIG]: config });
    upstream.commit({ "shared.md": "Version two.\n" });

    await project.ok("team", "enable");
    expect(project.read(CONFIG)).toBe(`${config}mode: team\n`);
    expect(await project.json("team", "status")).toMatchObject({
      mode: "team",
      lockfile: { status: "valid", items: 1, sources: 1 },
    });
    project.remove(".aligntrue/.state");
    await project.ok("team", "disable");
    await project.ok("sync");
    expect(project.exists(".aligntrue/lock.json")).toBe(false);
    expect(project.read("AGENTS.md")).toContain("Version one.");
  });

  it("gives two teammates with different personal layers the same tracked bytes", async () => {
    const origin = await syncedTeamProject(rules);
    origin.commit();
    const mine = origin.clone();
    const personalSource = gitRepository({ "habit.md": "SECRET source.\n" });
    mine.write({
      ".aligntrue/local/rules/me.md": "SECRET habit.\n",
      ".aligntrue/config.local.yaml": `exporters: [kiro]\nsources:\n  - url: ${personalSource.url}\n`,
    });
    await mine.ok("sync");
    const outputs = Object.entries(mine.snapshot(/^\.aligntrue/));
    expect(outputs.filter(([, text]) => text.includes("SECRET")).length).toBeGreaterThan(1);
    expect(mine.git("status", "--short")).toBe("");
    expect(await mine.drift()).toEqual([]);

    mine.remove(".aligntrue/local");
    mine.remove(".aligntrue/config.local.yaml");
    await mine.ok("sync");
    expect(mine.snapshot(LOCAL)).toEqual(origin.snapshot(LOCAL));
  });
});

describe("--global", () => {
  it("writes the user-level files from ~/.aligntrue, and no project takes that for its own", async () => {
    const home = testProject({
      [CONFIG]: "exporters: [claude, codex]\n",
      [TABS]: "Use tabs.\n",
      "code/notes.txt": "",
    });
    home.env.HOME = home.root;
    home.cwd = "code";
    expect(await home.json("sync")).toMatchObject({
      code: 2,
      diagnostics: [{ code: "no-project" }],
    });
    await home.ok("sync", "--global");
    expect(home.read(".claude/CLAUDE.md")).toContain("Use tabs.");
    expect(home.read(".codex/AGENTS.md")).toContain("Use tabs.");
    expect(home.exists("AGENTS.md")).toBe(false);
  });
});

describe("backups", () => {
  it("reverts a run, but not over a later change unless asked", async () => {
    const project = testProject({ ...rules, "AGENTS.md": "Mine.\n" });
    const before = project.snapshot();
    await project.ok("sync");
    project.append("AGENTS.md", "Later.\n");
    expect(await project.json("revert")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "changed-since-backup", file: "AGENTS.md" }],
    });
    await project.ok("backup", "restore", (await project.json("backup", "list")).backups[0].id);
    expect(project.snapshot(LOCAL)).toEqual(before);
    await project.ok("revert", "AGENTS.md");
    expect(project.read("AGENTS.md")).toContain("Later.");
  });

  it("reverts a run that turned a file into a folder, and that revert too", async () => {
    const project = testProject({ ".clinerules": "---\npaths: [src/**]\n---\nMine.\n" });
    await project.ok("init", "--yes", "--exporters", "cline");
    project.write({ ".aligntrue/rules/clinerules.md": "---\nglobs: [src/**]\n---\nMine.\n" });
    const before = project.snapshot(LOCAL);
    await project.ok("sync");
    const imported = project.snapshot(LOCAL);
    expect(Object.keys(imported)).toContainEqual(expect.stringMatching(/^\.clinerules\//));
    await project.ok("revert");
    expect(project.snapshot(LOCAL)).toEqual(before);
    await project.ok("revert");
    expect(project.snapshot(LOCAL)).toEqual(imported);
  });

  it("lets only routine backups expire by themselves", async () => {
    const backup = (routine: boolean) =>
      JSON.stringify({ version: 1, command: "sync", routine, files: [] });
    const project = await syncedProject({
      ...rules,
      [CONFIG]: "backup: { minimum_keep: 0 }\n",
      ".aligntrue/.backups/2020-01-01T00-00-00-000Z/backup.json": backup(true),
      ".aligntrue/.backups/2020-01-02T00-00-00-000Z/backup.json": backup(false),
    });
    expect((await project.json("backup", "cleanup")).removed).toEqual(["2020-01-02T00-00-00-000Z"]);
    expect((await project.json("backup", "list")).backups).toHaveLength(1);
  });

  it("restores a snapshot of .aligntrue", async () => {
    const project = await syncedProject(rules);
    const { id } = await project.json("backup", "create");
    project.remove(TABS);
    await project.ok("backup", "restore", "--timestamp", id);
    expect(project.read(TABS)).toBe(rules[TABS]);
  });
});
