import {
  PATHS,
  foldKey,
  isMapping,
  sortedBy,
  type ItemFields,
  type Mapping,
} from "@aligntrue/core";
import { AGENTS_MD, type AgentDefinition, type Loading } from "./definition";
import { AGENTS } from "./definitions";

export type Level = "project" | "user";

/** What an exporter's name stands for. */
export interface AgentName {
  readonly agent: AgentDefinition;
  readonly surface?: string;
  readonly settingsOnly?: boolean;
}

type NameEntry = readonly [name: string, meaning: AgentName];

function listNames(agent: AgentDefinition): NameEntry[] {
  const named = (names: readonly string[] = [], rest: Partial<AgentName> = {}): NameEntry[] =>
    names.map((name) => [name, { agent, ...rest }]);
  return [
    ...named([agent.id, ...(agent.aliases ?? [])]),
    ...(agent.surfaces ?? []).flatMap(({ id, aliases }) => named(aliases, { surface: id })),
    ...named(agent.settingsAliases, { settingsOnly: true }),
  ];
}

let names: ReadonlyMap<string, AgentName> | undefined;

/** Case, `-` and `_` do not matter. */
export function lookUpAgent(name: string): AgentName | undefined {
  names ??= new Map(
    AGENTS.flatMap(listNames).map(([written, meaning]) => [foldKey(written), meaning]),
  );
  return names.get(foldKey(name.trim()));
}

export function resolveAgentId(name: string): string | undefined {
  return lookUpAgent(name)?.agent.id;
}

export const isFormat = (name: string): boolean => lookUpAgent(name)?.agent.isFormat === true;

/** The ids and aliases of one agent, or of all. */
export function agentNames(agents: readonly AgentDefinition[] = AGENTS): string[] {
  return agents.flatMap(listNames).map(([name]) => name);
}

/** An item's `vendor.<agent>`, under any of the agent's names. */
export function vendorFields({ vendor }: Pick<ItemFields, "vendor">, agent: string): Mapping {
  if (!vendor) return {};
  // The keys under the agent's id come last, so that they override those under its aliases.
  const ordered = sortedBy(Object.entries(vendor), ([name]) => (name === agent ? "1" : `0${name}`));
  let merged: Mapping = {};
  for (const [name, fields] of ordered) {
    if (resolveAgentId(name) === agent && isMapping(fields)) merged = { ...merged, ...fields };
  }
  return merged;
}

/** How each of an agent's programs loads rules at a level. */
export function listLoadings(agent: AgentDefinition, level: Level): Loading[] {
  if (level === "user") return agent.userRules ? [agent.userRules] : [];
  return agent.surfaces?.map((surface) => ({ ...agent.rules, ...surface })) ?? [agent.rules];
}

export interface OutputLocations {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** Every root file and folder that a rule can be written to. */
export function ruleLocations(level: Level): OutputLocations {
  const loadings = AGENTS.flatMap((agent) => listLoadings(agent, level));
  const files = loadings.flatMap(({ writes = [], personalFile, overrideFile, registration }) =>
    [...writes, personalFile, overrideFile, registration?.path].flatMap((path) => path ?? []),
  );
  return {
    files: [...new Set(level === "project" ? [AGENTS_MD, ...files] : files)],
    folders: [
      ...new Set([PATHS.compiled, ...loadings.flatMap(({ folder }) => folder?.path ?? [])]),
    ],
  };
}
