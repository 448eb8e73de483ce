// Version 1.0 committed no record in solo mode. In a clone of such a project, the first sync
// records the settings entries and skill files that equal what it would write, or what 1.0 wrote.
// Nothing shows that any other is ours, so it stays, with a warning.
import { outputLocations } from "@aligntrue/agents";
import {
  itemKey,
  lazy,
  LOCAL,
  markers,
  own,
  PATHS,
  quietly,
  readYamlFile,
  settingsDrafts,
  walk,
  type Config,
  type ConfigLayer,
  type Draft,
  type Item,
  type Lockfile,
} from "@aligntrue/core";
import type { LockRecords } from "@aligntrue/lock";
import type { Bundle, Pin } from "@aligntrue/sources";
import { committedFile } from "@aligntrue/workspace";
import type { Project } from "../project/project";
import { readRecordsAt } from "../project/records";

/** What is known of a project before its sources are loaded. */
interface Stored {
  readonly config: Config;
  readonly records: LockRecords;
}

export const hasRecord = ({ lock, managed }: LockRecords): boolean =>
  lock.status !== "missing" || managed.status !== "missing";

/** Every first sync writes this file. */
export function wasSynced(project: Project): boolean {
  const path = `${PATHS.home}/.gitignore`;
  return project.files.exists(path) && committedFile(project, "HEAD", path) !== undefined;
}

const isCloneWithoutRecord = (project: Project, { records }: Stored): boolean =>
  !hasRecord(records) && records.state === undefined && wasSynced(project);

/** The record that someone deleted in a fresh clone. It still shows which outputs are ours. */
export function readDeletedRecords(project: Project, stored: Stored): Lockfile[] {
  return isCloneWithoutRecord(project, stored) ? readRecordsAt(project, "HEAD") : [];
}

/** Whether outputs were committed, but neither the commit nor this checkout records them. */
export function isUnrecordedClone(project: Project, stored: Stored): boolean {
  return isCloneWithoutRecord(project, stored) && readRecordsAt(project, "HEAD").length === 0;
}

function readCommittedConfig(project: Project, { config }: Stored): ConfigLayer | undefined {
  const { file } = config.shared;
  const content = committedFile(project, "HEAD", file);
  return content && readYamlFile("config", content, file, quietly);
}

/** The settings files of any agent that the project has. */
export function listPresentSettings({ files, level }: Project): string[] {
  return [...new Set(outputLocations(level).files)].filter(
    (path) => /\.(jsonc?|toml|ya?ml)$/.test(path) && files.exists(path),
  );
}

/** The last commit's config, if it may have given settings entries that nothing records. */
export function readUnrecordedConfig(project: Project, stored: Stored): ConfigLayer | undefined {
  const matters = listPresentSettings(project).length > 0 && isUnrecordedClone(project, stored);
  return matters ? readCommittedConfig(project, stored) : undefined;
}

/** The servers, hooks, permissions and ignore lists that a config declares. */
export const listDeclaredItems = (layer: ConfigLayer | undefined): Draft[] =>
  layer ? settingsDrafts(layer, { source: LOCAL, path: layer.file }, false, quietly) : [];

/** In a project that was synced, tells the items that were committed before there was a record. */
export function itemsSyncedWithoutRecord(
  project: Project,
  build: Stored & { readonly items: readonly Item[] },
): (item: string) => boolean {
  const { config, records, items } = build;

  const committed = lazy(
    () => new Set(listDeclaredItems(readCommittedConfig(project, build)).map(itemKey)),
  );
  const isInConfig = (key: string): boolean =>
    items.some(
      (item) =>
        itemKey(item) === key &&
        item.origin.source === LOCAL &&
        item.origin.path === config.shared.file,
    );
  return (item) =>
    own(records.state?.items, item) === undefined && (!isInConfig(item) || committed().has(item));
}

/** The items that the markers in agents' files name. */
function listMarkedItems({ files, level }: Project): Set<string> {
  const places = outputLocations(level);
  const paths = new Set([...places.files, ...places.folders.flatMap((one) => walk(files, one))]);
  const marker = new RegExp(`^${markers.OPENER}(?:generated )?${markers.LABEL}`, "gm");
  const texts = [...paths]
    .filter((path) => /\.mdc?$/.test(path) && files.kindOf(path) === "file")
    .map((path) => files.readText(path) ?? "");
  const found = texts.flatMap((text) => [...text.matchAll(marker)]);
  return new Set(found.map(([, kind = "", id = ""]) => markers.labelledItem(kind, id)));
}

/**
 * The pins that 1.0 would have had for the sources whose items are in the committed outputs. They
 * name no reader, so those sources are read as they were until an update.
 */
export function listFormerPins(
  project: Project,
  stored: Stored,
  { sources, drafts }: Bundle,
): Pin[] {
  if (sources.length === 0 || !isUnrecordedClone(project, stored)) return [];
  if (!readCommittedConfig(project, stored)?.data.sources?.length) return [];
  const marked = listMarkedItems(project);
  const delivered = new Set(
    drafts.filter((draft) => marked.has(itemKey(draft))).map(({ origin }) => origin.source),
  );
  return sources
    .filter(({ key }) => delivered.has(key))
    .map(({ key, url, path, request, commit, tag, hash }) => ({
      key,
      url,
      path,
      request,
      commit,
      tag,
      hash,
    }));
}
