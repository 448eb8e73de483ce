import { formatOf, parseSettings, requiredKeysOf } from "@aligntrue/agents";
import { isText, AligntrueError, finding, isList, isMapping, valueAt } from "@aligntrue/core";
import type { Diagnostic, Mapping, SettingsOutput } from "@aligntrue/core";
import { hashData } from "@aligntrue/lock";
import type { Codec, FoundPart } from "../../outputs/codec";
import { misplaced, putEntries, removeSlots, tidyAll, type Draft } from "./draft";
import type { Editor } from "./editor";
import { findSlot, leavesOf, pointerOf, slotOf, substance, type Entry } from "./entries";
import { jsonEditor } from "./json";
import { isBare, memoOf, memoSlots, readMemo } from "./memo";
import { tomlEditor } from "./toml";
import { yamlEditor } from "./yaml";

const BOM = "\ufeff";

/** The libraries for TOML and YAML are loaded only when such a file is to be changed. */
export async function editorFor(format: SettingsOutput["format"]): Promise<Editor> {
  return format === "json" ? jsonEditor : format === "toml" ? tomlEditor() : yamlEditor();
}

interface SettingsFile {
  readonly path: string;
  readonly content: Buffer | undefined;
}

const textOf = (content: Buffer | undefined): string => content?.toString().replace(/^\ufeff/, "") ?? "";

function load({ path: file, content }: SettingsFile): { readonly data: Mapping } | Diagnostic {
  const parsed =
    content && !isText(content)
      ? ({ ok: false, reason: "it is not UTF-8 text", line: 1 } as const)
      : parseSettings(textOf(content), formatOf(file));
  if (parsed.ok) return { data: parsed.value };
  const message = `The file cannot be read as ${formatOf(file).toUpperCase()}: ${parsed.reason}.`;
  return finding("invalid-settings", message, "Correct it, then run the command again.", { file, line: parsed.line });
}

/** The key on the way to an entry that holds something of another kind than the entry needs. */
function obstacle(data: Mapping, { at, as }: Entry, allowsNull: boolean): string | undefined {
  const depth = at.findIndex((_, index) => {
    const value = valueAt(data, at.slice(0, index + 1));
    if (value === undefined || (value === null && allowsNull)) return false;
    return index < at.length - 1 ? !isMapping(value) : as === "element" && !isList(value) && typeof value !== "string";
  });
  return depth === -1 ? undefined : at.slice(0, depth + 1).join(".");
}

/** Every edit is checked: the text must say exactly what it said before, apart from our entries. */
function checked(text: string, data: Mapping, file: string): string {
  const result = parseSettings(text, formatOf(file));
  if (result.ok && hashData(substance(result.value) ?? {}) === hashData(substance(data) ?? {})) return text;
  const message = "The file is laid out in a way that cannot be edited in place.";
  const hint = "Write the part that holds these settings without aliases or inline tables, then run the command again.";
  throw new AligntrueError(finding("settings-not-editable", message, hint, { file }));
}

/** Once our last entry is out, the keys that we added for the agent go too, and then a file with nothing in it. */
function leave(draft: Draft, path: string): string | undefined {
  const { data, memo } = draft;
  const required = requiredKeysOf(path);
  if (isBare(draft.text, data, required)) {
    const before = memo[""];
    const parsed = parseSettings(before ?? "", formatOf(path));
    return parsed.ok && isBare(before ?? "", parsed.value, required) ? before : undefined;
  }
  const added = leavesOf(required).filter(
    ({ at, value }) => `+${pointerOf(at)}` in memo && hashData(valueAt(data, at) ?? null) === hashData(value),
  );
  tidyAll(draft, removeSlots(draft, added.map(slotOf)));
  return checked(draft.text, data, path);
}

async function write(
  file: SettingsFile,
  output: SettingsOutput | undefined,
  remove: readonly string[],
  memos: readonly string[],
): Promise<string | undefined> {
  const { path, content } = file;
  const loaded = load(file);
  if (!("data" in loaded)) throw new AligntrueError(loaded);
  const { data } = loaded;
  const draft: Draft = { text: textOf(content), data, memo: readMemo(memos), editor: await editorFor(formatOf(path)) };
  const { entries = [], required } = output ?? {};

  const holders = removeSlots(draft, [...remove, ...misplaced(data, entries)]);
  putEntries(draft, [...leavesOf(required).filter(({ at }) => valueAt(data, at) === undefined), ...entries]);
  tidyAll(
    draft,
    holders.filter((at) => valueAt(required, at) === undefined),
  );
  const text = output ? checked(draft.text, data, path) : leave(draft, path);
  return text !== undefined && content?.toString().startsWith(BOM) ? BOM + text : text;
}

export const settingsCodec: Codec<SettingsOutput> = {
  parts: ({ entries }) =>
    entries.map((entry) => ({ slot: slotOf(entry), item: entry.item, hash: hashData(entry.value) })),
  read(file, slots, output) {
    const loaded = load(file);
    if (!("data" in loaded)) return loaded;
    const { data } = loaded;
    const entries = output?.entries ?? [];
    const blocked = entries.map((entry) => obstacle(data, entry, output?.format === "yaml")).find(Boolean);
    if (blocked !== undefined) {
      const hint = "Write it as a map or a list, as the agent's documentation shows, or remove it.";
      return finding("settings-conflict", `"${blocked}" holds a value that entries cannot be added to.`, hint, {
        file: file.path,
      });
    }
    const parts = slots
      .filter((slot) => slot.startsWith("/"))
      .flatMap((slot): FoundPart[] => {
        const { as, value } = findSlot(data, slot) ?? {};
        if (as === undefined) return [];
        return [
          {
            slot,
            hash: hashData(value),
            text: JSON.stringify(value),
            shareable: as === "element" || !isMapping(value),
          },
        ];
      });
    const lacksKey = leavesOf(output?.required).some(({ at }) => valueAt(data, at) === undefined);
    const memo = output ? memoOf(textOf(file.content), data, output, file.recorded ?? []) : readMemo(slots);
    const memos = memoSlots(memo).map((slot) => ({ slot, item: entries[0]?.item ?? "", hash: hashData(slot) }));
    return { parts, memos, untidy: lacksKey || misplaced(data, entries).length > 0 };
  },
  write,
};

/** A settings file without some entries, such as those that were imported. `undefined`: nothing is left. */
export function withoutEntries(path: string, content: Buffer, entries: readonly Entry[]): Promise<string | undefined> {
  return write({ path, content }, undefined, entries.map(slotOf), []);
}
