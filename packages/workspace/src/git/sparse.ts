// A sparse checkout leaves tracked files off the disk. They are read from git's index, as a run
// would otherwise take them for deleted, and write a lockfile that no other checkout agrees with.
import { lstatSync } from "node:fs";
import { join } from "node:path";
import { AligntrueError, inputError, parentPath, someOf } from "@aligntrue/core";
import type { Change } from "../files/change";
import type { ProjectFolder } from "../files/project-folder";
import { Disk } from "../host/disk";
import type { Host } from "../host/host";
import { splitPaths, tryGit } from "../host/run-git";

/** The file stays when the checkout is made whole again. No entry is left out then. */
export const mayBeSparse = (host: Host): boolean => host.gitHasHead("info/sparse-checkout");

/** The index's entries for the files that are left out. */
export function listLeftOut(root: string): { path: string; mode: string; id: string }[] {
  const disk = new Disk(root);
  return splitPaths(tryGit(root, ["ls-files", "-z", "-t", "--stage"])).flatMap((record) => {
    const [, mode, id, path] = /^S (\d+) (\S+) 0\t(.*)$/s.exec(record) ?? [];
    if (!mode || !id || !path) return [];
    return disk.list(parentPath(path)).size > 0 && disk.has(path) ? [] : [{ path, mode, id }];
  });
}

/** Whether a file of the project is in git's index alone. */
export function isLeftOut({ root, files, level }: ProjectFolder, path: string): boolean {
  if (level === "user" || !mayBeSparse(files.host)) return false;
  return lstatSync(join(root, path), { throwIfNoEntry: false }) === undefined;
}

/** Git itself adds and removes nothing outside the checkout. */
export function requireCheckedOut(project: ProjectFolder, changes: readonly Change[]): void {
  const leftOut = changes.filter(({ path, before }) => before && isLeftOut(project, path));
  if (!leftOut[0]) return;
  const folders = [...new Set(leftOut.map(({ path }) => parentPath(path) || path))];
  const message = `This would change files outside the sparse checkout, in ${someOf(folders, 5)}.`;
  const hint = "Add them with git sparse-checkout add, then run the command again.";
  throw new AligntrueError(
    inputError("outside-checkout", message, hint, { file: leftOut[0].path }),
  );
}
