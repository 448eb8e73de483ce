import {
  childPath,
  groupBy,
  locationOf,
  warning,
  withList,
  type Diagnostic,
  type Report,
  type UnsupportedComponent,
} from "@aligntrue/core";
import type { Plugin } from "../read/plugin";
import type { SourceFiles } from "../read/source-item";
import { findDeclared } from "./manifest";
import { findEntryKind } from "../read/entry-kind";

const codeFirst = <Part extends { readonly runsCode?: boolean }>(
  parts: readonly Part[],
): Part[] => [
  ...parts.filter(({ runsCode }) => runsCode),
  ...parts.filter(({ runsCode }) => !runsCode),
];

function listUnsupported({ files }: SourceFiles, plugin: Plugin): UnsupportedComponent[] {
  return plugin.manifests.flatMap((manifest) =>
    (manifest.format.unsupported ?? []).filter(
      ({ key, paths = [] }) =>
        Object.keys(findDeclared(manifest, key) ?? {}).length > 0 ||
        paths.some((path) => findEntryKind(files, childPath(plugin.root, path))),
    ),
  );
}

/**
 * Warns of the parts of plugins that no project can hold, those that run code first. Plugins that
 * lose the same parts share a warning.
 */
export function reportUnsupported(
  tree: SourceFiles,
  plugins: readonly Plugin[],
  report: Report,
): void {
  const losses = plugins.flatMap((plugin) => {
    const parts = codeFirst(listUnsupported(tree, plugin));
    const names = [...new Set(parts.map(({ name }) => name))].join(", ");
    return parts[0] ? [{ plugin, names, runsCode: parts[0].runsCode === true }] : [];
  });
  const hint = "Only an agent's own plugin installer can set those up.";
  for (const [parts, same] of groupBy(codeFirst(losses), ({ names }) => names)) {
    const names = same.map(({ plugin }) => plugin.name);
    const at = locationOf({ source: tree.source, path: same[0]?.plugin.manifests[0].path ?? "" });
    const warn = (message: string): Diagnostic => warning("plugin-part-skipped", message, hint, at);
    report(
      names.length === 1
        ? warn(`The plugin "${names.join()}" comes without its ${parts}.`)
        : withList(warn(`${names.length} plugins come without their ${parts}`), names),
    );
  }
}
