import { describeItem, lazy, markers, type Lockfile, type Report } from "@aligntrue/core";
import type { DriftFinding, ParsedLock } from "@aligntrue/lock";
import { gitIgnored, type ProjectFolder } from "@aligntrue/workspace";
import type { IgnoreListChange } from "./ignore-files/managed-list";
import type { OutputPaths } from "./output-paths";
import { readCheckout } from "./plan/checkout";
import { differsOnlyInLayout, type EarlierTexts } from "./layout/released";
import { isSameText } from "./layout/stored-hash";
import type { PlannedFile } from "./plan/plan-file";
import type { Difference, PartStatus } from "./plan/ownership";
import { listOwnLinks } from "./plan/links";
import type { OutputRequest } from "./plan/plan";
import { CODECS, kindOnDisk, recordedByPath, type RecordedPart } from "./plan/recorded";

const SYNC = "Run aligntrue sync and commit the result.";

const WORDING: Readonly<Record<PartStatus, readonly [what: string, hint: string]>> = {
  missing: ["is missing", SYNC],
  stale: ["is out of date", SYNC],
  leftover: ["is left over", SYNC],
  untidy: ["is not as a sync writes it", SYNC],
  conflicted: ["holds merge conflict markers", "Run aligntrue sync, which repairs it."],
  edited: [
    "was edited by hand",
    "Run aligntrue adopt to keep the edit, or aligntrue sync --force to discard it.",
  ],
  foreign: [
    "has been replaced by something else",
    "Run aligntrue import to keep that, or aligntrue sync --force to replace it.",
  ],
  copied: [
    "is left over, and was edited",
    "Delete the file, or delete its marker line to keep it as yours.",
  ],
};

function findingFor(
  path: string,
  { status, item, line }: Pick<Difference, "status" | "item" | "line">,
): DriftFinding {
  const [what, hint] = WORDING[status];
  const subject = item === undefined ? "The generated text" : `The output of ${describeItem(item)}`;
  return {
    category: status === "conflicted" ? "conflict" : "output",
    change: status,
    item,
    path,
    line,
    message: `${subject} ${what}.`,
    hint,
  };
}

/**
 * `explained`: a lockfile finding already says why outputs lag behind, so those that match the
 * lockfile are passed over.
 */
export function outputFindings(
  project: ProjectFolder,
  {
    lock,
    files,
    lists,
  }: {
    readonly lock: ParsedLock;
    readonly files: readonly PlannedFile[];
    readonly lists: readonly IgnoreListChange[];
  },
  explained: boolean,
): DriftFinding[] {
  const isIgnored = gitIgnored(project.files);

  const locked = explained && lock.status === "valid" ? recordedByPath([lock.lock]) : undefined;
  const isReal = (path: string, exists: boolean, { status, item, found }: Difference): boolean => {
    if (!exists && isIgnored(path)) return false;
    if (!locked || (status !== "missing" && status !== "stale")) return true;
    const parts = (locked.get(path) ?? []).filter((part) => part.item === item);
    return found ? !parts.some(({ hash }) => isSameText(hash, found.hash)) : parts.length > 0;
  };
  const outputs = files
    .filter(({ output }) => !output?.personal)
    .flatMap(({ path, exists, differences }) =>
      differences
        .filter((difference) => isReal(path, exists, difference))
        .map((difference) => findingFor(path, difference)),
    );
  const stale = lists.filter(({ conflict }) => !explained || conflict !== undefined);
  return [
    ...outputs,
    ...stale.map(({ path, conflict }) =>
      findingFor(path, {
        status: conflict === undefined ? "stale" : "conflicted",
        item: undefined,
        line: conflict,
      }),
    ),
  ];
}

/** Without the wanted text, a part that differs from its record can only be called edited. */
function compareWithRecord(
  project: ProjectFolder,
  path: string,
  recorded: readonly RecordedPart[],
  { earlier, checkout }: Pick<OutputRequest, "earlier" | "checkout">,
  report: Report,
): DriftFinding[] {
  const content = project.files.read(path) ?? Buffer.of();
  const kind = kindOnDisk(content, recorded) ?? "copy";
  const slots = recorded.flatMap(({ slot }) => slot ?? []);
  const file = { path, content, recorded: slots, isExecutable: () => false };
  const parsed = CODECS[kind].read(file, slots, undefined);
  if (!parsed.ok) {
    report(parsed.diagnostic);
    return [];
  }
  const { parts, memos = [], conflict } = parsed.value;
  if (conflict !== undefined)
    return [findingFor(path, { status: "conflicted", item: undefined, line: conflict })];

  const unmatched = new Map(parts.map((part) => [part.slot, part]));
  const changed = recorded.flatMap(({ item, slot = kind === "block" ? item : "", hash }) => {
    const found = unmatched.get(slot);
    unmatched.delete(slot);
    if (isSameText(hash, found?.hash) || memos.some((memo) => memo.slot === slot)) return [];
    const isLayout =
      found?.markdown !== undefined &&
      differsOnlyInLayout(found.markdown, [markers.checksumOf(hash)], {
        noted: checkout(),
        earlier: () => earlier({ path, kind, slot, item }),
      });
    return isLayout
      ? []
      : [findingFor(path, { status: found ? "edited" : "missing", item, line: found?.line })];
  });
  const added = [...unmatched.values()].map(({ item, line }) =>
    findingFor(path, { status: item ? "leftover" : "edited", item, line }),
  );
  return [...changed, ...added];
}

/** Compares the outputs with the lockfile's hashes alone, when the project cannot be compiled. */
export function recordedOutputFindings(
  project: ProjectFolder,
  places: OutputPaths,
  lock: Lockfile,
  earlier: EarlierTexts,
  report: Report,
): DriftFinding[] {
  const isIgnored = gitIgnored(project.files);
  const ownLinks = listOwnLinks(project.files, [lock]);
  const layouts = { earlier, checkout: lazy(() => readCheckout(project)) };
  return [...recordedByPath([lock])].flatMap(([path, recorded]) => {
    if (!places.includes(path)) return [];
    if (ownLinks.has(path)) return [];
    if (project.files.kindOf(path) === "file")
      return compareWithRecord(project, path, recorded, layouts, report);
    if (isIgnored(path)) return [];
    return recorded.map(({ item }) => findingFor(path, { status: "missing", item }));
  });
}
