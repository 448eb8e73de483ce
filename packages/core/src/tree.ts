import { posix } from "node:path";
import type { SupportFile } from "./generated/types";

export interface TreeEntry {
  readonly name: string;
  /** A link that the tree will not follow, such as one that leaves it, is a `link`. */
  readonly kind: "file" | "folder" | "link";
}

/** Files by forward-slash path: a project with its staged changes, or one commit of a source. */
export interface FileTree {
  /** Sorted by code point. Empty when there is no such folder; `""` is the root. */
  children(folder: string): readonly TreeEntry[];
  /** For a tree that can tell this without listing the folder. */
  entryKind?(path: string): TreeEntry["kind"] | undefined;
  /** `undefined` when there is no such file. */
  read(path: string): Uint8Array | undefined;
  isExecutable(path: string): boolean;
  /** A tree has this if it can answer faster than by `children`. */
  kindOf?(path: string): TreeEntry["kind"] | undefined;
}

export function childPath(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** The path of `name` inside its folder, or `""` at the root. */
export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

interface WalkOptions {
  /** Return `false` to pass over a folder. */
  readonly enter?: (folder: string) => boolean;
  readonly onLink?: (path: string) => void;
  readonly onRepository?: (folder: string) => void;
}

/** Every file below `folder`. It never enters node_modules or another repository. */
export function walk(tree: FileTree, folder: string, options: WalkOptions = {}): string[] {
  const files: string[] = [];
  const visit = (current: string): void => {
    const entries = tree.children(current);
    if (current !== folder && entries.some(({ name }) => name === ".git"))
      return options.onRepository?.(current);
    for (const { name, kind } of entries) {
      const path = childPath(current, name);
      if (name === ".git" || name === "node_modules") continue;
      if (kind === "file") files.push(path);
      else if (kind === "link") options.onLink?.(path);
      else if (options.enter?.(path) ?? true) visit(path);
    }
  };
  visit(folder);
  return files;
}

/** Nearly every path is like this, and needs no change. */
const PLAIN_PATH = /^(?:(?:\.(?!git\b))?\w[\w.-]*(?:\/(?!$)|$))+$/i;

/**
 * Normalises a path that a user wrote. The root is `""`. A path that would leave the root or enter
 * `.git` is `undefined`.
 */
export function containedPath(written: string): string | undefined {
  if (PLAIN_PATH.test(written)) return written;

  const path = posix.normalize(written.replaceAll("\\", "/")).replace(/(?<=.)\/$/, "");
  const isAbsolute = /^(\/|[a-z]:(\/|$))/iu.test(path);
  const leavesRoot = path === ".." || path.startsWith("../");
  const entersGit = /(^|\/)\.git(\/|$)/iu.test(path);
  if (isAbsolute || leavesRoot || entersGit || /\p{Cc}/u.test(path)) return undefined;
  return path === "." ? "" : path;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** Reads the files at `paths`, which lie below a skill's `folder`. */
export function supportFiles(
  tree: FileTree,
  folder: string,
  paths: readonly string[],
): SupportFile[] {
  return paths.map((path) => ({
    path: folder === "" ? path : path.slice(folder.length + 1),
    content: tree.read(path) ?? new Uint8Array(),
    executable: tree.isExecutable(path),
  }));
}
