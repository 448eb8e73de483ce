import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { gitRepository, syncedProject, testProject, type TestProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const MANAGED = ".aligntrue/managed.json";
const SETTINGS = ".claude/settings.json";
const RULE = { ".aligntrue/rules/a.md": "Be brief.\n" };
const CLAUDE = "exporters: [claude]\n";
const DENY = `${CLAUDE}permissions: { deny: [WebFetch] }\n`;
const MINE = '{ "permissions": { "deny": ["WebFetch"] } }\n';
const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
const syncWith = (project: TestProject, config: string) =>
  project.write({ [CONFIG]: config }).ok("sync");

describe("the solo record", () => {
  it("exists only while there is something to record", async () => {
    const project = await syncedProject({ [CONFIG]: CLAUDE, ...RULE });
    expect(project.exists(MANAGED)).toBe(false);
    await syncWith(project, DENY);
    const record = project.read(MANAGED);
    await project.write({ ".aligntrue/rules/a.md": "Be kind.\n" }).ok("sync");
    expect(project.read(MANAGED)).toBe(record);
    await syncWith(project, CLAUDE);
    expect(project.exists(MANAGED)).toBe(false);
  });

  async function linked() {
    const upstream = gitRepository({ "rules/up.md": "Advice v1.\n" });
    const project = await syncedProject({ [CONFIG]: CLAUDE, ...RULE });
    project.commit();
    project.git("branch", "older");
    await project.ok("add", "link", upstream.url);
    project.commit();
    upstream.commit({ "rules/up.md": "Advice v2.\n" });
    return project;
  }

  it("keeps a pin through a branch without the source, and in a clone", async () => {
    const project = await linked();
    project.git("switch", "--quiet", "older");
    await project.ok("sync");
    project.git("switch", "--quiet", "main");
    for (const checkout of [project, project.clone()]) {
      expect(await checkout.drift()).toEqual([]);
      expect(await checkout.json("sync")).toMatchObject({ code: 0, changes: [] });
    }
  });

  it("hands its pins to the lockfile, and takes them back", async () => {
    const team = (await linked()).clone();
    await team.ok("team", "enable");
    expect(team.exists(MANAGED)).toBe(false);
    team.commit();
    const solo = team.clone();
    await solo.ok("team", "disable");
    expect([solo.exists(MANAGED), solo.read("CLAUDE.md")]).toEqual([
      true,
      expect.stringContaining("Advice v1."),
    ]);
  });

  it.each(["solo", "team"])("is not taken for 1.0's when a %s clone deletes it", async (mode) => {
    const upstream = gitRepository({
      "rules/guide.md": "Go.\n",
      "AGENTS.md": "For contributors.\n",
    });
    const config = `mode: ${mode}\n${CLAUDE}sources: [{ url: "${upstream.url}" }]\n`;
    const project = await syncedProject({ [CONFIG]: `${config}permissions: { deny: [Bash] }\n` });
    project.commit();
    const clone = project.clone();
    clone.remove(mode === "solo" ? MANAGED : ".aligntrue/lock.json");

    await syncWith(clone, config);

    expect(clone.read("CLAUDE.md")).not.toContain("For contributors.");
    expect(clone.exists(SETTINGS)).toBe(false);
  });

  it("is not replaced by new pins when it cannot be read", async () => {
    const clone = (await linked()).clone().write({ [MANAGED]: "{" });
    expect(await clone.drift()).toContainEqual(
      expect.objectContaining({ path: MANAGED, change: "corrupt" }),
    );
    expect((await clone.json("sync")).diagnostics).toMatchObject([
      { code: "lost-pins", file: MANAGED },
    ]);
  });

  it("still knows the entries of a file that one side of a merge deleted and the other changed", async () => {
    const project = await syncedProject({ [CONFIG]: DENY });
    project.commit();
    project.git("switch", "--quiet", "-c", "other");
    project.replace(SETTINGS, "{", '{\n  "model": "mine",');
    project.commit();
    project.git("switch", "--quiet", "main");
    await syncWith(project, CLAUDE);
    project.commit();
    expect(() => project.git("merge", "other")).toThrow();
    await project.ok("sync");
    expect(JSON.parse(project.read(SETTINGS))).toEqual({ model: "mine" });
  });

  it("replaces the lockfile that a merge leaves after team mode was turned off", async () => {
    const project = await syncedProject({ [CONFIG]: `mode: team\n${DENY}` });
    project.commit();
    project.git("switch", "--quiet", "-c", "other");
    await project.write(RULE).ok("sync");
    project.commit();
    project.git("switch", "--quiet", "main");
    await project.ok("team", "disable");
    project.commit();
    expect(() => project.git("merge", "other")).toThrow();
    await project.ok("sync");
    expect([project.exists(".aligntrue/lock.json"), await project.drift()]).toEqual([false, []]);
  });

  it.each([
    ["generated", 0, (project: TestProject) => project.replace(CONFIG, "v1", "v2").ok("sync")],
    ["edited", 1, (project: TestProject) => project.replace(".mcp.json", "v1", "v2")],
  ])("judges an entry that git merged by line by its two sides: %s", async (_, code, change) => {
    const server = (name: string) =>
      `${CLAUDE}mcp: { servers: [{ name: ${name}, command: npx, args: [v1] }] }\n`;
    const project = await syncedProject({ [CONFIG]: server("old") });
    project.commit();
    project.git("switch", "--quiet", "-c", "other");
    await change(project);
    project.commit();
    project.git("switch", "--quiet", "main");
    await syncWith(project, server("new"));
    project.commit();
    spawnSync("git", ["merge", "--no-commit", "other"], { cwd: project.root, env: process.env });
    expect(project.read(".mcp.json")).toMatch(/"new"[^]*"v2"/);
    expect((await project.write({ [CONFIG]: server("new") }).run("sync")).code).toBe(code);
    expect(project.read(".mcp.json")).toContain(code === 0 ? "v1" : "v2");
  });

  it("still knows a skill's file after its SKILL.md has gone", async () => {
    const skill = { ".aligntrue/skills/s/SKILL.md": "---\nname: s\ndescription: S\n---\nGo.\n" };
    const project = await syncedProject({
      [CONFIG]: CLAUDE,
      ...skill,
      ".aligntrue/skills/s/a.txt": "A",
    });
    for (const path of [".aligntrue/skills", ".claude/skills/s/SKILL.md"]) project.remove(path);
    await project.ok("sync");
    expect(project.exists(".claude")).toBe(false);
  });

  it("knows the file beside a command that is written as a skill", async () => {
    const command = "---\ndescription: Ships.\ndisable-model-invocation: true\n---\nShip.\n";
    const project = await syncedProject({
      [CONFIG]: "exporters: [codex]\n",
      ".aligntrue/commands/ship.md": command,
    });
    expect(project.exists(".agents/skills/ship/agents/openai.yaml")).toBe(true);
    project.remove(".aligntrue/commands");
    await project.ok("sync");
    expect(project.exists(".agents")).toBe(false);
  });

  it("lets a clone's drift say that a release may build an output differently", async () => {
    const project = await syncedProject({ [CONFIG]: DENY, ...RULE });
    project.remove(".aligntrue/.state");
    project.write({ ".aligntrue/rules/a.md": "Be kind.\n" });
    expect((await project.run("drift")).output).toMatch(
      /Either its source .* builds it differently/,
    );
  });

  describe("is missing where version 1.0 spelled a hook and a server differently", () => {
    const config =
      "exporters: [claude, codex]\n" +
      "hooks: [{ event: Stop, command: echo done, env: { LEVEL: a } }]\n" +
      'mcp: { servers: [{ name: docs, command: docs, args: ["${KEY}"], shell: true }] }\n';
    const former = {
      [SETTINGS]: '{"hooks":{"Stop":[{"hooks":[{"type":"command","command":"echo done"}]}]}}\n',
      ".codex/config.toml":
        '[mcp_servers.docs]\ncommand = "sh"\n' +
        `args = [ "-c", 'exec env "docs" "\${KEY}"' ]\nenv_vars = [ "KEY" ]\n`,
    };

    it("and one plain sync replaces both", async () => {
      const project = testProject({ [CONFIG]: config, ".aligntrue/.gitignore": "", ...former });
      project.commit();
      expect((await project.ok("sync")).output).not.toContain("unrecorded-output");
      expect(project.read(SETTINGS).match(/"command":/g)).toHaveLength(1);
      expect(project.read(SETTINGS)).toContain("compiled/hooks");
      expect(project.read(".codex/config.toml")).toContain("compiled/servers");
      expect(await project.drift()).toEqual([]);
    });

    it("but they are the user's in a project that was never synced", async () => {
      const project = testProject({ [CONFIG]: config, ...former });
      expect((await project.run("sync")).output).toContain("foreign-output");
      await project.ok("sync", "--force");
      expect(project.read(SETTINGS)).toContain('"echo done"');
    });
  });

  describe("is missing in a clone whose sources then change", () => {
    const skill = (name: string) => ({
      [`.aligntrue/skills/${name}/SKILL.md`]: `---\nname: ${name}\ndescription: S\n---\nGo.\n`,
      [`.aligntrue/skills/${name}/a.txt`]: "v1",
    });
    const items = "mcp: { servers: [{ name: a, command: v1 }] }\nhooks: { Stop: echo v1 }\n";

    async function changedClone() {
      const project = await syncedProject({ [CONFIG]: DENY + items, ...skill("s"), ...skill("t") });
      project.remove(MANAGED);
      project.commit();
      const clone = project.clone();
      clone.remove(".aligntrue/skills/t");
      return clone.write({
        [CONFIG]: CLAUDE + items.replaceAll("v1", "v2"),
        ".aligntrue/skills/s/a.txt": "v2",
      });
    }
    async function named(project: TestProject, ...command: string[]) {
      const { code, diagnostics } = await project.json(...command);
      const warnings = diagnostics.filter(({ code }) => code === "unrecorded-output");
      return { code, files: warnings.map(({ file }) => file).sort() };
    }

    it("and the last commit shows which outputs are ours, but for permissions", async () => {
      const clone = await changedClone();
      expect(await named(clone, "sync")).toEqual({ code: 0, files: [CONFIG] });
      expect(clone.snapshot(/^\.aligntrue/)).toEqual({
        [SETTINGS]: expect.stringMatching(/^(?=[^]*WebFetch)(?![^]*v1)(?=[^]*echo v2)/),
        ".claude/skills/s/SKILL.md": expect.any(String),
        ".claude/skills/s/a.txt": "v2",
        ".mcp.json": expect.stringContaining("v2"),
      });
      expect(await named(clone, "drift")).toEqual({ code: 0, files: [] });
    });

    it("and what someone edited stays, and is named", async () => {
      const clone = await changedClone();
      clone.write({ ".claude/skills/s/a.txt": "mine", ".claude/skills/t/a.txt": "mine" });
      clone.replace(".mcp.json", "v1", "mine").replace(SETTINGS, "v1", "mine");
      const staying = [CONFIG, SETTINGS, ".claude/skills/t"];
      const refused = { code: 1, files: [...staying, ".claude/skills/s/a.txt"].sort() };
      expect([await named(clone, "drift"), await named(clone, "sync")]).toEqual([refused, refused]);

      expect(await named(clone, "sync", "--force")).toEqual({ code: 0, files: staying });
      expect(clone.read(SETTINGS)).toContain("echo mine");
      expect(clone.read(".claude/skills/t/a.txt")).toBe("mine");
    });
  });

  it.each([
    ["reads a source as 1.0 did, if its items are in the outputs", "guide", true],
    ["reads a source as a pack, if they are not", "other", false],
  ])("is missing, and the first sync %s", async (_, rule, isTaken) => {
    const upstream = gitRepository({
      "rules/guide.md": "Go.\n",
      "AGENTS.md": "For contributors.\n",
    });
    const project = await syncedProject({
      [CONFIG]: CLAUDE,
      [`.aligntrue/rules/${rule}.md`]: "Go.\n",
    });
    project.remove(".aligntrue/rules");
    project.remove(".aligntrue/.state");
    project.commit({ [CONFIG]: `${CLAUDE}sources: [{ url: "${upstream.url}" }]\n` });
    await project.ok("sync");
    expect(project.read("CLAUDE.md").includes("For contributors.")).toBe(isTaken);
    expect(await project.drift()).toEqual([]);
  });

  it("is repaired after a merge, with both sides' entries still ours", async () => {
    const project = await syncedProject({ [CONFIG]: DENY });
    project.commit();
    project.git("switch", "--quiet", "-c", "other");
    await syncWith(project, DENY.replace("WebFetch", "WebSearch"));
    project.commit();
    project.git("switch", "--quiet", "main");
    await syncWith(project, DENY.replace("WebFetch", "Bash"));
    project.commit();
    expect(() => project.git("merge", "other")).toThrow();
    project.remove(".aligntrue/.state");
    project.write({ [CONFIG]: CLAUDE });
    expect(await project.drift()).toContainEqual(
      expect.objectContaining({ path: MANAGED, category: "conflict" }),
    );
    await project.ok("sync");
    expect([project.exists(SETTINGS), project.exists(MANAGED)]).toEqual([false, false]);
  });
});

it("outputs that git restored without the record are stale, and no edit", async () => {
  const version = (name: string) => ({
    [CONFIG]:
      `${CLAUDE}hooks: [{ event: Stop, command: echo ${name} }]\n` +
      `mcp: { servers: [{ name: ${name}, command: serve }] }\n`,
    ".aligntrue/skills/s/SKILL.md": "---\nname: s\ndescription: Helps.\n---\nHelp.\n",
    ".aligntrue/skills/s/notes.md": `${name}\n`,
  });
  const project = await syncedProject(version("old"));
  project.commit();
  await project.write(version("new")).ok("sync");
  const synced = project.snapshot(/^\.aligntrue\//);
  project.git("restore", ".claude", ".mcp.json");

  await project.ok("sync");

  expect(project.snapshot(/^\.aligntrue\//)).toEqual(synced);
});

describe("an entry that the user wrote first stays theirs", () => {
  it("beside a sentence that names this tool", async () => {
    const project = await syncedProject({
      "CLAUDE.md": "We use aligntrue: run it.\n",
      [SETTINGS]: MINE,
      ...RULE,
      [CONFIG]: DENY,
    });
    await syncWith(project, CLAUDE);
    expect(project.read(SETTINGS)).toBe(MINE);
  });

  it.each([CLAUDE, DENY])("in a clone of a synced project with the config %j", async (config) => {
    const project = await syncedProject({ [SETTINGS]: MINE, ...RULE, [CONFIG]: config });
    project.commit();
    const clone = project.clone();
    await syncWith(clone, DENY);
    await syncWith(clone, CLAUDE);
    expect(clone.read(SETTINGS)).toBe(MINE);
  });

  it("when the config was committed before any sync", async () => {
    const project = testProject();
    project.commit({ [SETTINGS]: MINE, [CONFIG]: DENY });
    await project.ok("sync");
    await syncWith(project, CLAUDE);
    expect(project.read(SETTINGS)).toBe(MINE);
  });
});

it("a clone of a solo project from before the record gets one, and owns its entries", async () => {
  const project = await syncedProject({ [CONFIG]: DENY });
  const record = project.read(MANAGED);
  project.remove(MANAGED);
  project.commit();
  const clone = project.clone();
  expect(await clone.drift()).toEqual([]);
  expect(await clone.json("sync")).toMatchObject({
    changes: [{ path: MANAGED, action: "create" }],
    diagnostics: [],
  });
  expect(clone.read(MANAGED)).toBe(record);
  await syncWith(clone, CLAUDE);
  expect(clone.exists(SETTINGS)).toBe(false);
});

describe("a hook that stands in the settings as the config spells it", () => {
  const HOOK = `${CLAUDE}hooks: { Stop: bash x.sh }\n`;
  const hooks = { Stop: [{ hooks: [{ type: "command", command: "bash x.sh" }] }] };
  const files = { [CONFIG]: HOOK, "x.sh": "", [SETTINGS]: JSON.stringify({ hooks }) };

  it("is not doubled when the file is written for another item", async () => {
    const project = await syncedProject(files);
    await syncWith(project, `${HOOK}permissions: { deny: [WebFetch] }\n`);
    expect(JSON.parse(project.read(SETTINGS))).toEqual({ hooks, ...JSON.parse(MINE) });
  });

  it("is corrected and recorded in a clone from before the record", async () => {
    const clone = testProject();
    clone.commit({ ...files, ".aligntrue/.gitignore": ".state/\n" });
    const { changes } = await clone.json("uninstall", "--delete-exports", "--dry-run");
    expect(changes).toContainEqual({ path: SETTINGS, action: "delete" });
    expect(await clone.json("sync")).toMatchObject({ code: 0, diagnostics: [] });
    expect(clone.read(SETTINGS).match(/"command": ?"[^ ]*/g)).toEqual([
      expect.stringContaining("cd"),
    ]);
    await syncWith(clone, CLAUDE);
    expect(clone.exists(SETTINGS)).toBe(false);
  });
});

describe("a file that arrives with a clone cannot name a path that is no agent's", () => {
  const APP = "export {};\n";
  const backup = ".aligntrue/.backups/2030-01-01T00-00-00-000Z/backup.json";
  const deferred = (path: string) => ({
    ".aligntrue/.state/deferred.json": JSON.stringify({
      records: [
        { path, before: sha256(APP), after: null },
        { path: `${path}.new`, before: "", after: "aGkK" },
      ],
    }),
  });
  const record = (path: string, item: string) => ({
    [MANAGED]: JSON.stringify({
      version: "1",
      sources: {},
      items: { [item]: { outputs: { [path]: sha256(APP) } } },
    }),
  });
  const journal = {
    ".aligntrue/.state/pending/journal.json": JSON.stringify({
      identity: "",
      steps: [{ path: "src/app.json", before: sha256(APP), deletes: true }],
    }),
  };
  const manifest = {
    [backup]: JSON.stringify({
      version: 1,
      command: "sync",
      files: [{ path: "src/app.json", was: "absent", left: sha256(APP) }],
    }),
  };

  it.each([
    ["a waiting import", "sync", deferred("src/app.json")],
    ["a waiting import, through a link", "sync", deferred(".claude/commands/app.json")],
    ["a journal", "sync", journal],
    ["a record", "sync", record("src/app.json", "skill:s")],
    ["a record, through a link", "sync", record(".claude/commands/app.json", "agent:s")],
    ["a backup", "revert", manifest],
  ])("%s", async (_, command, files) => {
    const project = await syncedProject({ [CONFIG]: CLAUDE, ...RULE, "src/app.json": APP });
    project.link(".claude/commands", "../src");
    project.commit();
    project.write(files).git("add", "--force", ...Object.keys(files));
    project.commit();
    const clone = project.clone();
    expect((await clone.run(command)).code).toBe(command === "revert" ? 1 : 0);
    expect(clone.snapshot(/^(?!src)/)).toEqual({ "src/app.json": APP });
  });

  it.each([
    [{ ".state": "../src", ".backups": "../src", "lock.json": "../src/state.json" }],
    [{ ".state/running": "../../src", ".state/pending": "../../src" }],
    [{ ".state/state.json": "../../src/state.json", ".gitignore": "../src/state.json" }],
  ])("links in the place of our own files: %j", async (links) => {
    const theirs = { "src/state.json": APP, "src/.gitignore": "dist\n" };
    const project = testProject({ [CONFIG]: `mode: team\n${CLAUDE}`, ...RULE, ...theirs });
    for (const [path, target] of Object.entries(links)) project.link(`.aligntrue/${path}`, target);
    await project.ok("sync", "--dry-run");
    await project.ok("sync");
    expect(project.snapshot(/^(?!src)/)).toEqual(theirs);
    expect(await project.drift()).toEqual([]);
  });

  it("links to folders that hold only our state and backups stay, and both open", async () => {
    const project = testProject({
      [CONFIG]: CLAUDE,
      ...RULE,
      "b/.gitignore": "*\n",
      "s/state.json": "{}",
    });
    project.link(".aligntrue/.backups", "../b");
    project.link(".aligntrue/.state", "../s");
    await project.ok("sync");
    expect(project.read("s/state.json")).toContain("CLAUDE.md");
    expect(Object.keys(project.snapshot(/^(?!b)/))).toContainEqual(
      expect.stringMatching(/backup.json$/),
    );
    await project.ok("revert");
    expect(project.snapshot()).not.toHaveProperty(["CLAUDE.md"]);
  });

  it("a backup, through a link that it restores", async () => {
    const files = [
      { path: ".aligntrue/x", was: "link", link: "../src" },
      { path: ".aligntrue/x/app.json", was: "link", link: "gone" },
    ];
    const project = testProject({
      [CONFIG]: CLAUDE,
      [backup]: JSON.stringify({ version: 1, command: "sync", files }),
      "src/app.json": APP,
    });
    project.commit();
    expect((await project.json("revert")).diagnostics).toMatchObject([{ code: "foreign-path" }]);
    expect(project.read("src/app.json")).toBe(APP);
  });
});

it("an imported rule's old file goes with the rule, in a clone too", async () => {
  const project = testProject({ ".cursorrules": "Use tabs.\n" });
  await project.ok("init", "--yes", "--exporters", "cursor");
  project.commit();
  const clone = project.clone();
  expect(clone.read(".cursorrules")).toContain("Use tabs.");
  clone.remove(".aligntrue/rules");
  expect(await clone.drift()).toMatchObject([{ path: ".cursorrules", change: "leftover" }]);
  await clone.ok("sync");
  expect(clone.exists(".cursorrules")).toBe(false);
});
