import { groupBy, isList, valueAt, type DataPath, type Mapping } from "@aligntrue/core";
import { hashData } from "@aligntrue/lock";
import { splice, type Editor } from "./editor";
import { asList, findSlot, isEmpty, pointerOf, putAt, slotOf, type Entry } from "./entries";
import type { Memo } from "./memo";

/** A settings file while it is being changed. `data` is what `text` ought to say, which is checked at the end. */
export interface Draft {
  text: string;
  readonly data: Mapping;
  readonly editor: Editor;
  readonly memo: Memo;
}

function removeValue(draft: Draft, path: DataPath): void {
  draft.text = draft.editor.remove(draft.text, path);
  putAt(draft.data, path, undefined);
}

function rewrite(draft: Draft, at: readonly string[], change: (written: string) => string): void {
  const span = draft.editor.span(draft.text, at);
  if (span) draft.text = splice(draft.text, span.start, span.end, change(draft.text.slice(span.start, span.end)));
}

/** Puts the maps and lists around a removed entry back as they were: gone, empty, or a single name. */
function tidy(draft: Draft, at: readonly string[]): void {
  const [value, pointer] = [valueAt(draft.data, at), pointerOf(at)];
  if (`=${pointer}` in draft.memo && isList(value) && value.length === 1) {
    rewrite(draft, at, (written) => written.replace(/^\[(.*)\]$/, "$1"));
    putAt(draft.data, at, value[0]);
  }
  if (at.length === 0 || !isEmpty(value)) return;
  const before = draft.memo[pointer];
  const span = draft.editor.span(draft.text, at);
  if (span && /[#/]/.test(draft.text.slice(span.start, span.end))) return;
  if (before === undefined) {
    removeValue(draft, at);
    tidy(draft, at.slice(0, -1));
  } else if (before !== "") rewrite(draft, at, () => before);
}

export function removeSlots(draft: Draft, slots: readonly string[]): (readonly string[])[] {
  return slots.flatMap((slot) => {
    const found = findSlot(draft.data, slot);
    if (found) removeValue(draft, found.path);
    return found ? [found.as === "key" ? found.at.slice(0, -1) : found.at] : [];
  });
}

export function tidyAll(draft: Draft, holders: readonly (readonly string[])[]): void {
  for (const [, [at = []]] of groupBy(holders, pointerOf)) tidy(draft, at);
}

/** Where the last match wins, the order of plain values is part of their meaning: these are the ones out of place. */
export function misplaced(data: Mapping, entries: readonly Entry[]): string[] {
  const plain = entries.filter(({ as, value }) => as === "key" && typeof value === "string");
  return [...groupBy(plain, ({ at }) => pointerOf(at.slice(0, -1))).values()].flatMap((group) => {
    const keys = Object.keys(valueAt(data, group[0]?.at.slice(0, -1) ?? []) ?? {});
    const places = group.map(({ at }) => keys.indexOf(at.at(-1) ?? ""));
    const first = places.findIndex((place, index) => place <= (places[index - 1] ?? -1));
    return first === -1
      ? []
      : group
          .slice(first)
          .filter((_, index) => places[first + index] !== -1)
          .map(slotOf);
  });
}

/** Changes the entries that are there, and appends the others, with one edit for each map or list. */
export function putEntries(draft: Draft, entries: readonly Entry[]): void {
  const { data, editor } = draft;
  const missing = entries.filter((entry) => {
    const found = findSlot(data, slotOf(entry));
    if (found && hashData(found.value) !== hashData(entry.value)) {
      draft.text = editor.replace(draft.text, found.path, entry.value);
      putAt(data, found.path, entry.value);
    }
    return !found;
  });
  const depthOf = ({ at }: Entry): number =>
    at.findLastIndex((_, index) => valueAt(data, at.slice(0, index + 1)) !== undefined) + 1;
  const groups = groupBy(
    missing.map((entry) => ({ ...entry, depth: depthOf(entry) })),
    ({ at, depth }) => pointerOf(at.slice(0, depth)),
  );
  for (const group of groups.values()) {
    const holder = group[0]?.at.slice(0, group[0].depth) ?? [];
    if (typeof valueAt(data, holder) === "string") rewrite(draft, holder, (written) => `[${written}]`);
    const added: Mapping = {};
    for (const target of [added, data]) {
      for (const { at, as, value } of group)
        putAt(target, at, as === "key" ? structuredClone(value) : [...asList(valueAt(target, at)), value]);
    }
    draft.text = editor.append(draft.text, holder, valueAt(added, holder) as Mapping);
  }
}
