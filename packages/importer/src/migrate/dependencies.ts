import { consentRules, PLUGIN_SUPPORT } from "@aligntrue/agents";
import {
  PATHS,
  note,
  warning,
  quietly,
  type Draft,
  type Lockfile,
  type Report,
  type SourceEntry,
} from "@aligntrue/core";
import {
  editConfig,
  loadConfig,
  loadProject,
  readRecords,
  type CompileOptions,
  type Project,
} from "@aligntrue/engine";
import { formatLock, LOCK_VERSION } from "@aligntrue/lock";
import { loadBundle, type Bundle } from "@aligntrue/sources";
import type { Dependency } from "../tools/peer";

function loadAlone(project: Project, value: SourceEntry, options: CompileOptions): Promise<Bundle> {
  const config = loadConfig(project);
  const sources = [{ value, personal: false, locate: () => ({ file: config.shared.file }) }];
  // It must be read as a sync reads it, since the cache keeps what was found in a commit.
  const rules = { consent: consentRules([]), plugins: PLUGIN_SUPPORT };
  return loadBundle(
    { ...project, ...options, ...rules, config: { ...config, sources }, pins: [] },
    quietly,
  );
}

/** The dependencies that cannot be fetched, each of which is reported as left to the peer. */
export async function findUnreachable(
  project: Project,
  peerName: string,
  dependencies: readonly Dependency[],
  options: CompileOptions,
  report: Report,
): Promise<Dependency[]> {
  const unreachable: Dependency[] = [];
  for (const dependency of dependencies) {
    const { version, ...rest } = dependency.entry;
    const value = dependency.commit ? { ...rest, ref: dependency.commit } : dependency.entry;
    const [failed] = (await loadAlone(project, value, options)).unavailable;
    if (!failed) continue;
    unreachable.push(dependency);
    const message = `${failed.key} is left to ${peerName}. ${failed.diagnostic.message}`;
    const hint = `Once it can be fetched, run aligntrue migrate ${peerName}.`;
    report(warning("dependency-kept", message, hint));
  }
  return unreachable;
}

/** Pins a dependency at the peer's commit, so that its entry can still name a branch or range. */
async function pinsFor(
  project: Project,
  { entry, commit, tag }: Dependency,
  options: CompileOptions,
): Promise<Lockfile["sources"]> {
  if (commit === undefined) return {};
  const { version, ref = version ?? "HEAD", ...rest } = entry;
  const bundle = await loadAlone(project, { ...rest, ref: commit }, options);
  const pins = bundle.sources
    .filter((source) => source.key === bundle.tree[0]?.key && source.commit === commit)
    .map(({ key, url, path, hash, reader }) => {
      const pin = { url, ...(path && { path }), request: ref, commit, ...(version && { tag }) };
      // Without its reader, the pin would be read as 1.0 read a source.
      return [key, { ...pin, ...(reader && { reader }), hash }] as const;
    });
  return Object.fromEntries(pins);
}

/** Adds a peer's dependencies as sources at their pinned commits. Returns all items. */
export async function stageDependencies(
  project: Project,
  dependencies: readonly Dependency[],
  options: CompileOptions,
  report: Report,
): Promise<readonly Draft[]> {
  const config = loadConfig(project);
  const isLinked = (entry: SourceEntry): boolean =>
    config.sources.some(({ value }) => value.url === entry.url && value.path === entry.path);
  const pins: Lockfile["sources"] = {};
  for (const dependency of dependencies.filter(({ entry }) => !isLinked(entry))) {
    const { entry, commit, tag } = dependency;
    const isPinnable = entry.version === undefined || (tag !== undefined && tag !== entry.version);
    const found = isPinnable ? await pinsFor(project, dependency, options) : {};
    Object.assign(pins, found);
    // Where no pin can say it, the entry does: a dependency never moves by migrating.
    const { version, ...rest } = entry;
    const value =
      commit !== undefined && Object.keys(found).length === 0 ? { ...rest, ref: commit } : entry;
    await editConfig(project, [{ append: ["sources"], value }]);
  }
  if (Object.keys(pins).length > 0) {
    const { lock, state } = readRecords(project);
    const known =
      lock.status === "valid"
        ? lock.lock
        : (state ?? { version: LOCK_VERSION, settings: {}, sources: {}, items: {} });
    project.files.write(
      PATHS.lock,
      formatLock({ ...known, sources: { ...known.sources, ...pins } }),
    );
    if (config.mode === "solo") {
      await editConfig(project, [{ set: ["mode"], value: "team" }]);
      report(
        note(
          "team-mode",
          "Team mode is on, so that the pins are shared as they were.",
          "Commit the lockfile.",
          {
            file: PATHS.lock,
          },
        ),
      );
    }
  }
  // The sync loads the project again, and reports its problems then.
  return (await loadProject(project, options, quietly)).bundle.drafts;
}
