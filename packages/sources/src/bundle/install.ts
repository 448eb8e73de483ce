import {
  collector,
  groupBy,
  parentPath,
  sortedBy,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import { findCodeFromRewriting } from "../consent/assembled-code";
import { isReadBefore, type SourceItem } from "../read/source-item";
import { installReferences } from "../references/install";
import type { Align, Graph } from "../resolve/graph";
import { getDefaultName } from "../resolve/locate";
import type { BundleRequest } from "../resolve/request";
import { chooseInstallers } from "./installers";
import { noteItems, noteLeftOut } from "./notes";
import type { AlignContent } from "./read-align";
import { findEntryKind } from "../read/entry-kind";

interface Installed {
  readonly items: readonly SourceItem[];
  readonly notes: ReadonlyMap<string, readonly Diagnostic[]>;
}

const isNote = ({ severity }: Diagnostic): boolean => severity === "info";

/** The address has no commit, or every update would change the text that holds it. */
function getWebRoot({ repository }: Align["target"]): string | undefined {
  const isKnownHost = /^git(hub|lab)\.com\//.test(repository?.name ?? "");
  return repository && isKnownHost ? `https://${repository.name}/blob/HEAD` : undefined;
}

function installAlign(
  { target, tree, manifest, layout }: Align,
  items: readonly SourceItem[],
  request: BundleRequest,
  takenNames: Set<string>,
  report: Report,
): readonly SourceItem[] {
  if (!tree || !layout) return items;
  const { files } = tree;
  const root = findEntryKind(files, target.path) === "file" ? parentPath(target.path) : target.path;
  const repositoryName = getDefaultName({ ...target, path: "" });
  const name = manifest?.data.id ?? getDefaultName({ ...target, path: root });
  const formats = request.plugins?.formats ?? [];
  const reading = {
    rewritesBareNames: !isReadBefore(5, tree),
    findsTopLevelSkills: !isReadBefore(6, tree),
  };
  const webRoot = getWebRoot(target);
  return installReferences(
    { items, files, root, name, repositoryName, formats, takenNames, webRoot, ...reading },
    report,
  );
}

/** Adds the files that the items refer to, once it is settled which items the project takes. */
export function installSources(
  items: readonly SourceItem[],
  contents: ReadonlyMap<Align, AlignContent>,
  graph: Graph,
  request: BundleRequest,
): Installed {
  const alignsByOrigin = new Map(
    [...contents].flatMap(([align, content]) =>
      content.items.map(({ origin }) => [origin, align] as const),
    ),
  );
  const supplied = groupBy(items, ({ origin }) => alignsByOrigin.get(origin));
  const installers = chooseInstallers(
    [...contents.keys()].map((align) => [align, supplied.get(align) ?? []]),
    graph,
  );
  const itemsByAlign = groupBy(
    items,
    ({ origin, plugin }) => installers.get(plugin)?.align ?? alignsByOrigin.get(origin),
  );
  const withInstallersPlugin = (item: SourceItem): SourceItem => {
    const plugin = installers.get(item.plugin)?.plugin;
    return plugin === item.plugin || !plugin ? item : { ...item, plugin };
  };
  const replacements = new Map<SourceItem, SourceItem>();
  const added: SourceItem[] = [];
  const notes = new Map<string, readonly Diagnostic[]>();
  const takenNames = new Set<string>();
  // Shared sources come first, so that a personal one cannot take the name of their folder.
  for (const [align, content] of sortedBy(contents, ([{ personal }]) => String(personal))) {
    const own = itemsByAlign.get(align) ?? [];
    const { diagnostics, report } = collector();
    const installed = installAlign(
      align,
      own.map(withInstallersPlugin),
      request,
      takenNames,
      report,
    );
    const isFetched = align.target.repository !== undefined;
    own.forEach((item, index) => {
      const replacement = installed[index] ?? item;
      const problems = [
        ...item.problems.filter((problem) => !isNote(problem)),
        ...findCodeFromRewriting(item.draft, replacement.draft),
      ];
      replacements.set(item, isFetched ? { ...replacement, problems } : replacement);
    });
    added.push(...installed.slice(own.length));
    const { key, path } = align.target;
    notes.set(key, [
      ...content.notes,
      ...noteItems(installed),
      ...diagnostics,
      ...own.flatMap((item) => [
        ...(item.notes ?? []),
        ...item.problems.filter((problem) => isFetched && isNote(problem)),
      ]),
      ...noteLeftOut(align.tree?.source ?? key, path, content.leftOut, installed),
    ]);
  }
  return { items: [...items.map((item) => replacements.get(item) ?? item), ...added], notes };
}
