import { posix } from "node:path";
import {
  foldedKey,
  groupBy,
  isWithin,
  itemKey,
  lazy,
  locationOf,
  note,
  parentPath,
  walk,
  withList,
  type Report,
} from "@aligntrue/core";
import { indexItems, readIndexedItems, type FoundItem } from "./item-index";
import { findLinksToItems, isSourceFolder, NOT_PUBLISHED } from "../read/any-layout";
import { listDataSubagents } from "../read/data-subagents";
import { dropCopies, makeIdsUnique, type EarlierIds } from "../read/duplicates";
import { listItemPaths, listTranslatedSkills, selectShipped } from "../read/item-folders";
import type { ItemPath } from "../read/item-path";
import { findMatchingItems, findNamedItems, type Matchable } from "../read/match";
import { isRepositoryDocument } from "../read/non-items";
import { reportSkippedLink } from "../read/own-layout";
import { classifyPath, findEnclosingFolders, isItemFile } from "../read/paths";
import { linkNestedSkills } from "../read/skills";
import { checkItemCount, isReadBefore, type SourceItem } from "../read/source-item";
import { asListed, listLazily, listShipped, type ListedItem, type ShippedRequest } from "./shipped";

export interface PackRequest extends ShippedRequest {
  /** The one plugin that the source names. The rest of the repository is not looked at. */
  readonly plugin: string | undefined;
  readonly withUnshipped: boolean;
  readonly earlierIds: EarlierIds;
}

export interface Pack {
  readonly items: readonly SourceItem[];
  /** The files that look like items or settings and are not shipped, those that run code first. */
  readonly leftOut: readonly string[];
}

const SETTINGS_FILE = /(^|\/)(\.?mcp|hooks)\.json$/;
/** An agent loads every file in such a folder, as in `.github/hooks/` and `.opencode/plugins/`. */
const IN_SETTINGS_FOLDER =
  /(^|\/)\.[\w-]+\/((agents|hooks|rules)\/[^/]+\.(hook|json|rules|ya?ml)|plugins?\/[^/]+\.[jt]s)$/;

const readAll = (listed: readonly ListedItem[]): SourceItem[] =>
  listed.flatMap(({ read }) => read() ?? []);

const listSkillFolders = (items: readonly Matchable[]): Set<string> =>
  new Set(
    items.filter(({ kind }) => kind === "skill").map(({ origin }) => parentPath(origin.path)),
  );

/** Tries the paths first, so that taking one skill of thousands reads one. */
function selectForPattern(
  pattern: string,
  shipped: readonly ListedItem[],
  unshipped: () => readonly ListedItem[],
  base: string,
): readonly ListedItem[] {
  const options = { base };
  const isExact = !/[*?{[]/.test(pattern) || pattern.includes("/");
  const byPath = isExact ? findNamedItems(shipped, pattern, options) : [];
  if (findNamedItems(readAll(byPath), pattern, options).length > 0) return byPath;
  if (findMatchingItems(readAll(shipped), pattern, options).length > 0) return shipped;

  const asked = findMatchingItems(unshipped(), pattern, options);
  if (asked.length > 0) return [...shipped, ...asked];
  const canRename = ({ kind }: ListedItem): boolean => kind === "skill" || kind === "agent";
  const named = findNamedItems(readAll(unshipped().filter(canRename)), pattern, options);
  return [...shipped, ...named.map(asListed)];
}

function selectItems(
  { patterns, base }: PackRequest,
  shipped: readonly ListedItem[],
  unshipped: () => readonly ListedItem[],
): ListedItem[] {
  const selected = new Set(
    patterns.flatMap((pattern) =>
      pattern === "*" ? shipped : selectForPattern(pattern, shipped, unshipped, base),
    ),
  );
  // A skill may need the skills inside its folder.
  const skillFolders = listSkillFolders([...selected]);
  const isNested = ({ origin }: ListedItem): boolean =>
    findEnclosingFolders(origin.path, skillFolders).length > 0;
  const wanted = shipped.filter(
    (item) => selected.has(item) || (item.kind === "skill" && isNested(item)),
  );
  for (const item of wanted) selected.delete(item);
  return [...wanted, ...selected];
}

/**
 * Drops what was read only to try a pattern on it. Items that share a name stay, as they decide
 * each other's ids, and so does everything after a miss, for the suggestion.
 */
function dropUnmatched({ patterns, base }: PackRequest, found: readonly FoundItem[]): FoundItem[] {
  const items = found.map(({ item }) => item);
  const matches = patterns.map((pattern) => findMatchingItems(items, pattern, { base }));
  if (matches.some(({ length }) => length === 0)) return [...found];
  const matched = new Set(matches.flat());
  const skillFolders = listSkillFolders([...matched]);
  const getName = ({ kind, id }: SourceItem): string => foldedKey({ kind, id: posix.basename(id) });
  const byName = groupBy(items, getName);
  return found.filter(
    ({ item }) =>
      matched.has(item) ||
      byName.get(getName(item))?.length !== 1 ||
      findEnclosingFolders(item.origin.path, skillFolders).length > 0,
  );
}

/** When a plugin drops an item, its id must not pass to another plugin's item of the same name. */
function createReservedTest({ earlierIds, layout }: PackRequest): (item: SourceItem) => boolean {
  const pathsByKey = new Map(
    [...earlierIds].flatMap(([path, keys]) => keys.map((key) => [key, path] as const)),
  );
  return (item) => {
    const path = pathsByKey.get(itemKey(item));
    if (path === undefined || !item.plugin || isWithin(path, item.plugin.root)) return false;
    return (
      path !== item.origin.path &&
      layout.plugins.some(({ root }) => root !== item.plugin?.catalogRoot && isWithin(path, root))
    );
  };
}

/** Of items with one id, the lowest rank keeps it: shipped, then locked, then switched on. */
function rankItem({ isUnshipped, origin, draft }: SourceItem, earlierIds: EarlierIds): number {
  const flaws = [
    isUnshipped === true,
    !earlierIds.has(origin.path),
    draft?.fields.enabled === false,
  ];
  return flaws.reduce((rank, flaw) => rank * 2 + Number(flaw), 0);
}

function toUniqueItems(request: PackRequest, read: readonly SourceItem[]): SourceItem[] {
  const { base, earlierIds } = request;
  const skills = linkNestedSkills(read.filter(({ kind }) => kind === "skill"));
  const ranked = [...read.filter(({ kind }) => kind !== "skill"), ...skills].map((item) => ({
    item,
    dialect:
      item.plugin || !isItemFile(item.origin.path)
        ? ""
        : classifyPath(item.origin.path, base).dialect,
    rank: rankItem(item, earlierIds),
  }));
  const originals = dropCopies(ranked, isReadBefore(6, request.tree));
  const unique = makeIdsUnique(originals, base, earlierIds, createReservedTest(request));
  // Hooks run in order, so what was locked must have no say in it.
  const order = new Map(read.map(({ origin }, index) => [origin, index]));
  return unique.sort((a, b) => (order.get(a.origin) ?? 0) - (order.get(b.origin) ?? 0));
}

function listFiles({ tree, base, layout, plugin }: PackRequest): {
  paths: string[];
  links: string[];
} {
  const links: string[] = [];
  const isPublished = (path: string): boolean =>
    !NOT_PUBLISHED.test(path) || NOT_PUBLISHED.test(base);
  const enter = (folder: string): boolean =>
    isPublished(folder) && isSourceFolder(tree.files, folder);
  const folders = plugin === undefined ? [base] : layout.plugins.map(({ root }) => root);
  const skip = (path: string): number => links.push(path);
  const paths = folders.flatMap((folder) =>
    walk(tree.files, folder, { enter, onLink: skip, onRepository: skip }),
  );
  return { paths: [...new Set(paths)].filter(isPublished), links: links.filter(isPublished) };
}

function reportCopies(
  { tree, base }: PackRequest,
  kept: readonly SourceItem[],
  report: Report,
): void {
  const copies = kept.flatMap((item) => item.copies ?? []);
  if (copies.length === 0) return;
  const at = locationOf({ source: tree.source, path: base });
  const lead = "These are copies of items in other plugins, and are taken once";
  const names = copies.map((item) => `${itemKey(item)} in ${item.origin.path}`);
  report(withList(note("copy-skipped", lead, "Nothing is lost.", at), names));
}

function searchPack(request: PackRequest, report: Report): Pack {
  const { tree, base, defaultName, withUnshipped, support } = request;
  const { paths, links } = listFiles(request);
  const candidates = listItemPaths(paths, base, defaultName);
  // Before reader 4, no data file was a subagent.
  const subagents = isReadBefore(4, tree) ? [] : listDataSubagents(tree, paths, support);
  const shipped = listShipped(request, candidates, subagents, report);
  checkItemCount(shipped.length, { source: tree.source, path: base });

  const shippedPaths = new Set(shipped.map(({ origin }) => origin.path));
  const skillFolders = listSkillFolders(shipped);
  const isTaken = (path: string): boolean =>
    shippedPaths.has(path) || findEnclosingFolders(path, skillFolders).length > 0;
  const isLeft = ({ path }: ItemPath): boolean => !isTaken(path);
  const translations = listTranslatedSkills(paths, candidates).filter(isLeft);
  const others = [...[...candidates, ...subagents].filter(isLeft), ...translations];
  const unshipped = lazy(() => others.map((itemPath) => listLazily(request, itemPath, true)));
  const inItemFolders = selectShipped(candidates.filter(isLeft), base);
  const offered = withUnshipped
    ? inItemFolders.map((itemPath) => listLazily(request, itemPath, true))
    : [];
  const selected = [...selectItems(request, shipped, unshipped), ...offered];
  const read = selected.flatMap(({ read, itemPath }) => {
    const item = read();
    return item ? [{ item, itemPath }] : [];
  });
  const found = withUnshipped ? read : dropUnmatched(request, read);
  if (!withUnshipped) indexItems(request, found);
  const items = toUniqueItems(
    request,
    found.map(({ item }) => item),
  );

  reportCopies(request, items, report);
  const skills = items.filter(({ kind }) => kind === "skill");
  for (const link of findLinksToItems(links, skills)) reportSkippedLink(tree, link, report);
  const isDocument = ({ path }: ItemPath): boolean =>
    isRepositoryDocument(path, classifyPath(path, base));
  const isSettings = (path: string): boolean =>
    SETTINGS_FILE.test(path) ||
    IN_SETTINGS_FOLDER.test(path) ||
    support?.isAgentConfig(path) === true;
  const leftOut = new Set([
    ...paths.filter((path) => isSettings(path) && !isTaken(path)),
    ...[...inItemFolders, ...others.filter((other) => !isDocument(other))].map(({ path }) => path),
    ...selected.filter(({ read }) => !read()).map(({ origin }) => origin.path),
  ]);
  for (const { origin } of items) leftOut.delete(origin.path);
  return { items, leftOut: [...leftOut] };
}

/** Reads what a source ships, and what else the patterns ask for. `report` takes notes. */
export function readPack(request: PackRequest, report: Report): Pack {
  const indexed = request.withUnshipped ? undefined : readIndexedItems(request);
  return indexed
    ? { items: toUniqueItems(request, indexed), leftOut: [] }
    : searchPack(request, report);
}
