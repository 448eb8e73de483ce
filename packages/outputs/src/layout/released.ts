// Versions 1.0 and 1.1 stored a checksum of the exact text. Once a formatter has changed a text
// that was not regular, only its earlier layout gives that checksum back.
import { groupBy, hashText, markers, own, type Output } from "@aligntrue/core";
import { listQuotings } from "./header-quotes";
import { isBlank, isSameButForLayout } from "./regular";
import { fitsInAnyLayout } from "./stored-hash";

/** A line with text, and the blank lines above it. */
interface Line {
  readonly above: string;
  readonly text: string;
}

function splitLines(markdown: string): Line[] {
  const lines: Line[] = [];
  let above = "";
  for (const text of markdown.split("\n")) {
    if (!isBlank(text)) lines.push({ above, text });
    above = isBlank(text) ? `${above}${text}\n` : "";
  }
  return lines;
}

/** For each found line, the wanted one with the same text, or else the next one that has none. */
function pairLines(found: readonly Line[], wanted: readonly Line[]): (Line | undefined)[] {
  const byText = groupBy(wanted, ({ text }) => text.trimEnd());
  const same = found.map(({ text }) => byText.get(text.trimEnd())?.shift());
  const paired = new Set(same);
  const others = wanted.filter((line) => !paired.has(line)).values();
  return same.map((line) => line ?? others.next().value);
}

const BLOCK_STARTS = {
  heading: /^#{1,6} /,
  list: /^\s*([-*+]|\d+[.)]) /,
  fence: /^\s*(```|~~~)/,
  other: /^\s*([|><]|---)/,
};
const blockOf = ({ text }: Line): string =>
  Object.entries(BLOCK_STARTS).find(([, start]) => start.test(text))?.[0] ?? "prose";

/** Each doubles the texts that are tried. */
const MOST_GAP_KINDS = 8;

/**
 * A formatter puts a blank line between two blocks. These are the texts without such lines, for
 * each choice of gaps. Where there are too many, an author is taken to treat like gaps alike.
 */
function* withoutAddedLines(lines: readonly Line[]): Generator<string> {
  const between = lines.map((line, index) => {
    const previous = lines[index - 1];
    const kind = previous && line.above !== "" ? `${blockOf(previous)} ${blockOf(line)}` : "";
    return kind === "prose prose" ? "" : kind;
  });
  const areFew = between.filter(Boolean).length <= MOST_GAP_KINDS;
  const gaps = between.map((kind, index) => (kind && areFew ? String(index) : kind));
  const kinds = [...new Set(gaps.filter(Boolean))].slice(0, MOST_GAP_KINDS);
  for (let choice = 1; choice < 2 ** kinds.length; choice++) {
    const closed = new Set(kinds.filter((_, bit) => choice & (1 << bit)));
    yield lines
      .map(({ above, text }, index) => (closed.has(gaps[index] ?? "") ? text : above + text))
      .join("\n");
  }
}

/** The lines with the spaces and blank lines of their models. */
function copyLayout(lines: readonly Line[], models: readonly (Line | undefined)[]): Line[] {
  return lines.map(({ above, text }, index) => {
    const model = models[index] ?? { above: above.replace(/[^\n]/g, ""), text: "" };
    return {
      above: model.above,
      text: text.trimEnd() + model.text.slice(model.text.trimEnd().length),
    };
  });
}

const joinLines = (lines: readonly Line[]): string =>
  lines.map(({ above, text }) => above + text).join("\n");

/** Texts that `found` may have been, if it was laid out much like `wanted`. */
function* listLikeWanted(found: string, wanted: string): Generator<string> {
  const lines = splitLines(found);
  const copied = copyLayout(lines, pairLines(lines, splitLines(wanted)));
  const withSpaces = copied.map(({ text }, index) => ({ above: lines[index]?.above ?? "", text }));
  yield* [found, joinLines(withSpaces), joinLines(copied)];
  yield* withoutAddedLines(withSpaces);
}

/**
 * Texts that `found` may have been, if it was made from `earlier`. A header and a heading go above
 * an item's text, so the lines are paired from the end.
 */
function* listLikeEarlier(found: string, earlier: string): Generator<string> {
  if (isSameButForLayout(found, earlier)) yield earlier;
  const lines = splitLines(found);
  const [first, ...rest] = splitLines(earlier);
  if (!first) return;
  for (const above of ["", "\n"]) {
    const models = [{ above, text: first.text }, ...rest];
    yield joinLines(copyLayout(lines, pairLines(lines.toReversed(), models.reverse()).reverse()));
  }
}

/** The form in which version 1.1.0 noted a text. */
function hashWithoutLayout(markdown: string): string {
  const lines = markdown.split("\n").filter((line, index) => index === 0 || !isBlank(line));
  return hashText(lines.map((line) => line.trimEnd()).join("\n")).slice(0, 16);
}

/** What may show how a text was laid out when it was generated. */
interface LayoutHints {
  readonly noted: NotedChecksums;
  readonly wanted?: string;
  readonly earlier: () => Iterable<string>;
}

function* listOriginals(found: string, { wanted = "", earlier }: LayoutHints): Generator<string> {
  yield* listLikeWanted(found, wanted);
  for (const text of earlier()) yield* listLikeEarlier(found, text);
}

/**
 * Whether `found` is a generated text with one of `checksums`, apart from its layout. A checksum
 * of this version shows that by itself. For a released one, either this checkout has noted its
 * text, or undoing the layout gives it back.
 */
export function differsOnlyInLayout(
  found: string,
  checksums: readonly string[],
  hints: LayoutHints,
): boolean {
  const { checksums: current, layouts } = hints.noted;
  const inCurrentForm = checksums.map((checksum) => own(current, checksum) ?? checksum);
  if (fitsInAnyLayout(found, inCurrentForm)) return true;
  const unknown = checksums.filter((checksum) => own(current, checksum) === undefined);
  if (unknown.length === 0) return false;
  const earlierNotes = unknown.flatMap((checksum) => own(layouts, checksum) ?? []);
  if (earlierNotes.length > 0 && earlierNotes.includes(hashWithoutLayout(found))) return true;
  const isKnown = (text: string): boolean => unknown.includes(markers.checksumOf(hashText(text)));
  for (const original of listOriginals(found, hints)) {
    const texts = listQuotings(original).flatMap((text) => [text, text.trimEnd(), `${text}\n`]);
    if ([...new Set(texts)].some(isKnown)) return true;
  }
  return false;
}

/** By a generated text's checksum, the one that this version would store for it. */
export type CurrentChecksums = Readonly<Record<string, string>>;

/** What the last sync in this checkout noted of the texts that it generated. */
export interface NotedChecksums {
  readonly checksums: CurrentChecksums;
  /** Version 1.1.0 noted these instead. The next sync replaces them. */
  readonly layouts: Readonly<Record<string, string>>;
}

export interface PartAddress {
  readonly path: string;
  readonly kind: Output["kind"];
  readonly slot: string;
  readonly item: string;
}

/** Texts that a part may have been, or have been made from. Each may cost a git process. */
export type EarlierTexts = (part: PartAddress) => Iterable<string>;
