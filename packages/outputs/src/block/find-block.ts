// The user's text is held as Latin-1, one character for each byte. So it is written back exactly as
// it was, in any encoding.
import {
  conflictLine,
  conflictSides,
  fail,
  inputError,
  lineAt,
  markers,
  normaliseText,
  utf16Encoding,
  type CommentSyntax,
  type Result,
} from "@aligntrue/core";
import { toByteString, unsplit, writeBlock, type SplitText } from "./managed-block";

const BOM = "\xEF\xBB\xBF";
const BEGIN = new RegExp(`(?<=^|^${BOM})${markers.OPENER}begin\\b[^\\r\\n]*`, "ym");
const END = new RegExp(`^${markers.OPENER}end(?: -->)?[ \\t]*(?:\\r?\\n|$)`, "ym");
const END_WITH_TEXT = new RegExp(`^${markers.OPENER}end\\b.*(?:\\r?\\n|$)`, "ym");
const SECTION = new RegExp(`^${markers.OPENER}${markers.LABEL}`, "m");
const FENCE = /^ {0,3}(```|~~~)/gm;

/** An output, split around its block. `inside` is decoded, and has LF line ends. */
export interface FoundBlock extends SplitText {
  /** The line of the first marker. */
  readonly line: number;
  /** The line of merge markers that only concern the block. */
  readonly conflict?: number;
}

type SplitResult =
  { readonly ok: true; readonly value: FoundBlock } | { readonly ok: false; readonly line: number };

/** Whether the text ends inside a code fence. Markers that the user quotes there are their text. */
export function isFenced(before: string): boolean {
  return (before.match(FENCE)?.length ?? 0) % 2 === 1;
}

/** The matches of a sticky pattern on the lines that hold `word`. A plain search is slower. */
function findMarkers(text: string, word: string, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let at = text.indexOf(word); at !== -1; at = text.indexOf(word, at + 1)) {
    pattern.lastIndex = at - (text.endsWith("<!-- ", at) ? "<!-- " : "# ").length;
    const match = pattern.exec(text);
    if (match && match.index < at) matches.push(match);
  }
  return matches;
}

function isFirstInFence(text: string, index: number): boolean {
  const previousLine = text.slice(text.lastIndexOf("\n", index - 2) + 1, index);
  return previousLine.search(FENCE) !== -1 && isFenced(text.slice(0, index));
}

/**
 * A quote is closed by a fence. Where the fences below pair up among themselves, none is left for
 * that, and sections with checksums are the block.
 */
function isUnderLoneFence(text: string, index: number): boolean {
  const end = findMarkers(text, "aligntrue:end", END_WITH_TEXT).find((one) => one.index > index);
  if (!end) return false;
  return SECTION.test(text.slice(index, end.index)) && !isFenced(text.slice(end.index));
}

function withoutQuotes(text: string, begins: readonly RegExpExecArray[]): RegExpExecArray[] {
  const unquoted = begins.filter(({ index }) => !isFirstInFence(text, index));
  if (unquoted.length > 0) return unquoted;
  return begins.slice(-1).filter(({ index }) => isUnderLoneFence(text, index));
}

/** It counts as the block's first or last line. In an ignore file it stays a comment. */
function textOnMarkerLine(line: string): string {
  const text = toByteString(markers.textBesideMarker(Buffer.from(line, "latin1").toString()));
  return text !== "" && line.startsWith("#") ? `# ${text}` : text;
}

function split(text: string): SplitResult {
  const candidates = findMarkers(text, "aligntrue:begin", BEGIN);
  const [begin, secondBegin] = withoutQuotes(text, candidates);
  const searchFrom = begin?.index ?? (candidates.length > 0 ? text.length : 0);
  const findEnd = (pattern: RegExp): RegExpExecArray | undefined =>
    findMarkers(text, "aligntrue:end", pattern).find(({ index }) => index >= searchFrom);
  const end = findEnd(END) ?? (begin && findEnd(END_WITH_TEXT));
  if (!begin && !end) return { ok: true, value: { ...unsplit(text), line: 1 } };
  if (!begin || !end || secondBegin)
    return { ok: false, line: lineAt(text, (secondBegin ?? begin ?? end)?.index ?? 0) };
  const lines = text.slice(begin.index + begin[0].length, end.index);
  const inside = Buffer.from(
    textOnMarkerLine(begin[0]) + lines + textOnMarkerLine(end[0]),
    "latin1",
  );
  const value = {
    before: text.slice(0, begin.index),
    inside: normaliseText(inside.toString()),
    after: text.slice(end.index + end[0].length),
    line: lineAt(text, begin.index),
  };
  return { ok: true, value };
}

/** When both branches added a block, the merge markers lie around the block's own. */
function splitConflicted(text: string): FoundBlock | undefined {
  const [ours, theirs] = (conflictSides(text.replaceAll("\r\n", "\n")) ?? []).map(split);
  if (!ours?.ok || !theirs?.ok || userText(ours.value) !== userText(theirs.value)) return undefined;
  const { before, inside = "", after, line } = ours.value;
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return {
    before: before.replaceAll("\n", lineBreak),
    inside,
    after: after.replaceAll("\n", lineBreak),
    line,
    conflict: conflictLine(normaliseText(text)),
  };
}

/** Whether a conflict starts in the block and ends below it, or starts above and ends in it. */
function hasPartOfConflict(inside: string): boolean {
  const [withoutWholeConflicts = inside] = conflictSides(inside) ?? [];
  return /^(<{7,}|>{7,}) /m.test(withoutWholeConflicts);
}

/** The line of merge markers that do not lie wholly inside the block. */
function findOuterConflict(text: string, result: SplitResult): number | undefined {
  if (!text.includes("<<<<<<<")) return undefined;
  if (!result.ok || hasPartOfConflict(result.value.inside ?? ""))
    return conflictLine(normaliseText(text), "markdown");
  const { before, inside, after } = result.value;
  const blankLines = "\n".repeat(inside?.split("\n").length ?? 0);
  return conflictLine(normaliseText(before + blankLines + after), "markdown");
}

export function findBlock(content: Buffer | undefined, file: string): Result<FoundBlock> {
  if (content && utf16Encoding(content)) {
    const message = "The file is UTF-16, which agents and git do not read.";
    const hint = "Save it as UTF-8.";
    return fail(inputError("unsupported-encoding", message, hint, { file, line: 1 }));
  }
  const text = content?.toString("latin1") ?? "";
  const result = split(text);
  const conflict = findOuterConflict(text, result);
  if (conflict !== undefined) {
    const value = splitConflicted(text);
    if (value) return { ok: true, value };
    const message = "Your own text holds merge conflict markers.";
    const hint = "Resolve the conflict, then run aligntrue sync.";
    return fail(inputError("merge-conflict", message, hint, { file, line: conflict }));
  }
  if (result.ok) return result;
  const message =
    'The managed block needs exactly one "aligntrue:begin" and one "aligntrue:end" line.';
  const hint = "Restore the missing marker line, or delete the whole block: sync writes it again.";
  return fail(inputError("broken-block", message, hint, { file, line: result.line }));
}

/** The file without its block, and without the line break that was added before it. */
function userText({ before, inside, after }: SplitText): string {
  return inside === undefined || after !== "" ? before + after : before.replace(/\r?\n$/, "");
}

/** `undefined` when nothing else is in the file. */
export function withoutBlock(block: SplitText): Buffer | undefined {
  const text = userText(block);
  return text === "" || text === BOM ? undefined : Buffer.from(text, "latin1");
}

/** Puts the block where it was, or at the end, with the line ends of the user's text. */
export function withBlock(block: SplitText, syntax: CommentSyntax, lines: string): Buffer {
  const { before, inside, after } = block;
  const lineBreak = (before + after).includes("\r\n") ? "\r\n" : "\n";
  const gap = inside === undefined && before !== "" ? lineBreak : "";
  const markerLines = {
    begin: markers.comment(syntax, `begin ${markers.BLOCK_NOTICE}`),
    end: markers.comment(syntax, "end"),
  };
  const written = writeBlock({ before: gap, after: "" }, markerLines, lines, lineBreak);
  return Buffer.concat([
    Buffer.from(before, "latin1"),
    Buffer.from(written),
    Buffer.from(after, "latin1"),
  ]);
}
