import {
  collector,
  counted,
  itemKey,
  LOCAL,
  PATHS,
  sortedBy,
  type Diagnostic,
  type Entry,
  type Report,
  type SourceEntry,
} from "@aligntrue/core";
import { checkItemCount, type SourceItem } from "../read/source-item";
import { openRemotes } from "../git/remotes";
import {
  fetchMissing,
  resolveGraph,
  type Align,
  type Choice,
  type Edge,
  type Graph,
} from "../resolve/graph";
import type { GitTarget, ResolveContext } from "../resolve/locate";
import { collectItems, createDependsOn, readAligns } from "./collect";
import { mergeItems } from "./merge";
import { readProject } from "./project";
import type { BundleRequest } from "../resolve/request";
import { closeCommits, type LoadedSelection } from "../resolve/select";
import { installSources } from "./install";
import type { AlignContent } from "./read-align";
import type { Bundle, ResolvedSource, SourceNode, UnavailableSource } from "./types";

/**
 * What the project's own .aligntrue folders hold is always read, so naming it as a source adds
 * nothing.
 */
const ALREADY_READ = /^\.aligntrue(\/(rules|skills|agents|commands|local)(\/|$)|$)/;

export function createContext(request: BundleRequest): ResolveContext {
  const remotes = request.remotes ?? openRemotes(request.root, request);
  return { ...request, remotes, commits: new Map() };
}

/** The file of each item that had to give up its own id. */
function listRenamed(items: readonly SourceItem[]): Pick<ResolvedSource, "ids"> {
  const renamed = items.filter(({ id, ownId = id }) => ownId !== id);
  const pairs = sortedBy(renamed, itemKey).map(
    (item) => [itemKey(item), item.origin.path] as const,
  );
  return pairs.length === 0 ? {} : { ids: Object.fromEntries(pairs) };
}

function describePin(
  { repository, path }: GitTarget,
  { revision: { commit, tag }, hash }: LoadedSelection,
): Pick<ResolvedSource, "url" | "path" | "commit" | "tag" | "hash"> {
  return {
    url: repository.url,
    ...(path !== "" && { path }),
    commit,
    ...(tag !== undefined && { tag }),
    hash,
  };
}

function describeContent(
  { layout, tree }: Align,
  content: AlignContent | undefined,
): Pick<ResolvedSource, "reader" | "ids" | "leftOut" | "getCatalog"> {
  if (!layout || !content) return { leftOut: [] };

  const { items, leftOut } = content;
  return { reader: tree?.reader, ...listRenamed(items), leftOut, getCatalog: () => layout.catalog };
}

function describeSources(
  { aligns, choices }: Graph,
  contents: ReadonlyMap<Align, AlignContent>,
  report: Report,
): Pick<Bundle, "sources" | "unavailable"> {
  const sources: ResolvedSource[] = [];
  const unavailable: UnavailableSource[] = [];
  for (const align of sortedBy(aligns.values(), ({ target }) => target.key)) {
    const { target, personal } = align;
    const { request = "", selection } = choices.get(target.key) ?? {};
    if (!target.repository || !selection) continue;
    const { key } = target;
    if (selection.state === "loaded") {
      const pin = { key, personal, request, ...describePin(target, selection) };
      sources.push({ ...pin, ...describeContent(align, contents.get(align)) });
    } else if (selection.state === "invalid") {
      report(selection.diagnostic);
    } else {
      unavailable.push({
        key,
        personal,
        reason: selection.state,
        diagnostic: selection.diagnostic,
      });
    }
  }
  return { sources, unavailable };
}

function describeTree(
  edges: readonly Edge[],
  request: BundleRequest,
  shown = new Set<Align>(),
): SourceNode[] {
  return edges.map(({ entry, written, target, align }) => {
    const index = request.config.sources.indexOf(written);
    const deps = shown.has(align) ? [] : describeTree(align.deps, request, shown.add(align));
    return {
      key: target.key,
      entry: entry.value,
      ...(index >= 0 && { index }),
      personal: align.personal || entry.personal,
      ...(target.repository && {
        git: { url: target.repository.url, path: target.path, request: target.request.text },
      }),
      deps,
    };
  });
}

/** The user cannot correct a fetched file, so its errors also say how to leave the item out. */
function listProblems({ problems, origin, id, kind }: SourceItem): readonly Diagnostic[] {
  if (origin.source === LOCAL || kind === "files") return problems;
  const workaround = `To go on without it, add "${id}" to the source's except.`;
  return problems.map((problem) =>
    problem.exit === 0 ? problem : { ...problem, hint: `${problem.hint} ${workaround}` },
  );
}

function readBundle(
  own: readonly SourceItem[] | undefined,
  graph: Graph,
  request: BundleRequest,
  report: Report,
): Bundle {
  const isAlreadyRead = ({ target }: Align): boolean =>
    own !== undefined && !target.repository && ALREADY_READ.test(target.path);
  const contents = readAligns(graph, request, isAlreadyRead, report);
  const described = describeSources(graph, contents, report);
  const fetched = collectItems(graph, contents, request, report);
  const isLocal = ({ origin }: SourceItem): boolean => origin.source === LOCAL;
  const merged = mergeItems(
    [...(own ?? []), ...fetched.filter(isLocal), ...fetched.filter((item) => !isLocal(item))],
    createDependsOn(graph),
    report,
  );
  const { items, notes } = installSources(merged, contents, graph, request);
  checkItemCount(items.length, { source: LOCAL, path: PATHS.home });
  for (const item of items) listProblems(item).forEach(report);
  return {
    ...described,
    drafts: items.flatMap(({ draft }) => draft ?? []),
    availableItems: items.filter(({ kind }) => kind !== "files"),
    notes,
    consent: request.consent,
    tree: describeTree(graph.edges, request),
    getFiles: (source) => graph.aligns.get(source)?.tree?.files ?? request.files,
  };
}

/** Only reading tells which files are needed, so it is repeated until none of them is missing. */
async function buildBundle(
  own: readonly SourceItem[] | undefined,
  entries: readonly Entry<SourceEntry>[],
  request: BundleRequest,
  report: Report,
): Promise<Bundle> {
  const context = createContext(request);
  const choices = new Map<string, Choice>();
  try {
    for (;;) {
      const { diagnostics, report: collect } = collector();
      const graph = await resolveGraph(entries, context, collect, choices);
      if (graph.aligns.size > 0)
        request.onProgress?.(`Reading ${counted(graph.aligns.size, "source")}`);
      const bundle = readBundle(own, graph, request, collect);
      if (await fetchMissing(choices, context)) continue;
      diagnostics.forEach(report);
      return bundle;
    }
  } finally {
    closeCommits(context, report);
  }
}

/**
 * Reads the project's own items and those of its sources and their dependencies, and keeps one item
 * an id.
 */
export async function loadBundle(request: BundleRequest, report: Report): Promise<Bundle> {
  const { items, deps } = readProject(request.files, request.config, report);
  return buildBundle(items, [...request.config.sources, ...deps], request, report);
}

/** Reads one source and its dependencies by themselves, whether or not the config names it. */
export function loadSource(
  entry: Entry<SourceEntry>,
  request: BundleRequest,
  report: Report,
): Promise<Bundle> {
  return buildBundle(undefined, [entry], request, report);
}
