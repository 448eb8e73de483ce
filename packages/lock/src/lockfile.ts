import {
  byCodePoint,
  conflictLine,
  conflictSides,
  isMapping,
  lineAt,
  matchesSchema,
  normaliseText,
  type Lockfile,
  type ManagedRecord,
} from "@aligntrue/core";

export const LOCK_VERSION = "3";

export type ParsedLock =
  | { readonly status: "missing" }
  | { readonly status: "valid"; readonly lock: Lockfile }
  /** `sides` holds whichever of ours and theirs can be read, in that order. */
  | { readonly status: "conflicted"; readonly line: number; readonly sides: readonly Lockfile[] }
  | { readonly status: "corrupt"; readonly line: number; readonly reason: string }
  /** Versions 1 and 2 are AlignTrue Sync's. */
  | { readonly status: "legacy" | "newer"; readonly version: string };

/** Tells what a JSON value is, as a lockfile or as another record that is read into one. */
type Interpret = (value: unknown) => ParsedLock;

function parseJson(text: string, interpret: Interpret): ParsedLock {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    return { status: "corrupt", line: lineAt(text, offset), reason: "it is not valid JSON" };
  }
  return interpret(value);
}

/** Where an entry was added or removed at an end, a merge leaves a comma too many or too few. */
const mendCommas = (text: string): string =>
  text.replace(/,(\n\s*\})/g, "$1").replace(/(["}])(\n\s*")/g, "$1,$2");

/** Reads a committed record, which git may have left with merge markers. */
export function parseRecord(written: string | undefined, interpret: Interpret): ParsedLock {
  if (written === undefined) return { status: "missing" };
  const text = normaliseText(written);
  const line = conflictLine(text);
  if (line === undefined) return parseJson(text, interpret);
  const parsed = (conflictSides(text) ?? []).map((side) => parseJson(mendCommas(side), interpret));
  const sides = parsed.flatMap((side) => (side.status === "valid" ? [side.lock] : []));
  return parsed.find(({ status }) => status === "newer") ?? { status: "conflicted", line, sides };
}

export function parseLock(written: string | undefined): ParsedLock {
  return parseRecord(written, (value) => {
    if (matchesSchema("lock", value)) return { status: "valid", lock: value };
    const version = isMapping(value) ? String(value.version) : "";
    if (version === "1" || version === "2") return { status: "legacy", version };
    if (Number.parseFloat(version) > Number(LOCK_VERSION)) return { status: "newer", version };
    return { status: "corrupt", line: 1, reason: "it does not have the shape of a lockfile" };
  });
}

function format(value: unknown, indent: string): string {
  if (!isMapping(value)) return JSON.stringify(value);
  const inner = `${indent}  `;
  let lines = "";
  for (const key of Object.keys(value).sort(byCodePoint)) {
    if (value[key] === undefined) continue;
    const separator = lines === "" ? "\n" : ",\n";
    lines += `${separator}${inner}${JSON.stringify(key)}: ${format(value[key], inner)}`;
  }
  return lines === "" ? "{}" : `{${lines}\n${indent}}`;
}

/**
 * One value a line and every key sorted, so that a change to one item touches only that item's
 * lines.
 */
export function formatLock(lock: Lockfile | ManagedRecord): string {
  return `${format(lock, "")}\n`;
}

/**
 * Equality for lockfiles and their parts, which hold only maps and strings. Node's own is several
 * times slower.
 */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isMapping(a) || !isMapping(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key]));
}
