import { AligntrueError, misuse } from "@aligntrue/core";
import { gitIgnored } from "../files/ignore-patterns";
import type { ProjectFolder } from "../files/project-folder";
import { splitPaths, tryGit } from "../host/run-git";

/** The path from the top of the repository to the project: `""` or `apps/web/`. */
export function repositoryPrefix(root: string): string | undefined {
  return tryGit(root, ["rev-parse", "--show-prefix"]);
}

export function requireRepository(root: string): string {
  const prefix = repositoryPrefix(root);
  if (prefix !== undefined) return prefix;
  throw new AligntrueError(
    misuse(
      "no-repository",
      "This needs git, and a project inside a git repository.",
      "Run git init first.",
    ),
  );
}

/**
 * Those of `paths` that are untracked and ignored. Only git knows of a forced add, or of the user's
 * own ignore list.
 */
export function ignoredByGit(
  { files, level }: Pick<ProjectFolder, "files" | "level">,
  paths: readonly string[],
): Set<string> {
  if (level === "user" || paths.length === 0) return new Set();
  const answer = files.host.gitIgnored(paths.map((path) => `./${path}\0`).join(""));
  if (answer === undefined)
    return new Set(paths.filter(gitIgnored(files)).filter((path) => !files.host.gitTracks(path)));
  return new Set(splitPaths(answer).map((path) => path.slice(2)));
}

/** Starts a process, so call it only where the answer matters. False outside a repository. */
export function isTracked({ files }: Pick<ProjectFolder, "files">, path: string): boolean {
  return files.host.gitTracks(path);
}

/** Git lists a submodule itself, and of any other folder only the files. */
export function isSubmodule({ files }: Pick<ProjectFolder, "files">, folder: string): boolean {
  return splitPaths(files.host.gitFiles(folder)).some((entry) => entry.slice(2) === folder);
}

/** A file as a commit holds it, or with `""` as it is staged. */
export function committedFile(
  { files }: ProjectFolder,
  revision: string,
  path: string,
): Buffer | undefined {
  return files.host.gitBlob(`${revision}:./${path}`);
}

/**
 * By the ref that git sets while it waits for conflicts to be resolved, the commit it brings in.
 */
const INCOMING = {
  MERGE_HEAD: "MERGE_HEAD",
  CHERRY_PICK_HEAD: "CHERRY_PICK_HEAD",
  REBASE_HEAD: "REBASE_HEAD",
  REVERT_HEAD: "REVERT_HEAD^",
};

/** Both sides of the merge, rebase, cherry-pick or revert that is under way, if one is. */
export function listMergingRevisions({ files }: ProjectFolder): string[] {
  const incoming = Object.entries(INCOMING).filter(([head]) => files.host.gitHasHead(head));
  return incoming.length === 0 ? [] : ["HEAD", ...incoming.map(([, revision]) => revision)];
}

/** A file as each side of that merge has it. */
export function readMergingFile(project: ProjectFolder, path: string): (Buffer | undefined)[] {
  return listMergingRevisions(project).map((revision) => committedFile(project, revision, path));
}
