// What a peer's items need so that each agent goes on loading what it loaded, from where it did.
import { posix } from "node:path";
import {
  AGENTS_MD,
  findAgentsThatLoad,
  listNativeLocations,
  render,
  type NativeItem,
} from "@aligntrue/agents";
import {
  activationOf,
  childPath,
  compileItems,
  containedPath,
  isWithin,
  mapRelativeLinks,
  parentPath,
  quietly,
  sourceFileOf,
  type Draft,
} from "@aligntrue/core";
import { compileQuietly, scanProject, type CompileOptions, type Project } from "@aligntrue/engine";
import { ignoredByGit, isTracked, type Workspace } from "@aligntrue/workspace";
import { withSpellings } from "../import/spelling";
import type { PeerOutput } from "./outputs";

type FileKind = Parameters<typeof sourceFileOf>[0];

const isFileKind = (kind: string): kind is FileKind =>
  ["rule", "skill", "agent", "command"].includes(kind);

function listLoaders(path: string, targets: readonly string[]): string[] {
  const agents = listNativeLocations("project")
    .filter((location) => `/${path}/`.includes(`/${location.path}/`))
    .flatMap((location) => findAgentsThatLoad(location, "project", false));
  return [...new Set(agents.map(({ id }) => id))].filter((id) => targets.includes(id));
}

/**
 * A tracked output keeps its path, unless it joins several rules in a folder of single ones, or
 * lies in a subfolder that its rule is not for.
 */
function choosePaths(draft: Draft, outputs: readonly PeerOutput[]): string[] {
  const own = outputs.filter(({ items }) => items.includes(draft));
  if (draft.kind === "rule") {
    const locations = listNativeLocations("project");
    const folders = locations.filter(({ kind }) => kind === "rules");
    const joinsRules = ({ path, items }: PeerOutput): boolean =>
      items.filter(({ kind }) => kind === "rule").length > 1 &&
      folders.some((folder) => `/${path}`.includes(`/${folder.path}/`));
    const isAtRoot = (path: string): boolean =>
      locations.some((location) => isWithin(path, location.path));
    return own
      .filter((output) => !joinsRules(output))
      .map(({ path }) => path)
      .filter((path) => draft.fields.nested_location !== undefined || isAtRoot(path));
  }
  const paths = own.map(({ path }) => path);
  const isSkill = draft.kind === "skill";
  return paths
    .filter((path) => path.endsWith("/SKILL.md") === isSkill)
    .map((path) => (isSkill ? parentPath(path) : path));
}

/** Where a file of the peer's sources is after the migration. */
function findNewPath(path: string, drafts: readonly Draft[]): string {
  for (const { kind, id, personal, origin } of drafts) {
    if (!isFileKind(kind)) continue;
    const source = sourceFileOf(kind, id, personal);
    if (path === origin.path) return source;
    const folder = parentPath(origin.path);
    if (kind === "skill" && isWithin(path, folder))
      return parentPath(source) + path.slice(folder.length);
  }
  return path;
}

/** The folder that links in the item's text must work from. */
function findLinkBase({ kind, id, fields }: Draft, [kept]: readonly string[]): string | undefined {
  if (kept !== undefined) return kind === "skill" ? kept : parentPath(kept);
  if (kind === "rule")
    return typeof fields.nested_location === "string" ? fields.nested_location : "";
  return isFileKind(kind) ? parentPath(sourceFileOf(kind, id)) : undefined;
}

/** Rewrites the links that work from the item's old source and not from where its text goes. */
function rewriteLinks(
  files: Workspace,
  draft: Draft,
  kept: readonly string[],
  drafts: readonly Draft[],
): string {
  const from = parentPath(draft.origin.path);
  const base = findLinkBase(draft, kept);
  if (base === undefined) return draft.body;
  return mapRelativeLinks(draft.body, (written) => {
    const target = containedPath(childPath(from, written));
    if (!target || !files.exists(target)) return written;
    const movesAlong = draft.kind === "skill" && isWithin(target, parentPath(from));
    if (movesAlong || containedPath(childPath(base, written)) === target) return written;
    return posix.relative(`/${base}`, `/${findNewPath(target, drafts)}`) || ".";
  });
}

/** What users wrote by hand for agents that the peer did not write for. */
async function findUntargetedItems(
  project: Project,
  outputs: readonly PeerOutput[],
  targets: readonly string[],
): Promise<NativeItem[]> {
  const generated = new Set(outputs.map(({ path }) => path));
  const { items } = await scanProject(project, { skip: (path) => generated.has(path) }, quietly);
  return items.filter(({ file }) => !file.location.owners.some(({ id }) => targets.includes(id)));
}

/** The agents that have always-on text of their own, and load none of the peer's. */
function listSettledAgents(
  handWritten: readonly NativeItem[],
  outputs: readonly PeerOutput[],
): string[] {
  const loaders = listNativeLocations("project")
    .filter(
      ({ kind, path }) => kind === "document" && outputs.some((output) => output.path === path),
    )
    .flatMap((location) => findAgentsThatLoad(location, "project", false));
  return handWritten
    .filter(
      ({ draft, file }) =>
        draft.kind === "rule" && file.dir === "" && activationOf(draft.fields) === "always",
    )
    .filter(({ agent }) => !loaders.includes(agent))
    .map(({ agent }) => agent.id);
}

/** Whether git ignores where the targets keep skills. Our copies may go to another such folder. */
function ignoresSkills(project: Project, targets: readonly string[]): boolean {
  const paths = listNativeLocations("project")
    .filter(({ kind, owners }) => kind === "skills" && targets.includes(owners[0].id))
    .map(({ path }) => `${path}/any/SKILL.md`)
    .filter((path) => project.files.realPath(path) === path);
  return paths.length > 0 && ignoredByGit(project, paths).size === paths.length;
}

/** The drafts, in their order, with the paths that they keep and the agents that they spare. */
export async function keepBehaviour(
  project: Project,
  drafts: readonly Draft[],
  outputs: readonly PeerOutput[],
  targets: readonly string[],
  wantsAgentsMd: boolean,
): Promise<Draft[]> {
  const handWritten = await findUntargetedItems(project, outputs, targets);
  const settled = listSettledAgents(handWritten, outputs);
  // `agents` may be a target for its skills alone, which is no reason to start an AGENTS.md.
  const hasAgentsMd = outputs.some(({ path }) => path === AGENTS_MD);
  if (!wantsAgentsMd && !hasAgentsMd && targets.length > 1 && targets.includes("agents"))
    settled.push("agents");
  const tracked = outputs.filter(
    ({ path }) => isTracked(project, path) && listLoaders(path, targets).length > 0,
  );
  const isIgnored = ignoresSkills(project, targets);
  return drafts.map((draft) => {
    const kept = draft.personal ? [] : choosePaths(draft, tracked);
    const withOwnServer = handWritten.filter(
      (item) =>
        draft.kind === "mcp" && item.draft.kind === "mcp" && item.draft.id === draft.fields.name,
    );
    const spared = draft.kind === "rule" ? settled : withOwnServer.map(({ agent }) => agent.id);
    const excluded = [...new Set([...(draft.fields.exclude_from ?? []), ...spared])];
    const fields = {
      ...draft.fields,
      ...(kept.length > 0 && { written_to: kept }),
      ...(draft.kind === "skill" && kept.length === 0 && isIgnored && { gitignore: true }),
      ...(excluded.length > 0 && { exclude_from: excluded }),
    };
    return { ...draft, fields, body: rewriteLinks(project.files, draft, kept, drafts) };
  });
}

/** A tracked output keeps its header's quotes and order, so that only its marker changes. */
export async function keepHeaders(
  project: Project,
  drafts: readonly Draft[],
  options: CompileOptions,
): Promise<readonly Draft[]> {
  if (!drafts.some(({ fields }) => fields.written_to)) return drafts;
  const { renderOptions } = await compileQuietly(project, options);
  return withSpellings(
    project.files,
    drafts,
    async (all) => (await render(compileItems(all, quietly), renderOptions, quietly)).outputs,
  );
}
