import type { FidelityNote } from "@aligntrue/agents";
import { collector, groupBy, throwOnErrors, type Diagnostic, type Item } from "@aligntrue/core";
import {
  reportRefusals,
  stageGitExclude,
  stageHomeIgnore,
  stageOutputs,
  type Force,
} from "@aligntrue/outputs";
import {
  locateEntry,
  stageDeferred,
  stageExpiry,
  transact,
  type TransactionResult,
} from "@aligntrue/workspace";
import { listUnshared } from "../in-place/in-place";
import { mendConfig } from "../merge/config";
import type { Project } from "../project/project";
import type { PinMove } from "../upstream/changes";
import { warnAfterSync } from "../warnings/warnings";
import { stageFormatterExcludes } from "./formatter-excludes";
import { planWithPinMoves, type MoveOptions } from "./move-pins";
import { outputPaths } from "./output-request";
import { describeDelivery, type Plan } from "./plan";
import { reportRecordProblems, stageRecords } from "./stage-records";
import { warnOfUnrecorded } from "./unrecorded-outputs";

export interface SyncOptions extends MoveOptions {
  readonly dryRun?: boolean;
  /** Back up and overwrite what a person wrote in the place of generated text. */
  readonly force?: Force;
  /** Fail rather than change the lockfile. */
  readonly frozen?: boolean;

  /** The name that the backup is listed under. Default: `sync`. */
  readonly command?: string;
}

/** It has the keys of `PinMove` if the sync moved a pin. */
export interface SyncSummary extends Partial<PinMove> {
  readonly mode: "solo" | "team";
  readonly agents: readonly string[];
  /** How many items of each kind there are. */
  readonly items: Readonly<Partial<Record<Item["kind"], number>>>;
  /** How many more are in place and not shared. Absent where there are none. */
  readonly inPlace?: number;
  /** What an agent cannot express, will load twice or will cut. */
  readonly notes: readonly FidelityNote[];
  readonly diagnostics: readonly Diagnostic[];
}

export type SyncReport = SyncSummary & TransactionResult;

function summarise({ build }: Plan, diagnostics: readonly Diagnostic[]): SyncSummary {
  // Scopes number the further copies of a rule in one folder.
  const counts = [...groupBy(build.items, ({ kind }) => kind)].map(
    ([kind, items]) =>
      [kind, new Set(items.map(({ id }) => id.replace(/--\d+$/, ""))).size] as const,
  );
  const inPlace = listUnshared(build.inPlace).length;
  return {
    ...(inPlace > 0 && { inPlace }),
    mode: build.config.mode,
    agents: build.rendering.agents,
    items: Object.fromEntries(counts),
    notes: build.rendering.notes,
    diagnostics,
  };
}

/** Stages everything that a sync writes. For use inside `transact`. */
export async function stageSync(
  project: Project,
  options: SyncOptions = {},
  warn = warnAfterSync,
): Promise<{ readonly plan: Plan; readonly summary: SyncSummary }> {
  const { files } = project;
  const { diagnostics, report } = collector();
  if (!options.frozen) await mendConfig(project, report);
  const places = outputPaths(project);
  const claim = stageDeferred(project, places.includes, report) || options.claim;
  const planOptions = { ...options, claim, pinnedOnly: options.pinnedOnly ?? options.frozen };
  const upgrade = await project.upgrade.stage(project, planOptions);
  upgrade.forEach(report);
  const checked = await planWithPinMoves(project, planOptions, (planned, reportProblem) => {
    reportRecordProblems(planned, options, reportProblem);
    reportRefusals(planned.files, options.force ?? false, reportProblem);
    warnOfUnrecorded(project, planned, options.force === true, reportProblem);
  });
  const { plan, move } = checked;
  checked.diagnostics.forEach(report);
  throwOnErrors(diagnostics);
  if (move && !options.dryRun) await project.confirmCode?.(move.codeChanges);

  await stageOutputs(project, plan.files, report);
  for (const { path, content } of plan.lists) {
    if (content) files.write(path, content, { routine: true });
    else files.remove(path, { routine: true });
  }
  if (!options.frozen) await stageFormatterExcludes(project, plan, report);
  stageRecords(project, plan, options.frozen);
  if (files.changes().length > 0) {
    stageHomeIgnore(project);
    stageExpiry(files, plan.build.config.shared.data.backup, { onlyRoutine: true });
  }
  if (project.level === "project") {
    const personal = plan.files.filter(({ output }) => output?.personal);
    stageGitExclude(
      project,
      places,
      personal.map(({ path, output }) =>
        output?.kind === "link" ? locateEntry(files, path) : files.resolveInsideProject(path),
      ),
    );
  }
  warn(project, describeDelivery(project, plan), report);
  return { plan, summary: { ...summarise(plan, diagnostics), ...move } };
}

/** Syncs after `edit`. What `edit` stages is written in the same transaction as the outputs. */
export function editAndSync(
  project: Project,
  options: SyncOptions,
  edit: () => Promise<void> | void,
): Promise<SyncReport> {
  const { command = "sync", dryRun } = options;
  return transact(project, { command, dryRun }, async () => {
    await edit();
    return (await stageSync(project, options)).summary;
  });
}
