// Gives the whole run a home, a cache, a temporary folder and a git identity of its own.
import { spawn } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const GIT_CONFIG = `[user]
name = Test
email = test@example.invalid
[init]
defaultBranch = main
[gc]
auto = 0
[pack]
threads = 1
[maintenance]
auto = false
`;

/**
 * The variables that tests inherit. Any other could bring in the developer's own set-up, such as
 * the real folder of an agent. A short list also makes each process cheaper to start.
 */
const INHERITED = [
  /^(SEED|EVERY_FAULT|UPDATE_GUIDES)$/,
  /^(PATH|LANG|TERM|NO_COLOR|(DY)?LD_LIBRARY_PATH|DEVELOPER_DIR)$/i,
  // Windows needs these.
  /^(PATHEXT|SystemRoot|SystemDrive|windir|ComSpec|ProgramFiles|TEMP|TMP)$/i,
];

const MEMORY_DISK = "/dev/shm";
const NEEDED_BYTES = 2 * 1024 ** 3;

/** The tests write many small files, which is faster in memory. Docker's is small and `noexec`. */
function chooseParentFolder() {
  if (process.platform !== "linux" || process.env.TMPDIR) return tmpdir();
  const mounts = readFileSync("/proc/mounts", "utf8").split("\n");
  const mount = mounts.findLast((line) => line.split(" ")[1] === MEMORY_DISK);
  if (mount === undefined || mount.includes("noexec")) return tmpdir();
  const { bavail, bsize } = statfsSync(MEMORY_DISK);
  return bavail * bsize > NEEDED_BYTES ? MEMORY_DISK : tmpdir();
}

/** Some hundred thousand files take seconds to remove, which nobody needs to wait for. */
function removeFolder(folder) {
  if (process.platform === "win32") rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  else spawn("rm", ["-rf", folder], { detached: true, stdio: "ignore" }).unref();
}

/** Returns a function that removes the sandbox and restores the environment. */
export function enterSandbox() {
  const originalEnv = { ...process.env };
  const root = realpathSync(mkdtempSync(join(chooseParentFolder(), "aligntrue-test-")));
  for (const name of Object.keys(process.env)) {
    if (!INHERITED.some((pattern) => pattern.test(name))) delete process.env[name];
  }
  mkdirSync(join(root, "home"));
  writeFileSync(join(root, "gitconfig"), GIT_CONFIG);
  Object.assign(process.env, {
    TEST_SANDBOX: root,
    TMPDIR: root,
    HOME: join(root, "home"),
    USERPROFILE: join(root, "home"),
    ALIGNTRUE_CACHE_DIR: join(root, "cache"),
    GIT_CONFIG_GLOBAL: join(root, "gitconfig"),
    GIT_CONFIG_NOSYSTEM: "1",
  });
  return () => {
    removeFolder(root);
    // In watch mode, the next run starts in this same process.
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, originalEnv);
  };
}
