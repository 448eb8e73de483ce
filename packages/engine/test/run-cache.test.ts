import { chmodSync, cpSync, readdirSync, statSync, utimesSync } from "node:fs";
import { Folder, TestProject, syncedTeamProject } from "#test";

// Large enough for a run with nothing to do to be stored in the cache.
const rules = Object.fromEntries(
  Array.from({ length: 100 }, (_, n) => [
    `.aligntrue/rules/r${n}.md`,
    `---\nglobs: a${n}/**\n---\nRule ${n}.\n`,
  ]),
);
const skill = {
  ".aligntrue/skills/s/SKILL.md": "---\nname: s\ndescription: S\n---\nS.\n",
  ".aligntrue/skills/s/run.sh": "true\n",
};

let origin: TestProject;
beforeAll(async () => {
  origin = await syncedTeamProject({ ...rules, ...skill, "app/a.ts": "" }, "exporters: [cursor]\n");
});

async function settled() {
  const project = new TestProject();
  cpSync(origin.root, project.root, { recursive: true });
  const first = [await project.json("sync"), await project.json("drift")];
  const runs = new Folder({}, `${project.env.ALIGNTRUE_CACHE_DIR}/runs`);
  expect(readdirSync(runs.root)).toHaveLength(2);
  return { project, first, runs };
}

const inodes = (folder: Folder) =>
  readdirSync(folder.root).map((name) => statSync(folder.path(name)).ino);

it("repeats the result without compiling while nothing has changed", async () => {
  const { project, first, runs } = await settled();
  const before = inodes(runs);
  expect([await project.json("sync"), await project.json("drift")]).toEqual(first);
  expect(inodes(runs)).toEqual(before);
});

it("does not believe a damaged entry", async () => {
  const { project, first, runs } = await settled();
  for (const name of readdirSync(runs.root)) runs.replace(name, '"mode":"team"', '"mode":"solo"');
  expect([await project.json("sync"), await project.json("drift")]).toEqual(first);
});

function sneak(project: TestProject, file: string) {
  const { atime, mtime } = statSync(project.path(file));
  project.replace(file, "Rule 7.", "Rule 8.");
  utimesSync(project.path(file), atime, mtime);
}

it.each<[string, (project: TestProject) => void]>([
  ["a rule edited to the same size and time", (p) => sneak(p, ".aligntrue/rules/r7.md")],
  ["an output edited to the same size and time", (p) => sneak(p, ".cursor/rules/r7.mdc")],
  ["a new rule in a new folder", (p) => p.write({ ".aligntrue/rules/new/a.md": "New." })],
  ["a new nested .aligntrue", (p) => p.write({ "app/.aligntrue/rules/a.md": "New." })],
  ["a deleted output", (p) => p.remove(".cursor/rules/r7.mdc")],
  [
    "a leftover in another agent's folder",
    (p) => p.write({ ".kiro/steering/r7.md": p.read(".cursor/rules/r7.mdc") }),
  ],
  ["an executable bit", (p) => chmodSync(p.path(".aligntrue/skills/s/run.sh"), 0o755)],
  ["a new Prettier config", (p) => p.write({ ".prettierrc": "{}" })],
])("misses no change: %s", async (_, change) => {
  const { project } = await settled();
  change(project);
  expect(await project.drift()).not.toEqual([]);
  const { code, changes } = await project.json("sync");
  expect(code === 1 || changes.length > 0).toBe(true);
});

it("misses no change of git's state alone", async () => {
  const project = await syncedTeamProject(
    { ...rules, ".aligntrue/rules/a.md": "Be brief.\n" },
    "exporters: [codex, cursor]\n",
  );
  project.commit();
  project.write({ "AGENTS.override.md": "Our own words.\n" });
  expect(await project.drift()).toEqual([]);
  project.commit();
  const warm = await project.drift();
  expect(warm).not.toEqual([]);
  expect(warm).toEqual(await project.clone().drift());
});

it.each([
  [["drift"], { CI: "true" }],
  [["sync"], { CI: "1" }],
  [["drift", "--gates"], {}],
  [["check", "--ci"], {}],
  [["hook", "run"], {}],
])("%s with %j neither reads nor writes it", async (args, variables) => {
  const { project } = await settled();
  project.commit();
  project.env.ALIGNTRUE_DEBUG = "cache";
  expect((await project.ok("drift")).stderr).toContain("run cache");
  Object.assign(project.env, variables);
  expect((await project.ok(...args)).stderr).not.toContain("run cache");
});
