import { isAbsolute, posix, relative } from "node:path";
import { childPath, containedPath, isWithin, parentPath, PATHS } from "@aligntrue/core";
import type { Host } from "../host/host";

export const MAX_LINKS = 40;

const LOCAL_FILES = [PATHS.state, PATHS.backups, `${PATHS.home}/.gitignore`];

/** What state and backups consist of, apart from the folders that a transaction empties. */
const OWN_NAME =
  /^(plugins|(state|checkout|deferred|update)\.json|\d{4}-[\d-]+T[\d-]+Z|\.DS_Store)$/;
const WORK_FILES = new Map([
  ["running", /^\d+@/],
  ["pending", /^(\d+\.(new|old)|journal\.json)$/],
]);

/** We make no links here. One that came with a clone could lead to any file of the project. */
export function takesNoLinks(path: string): boolean {
  return LOCAL_FILES.some((own) => isWithin(path, own));
}

/** A link for the state or the backups may lead to a folder that holds nothing else. */
export function canStandFor(path: string, folder: string, host: Host): boolean {
  if (path !== PATHS.state && path !== PATHS.backups) return false;
  return [...host.list(folder)].every(([name, kind]) => {
    const entry = childPath(folder, name);
    const workFile = WORK_FILES.get(name);
    if (kind === "folder" && workFile)
      return [...host.list(entry).keys()].every((one) => workFile.test(one));
    if (kind === "file" && name === ".gitignore")
      return host.read(entry)?.toString().trim() === "*";
    return OWN_NAME.test(name);
  });
}

/** Where the link at `path` leads, or `undefined` if that is not inside the project. */
export function locateTarget(root: string, path: string, written: string): string | undefined {
  return containedPath(
    isAbsolute(written) ? relative(root, written) : posix.join(parentPath(path), written),
  );
}
