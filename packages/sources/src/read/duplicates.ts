import { posix } from "node:path";
import {
  asBuffer,
  byCodePoint,
  foldedKey,
  groupBy,
  parentPath,
  slugOf,
  type Draft,
} from "@aligntrue/core";
import { isInstructionsFile, pathToId, relativeTo, type PathInfo } from "./paths";
import { renameItem, renameToFreeId, type SourceItem } from "./source-item";

/** An item that may turn out to be a copy of another. */
export interface Candidate extends Pick<PathInfo, "rank" | "dialect"> {
  readonly item: SourceItem;
}

function compareCandidates(a: Candidate, b: Candidate): number {
  const depth = ({ item }: Candidate): number => item.origin.path.split("/").length;
  return (
    a.rank - b.rank || depth(a) - depth(b) || byCodePoint(a.item.origin.path, b.item.origin.path)
  );
}

/** Only candidates with the same key can be copies of each other. */
function getCopyKey({ item: { kind, id, origin, draft } }: Candidate): string {
  const name = isInstructionsFile(origin.path) ? parentPath(origin.path) : posix.basename(id);
  return `${kind}\0${name}\0${draft?.body ?? ""}`;
}

function concatFiles({ files = [] }: Draft): Buffer {
  return Buffer.concat(files.flatMap(({ path, content }) => [asBuffer(path), content]));
}

function isCopy(original: Candidate, other: Candidate): boolean {
  const a = original.item.draft;
  const b = other.item.draft;
  if (!a || !b || a.body !== b.body) return false;
  // The same text runs other scripts in another plugin.
  const refersToRoot = (): boolean =>
    /PLUGIN_ROOT|extensionPath/.test(JSON.stringify([a.body, a.fields]));
  if (original.item.plugin?.root !== other.item.plugin?.root && refersToRoot()) return false;
  if (a.kind === "skill" && !concatFiles(a).equals(concatFiles(b))) return false;
  // Each dialect spells its header differently, so headers are compared only within one.
  if (original.dialect !== other.dialect) return true;
  return (
    original.item.id === other.item.id && JSON.stringify(a.fields) === JSON.stringify(b.fields)
  );
}

/**
 * One rule in several dialects is one rule. Returns the items that are left, best first. Before
 * reader 6 only copies of the best were found, so the result depended on what was locked.
 */
export function dropCopies(candidates: readonly Candidate[], onlyOfBest: boolean): SourceItem[] {
  const ranked = candidates.toSorted(compareCandidates);
  const copiesOf = new Map<Candidate, Candidate[]>();
  for (const group of groupBy(ranked, getCopyKey).values()) {
    const originals: Candidate[] = [];
    for (const candidate of group) {
      const original = originals.find((earlier) => isCopy(earlier, candidate));
      if (original) copiesOf.set(original, [...(copiesOf.get(original) ?? []), candidate]);
      else if (!onlyOfBest || originals.length === 0) originals.push(candidate);
    }
  }
  const dropped = new Set([...copiesOf.values()].flat());
  return ranked
    .filter((candidate) => !dropped.has(candidate))
    .map((candidate) => {
      const copies = (copiesOf.get(candidate) ?? [])
        .map(({ item }) => item)
        .filter(({ plugin }) => plugin);
      return copies.length === 0 ? candidate.item : { ...candidate.item, copies };
    });
}

/** The `kind:id` of the items that each file gave before, by path. */
export type EarlierIds = ReadonlyMap<string, readonly string[]>;

/** The ids for an item whose own is taken. Version 1.0 knew only the last of them. */
function listOtherIds(item: SourceItem, base: string): string[] {
  const path = item.kind === "skill" ? parentPath(item.origin.path) : item.origin.path;
  const byPlugin = item.plugin ? [`${slugOf(item.plugin.name)}-${item.id}`] : [];
  return [...byPlugin, pathToId(relativeTo(base, path))].map((id) => renameItem(item, id).id);
}

function findEarlierId(item: SourceItem, base: string, earlier: EarlierIds): string | undefined {
  const keys = earlier.get(item.origin.path);
  if (!keys) return undefined;
  const possible = [item.id, ...listOtherIds(item, base)];
  const ids = keys.flatMap((key) =>
    key.startsWith(`${item.kind}:`) ? key.slice(item.kind.length + 1) : [],
  );
  return (
    ids.find((id) => possible.includes(id)) ??
    ids.find((id) => possible.slice(1).includes(id.replace(/-\d+$/, "")))
  );
}

/**
 * Of items that share an id, the first keeps it and the others get longer ones. A file that had an
 * id before keeps that, whatever else has come or gone. `isReserved` bars an item from its id.
 */
export function makeIdsUnique(
  items: readonly SourceItem[],
  base: string,
  earlier: EarlierIds = new Map(),
  isReserved: (item: SourceItem) => boolean = () => false,
): SourceItem[] {
  const seen = new Set<string>();
  const kept = new Map<SourceItem, SourceItem>();
  for (const item of items) {
    const id = findEarlierId(item, base, earlier);
    if (id === undefined || seen.has(foldedKey({ ...item, id }))) continue;
    kept.set(item, id === item.id ? item : renameItem(item, id));
    seen.add(foldedKey({ ...item, id }));
  }
  const taken = new Set([...seen, ...items.map(foldedKey)]);
  return items.map((item) => {
    const isFree = !seen.has(foldedKey(item)) && !isReserved(item);
    const unique =
      kept.get(item) ??
      (isFree ? item : renameToFreeId(item, listOtherIds(item, base)[0] ?? item.id, taken));
    seen.add(foldedKey(unique));
    taken.add(foldedKey(unique));
    return unique;
  });
}
