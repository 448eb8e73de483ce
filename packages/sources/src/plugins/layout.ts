import {
  asWarning,
  collector,
  counted,
  didYouMean,
  inputError,
  lazy,
  locationOf,
  own,
  quietly,
  someOf,
  warning,
  withList,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import type { AlignManifest } from "../read/manifest";
import type { Plugin, PluginManifest } from "../read/plugin";
import type { SourceFiles } from "../read/source-item";
import { listPlugins, type DiscoveryRequest, type PluginPlace } from "./discover";
import type { Catalog, CatalogEntry } from "./catalog";
import {
  listGitDependencies,
  listNeededPlugins,
  toDependency,
  type DependencyEntry,
} from "./dependencies";
import { asText, readPluginManifests } from "./manifest";
import { findEntryKind } from "../read/entry-kind";

/** What a source's manifests say, before any item is read. */
export interface PackLayout {
  /** The plugins to read from this repository. */
  readonly plugins: readonly Plugin[];
  /** All that the source offers, with an entry for each plugin that no catalog lists. */
  readonly catalog: Catalog;
  /** A manifest or a catalog at the top says what is shipped, so nothing else is. */
  readonly isDeclared: boolean;
  readonly deps: readonly DependencyEntry[];
  readonly notes: readonly Diagnostic[];
  /** At least these of `plugins`. With an index, the others are not opened. */
  readonly findPlugins: (places: readonly PluginPlace[]) => readonly Plugin[];
}

interface LayoutRequest extends DiscoveryRequest {
  readonly manifest: AlignManifest | undefined;
}

const NO_CATALOG: Catalog = { entries: [], renames: {} };

/** A catalog's entry adds to the manifest, or stands in for it. */
function mergeEntry(
  manifests: readonly PluginManifest[],
  entry: CatalogEntry,
  sharesRoot: boolean,
): Plugin["manifests"] {
  const { format, path, data } = entry;
  const main = manifests.find((manifest) => manifest.format === format) ?? manifests[0];
  const listsAllSkills = data.skills !== undefined && (sharesRoot || data.strict === false);
  const merged = { format, path, ...main, data: { ...main?.data, ...data }, listsAllSkills };
  return [merged, ...manifests.filter((manifest) => manifest !== main)];
}

function openPlugin(
  { tree, base, support }: LayoutRequest,
  entry: CatalogEntry,
  root: string,
  report: Report,
): Plugin {
  const written = readPluginManifests(tree, root, support?.formats ?? [], report);
  const manifests = mergeEntry(written, entry, root === base);
  const description = asText(manifests[0].data.description) ?? "";
  return { name: entry.name, description, root, catalogRoot: base, manifests };
}

function pluginNotFound(
  name: string,
  { entries, renames }: Catalog,
  entry: DependencyEntry,
): Diagnostic {
  const names = entries.map((other) => other.name);
  const at = entry.locate("plugin");
  if (own(renames, name) === null)
    return inputError(
      "plugin-not-found",
      `The plugin "${name}" was removed from the catalog.`,
      "Remove the source, or keep its old version.",
      at,
    );

  const fallback =
    names.length === 0 ? "It has no plugins, so leave plugin out." : `It has ${someOf(names, 8)}.`;
  return inputError(
    "plugin-not-found",
    `The source has no plugin "${name}".`,
    didYouMean(name, names, fallback),
    at,
  );
}

/** The last name that a catalog gives a plugin. An update may skip the names between. */
function followRenames(name: string, { renames }: Catalog): string {
  return Object.keys(renames).reduce((current) => own(renames, current) ?? current, name);
}

function pluginRenamed(name: string, newName: string, entry: DependencyEntry): Diagnostic {
  const message = `The plugin "${name}" is now called "${newName}", and is taken under that name.`;
  return warning("plugin-renamed", message, `Set plugin to ${newName}.`, entry.locate("plugin"));
}

function pluginRefused(name: string, kind: string, entry: DependencyEntry): Diagnostic {
  const message = `The plugin "${name}" comes from "${kind}", and only git sources are used.`;
  return inputError(
    "plugin-source-refused",
    message,
    "Link the plugin's git repository.",
    entry.locate("plugin"),
  );
}

/** Opens the named plugins and those that they need. One in another repository is a dependency. */
function takePlugins(
  request: LayoutRequest,
  catalog: Catalog,
  names: readonly string[],
  report: Report,
): Pick<PackLayout, "plugins" | "deps"> {
  const { tree, base, entry } = request;
  const byName = new Map(catalog.entries.map((listed) => [listed.name, listed]));
  const plugins: Plugin[] = [];
  const deps: DependencyEntry[] = [];
  const wanted = new Set(names);
  for (const name of wanted) {
    const reportProblem: Report = (problem) =>
      report(name === entry.value.plugin ? problem : asWarning(problem));
    const definition = byName.get(name) ?? byName.get(followRenames(name, catalog));
    if (definition && definition.name !== name) report(pluginRenamed(name, definition.name, entry));
    if (!definition) {
      reportProblem(pluginNotFound(name, catalog, entry));
      continue;
    }
    const location = definition.locate();
    if (location.type === "refused") {
      reportProblem(pluginRefused(name, location.kind, entry));
    } else if (location.type === "git") {
      const { url, ref, path } = location;
      const value = { url, ref, path, plugin: definition.name };
      deps.push({ ...toDependency(tree, definition.path, value, entry.value), definition });
    } else if (findEntryKind(tree.files, location.root) === "folder") {
      const plugin = openPlugin(request, definition, location.root, reportProblem);
      plugins.push(plugin);
      for (const needed of listNeededPlugins(plugin)) wanted.add(needed);
      const { deps: repositories, unread } = listGitDependencies(tree, plugin, base, entry.value);
      deps.push(...repositories);
      for (const other of unread) wanted.add(other);
    } else {
      const message = `The plugin "${name}" has no folder at ${location.root}.`;
      const at = locationOf({ source: tree.source, path: definition.path });
      reportProblem(
        inputError("plugin-not-found", message, "If it is a submodule, link its repository.", at),
      );
    }
  }
  return { plugins, deps };
}

function noteOtherRepositories(
  { source }: SourceFiles,
  entries: readonly CatalogEntry[],
): Diagnostic[] {
  const [first] = entries;
  if (!first) return [];
  const names = entries.map(({ name }) => name);
  const lead = `The catalog also has ${counted(names.length, "plugin")} from elsewhere`;
  const at = locationOf({ source, path: first.path });
  return [withList(warning("plugin-elsewhere", lead, "Take one with --plugin <name>.", at), names)];
}

function readLayout(request: LayoutRequest, report: Report): Omit<PackLayout, "findPlugins"> {
  const { plugin } = request.entry.value;
  // Plugins beside an align.yaml were built from it, so they would give each item twice.
  if (request.manifest && plugin === undefined)
    return { plugins: [], catalog: NO_CATALOG, isDeclared: false, deps: [], notes: [] };

  const { diagnostics, report: collect } = collector();
  const { catalog, isDeclared } = listPlugins(request, collect);
  const isHere = ({ locate }: CatalogEntry): boolean => locate().type === "folder";
  const here = catalog.entries.filter(isHere).map(({ name }) => name);
  const taken = takePlugins(request, catalog, plugin === undefined ? here : [plugin], collect);
  const elsewhere = plugin === undefined ? catalog.entries.filter((entry) => !isHere(entry)) : [];
  diagnostics.filter(({ exit }) => exit > 0).forEach(report);
  const notes = [
    ...noteOtherRepositories(request.tree, elsewhere),
    ...diagnostics.filter(({ exit }) => exit === 0),
  ];
  return { ...taken, catalog, isDeclared: isDeclared || plugin !== undefined, notes };
}

function openPlugins(request: LayoutRequest, places: readonly PluginPlace[]): readonly Plugin[] {
  if (places.length === 0) return [];
  const { catalog } = listPlugins(request, quietly, places);
  const names = places.map(({ name }) => name);
  return takePlugins(request, catalog, names, quietly).plugins;
}

/** A layout that the index knows to have no dependency or error is read only as far as needed. */
function deferLayout(request: LayoutRequest): PackLayout {
  const read = lazy(() => readLayout(request, quietly));
  return {
    deps: [],
    notes: [],
    get plugins() {
      return read().plugins;
    },
    get catalog() {
      return read().catalog;
    },
    get isDeclared() {
      return read().isDeclared;
    },
    findPlugins: (places) => openPlugins(request, places),
  };
}

/** Finds a source's plugins. Errors are reported, and lesser problems come back as notes. */
export function findPackLayout(request: LayoutRequest, report: Report): PackLayout {
  const { tree } = request;
  const key = ["plain layout"];
  if (tree.index?.get(key) === true) return deferLayout(request);

  const { diagnostics: errors, report: collect } = collector();
  const layout = readLayout(request, collect);
  errors.forEach(report);
  if (errors.length === 0 && layout.deps.length === 0) tree.index?.set(key, true);
  return { ...layout, findPlugins: () => layout.plugins };
}
