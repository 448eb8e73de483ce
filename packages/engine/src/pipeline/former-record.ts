// The record that version 1.0 would have committed in a solo project, as far as the files on disk
// bear it out. An output is in it only if it equals what this version or 1.0 writes for an item,
// as that item is now or as the last commit has it.
import {
  enableAgents,
  findFormerText,
  listFormerEntries,
  outputLocations,
} from "@aligntrue/agents";
import {
  childPath,
  compileItems,
  groupBy,
  hashContent,
  hashText,
  itemKey,
  lazy,
  LOCAL,
  parentPath,
  PATHS,
  quietly,
  resolveConfig,
  walk,
  type Config,
  type Item,
  type Lockfile,
  type Outputs,
  type SettingsEntry,
} from "@aligntrue/core";
import { hashData, LOCK_VERSION } from "@aligntrue/lock";
import { entrySlot, markedItem, settingsCodec, type RecordedPart } from "@aligntrue/outputs";
import { committedFile } from "@aligntrue/workspace";
import type { Project } from "../project/project";
import type { Build } from "./build";
import {
  hasRecord,
  itemsSyncedWithoutRecord,
  listDeclaredItems,
  readUnrecordedConfig,
  wasSynced,
} from "./solo-upgrade";

interface FormerPart extends RecordedPart {
  readonly path: string;
}

type PlacedEntry = SettingsEntry & { readonly path: string };

function listEntriesOfItems(
  { files, level }: Project,
  { exporters }: Config,
  items: readonly Item[],
): PlacedEntry[] {
  const exists = (path: string): boolean => files.exists(path);
  return listFormerEntries(items, enableAgents(exporters, level, quietly), { level, exists });
}

/**
 * 1.0 let a fresh clone change a server or a hook before its first sync, with no --force. Only the
 * last commit's config shows what the old entry was. It is not read once there is any record.
 */
function listCommittedEntries(project: Project, build: Build): PlacedEntry[] {
  const layer = readUnrecordedConfig(project, build);
  if (!layer) return [];
  const items = compileItems(listDeclaredItems(layer), quietly);
  return listEntriesOfItems(project, resolveConfig(layer), items);
}

function listWantedEntries({ rendering }: Build): PlacedEntry[] {
  return rendering.outputs.flatMap((output) =>
    output.kind === "settings"
      ? output.entries.map((entry) => ({ ...entry, path: output.path }))
      : [],
  );
}

/** Those of the entries that stand in their files. */
function findEntries({ files }: Project, entries: readonly PlacedEntry[]): FormerPart[] {
  return [...groupBy(entries, ({ path }) => path)].flatMap(([path, inFile]) => {
    const content = files.kindOf(path) === "file" ? files.read(path) : undefined;
    const parts = inFile.map((entry) => ({
      path,
      item: entry.item,
      slot: entrySlot(entry),
      hash: hashData(entry.value),
    }));
    const slots = parts.map(({ slot }) => slot);
    const read =
      content && settingsCodec.read({ path, content, isExecutable: () => false }, slots, undefined);
    const found = new Map(read?.ok ? read.value.parts.map(({ slot, hash }) => [slot, hash]) : []);
    return parts.filter(({ slot, hash }) => found.get(slot) === hash);
  });
}

function listSubagentFiles({ files }: Project, { rendering }: Build): FormerPart[] {
  return rendering.outputs.flatMap((output) => {
    const { path } = output;
    const text = output.kind === "copy" && files.kindOf(path) === "file" && findFormerText(output);
    if (!text || hashContent(files.read(path) ?? Buffer.of()) !== hashText(text)) return [];
    return [{ path, item: output.item, hash: hashText(text) }];
  });
}

/** A skill's file as its source has it, and then as the last commit has it. */
function* listOriginals(
  project: Project,
  { bundle }: Build,
  skill: Item | undefined,
  item: string,
  name: string,
): Generator<Uint8Array | undefined> {
  const usual = { source: LOCAL, path: `${PATHS.home}/${item.replace(":", "s/")}/SKILL.md` };
  const { source, path } = skill?.origin ?? usual;
  const original = childPath(parentPath(path), name);
  yield bundle.getFiles(source).read(original);
  if (source === LOCAL) yield committedFile(project, "HEAD", original);
}

/** 1.0 copied a skill's files byte for byte, to folders that this version may not choose. */
function listSkillFiles(project: Project, build: Build): FormerPart[] {
  const { files, level } = project;
  const items = lazy(() => new Map(build.items.map((item) => [itemKey(item), item])));
  const folders = [...new Set(outputLocations(level).folders)]
    .filter((folder) => /(^|\/)skills?$/.test(folder))
    .flatMap((folder) => files.children(folder).map(({ name }) => `${folder}/${name}`));
  return folders.flatMap((folder) => {
    const item = markedItem(files, `${folder}/SKILL.md`);
    if (item === undefined) return [];
    return walk(files, folder).flatMap((path) => {
      const name = path.slice(folder.length + 1);
      if (name === "SKILL.md") return [];
      const hash = lazy(() => hashContent(files.read(path) ?? Buffer.of()));
      for (const original of listOriginals(project, build, items().get(item), item, name))
        if (original && hashContent(original) === hash()) return [{ path, item, hash: hash() }];
      return [];
    });
  });
}

function asRecord(parts: readonly FormerPart[]): Lockfile {
  const items = [...groupBy(parts, ({ item }) => item)].map(([item, ofItem]) => {
    const outputs: Outputs = {};
    for (const { path, slot, hash } of ofItem) {
      const earlier = outputs[path];
      outputs[path] =
        slot === undefined ? hash : { ...(typeof earlier === "object" && earlier), [slot]: hash };
    }
    return [item, { source: LOCAL, path: "", base_hash: "", outputs }] as const;
  });
  return { version: LOCK_VERSION, settings: {}, sources: {}, items: Object.fromEntries(items) };
}

/** Empty where a record was committed, or nothing was ever synced. */
export function listFormerRecords(project: Project, build: Build): Lockfile[] {
  if (hasRecord(build.records) || !wasSynced(project)) return [];
  const entries = [
    ...listWantedEntries(build),
    ...listEntriesOfItems(project, build.config, build.items),
  ];
  const current = [
    ...findEntries(project, entries),
    ...listSubagentFiles(project, build),
    ...listSkillFiles(project, build),
  ];

  const isSyncedItem = itemsSyncedWithoutRecord(project, build);
  const parts = [
    ...current.filter(({ item }) => isSyncedItem(item)),
    ...findEntries(project, listCommittedEntries(project, build)),
  ];
  return parts.length === 0 ? [] : [asRecord(parts)];
}
