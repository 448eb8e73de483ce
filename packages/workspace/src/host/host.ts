import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { lazy, memoized } from "@aligntrue/core";
import { anyNamePattern } from "./any-name";
import { Disk, type EntryKind } from "./disk";
import { findRepository } from "./find-repository";
import { spawnGit, splitPaths } from "./run-git";

/**
 * Everything that a compile may ask of the outside. Each question takes one string, so that the run
 * cache can record it and ask it again. ESLint keeps the pipeline from any other way out.
 */
export interface Questions {
  list(folder: string): ReadonlyMap<string, EntryKind>;
  read(path: string): Buffer | undefined;
  has(path: string): boolean;
  isExecutable(path: string): boolean;
  linkTarget(path: string): string | undefined;
  gitTracks(path: string): boolean;
  /** Takes and returns paths that end in NUL. `undefined` outside a repository. */
  gitIgnored(paths: string): string | undefined;
  /** The output of `git ls-files -z -t`, with untracked files. `undefined` outside a repository. */
  gitFiles(pathspec: string): string | undefined;
  /**
   * The output of `git ls-files -z -t` for the paths with one of these names, which slashes divide.
   * It has untracked and ignored files too, and every untracked folder in place of its content.
   * `undefined` where git has no index.
   */
  gitNamed(names: string): string | undefined;
  /** The output of `git log --raw -z` for the latest commits to pathspecs, which spaces divide. */
  gitChanges(pathspecs: string): string | undefined;
  /** `name` is `<revision>:<path>`, or a blob's id. */
  gitBlob(name: string): Buffer | undefined;
  /** The path from the top of the repository to a folder. `undefined` outside a repository. */
  gitPrefix(folder: string): string | undefined;
  /** Whether a ref such as MERGE_HEAD is set. It starts no process. */
  gitHasHead(name: string): boolean;
  /** An environment variable. */
  variable(name: string): string | undefined;
}

export interface Host extends Questions {
  /** On a disk that ignores case, the spelling that the folder's listing has for `name`. */
  nameOnDisk(folder: string, name: string): string;
}

/** Whether the checkout is one whose disk has no executable bit that git trusts, as on Windows. */
export function ignoresModes(root: string): boolean {
  try {
    const { commonDir } = findRepository(root) ?? {};
    return (
      commonDir !== undefined &&
      /^\s*filemode\s*=\s*false/im.test(readFileSync(join(commonDir, "config"), "utf8"))
    );
  } catch {
    return false;
  }
}

/** A Windows drive in WSL, or a memory stick, calls every file executable. */
function callsAllExecutable(root: string): boolean {
  const { commonDir = "" } = findRepository(root) ?? {};
  return ignoresModes(root) && (statSync(join(commonDir, "HEAD")).mode & 0o100) !== 0;
}

const LIST_FLAGS = ["-z", "-t", "--cached", "--deleted", "--others", "--exclude-standard"];

const CHANGE_FLAGS = [
  "-200",
  "-z",
  "--format=",
  "--raw",
  "--root",
  "--relative",
  "--no-abbrev",
  "--no-renames",
  "--no-follow",
  "--no-show-signature",
];

type GitAnswer = Partial<ReturnType<typeof spawnGit>>;

/** This machine's disk, git and environment. */
export class LocalHost extends Disk implements Host {
  private readonly answers = new Map<string, GitAnswer>();

  private readonly modes = lazy(() => {
    const entries = ignoresModes(this.root)
      ? splitPaths(this.readGit("ls-files", "-z", "--stage"))
      : [];
    return new Map(
      entries.map((entry) => [entry.slice(entry.indexOf("\t") + 1), entry.startsWith("100755")]),
    );
  });

  private readonly hasGitFile = memoized((name: string): boolean => {
    const { gitDir } = findRepository(this.root) ?? {};
    return gitDir !== undefined && existsSync(join(gitDir, name));
  });

  private readonly isAllExecutable = lazy(() => callsAllExecutable(this.root));

  /**
   * Where the disk has no executable bit that git trusts, a tracked file is executable if git says
   * so. That keeps the lockfile the same on every system.
   */
  override isExecutable(path: string): boolean {
    return this.modes().get(path) ?? (super.isExecutable(path) && !this.isAllExecutable());
  }

  /**
   * Git gets each question once, as a command that compiles several times asks the same ones.
   * Outside a repository, none is worth starting it.
   */
  private askGit(args: readonly string[], input?: string): GitAnswer {
    const question = [...args, input].join("\0");
    const answer =
      this.answers.get(question) ?? (this.isInRepository() ? spawnGit(this.root, args, input) : {});
    this.answers.set(question, answer);
    return answer;
  }

  private isInRepository(): boolean {
    return findRepository(this.root) !== undefined || process.env.GIT_WORK_TREE !== undefined;
  }

  private readGit(...args: string[]): string | undefined {
    return this.askGit(args).output?.toString().replace(/\n$/, "");
  }

  gitTracks(path: string): boolean {
    return (
      this.readGit("--literal-pathspecs", "ls-files", "--error-unmatch", "--", path) !== undefined
    );
  }

  gitIgnored(paths: string): string | undefined {
    const { output, status } = this.askGit(["check-ignore", "-z", "--stdin"], paths);
    return status === 1 ? "" : output?.toString();
  }

  gitFiles(pathspec: string): string | undefined {
    return this.readGit("ls-files", ...LIST_FLAGS, "--exclude=node_modules", "--", pathspec);
  }

  gitNamed(names: string): string | undefined {
    if (!this.gitHasHead("index")) return undefined;
    const output = this.readGit("ls-files", "-z", "-t", "-c", "-o", "--directory");
    if (output === undefined) return undefined;
    // Other files are left out, so that a new one does not void the run cache.
    const named = anyNamePattern(names.split("/"));
    const kept = splitPaths(output).filter(
      (entry) => entry.endsWith("/") || named.test(entry.slice(2)),
    );
    return [...kept, ""].join("\0");
  }

  gitChanges(pathspecs: string): string | undefined {
    return this.readGit("log", ...CHANGE_FLAGS, "--", ...pathspecs.split(" "));
  }

  gitBlob(name: string): Buffer | undefined {
    return this.askGit(["cat-file", "--end-of-options", "blob", name]).output;
  }

  gitPrefix(folder: string): string | undefined {
    return this.readGit("-C", join(this.root, folder), "rev-parse", "--show-prefix");
  }

  gitHasHead(name: string): boolean {
    return this.hasGitFile(name);
  }

  variable(name: string): string | undefined {
    return process.env[name];
  }
}
