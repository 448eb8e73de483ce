import { Readable } from "node:stream";
import type { SimpleGit } from "simple-git";
import { withoutCredentials } from "./address";
import { debug, lazy } from "@aligntrue/core";

/** Git could not do what it was asked. The message is git's own reason, without credentials. */
export class GitFailure extends Error {
  override readonly name = "GitFailure";
}

class OutputTooLong extends Error {}

export interface GitCall {
  readonly cwd: string;
  /** Needed because `safe.bareRepository` may forbid git to discover a bare repository. */
  readonly gitDir?: string;
  /** The name of the repository that `origin` stands for, for the debug log. */
  readonly originName?: string;
  readonly input?: string;
  /** Git is stopped once it has printed more, and the call throws `OutputTooLong`. */
  readonly maxBytes?: number;
  readonly signal?: AbortSignal | undefined;
  /** The user's `core.sshCommand`. */
  readonly sshCommand?: string | undefined;
}

/** Git sets these for its hooks. They would point our calls at the user's own repository. */
const REPOSITORY_VARIABLES = new Set([
  "GIT_ALTERNATE_OBJECT_DIRECTORIES",
  "GIT_COMMON_DIR",
  "GIT_CONFIG",
  "GIT_DEFAULT_HASH",
  "GIT_DEFAULT_REF_FORMAT",
  "GIT_DIR",
  "GIT_GRAFT_FILE",
  "GIT_IMPLICIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_INTERNAL_SUPER_PREFIX",
  "GIT_NAMESPACE",
  "GIT_OBJECT_DIRECTORY",
  "GIT_PREFIX",
  "GIT_QUARANTINE_PATH",
  "GIT_REPLACE_REF_BASE",
  "GIT_SHALLOW_FILE",
  "GIT_WORK_TREE",
]);

const getTimeoutSeconds = (): number => Number(process.env.ALIGNTRUE_GIT_TIMEOUT) || 60;

function buildEnvironment({ gitDir, sshCommand }: GitCall): Record<string, string | undefined> {
  const inherited = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.has(name.toUpperCase())),
  );
  const ssh =
    inherited.GIT_SSH_COMMAND ?? sshCommand ?? (inherited.GIT_SSH === undefined ? "ssh" : "");
  return {
    // The HTTP helper outlives a git that we stop, unless it gives up by itself.
    GIT_HTTP_LOW_SPEED_LIMIT: "1",
    GIT_HTTP_LOW_SPEED_TIME: String(Math.ceil(getTimeoutSeconds()) + 1),
    ...inherited,
    ...(/^\S*\bssh(\.exe)?(\s|$)/.test(ssh) && { GIT_SSH_COMMAND: `${ssh} -o BatchMode=yes` }),
    ...(gitDir !== undefined && { GIT_DIR: gitDir }),
    GIT_TERMINAL_PROMPT: "0",
    GCM_INTERACTIVE: "never",
    GIT_NO_LAZY_FETCH: "1",
    LC_ALL: "C",
  };
}

function describeFailure(error: unknown): string {
  const text = withoutCredentials(error instanceof Error ? error.message : String(error));
  if (text.includes("block timeout")) return `no answer for ${getTimeoutSeconds()} seconds`;
  if (text.includes("spawn git ENOENT")) return "git is not installed";
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const reason =
    lines.find((line) => /^(fatal|error|ssh):|denied|verification failed/i.test(line)) ??
    lines.at(-1);
  return (reason ?? "git failed").replace(/^(fatal|error): |\p{Cc}|\.\s*$/gu, "");
}

const LINGER_MILLISECONDS = 1000;

/** A child of git, such as a shared ssh connection, can hold standard error open after git ends. */
function closeAfter(
  stdout: NodeJS.ReadableStream,
  stderr: NodeJS.ReadableStream,
  signal: AbortSignal,
): void {
  if (!(stderr instanceof Readable)) return;
  stdout.once("end", () => {
    // Nobody reads the last words of a git that we stopped.
    const delay = signal.aborted ? 0 : LINGER_MILLISECONDS;
    // The immediate comes after one more read, however late the timer was.
    const timer = setTimeout(() => setImmediate(() => stderr.destroy()), delay);
    timer.unref();
  });
}

function abortAfter(maxBytes: number, stdout: NodeJS.ReadableStream, stop: AbortController): void {
  let bytes = 0;
  stdout.on("data", (chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > maxBytes) stop.abort(new OutputTooLong());
  });
}

const loadSimpleGit = lazy(() => import("simple-git"));

async function withGit<Result>(
  call: GitCall,
  task: (git: SimpleGit) => Promise<Result>,
): Promise<Result> {
  const { simpleGit } = await loadSimpleGit();
  const env = buildEnvironment(call);
  const pipes: NodeJS.ReadableStream[] = [];
  const tooLong = new AbortController();
  const signal = AbortSignal.any([tooLong.signal, ...(call.signal ? [call.signal] : [])]);
  try {
    const git = simpleGit({
      baseDir: call.cwd,
      input: () => call.input,
      timeout: { block: getTimeoutSeconds() * 1000 },
      // A time limit from the exit would cut the output short whenever this process is busy.
      completion: { onClose: true, onExit: false },
      abort: signal,
      // The environment is the user's own git set-up; no source has a say in it.
      allowEnvironment: Object.keys(env),
      allowConfig: ["*"],
      unsafe: { allowUnsafeConfigEnvCount: true, allowAbbreviatedOptions: true },
      errors: (error, { exitCode, stdErr }) =>
        error ?? (exitCode === 0 ? undefined : Buffer.concat(stdErr)),
    });
    return await task(
      git.env(env).outputHandler((_, stdout, stderr) => {
        pipes.push(stdout, stderr);
        closeAfter(stdout, stderr, signal);
        if (call.maxBytes !== undefined) abortAfter(call.maxBytes, stdout, tooLong);
      }),
    );
  } catch (error) {
    signal.throwIfAborted();
    throw new GitFailure(describeFailure(error));
  } finally {
    // After a failure, an open pipe must not keep this process alive.
    for (const pipe of pipes) if (pipe instanceof Readable) pipe.destroy();
  }
}

/** A URL reaches git only through its config file, which is never logged. */
function logCall(args: readonly string[], { originName }: GitCall): void {
  debug("git", () => {
    const command = withoutCredentials(["git", ...args].join(" "));
    return originName === undefined ? command : `${command} (origin is ${originName})`;
  });
}

export function runGit(args: readonly string[], call: GitCall): Promise<string> {
  logCall(args, call);
  return withGit(call, (git) => git.raw([...args]));
}

/** The objects with these ids, as `git cat-file --batch` prints them. */
export function readObjects(ids: readonly string[], call: GitCall): Promise<Buffer> {
  logCall(["cat-file", "--batch"], call);
  return withGit(
    { ...call, input: `${ids.join("\n")}\n` },
    (git) => git.binaryCatFile(["--batch"]) as Promise<Buffer>,
  );
}

/** Every object of the repository as a batch, unless that is longer than `maxBytes`. */
export async function readAllObjects(maxBytes: number, call: GitCall): Promise<Buffer | undefined> {
  const flags = ["--batch", "--batch-all-objects", "--unordered"];
  logCall(["cat-file", ...flags], call);
  try {
    return (await withGit({ ...call, maxBytes }, (git) => git.binaryCatFile(flags))) as Buffer;
  } catch (error) {
    if (error instanceof OutputTooLong) return undefined;
    throw error;
  }
}
