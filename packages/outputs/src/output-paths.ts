import { containedPath, escapeRegex, lazy, PATHS, walk, type Mapping } from "@aligntrue/core";
import type { ProjectFolder } from "@aligntrue/workspace";

const TEXT_OUTPUT = /\.(md|mdc|toml|ya?ml|txt|rules|data)$/;

/**
 * The places where some agent's outputs can be. A record that names any other path is not believed.
 */
export interface OutputPaths extends Pick<OutputLayout, "requiredKeys"> {
  /** Inside an output folder, at the root or nested. */
  readonly inFolder: (path: string) => boolean;
  readonly includes: (path: string) => boolean;
  /**
   * The folder that an output is written for, such as `api` for `api/.cursor/rules/a.mdc`. Empty
   * for the root.
   */
  readonly scopeFolder: (path: string) => string;
  /** Whether `candidates` would find a marked file at this path. Any other needs a record. */
  readonly isSearched: (path: string) => boolean;
  /** The files there that could carry a marker. */
  readonly candidates: () => string[];
}

/** What the agents' definitions say about their files. */
export interface OutputLayout {
  readonly files: readonly string[];
  readonly folders: readonly string[];
  /** Files and folders that agents read, and that are written only for an item that names them. */
  readonly readOnly: () => readonly string[];
  /** The keys that an agent demands in its settings file. */
  readonly requiredKeys: (path: string) => Mapping | undefined;
}

/**
 * Matches a path that ends in one of `files` or lies in one of `folders`, at the first such name.
 */
function anyLocation(files: readonly string[], folders: readonly string[]): RegExp {
  const names = [
    ...folders.map((folder) => `${escapeRegex(folder)}/`),
    ...files.map((file) => `${escapeRegex(file)}$`),
  ];
  return new RegExp(`(?:^|/)(?:${[...new Set(names)].join("|")})`);
}

export function createOutputPaths({ files }: ProjectFolder, locations: OutputLayout): OutputPaths {
  const folders = [...new Set([...locations.folders, PATHS.compiled])];
  const prefixes = folders.map((folder) => `${folder}/`);
  const rootFiles = new Set(locations.files);
  const folderPattern = lazy(() => anyLocation([], folders));
  const pattern = lazy(() => anyLocation(locations.files, folders));
  const readOnlyPattern = lazy(() => anyLocation(locations.readOnly(), locations.readOnly()));
  return {
    requiredKeys: locations.requiredKeys,
    inFolder: (path) => folderPattern().test(path) && containedPath(path) === path,
    includes: (path) =>
      (pattern().test(path) || readOnlyPattern().test(path)) && containedPath(path) === path,
    isSearched: (path) => rootFiles.has(path) || prefixes.some((prefix) => path.startsWith(prefix)),
    scopeFolder: (path) => path.slice(0, Math.max(path.search(pattern()), 0)),
    candidates: () => [
      ...locations.files.filter((file) => files.kindOf(file) === "file"),
      ...folders.flatMap((folder) => walk(files, folder).filter((file) => TEXT_OUTPUT.test(file))),
    ],
  };
}
