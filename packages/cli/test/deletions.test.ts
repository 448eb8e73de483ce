import { testProject } from "#test";

async function synced() {
  const project = testProject({
    ".aligntrue/config.yaml": "exporters: [cursor]\n",
    ".aligntrue/rules/types.md": "---\nglobs: src/**\n---\nNo any.\n",
    ".aligntrue/skills/ship/SKILL.md": "---\nname: ship\ndescription: Ship.\n---\nRun go.sh.\n",
    ".aligntrue/skills/ship/go.sh": "true\n",
    "docs/guide.md": "# Guide\n\nSee [types](../.cursor/rules/types.mdc).\n",
    "docs/other.md": "Our types.mdc, and the rules in vendor/.cursor/rules/types.mdc.\n",
    "release.sh": "sh ./.cursor/skills/ship/go.sh\n",
  });
  await project.ok("sync");
  project.commit();
  return project;
}

it("names each file that a command deletes, and the tracked text that refers to it", async () => {
  const project = await synced();
  project.git("rm", "-rq", ".aligntrue/rules", ".aligntrue/skills");
  const { output } = await project.ok("sync");

  expect(output).toContain("deleted  .cursor/rules/types.mdc\n");
  expect(output).toContain("deleted  .cursor/skills/ship/SKILL.md, with 1 other file\n");
  expect(output.match(/^\S+(?=.*stale-reference)/gm)).toEqual(["docs/guide.md:3", "release.sh:1"]);
});

it("says where a file went, and warns in a dry run too", async () => {
  const project = await synced();
  project.write({ ".aligntrue/config.yaml": "exporters: [claude]\n" });

  expect((await project.json("sync", "--dry-run")).references).toContainEqual({
    file: "docs/guide.md",
    line: 3,
    name: ".cursor/rules/types.mdc",
  });
  expect((await project.ok("sync")).stdout).toContain(
    ".cursor/rules/types.mdc -> .claude/rules/types.md",
  );
});

it.each([
  [["uninstall", "--delete-exports", "--yes"]],
  [["exporters", "disable", "cursor"]],
  [["revert", "--yes"]],
])("holds for %j", async (args) => {
  const { output } = await (await synced()).ok(...args);

  expect(output).toMatch(/(deleted?|moved) +\.cursor\/rules\/types\.mdc/);
  expect(output).toContain("docs/guide.md:3");
});

it("does not take a skill's own AGENTS.md for the one that is deleted", async () => {
  const project = testProject({
    ".aligntrue/config.yaml": "exporters: [codex]\n",
    ".aligntrue/rules/tabs.md": "Use tabs.\n",
    ".aligntrue/skills/ship/SKILL.md": "---\nname: ship\ndescription: Ship.\n---\nSee AGENTS.md.\n",
    ".aligntrue/skills/ship/AGENTS.md": "All steps.\n",
    ".aligntrue/skills/ship/docs/more.md": "See AGENTS.md.\n",
    "docs/guide.md": "See AGENTS.md.\n",
  });
  await project.ok("sync");
  project.commit();

  const { references } = await project.json("uninstall", "--delete-exports", "--yes");

  expect(references).toEqual([{ file: "docs/guide.md", line: 1, name: "AGENTS.md" }]);
});

it("does not warn of the record that a formatter's config lists", async () => {
  const project = testProject({
    ".aligntrue/config.yaml": "exporters: [claude]\n",
    ".aligntrue/skills/ship/SKILL.md": "---\nname: ship\ndescription: Ship.\n---\nRun ship.js.\n",
    ".aligntrue/skills/ship/ship.js": "ship();\n",
    "biome.json": "{}\n",
  });
  await project.ok("sync");
  project.commit();
  expect(project.read("biome.json")).toContain("managed.json");

  const { output } = await project.ok("team", "enable");

  expect(output).toMatch(/deleted +\.aligntrue\/managed\.json/);
  expect(output).not.toContain("stale-reference");
});

it("does not warn of the files that a reverted run had only just made", async () => {
  const project = testProject({
    ".aligntrue/config.yaml": "exporters: [codex]\n",
    ".aligntrue/rules/tabs.md": "Use tabs.\n",
    "docs/agents.md": "Codex reads AGENTS.md.\n",
  });
  project.commit();
  await project.ok("sync");

  const { output } = await project.ok("revert", "--yes");

  expect(output).toMatch(/deleted +AGENTS\.md/);
  expect(output).not.toContain("stale-reference");
});
