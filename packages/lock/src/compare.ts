import {
  PATHS,
  describeItem,
  groupBy,
  locationOf,
  own,
  type Location,
  type LockedItem,
  type Lockfile,
} from "@aligntrue/core";
import type { DriftFinding } from "./findings";
import { sameData } from "./lockfile";

interface CompareOptions {
  /** Where a setting is written, and the item that it is about. */
  readonly locateSetting: (name: string) => Location & { readonly item?: string };
  /** A source or item could not be loaded, so results of overlays and outputs are not compared. */
  readonly isPartial: boolean;
}

const HINT = "Run aligntrue sync and commit the result.";
const BUILT_DIFFERENTLY =
  "Its source has not changed: this release builds it differently, " +
  "or an agent's hand-written file has changed the plan.";

function lockFinding(
  change: string,
  message: string,
  { file, ...rest }: Location & Partial<DriftFinding>,
): DriftFinding {
  return { category: "lockfile", change, path: file, message, hint: HINT, ...rest };
}

interface NamedChange {
  readonly name: string;
  readonly change: "added" | "removed" | "changed";
}

function changesBetween<T>(locked: Record<string, T>, current: Record<string, T>): NamedChange[] {
  const names = new Set([...Object.keys(locked), ...Object.keys(current)]);
  return [...names].flatMap((name): NamedChange[] => {
    if (!Object.hasOwn(locked, name)) return [{ name, change: "added" }];
    if (!Object.hasOwn(current, name)) return [{ name, change: "removed" }];
    return sameData(locked[name], current[name]) ? [] : [{ name, change: "changed" }];
  });
}

function allSettings({ settings, items }: Lockfile): Lockfile["settings"] {
  return Object.fromEntries(
    [settings, ...Object.values(items).map(({ overlays = {} }) => overlays)].flatMap((some) =>
      Object.entries(some),
    ),
  );
}

function compareSettings(
  locked: Lockfile,
  current: Lockfile,
  { locateSetting }: CompareOptions,
): DriftFinding[] {
  return changesBetween(allSettings(locked), allSettings(current)).map(({ name, change }) =>
    lockFinding(change, `The ${name} was ${change} since the last sync.`, locateSetting(name)),
  );
}

function compareSources(
  locked: Lockfile,
  current: Lockfile,
  options: CompareOptions,
): DriftFinding[] {
  const isKnown = (change: string): boolean => change !== "removed" || !options.isPartial;
  return changesBetween(locked.sources, current.sources)
    .filter(({ change }) => isKnown(change))
    .map(({ name, change }) =>
      lockFinding(
        change,
        `The source ${name} was ${change} since the last sync.`,
        options.locateSetting("list of sources"),
      ),
    );
}

/** The stable word for a change, and how it reads in a sentence. */
type ItemChange = readonly [change: string, description: string];

function describeEdit(
  before: LockedItem,
  after: LockedItem,
  { isPartial, isSameCommit }: { readonly isPartial: boolean; readonly isSameCommit: boolean },
): ItemChange | undefined {
  if (before.base_hash !== after.base_hash) {
    const rebuilt = "has the same commit, but this release or a setting builds it differently";
    return ["changed", isSameCommit ? rebuilt : "was edited"];
  }
  if (before.source !== after.source || before.path !== after.path)
    return ["renamed", `was moved from ${locationOf(before).file}`];
  if (!isPartial && before.result_hash !== after.result_hash)
    return ["changed", "has a different overlay, fill or scope"];
  return undefined;
}

function describeAddition(oldName: string | undefined): ItemChange {
  if (oldName === undefined) return ["added", "was added"];
  return ["renamed", `was renamed from ${describeItem(oldName)}`];
}

/** An `exporter:` entry only carries outputs: the settings tell when it comes or goes. */
const writtenItems = ({ items }: Lockfile): [string, LockedItem][] =>
  Object.entries(items).filter(([key]) => !key.startsWith("exporter:"));

function compareItems(
  locked: Lockfile,
  current: Lockfile,
  { isPartial }: CompareOptions,
): DriftFinding[] {
  // Without a source, its dependencies are unknown too.
  const wasLoaded = ({ source }: LockedItem): boolean =>
    !isPartial || !Object.hasOwn(locked.sources, source) || Object.hasOwn(current.sources, source);
  const gone = writtenItems(locked).filter(
    ([key, item]) => !Object.hasOwn(current.items, key) && wasLoaded(item),
  );
  const goneByHash = groupBy(gone, ([, item]) => item.base_hash);

  const present = writtenItems(current).flatMap(([item, after]) => {
    const before = own(locked.items, item);
    if (before && !wasLoaded(before)) return [];
    // A new item with the content of a removed one is a rename, and no longer counts as removed.
    const oldName = before ? undefined : goneByHash.get(after.base_hash)?.shift()?.[0];
    const commit = before && own(locked.sources, before.source)?.commit;
    const isSameCommit =
      commit !== undefined && commit === own(current.sources, after.source)?.commit;
    const difference = before
      ? describeEdit(before, after, { isPartial, isSameCommit })
      : describeAddition(oldName);
    if (!difference) return [];
    const [change, what] = difference;
    const hashes = { lockedHash: before?.result_hash, currentHash: after.result_hash };
    return [
      lockFinding(change, `The ${describeItem(item)} ${what} since the last sync.`, {
        ...locationOf(after),
        item,
        ...hashes,
      }),
    ];
  });
  const removed = [...goneByHash.values()].flat().map(([item, before]) =>
    lockFinding("removed", `The ${describeItem(item)} was removed since the last sync.`, {
      ...locationOf(before),
      item,
      lockedHash: before.result_hash,
    }),
  );
  return [...present, ...removed];
}

/** Outputs follow from everything else, so they are compared only when nothing else differs. */
function compareOutputs(locked: Lockfile, current: Lockfile): DriftFinding[] {
  return Object.entries(current.items)
    .filter(([item, { outputs }]) => !sameData(outputs, own(locked.items, item)?.outputs))
    .map(([item]) =>
      lockFinding(
        "changed",
        `The lockfile records other outputs for the ${describeItem(item)} than a sync gives. ` +
          BUILT_DIFFERENTLY,
        {
          file: PATHS.lock,
          item,
        },
      ),
    );
}

const compareInputs = (
  locked: Lockfile,
  current: Lockfile,
  options: CompareOptions,
): DriftFinding[] => [
  ...compareSettings(locked, current, options),
  ...compareSources(locked, current, options),
  ...compareItems(locked, current, options),
];

/** How the project, as compiled now, differs from what the lockfile recorded. */
export function compareLocks(
  locked: Lockfile,
  current: Lockfile,
  options: CompareOptions,
): DriftFinding[] {
  if (sameData(locked, current)) return [];
  const findings = compareInputs(locked, current, options);
  return findings.length > 0 || options.isPartial ? findings : compareOutputs(locked, current);
}

function withCause(finding: DriftFinding, cause: string): DriftFinding {
  const lagsBehind = ["missing", "stale", "leftover"].includes(finding.change);
  return lagsBehind ? { ...finding, message: `${finding.message} ${cause}` } : finding;
}

/**
 * Says why an output lags behind, where only the building of its item has changed since `record`.
 */
export function explainRebuilt(
  findings: readonly DriftFinding[],
  record: Lockfile,
  current: Lockfile,
): DriftFinding[] {
  const options = { locateSetting: () => ({ file: PATHS.config }), isPartial: false };
  if (compareInputs(record, current, options).length > 0) return [...findings];
  const rebuilt = new Set(compareOutputs(record, current).map(({ item }) => item));
  return findings.map((finding) =>
    rebuilt.has(finding.item) ? withCause(finding, BUILT_DIFFERENTLY) : finding,
  );
}

/** For a clone of a solo project, where nothing records the sources of the committed outputs. */
export function explainUnrecorded(findings: readonly DriftFinding[]): DriftFinding[] {
  const cause = "Either its source has changed, or this release builds it differently.";
  return findings.map((finding) => withCause(finding, cause));
}
