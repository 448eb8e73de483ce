import {
  collector,
  distinct,
  isWithin,
  PATHS,
  quietly,
  throwOnErrors,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import {
  outputPaths,
  agentsNamed,
  editConfig,
  loadConfig,
  measureDiff,
  scanProject,
  stageExporters,
  stageLink,
  stageSync,
  type DiffSize,
  type Project,
  type SourceChoice,
  type SyncSummary,
} from "@aligntrue/engine";
import { stageHomeIgnore } from "@aligntrue/outputs";
import { openRemotes } from "@aligntrue/sources";
import { deferChanges, transact, type TransactionResult } from "@aligntrue/workspace";
import { detectUsedAgents } from "../import/detect";
import {
  stageImport,
  type ImportOptions,
  type Imported,
  type ImportedItem,
} from "../import/import";
import { keepLineEnds } from "../import/line-ends";
import { defaultAgents, isInitialised, stageNewConfig, stageStarter } from "../import/starter";
import { detectTools, needsRequest, stageMigration } from "../migrate/adapters";
import { stageInPlace, stageSkillLinks } from "./in-place";
import type { AdapterOptions } from "../tools/adapter";

export interface InitOptions extends Pick<ImportOptions, "split"> {
  readonly dryRun?: boolean;
  readonly mode?: "solo" | "team";
  /** Default: the agents that the project shows signs of. */
  readonly exporters?: readonly string[];
  /** Import the agents' files and replace them with outputs. Otherwise they are left alone. */
  readonly takeOver?: boolean;
  /** List the agents' files in `in_place`, and leave them as they are.  */
  readonly inPlace?: boolean;
  /** A git source to start from. */
  readonly link?: SourceChoice;
  /** `false` writes no starter rule in an empty project. */
  readonly starter?: boolean;
  /** `false` writes only .aligntrue/. */
  readonly sync?: boolean;
}

export interface Started extends Imported {
  readonly exporters: readonly string[];
  /** The other sync tools that the project uses. With `takeOver` they were migrated. */
  readonly peers: readonly string[];
  /** Agents' files that were not taken over. */
  readonly untouched: readonly string[];
  /** The paths that `in_place` lists. */
  readonly inPlace?: readonly string[];
  /** The key of the linked source. */
  readonly source?: string;
  /** The path of the starter rule. */
  readonly starter?: string;
  readonly synced?: SyncSummary;
}

export interface InitReport extends TransactionResult {
  /** Absent where there already was a project. */
  readonly started?: Started;
  readonly diagnostics: readonly Diagnostic[];
  /** In a dry run, the size of the diff. */
  readonly size?: DiffSize;
}

type Existing = Pick<Started, "imported" | "enabled" | "peers" | "untouched" | "inPlace">;

async function stageExisting(
  project: Project,
  options: InitOptions & ImportOptions & AdapterOptions,
  report: Report,
): Promise<Existing> {
  const peers = detectTools(project).filter(needsRequest);
  if (options.inPlace)
    return {
      imported: [],
      enabled: [],
      peers,
      untouched: [],
      inPlace: await stageInPlace(project),
    };
  if (!options.takeOver) {
    const { items, unread } = await scanProject(project, {}, quietly);
    const untouched = new Set(
      [...items.map(({ file }) => file), ...unread].map(({ path }) => path),
    );
    return { imported: [], enabled: [], peers, untouched: [...untouched] };
  }
  const migrated: ImportedItem[] = [];
  const leftPaths: string[] = [];
  const onLeft = (paths: readonly string[]): void => void leftPaths.push(...paths);
  for (const peer of peers) {
    const staged = await stageMigration(project, peer, { ...options, onLeft }, report);
    migrated.push(...staged.map((item) => ({ ...item, from: [peer] })));
  }
  const { imported, enabled } = await stageImport(
    project,
    { ...options, leftPaths, afterMigration: peers.length > 0 },
    report,
  );
  return { imported: [...migrated, ...imported], enabled, peers, untouched: [] };
}

const listExporters = (project: Project): string[] =>
  loadConfig(project).exporters.map(({ value }) => value.name);

/** Stages the new config, and returns the agents that it enables without being asked to. */
async function stageConfig(project: Project, options: InitOptions): Promise<readonly string[]> {
  const { mode = "solo", exporters } = options;
  agentsNamed(exporters ?? []);
  // Another tool's outputs are no sign of an agent. Its config says which it wrote for.
  const isMigrating = options.takeOver && detectTools(project).some(needsRequest);
  const detected = exporters || isMigrating ? [] : await detectUsedAgents(project);
  stageNewConfig(project, mode, exporters ?? detected);
  await stageSkillLinks(project);
  if (detected.length > 0)
    await editConfig(project, [{ set: ["sync", "extra_copies"], value: false }]);
  return detected;
}

/** Only agents' files can wait for the next sync. Others, such as .gitignore, stay as they are. */
function deferOutsideChanges(project: Project): void {
  const { files } = project;
  deferChanges(project, outputPaths(project).includes);
  for (const { path, before } of files.changes()) {
    if (before && !isWithin(path, PATHS.home)) files.replace(path, before);
  }
}

async function stageStart(
  project: Project,
  options: InitOptions,
  report: Report,
): Promise<Started> {
  const { exporters, link, dryRun } = options;
  const detected = await stageConfig(project, options);
  const remotes = openRemotes(project.root, project);
  const linked = link && (await stageLink(project, { ...link, sync: false }, remotes));
  linked?.diagnostics.forEach(report);
  const existing = await stageExisting(
    project,
    { ...options, remotes, detected, keepExporters: exporters !== undefined },
    report,
  );
  if (!exporters && listExporters(project).length === 0)
    await stageExporters(project, defaultAgents(project));

  const isEmpty =
    !link &&
    !options.inPlace &&
    [existing.imported, existing.peers, existing.untouched].every((list) => list.length === 0) &&
    // An import may leave every file as it is.
    (await scanProject(project, {}, quietly)).items.length === 0;
  const starter = isEmpty && options.starter !== false ? stageStarter(project) : undefined;
  const started = {
    ...existing,
    exporters: listExporters(project),
    source: linked?.source,
    starter,
  };
  if (options.sync === false) {
    if (options.takeOver && !isEmpty) deferOutsideChanges(project);
    stageHomeIgnore(project);
    return started;
  }
  const { summary } = await stageSync(project, { dryRun, remotes, claim: options.takeOver });
  if (options.takeOver) keepLineEnds(project.files);
  summary.diagnostics.forEach(report);
  return { ...started, synced: summary };
}

/** Starts a project from the agents' files, or with a starter rule. An existing one is left. */
export function init(project: Project, options: InitOptions = {}): Promise<InitReport> {
  return transact(project, { command: "init", dryRun: options.dryRun }, async () => {
    const { diagnostics, report } = collector();
    const started = isInitialised(project) ? undefined : await stageStart(project, options, report);
    throwOnErrors(diagnostics);
    const size = options.dryRun ? await measureDiff(project) : undefined;
    return { started, diagnostics: distinct(diagnostics), size };
  });
}
