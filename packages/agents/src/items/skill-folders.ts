import { sortedBy } from "@aligntrue/core";
import type { ItemSupport, TargetAgent } from "../item-dialects";
import type { Level } from "../registry";
import { pathsAtLevel } from "./context";

export function skillFolders({ skills }: ItemSupport, level: Level): string[] {
  return pathsAtLevel([...(skills?.folders ?? []), ...(skills?.alsoReads ?? [])], level);
}

/** Costs are compared in order, so the first number that differs decides. */
function isCheaper(cost: readonly number[], than: readonly number[]): boolean {
  const at = cost.findIndex((value, index) => value !== than[index]);
  return (cost[at] ?? 0) < (than[at] ?? 0);
}

interface FolderSearch {
  readonly level: Level;
  /** The folders that already hold the skill. */
  readonly existing: readonly string[];
  readonly allowed: readonly string[];
}

const countReaders = (folderLists: readonly string[][], folder: string): number =>
  folderLists.filter((folders) => folders.includes(folder)).length;

/**
 * The folders to add so that every target finds a skill. Only folders that several targets read
 * affect one another, so every subset of those is tried. Targets that are left get a fallback.
 */
export function chooseFolders(
  targets: readonly TargetAgent[],
  excluded: readonly TargetAgent[],
  { level, existing, allowed }: FolderSearch,
): string[] {
  const targetFolders = targets.map((agent) => skillFolders(agent, level));
  const excludedFolders = excluded.map((agent) => skillFolders(agent, level));
  const common = allowed.filter((folder) => countReaders(targetFolders, folder) > 1);
  const readers = targets.map((agent) => {
    const folders = skillFolders(agent, level);
    const [fallback] = folders
      .filter((folder) => allowed.includes(folder))
      .sort((a, b) => countReaders(excludedFolders, a) - countReaders(excludedFolders, b));
    return { folders, fallback, dedupes: agent.skills?.dedupes };
  });

  const measureCost = (chosen: ReadonlySet<string>): number[] => {
    const isChosen = (folder: string): boolean => chosen.has(folder);
    const leaks = excludedFolders.filter((folders) => folders.some(isChosen));
    const doubles = readers.filter(
      ({ folders, dedupes }) => !dedupes && folders.filter(isChosen).length > 1,
    );
    // Each agent lists its preferred folders first.
    const rank = readers.reduce((sum, { folders }) => sum + folders.findIndex(isChosen), 0);
    return [leaks.length, doubles.length, chosen.size, rank];
  };

  let best = { chosen: new Set<string>(), cost: [Infinity] };
  for (let subset = 0; subset < 2 ** common.length; subset++) {
    const chosen = new Set([...existing, ...common.filter((_, index) => subset & (1 << index))]);
    for (const { folders, fallback } of readers) {
      if (fallback !== undefined && !folders.some((folder) => chosen.has(folder)))
        chosen.add(fallback);
    }
    const cost = measureCost(chosen);
    if (isCheaper(cost, best.cost)) best = { chosen, cost };
  }
  return sortedBy(best.chosen, String).filter((folder) => !existing.includes(folder));
}
