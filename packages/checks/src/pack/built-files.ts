import {
  BUILD_RECORD,
  childPath,
  containedPath,
  hashContent,
  inputError,
  isMapping,
  parseSettings,
  throwOnErrors,
  walk,
  type Diagnostic,
  type SupportFile,
} from "@aligntrue/core";
import type { WrittenPlugin } from "@aligntrue/agents";
import { gitIgnored } from "@aligntrue/workspace";
import type { AlignFolder } from "./align";

/** The hash of each file that the last build wrote, by its path from the Align. */
type BuildRecord = ReadonlyMap<string, unknown>;

function recordFile({ folder, files }: WrittenPlugin): SupportFile {
  const hashes = files.map(({ path, content }) => [path, hashContent(content)] as const);
  const record = { generatedBy: "aligntrue pack build", files: Object.fromEntries(hashes) };
  const content = Buffer.from(`${JSON.stringify(record, null, 2)}\n`);
  return { path: `${folder}/${BUILD_RECORD}`, content, executable: false };
}

function readRecord({ files, folder }: AlignFolder, plugin: WrittenPlugin): BuildRecord {
  const text = files.readText(childPath(folder, `${plugin.folder}/${BUILD_RECORD}`));
  const parsed = parseSettings(text ?? "{}", "json");
  const hashes = parsed.ok && isMapping(parsed.value.files) ? parsed.value.files : {};
  return new Map(Object.entries(hashes).filter(([path]) => containedPath(path) === path));
}

function notOurs(file: string, wasBuilt: boolean): Diagnostic {
  const message = wasBuilt
    ? "This generated file was edited by hand."
    : "pack build did not write this file, and would replace or delete it.";
  const hint = "Move the text into the Align's items, or pass --force to back it up and go on.";
  return inputError("build-refused", message, hint, { file });
}

/** Takes away the links at and above `paths`, which may lead to any file, and returns them. */
function removeLinks({ files, folder }: AlignFolder, paths: Iterable<string>): string[] {
  const links: string[] = [];
  for (const path of paths) {
    let above = folder;
    for (const name of path.split("/")) {
      above = childPath(above, name);
      if (files.realPath(above)?.toLowerCase() === above.toLowerCase()) continue;
      files.remove(above);
      links.push(above);
    }
  }
  return links;
}

/** Stages one plugin. Returns a problem for each file whose text is not the last build's. */
function stagePlugin(align: AlignFolder, plugin: WrittenPlugin): Diagnostic[] {
  const { files, folder } = align;
  const own = recordFile(plugin);
  const wanted = new Map([...plugin.files, own].map((file) => [file.path, file]));
  const problems = removeLinks(align, wanted.keys())
    .filter((link) => link !== childPath(folder, own.path))
    .map((link) => notOurs(link, false));
  const record = readRecord(align, plugin);
  const isIgnored = gitIgnored(files);
  // A client would load a stray file, but what git ignores is never published.
  const present = walk(files, childPath(folder, plugin.folder))
    .map((path) => (folder === "" ? path : path.slice(folder.length + 1)))
    .filter((path) => record.has(path) || !isIgnored(childPath(folder, path)));

  for (const path of new Set([...present.filter((name) => !wanted.has(name)), ...wanted.keys()])) {
    const fromRoot = childPath(folder, path);
    const file = wanted.get(path);
    const content = files.read(fromRoot);
    const hash = content && hashContent(content);
    // Line ends are no difference, as git may convert them.
    const isSame = file !== undefined && hash === hashContent(file.content);
    if (isSame && files.isExecutable(fromRoot) === file.executable) continue;
    const isOurs = hash === undefined || isSame || file === own || hash === record.get(path);
    if (!isOurs) problems.push(notOurs(fromRoot, record.has(path)));
    if (file) files.write(fromRoot, file.content, { executable: file.executable });
    else files.remove(fromRoot);
  }
  return problems;
}

/**
 * Stages the plugins in place of the last build's. It throws if that would lose someone's text,
 * unless `overwrite` is set, and returns whether it does.
 */
export function stagePlugins(
  align: AlignFolder,
  plugins: readonly WrittenPlugin[],
  overwrite: boolean,
): boolean {
  const problems = plugins.flatMap((plugin) => stagePlugin(align, plugin));
  if (!overwrite) throwOnErrors(problems);
  return problems.length > 0;
}
