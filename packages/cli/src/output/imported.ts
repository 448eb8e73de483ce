import { groupBy, type ItemKind } from "@aligntrue/core";
import type { Imported, InitReport, LinkedSkill, Started } from "@aligntrue/importer";
import { countItems, writtenLines, syncLines } from "./changes";
import { listEntry, resultLast, sentences } from "./layout";

const SHOWN = 10;

export function countKinds(items: readonly { readonly kind: ItemKind }[]): string {
  return countItems(
    Object.fromEntries(
      [...groupBy(items, ({ kind }) => kind)].map(([kind, group]) => [kind, group.length]),
    ),
  );
}

function shortened(lines: readonly string[], verbose: boolean): readonly string[] {
  return verbose || lines.length <= SHOWN + 1
    ? lines
    : [...lines.slice(0, SHOWN), `  and ${lines.length - SHOWN} more`];
}

export function importedLines(
  { imported, enabled }: Imported,
  dryRun: boolean,
  verbose = false,
): string[] {
  if (imported.length === 0) return [];
  // Top-level files such as CLAUDE.md come first, so that a shortened list still shows them.
  const depth = ({ from }: (typeof imported)[number]): number =>
    Math.min(...from.map((path) => path.split("/").length));
  const moves = imported
    .toSorted((a, b) => depth(a) - depth(b))
    .map(({ from, path, status }) =>
      listEntry(
        "  ",
        `${from.join(", ")} -> ${path}${status === "present" ? " (already there)" : ""}`,
      ),
    );
  return [
    `${dryRun ? "Would import" : "Imported"} ${countKinds(imported)}:`,
    ...shortened([...new Set(moves)], verbose),
    ...(enabled.length > 0
      ? [`New exporters, for the agents that read these files: ${enabled.join(", ")}.`]
      : []),
  ];
}

const IN_PLACE_STEPS = [
  "Nothing outside .aligntrue/ changed.",
  "Next: aligntrue status, lint, or share.",
];

function nextSteps(started: Started, tookOver: boolean): string[] {
  const { imported, untouched, peers, starter, synced, inPlace, source } = started;
  if (inPlace && peers.length === 0)
    return source === undefined ? [sentences(...IN_PLACE_STEPS)] : [];
  if (!synced) {
    const where = imported.length > 0 ? " in place of the originals" : "";
    return [`Run aligntrue sync to write the agents' files${where}.`];
  }
  if (imported.length > 0 || (tookOver && peers.length > 0))
    return [
      "From now on, edit .aligntrue/ and run aligntrue sync.",
      "aligntrue revert brings the originals back.",
    ];
  if (peers.length > 0) return [`To take over from ${peers.join(" and ")}, run aligntrue migrate.`];
  if (untouched.length > 0) return ["To move them into .aligntrue/, run aligntrue import."];
  return starter === undefined ? [] : [`Edit ${starter}, then run aligntrue sync.`];
}

/** What `init` found, and what it does about it. */
function foundLines(started: Started, dryRun: boolean, verbose = false): string[] {
  const { exporters, peers, source, untouched, inPlace = [] } = started;
  const listed = (title: string, paths: readonly string[]): readonly string[] =>
    paths.length > 0
      ? [
          title,
          ...shortened(
            paths.map((path) => `  ${path}`),
            verbose,
          ),
        ]
      : [];
  return [
    sentences(`Agents: ${exporters.join(", ") || "none"}.`),
    ...(peers.length > 0 ? [`Other sync tools: ${peers.join(", ")}.`] : []),
    ...(source === undefined ? [] : [`Source: ${source}.`]),
    ...importedLines({ ...started, enabled: [] }, dryRun, verbose),
    ...listed("Not imported:", untouched),
    ...listed("In place:", inPlace),
  ];
}

export function initLines(report: InitReport, tookOver: boolean, verbose = false): string[] {
  const { started, dryRun } = report;
  if (!started)
    return resultLast(
      ["This project is already initialised, so nothing was changed."],
      ["Use aligntrue import for agents' files, add link for a source, and sync for the outputs."],
    );
  const next = dryRun ? [] : nextSteps(started, tookOver);
  const result = started.synced
    ? syncLines({ ...started.synced, ...report }, { verbose }, next)
    : resultLast(writtenLines(report, verbose), next);
  return [...foundLines(started, dryRun, verbose), ...result];
}

/** The skills of other installers that are now taken from pinned sources. */
export function linkedLines({
  linked,
  dryRun,
}: {
  linked: readonly LinkedSkill[];
  dryRun: boolean;
}): string[] {
  return [...groupBy(linked, ({ source }) => source)].map(([source, skills]) => {
    const names = skills.map(({ name, moved }) => (moved ? `${name} (changed upstream)` : name));
    return sentences(`${dryRun ? "Would link" : "Linked"} ${source} for ${names.join(", ")}.`);
  });
}
