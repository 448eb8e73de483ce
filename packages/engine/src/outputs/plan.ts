import {
  AligntrueError,
  finding,
  lazy,
  markers,
  own,
  parentPath,
  type Diagnostic,
  type Output,
  type Report,
} from "@aligntrue/core";
import type { Build } from "../compile/build";
import type { Checkout } from "../compile/checkout";
import { allLocks } from "../compile/records";
import type { Project } from "../project/project";
import type { Part, Reading } from "./codec";
import { judgeParts, type Difference } from "./judge";
import { placesOf, type Places } from "./places";
import { CODECS, kindOnDisk, recordedByPath, type RecordedPart } from "./recorded";
import { isExactly } from "./whole-file";

/** One file that holds, or should hold, something of ours. */
export interface PlannedFile {
  readonly path: string;
  readonly kind: Output["kind"];
  /** `undefined` when nothing is wanted in it any more. */
  readonly output: Output | undefined;
  /** The wanted parts, less any that a person wrote first. */
  readonly owned: readonly Part[];
  /** Empty when the file is current. */
  readonly differences: readonly Difference[];
  readonly exists: boolean;
  readonly memos?: readonly Part[];
}

interface Context {
  readonly project: Project;
  readonly recorded: (path: string) => readonly RecordedPart[];
  readonly places: Places;
  readonly checkout: Checkout;
  /** Whether entries that match ours but were never recorded count as ours. */
  readonly claims: () => boolean;
  readonly report: Report;
}

function inspect(
  context: Context,
  path: string,
  kind: Output["kind"],
  output: Output | undefined,
  content: Buffer | undefined,
): PlannedFile {
  const codec = CODECS[kind];
  const wanted = output ? codec.parts(output) : [];
  const planned = { path, kind, output, owned: wanted, differences: [], exists: content !== undefined };
  if (output?.kind === "file" && content && wanted[0] && isExactly(content, output, wanted[0].hash)) return planned;

  // Marked text that is current needs no record, and indexing the records of a large project takes time.
  const recorded = lazy(() => context.recorded(path));
  const known = kind === "settings" ? recorded().flatMap(({ slot }) => slot ?? []) : [];
  const slots = [...new Set([...wanted.map(({ slot }) => slot), ...known])];
  const reading: Reading | Diagnostic = content
    ? codec.read(
        {
          path,
          content,
          recorded: known,
          lists: own(context.checkout.lists, path),
          isExecutable: () => context.project.files.isExecutable(path),
        },
        slots,
        output,
      )
    : { parts: [] };
  if ("code" in reading) {
    context.report(reading);
    return planned;
  }
  return { ...planned, memos: reading.memos, ...judgeParts(wanted, reading, recorded, context.claims) };
}

/** A file without a marker is ours by record alone, so the record must be plausible: its skill's marked file lies above it. */
function isPlausibleCopy({ project: { files }, recorded, places }: Context, path: string): boolean {
  const items = recorded(path).map(({ item }) => item);
  if (!items.some((item) => /^(rule|skill):/.test(item))) return places.inFolder(path) && path.endsWith(".json");
  for (let folder = parentPath(path); places.inFolder(`${folder}/SKILL.md`); folder = parentPath(folder)) {
    const main = `${folder}/SKILL.md`;
    const isOfItem = main !== path && recorded(main).some(({ item }) => items.includes(item));
    if (isOfItem && files.kindOf(main) === "file" && markers.FILE_MARKER.test(files.readText(main) ?? "")) return true;
  }
  return false;
}

function inspectLeftovers(
  context: Context,
  paths: Iterable<string>,
  seen: Set<string>,
  writable: (path: string) => boolean,
): PlannedFile[] {
  const {
    project: { files },
    recorded,
    places,
  } = context;
  return [...paths].flatMap((path) => {
    if (seen.has(path) || !places.includes(path) || !writable(path) || files.kindOf(path) !== "file") return [];
    const real = files.placeOf(path);
    if (seen.has(real) || files.repositoryAbove(real) !== undefined) return [];
    seen.add(real);
    const content = files.read(path);
    const kind = content && kindOnDisk(content, recorded(path));
    if (!kind || (kind === "copy" && !isPlausibleCopy(context, path))) return [];
    const file = inspect(context, path, kind, undefined, content);
    return file.differences.length > 0 ? [file] : [];
  });
}

const sameParts = (a: readonly Part[], b: readonly Part[]): boolean =>
  a.length === b.length && a.every((part, at) => part.slot === b[at]?.slot && part.hash === b[at].hash);

function inspectWanted(context: Context, outputs: readonly Output[]): Map<string, PlannedFile[]> {
  const {
    project: { files },
    report,
  } = context;
  const byRealPath = new Map<string, PlannedFile[]>();
  for (const output of outputs) {
    const { path, kind } = output;
    try {
      const file = inspect(context, path, kind, output, files.read(path));
      const real = files.placeOf(path);
      const twins = byRealPath.get(real);
      if (!twins?.[0]) byRealPath.set(real, [file]);
      else if (sameParts(twins[0].owned, file.owned)) twins.push({ ...file, differences: [] });
      else {
        const message = `A link makes this the same file as ${twins[0].path}, but the two need different content.`;
        report(
          finding(
            "linked-outputs",
            message,
            "Replace the link with a real file or folder, or list one path in .alignignore.",
            { file: path },
          ),
        );
      }
    } catch (error) {
      if (!(error instanceof AligntrueError)) throw error;
      error.diagnostics.forEach(report);
    }
  }
  return byRealPath;
}

/** Compares what is wanted with what is there, part by part. `sync`, `diff`, `status` and `drift` all start from this. */
export function planOutputs(
  project: Project,
  build: Build,
  options: { readonly claim?: boolean },
  report: Report,
): PlannedFile[] {
  const locks = allLocks(build.records);
  const places = placesOf(project);
  const { outputs } = build.rendering;
  const { writable } = build.renderOptions;
  // With no record but with marked outputs, this is a clone of a synced project, whose entries came from a sync too.
  const wasSynced = (): boolean =>
    outputs.some(
      ({ path }) => project.files.kindOf(path) === "file" && project.files.read(path)?.includes(" aligntrue:"),
    );
  const { checkout } = build.records;
  const recorded = lazy(() => recordedByPath(locks, checkout));
  const context: Context = {
    project,
    places,
    report,
    checkout,
    recorded: (path) => recorded().get(path) ?? [],
    claims: lazy(() => options.claim === true || (locks.length === 0 && !checkout.committed && wasSynced())),
  };

  const wanted = inspectWanted(
    context,
    outputs.filter(({ path }) => writable(path)),
  );
  const seen = new Set(wanted.keys());
  const recordedPaths = locks
    .concat(checkout.committed ?? [])
    .flatMap(({ items }) => Object.values(items).flatMap((item) => Object.keys(item.outputs ?? {})));
  return [
    ...[...wanted.values()].flat(),
    ...inspectLeftovers(
      context,
      [...recordedPaths, ...Object.keys(checkout.shelved ?? {}), ...places.candidates()],
      seen,
      writable,
    ),
  ];
}
