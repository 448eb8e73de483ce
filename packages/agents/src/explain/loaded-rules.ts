import { memoized, type BlockOutput, type Rule } from "@aligntrue/core";
import type { Reader } from "../exporters";
import { loadsOriginal, type RuleClass } from "../rules/classes";
import type { Delivery } from "../rules/delivery";
import { findLoadPaths, loadedFiles, type FileLayout, type LoadPath } from "../rules/loading";
import { createFileLookup, resolvePlace } from "../rules/places";
import type { RenderedRule } from "../rules/render-rules";
import type { Route } from "../rules/route";

/** A path by which a reader loads a rule, with the text that it finds there. */
export interface LoadedCopy extends LoadPath {
  readonly rendered: RenderedRule;
}

/** One rule as one reader gets it. */
export interface LoadedRule {
  readonly reader: Reader;
  readonly rule: Rule;
  readonly ruleClass: RuleClass;
  /** The rule is meant for this reader. */
  readonly isWanted: boolean;
  /** The reader loaded the rule's own instruction file, until a file of ours hid that. */
  readonly isOriginalHidden: boolean;
  readonly copies: readonly LoadedCopy[];
}

/** What each reader will load, given the user's text and private files on this machine. */
export interface LoadSimulation {
  readonly blocks: ReadonlyMap<string, BlockOutput>;
  readonly layoutFor: (dir: string) => FileLayout;
  readonly rulesFor: (reader: Reader) => LoadedRule[];
}

function isHidden({ origin, dir }: Rule, reader: Reader, layout: FileLayout): boolean {
  const isLoaded = (files: FileLayout): boolean =>
    loadedFiles(reader, files, dir !== "").some(
      ({ place }) => resolvePlace(place, dir) === origin.path,
    );
  return isLoaded({ ...layout, isWritten: () => false }) && !isLoaded(layout);
}

const NO_COPIES: readonly LoadedCopy[] = [];

/** Nothing is rendered for a path if .alignignore names this one rule's file. */
function findCopies(
  paths: readonly LoadPath[],
  written: readonly RenderedRule[],
): readonly LoadedCopy[] {
  let copies = NO_COPIES;
  for (const { place, form, folder, via, isImport, onlyAtStart } of paths) {
    for (const rendered of written) {
      if (rendered.destination.place !== place) continue;
      const copy = { place, form, folder, via, isImport, onlyAtStart, rendered };
      // There is nearly always one, and `push` would reserve room for many.
      copies = copies === NO_COPIES ? [copy] : [...copies, copy];
    }
  }
  return copies;
}

export function simulateLoading(delivery: Delivery): LoadSimulation {
  const { rules, outputs, existing, plan, renderedRules } = delivery;
  const blocks = new Map(
    outputs.filter((output) => output.kind === "block").map((block) => [block.path, block]),
  );
  const textsIn = (path: string): string[] => [
    existing(path)?.ownText.trim() ?? "",
    ...(blocks.get(path)?.sections.map(({ text }) => text) ?? []),
  ];
  const haveSameText = memoized((pair: string): boolean => {
    const [first = [], second = []] = pair.split("\0").map(textsIn);
    return first.length === second.length && first.every((text, index) => text === second[index]);
  });
  const layoutFor = memoized((dir: string): FileLayout => ({
    lookUp: createFileLookup(existing, dir),
    isWritten: (place) => blocks.has(resolvePlace(place, dir)),
    areCopies: (a, b) => haveSameText(`${a}\0${b}`),
  }));
  const routed = rules.flatMap((rule) => {
    const route = plan.personal.get(rule) ?? plan.shared.get(rule);
    return route ? { rule, route, written: renderedRules.get(rule) ?? [] } : [];
  });
  const rulesFor = (reader: Reader): LoadedRule[] => {
    const followRoute = memoized(({ ruleClass, placement }: Route) => ({
      isWanted: ruleClass.audience.includes(reader.agent),
      pathsIn: memoized((dir: string) =>
        findLoadPaths(reader, ruleClass, placement, layoutFor(dir)),
      ),
    }));
    return routed.map(({ rule, route, written }) => {
      const { isWanted, pathsIn } = followRoute(route);
      const copies = findCopies(pathsIn(rule.dir), written);
      const isOriginalHidden =
        loadsOriginal(rule, reader.agent) && isHidden(rule, reader, layoutFor(rule.dir));
      return { reader, rule, ruleClass: route.ruleClass, isWanted, isOriginalHidden, copies };
    });
  };
  return { blocks, layoutFor, rulesFor };
}

/** `a` and `a/b`, for the names `a` and `b`. */
export const folderChain = (names: readonly string[]): string[] =>
  names.map((_, depth) => names.slice(0, depth + 1).join("/"));

/** The paths of the instruction files that a reader loads in these folders, each once. */
export function instructionFilesIn(
  dirs: readonly string[],
  reader: Reader,
  { layoutFor }: LoadSimulation,
): string[] {
  const paths = dirs.flatMap((dir) =>
    loadedFiles(reader, layoutFor(dir), dir !== "").map(({ place }) => resolvePlace(place, dir)),
  );
  return [...new Set(paths)];
}
