// How the planner honours `written_to`: those places are given, and the search serves the rest.
import { groupBy, type Rule } from "@aligntrue/core";
import { listInstructionFiles, type RuleFolder } from "../definition";
import { isForAgent, type EnabledAgent, type Reader } from "../exporters";
import { listKeptPaths } from "../kept-paths";
import type { RuleClass } from "./classes";
import {
  candidateFiles,
  findLoadPaths,
  loadedFolders,
  mainLoadPath,
  type LoadPath,
} from "./loading";
import {
  createFileLookup,
  isNested,
  resolvePlace,
  rootPlace,
  type ExistingFileLookup,
  type Form,
  type Place,
  type Placement,
  type ReadExistingFile,
} from "./places";
import { rootFilesFor, type Disk } from "./writable-targets";

/** A place that a rule keeps, with the exact file. */
export interface KeptPlace {
  readonly place: Place;
  readonly path: string;
  readonly form: Form;
  readonly folder?: RuleFolder;
}

export type KeptPlaces = ReadonlyMap<Rule, readonly KeptPlace[]>;

const TEXT_FILE = /\.(md|mdc|markdown|txt)$/i;

/** Agents still load their older files, which we write only where a rule keeps one. */
export function withKeptLegacyFiles(
  agents: readonly EnabledAgent[],
  rules: readonly Rule[],
): readonly EnabledAgent[] {
  const paths = rules.flatMap(listKeptPaths);
  if (paths.length === 0) return agents;
  return agents.map((agent) => {
    const { legacy = [] } = agent.definition;
    const files = legacy
      .filter((one) => typeof one === "string")
      .filter((one) => paths.includes(one));
    const folders = legacy
      .filter((one) => typeof one !== "string")
      .filter((folder) => paths.some((path) => path.startsWith(`${folder.path}/`)));
    if (files.length + folders.length === 0) return agent;
    const extend = (reader: Reader): Reader => {
      const read = listInstructionFiles(reader).map(({ path }) => path);
      const others = reader.otherFolders ?? [];
      const known = [reader.folder, ...others].map((folder) => folder?.path);
      return {
        ...reader,
        reads: [...(reader.reads ?? []), ...files.filter((file) => !read.includes(file))],
        otherFolders: [...others, ...folders.filter(({ path }) => !known.includes(path))],
      };
    };
    return { ...agent, readers: agent.readers.map(extend) };
  });
}

/** In a folder at the root, globs can say that a rule is for its subfolder. */
const canScope = ({ dir, activation }: Rule, place: Place, { header }: RuleFolder): boolean =>
  isNested(place) === (dir !== "") || (activation === "glob" && header?.modes.glob !== undefined);

function matchPlace(
  rule: Rule,
  path: string,
  reader: Reader,
  existing: ReadExistingFile,
): KeptPlace | undefined {
  const { dir, activation } = rule;
  const isInRuleDir = (place: Place): boolean => isNested(place) === (dir !== "");
  for (const { place: name } of candidateFiles(reader, dir !== "")) {
    if (!isInRuleDir(name) || activation === "manual") continue;
    // Shared rules may go to any other instruction file.
    if (rule.personal !== (rootPlace(name) === reader.personalFile)) continue;
    const { target: place } = createFileLookup(existing, dir)(name);
    if (resolvePlace(place, dir) === path) return { place, path, form: "text" };
  }
  for (const [place, folder] of loadedFolders(reader, dir !== "")) {
    if (!canScope(rule, place, folder) || !path.startsWith(resolvePlace(place, dir))) continue;
    if (!TEXT_FILE.test(path)) continue;
    const isNative = activation === "always" || folder.header?.modes[activation] !== undefined;
    if (isNative || activation !== "manual")
      return { place, path, folder, form: isNative ? "native" : "text" };
  }
  return undefined;
}

/** The paths of `written_to` that may be written, and that one of the rule's agents loads. */
export function findKeptPlaces(
  rules: readonly Rule[],
  agents: readonly EnabledAgent[],
  { existing, writable, tracked }: Disk,
): KeptPlaces {
  const readers = agents.flatMap((agent) => (agent.personalRules ? [] : agent.readers));
  const kept = new Map<Rule, KeptPlace[]>();
  for (const rule of rules) {
    const paths = listKeptPaths(rule).filter(
      (path) => writable(path) && !(rule.personal && tracked?.(path)),
    );
    if (paths.length === 0) continue;
    const own = readers.filter(({ agent }) => isForAgent(rule, agent));
    const matches = paths.flatMap((path) =>
      own.flatMap((reader) => matchPlace(rule, path, reader, existing) ?? []),
    );
    const places = [...groupBy(matches, ({ place }) => place).values()].flatMap((same) =>
      same.slice(0, 1),
    );
    if (places.length > 0) kept.set(rule, places);
  }
  return kept;
}

export const selectKept = (kept: KeptPlaces, personal: boolean): KeptPlaces =>
  new Map([...kept].filter(([rule]) => rule.personal === personal));

/** The files as they are with the kept rules in them, whose text hides and imports other files. */
export function withKeptText(existing: ReadExistingFile, kept: KeptPlaces): ReadExistingFile {
  const texts = new Map<string, string>();
  for (const [{ body }, places] of selectKept(kept, false)) {
    for (const { path } of places.filter(({ folder }) => !folder))
      texts.set(path, `${texts.get(path) ?? ""}\n${body}`);
  }
  return (path) => {
    const keptText = texts.get(path);
    const file = existing(path);
    return keptText === undefined ? file : { ownText: "", ...file, keptText };
  };
}

export const toPlacement = (places: readonly KeptPlace[]): Placement =>
  new Map(places.map(({ place, form }) => [place, form]));

type RuleShape = Parameters<typeof findLoadPaths>[1];

function findKeptLoadPaths(
  reader: Reader,
  rule: RuleShape,
  kept: Placement,
  lookUp: ExistingFileLookup,
): LoadPath[] {
  const layout = { lookUp, isWritten: () => false, areCopies: () => false };
  return findLoadPaths(reader, rule, kept, layout);
}

function listServedAgents(
  readers: readonly Reader[],
  rule: RuleShape,
  kept: Placement,
  lookUp: ExistingFileLookup,
): string[] {
  return readers
    .filter(({ priority }) => priority === "planned")
    .filter((reader) => findKeptLoadPaths(reader, rule, kept, lookUp).length > 0)
    .map(({ agent }) => agent);
}

/**
 * The readers that the search must consider. An agent that loads a kept file has the rule as it
 * always had, so nothing is added for its other programs, or for sessions that start elsewhere.
 * Nor is a subfolder given a file just to hide the kept one from an agent that the rule is not for.
 */
export function withoutServedReaders(
  readers: readonly Reader[],
  rule: RuleClass,
  kept: Placement,
  lookUp: ExistingFileLookup,
): readonly Reader[] {
  if (kept.size === 0) return readers;
  const served = listServedAgents(readers, rule, kept, lookUp);
  return readers.filter((reader) => {
    if (!served.includes(reader.agent)) return true;
    if (rule.isNested && !rule.audience.includes(reader.agent)) return false;
    return mainLoadPath(findKeptLoadPaths(reader, rule, kept, lookUp)) !== undefined;
  });
}

/**
 * Whether the kept rules let two root files be the same. A rule that keeps one must be due in the
 * other. One that keeps neither must not be copied into the file of an agent that has it already.
 */
export function canShareKeptRules(
  kept: KeptPlaces,
  readers: readonly Reader[],
  lookUp: ExistingFileLookup,
  files: readonly Place[],
): boolean {
  return [...kept].every(([rule, places]) => {
    const placement = toPlacement(places);
    const missing = files.filter((file) => !placement.has(file));
    if (missing.length === 0) return true;
    const shape = { activation: rule.activation, isNested: false };
    const served = listServedAgents(readers, shape, placement, lookUp);
    const audience = readers.filter(
      ({ priority, agent }) => priority === "planned" && isForAgent(rule, agent),
    );
    const isDue = (file: Place): boolean =>
      audience.some(
        (reader) => !served.includes(reader.agent) && rootFilesFor(reader, lookUp).includes(file),
      );
    if (missing.length === 1) return missing.every(isDue);
    if (rule.activation !== "always" || !missing.some(isDue)) return true;
    const isOfServedAgent = (file: Place): boolean =>
      audience.some(({ agent, writes }) => served.includes(agent) && writes?.includes(file));
    return missing.every((file) => isDue(file) || !isOfServedAgent(file));
  });
}

/** A rule that keeps an instruction file was the start of that file. */
export function opensFile(rule: Rule, kept: KeptPlaces): boolean {
  return kept.get(rule)?.some(({ folder }) => !folder) ?? false;
}
