import {
  conflictSides,
  lazy,
  own,
  plainText,
  succeed,
  type FileOutput,
  type Mapping,
  type Output,
  type Report,
  type Result,
} from "@aligntrue/core";
import { committedFile, readMergingFile, type ProjectFolder } from "@aligntrue/workspace";
import type { FoundPart, Part, ParsedOutput } from "../codec";
import type { OutputPaths } from "../output-paths";
import { readChecksumIfExact, wholeFilePart } from "../whole-file/codec";
import type { Checkout } from "./checkout";
import type { EarlierTexts } from "../layout/released";
import { withStoredHash } from "../layout/stored-hash";
import {
  compareDuplicates,
  compareParts,
  isUserText,
  type Difference,
  type FileEvidence,
} from "./ownership";
import { CODECS, type RecordedPart } from "./recorded";

/** One file that holds, or should hold, something of ours. */
export interface PlannedFile {
  readonly path: string;
  readonly kind: Output["kind"];
  /** `undefined` when nothing is wanted in it any more. */
  readonly output: Output | undefined;
  /** The wanted parts with their stored hashes, less any that the user wrote first. */
  readonly owned: readonly Part[];
  /** Empty when the file is current. */
  readonly differences: readonly Difference[];
  readonly exists: boolean;
  readonly memos?: readonly Part[];
  readonly requiredKeys?: Mapping;
}

export interface PlanContext {
  readonly project: ProjectFolder;
  readonly recorded: (path: string) => readonly RecordedPart[];
  readonly recordedAtHead: (path: string) => readonly RecordedPart[];
  /** What each record has for an item in a file, the committed record first. */
  readonly findHashes: (path: string, kind: Output["kind"], item: string) => readonly string[];
  readonly places: OutputPaths;
  readonly checkout: () => Checkout;
  readonly earlier: EarlierTexts;
  readonly claims: boolean;
  readonly report: Report;
}

const NO_DIFFERENCES: readonly Difference[] = [];

type ReadParts = (content: Buffer) => Result<ParsedOutput>;

/** Each side of a conflict is judged like a file of its own. */
function findUnprovenLines(evidence: FileEvidence, content: Buffer, read: ReadParts): string[] {
  return (conflictSides(plainText(content)) ?? []).flatMap((side) => {
    const parsed = read(Buffer.from(side));
    const edits = parsed.ok
      ? compareParts(evidence, parsed.value.parts).differences.filter(isUserText)
      : [];
    return edits.flatMap(({ found }) => (found?.text ?? side).split("\n"));
  });
}

interface ComparedFile extends Pick<PlannedFile, "owned" | "differences" | "memos"> {
  readonly parts?: readonly FoundPart[];
}

function compareFile(
  evidence: FileEvidence,
  content: Buffer | undefined,
  read: ReadParts,
): Result<ComparedFile> {
  if (!content) return succeed(compareParts(evidence, []));
  const parsed = read(content);
  if (!parsed.ok) return parsed;
  const { parts, memos, untidy, conflict, obsolete, duplicates = [] } = parsed.value;
  const { wanted } = evidence;
  const item = wanted.length === 1 ? wanted[0]?.item : undefined;
  if (conflict !== undefined) {
    const unproven = findUnprovenLines(evidence, content, read);
    const difference = { status: "conflicted", item, line: conflict, obsolete, unproven } as const;
    return succeed({ owned: wanted, parts, memos, differences: [difference] });
  }
  const { owned, differences } = compareParts(evidence, parts);
  differences.push(...compareDuplicates(evidence, duplicates));
  if (untidy && differences.length === 0) differences.push({ status: "untidy", item });
  return succeed({ owned, parts, memos, differences });
}

/** Git can merge two generated versions line by line into one that no record knows. */
function isMergeOfGenerated(
  project: ProjectFolder,
  evidence: FileEvidence,
  content: Buffer,
  read: ReadParts,
): boolean {
  const sides = readMergingFile(project, evidence.path);
  if (sides.length === 0) return false;
  const staged = committedFile(project, "", evidence.path);
  if (plainText(staged) !== plainText(content)) return false;
  return sides.every((committed) => {
    const side = compareFile(evidence, committed, read);
    return side.ok && !side.value.differences.some(isUserText);
  });
}

function asConflict(difference: Difference): Difference {
  if (!isUserText(difference)) return difference;
  return { ...difference, status: "conflicted", unproven: difference.found?.text?.split("\n") };
}

/** The part with the hash that is to be stored for it. `checksum` is what its marker has now. */
function toStoredPart(
  { findHashes }: PlanContext,
  { path, kind }: Pick<PlannedFile, "path" | "kind">,
  part: Part,
  checksum: string | undefined,
): Part {
  return part.markdown ? withStoredHash(part, findHashes(path, kind, part.item), checksum) : part;
}

/** The plan for a marked file that is just as a sync would write it, as nearly all are. */
function planIfExact(
  context: PlanContext,
  path: string,
  output: FileOutput,
  content: Buffer,
): PlannedFile | undefined {
  const checksum = readChecksumIfExact(content, output);
  if (!checksum) return undefined;
  const { kind } = output;
  const part = toStoredPart(context, { path, kind }, wholeFilePart(output), checksum);
  if (!part.hash.startsWith(checksum)) return undefined;
  return { path, kind, output, owned: [part], differences: NO_DIFFERENCES, exists: true };
}

function compareWithRecords(
  context: PlanContext,
  path: string,
  kind: Output["kind"],
  output: Output | undefined,
  content: Buffer | undefined,
): PlannedFile {
  const codec = CODECS[kind];
  const wanted = output ? codec.parts(output) : [];
  const isSettings = kind === "settings";
  const planned = {
    path,
    kind,
    output,
    owned: wanted,
    differences: NO_DIFFERENCES,
    exists: content !== undefined,
    requiredKeys: isSettings ? context.places.requiredKeys(path) : undefined,
  };

  const recorded = lazy(() => context.recorded(path));
  const recordedSlots = isSettings ? recorded().flatMap(({ slot }) => slot ?? []) : [];
  const slots = [...new Set([...wanted.map(({ slot }) => slot), ...recordedSlots])];
  const file = {
    path,
    recorded: recordedSlots,
    lists: isSettings ? own(context.checkout().lists, path) : undefined,
    isExecutable: () => context.project.files.isExecutable(path),
    readMerging: () => readMergingFile(context.project, path),
  };

  const earlier: FileEvidence["earlier"] = (slot, item) =>
    context.earlier({ path, kind, slot, item });
  const { checkout: noted, claims } = context;
  const evidence = { path, wanted, recorded, noted, earlier, claims };
  const read: ReadParts = (bytes) => codec.read({ ...file, content: bytes }, slots, output);
  const compared = compareFile(evidence, content, read);
  if (!compared.ok) {
    context.report(compared.diagnostic);
    return planned;
  }
  const { owned, differences, memos, parts = [] } = compared.value;
  const checksums = new Map(parts.map((part) => [part.slot, part.checksum]));
  const isMerged =
    content !== undefined &&
    differences.some(isUserText) &&
    isMergeOfGenerated(context.project, evidence, content, read);
  return {
    ...planned,
    owned: owned.map((part) => toStoredPart(context, planned, part, checksums.get(part.slot))),
    memos,
    differences: isMerged ? differences.map(asConflict) : differences,
  };
}

/** An unmarked part is not as the records say that the last sync left it. */
function contradictsRecords(context: PlanContext, file: PlannedFile): boolean {
  if (!file.exists || (file.kind !== "settings" && file.kind !== "copy")) return false;
  const isRecorded = (part?: Part): boolean =>
    context.recorded(file.path).some(({ slot }) => slot === part?.slot);
  return file.differences.some(
    ({ status, wanted }) => status === "edited" || (status === "missing" && isRecorded(wanted)),
  );
}

/**
 * Compares one file with the output that is wanted in it, if any. `git restore` can take a file
 * back to the last commit without the record, so that commit's record counts too.
 */
export function planFile(
  context: PlanContext,
  path: string,
  kind: Output["kind"],
  output: Output | undefined,
  content: Buffer | undefined,
): PlannedFile {
  const exact = output?.kind === "file" && content && planIfExact(context, path, output, content);
  if (exact) return exact;
  const file = compareWithRecords(context, path, kind, output, content);
  const atHead = contradictsRecords(context, file) ? context.recordedAtHead(path) : [];
  if (atHead.length === 0) return file;
  const recorded = (): RecordedPart[] => [...context.recorded(path), ...atHead];
  return compareWithRecords({ ...context, recorded }, path, kind, output, content);
}
