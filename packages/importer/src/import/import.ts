import {
  enableAgents,
  findUnimportable,
  suggestGlobs,
  type AgentDefinition,
  type NativeItem,
} from "@aligntrue/agents";
import {
  asWarning,
  isWithin,
  LOCAL,
  locationOf,
  note,
  quietly,
  type Diagnostic,
  type Draft,
  type Output,
  type Report,
} from "@aligntrue/core";
import {
  agentNamed,
  compileProject,
  compileQuietly,
  editConfig,
  isLineSet,
  loadConfig,
  loadProject,
  pruneInPlace,
  scanProject,
  sourcePaths,
  stageExporters,
  type CompileOptions,
  type Merged,
  type Project,
  type Scan,
} from "@aligntrue/engine";
import { withoutInstalledSkills } from "../installers/find";
import { stageRemovals } from "../remove/remover";
import { findMissingOwners, withAliases } from "./detect";
import { findLeftAlone, reportLeftAlone } from "./left-alone";
import { chooseInPlace, keepSharing, withoutProtection, type InPlaceChoice } from "./in-place";
import { findUnusableLinks } from "./links";
import { findOriginals, findReplacedEntries, settleOriginals } from "./originals";
import { isSplittable, planImport, type PlanContext } from "./plan";
import { createPreview } from "./preview";

import { planServerOutputs } from "./server-outputs";
import { chosenFrom, wholeFiles, withoutOurKeys, withOwnAudience } from "./select";
import type { Agents } from "./audience";
import { reportKeptApart } from "./share-rules";
import { stageDrafts, type StagedItem } from "./write-drafts";

export interface ImportOptions extends CompileOptions {
  /** Only these agents' items. Default: every agent's. */
  readonly from?: readonly string[];
  /** Make one rule of each heading of an instruction file. */
  readonly split?: boolean;
  /** Only the files at or below these paths from the root. */
  readonly paths?: readonly string[];
  /** The files at or below these paths stay as they are. */
  readonly leftPaths?: readonly string[];
  /** Follows a migration, whose servers are in the agents' files already. */
  readonly afterMigration?: boolean;
  /** Enabled agents that nobody asked for by name. They get no rule at a cost to another agent. */
  readonly detected?: readonly string[];
}

export interface ImportedItem extends StagedItem {
  /** The agents' files that held it, or the sync tool that it was migrated from. */
  readonly from: readonly string[];
}

export interface Imported {
  readonly imported: readonly ImportedItem[];
  /** The agents that were added to `exporters`, as they read the files that were imported. */
  readonly enabled: readonly string[];
}

/** A file that cannot be read costs nothing but itself. */
const asLeftInPlace = (problem: Diagnostic): Diagnostic =>
  problem.exit === 0
    ? problem
    : {
        ...asWarning(problem),
        hint: `It was not imported. ${problem.hint} Then run aligntrue import.`,
      };

export const enabledIn = (project: Project): AgentDefinition[] =>
  enableAgents(loadConfig(project).exporters, project.level, quietly).flatMap(
    ({ definition, settingsOnly }) => (settingsOnly ? [] : [definition]),
  );

async function stageSplitOrder(
  project: Project,
  parts: readonly Merged[],
  report: Report,
): Promise<void> {
  for (const { draft } of parts) {
    const globs = suggestGlobs(draft.id);
    const hint = `If so, add to its frontmatter: globs: ${JSON.stringify(globs)}`;
    if (globs.length > 0)
      report(
        note(
          "suggested-globs",
          `The rule "${draft.id}" is always on, but may concern only some files.`,
          hint,
        ),
      );
  }
  // Rules are otherwise written in the order of their ids.
  const edits = parts.flatMap(({ draft }) =>
    draft.personal ? [] : [{ append: ["sync", "source_order"], value: draft.id }],
  );
  if (edits.length > 1) await editConfig(project, edits);
}

/** Writes the new items. */
async function stageMerged(
  project: Project,
  merged: readonly Merged[],
  known: readonly Draft[],
  report: Report,
): Promise<ImportedItem[]> {
  const fresh = merged.flatMap(({ draft, isKnown }) => (isKnown ? [] : [draft]));
  const staged = await stageDrafts(project, fresh, report, known);
  const results = new Map(fresh.map((draft, index) => [draft, staged[index]]));
  return merged.map(({ draft, copies }) => ({
    ...(results.get(draft) ?? {
      kind: draft.kind,
      path: locationOf(draft.origin).file,
      status: "present",
    }),
    id: isLineSet(draft) ? (copies[0]?.draft.id ?? draft.id) : (results.get(draft)?.id ?? draft.id),
    from: [...new Set(copies.map(({ file }) => file.path))],
  }));
}

/** Whether a path is that of an original in whose place no output comes. */
function goneTest({ files }: Project, outputs: readonly Output[]): (path: string) => boolean {
  const gone = new Set(files.changes().flatMap(({ path, after }) => (after ? [] : [path])));
  for (const { path } of outputs) gone.delete(files.realPath(path) ?? path);
  return (path) => gone.has(path);
}

export async function findItems(
  project: Project,
  { from: names }: ImportOptions,
  { paths, stays }: InPlaceChoice,
  report: Report,
): Promise<{ scan: Scan; items: NativeItem[] }> {
  const from = names?.map((name) => agentNamed(name));
  const agents = from && [...from, ...enabledIn(project)];
  const skip = sourcePaths(project, loadConfig(project));
  const isAsked = (path = ""): boolean =>
    paths?.some((asked) => isWithin(path, asked)) ?? !stays(path);
  const scan = await scanProject(project, { agents, skip }, (problem) => {
    // What becomes of a server with a secret is settled, and said, further on.
    if (problem.code !== "literal-secret" && isAsked(problem.file)) report(asLeftInPlace(problem));
  });
  for (const { path, what } of from || paths ? [] : findUnimportable(project.files))
    report(
      note("not-imported", `${what} are not imported.`, "Keep editing them here.", { file: path }),
    );
  const asked = scan.items.filter(({ file }) =>
    withAliases([file], scan).some(({ path }) => isAsked(path)),
  );
  if (scan.items.some(({ file }) => stays(file.path))) {
    const hint = "Run aligntrue import <path> for one of them, or aligntrue import . for all.";
    report(note("left-in-place", "The files that in_place lists were left as they are.", hint));
  }
  return { scan, items: chosenFrom(asked, from).map(withoutOurKeys).flatMap(withOwnAudience) };
}

/** A server with the name of one that the project has is not imported, so it enables no agent. */
async function withoutKnownServers(
  project: Project,
  items: readonly NativeItem[],
  options: ImportOptions,
): Promise<NativeItem[]> {
  const { drafts } = (await loadProject(project, options, quietly)).bundle;
  const names = drafts.flatMap(({ kind, fields }) => (kind === "mcp" ? [fields.name] : []));
  return items.filter(({ draft }) => draft.kind !== "mcp" || !names.includes(draft.fields.name));
}

async function findMigratedServers(
  project: Project,
  items: readonly NativeItem[],
  options: ImportOptions,
): Promise<NativeItem[]> {
  const servers = items.filter(({ draft, entries }) => draft.kind === "mcp" && entries);
  if (!options.afterMigration || servers.length === 0) return [];
  const outputs = await planServerOutputs(project, options);
  return servers.filter((server) => findReplacedEntries([server], outputs).length === 0);
}

async function createContext(
  project: Project,
  options: ImportOptions,
  scan: Scan,
  items: readonly NativeItem[],
  agents: Agents,
  inPlace: InPlaceChoice,
): Promise<PlanContext> {
  const build = withoutProtection(await compileQuietly(project, options), inPlace);
  // A file in `in_place` is an item already, which its import replaces.
  const found = new Set(items.map(({ file }) => file.path));
  const isStaying = ({ origin }: Pick<Draft, "origin">): boolean =>
    origin.source !== LOCAL || !found.has(origin.path);
  return {
    project,
    scan,
    agents,
    known: build.bundle.drafts.filter(isStaying),
    preview: createPreview(project, build, build.items.filter(isStaying)),
    split: options.split === true,

    left: findLeftAlone(project, items, scan),
  };
}

async function replaceOriginals(
  { project, scan, left }: PlanContext,
  merged: readonly Merged[],
  options: ImportOptions,
  report: Report,
): Promise<void> {
  const { files } = project;
  const copies = wholeFiles(
    merged.flatMap((one) => one.copies),
    scan.items,
  );
  await stageRemovals(files, findOriginals(files, copies), report);
  await pruneInPlace(project);

  const { outputs } = (await compileProject(project, options)).rendering;
  await settleOriginals(files, merged, outputs, left, report);
  const links = findUnusableLinks(project, scan, outputs, goneTest(project, outputs), report);
  await stageRemovals(files, links, report);
}

/** Stages agents' files as sources, and removes the originals. A sync with `claim` must follow. */
export async function stageImport(
  project: Project,
  options: ImportOptions,
  report: Report,
  chosen?: InPlaceChoice,
): Promise<Imported> {
  // Choosing edits the config, so it can be done only once.
  const inPlace = chosen ?? (await chooseInPlace(project, options));
  const { scan, items: found } = await findItems(project, options, inPlace, report);
  const isLeft = ({ file }: NativeItem): boolean =>
    options.leftPaths?.some((path) => isWithin(file.path, path)) === true;
  const migrated = await findMigratedServers(project, found, options);
  const items = withoutInstalledSkills(project, found, report).filter(
    (item) => !isLeft(item) && !migrated.includes(item),
  );
  if (items.length === 0) return { imported: [], enabled: [] };

  // The originals go, so each of them needs an agent that gets an output in its place.
  const before = enabledIn(project).map(({ id }) => id);
  const owners = findMissingOwners(
    await withoutKnownServers(project, items, options),
    scan,
    before,
  );
  const { changed: enabled } = await stageExporters(project, owners);
  const agents = {
    enabled: [...before, ...owners],
    chosen: before.filter((id) => !options.detected?.includes(id)),
  };
  const context = await createContext(project, options, scan, items, agents, inPlace);
  const merged = keepSharing(await planImport(items, context, report), inPlace);
  reportKeptApart(merged, agents, report);
  const imported = await stageMerged(project, merged, context.known, report);
  if (options.split) await stageSplitOrder(project, merged.filter(isSplittable), report);
  await replaceOriginals(context, merged, options, report);
  // An agent that was just enabled can move another's servers to a file of their own.
  if (migrated.length > 0 && enabled.length > 0) {
    const outputs = await planServerOutputs(project, options);
    await stageRemovals(project.files, findReplacedEntries(migrated, outputs), report);
  }
  reportLeftAlone(context.left, report);
  return { imported, enabled };
}
