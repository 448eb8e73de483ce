// The one decision on whose text something is. Text is ours for one of two reasons: its marker's
// checksum holds, or a record has its hash. Anything else is the user's, and is never overwritten
// or removed without --force.
import { debug, groupBy, lazy, markers } from "@aligntrue/core";
import type { FoundPart, Part } from "../codec";
import { isSameButForLayout } from "../layout/regular";
import { differsOnlyInLayout, type NotedChecksums } from "../layout/released";
import { isSameText, isStoredFor } from "../layout/stored-hash";
import type { RecordedPart } from "./recorded";

/**
 * - `missing`, `stale`, `leftover`, `untidy`: generated and unchanged, so a sync may correct it.
 * - `conflicted`: generated text with merge markers. A sync writes it again and keeps a backup.
 * - `edited`: the user changed generated text.
 * - `foreign`: the user's file or entry is where ours should go.
 * - `copied`: the user's changed copy of an output, which still has our marker. It is left alone.
 */
export type PartStatus =
  "missing" | "stale" | "leftover" | "untidy" | "conflicted" | "edited" | "foreign" | "copied";

export interface Difference {
  readonly status: PartStatus;
  readonly item: string | undefined;
  readonly wanted?: Part;
  readonly found?: FoundPart;
  readonly line?: number;
  /** The slots that a repair must clear. */
  readonly obsolete?: readonly string[];
  /** For a conflict, the lines of either side that cannot be shown to be generated. */
  readonly unproven?: readonly string[];
}

export const isUserText = ({ status }: Difference): boolean =>
  status === "edited" || status === "foreign";

/** What is known about one slot of a file. */
interface Evidence {
  readonly found: FoundPart;
  readonly wanted: Part | undefined;
  /** What the records hold for the slot. Indexing them takes time, so they are asked for last. */
  readonly records: () => readonly RecordedPart[];
  readonly noted: () => NotedChecksums;
  /** Texts that may show how the part was laid out. */
  readonly earlier: () => Iterable<string>;
  /** It does what is wanted, but the user wrote it first. */
  readonly isUsers?: boolean;
}

/** The checksums of the generated texts that the part may be. */
function knownChecksums({ found, records }: Evidence): string[] {
  if (found.checksum !== undefined) return [found.checksum];
  return records().map(({ hash }) => markers.checksumOf(hash));
}

function isIntact({ found, records }: Evidence): boolean {
  if (found.checksum !== undefined) return isStoredFor(found, found.checksum);
  return records().some(({ hash }) => isSameText(hash, found.hash));
}

function isIntactButForLayout(evidence: Evidence): boolean {
  const { found, wanted, noted, earlier } = evidence;
  if (found.markdown === undefined) return false;
  // The wanted text is at hand, and has been compared.
  const checksums = knownChecksums(evidence).filter(
    (checksum) => !wanted || !isStoredFor(wanted, checksum),
  );
  return differsOnlyInLayout(found.markdown, checksums, {
    noted: noted(),
    wanted: wanted?.markdown?.(),
    earlier,
  });
}

/** The part is what is wanted in another layout, and not what an earlier source gave. */
function isReformatted(evidence: Evidence, wanted: Part): boolean {
  const { markdown, checksum = "" } = evidence.found;
  if (markdown === undefined || wanted.markdown === undefined) return false;
  if (!isStoredFor(wanted, checksum) && isIntact(evidence)) return false;
  return isSameButForLayout(markdown, wanted.markdown());
}

/** The part says what is wanted, so at most its marker needs writing again. */
function statusOfCurrent({ checksum, item }: FoundPart, wanted: Part): PartStatus | undefined {
  if (checksum === undefined) return undefined;
  return isStoredFor(wanted, checksum) && item === wanted.item ? undefined : "untidy";
}

function statusOfUserText({ found, wanted, records }: Evidence): PartStatus | undefined {
  if (records().length > 0) return "edited";
  if (found.checksum === undefined) return wanted ? "foreign" : undefined;
  const isWholeFile = found.slot === "";
  return isWholeFile && !wanted ? "copied" : "edited";
}

/** An entry that is taken into the record must be written as the record will have it. */
const isOursInOtherSpelling = ({ found, records, isUsers }: Evidence): boolean =>
  found.equivalentSlot !== undefined && !isUsers && records().length === 0;

/** Decides what a sync may do with a part that it found. `undefined`: it leaves the part alone. */
export function decideStatus(evidence: Evidence): PartStatus | undefined {
  const { found, wanted } = evidence;
  const outdated = wanted ? "stale" : "leftover";
  if (isOursInOtherSpelling(evidence)) return outdated;
  if (found.hash === wanted?.hash) return statusOfCurrent(found, wanted);
  if (wanted && isReformatted(evidence, wanted)) return statusOfCurrent(found, wanted);
  if (isIntact(evidence) || isIntactButForLayout(evidence)) return outdated;
  return statusOfUserText(evidence);
}

/** An entry that equals ours, but that no sync has recorded, was there first. */
const wasWrittenByUser = (found: FoundPart, records: Evidence["records"]): boolean =>
  found.shareable === true && records().length === 0;

/** What is known about one file. */
export interface FileEvidence {
  readonly path: string;
  readonly wanted: readonly Part[];
  readonly recorded: () => readonly RecordedPart[];
  readonly noted: () => NotedChecksums;
  readonly earlier: (slot: string, item: string) => Iterable<string>;
  /** Whether an entry that equals a wanted one becomes ours without a record. */
  readonly claims: boolean;
}

interface Comparison {
  /** The wanted parts, less any that the user wrote first. */
  readonly owned: readonly Part[];
  readonly differences: Difference[];
}

/** Decides, for each part of one file, whose it is and whether it is current. */
export function compareParts(file: FileEvidence, foundParts: readonly FoundPart[]): Comparison {
  const { path, recorded, noted, claims } = file;
  const wantedAt = new Map(file.wanted.map((part) => [part.slot, part]));
  const recordedAt = lazy(() => groupBy(recorded(), ({ slot, item }) => slot ?? item));
  const usersSlots = new Set<string>();
  const differences: Difference[] = [];
  for (const found of foundParts) {
    const wanted = wantedAt.get(found.slot);
    const records = (): readonly RecordedPart[] =>
      found.slot === "" ? recorded() : (recordedAt().get(found.slot) ?? []);
    const isUsers = wanted !== undefined && wasWrittenByUser(found, records) && !claims;
    if (isUsers) usersSlots.add(found.slot);
    const findItem = (): string | undefined => wanted?.item ?? found.item ?? records()[0]?.item;
    const earlier = (): Iterable<string> =>
      file.earlier(found.slot, found.item ?? findItem() ?? "");
    const status = decideStatus({ found, wanted, records, noted, earlier, isUsers });
    debug("ownership", () => `${path} ${found.slot}: ${status ?? (isUsers ? "user's" : "kept")}`);
    if (!status) continue;
    differences.push({ status, item: findItem(), wanted, found, line: found.line });
  }
  const present = new Set(foundParts.map(({ slot }) => slot));
  const missing = file.wanted
    .filter(({ slot }) => !present.has(slot))
    .map((wanted): Difference => ({ status: "missing", item: wanted.item, wanted }));
  return {
    owned: file.wanted.filter(({ slot }) => !usersSlots.has(slot)),
    differences: [...differences, ...missing],
  };
}

/**
 * Decides about the second copies of entries. An element that is not ours may stand there twice.
 */
export function compareDuplicates(
  { wanted, recorded }: FileEvidence,
  duplicates: readonly FoundPart[],
): Difference[] {
  return duplicates.flatMap(({ slot, hash, shareable }): Difference[] => {
    const known = (shareable ? recorded() : [...recorded(), ...wanted]).filter(
      (part) => part.slot === slot,
    );
    const item = known[0]?.item;
    if (known.some((part) => part.hash === hash))
      return [{ status: "untidy", item, obsolete: shareable ? [slot] : [] }];
    return shareable ? [] : [{ status: "edited", item }];
  });
}
