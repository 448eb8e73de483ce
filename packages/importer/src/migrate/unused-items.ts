// A peer's feature may be off while agents still have files for its items, from an earlier run or
// by hand. Agents load those files, so they keep the ids.
import type { NativeItem } from "@aligntrue/agents";
import { foldedKey, groupBy, hashContent, quietly, type Draft } from "@aligntrue/core";
import { scanProject, withFreeId, type Project } from "@aligntrue/engine";
import { hashData } from "@aligntrue/lock";
import type { PeerProject } from "../tools/peer";
import { reportNotMigrated, type PeerReader } from "../tools/reader";

/** All that an item says, without its header, which each agent spells in its own way. */
const textOf = ({ body, files = [] }: Draft): string =>
  hashData([body.trim(), files.map(({ path, content }) => [path, hashContent(content)])]);

/** Drops an unused item whose text an agent's shared file has, and renames any other namesake. */
export async function settleUnusedItems(
  project: Project,
  reader: PeerReader,
  peerName: string,
  found: PeerProject,
): Promise<PeerProject> {
  const { offFeatures } = found;
  if (!offFeatures?.size) return found;
  const { items } = await scanProject(project, {}, quietly);
  const inUse = groupBy(
    items.filter(({ entries }) => !entries),
    ({ draft }) => foldedKey(draft),
  );
  const listNamesakes = (draft: Draft): readonly NativeItem[] =>
    draft.body === "" ? [] : (inUse.get(foldedKey(draft)) ?? []);

  const drafts = found.drafts.flatMap((draft) => {
    const feature = offFeatures.get(draft.kind);
    if (feature === undefined) return [draft];
    const what = `the use of this, as the feature "${feature}" is off`;
    const copy = listNamesakes(draft).find(
      (item) => !item.draft.personal && textOf(item.draft) === textOf(draft),
    );
    const kept = withFreeId(draft, (one) => listNamesakes(one).length > 0, peerName);
    const named = kept.id === draft.id ? "" : ` as "${kept.id}"`;
    const hint = copy
      ? `${copy.file.path} has the same text, and stays in use.`
      : `It was copied${named} with enabled: false. Remove that key to use it.`;
    reportNotMigrated(reader, draft.origin.path, what, hint);
    return copy ? [] : [kept];
  });
  return { ...found, drafts };
}
