// Two sources can hold one plugin, such as a catalog and one of its entries. Each may then supply
// some of the plugin's items, which must still share their files and find each other by name.
import { groupBy } from "@aligntrue/core";
import type { Plugin } from "../read/plugin";
import { isReadBefore, type SourceItem } from "../read/source-item";
import type { Align, Graph } from "../resolve/graph";

/** The source that installs an item's files, and the item's plugin as that source read it. */
interface Installer {
  readonly align: Align;
  readonly plugin: Plugin;
}

/** Equal where the files are the same, and are for the same people. */
function identifyPlugin({ align, plugin }: Installer, { choices }: Graph): string {
  const { target, tree, personal } = align;
  const selection = choices.get(target.key)?.selection;
  const commit = selection?.state === "loaded" ? selection.revision.commit : undefined;
  const keptApart = tree && isReadBefore(6, tree) ? target.key : undefined;
  const { root, name } = plugin;
  return JSON.stringify([target.repository?.name, commit, root, name, personal, keptApart]);
}

/** Gives each plugin to the last source that supplies some of it, as the latest to be linked. */
export function chooseInstallers(
  itemsByAlign: readonly (readonly [Align, readonly SourceItem[]])[],
  graph: Graph,
): Map<Plugin | undefined, Installer | undefined> {
  const candidates = itemsByAlign.flatMap(([align, items]) =>
    [...new Set(items.map(({ plugin }) => plugin))].flatMap((plugin) =>
      plugin ? [{ align, plugin }] : [],
    ),
  );
  const groups = groupBy(candidates, (candidate) => identifyPlugin(candidate, graph));
  return new Map(
    [...groups.values()].flatMap((group) => group.map(({ plugin }) => [plugin, group.at(-1)])),
  );
}
