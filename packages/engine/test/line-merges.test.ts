// Git merges by line, and knows nothing of our blocks and entries.
import { syncedProject, type Files, type TestProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const SETTINGS = ".claude/settings.json";

async function mergeWithConflict(project: TestProject, theirs: Files, ours: Files) {
  const base = project.commit();
  for (const [branch, files] of Object.entries({ theirs, ours })) {
    project.git("switch", "--create", branch, base);
    await project.write(files).ok("sync");
    project.commit();
  }
  expect(() => project.git("merge", "theirs")).toThrow();
  return project;
}

describe("a conflict that mixes the lines of two branches' hooks", () => {
  const withHooks = (...hooks: string[]) => ({
    [CONFIG]: `exporters: [claude]\nhooks:\n${hooks.map((hook) => `  - { ${hook} }\n`).join("")}`,
  });
  const OLD = "event: Stop, command: old";

  async function conflicted() {
    const theirs = withHooks("event: PreToolUse, matcher: Bash, command: guard");
    const ours = withHooks("event: Stop, command: new", OLD);
    const project = await mergeWithConflict(await syncedProject(withHooks(OLD)), theirs, ours);
    // Neither side of the markers is a file that was ever written.
    expect(project.read(SETTINGS)).toMatch(/PreToolUse[^]*<<<<<<<[^]*"old"[^]*=======/);
    return project.write(theirs);
  }

  it("is repaired", async () => {
    const project = await conflicted();
    await project.ok("sync");
    expect(JSON.parse(project.read(SETTINGS)).hooks).toEqual({
      PreToolUse: [{ matcher: "Bash", hooks: [{ type: "command", command: "guard" }] }],
    });
    expect(await project.drift()).toEqual([]);
  });

  it("goes with the other outputs in an uninstall", async () => {
    const project = await conflicted();
    await project.ok("uninstall", "--delete-exports", "--yes");
    expect(project.exists(SETTINGS)).toBe(false);
  });

  it("is left to the user once they have typed in the file", async () => {
    const project = await conflicted();
    const before = project.replace(SETTINGS, "{\n", '{\n  "model": "mine",\n').read(SETTINGS);
    expect(await project.json("sync")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "merge-conflict", file: SETTINGS }],
    });
    expect(project.read(SETTINGS)).toBe(before);
  });
});

it.each([
  ["ends below", /<!-- aligntrue:end -->\n/, "<<<<<<< HEAD\n$&Mine.\n=======\n$&>>>>>>> theirs\n"],
  ["starts above", /<!-- aligntrue:begin.*\n/, "<<<<<<< HEAD\nMine.\n=======\n$&>>>>>>> theirs\n"],
])("a conflict that %s the block is no hand edit, even for --force", async (_, marker, hunk) => {
  const project = await syncedProject({
    [CONFIG]: "exporters: [codex]\n",
    ".aligntrue/rules/tabs.md": "Use tabs.\n",
  });
  const before = project.replace("AGENTS.md", marker, hunk).read("AGENTS.md");
  expect(await project.json("sync", "--force")).toMatchObject({
    code: 1,
    diagnostics: [{ code: "merge-conflict", file: "AGENTS.md" }],
  });
  expect(project.read("AGENTS.md")).toBe(before);
});
