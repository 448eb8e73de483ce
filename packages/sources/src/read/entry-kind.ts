import { posix } from "node:path";
import { parentPath, type FileTree } from "@aligntrue/core";

export function findEntryKind(
  files: FileTree,
  path: string,
): "file" | "folder" | "link" | undefined {
  if (path === "") return "folder";
  if (files.entryKind) return files.entryKind(path);
  const name = posix.basename(path);
  return files.children(parentPath(path)).find((entry) => entry.name === name)?.kind;
}
