import { AligntrueError, childPath, isWithin, parentPath } from "@aligntrue/core";
import { ownFolders } from "../files/own-folders";
import type { ProjectFolder } from "../files/project-folder";
import { anyNamePattern } from "../host/any-name";
import type { EntryKind } from "../host/disk";
import { splitPaths } from "../host/run-git";

/** The files that have one of some names, or lie in a folder that has. */
export interface NamedFiles {
  readonly tracked: ReadonlySet<string>;
  /** The tracked ones that git may keep off the disk, as a sparse checkout does. */
  readonly leftOut: readonly string[];
  /** Ignored ones too, unless a folder above the name is ignored. */
  readonly untracked: readonly string[];
  /** Whether a file is neither in such an ignored folder, nor in another project or repository. */
  readonly isOwn: (path: string) => boolean;
}

/** A folder that we may not read, such as a container's volume, holds nothing for us. */
function listIfOwn(
  { files }: ProjectFolder,
  folder: string,
  isOwn: (folder: string) => boolean,
): ReadonlyMap<string, EntryKind> {
  try {
    return isOwn(folder) ? files.host.list(folder) : new Map();
  } catch (error) {
    if (error instanceof AligntrueError) return new Map();
    throw error;
  }
}

/**
 * Searches the project for `names`, without entering the folders `skipped`. One git process covers
 * the folders that hold tracked files, and the others are walked.
 */
export function findNamedFiles(
  project: ProjectFolder,
  names: readonly string[],
  skipped: readonly string[],
): NamedFiles {
  const { files } = project;
  const named = anyNamePattern(names);
  const isOwn = ownFolders(files, (folder) => named.test(folder));
  const tracked = new Set<string>();
  const leftOut: string[] = [];
  const untracked: string[] = [];
  const visit = (folder: string): void => {
    if (skipped.some((other) => isWithin(folder, other))) return;
    const isInside = named.test(folder);
    for (const [name, kind] of listIfOwn(project, folder, isOwn)) {
      if (kind === "folder") visit(childPath(folder, name));
      else if (isInside || named.test(name)) untracked.push(childPath(folder, name));
    }
  };
  for (const entry of splitPaths(files.host.gitNamed(names.join("/")) ?? "? ./\0")) {
    const path = entry.slice(2);
    if (entry.startsWith("S")) leftOut.push(path);
    if (!entry.startsWith("?")) tracked.add(path);
    else if (path.endsWith("/")) visit(/^\.\.?\//.test(path) ? "" : path.slice(0, -1));
    else untracked.push(path);
  }
  return { tracked, leftOut, untracked, isOwn: (path) => isOwn(parentPath(path)) };
}
