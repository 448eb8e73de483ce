import { byCodePoint, counted, groupBy } from "@aligntrue/core";
import type { ListedSource, SourceEditReport, SourceStatus } from "@aligntrue/engine";
import { countItems, writtenLines, syncLines } from "./changes";
import { resultLast } from "./layout";
import type { Outcome } from "./outcome";
import { versionText } from "./pin-move";
import { table, wrap } from "./table";
import { paint } from "./terminal";

const SHOWN_IDS = 30;

const byKind = (items: readonly string[]): Map<string, string[]> =>
  groupBy(items, (item) => item.replace(/:.*/s, ""));

/** One paragraph for each kind of item. Items are given as `kind:id`. */
export function itemLines(
  items: readonly string[],
  { verbose = false },
  columns: number,
): string[] {
  return [...byKind(items)].flatMap(([kind, keys]) => {
    const ids = keys.map((key) => key.slice(kind.length + 1)).sort(byCodePoint);
    const shown =
      verbose || ids.length <= SHOWN_IDS
        ? ids
        : [...ids.slice(0, SHOWN_IDS), `and ${ids.length - SHOWN_IDS} more`];
    return wrap(`${countItems({ [kind]: ids.length })}: ${shown.join(", ")}`, columns, "  ");
  });
}

/** The items that arrive, and apart from them those that do not. */
export function linkedItemLines(
  { found, withheld }: { readonly found: readonly string[]; readonly withheld: readonly string[] },
  flags: { readonly verbose?: boolean },
  columns: number,
): string[] {
  const arrived = found.filter((key) => !withheld.includes(key));
  const lines = itemLines(arrived, flags, columns);
  return withheld.length === 0
    ? lines
    : [...lines, "Withheld:", ...itemLines(withheld, flags, columns)];
}

/** `lead` says what the command did to the sources, and the rest what that did to the outputs. */
export function sourceEditOutcome(
  report: SourceEditReport,
  flags: { readonly verbose?: boolean },
  lead: readonly string[],
  tail: readonly string[] = [],
): Outcome {
  const { synced, diagnostics, ...data } = report;
  const { diagnostics: _, ...summary } = synced ?? {};
  const pending = report.dryRun
    ? writtenLines(report)
    : ["Run aligntrue sync to write the agents' files."];
  const ending = synced
    ? syncLines({ ...report, ...synced }, flags, tail)
    : resultLast(pending, tail);
  return { data: { ...data, ...summary }, text: [...lead, ...ending], diagnostics };
}

export function sourceTree(sources: readonly ListedSource[], indent = ""): string[] {
  return sources.flatMap((source) => {
    const { id, type, request, commit, tag, items, personal, allow, deps } = source;
    const pin =
      commit === undefined
        ? "not pinned yet"
        : `at ${tag === undefined ? "" : `${tag}, `}${commit.slice(0, 7)}`;
    const facts = [
      type === "local"
        ? "a folder of this project"
        : `${request === "HEAD" ? "default branch" : (request ?? "")} ${pin}`,
      counted(items, "item"),
      ...(allow.length > 0 ? [`allows ${allow.join(", ")}`] : []),
      ...(personal ? ["personal"] : []),
    ];
    const name = `${paint("bold", source.source)}${id === undefined ? "" : ` (${id})`}`;
    const [first, rest] = indent === "" ? ["", "  "] : [`${indent}└ `, `${indent}  `];
    return [first + name, rest + paint("dim", facts.join("; ")), ...sourceTree(deps, rest)];
  });
}

export function outdatedLines(sources: readonly SourceStatus[]): string[] {
  const stale = sources.filter(({ status }) => status !== "current");
  if (stale.length === 0)
    return [
      sources.length === 0
        ? "There are no git sources."
        : `Up to date: ${counted(sources.length, "source")}.`,
    ];
  const rows = stale.map(({ source, request, current, wanted, latest = "-", changes }) =>
    wanted
      ? [source, request, versionText(current), versionText(wanted), latest, String(changes)]
      : [source, request, versionText(current), "?", "?", "?"],
  );
  return [
    ...table([
      ["Source", "Request", "Current", "Wanted", "Latest", "Changes"].map((title) =>
        paint("dim", title),
      ),
      ...rows,
    ]),
    ...(stale.some(({ status }) => status === "outdated")
      ? ["Run aligntrue update to move to the wanted versions."]
      : []),
    ...(stale.some(({ wanted, latest }) => wanted && latest && latest !== wanted.tag)
      ? ["Run aligntrue update --latest to raise the requests to the latest versions."]
      : []),
  ];
}
