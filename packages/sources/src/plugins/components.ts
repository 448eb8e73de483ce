import { posix } from "node:path";
import {
  childPath,
  foldedKey,
  globMatcher,
  isMapping,
  isRuleFile,
  isWithin,
  locationOf,
  parentPath,
  plainText,
  quietly,
  slugOf,
  walk,
  warning,
  type FileTree,
  type PluginComponent,
  type PluginComponentKind,
  type Report,
} from "@aligntrue/core";
import type { ItemPath } from "../read/item-path";
import {
  isRepositoryDocument,
  isSideSkill,
  onlyImportsOthers,
  withoutTranslations,
} from "../read/non-items";
import { findEnclosingFolders, isJunkFile, isSkillFile, pathToId, relativeTo } from "../read/paths";
import type { Plugin, PluginManifest } from "../read/plugin";
import { findSkillFiles, isSkillMain } from "../read/skills";
import { isReadBefore, type SourceFiles } from "../read/source-item";
import { asList, findDeclared, resolveBelow } from "./manifest";
import { findEntryKind } from "../read/entry-kind";

const ITEM_KINDS = [
  ["skills", "skill"],
  ["agents", "agent"],
  ["commands", "command"],
  ["rules", "rule"],
  ["context", "rule"],
] as const;

/** A repository that builds its plugins from shared folders gives paths from its top. */
function findDeclaredPath(
  files: FileTree,
  plugin: Plugin,
  written: string,
  { suffix = ".md" }: PluginComponent,
): string | undefined {
  const spellings = [written, written.replace(/\.md$/, suffix)];
  const paths = [plugin.root, plugin.catalogRoot].flatMap((root) =>
    spellings.flatMap((spelling) => resolveBelow(root, spelling) ?? []),
  );
  return paths.find((path) => findEntryKind(files, path) !== undefined);
}

function expandGlob(files: FileTree, { root }: Plugin, glob: string): string[] {
  const matches = globMatcher([posix.normalize(glob).replace(/\/$/, "")]);
  return walk(files, root).filter(
    (path) =>
      matches(relativeTo(root, path)) ||
      (isSkillFile(path) && matches(relativeTo(root, parentPath(path)))),
  );
}

/** The files and folders in which a manifest keeps one kind of content. */
export function listComponentPaths(
  tree: SourceFiles,
  plugin: Plugin,
  manifest: PluginManifest,
  kind: PluginComponentKind,
  report: Report,
): { paths: string[]; isComplete: boolean } {
  const { files, source } = tree;
  const component = manifest.format.components[kind];
  if (!component) return { paths: [], isComplete: false };
  const declared = findDeclared(manifest, component.key);
  const paths = asList(declared).flatMap((entry) => {
    // APM's catalogs list `{ name, path }`.
    const written = isMapping(entry) && !isReadBefore(5, tree) ? entry.path : entry;
    if (typeof written !== "string") return [];
    if (/[*{]/.test(written)) return expandGlob(files, plugin, written);
    const path = findDeclaredPath(files, plugin, written, component);
    if (path !== undefined) return [path];
    const isDefault = component.paths.includes(resolveBelow("", written) ?? "");
    const message = `The manifest names ${written}, and there is no such file or folder.`;
    const at = locationOf({ source, path: manifest.path });
    if (!isDefault)
      report(
        warning("plugin-part-skipped", message, "The rest of the plugin is used without it.", at),
      );
    return [];
  });
  const replaces = !component.adds || (kind === "skills" && manifest.listsAllSkills === true);
  const isComplete = declared !== undefined && replaces;
  const defaults = isComplete ? [] : component.paths.map((path) => childPath(plugin.root, path));
  return { paths: [...new Set([...paths, ...defaults])], isComplete };
}

function listItemsAt(
  files: FileTree,
  kind: ItemPath["kind"],
  place: string,
  defaultName: string,
): ItemPath[] {
  const isFile = findEntryKind(files, place) === "file";
  const all = isFile ? [place] : walk(files, place);
  if (kind === "skill") {
    const mainFiles = findSkillFiles(all).filter((path) => !isSideSkill(relativeTo(place, path)));
    return mainFiles.map((path) => ({
      kind,
      id: posix.basename(parentPath(path)) || defaultName,
      path,
    }));
  }
  const isItem = (path: string): boolean =>
    (isRuleFile(path) || (kind === "command" && path.endsWith(".toml"))) &&
    !isJunkFile(path) &&
    !isRepositoryDocument(path, { isLoose: false });
  const skills = new Set(all.filter(isSkillMain).map(parentPath));
  const paths = withoutTranslations(
    all.filter((path) => isItem(path) && findEnclosingFolders(path, skills).length === 0),
  );
  return paths.map((path) => ({
    kind,
    id: pathToId(relativeTo(place, path).replace(/\.toml$/, ".md")),
    path,
  }));
}

/** A context file that only imports others stands in for what the other formats do with a hook. */
function listContext(
  files: FileTree,
  plugin: Plugin,
  manifest: PluginManifest,
  paths: readonly string[],
): ItemPath[] {
  const isMain = manifest === plugin.manifests[0];
  const isNamed = findDeclared(manifest, manifest.format.components.context?.key) !== undefined;
  const isWanted = (path: string): boolean =>
    findEntryKind(files, path) === "file" &&
    (isMain || (isNamed && !onlyImportsOthers(plainText(files.read(path)))));
  return paths.filter(isWanted).map((path, index) => ({
    kind: "rule",
    id: slugOf(index === 0 ? plugin.name : `${plugin.name}-${posix.parse(path).name}`),
    path,
    // It is the plugin's text for one agent, where other manifests serve the rest.
    ...(!isMain && { onlyFor: manifest.format.agent }),
  }));
}

/** The same item in a later manifest's dialect has the same name, if not the same folder. */
const getVariantKey = ({ kind, id }: ItemPath): string =>
  foldedKey({ kind, id: posix.basename(id) });

/**
 * Agents find only the skills right inside the default folder. A manifest that lists deeper ones
 * leaves the rest of them out on purpose, such as drafts. Reader 2 took those too.
 */
function createListedTest(tree: SourceFiles, plugin: Plugin): (skill: ItemPath) => boolean {
  const [manifest] = plugin.manifests;
  const { paths: defaults = [] } = manifest.format.components.skills ?? {};
  const folders = defaults.map((path) => childPath(plugin.root, path));
  const listed = listComponentPaths(tree, plugin, manifest, "skills", quietly).paths.filter(
    (path) => !folders.includes(path),
  );
  const isDeep = (path: string): boolean =>
    folders.some((folder) => isWithin(path, folder) && relativeTo(folder, path).includes("/"));
  if (tree.reader === 2 || !listed.some(isDeep)) return () => true;
  return ({ path }) => !isDeep(parentPath(path)) || listed.some((place) => isWithin(path, place));
}

function listComponent(
  tree: SourceFiles,
  plugin: Plugin,
  [component, kind]: (typeof ITEM_KINDS)[number],
  report: Report,
): ItemPath[] {
  const items: ItemPath[] = [];
  const isListed = kind === "skill" ? createListedTest(tree, plugin) : () => true;
  for (const manifest of plugin.manifests) {
    const { paths, isComplete } = listComponentPaths(tree, plugin, manifest, component, report);
    const found =
      component === "context"
        ? listContext(tree.files, plugin, manifest, paths)
        : paths
            .flatMap((path) => listItemsAt(tree.files, kind, path, plugin.name))
            .filter(isListed);
    const isData = ({ path }: ItemPath): boolean => path.endsWith(".toml");
    for (const group of [found.filter((item) => !isData(item)), found.filter(isData)]) {
      const taken = new Set(items.map(getVariantKey));
      const added = group.filter((item) => !taken.has(getVariantKey(item)));
      items.push(...added.map((item) => ({ ...item, plugin, format: manifest.format })));
    }
    if (isComplete && manifest === plugin.manifests[0]) break;
  }
  return items;
}

/** The skills, subagents, commands and rules that a plugin declares. None of them is read. */
export function listPluginItems(tree: SourceFiles, plugin: Plugin, report: Report): ItemPath[] {
  const items = ITEM_KINDS.flatMap((kinds) => listComponent(tree, plugin, kinds, report));
  if (items.some(({ kind }) => kind === "skill")) return items;
  const asSkill = plugin.manifests.find(({ path }) => path.endsWith(".md"));
  const path = asSkill?.path ?? childPath(plugin.root, "SKILL.md");
  if (findEntryKind(tree.files, path) !== "file") return items;
  return [
    ...items,
    {
      kind: "skill",
      id: slugOf(plugin.name),
      path,
      plugin,
      format: (asSkill ?? plugin.manifests[0]).format,
    },
  ];
}
