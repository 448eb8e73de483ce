import { Folder, gitRepository } from "#test";
import { readAllObjects, runGit } from "../src/git/run";

/** Runs a shell script as a git alias, so that it has git's own streams. */
const runScript = (script: string) => {
  const repository = gitRepository({});
  repository.git("config", "alias.script", `!${script}`);
  return runGit(["script"], { cwd: repository.root });
};

it("returns output that arrives long after git has ended", async () => {
  expect(await runScript("echo early; (sleep 2; echo late) &")).toBe("early\nlate\n");
});

it("does not wait for a child that holds only standard error", async () => {
  const folder = new Folder({ waiting: "" });
  const wait = `while [ -e "${folder.path("waiting")}" ]; do sleep 1; done`;
  try {
    expect(await runScript(`echo done; (${wait}) >/dev/null &`)).toBe("done\n");
  } finally {
    folder.remove("waiting");
  }
});

it("reads a whole repository, unless it holds more than the limit", async () => {
  const { root } = gitRepository({ "a.md": "x".repeat(200_000) });
  expect((await readAllObjects(201_000, { cwd: root }))?.includes(" blob 200000\n")).toBe(true);
  expect(await readAllObjects(1000, { cwd: root })).toBeUndefined();
});
