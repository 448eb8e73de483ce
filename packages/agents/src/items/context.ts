import {
  settingsFormat,
  itemKey,
  slugOf,
  type BareEntry,
  type Item,
  type Mapping,
  type Output,
  type PermissionRule,
  type Report,
  type SettingsOutput,
} from "@aligntrue/core";
import { mindsLeak } from "../exporters";
import type { TargetAgent } from "../item-dialects";
import type { Level } from "../registry";
import { loadsOriginal } from "../rules/classes";
import type { Scripts } from "../scripts";

/** An agent does not get an item, or gets it without a part that it needs or that restricts it. */
export interface Gap {
  readonly agent: string;
  /** The `itemKey`. */
  readonly item: string;
  readonly message: string;
  /** What a project can do about it without changing the item, if there is such a thing. */
  readonly remedy?: Remedy | undefined;
}

interface Remedy {
  readonly hint: string;
  /** The file to change. Default: the config. */
  readonly file?: string;
  readonly line?: number | undefined;
}

/** Everything that is needed to write one item for the enabled agents. */
export interface ItemContext<Kind extends Item = Item> {
  readonly item: Kind;
  /** The agents that should get the item. */
  readonly targets: readonly TargetAgent[];
  /** The enabled agents that should not get it. */
  readonly excluded: readonly TargetAgent[];
  /** In the personal pass, the agents that already got the item in the shared pass. */
  readonly alreadyServed: readonly TargetAgent[];
  readonly level: Level;
  readonly scripts: Scripts;
  readonly personal: boolean;
  /** In the personal pass, the paths that the shared pass wrote the item to. */
  readonly sharedPaths: ReadonlySet<string>;
  /** Choosing skill folders takes a search, so the results are kept for the run. */
  readonly folderCache: Map<string, readonly string[]>;
  readonly exists: (path: string) => boolean;
  /** Where a path leads, through the links among its folders. */
  readonly locate: (path: string) => string;
  readonly readUserText: (path: string) => string;
  /** The path from the top of the git repository to the project: `""` or `apps/web/`. */
  readonly repositoryPrefix: () => string;
  readonly isProjectFile?: ((path: string) => boolean) | undefined;
  /** `false`: an agent that loads a file which the item keeps gets no other. */
  readonly extraCopies?: boolean | undefined;
  readonly writable: (path: string) => boolean;
  /** Whether the live script refuses the calls that a deny covers, where the agent cannot. */
  readonly isDeniedLive: (agent: string, rule: PermissionRule) => boolean;
  /** The item's `vendor.<agent>` keys. */
  readonly vendorFields: (agent: TargetAgent) => Mapping;
  /** Records what an agent does not get as written. The default kind is `unsupported`. */
  readonly note: (
    agent: TargetAgent,
    message: string,
    kind?: "unsupported" | "maybe-doubled" | "leaked" | "surface",
  ) => void;
  /** Records a note that is also a gap, which fails a policy that requires the item. */
  readonly noteGap: (agent: TargetAgent, message: string, remedy?: Remedy) => void;
  readonly report: Report;
}

/** Keeps the paths of one level. User-level paths start with `~/`, which is removed. */
export function pathsAtLevel(paths: readonly string[] | undefined, level: Level): string[] {
  return (paths ?? [])
    .filter((path) => path.startsWith("~/") === (level === "user"))
    .map((path) => path.replace(/^~\//, ""));
}

/** The name that agents see. Versions of an item for different agents share it. */
export function nativeName({ id, fields: { name } }: Pick<Item, "id" | "fields">): string {
  return typeof name === "string" && slugOf(name) === name ? name : slugOf(id);
}

export function chooseSettingsFile(
  { level, personal, exists }: Pick<ItemContext, "level" | "personal" | "exists">,
  { files, personalFile }: { readonly files: readonly string[]; readonly personalFile?: string },
): string | undefined {
  if (personal && level === "project" && personalFile !== undefined) return personalFile;
  const paths = pathsAtLevel(files, level);
  return paths.length > 1 ? (paths.find(exists) ?? paths[0]) : paths[0];
}

export function outputBase(
  { personal }: ItemContext,
  path: string,
  readers: readonly TargetAgent[],
): Pick<Output, "path" | "agents" | "personal"> {
  return { path, agents: readers.map(({ id }) => id), personal };
}

export function settingsOutput(
  context: ItemContext,
  path: string,
  readers: readonly TargetAgent[],
  entries: readonly BareEntry[],
  required?: Mapping,
): SettingsOutput {
  return {
    ...outputBase(context, path, readers),
    kind: "settings",
    format: settingsFormat(path),
    entries: entries.map((entry) => ({ ...entry, item: itemKey(context.item) })),
    ...(required && { required }),
  };
}

export function noteUnsupported(context: ItemContext, agent: TargetAgent, what: string): [] {
  // Nobody expects a format such as AGENTS.md to hold hooks, unless it is all that is enabled.
  if (agent.isFormat && context.targets.length > 1) return [];
  context.noteGap(
    agent,
    `${agent.name} has no ${context.level}-level file for ${what}, so it does not get this.`,
  );
  return [];
}

/** Agents read one another's files, so an item may reach an excluded agent, or arrive twice. */
export function noteOtherReaders(
  context: ItemContext,
  path: string,
  reads: (agent: TargetAgent) => boolean,
): void {
  const hasOriginal = (agent: TargetAgent): boolean => loadsOriginal(context.item, agent.id);
  for (const agent of context.excluded.filter(reads).filter(hasOriginal)) {
    // Agents know a server by its name, and some do so for a skill.
    const { kind } = context.item;
    if (kind === "mcp" || (kind === "skill" && agent.skills?.dedupes)) continue;
    const message = `${agent.name} may get it twice, as it reads the original and ${path}.`;
    context.note(agent, message, "maybe-doubled");
  }
  for (const agent of context.excluded.filter((other) => reads(other) && !hasOriginal(other))) {
    if (!mindsLeak(context.item, agent.id)) continue;
    context.note(
      agent,
      `${agent.name} gets it although it is excluded, as it reads ${path}.`,
      "leaked",
    );
  }
  for (const agent of context.alreadyServed.filter(reads)) {
    context.note(
      agent,
      `${agent.name} may get it twice, as it also reads ${path}.`,
      "maybe-doubled",
    );
  }
}
