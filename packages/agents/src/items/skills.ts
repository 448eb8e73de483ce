import {
  isWithin,
  itemKey,
  parentPath,
  sortedBy,
  type Mapping,
  type Output,
  type Skill,
  type SupportFile,
} from "@aligntrue/core";
import { rebaseLinks } from "../codecs/links";
import { AGENTS } from "../definitions";
import type { TargetAgent } from "../item-dialects";
import { listKeptPaths } from "../kept-paths";
import {
  pathsAtLevel,
  nativeName,
  noteOtherReaders,
  noteUnsupported,
  outputBase,
  type ItemContext,
} from "./context";
import { warnIfExpanded } from "./interpreted-text";
import { listSurfaceSupport } from "./locations";
import { frontmatter, agentKeys } from "./prompt-file";
import { chooseFolders, skillFolders } from "./skill-folders";

interface SkillContent {
  readonly header: Mapping;
  readonly body: string;
  readonly files: readonly SupportFile[];
}

/** The skill's own folders that `written_to` names, in any agent's folder of skills. */
function listKeptFolders({
  item,
  level,
  personal,
  alreadyServed,
  writable,
}: ItemContext): string[] {
  if (item.kind !== "skill" || (personal && alreadyServed.length > 0)) return [];
  const paths = listKeptPaths(item);
  if (paths.length === 0) return [];
  const known = AGENTS.flatMap(listSurfaceSupport).flatMap((agent) => skillFolders(agent, level));
  return paths.filter(
    (path) => known.some((folder) => path.startsWith(`${folder}/`)) && writable(`${path}/SKILL.md`),
  );
}

/** `existing` hold the skill by the shared pass or `written_to`, and `added` are to be written. */
function planFolders(
  context: ItemContext,
  name: string,
  kept: readonly string[],
): { existing: string[]; added: readonly string[] } {
  const { targets, excluded, level, sharedPaths, writable, folderCache } = context;
  const mainFile = (folder: string): string => `${folder}/${name}/SKILL.md`;
  const read = new Set(targets.flatMap((agent) => skillFolders(agent, level)));
  const existing = [...read].filter(
    (folder) => sharedPaths.has(mainFile(folder)) || kept.some((path) => isWithin(path, folder)),
  );
  const candidates = new Set(targets.flatMap(({ skills }) => pathsAtLevel(skills?.folders, level)));
  const allowed = sortedBy(candidates, String).filter((folder) => writable(mainFile(folder)));
  const agentIds = [targets, excluded].map((agents) => agents.map(({ id }) => id));
  const cacheKey = JSON.stringify([agentIds, existing, allowed]);
  const added =
    folderCache.get(cacheKey) ?? chooseFolders(targets, excluded, { level, existing, allowed });
  folderCache.set(cacheKey, added);
  return { existing, added };
}

function noteSkillLimits(
  context: ItemContext,
  folders: readonly string[],
  isManual: boolean,
): void {
  const { targets, level, note } = context;
  for (const agent of targets) {
    const read = skillFolders(agent, level);
    if (read.length === 0) noteUnsupported(context, agent, "skills");
    else if (isManual && !agent.skills?.manual)
      note(agent, `${agent.name} may use it without being asked.`);
    const copies = read.filter((folder) => folders.includes(folder));
    if (copies.length <= 1 || agent.skills?.dedupes) continue;
    const message =
      `${agent.name} may list it twice, ` +
      `as it reads ${copies.join(" and ")}, which other agents need.`;
    note(agent, message, "maybe-doubled");
  }
}

/** The files that tell agents not to use a skill unasked, unless the skill brings its own. */
function manualPolicyFiles(
  readers: readonly TargetAgent[],
  files: readonly SupportFile[],
): SupportFile[] {
  return readers.flatMap(({ skills }) => {
    const policy = skills?.manual;
    if (typeof policy !== "object" || files.some(({ path }) => path === policy.path)) return [];
    return [{ path: policy.path, content: Buffer.from(policy.text), executable: false }];
  });
}

/** Links that leave the folder of all skills must still lead where they did from the kept one. */
function withSkillLinks(body: string, kept: string | undefined, home: string): string {
  if (kept === undefined) return body;
  return rebaseLinks(body, kept, home, (_, target) => !isWithin(target, parentPath(kept)));
}

/** Writing YAML is slow, and most of a skill's folders get the same header. */
function createHeaderWriter(): (fields: Mapping) => string {
  const headers = new Map<string, string>();
  return (fields) => {
    const key = JSON.stringify(fields);
    const header = headers.get(key) ?? frontmatter(fields);
    headers.set(key, header);
    return header;
  };
}

/**
 * Writes a skill to the fewest folders that reach the targets. `noteReaders` replaces the usual
 * notes about other agents that read a chosen folder.
 */
export function skillOutputs(
  context: ItemContext,
  { header, body, files }: SkillContent,
  noteReaders?: (folder: string) => void,
): Output[] {
  const { targets, level, vendorFields, locate } = context;
  const item = itemKey(context.item);
  const name = nativeName(context.item);
  const kept = listKeptFolders(context);
  const { existing, added } = planFolders(context, name, kept);
  const isManual = header["disable-model-invocation"] === true;
  noteSkillLimits(context, [...existing, ...added], isManual);
  const writeHeader = createHeaderWriter();
  return [...kept, ...added.map((folder) => `${folder}/${name}`)].flatMap((home): Output[] => {
    const isKept = kept.includes(home);
    const folder = parentPath(home);
    const readsFolder = (agent: TargetAgent): boolean =>
      skillFolders(agent, level).some((read) => isWithin(home, read));
    const readers = targets.filter(readsFolder);
    if (noteReaders) noteReaders(folder);
    else noteOtherReaders(context, folder, readsFolder);

    // Kept folders can be links to one another, so they all get the same header.
    let fields: Mapping = { name, ...header };
    // A folder of skills can be a link to another, and then one file serves the readers of both.
    const twins = added.filter(
      (other) => other !== folder && locate(`${other}/${name}`) === locate(home),
    );
    const served = targets.filter(
      (agent) =>
        readsFolder(agent) || skillFolders(agent, level).some((read) => twins.includes(read)),
    );
    for (const agent of isKept ? targets : served) fields = { ...fields, ...vendorFields(agent) };
    if (!isKept) fields.name = name;
    const copies = [...files, ...(isManual && !isKept ? manualPolicyFiles(readers, files) : [])];
    return [
      {
        ...outputBase(context, `${home}/SKILL.md`, served),
        kind: "file",
        item,
        syntax: "html",
        header: writeHeader(fields),
        body: isKept ? body : withSkillLinks(body, kept[0], home),
      },
      ...copies.map(({ path, ...file }): Output => ({
        ...outputBase(context, `${home}/${path}`, readers),
        ...file,
        kind: "copy",
        item,
      })),
    ];
  });
}

export function renderSkill(context: ItemContext<Skill>): Output[] {
  const { fields, body, files } = context.item;
  for (const agent of context.targets) warnIfExpanded(context, agent, body);
  return skillOutputs(context, {
    header: { description: fields.description, ...agentKeys(context.item) },
    body,
    files,
  });
}
