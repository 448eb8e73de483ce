import { isList, isMapping, PATHS, type Mapping } from "@aligntrue/core";
import type { ProjectFolder } from "@aligntrue/workspace";
import type { ListSlots } from "../codec";
import type { NotedChecksums } from "../layout/released";

export const CHECKOUT_FILE = `${PATHS.state}/checkout.json`;

/** Hints for telling what changed since the last sync in this checkout. Safe to delete. */
export interface Checkout extends NotedChecksums {
  /** By settings file. They show which element of a list was edited in place. */
  readonly lists: Readonly<Record<string, ListSlots>>;
}

const isListSlots = (value: unknown): value is ListSlots =>
  isMapping(value) && Object.values(value).every(isList);
const isString = (value: unknown): value is string => typeof value === "string";

function validEntries<Value>(
  table: unknown,
  isValid: (value: unknown) => value is Value,
): Record<string, Value> {
  if (!isMapping(table)) return {};
  if (Object.values(table).every(isValid)) return table as Record<string, Value>;
  const entries = Object.entries(table);
  return Object.fromEntries(entries.filter((entry): entry is [string, Value] => isValid(entry[1])));
}

export function readCheckout({ files }: ProjectFolder): Checkout {
  try {
    const { lists, checksums, layouts } = JSON.parse(
      files.readText(CHECKOUT_FILE) ?? "{}",
    ) as Mapping;
    return {
      lists: validEntries(lists, isListSlots),
      checksums: validEntries(checksums, isString),
      layouts: validEntries(layouts, isString),
    };
  } catch {
    return { lists: {}, checksums: {}, layouts: {} };
  }
}
