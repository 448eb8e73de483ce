import { AligntrueError, collector, misuse, throwOnErrors } from "@aligntrue/core";
import {
  loadConfig,
  pruneInPlace,
  stageExporters,
  stageSync,
  type Project,
  type SyncOptions,
  type SyncReport,
} from "@aligntrue/engine";
import { transact } from "@aligntrue/workspace";
import { stageImport } from "../import/import";
import { keepLineEnds } from "../import/line-ends";
import type { StagedItem } from "../import/write-drafts";
import { defaultAgents, isInitialised, stageNewConfig } from "../import/starter";
import { ADAPTERS, detectTools, needsRequest, stageMigration, type Tool } from "./adapters";

interface MigrateOptions extends SyncOptions {
  /** Default: every tool whose files the project has. */
  readonly from?: Tool;
}

interface Migration extends SyncReport {
  readonly from: readonly Tool[];
  readonly migrated: readonly StagedItem[];
}

function chooseTools(project: Project, from: Tool | undefined): Tool[] {
  const found = detectTools(project);
  const chosen = found.filter((tool) => from === undefined || tool === from);
  if (chosen.length > 0) return chosen;
  const tools = from ? ADAPTERS[from].title : "another sync tool";
  const hint = found[0]
    ? `Run aligntrue migrate ${found[0]}.`
    : "To take in agents' own files, run aligntrue init or aligntrue import.";
  throw new AligntrueError(
    misuse("nothing-to-migrate", `The project has no files of ${tools}.`, hint),
  );
}

/** Moves a project from another sync tool to this one. The other tool's own files stay. */
export function migrate(project: Project, options: MigrateOptions = {}): Promise<Migration> {
  return transact(project, { command: "migrate", dryRun: options.dryRun }, async () => {
    const from = chooseTools(project, options.from);

    const { diagnostics, report } = collector();
    const migrated: StagedItem[] = [];
    const isNew = !isInitialised(project);
    if (isNew) stageNewConfig(project, "solo", []);
    for (const tool of from.filter(needsRequest))
      migrated.push(...(await stageMigration(project, tool, options, report)));
    if (isNew) {
      // The agent files that remain are written by hand.
      const asked = { offline: options.offline, afterMigration: true };
      migrated.push(...(await stageImport(project, asked, report)).imported);
      if (loadConfig(project).exporters.length === 0)
        await stageExporters(project, defaultAgents(project));
    }
    await pruneInPlace(project);
    throwOnErrors(diagnostics);
    const { summary } = await stageSync(project, { ...options, claim: true });
    keepLineEnds(project.files);
    return { ...summary, from, migrated, diagnostics: [...diagnostics, ...summary.diagnostics] };
  });
}
