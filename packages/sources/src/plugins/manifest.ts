import { posix } from "node:path";
import {
  childPath,
  containedPath,
  inputError,
  isList,
  isMapping,
  LOCAL,
  locationOf,
  parseSettings,
  plainText,
  quietly,
  readDocument,
  settingsFormat,
  valueAt,
  type FileTree,
  type Mapping,
  type PluginFormat,
  type Report,
} from "@aligntrue/core";
import type { PluginManifest } from "../read/plugin";
import type { SourceFiles } from "../read/source-item";

export const asText = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;

/** A relative path, from the top of the repository. It is `undefined` if it leads out. */
export function resolveBelow(root: string, written: string): string | undefined {
  return posix.isAbsolute(written) ? undefined : containedPath(posix.join(root || ".", written));
}

/** A large catalog takes ten times as long through the parser that allows comments. */
function parseStrictJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Parses a JSON or YAML file, or the header of a Markdown file. */
export function readDataFile(
  { files, source }: SourceFiles,
  path: string,
  report: Report,
): Mapping | undefined {
  const content = files.read(path);
  if (!content) return undefined;
  const { file } = locationOf({ source, path });
  if (path.endsWith(".md")) return readDocument(content, file, report)?.header;
  const text = plainText(content);
  const strict = path.endsWith(".json") ? parseStrictJson(text) : undefined;
  if (isMapping(strict)) return strict;
  const parsed = parseSettings(text, settingsFormat(path));
  if (parsed.ok) return parsed.value;
  const hint = "Ask its author to correct it, or link another version.";
  const message = `The file cannot be read: ${parsed.reason}.`;
  report(inputError("invalid-plugin", message, hint, { file, line: parsed.line }));
  return undefined;
}

const withoutVersion = (schema: unknown): string => String(schema).replace(/\/\d[^/]*\//, "/");

/** A file with a common name, such as `plugin.json`, may belong to some other program. */
function isInFormat(data: Mapping, { schema }: PluginFormat, path: string): boolean {
  if (schema !== undefined) return withoutVersion(data.$schema) === withoutVersion(schema);
  return path.includes("/") || typeof data.name === "string";
}

/** The manifests in a folder, in the order of their formats. */
export function readPluginManifests(
  tree: SourceFiles,
  root: string,
  formats: readonly PluginFormat[],
  report: Report,
): PluginManifest[] {
  const names = new Set(tree.files.children(root).map(({ name }) => name));
  const found: PluginManifest[] = [];
  for (const format of formats) {
    for (const relative of format.manifests) {
      const path = childPath(root, relative);
      const isClaimed = found.some((other) => other.path === path || other.format === format);
      if (isClaimed || !names.has(relative.replace(/\/.*/, ""))) continue;
      const data = readDataFile(tree, path, relative === "plugin.json" ? quietly : report);
      if (data && isInFormat(data, format, relative)) found.push({ format, path, data });
    }
  }
  return found;
}

/** What a manifest says under a key, at its top or in a client's part of `extensions`. */
export function findDeclared({ data }: PluginManifest, key: string | undefined): unknown {
  if (key === undefined) return undefined;
  const clients = isMapping(data.extensions) ? Object.values(data.extensions) : undefined;
  const places = clients && key === "extensions" ? clients : [data, ...(clients ?? [])];
  return places.map((place) => valueAt(place, key.split("."))).find((value) => value !== undefined);
}

export function asList(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  return isList(value) ? value : [value];
}

/** The name of the plugin in a folder of the project, if that is one. */
export function findPluginName(
  files: FileTree,
  folder: string,
  formats: readonly PluginFormat[],
): string | undefined {
  const tree = { files, source: LOCAL, personal: false };
  const [manifest] = readPluginManifests(tree, folder, formats, quietly);
  return asText(manifest?.data.name);
}
