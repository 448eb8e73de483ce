import { syncedTeamProject } from "#test";

const SHARED = ".aligntrue/rules/shared.md";
const CHECK = "checks: [{ forbid: TODO }]";

it("takes the files that a sparse checkout leaves out for present, and changes none", async () => {
  const project = await syncedTeamProject(
    {
      ".aligntrue/rules/root.md": `---\nglobs: ["**/*.ts"]\n${CHECK}\n---\nFinish it.\n`,
      [SHARED]: "---\nnested_location: apps/api\n---\nUse tabs.\n",
      "apps/api/.aligntrue/rules/own.md": "Log errors.\n",
      "apps/api/AGENTS.md": "By hand.\n",
      "apps/api/main.ts": "// TODO\n",
    },
    "exporters: [codex, cursor]\n",
  );
  project.commit();
  expect((await project.json("check")).code).toBe(1);
  project.remove(".aligntrue/.state");
  project.remove(".aligntrue/.backups");
  project.git("sparse-checkout", "set", "--cone");
  expect(await project.drift()).toEqual([]);
  project.git("sparse-checkout", "add", ".aligntrue");

  const leftOut = [{ code: "outside-checkout", message: expect.stringContaining("in .cursor,") }];
  expect(await project.json("drift")).toMatchObject({ code: 0, diagnostics: leftOut });
  await project.ok("check");
  await project.ok("hook", "run");
  await project.ok("sync");
  expect(project.git("status", "--short").trim()).toBe("");

  project.append(SHARED, "Or spaces.\n");
  expect(await project.json("sync")).toMatchObject({
    code: 1,
    diagnostics: [{ code: "outside-checkout", message: expect.stringContaining("apps/api") }],
  });
  project.git("sparse-checkout", "disable");
  await project.ok("sync");
  expect(project.read("apps/api/AGENTS.md")).toMatch(/^By hand\.[^]*Or spaces/);
});
