import { isList, isMapping, valueAt, type DataPath, type Mapping, type SettingsEntry } from "@aligntrue/core";
import { hashData } from "@aligntrue/lock";

export type Entry = Omit<SettingsEntry, "item">;

/** No JSON pointer holds this, so it can part a list's pointer from the name of an element. */
const ELEMENT = "/~=";
const NAMING_KEYS = ["slug", "name", "matcher", "command", "bash"];

export const pointerOf = (at: readonly string[]): string =>
  at.map((key) => `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");

const pathOf = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

function namingValues(value: unknown): unknown[] {
  // Agents add a person's hook to a group that has the same matcher. That is an edit of ours, not another group.
  if (isList(value)) return namingValues(value[0]);
  if (!isMapping(value)) return [];
  const own = NAMING_KEYS.flatMap((key) => value[key] ?? []);
  return "slug" in value || "name" in value ? own.slice(0, 1) : [...own, ...Object.values(value).flatMap(namingValues)];
}

/** An element is known by its name or its command, so that a change to the rest of it shows as an edit. */
function elementName(value: unknown): string {
  if (typeof value === "string") return value;
  const names = namingValues(value);
  return hashData(names.length > 0 ? names : value).slice(0, 12);
}

export const slotOf = ({ at, as, value }: Entry): string =>
  pointerOf(at) + (as === "key" ? "" : ELEMENT + elementName(value));

/** Settings that take a list of names take a single name too. */
export const asList = (value: unknown): readonly unknown[] =>
  isList(value) ? value : typeof value === "string" ? [value] : [];

/** The entry that is at a slot now, and the way to it. */
export function findSlot(data: Mapping, slot: string): (Entry & { readonly path: DataPath }) | undefined {
  const split = slot.indexOf(ELEMENT);
  const at = pathOf(split === -1 ? slot : slot.slice(0, split));
  const value = valueAt(data, at);
  if (split === -1) return value === undefined ? undefined : { at, as: "key", value, path: at };
  const index = asList(value).findLastIndex((element) => elementName(element) === slot.slice(split + ELEMENT.length));
  if (index === -1) return undefined;
  return { at, as: "element", value: asList(value)[index], path: isList(value) ? [...at, index] : at };
}

export const nested = (at: readonly string[], value: unknown): unknown =>
  at.reduceRight((inner, key) => ({ [key]: inner }), value);

/** Sets a value in parsed data, making the maps on the way. `undefined` takes the value out. */
export function putAt(data: Mapping, at: DataPath, value: unknown): void {
  const key = at.at(-1) ?? "";
  const holder = at
    .slice(0, -1)
    .reduce(
      (above, step) => (above[step] = (Object.hasOwn(above, step) ? above[step] : undefined) ?? {}) as Mapping,
      data,
    );
  if (value !== undefined) holder[key] = value;
  else if (isList(holder)) holder.splice(Number(key), 1);
  else Reflect.deleteProperty(holder, key);
}

/** Each value in `required` that is not a map, as an entry. */
export function leavesOf(required: Mapping = {}, above: readonly string[] = []): Entry[] {
  return Object.entries(required).flatMap(([key, value]): Entry[] =>
    isMapping(value) ? leavesOf(value, [...above, key]) : [{ at: [...above, key], as: "key", value }],
  );
}

export const isEmpty = (value: unknown): boolean =>
  value === null || (typeof value === "object" && Object.keys(value).length === 0);

/** What data says once its empty maps and lists are left out; `undefined` if that is nothing. */
export function substance(value: unknown): unknown {
  if (!isMapping(value)) return isEmpty(value) ? undefined : value;
  const kept = Object.entries(value).flatMap(([key, child]) => {
    const inner = substance(child);
    return inner === undefined ? [] : [[key, inner] as const];
  });
  return kept.length === 0 ? undefined : Object.fromEntries(kept);
}
