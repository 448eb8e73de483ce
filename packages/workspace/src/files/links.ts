import { isAbsolute, posix, relative } from "node:path";
import { containedPath, isWithin, parentPath, PATHS } from "@aligntrue/core";

export const MAX_LINKS = 40;

const LOCAL_FILES = [PATHS.state, PATHS.backups, `${PATHS.home}/.gitignore`];

/** We make no links here. One that came with a clone could lead to any file of the project. */
export function takesNoLinks(path: string): boolean {
  return LOCAL_FILES.some((own) => isWithin(path, own));
}

/** Where the link at `path` leads, or `undefined` if that is not inside the project. */
export function locateTarget(root: string, path: string, written: string): string | undefined {
  return containedPath(
    isAbsolute(written) ? relative(root, written) : posix.join(parentPath(path), written),
  );
}
