import { posix } from "node:path";
import { AGENTS, hasFileMention, listSettingsFiles, resolveAgentId } from "@aligntrue/agents";
import {
  containedPath,
  counted,
  groupBy,
  isWithin,
  LOCAL,
  note,
  PATHS,
  warning,
  type Draft,
  type Report,
} from "@aligntrue/core";
import { editConfig, loadConfig, stageExporters, type Project } from "@aligntrue/engine";
import {
  findInTrackedText,
  ignoredByGit,
  isTracked,
  type Reference,
  type Workspace,
} from "@aligntrue/workspace";
import { detectUsedAgents } from "../import/detect";
import { planServerOutputs } from "../import/server-outputs";
import { settleUnusedItems } from "./unused-items";
import { stageDrafts, type StagedItem } from "../import/write-drafts";
import { ignoreFileRemoval, withoutBlocks } from "../remove/ignore-files";
import type { Removal } from "../remove/remover";
import type { Adapter, AdapterOptions, PendingMigration } from "../tools/adapter";
import { findUnreachable, stageDependencies } from "./dependencies";
import { findLinksIntoSources, findOutputs, outputFolders, type UnmatchedText } from "./outputs";
import type { Peer, PeerProject } from "../tools/peer";
import {
  agentIds,
  listFiles,
  reportNotMigrated,
  openReader,
  type PeerReader,
} from "../tools/reader";
import { keepBehaviour, keepHeaders } from "./keep-behaviour";
import { findSettings } from "./settings";

/** Adds what the peer did without saying so. */
function withPeerDefaults(draft: Draft, ignored: ReadonlySet<string>): Draft {
  // A server that was kept out of git may hold a secret.
  if (draft.kind === "mcp" && ignored.has(draft.origin.path)) return { ...draft, personal: true };
  // Peers pass `@path` through, so agents have been importing it.
  return draft.kind === "rule" && hasFileMention(draft.body)
    ? { ...draft, fields: { ...draft.fields, imports: true } }
    : draft;
}

function reportUnreadFiles(reader: PeerReader, { own }: Peer): void {
  const hint = "If a hook or a rule refers to it, keep it. Otherwise copy what you need from it.";
  const hidden = own.filter((folder) => folder.startsWith("."));
  for (const path of hidden.flatMap((folder) => listFiles(reader, folder))) {
    const isIncidental = /^\.|\.bak$/.test(posix.basename(path));
    if (!reader.seen.has(path) && !isIncidental) reportNotMigrated(reader, path, "this file", hint);
  }
}

/** A personal item leaves git, so teammates lose one whose source was tracked. */
function reportLostSharing(project: Project, reader: PeerReader, drafts: readonly Draft[]): void {
  const hint =
    "It is personal, so its copy is in .aligntrue/local/. To share it, move it out of local/.";
  for (const { origin } of drafts.filter(({ personal }) => personal)) {
    if (isTracked(project, origin.path))
      reportNotMigrated(reader, origin.path, "teammates' use of this tracked file", hint);
  }
}

/** A stale output and an edited one look alike, so such text is kept in a disabled rule. */
async function stageRecoveredText(
  project: Project,
  name: string,
  [personal, texts]: readonly [boolean, UnmatchedText[]],
  report: Report,
): Promise<StagedItem[]> {
  const [first] = texts;
  if (!first) return [];
  const paragraphs = [...new Set(texts.map(({ text }) => text))];
  const origin = { source: LOCAL, path: first.path };
  const draft: Draft = {
    kind: "rule",
    id: `recovered-from-${name}`,
    origin,
    personal,
    fields: { enabled: false },
    body: paragraphs.join("\n\n"),
  };
  const staged = await stageDrafts(project, [draft], report);
  const message =
    `The generated files, such as ${first.path}, held ` +
    `${counted(paragraphs.length, "paragraph")} that no source has. This disabled rule keeps them.`;
  report(
    warning("recovered-text", message, "Remove enabled: false to use them, or delete the file.", {
      file: staged[0]?.path ?? first.path,
    }),
  );
  return staged;
}

/** What is personal, is the peer's, may hold a secret or is still there stays ignored. */
function staysIgnored(
  files: Workspace,
  { own }: Peer,
  settings: readonly string[],
  line: string,
): boolean {
  const path = line.replace(/^(\*\*)?\/|\/$/g, "");
  if (/[./]local\b/.test(path) || own.some((place) => path.includes(place))) return true;
  if (path.includes("*") || containedPath(path) !== path) return false;
  const heldServers = /mcp.*\.json$/.test(path) && files.stateOf(path) !== undefined;
  return files.kindOf(path) === "file" || heldServers || settings.includes(path);
}

function findGitignoreBlock(
  files: Workspace,
  peer: Peer,
  targets: readonly string[],
  keepsLines: boolean,
): Removal[] {
  const { gitignore } = peer;
  if (!gitignore) return [];
  // Our own block never lists a settings file, and a teammate's copy may hold a secret.
  const settings = AGENTS.filter(({ id }) => targets.includes(id)).flatMap((agent) =>
    listSettingsFiles(agent, "project"),
  );
  return ignoreFileRemoval(files, ".gitignore", (text) =>
    withoutBlocks(
      text,
      gitignore,
      (line) => keepsLines || staysIgnored(files, peer, settings, line),
    ),
  );
}

/** Not every version of a peer marks the lines that it adds, so the whole file counts. */
function ignoresInstructionFiles(files: Workspace): boolean {
  const text = files.kindOf(".gitignore") === "file" ? files.readText(".gitignore") : undefined;
  return /^(\*\*)?\/?(AGENTS|CLAUDE)\.md\s*$/m.test(text ?? "");
}

/** The agents to enable. A name such as `devin` also chooses one of an agent's programs. */
async function chooseExporters(
  project: Project,
  { agents, except = [] }: PeerProject,
): Promise<string[]> {
  if (agents) return agents.filter((agent) => resolveAgentId(agent) !== undefined);
  const excepted = except.map(resolveAgentId);
  return (await detectUsedAgents(project)).filter((id) => !excepted.includes(id));
}

async function stageItems(
  project: Project,
  { drafts, first = [] }: PeerProject,
  report: Report,
): Promise<StagedItem[]> {
  const serverFiles = drafts.flatMap(({ kind, origin }) => (kind === "mcp" ? [origin.path] : []));
  const ignored = ignoredByGit(project, serverFiles);
  const complete = drafts.map((draft) => withPeerDefaults(draft, ignored));
  const staged = await stageDrafts(project, complete, report);
  const order = first.flatMap((id) => {
    const index = drafts.findIndex((draft) => draft.kind === "rule" && draft.id === id);
    return staged[index]?.id ?? [];
  });
  if (order.length > 0 && loadConfig(project).shared.data.sync?.source_order === undefined)
    await editConfig(project, [{ set: ["sync", "source_order"], value: order }]);
  return staged;
}

/** Outputs that git ignored go on being ignored. */
async function stageGitMode(project: Project): Promise<void> {
  if (ignoresInstructionFiles(project.files) && !loadConfig(project).shared.data.git?.mode)
    await editConfig(project, [{ set: ["git", "mode"], value: "ignore" }]);
}

/** Rules, scripts and workflows that would have agents and CI go on using the peer. */
function reportCallers(project: Project, name: string, { own, calls }: Peer, report: Report): void {
  const words = [...calls, ...own.filter((path) => project.files.exists(path))];
  const pattern = new RegExp(
    `(?<![\\w.-])(${words.map((word) => word.replace(/[.]/g, "\\.")).join("|")})(?![\\w-])`,
  );
  const isPeerFile = (file: string): boolean =>
    own.some((place) => `/${file}/`.includes(`/${place}/`));
  const references = findInTrackedText(project, words, (line, file) =>
    isPeerFile(file) ? undefined : pattern.exec(line)?.[0],
  );
  // What runs by itself comes first, and then what agents act on.
  const rank = ({ file }: Reference): number => {
    if (/^\.(github\/workflows|husky)\/|(^|\/)(package\.json|Makefile|justfile)$/.test(file))
      return 0;
    return file.startsWith(".") ? 1 : 2;
  };
  for (const { file, line, name: word } of references.toSorted((a, b) => rank(a) - rank(b))) {
    const message =
      `This still names ${word.replace(/[":]/g, "")}, ` +
      `but ${name} no longer makes the agents' files.`;
    report(
      warning("old-tool-reference", message, "Have it use .aligntrue/ and aligntrue sync.", {
        file,
        line,
      }),
    );
  }
}

async function stagePeerSources(
  project: Project,
  name: string,
  peer: Peer,
  options: AdapterOptions,
  report: Report,
): Promise<PendingMigration> {
  const { files } = project;
  const reader = openReader(files, report);
  const found = await settleUnusedItems(project, reader, name, peer.read(reader));
  const own = peer.own.filter((path) => files.exists(path));
  reportUnreadFiles(reader, peer);
  reportLostSharing(project, reader, found.drafts);
  const exporters = await chooseExporters(project, found);
  const targets = agentIds(reader, own[0] ?? "", found.agents ?? exporters);
  if (!options.keepExporters) await stageExporters(project, exporters);
  const { dependencies = [] } = found;
  const left = options.onLeft
    ? await findUnreachable(project, name, dependencies, options, report)
    : [];
  const leftFiles = left.flatMap((dependency) => dependency.files ?? []);

  const taken = dependencies.filter((dependency) => !left.includes(dependency));
  const all = await stageDependencies(project, taken, options, report);
  const linked = all.filter(
    ({ origin }) => origin.source !== LOCAL || !isWithin(origin.path, PATHS.home),
  );
  const items = [...found.drafts, ...linked].filter(({ fields }) => fields.enabled !== false);

  const dirs = outputFolders(project, peer);
  const listed = (found.outputs ?? []).filter((path) => !leftFiles.includes(path));
  const search = { reader, peer, listed, items, dirs, isPartial: left.length > 0 };
  const outputs = findOutputs(project, search);
  options.onLeft?.([
    ...leftFiles,
    ...outputs.flatMap(({ path, isLeft }) => (isLeft ? [path] : [])),
  ]);
  const drafts = await keepBehaviour(
    project,
    found.drafts,
    outputs,
    targets,
    found.agents !== undefined && found.wantsOnlySkills !== true,
  );
  const spelled = await keepHeaders(project, drafts, options);
  const staged = await stageItems(project, { ...found, drafts: spelled }, report);
  // No mode says that some outputs are tracked and some ignored, so then the peer's list stays.
  const hasTrackedOutputs = outputs.some(({ path }) => isTracked(project, path));
  if (!hasTrackedOutputs) await stageGitMode(project);

  const hasServers = items.some(({ kind }) => kind === "mcp");
  const servers = hasServers ? await planServerOutputs(project, options) : [];
  const isPeerFile = (path: string): boolean =>
    outputs.some((output) => output.path === path) ||
    own.some((place) => path.startsWith(`${place}/`) && path.endsWith(".md"));
  function* findAll(): Generator<Removal> {
    yield* findLinksIntoSources(search);
    yield* outputs.flatMap(({ removals }) => removals);
    yield* findSettings(reader, targets, dirs, {
      items,
      keys: found.settingsKeys ?? [],
      servers,
      isPeerFile,
    });
    yield* findGitignoreBlock(files, peer, targets, hasTrackedOutputs);
  }
  async function finish(): Promise<StagedItem[]> {
    const hint = `Stop running ${name}, and delete them once you have checked the result.`;
    if (own.length > 0 && left.length === 0)
      report(note("peer-files", `No longer used: ${own.join(", ")}.`, hint));
    if (left.length === 0) reportCallers(project, name, peer, report);
    const unmatched = outputs.flatMap((output) => output.unmatched);
    for (const group of groupBy(unmatched, ({ path }) => path.includes(".local.")))
      staged.push(...(await stageRecoveredText(project, name, group, report)));
    return staged;
  }
  return { outputs: findAll(), finish };
}

/** The adapter for a tool that keeps its sources in files of its own. Those files stay. */
export function peerAdapter(name: string, peer: Peer): Adapter {
  return {
    title: name,
    detect: ({ files, level }) => level === "project" && peer.detect(files),
    stageSources: (project, options, report) =>
      stagePeerSources(project, name, peer, options, report),
  };
}
