import fs from "node:fs";
import { Folder, syncedProject } from "#test";
import { openProjectFolder, transact } from "../src";

describe("a step after the commit", () => {
  /** Returns what the step found on the disk, each time that it ran. */
  async function run(options: { dryRun?: boolean; fails?: boolean }) {
    const folder = new Folder({ ".aligntrue/config.yaml": "", "AGENTS.md": "Old.\n" });
    const project = openProjectFolder({ cwd: folder.root }, []);
    const seen: string[] = [];
    const done = transact(project, { command: "test", dryRun: options.dryRun }, () => {
      project.files.afterCommit(() => void seen.push(folder.read("AGENTS.md")));
      project.files.write("AGENTS.md", "New.\n");
      if (options.fails) throw new Error("Refused.");
      return {};
    });
    await (options.fails ? expect(done).rejects.toThrow("Refused.") : done);
    return { seen, onDisk: folder.read("AGENTS.md") };
  }

  it("runs once the project's files have landed", async () => {
    expect(await run({})).toEqual({ seen: ["New.\n"], onDisk: "New.\n" });
  });

  it.each([{ dryRun: true }, { fails: true }])("does not run with %j", async (options) => {
    expect(await run(options)).toEqual({ seen: [], onDisk: "Old.\n" });
  });
});

it("keeps a private file private in its backup, and when it is restored", async () => {
  const server = "mcp: { servers: [{ name: docs, command: npx }] }\n";
  const project = await syncedProject({
    ".aligntrue/config.yaml": `exporters: [claude]\n${server}`,
  });
  const modeOf = (path: string) => fs.statSync(project.path(path)).mode & 0o777;
  fs.chmodSync(project.path(".mcp.json"), 0o600);
  project.replace(".aligntrue/config.yaml", server, "");

  await project.ok("sync");
  expect(project.exists(".mcp.json")).toBe(false);
  const backup = fs.readdirSync(project.path(".aligntrue/.backups")).sort().at(-1) ?? "";
  expect(modeOf(`.aligntrue/.backups/${backup}/files/.mcp.json.bak`)).toBe(0o600);
  await project.ok("revert", "--yes");
  expect(modeOf(".mcp.json")).toBe(0o600);
});
