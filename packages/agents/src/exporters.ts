import {
  didYouMean,
  groupBy,
  locationOf,
  misuse,
  warning,
  type Entry,
  type ExporterChoice,
  type Item,
  type Location,
  type MovedPath,
  type Report,
} from "@aligntrue/core";
import {
  AGENTS_MD,
  listInstructionFiles,
  type AgentDefinition,
  type Loading,
  type Surface,
} from "./definition";
import { AGENTS } from "./definitions";
import { withMovedPaths } from "./home-variables";
import {
  agentNames,
  isFormat,
  listLoadings,
  lookUpAgent,
  resolveAgentId,
  type AgentName,
  type Level,
} from "./registry";

/** One program that loads rules: an agent, or one surface of an agent. */
export interface Reader extends Loading {
  readonly agent: string;
  readonly surface?: string;
  readonly name: string;
  readonly priority: Surface["priority"];
  /** Its own folder is read, but nothing is written there. */
  readonly folderIsOff?: boolean;
  /** The live script gives it a rule with globs, at the first touch of a matching file. */
  readonly isLive?: boolean;
}

export interface EnabledAgent {
  readonly definition: AgentDefinition;
  /** Only config.local.yaml names it. */
  readonly personal: boolean;
  /** Named only as `cursor-mcp` or the like: it gets MCP servers, and no rules. */
  readonly settingsOnly: boolean;
  /** Its rules are asked for only by config.local.yaml. */
  readonly personalRules: boolean;
  readonly readers: readonly Reader[];
  /** The surfaces that the config names. */
  readonly namedSurfaces: readonly string[];
}

type Choice = Entry<ExporterChoice> & AgentName;

const suggestAgent = (name: string): string =>
  didYouMean(name, agentNames(), "Run `aligntrue agents` to see them all.");

export function requireAgent(name: string, report: Report, at?: Location): AgentName | undefined {
  const found = lookUpAgent(name);
  if (!found)
    report(misuse("unknown-exporter", `Unknown exporter "${name}".`, suggestAgent(name), at));
  return found;
}

function readChosenSurfaces(
  { agent, surface, value, locate }: Choice,
  report: Report,
): readonly string[] | undefined {
  const known = agent.surfaces?.map(({ id }) => id) ?? [];
  for (const id of value.surfaces?.filter((name) => !known.includes(name)) ?? []) {
    const hint = known.length > 0 ? `Choose from: ${known.join(", ")}.` : "Remove the key.";
    report(
      misuse("invalid-exporter", `${agent.name} has no surface "${id}".`, hint, locate("surfaces")),
    );
  }
  return value.surfaces ?? (surface === undefined ? undefined : [surface]);
}

/** Applies `format: agents-md` and `file`, which leave the agent one instruction file. */
function applyFileOption(
  readers: readonly Reader[],
  { agent, value, locate }: Choice,
  report: Report,
): readonly Reader[] {
  const folderIsOff = value.format === "agents-md";
  const file = folderIsOff ? AGENTS_MD : value.file;
  if (file === undefined) return readers;
  const allowed = new Set(readers.flatMap((reader) => reader.writes ?? []));
  if (readers.some((reader) => listInstructionFiles(reader).some(({ path }) => path === AGENTS_MD)))
    allowed.add(AGENTS_MD);
  if (allowed.has(file))
    return readers.map((reader) => ({ ...reader, writes: [file], folderIsOff }));
  const hint =
    allowed.size > 0
      ? `Remove the option, or choose from: ${[...allowed].join(", ")}.`
      : "Remove the option.";
  const at = locate(folderIsOff ? "format" : "file");
  const message = `${agent.name} cannot be served by ${file}, so it gets its own files.`;
  report(warning("ignored-option", message, hint, at));
  return readers;
}

function listReaders(
  agent: AgentDefinition,
  choices: readonly Choice[],
  level: Level,
  report: Report,
): readonly Reader[] {
  const chosen = choices.map((choice) => readChosenSurfaces(choice, report));
  const readers = listLoadings(agent, level).flatMap(
    (loading: Loading & Partial<Surface>): Reader[] => {
      const { id: surface, name = agent.name, priority = "planned" } = loading;
      const isChosen = surface === undefined || chosen.some((ids) => ids?.includes(surface));
      if (!isChosen && (priority === "named" || !chosen.includes(undefined))) return [];
      return [
        { ...loading, agent: agent.id, surface, name, priority: isChosen ? "planned" : priority },
      ];
    },
  );
  if (level === "user") return readers;
  return choices.reduce<readonly Reader[]>(
    (all, choice) => applyFileOption(all, choice, report),
    readers,
  );
}

/** The agents that the config names, each once, in the order of `AGENTS`. */
export function enableAgents(
  exporters: readonly Entry<ExporterChoice>[],
  level: Level,
  report: Report,
  moved: readonly MovedPath[] = [],
): EnabledAgent[] {
  const choices = exporters.flatMap((entry): Choice[] => {
    const found = requireAgent(entry.value.name, report, entry.locate());
    return found ? [{ ...entry, ...found }] : [];
  });
  const byAgent = groupBy(choices, ({ agent }) => agent);
  return AGENTS.flatMap((agent) => {
    const all = byAgent.get(agent);
    if (!all) return [];
    const definition = withMovedPaths(agent, moved);
    const forRules = all.filter(({ settingsOnly }) => !settingsOnly);
    const shared = forRules.filter(({ personal }) => !personal);
    const ruleChoices = shared.length > 0 ? shared : forRules;
    return {
      definition,
      personal: all.every(({ personal }) => personal),
      settingsOnly: forRules.length === 0,
      personalRules: shared.length === 0,
      namedSurfaces: ruleChoices.flatMap(({ value, surface }) => value.surfaces ?? surface ?? []),
      readers: forRules.length === 0 ? [] : listReaders(definition, ruleChoices, level, report),
    };
  });
}

/** A format is no program, so it only minds another agent's item that excludes it by name. */
export function mindsLeak({ fields }: Pick<Item, "fields">, agent: string): boolean {
  return !isFormat(agent) || !isForAgent({ fields: { exclude_from: fields.exclude_from } }, agent);
}

/** Whether `export_only_to` and `exclude_from` let an item go to an agent. */
export function isForAgent({ fields }: Pick<Item, "fields">, agent: string): boolean {
  const { exclude_from: excluded = [], export_only_to: included = [] } = fields;
  const isAgent = (name: string): boolean => resolveAgentId(name) === agent;
  return !excluded.some(isAgent) && (included.length === 0 || included.some(isAgent));
}

export function reportUnknownTargets(items: readonly Item[], report: Report): void {
  for (const { fields, origin } of items) {
    for (const key of ["export_only_to", "exclude_from"] as const) {
      for (const name of fields[key]?.filter((target) => !lookUpAgent(target)) ?? []) {
        const message = `${key} names the unknown agent "${name}".`;
        report(warning("unknown-agent", message, suggestAgent(name), locationOf(origin)));
      }
    }
  }
}

/** The agent as its newest version loads the files that were planned for it. */
export function asNewestVersion(agent: EnabledAgent): EnabledAgent {
  const readers = agent.readers.map((one) => (one.newest ? { ...one, ...one.newest } : one));
  return { ...agent, readers };
}

/** Marks the readers that call the live script. */
export function withLiveReaders(agent: EnabledAgent): EnabledAgent {
  if (!agent.definition.live) return agent;
  return {
    ...agent,
    readers: agent.readers.map((reader) => ({ ...reader, isLive: reader.priority === "planned" })),
  };
}
