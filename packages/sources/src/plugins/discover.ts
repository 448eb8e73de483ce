import { posix } from "node:path";
import {
  childPath,
  defined,
  quietly,
  type PluginFormat,
  type PluginSupport,
  type Report,
} from "@aligntrue/core";
import { isSideFolder } from "../read/non-items";
import type { Plugin, PluginManifest } from "../read/plugin";
import type { SourceFiles } from "../read/source-item";
import { readCatalog, type Catalog, type CatalogEntry } from "./catalog";
import type { DependencyEntry } from "./dependencies";
import { asText, readPluginManifests } from "./manifest";
import { findEntryKind } from "../read/entry-kind";

export type PluginPlace = Pick<Plugin, "name" | "root">;

export interface DiscoveryRequest {
  readonly tree: SourceFiles;
  readonly base: string;
  /** For a plugin that states no name. */
  readonly defaultName: string;
  readonly entry: DependencyEntry;
  readonly support: PluginSupport | undefined;
}

/** `plugins/<group>/<name>` is as deep as plugins lie without a catalog. */
const MAX_PLUGIN_DEPTH = 3;
const ITEM_FOLDERS = new Set(["skills", "rules", "agents", "commands", "node_modules"]);

function toEntry(
  { format, path, data }: PluginManifest,
  root: string,
  defaultName: string,
): CatalogEntry {
  const name = asText(data.name) ?? (posix.basename(root) || defaultName);
  const about = defined({ description: data.description });
  return { name, format, path, data: about, locate: () => ({ type: "folder", root }) };
}

/** A manifest is optional, so a file of hooks in its default place makes a plugin too. */
function findRootPlugin(
  { tree, base, defaultName }: DiscoveryRequest,
  formats: readonly PluginFormat[],
  report: Report,
): CatalogEntry | undefined {
  const [manifest] = readPluginManifests(tree, base, formats, report);
  if (manifest) return toEntry(manifest, base, defaultName);
  const [format] = formats;
  const path = childPath(base, format?.components.hooks?.paths[0] ?? "");
  const hasHooks = format && findEntryKind(tree.files, path) === "file";
  return hasHooks ? toEntry({ format, path, data: {} }, base, defaultName) : undefined;
}

function findPluginAt(
  tree: SourceFiles,
  root: string,
  formats: readonly PluginFormat[],
): CatalogEntry | undefined {
  const [manifest] = readPluginManifests(tree, root, formats, quietly);
  return manifest && toEntry(manifest, root, posix.basename(root));
}

function findNestedPlugins(
  tree: SourceFiles,
  folder: string,
  formats: readonly PluginFormat[],
  depth = 1,
): CatalogEntry[] {
  return tree.files.children(folder).flatMap(({ name, kind }) => {
    const isSkipped = name.startsWith(".") || ITEM_FOLDERS.has(name) || isSideFolder(name);
    if (kind !== "folder" || isSkipped) return [];
    const root = childPath(folder, name);
    const found = findPluginAt(tree, root, formats);
    if (found) return [found];
    return depth < MAX_PLUGIN_DEPTH ? findNestedPlugins(tree, root, formats, depth + 1) : [];
  });
}

/** A repository's catalog often names the repository itself by its URL. */
function withRootPlugin(
  entries: readonly CatalogEntry[],
  atRoot: CatalogEntry,
  base: string,
): CatalogEntry[] {
  const listed = entries.map((other) =>
    other.name === atRoot.name && other.locate().type !== "folder"
      ? { ...other, locate: atRoot.locate }
      : other,
  );
  const isRoot = ({ name, locate }: CatalogEntry): boolean => {
    const location = locate();
    return name === atRoot.name || (location.type === "folder" && location.root === base);
  };
  return listed.some(isRoot) ? listed : [atRoot, ...listed];
}

/** `places` spares the search for plugins that no catalog lists. */
export function listPlugins(
  request: DiscoveryRequest,
  report: Report,
  places?: readonly PluginPlace[],
): { catalog: Catalog; isDeclared: boolean } {
  const { tree, base, entry, support: { formats = [] } = {} } = request;
  if (entry.definition) {
    const entries = [
      { ...entry.definition, locate: () => ({ type: "folder", root: base }) as const },
    ];
    return { catalog: { entries, renames: {} }, isDeclared: true };
  }
  const { entries, renames } = readCatalog(tree, base, formats, report);
  const atRoot = findRootPlugin(request, formats, report);
  if (entries.length === 0 && !atRoot) {
    const nested =
      places?.flatMap(({ root }) => findPluginAt(tree, root, formats) ?? []) ??
      findNestedPlugins(tree, base, formats);
    return { catalog: { entries: nested, renames }, isDeclared: false };
  }
  return {
    catalog: { entries: atRoot ? withRootPlugin(entries, atRoot, base) : entries, renames },
    isDeclared: true,
  };
}
