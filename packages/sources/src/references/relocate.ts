// Where a path of the source leads once the item is installed.
import { posix } from "node:path";
import { childPath, parentPath } from "@aligntrue/core";
import { resolveBelow } from "../plugins/manifest";
import { findEnclosingFolders, relativeTo } from "../read/paths";
import type { ReferenceContext } from "./context";
import { install } from "./root-paths";
import { findEntryKind } from "../read/entry-kind";

/** The path to write for `target` in the file at `from`, or `undefined` if it needs no change. */
export function relocate(
  target: string,
  from: string,
  context: ReferenceContext,
): string | undefined {
  const { item, skillNames } = context;
  const ownFolder = parentPath(item.origin.path);
  const skillFolders = new Set(skillNames.keys());
  const [skill] = findEnclosingFolders(childPath(target, "."), skillFolders);
  if (item.kind !== "skill" || skill === undefined) return install(target, context);
  const toInstalled = (folder: string, path: string): string =>
    posix.join("/", skillNames.get(folder) ?? "", path === folder ? "" : relativeTo(folder, path));
  return (
    posix.relative(toInstalled(ownFolder, parentPath(from)), toInstalled(skill, target)) || "."
  );
}

/** Inside its own skill a path needs no change, unless it goes out and back in by the name. */
export function isInOwnSkill(
  written: string,
  target: string,
  from: string,
  { item, skillNames }: ReferenceContext,
): boolean {
  if (item.kind !== "skill") return false;
  const ownFolder = parentPath(item.origin.path);
  const [skill] = findEnclosingFolders(childPath(target, "."), new Set(skillNames.keys()));
  const leavesFolder = posix.join(relativeTo(ownFolder, from), "..", written).startsWith("..");
  return skill === ownFolder && !leavesFolder;
}

/** Installers put skills side by side, so `../name/` may mean a skill that lies elsewhere. */
export function resolveTarget(
  written: string,
  from: string,
  context: ReferenceContext,
): string | undefined {
  const { item, files, findSkillFolder } = context;
  const target = resolveBelow(parentPath(from), written);
  if (item.kind !== "skill" || (target !== undefined && findEntryKind(files, target)))
    return target;
  const inSkill = posix.join(relativeTo(parentPath(item.origin.path), from), "..", written);
  const [up, name = "", ...rest] = inSkill.split("/");
  const folder = up === ".." ? findSkillFolder(name) : undefined;
  return folder === undefined ? target : resolveBelow(folder, rest.join("/"));
}
