import fs from "node:fs";
import { join } from "node:path";
import { AligntrueError, PATHS } from "@aligntrue/core";
import type { ProjectFolder } from "../files/project-folder";
import { diskFailure } from "../host/disk";
import { PENDING } from "./apply";
import { LOCK_FOLDER } from "./project-lock";

/** The folders that a transaction fills and empties by itself. */
const WORK_FOLDERS = [PATHS.state, LOCK_FOLDER, PENDING, PATHS.backups];

/**
 * Removes each link that stands for one of those folders, and returns their paths. This cannot wait
 * for the commit, as the lock and the commit use the folders.
 */
export function unlinkWorkFolders({ root, files }: ProjectFolder, dryRun: boolean): string[] {
  const links = WORK_FOLDERS.filter(
    (path) => files.realPath(path) && files.kindOf(path) === "link",
  );
  for (const path of links) {
    try {
      if (!dryRun) fs.rmSync(join(root, files.resolveInsideProject(path)), { force: true });
    } catch (error) {
      throw new AligntrueError(diskFailure("write", path, error), { cause: error });
    }
  }
  if (links.length > 0) files.reset();
  return links;
}
