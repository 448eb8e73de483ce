import { chmodSync } from "node:fs";
import { testProject, type Files, type TestProject } from "#test";
import { drift, sync } from "../../cli/src/library";

const CONFIG = ".aligntrue/config.yaml";
const SETTINGS = ".claude/settings.json";
const SKILL = {
  ".aligntrue/skills/s/SKILL.md": "---\nname: s\ndescription: Does it\n---\nDo it.\n",
};
const SCRIPT = ".aligntrue/skills/s/run.sh";

const synced = ({ root }: TestProject) => sync({ cwd: root });
const findings = async ({ root }: TestProject) => (await drift({ cwd: root })).findings;

async function committed(files: Files, project = testProject()) {
  if (!project.exists(".git")) project.commit();
  await synced(project.write(files));
  project.commit();
  return project;
}

const version = (name: string): Files => ({
  ...SKILL,
  [SCRIPT]: `echo ${name}\n`,
  [CONFIG]: `exporters: [claude]\nmcp: { servers: [{ name: m, command: ${name} }] }\nhooks: { Stop: ./${name}.sh }\n`,
});

const outputsOf = (project: TestProject) => project.snapshot(/^\.aligntrue/);

describe("in solo mode", () => {
  it("entries and skill files from another branch are stale, not edited", async () => {
    const project = await committed(version("one"));
    project.git("checkout", "--quiet", "-b", "other");
    await committed(version("two"), project);
    project.git("checkout", "--quiet", "main");
    await synced(project.write(version("three")));
    expect(outputsOf(project)).toEqual(outputsOf(await committed(version("three"))));
  });

  it("so are those that a stash took away and brought back", async () => {
    const project = await committed(version("one"));
    await synced(project.write(version("two")));
    project.git("stash");
    await synced(project);
    project.git("stash", "pop");
    await synced(project.write(version("three")));
    expect(outputsOf(project)).toEqual(outputsOf(await committed(version("three"))));
  });

  it("a fresh clone clears what its first change removes, in subfolders too", async () => {
    const nested = {
      ".aligntrue/rules/api.md": "---\nnested_location: api\n---\nUse REST.\n",
      [CONFIG]: `${String(version("one")[CONFIG])}permissions: { allow: [Bash] }\n`.replace(
        "claude",
        "claude, codex",
      ),
    };
    const clone = (await committed({ ...version("one"), ...nested })).clone();
    clone.git("rm", "-r", "--quiet", ".aligntrue/rules", ".aligntrue/skills");
    clone.write({ [CONFIG]: "exporters: [claude, codex]\n" });
    expect((await findings(clone)).map(({ path }) => path)).toEqual(
      expect.arrayContaining([SETTINGS, "api/AGENTS.md"]),
    );
    await synced(clone);
    expect(outputsOf(clone)).toEqual({});
  });

  it("a person's own file or entry may take the place of one that was removed since the commit", async () => {
    const project = await committed(version("one"));
    project.remove(".aligntrue/skills");
    await synced(project.write({ [CONFIG]: "exporters: [claude]\n" }));
    project.write({
      ".mcp.json": '{ "mcpServers": { "m": { "command": "mine" } } }',
      ".claude/skills/s/SKILL.md": "Mine.\n",
    });
    expect((await synced(project)).changes).toEqual([]);
  });

  it("a committed hand edit is still an edit", async () => {
    const project = await committed(version("one"));
    project.commit({ ".claude/skills/s/run.sh": "echo mine\n" });
    await expect(synced(project.clone().write(version("two")))).rejects.toMatchObject({
      diagnostics: [{ file: ".claude/skills/s/run.sh" }],
    });
  });

  it("a rule that a person listed first stays theirs after a commit", async () => {
    const mine = '{ "permissions": { "deny": ["WebFetch"] } }\n';
    const project = await committed({
      [SETTINGS]: mine,
      [CONFIG]: "exporters: [claude]\npermissions: { deny: [WebFetch] }\n",
    });
    await synced(project.write({ [CONFIG]: "exporters: [claude]\n" }));
    await synced(project);
    expect(project.read(SETTINGS)).toBe(mine);
  });
});

describe("a team's lockfile is the same in every checkout", () => {
  const team = (exporters: string): Files => ({
    [CONFIG]: `mode: team\nexporters: [${exporters}]\n`,
    ".aligntrue/rules/a.md": "Use tabs.\n",
  });

  it.each([
    ["claude, codex", { ".gitignore": "CLAUDE.md\n", "CLAUDE.md": "@AGENTS.md\n" }],
    ["codex, zed", { ".gitignore": ".cursorrules\n", ".cursorrules": "Mine.\n" }],
    ["claude", { ...SKILL, ".gitignore": "*.log\n", ".aligntrue/skills/s/debug.log": "x\n" }],
  ])("whatever git ignores there: %s", async (exporters, files) => {
    const project = await committed({ ...team(exporters), ...files });
    expect(await findings(project)).toEqual([]);
    expect(await findings(project.clone())).toEqual([]);
  });

  it("and an ignored file that hides the team's is made up for in that checkout alone", async () => {
    const project = await committed({
      ...team("claude, codex"),
      ".gitignore": "CLAUDE.md\n",
      ".alignignore": "CLAUDE.md\n.claude/\n",
      "CLAUDE.md": "Mine.\n",
    });
    expect(project.read("CLAUDE.local.md")).toContain("Use tabs.");
    expect(await findings(project.clone())).toEqual([]);
  });

  it("or else a warning names the ignored item", async () => {
    const project = testProject({
      ...team("claude"),
      ".gitignore": "build/\n",
      ".aligntrue/rules/build/ci.md": "Cache it.\n",
    });
    expect((await synced(project)).diagnostics).toMatchObject([
      { code: "ignored-item", file: ".aligntrue/rules/build/ci.md" },
    ]);
  });

  it("without an executable bit, and with converted line ends in any encoding", async () => {
    const project = testProject({
      ...team("claude"),
      ...SKILL,
      [SCRIPT]: Buffer.from("caf\xe9\nb\n", "latin1"),
    });
    chmodSync(project.path(SCRIPT), 0o755);
    await committed({}, project);
    project.git("config", "core.fileMode", "false");
    for (const file of [SCRIPT, ".claude/skills/s/run.sh"]) {
      project.write({ [file]: Buffer.from("caf\xe9\r\nb\r\n", "latin1") });
      chmodSync(project.path(file), 0o644);
    }
    expect(await findings(project)).toEqual([]);
  });
});

describe("after a merge of two changes to one item", () => {
  const teamVersion = (name: string): Files => ({
    ...version(name),
    [CONFIG]: `mode: team\n${String(version(name)[CONFIG])}`.replace("claude", "claude, codex"),
  });

  async function merged(theirs: Files = {}) {
    const project = await committed(teamVersion("one"));
    project.git("checkout", "--quiet", "-b", "other");
    await committed(teamVersion("two"), project);
    project.commit(theirs);
    project.git("checkout", "--quiet", "main");
    await committed(teamVersion("three"), project);
    expect(() => project.git("merge", "other")).toThrow();
    return project.write({ [CONFIG]: teamVersion("four")[CONFIG] });
  }

  it("markers in a skill's file stop the sync, and once the sources are resolved it repairs the outputs", async () => {
    const project = await merged();
    await expect(synced(project)).rejects.toMatchObject({
      diagnostics: [{ code: "merge-conflict", file: SCRIPT }],
    });

    project.write(teamVersion("four"));
    expect(await findings(project)).toContainEqual(
      expect.objectContaining({ category: "conflict", path: ".mcp.json" }),
    );
    await synced(project);
    expect(outputsOf(project)).toEqual(outputsOf(await committed(teamVersion("four"))));
  });

  it("a person's entry between the markers is left for them to resolve", async () => {
    const project = await merged({
      ".mcp.json": '{ "mcpServers": { "theirs": { "command": "x" } } }\n',
    });
    await expect(synced(project.write(teamVersion("four")))).rejects.toMatchObject({
      diagnostics: [{ code: "merge-conflict", file: ".mcp.json" }],
    });
  });
});

describe("a scope's folder that was moved with its outputs", () => {
  const config = (scopes: string) => ({
    [CONFIG]: `mode: team\nexporters: [codex]\nscopes: ${scopes}\n`,
  });
  async function moved(files: Files = {}) {
    const project = await committed({
      ...config("[{ path: old, rulesets: [py] }]"),
      ".aligntrue/rules/py.md": "Type it.\n",
      "old/AGENTS.md": "Mine.\n",
    });
    project.git("mv", "old", "new");
    return project.write(files);
  }

  it("is reported, with where it went", async () => {
    const project = await moved();
    expect((await findings(project)).map(({ path }) => path).sort()).toEqual([
      CONFIG,
      "new/AGENTS.md",
      "old/AGENTS.md",
    ]);
    expect((await synced(project)).diagnostics).toMatchObject([
      {
        code: "folder-moved",
        message: expect.stringContaining('"old" seems to have moved to "new"'),
      },
    ]);
  });

  it("keeps them when the scope follows", async () => {
    const project = await moved(config("[{ path: new, rulesets: [py] }]"));
    expect((await synced(project)).diagnostics).toEqual([]);
    expect(project.read("new/AGENTS.md")).toContain("Type it.");
    expect(project.exists("old")).toBe(false);
  });

  it("loses them when the scope is dropped, while a person's text and another project's outputs stay", async () => {
    const project = await moved(config("[]"));
    const output = project.read("new/AGENTS.md");
    project.write({ [`other/${CONFIG}`]: "", "other/api/AGENTS.md": output });
    project.write({ "third/.aligntrue/config.yml": "", "third/AGENTS.md": output });
    expect((await synced(project)).diagnostics).toEqual([]);
    expect(project.read("new/AGENTS.md")).toBe("Mine.\n");
    expect(project.read("other/api/AGENTS.md")).toBe(output);
    expect(project.read("third/AGENTS.md")).toBe(output);
  });
});

it("keeps personal files and local state out of git on a branch from before the project", async () => {
  const project = testProject();
  project.commit({ "README.md": "Hello.\n" });
  project.git("branch", "earlier");
  await committed(
    {
      [CONFIG]: "exporters: [cursor]\n",
      ".aligntrue/config.local.yaml": "exporters: [cline]\n",
      ".aligntrue/local/mine.md": "Mine.\n",
    },
    project,
  );
  project.git("switch", "--quiet", "earlier");
  expect(project.git("status", "--short").trim()).toBe("");
});
