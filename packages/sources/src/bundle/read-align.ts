import { posix } from "node:path";
import {
  collector,
  failure,
  groupBy,
  parentPath,
  warning,
  type Diagnostic,
  type Location,
  type Report,
} from "@aligntrue/core";
import { readAnyLayout } from "../read/any-layout";
import { makeIdsUnique, type EarlierIds } from "../read/duplicates";
import { readSettings } from "../read/manifest";
import { isSkillFile } from "../read/paths";
import type { SourceFiles, SourceItem } from "../read/source-item";
import type { Align, Edge } from "../resolve/graph";
import type { BundleRequest } from "../resolve/request";
import { toIdPrefix } from "./filter";
import { readPack, type Pack } from "./read-pack";
import { findEntryKind } from "../read/entry-kind";

/** An Align's own files as they were read, without its dependencies. */
export interface AlignContent extends Pack {
  readonly notes: readonly Diagnostic[];
}

/** What the project's records say about a source's ids, without the entries' prefixes. */
function findEarlierIds(
  { target: { key } }: Align,
  edges: readonly Edge[],
  { pins, getLockedItems }: BundleRequest,
): EarlierIds {
  const prefixes = edges.map(({ entry }) => toIdPrefix(entry.value.prefix ?? ""));
  const locked = Object.entries(getLockedItems?.() ?? {}).flatMap(([item, { source, path }]) => {
    if (source !== key || path === undefined) return [];
    const prefix = prefixes.find((text) => item.includes(`:${text}`)) ?? "";
    return [[item.replace(`:${prefix}`, ":"), path] as const];
  });
  const renamed = Object.entries(pins.find((pin) => pin.key === key)?.ids ?? {});
  const byPath = groupBy([...renamed, ...locked], ([, path]) => path);
  return new Map([...byPath].map(([path, pairs]) => [path, pairs.map(([item]) => item)]));
}

function readFiles(
  align: Align,
  tree: SourceFiles,
  edges: readonly Edge[],
  request: BundleRequest,
  report: Report,
): Pack {
  const { target, layout } = align;
  const base = isSkillFile(target.path) ? parentPath(target.path) : target.path;
  const defaultName = posix.basename(target.repository?.name ?? "skill");
  if (!layout)
    return {
      items: makeIdsUnique(readAnyLayout(tree, base, defaultName, report), base),
      leftOut: [],
    };
  layout.notes.forEach(report);
  const pack = {
    tree,
    base,
    defaultName,
    layout,
    plugin: target.plugin,
    support: request.plugins,
    patterns: [...new Set(edges.flatMap(({ entry }) => entry.value.only ?? ["*"]))],
    withUnshipped: request.withUnshipped === true,
    earlierIds: findEarlierIds(align, edges, request),
  };
  return readPack(pack, report);
}

function withNotesApart(item: SourceItem): SourceItem {
  if (item.problems.length === 0) return item;
  const problems = item.problems.filter(({ exit }) => exit > 0);
  return { ...item, problems, notes: item.problems.filter(({ exit }) => exit === 0) };
}

function findMissingPath(
  { files }: SourceFiles,
  { path, repository }: Align["target"],
  { isSubmodule }: BundleRequest,
  at: Location,
): Diagnostic | undefined {
  const kind = findEntryKind(files, path) ?? "link";
  if (kind === "link") {
    const message = `There is no file or folder "${path}" to read.`;
    const hint = "Correct the path. A link that leads elsewhere is not followed.";
    return failure("path-not-found", message, hint, at);
  }
  if (repository || kind === "file") return undefined;
  if (files.children(path).length > 0 || !isSubmodule?.(path)) return undefined;
  const message = `The submodule "${path}" is not checked out.`;
  return failure("path-not-found", message, "Run git submodule update --init.", at);
}

/** `edges` are all the entries that ask for the Align. */
export function readAlign(
  align: Align,
  edges: readonly [Edge, ...Edge[]],
  request: BundleRequest,
  report: Report,
): AlignContent {
  const { tree, target, manifest, deps } = align;
  const [{ entry }] = edges;
  if (!tree) return { items: [], leftOut: [], notes: [] };
  const missing = findMissingPath(tree, target, request, entry.locate("path"));
  if (missing) {
    report(missing);
    return { items: [], leftOut: [], notes: [] };
  }
  const { diagnostics: notes, report: addNote } = collector();
  // The user can correct the project's own files, so their problems are shown on every run.
  const read = readFiles(align, tree, edges, request, target.repository ? addNote : report);
  const items = [
    ...(target.repository ? read.items.map(withNotesApart) : read.items),
    ...(manifest ? readSettings(tree, manifest, manifest.path, report) : []),
  ];
  const isNotFound = (): boolean =>
    target.plugin !== undefined && align.layout?.plugins.length === 0;
  if (items.length === 0 && deps.length === 0 && !isNotFound()) {
    const message = `${target.key} holds no rule, skill or other item.`;
    report(warning("source-empty", message, "Check its path and version.", entry.locate()));
  }
  return { items, leftOut: read.leftOut, notes };
}
