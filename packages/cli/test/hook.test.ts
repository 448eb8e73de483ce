import { spawnSync } from "node:child_process";
import { chmodSync, readlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  builtCli,
  TestProject,
  scratch,
  syncedProject,
  syncedTeamProject,
  testProject,
} from "#test";

const TABS = ".aligntrue/rules/tabs.md";
const HOOK = ".git/hooks/pre-commit";

function commit(project: TestProject, ...args: string[]) {
  const env = { ...process.env, ...project.env };
  const { status, stderr } = spawnSync(
    "git",
    ["commit", "--quiet", "--allow-empty", "--message=Change", ...args],
    {
      cwd: project.path(project.cwd),
      env,
      encoding: "utf8",
    },
  );
  return { passed: status === 0, output: stderr };
}

async function install(project: TestProject) {
  const result = await project.installHook();
  expect(result).toMatchObject({ code: 0 });
  return result;
}

async function hooked(given?: TestProject) {
  const project = given ?? (await syncedTeamProject({ [TABS]: "Use tabs.\n" }));
  project.commit();
  await install(project);
  return project;
}

function executable(project: TestProject, file: string, script: string | Uint8Array) {
  chmodSync(project.write({ [file]: script }).path(file), 0o755);
}

const BLOCKED = { passed: false, output: expect.stringContaining("Run aligntrue sync") };
const SILENT = { passed: true, output: "" };

describe("the pre-commit hook", () => {
  it.each(["team", "solo"])(
    "in %s mode, blocks until the outputs are synced and staged",
    async (mode) => {
      const project = await hooked(
        await syncedProject({ ".aligntrue/config.yaml": `mode: ${mode}\n`, [TABS]: "Use tabs.\n" }),
      );
      project.append(TABS, "Always.\n");
      project.git("add", TABS);
      expect(commit(project)).toEqual(BLOCKED);

      await project.ok("sync");
      expect(commit(project)).toEqual(BLOCKED);
      expect(commit(project, "--all")).toEqual(SILENT);
    },
  );

  it("pays no heed to what is not staged", async () => {
    const project = (await hooked()).write({
      ".aligntrue/rules/new.md": "---\nbroken",
      ".aligntrue/rules/later.md": "Later.\n",
      "a.txt": "a",
    });
    project.git("add", "--intent-to-add", ".aligntrue/rules/later.md");
    project.append(TABS, "Always.\n");
    project.remove(".aligntrue/lock.json");
    project.remove("AGENTS.md");
    project.git("add", "a.txt");
    expect(commit(project)).toEqual(SILENT);
  });

  it("follows the index of commit --all and of a commit by path", async () => {
    const project = await hooked();
    project.append(TABS, "Always.\n");
    expect(commit(project, "--all")).toEqual(BLOCKED);
    await project.ok("sync");
    expect(commit(project, TABS)).toEqual(BLOCKED);
  });

  it("blocks an output that is staged without its new source, or untracked from git", async () => {
    const project = (await hooked()).write({ ".aligntrue/rules/new.md": "New.\n" });
    await project.ok("sync");
    expect(commit(project, "--all")).toEqual(BLOCKED);
    project.commit();
    project.git("rm", "--quiet", "--cached", "AGENTS.md");
    expect(commit(project)).toMatchObject({
      passed: false,
      output: expect.stringContaining("AGENTS.md"),
    });
  });

  it("does not block on outputs that git ignores", async () => {
    const project = await hooked(
      await syncedProject({
        ".aligntrue/config.yaml": "git: { mode: ignore }\n",
        [TABS]: "Use tabs.\n",
      }),
    );
    project.append(TABS, "Always.\n");
    expect(commit(project, "--all")).toEqual(SILENT);
  });

  it("runs the rules' checks on the staged files", async () => {
    const project = await hooked(
      await syncedProject({ [TABS]: "---\nchecks: [{ forbid: TODO }]\n---\nNo TODO.\n" }),
    );
    project.write({ "a.txt": "TODO\n" }).git("add", "a.txt");
    expect(commit(project)).toMatchObject({
      passed: false,
      output: expect.stringContaining("a.txt:1"),
    });
  });

  it("checks a project in a subfolder, in a worktree", async () => {
    const main = testProject({ [`it's é/${TABS}`]: "Use tabs.\n" });
    main.cwd = "it's é";
    await main.ok("sync");
    await hooked(main);
    const worktree = new TestProject({}, scratch());
    main.git("worktree", "add", "--quiet", "--detach", worktree.root);
    worktree.cwd = main.cwd;
    worktree.append(`it's é/${TABS}`, "Always.\n");
    expect(commit(worktree, "--all")).toEqual(BLOCKED);
    await worktree.ok("sync");
    expect(commit(worktree, "--all")).toEqual(SILENT);
  });

  it("without aligntrue, refuses only a commit that concerns it", async () => {
    const project = await hooked();
    project.git("config", "aligntrue.bin", project.path("gone"));
    project.env.PATH = dirname(
      spawnSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).stdout,
    );
    project.write({ "src/app.ts": "export {};\n" }).git("add", "src");
    expect(commit(project)).toEqual(SILENT);
    for (const file of [TABS, ".aligntrue/lock.json"]) {
      project.append(file, "\n");
      expect(commit(project, "--all")).toEqual({
        passed: false,
        output: expect.stringContaining("cannot find aligntrue"),
      });
      project.git("checkout", file);
    }
    project.replace("AGENTS.md", "tabs.", "spaces.");
    expect(commit(project, "--all").passed).toBe(false);
    project.link("node_modules/.bin/aligntrue", builtCli());
    expect(commit(project, "--all").output).toContain("AGENTS.md");
  });
});

describe("hook install and uninstall", () => {
  const drifted = () => {
    const project = testProject({ [TABS]: "Use tabs.\n" });
    project.commit();
    return project;
  };

  it.each([
    ["a script that ends well", "#!/bin/sh\n# caf\xe9\necho theirs >&2\n"],
    ["a script that exits", "#!/usr/bin/env bash\necho theirs >&2\nexit 0"],
    ["another language", '#!/usr/bin/env node\nconsole.error("theirs");\n'],
  ])("keep %s running, and give it back byte for byte", async (_, script) => {
    const project = drifted();
    executable(project, HOOK, Buffer.from(script, "latin1"));
    const hooks = new TestProject({}, project.path(".git/hooks"));
    const before = [hooks.snapshot(), project.read(".git/config")];
    await install(project);
    expect((await install(project)).stdout).toContain("already");
    expect(commit(project)).toEqual(BLOCKED);

    await project.ok("sync");
    project.git("add", "--all");
    expect(commit(project)).toEqual({ passed: true, output: "theirs\n" });
    await project.ok("hook", "uninstall");
    expect([hooks.snapshot(), project.read(".git/config")]).toEqual(before);
  });

  it.each(["install", "uninstall"])(
    "are quoted where %s drops a line of the block",
    async (verb) => {
      const project = testProject({ ".aligntrue/config.yaml": "exporters: [agents]\n" });
      project.git("init", "--quiet");
      await install(project);
      project.replace(HOOK, /^# aligntrue:hook end/m, "make lint\n$&");
      expect((await project.json("hook", verb)).diagnostics).toMatchObject([
        { code: "hook-lines-dropped", message: expect.stringContaining(': "make lint".') },
      ]);
    },
  );

  it("keep the refusal of a linked hook, and leave the link's target alone", async () => {
    const project = await syncedProject({ [TABS]: "Use tabs.\n" });
    executable(project, "scripts/hook", "#!/bin/sh\nfalse\n");
    project.commit();
    project.link(HOOK, "../../scripts/hook");
    await install(project);
    expect([commit(project).passed, project.git("status", "--short")]).toEqual([false, ""]);
    await project.ok("hook", "uninstall");
    expect(readlinkSync(project.path(HOOK))).toBe("../../scripts/hook");
  });

  it("follow core.hooksPath, and write no path of this machine there", async () => {
    const project = drifted();
    project.git("config", "core.hooksPath", ".githooks");
    await install(project);
    expect(project.read(".githooks/pre-commit")).not.toContain(dirname(builtCli()));
    expect(commit(project)).toEqual(BLOCKED);
    await project.ok("hook", "uninstall");
    expect(project.exists(".githooks/pre-commit")).toBe(false);
  });

  it("use husky's script, not its generated folder", async () => {
    const project = drifted().write({ ".husky/pre-commit": "echo theirs\n" });
    executable(project, ".husky/_/pre-commit", "#!/bin/sh\nsh -e .husky/pre-commit\n");
    project.git("config", "core.hooksPath", ".husky/_");
    expect((await install(project)).stdout).toContain(" .husky/pre-commit");
    expect(commit(project)).toEqual(BLOCKED);
    await project.ok("hook", "uninstall");
    expect(project.read(".husky/pre-commit")).toBe("echo theirs\n");
  });

  it.each([
    ["lefthook.yml", "# Ours.\npre-commit:\n  commands:\n    hello:\n      run: echo hello\n"],
    [".config/lefthook.toml", '[pre-push.commands.hello]\nrun = "echo hello"\n'],
  ])("go through %s, as lefthook rewrites git's hook", async (file, config) => {
    const project = drifted().write({ [file]: config });
    expect((await install(project)).stderr).toContain("Run lefthook install");
    expect(project.exists(HOOK)).toBe(false);
    const run = /sh \S+\.sh/.exec(project.read(file))[0];
    executable(project, HOOK, `#!/bin/sh\n# As lefthook does.\n${run}\n`);
    expect(commit(project)).toEqual(BLOCKED);
    expect(await install(project)).toMatchObject({
      stdout: expect.stringContaining("already"),
      stderr: "",
    });
    await project.ok("hook", "uninstall");
    expect([project.read(file), project.exists(".aligntrue/pre-commit.sh")]).toEqual([
      config,
      false,
    ]);
  });

  it("write nothing, in the project or in .git, if one of the project's files cannot be", async () => {
    const project = testProject({ "lefthook.yml": "{}\n", ".aligntrue/pre-commit.sh/mine": "" });
    project.git("init", "--quiet");
    const before = [project.snapshot(), project.read(".git/config")];

    expect((await project.run("hook", "install")).code).not.toBe(0);

    expect([project.snapshot(), project.read(".git/config")]).toEqual(before);
  });

  it("go with uninstall, whose revert brings back lefthook's command with its script", async () => {
    const project = await syncedProject({
      [TABS]: "Use tabs.\n",
      "lefthook.yml": "colors: false\n",
    });
    project.git("init", "--quiet");
    await project.ok("hook", "install");
    const installed = project.snapshot(/^\.aligntrue\/\./);

    const { changes } = await project.json("uninstall");
    expect(changes).toContainEqual({ path: "lefthook.yml", action: "update" });
    expect(project.read("lefthook.yml")).toBe("colors: false\n");

    await project.ok("revert");
    expect(project.snapshot(/^\.aligntrue\/\./)).toEqual(installed);
  });

  it("leave enough for doctor to notice that the check is gone", async () => {
    const project = await hooked();
    expect((await project.ok("doctor")).stdout).not.toContain("gone");
    executable(project, HOOK, "#!/bin/sh\necho another tool\n");
    expect((await project.run("doctor")).stdout).toContain("installed, and is gone");
    await project.ok("hook", "uninstall");
    expect((await project.ok("doctor")).stdout).not.toContain("gone");
  });

  it("refuse a user-wide hooks folder, and a project outside git", async () => {
    const home = testProject();
    const project = drifted();
    project.env.GIT_CONFIG_GLOBAL = home
      .write({ config: `[core]\nhooksPath = ${join(home.root, "hooks")}\n` })
      .path("config");
    expect(await project.json("hook", "install")).toMatchObject({
      code: 2,
      diagnostics: [{ code: "shared-hooks" }],
    });
    expect(home.exists("hooks")).toBe(false);
    expect(await testProject({ [TABS]: "" }).json("hook", "install")).toMatchObject({
      code: 2,
      diagnostics: [{ code: "no-repository" }],
    });
  });
});
