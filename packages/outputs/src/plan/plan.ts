import {
  AligntrueError,
  inputError,
  isWithin,
  lazy,
  type Lockfile,
  type Output,
  type Report,
} from "@aligntrue/core";
import { locateEntry, type ProjectFolder, type Workspace } from "@aligntrue/workspace";
import type { Part } from "../codec";
import type { OutputPaths } from "../output-paths";
import type { Checkout } from "./checkout";
import type { EarlierTexts } from "../layout/released";
import { isSameText } from "../layout/stored-hash";
import { planFile, type PlanContext, type PlannedFile } from "./plan-file";
import { inspectLeftovers, inspectMoved } from "./leftovers";
import { listOwnLinks, planLink, planObsoleteLink } from "./links";
import { findRecordedHashes, listRecordedPaths, recordedByPath } from "./recorded";

const sameParts = (a: readonly Part[], b: readonly Part[]): boolean =>
  a.length === b.length &&
  a.every((part, at) => part.slot === b[at]?.slot && isSameText(part.hash, b[at].hash));

/** A folder's link that git checked out as text cannot be written through, but its target can. */
function pastFlatLinks(files: Workspace, path: string): string {
  if (files.exists(path)) return path;
  const place = locateEntry(files, path);
  return place === files.realPath(path) ? path : place;
}

function inspectWanted(
  context: PlanContext,
  outputs: readonly Output[],
  obsoleteLinks: readonly string[],
): Map<string, PlannedFile[]> {
  const {
    project: { files },
    report,
  } = context;
  const byRealPath = new Map<string, PlannedFile[]>();
  for (const output of outputs) {
    const { kind } = output;
    try {
      const replacesLink = obsoleteLinks.some((link) => isWithin(output.path, link));
      const path = replacesLink ? output.path : pastFlatLinks(files, output.path);
      const content = replacesLink ? undefined : files.read(path);
      const file = planFile(context, path, kind, output, content);
      const real = replacesLink ? path : files.resolveInsideProject(path);
      const twins = byRealPath.get(real);
      if (!twins?.[0]) byRealPath.set(real, [file]);
      else if (sameParts(twins[0].owned, file.owned)) twins.push({ ...file, differences: [] });
      else {
        const message =
          `A link makes this the same file as ${twins[0].path}, ` +
          "but the two need different content.";
        report(
          inputError(
            "linked-outputs",
            message,
            "Replace the link with a real file or folder, or list one path in .alignignore.",
            { file: output.path },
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

/** What is wanted, and what earlier runs recorded. */
export interface OutputRequest {
  readonly outputs: readonly Output[];
  readonly locks: readonly Lockfile[];
  /** Those of `locks` that every checkout has. */
  readonly committed: readonly Lockfile[];
  /** The records as the last commit has them. Reading them starts git. */
  readonly lastCommit: () => readonly Lockfile[];
  readonly checkout: () => Checkout;
  readonly earlier: EarlierTexts;
  readonly places: OutputPaths;
  readonly writable: (path: string) => boolean;
  /** Whether an entry that equals a wanted one becomes ours, as after an import. */
  readonly claims: boolean;
}

/**
 * Compares what is wanted with what is there, part by part. `sync`, `diff`, `status` and `drift`
 * all start from this.
 */
export function planOutputs(
  project: ProjectFolder,
  request: OutputRequest,
  report: Report,
): PlannedFile[] {
  const { outputs, locks, committed, places, writable, claims, checkout, earlier } = request;
  const recorded = lazy(() => recordedByPath(locks));
  const recordedAtHead = lazy(() => recordedByPath(request.lastCommit()));
  const context: PlanContext = {
    project,
    places,
    report,
    claims,
    checkout,
    earlier,
    recorded: (path) => recorded().get(path) ?? [],
    recordedAtHead: (path) => recordedAtHead().get(path) ?? [],
    // Local state matters only for what a deleted file's marker held.
    findHashes: (path, kind, item) =>
      findRecordedHashes(kind === "copy" ? committed : locks, path, item),
  };

  const allowed = outputs.filter(({ path }) => writable(path));
  const links = allowed.filter((output) => output.kind === "link");
  const obsoleteLinks = [...listOwnLinks(project.files, locks)].filter(
    (path) => places.inFolder(path) && writable(path) && !links.some((link) => link.path === path),
  );
  const wanted = inspectWanted(
    context,
    allowed.filter(({ kind }) => kind !== "link"),
    obsoleteLinks,
  );
  const seen = new Set(wanted.keys());
  const recordedPaths = listRecordedPaths(locks);
  const leftovers = [
    ...inspectLeftovers(context, [...recordedPaths, ...places.candidates()], seen, writable),
    ...inspectMoved(context, recordedPaths, seen, writable),
  ];
  const removed = new Set(
    leftovers
      .filter(({ differences }) => differences.every(({ status }) => status !== "copied"))
      .map(({ path }) => project.files.resolveInsideProject(path)),
  );
  return [
    ...[...wanted.values()].flat(),
    ...links.map((link) => planLink(context, link, removed)),
    ...leftovers,
    ...obsoleteLinks.map((path) => planObsoleteLink(context, path)),
  ];
}
