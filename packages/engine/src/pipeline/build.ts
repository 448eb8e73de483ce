import { SCRIPTS } from "@aligntrue/live";
import { render, type Rendering, type RenderOptions } from "@aligntrue/agents";
import {
  collector,
  compileItems,
  containedPath,
  exitCodeOf,
  failure,
  markers,
  PATHS,
  quietly,
  throwOnErrors,
  type Config,
  type Diagnostic,
  type Draft,
  type Item,
  type Report,
} from "@aligntrue/core";
import { listPins, type LockRecords } from "@aligntrue/lock";
import {
  customiseDrafts,
  loadBundle,
  type Bundle,
  type BundleRequest,
  type Pin,
} from "@aligntrue/sources";
import {
  alignIgnored,
  gitIgnored,
  isSubmodule,
  isTracked,
  locateEntry,
} from "@aligntrue/workspace";
import { existingFile } from "../agent-files/existing-file";
import { narrowAudiences } from "../in-place/audience";
import { loadInPlace, withSharedOriginals, type InPlace } from "../in-place/in-place";
import { createSkillLinking } from "../in-place/skill-linking";
import type { CompileOptions } from "../project/compile-options";
import { loadConfig } from "../project/config";
import type { Project } from "../project/project";
import { readRecords } from "../project/records";
import { checkTemplates, consentRequest } from "./consent";
import { packRequest } from "./packs";
import { listFormerPins } from "./solo-upgrade";

/** A project's items as they were written, before any overlay. */
export interface Loaded {
  readonly config: Config;
  readonly records: LockRecords;
  readonly request: BundleRequest;
  readonly bundle: Bundle;
  /** The shared ones are in `bundle` too. */
  readonly inPlace: InPlace;
  /** A source or an item could not be read, so whatever refers to it cannot be judged. */
  readonly partial: boolean;
}

/**
 * Everything that follows from a project's sources. Nothing in it depends on whether the outputs
 * are current.
 */
export interface Build extends Loaded {
  /** After overlays, plugs and scopes; disabled ones too. */
  readonly drafts: readonly Draft[];
  readonly items: readonly Item[];
  readonly renderOptions: RenderOptions;
  readonly rendering: Rendering;
}

function verifyPins({ sources }: Bundle, pins: readonly Pin[], report: Report): void {
  for (const { key, commit, hash } of sources) {
    const pin = pins.find((candidate) => candidate.key === key && candidate.commit === commit);
    if (!pin || pin.hash === hash) continue;
    const shortCommit = commit.slice(0, 7);
    const message = `The content of ${key} at ${shortCommit} does not match its pinned hash.`;
    report(
      failure(
        "source-hash-mismatch",
        message,
        "Restore the lockfile from git, or run aligntrue update to pin the source again.",
        { file: PATHS.lock },
      ),
    );
  }
}

async function loadSources(
  project: Project,
  records: LockRecords,
  request: BundleRequest,
  report: Report,
): Promise<Bundle> {
  const { diagnostics, report: collect } = collector();
  const bundle = await loadBundle(request, collect);
  const pins = listFormerPins(project, { config: request.config, records }, bundle);
  if (pins.length > 0) return loadBundle({ ...request, pins: [...request.pins, ...pins] }, report);
  diagnostics.forEach(report);
  return bundle;
}

/**
 * The first half of the pipeline: config, pins, sources. It throws only when the config or lockfile
 * is unusable.
 */
export async function loadProject(
  project: Project,
  options: CompileOptions,
  report: Report,
): Promise<Loaded> {
  const written = loadConfig(project, report);
  const { shared } = written;
  const overrides = {
    ...(options.allowOverlayConflicts && { allow_overlay_conflicts: true }),
    ...(options.sourceAgent !== undefined && { source: options.sourceAgent }),
  };
  const config = { ...written, shared: { ...shared, data: { ...shared.data, ...overrides } } };
  const records = readRecords(project);
  const { files, root, cacheDir, onProgress, signal } = project;
  const pins = [...(options.preferredPins ?? []), ...listPins(records, config)];
  const inputs = { config, files, root, cacheDir, pins, ...consentRequest(config) };
  const request = {
    onProgress,
    signal,
    isSubmodule: (path: string): boolean => isSubmodule(project, path),
    ...options,
    ...inputs,
    ...packRequest(records),
  };
  const { diagnostics, report: collect } = collector();
  const loaded = await loadSources(project, records, request, collect);
  const inPlace = await loadInPlace(project, config, loaded.drafts, collect);
  const bundle = { ...loaded, drafts: withSharedOriginals(loaded.drafts, inPlace, collect) };
  diagnostics.forEach(report);
  if (options.update === undefined) verifyPins(bundle, pins, report);
  return {
    config,
    records,
    request,
    bundle,
    inPlace,
    partial: bundle.unavailable.length > 0 || exitCodeOf(diagnostics) > 0,
  };
}

/**
 * By the record, which outlives a deleted output, or by the file, for a clone that has no record.
 */
function wasWritten({ files }: Project, { lock, state }: LockRecords, path: string): boolean {
  const items = Object.values((lock.status === "valid" ? lock.lock : state)?.items ?? {});
  if (items.some(({ outputs }) => outputs !== undefined && Object.hasOwn(outputs, path)))
    return true;
  const text = (files.kindOf(path) === "file" ? files.readText(path) : undefined) ?? "";
  return markers.withoutGenerated(text) !== text;
}

function createRenderOptions(
  project: Project,
  { config, records, inPlace }: Loaded,
  options: CompileOptions,
): Parameters<typeof render>[1] {
  const isProtected = alignIgnored(project.files);

  const { sync } = config.shared.data;
  const isIgnored = gitIgnored(project.files);
  return {
    exporters: config.exporters,
    contentMode: options.contentMode ?? sync?.content_mode ?? "auto",
    order: sync?.source_order ?? [],
    level: project.level,
    moved: project.moved,
    live: config.shared.data.live,
    scripts: SCRIPTS,
    existing: (path) => existingFile(project, path),
    tracked: (path) => isTracked(project, path),
    isProjectFile(written) {
      const path = containedPath(written);
      return path !== undefined && path !== "" && project.files.exists(path) && !isIgnored(path);
    },
    locate: (path) => locateEntry(project.files, path),
    repositoryPrefix: () => project.files.host.gitPrefix("") ?? "",
    unshared: (path) => config.mode === "team" && isIgnored(path) && !isTracked(project, path),
    writable: (path) => !isProtected(path) && inPlace.isWritable(path),
    isInPlace: inPlace.isInPlace,
    wasWritten: (path) => wasWritten(project, records, path),
  };
}

/** The second half: overlays, plugs and scopes, the IR, and each agent's files. */
export async function buildProject(
  project: Project,
  loaded: Loaded,
  options: CompileOptions,
  report: Report,
): Promise<Build> {
  const { config, bundle, partial } = loaded;
  const drafts = await customiseDrafts(
    bundle.drafts,
    { config, files: project.files, partial },
    report,
  );
  const items = narrowAudiences(compileItems(drafts, report), loaded.inPlace.items, report);
  await checkTemplates(drafts, items, report);
  const linksSkills = config.shared.data.sync?.skills === "link";
  const renderOptions = {
    ...createRenderOptions(project, loaded, options),
    extraCopies: config.shared.data.sync?.extra_copies,
    skillLinking: linksSkills ? createSkillLinking(project, loaded.inPlace, drafts) : undefined,
  };
  const rendering = await render(items, renderOptions, report);
  return { ...loaded, drafts, items, renderOptions, rendering };
}

/**
 * Runs the whole pipeline on the project as it is staged. Throws with all of its problems if any is
 * an error.
 */
export async function compileProject(
  project: Project,
  options: CompileOptions = {},
): Promise<Build & { readonly diagnostics: readonly Diagnostic[] }> {
  const { diagnostics, report } = collector();
  const loaded = await loadProject(project, options, report);
  for (const { diagnostic } of loaded.bundle.unavailable) report(diagnostic);
  const build = await buildProject(project, loaded, options, report);
  throwOnErrors(diagnostics);
  return { ...build, diagnostics };
}

/** As much of the project as compiles, for a caller that has no use for its problems. */
export async function compileQuietly(project: Project, options: CompileOptions): Promise<Build> {
  return buildProject(project, await loadProject(project, options, quietly), options, quietly);
}
