import { parseSettings } from "@aligntrue/agents";
import { isMapping, valueAt, type DataPath, type Mapping } from "@aligntrue/core";
import { stringify } from "smol-toml";
import {
  appendLines,
  breakBefore,
  lineEndOf,
  lineStart,
  lineStop,
  removeLines,
  splice,
  type Editor,
  type Span,
} from "./editor";
import { nested, putAt } from "./entries";

/** A `[header]` with the keys below it. Comments after its last key belong to whatever comes next. */
interface Table extends Span {
  readonly path: readonly string[];
}

function pathOf(header: unknown): string[] {
  const [key, value] = (isMapping(header) && Object.entries(header)[0]) || [];
  return key === undefined ? [] : [key, ...pathOf(value)];
}

/** A statement is the fewest lines that parse, which finds the end of any string or array without a second parser. */
function tablesOf(text: string): Table[] {
  const tables: Table[] = [];
  for (let start = 0, end = 0; end < text.length;) {
    end = lineStop(text, end + (end > start ? (text[end] === "\r" ? 2 : 1) : 0));
    const statement = text.slice(start, end);
    const parsed = parseSettings(statement, "toml");
    if (!parsed.ok) continue;
    const last = tables.at(-1);
    if (/^\s*\[/.test(statement)) tables.push({ path: pathOf(parsed.value), start, end });
    else if (last && Object.keys(parsed.value).length > 0) tables[tables.length - 1] = { ...last, end };
    start = end += text[end] === "\r" ? 2 : 1;
  }
  return tables;
}

const tablesAt = (text: string, at: DataPath): Table[] =>
  tablesOf(text).filter(({ path }) => at.every((key, index) => path[index] === key));

function removeTables(text: string, tables: readonly Table[]): string {
  return tables.reduceRight((rest, { start, end }) => {
    const above = lineStart(rest, breakBefore(rest, start));
    const removed = removeLines(rest, {
      start: start > 0 && rest.slice(above, start).trim() === "" && above > 0 ? above : start,
      end,
    });
    return start === 0 ? removed.replace(/^\r?\n/, "") : removed;
  }, text);
}

/** Our entries are tables of their own. Where the file holds them inline instead, a patching library makes the change. */
export async function tomlEditor(): Promise<Editor> {
  const { patch } = await import("@decimalturn/toml-patch");
  const patched = (text: string, change: (data: Mapping) => void): string => {
    const parsed = parseSettings(text, "toml");
    if (!parsed.ok) return text;
    change(parsed.value);
    return patch(text, parsed.value);
  };
  const tablesText = (at: DataPath, value: unknown): string => stringify(nested(at.map(String), value)).trim();

  return {
    append(text, at, added) {
      const appended = Object.values(added).every(isMapping) ? appendLines(text, tablesText(at, added), 1) : undefined;
      if (appended !== undefined && parseSettings(appended, "toml").ok) return appended;
      return patched(text, (data) => {
        const holder = valueAt(data, at);
        if (Array.isArray(holder)) holder.push(...Object.values<unknown>(added as Mapping));
        else Object.assign(holder as Mapping, added);
      });
    },
    replace(text, at, value) {
      const [first, ...others] = tablesAt(text, at);
      if (!first) return patched(text, (data) => putAt(data, at, value));
      return splice(
        removeTables(text, others),
        first.start,
        first.end,
        tablesText(at, value).replaceAll("\n", lineEndOf(text)),
      );
    },
    remove(text, at) {
      const tables = tablesAt(text, at);
      if (tables.length > 0) return removeTables(text, tables);
      const parsed = parseSettings(text, "toml");
      // A table that only its subtables implied has gone with the last of them.
      return parsed.ok && valueAt(parsed.value, at.slice(0, 1).map(String)) === undefined
        ? text
        : patched(text, (data) => putAt(data, at, undefined));
    },
    span: () => undefined,
  };
}
