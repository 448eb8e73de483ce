import { escapeRegex, isWithin, parentPath, PATHS, PROJECT_ROOT } from "@aligntrue/core";
import { resolveBelow } from "../plugins/manifest";
import type { ReferenceContext } from "./context";
import { withPlainSeparators } from "./variables";
import { findEntryKind } from "../read/entry-kind";

/** Fewer missing files than this are as likely to be mistakes. */
const MIN_EXAMPLES = 3;

/** Installs a file or a folder, and returns its path in the project. */
export function install(path: string, { item, files, getFileSet }: ReferenceContext): string {
  const fileSet = getFileSet(path);
  const isRun =
    item.kind !== "rule" && findEntryKind(files, path) === "file" && fileSet.isScript(path);
  if (isRun) fileSet.addScript(path);
  else fileSet.add(path);
  return fileSet.locate(path);
}

/** The longest start of a path after the root's variable that exists. The rest may be a pattern. */
export function findUnderRoot(
  written: string,
  { files, root }: ReferenceContext,
): string | undefined {
  const relative = written.replace(/^"?\/*|[./]+$/g, "");
  if (relative === "") return root;
  const path = resolveBelow(root, relative);
  if (path === undefined || !isWithin(path, root)) return undefined;
  if (findEntryKind(files, path) !== undefined) return path;
  const isCutShort = /[-_]$/.test(relative) && parentPath(path) !== root;
  return isCutShort && findEntryKind(files, parentPath(path)) === "folder"
    ? parentPath(path)
    : undefined;
}

/** A text that names files which the plugin lacks teaches how to write plugins, and stays so. */
function replaceRoot(text: string, context: ReferenceContext): string {
  const { variables, root, getFileSet, onMissing } = context;
  const references = [...text.matchAll(variables.root)];
  const dead = references.filter(([, after = ""]) => findUnderRoot(after, context) === undefined);
  const isLesson = dead.length * 2 > references.filter(([, after]) => after?.includes("/")).length;
  const missing = new Set(dead.map(([variable, after = ""]) => variable + after));
  if (!isLesson || missing.size < MIN_EXAMPLES) missing.forEach((path) => onMissing(path));
  return text.replace(variables.root, (written, after: string, offset: number) => {
    const path = findUnderRoot(after, context);
    if (path === undefined || (isLesson && path === root)) return written;
    if (path === root) getFileSet(root).addRoot(text.slice(offset).split("\n", 1).join(""));
    else install(path, context);
    // A text may only speak of the variable, in a plugin that has nothing to install.
    if (path === root && getFileSet(root).paths.size === 0) return written;
    return `${PROJECT_ROOT}/${getFileSet(root).locate()}`;
  });
}

/** The paths at which a text looks for its own plugin among those that an agent has installed. */
export function listCachePaths(text: string, { item: { plugin } }: ReferenceContext): string[] {
  const folders = (plugin?.manifests ?? []).flatMap(({ format }) =>
    Object.values(format.cache ?? {}),
  );
  const paths = folders.flatMap(
    (folder) => text.match(new RegExp(`${escapeRegex(folder)}/[\\w.*/-]*[\\w*]`, "g")) ?? [],
  );
  return paths.filter((path) => path.split("/").includes(plugin?.name ?? ""));
}

export function replaceVariables(written: string, context: ReferenceContext): string {
  const { variables, root, getFileSet } = context;
  const text = replaceRoot(withPlainSeparators(written), context);
  if (!context.item.plugin) return text;
  return text.replace(
    variables.data,
    () => `${PROJECT_ROOT}/${PATHS.pluginData}/${getFileSet(root).name}`,
  );
}
