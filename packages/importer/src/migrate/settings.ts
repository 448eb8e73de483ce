import {
  AGENTS,
  isForAgent,
  listLoadings,
  listSettingsFiles,
  listSurfaceSupport,
  permissionEntries,
  readIgnoreFile,
  readNativeSettings,
  type AgentDefinition,
} from "@aligntrue/agents";
import {
  childPath,
  isList,
  isMapping,
  parseSettings,
  quietly,
  settingsFormat,
  type BareEntry,
  type Draft,
  type Mapping,
  type SettingsOutput,
} from "@aligntrue/core";
import { alignIgnored, Workspace } from "@aligntrue/workspace";
import { replaceEntries } from "../import/originals";
import { ignoreFileRemoval } from "../remove/ignore-files";
import type { Removal } from "../remove/remover";
import { reportAddedSettings } from "./additions";
import { asStrings, type PeerReader } from "../tools/reader";

/** What a peer wrote into agents' settings. */
interface PeerSettings {
  readonly items: readonly Draft[];
  readonly keys: readonly string[];
  /** Our entries for its servers, which take the places of its own. */
  readonly servers: readonly SettingsOutput[];
  /** Whether a path that a setting names is one of the peer's files, or an output that is gone. */
  readonly isPeerFile: (path: string) => boolean;
}

const listFieldValues = (
  items: readonly Draft[],
  kind: Draft["kind"],
  ...keys: readonly string[]
): string[] =>
  items.flatMap((item) =>
    item.kind === kind ? keys.flatMap((key) => asStrings(item.fields[key])) : [],
  );

/** Servers, subagents and pointers to rules are found by name, as peers respell their content. */
function namedEntries(
  data: Mapping,
  written: PeerSettings,
  above: readonly string[] = [],
): BareEntry[] {
  const { items, keys, isPeerFile } = written;
  const servers = /mcp|servers/i.test(above.at(-1) ?? "")
    ? listFieldValues(items, "mcp", "name")
    : [];
  const names = [
    ...listFieldValues(items, "mcp", "name"),
    ...items.flatMap(({ kind, id }) => (kind === "agent" ? [id] : [])),
  ];
  const isPeers = (element: unknown): boolean =>
    isMapping(element)
      ? names.includes(String(element.slug ?? element.name)) ||
        asStrings(element.rulesPaths).some(isPeerFile)
      : asStrings(element).some(isPeerFile);
  return Object.entries(data).flatMap(([key, value]): BareEntry[] => {
    const at = [...above, key];
    if (servers.includes(key) || (above.length === 0 && keys.includes(key)))
      return [{ at, as: "key", value }];
    if (isList(value))
      return value.filter(isPeers).map((element) => ({ at, as: "element", value: element }));
    return isMapping(value) && above.length === 0 ? namedEntries(value, written, at) : [];
  });
}

/** Hooks by their command, which is all that survives a peer's translation. */
function hookEntries(
  agent: AgentDefinition,
  file: string,
  data: Mapping,
  { items }: PeerSettings,
): BareEntry[] {
  const commands = listFieldValues(items, "hook", "command").map((command) =>
    command.replace(/^\.\/(\.apm\/hooks\/)?/, ""),
  );
  return readNativeSettings(agent, file, data, quietly).flatMap(({ kind, fields, entries }) =>
    kind === "hook" && commands.some((command) => String(fields.command).endsWith(command))
      ? entries
      : [],
  );
}

/** A pattern without what peers respell: the tool around it, its wildcards and its escapes. */
const patternWords = (rule: string): string =>
  rule.replace(/^\w+\((.*)\)$/s, "$1").replace(/^domain:|\\[sb]|[^\p{L}\p{N}]/gu, "");

/**
 * Permissions by their decision and the words of their pattern. A deny is never taken out: those
 * words do not prove that ours covers as much, and one that is there twice does no harm.
 */
function ruleEntries(
  agent: AgentDefinition,
  file: string,
  data: Mapping,
  { items }: PeerSettings,
): BareEntry[] {
  const allowed = listFieldValues(items, "permission", "allow");
  const sources = { allow: allowed, ask: listFieldValues(items, "permission", "ask"), deny: [] };
  // For an agent that takes no domains, a peer asks about the whole tool.
  const isFallback = (rule: string): boolean =>
    rule.startsWith("Web") &&
    [...allowed, ...sources.ask].some((other) => other.startsWith(`${rule}(`));
  const dialect = listSurfaceSupport(agent)
    .map(({ permissions }) => permissions)
    .find((one) => one?.files.includes(file) === true || one?.personalFile === file);
  return (dialect ? permissionEntries(data, dialect) : []).flatMap(
    ({ decision, rule, keys, entry }) => {
      const stems = [rule, keys.at(-1) ?? ""].map(patternWords).filter(Boolean);
      return sources[decision].some((source) => stems.includes(patternWords(source))) ||
        (decision === "ask" && isFallback(rule))
        ? [entry]
        : [];
    },
  );
}

function findEntries(
  reader: PeerReader,
  agent: AgentDefinition,
  dir: string,
  file: string,
  written: PeerSettings,
): Removal[] {
  const { files } = reader;
  const path = childPath(dir, file);
  if (files.kindOf(path) !== "file" || alignIgnored(files)(path)) return [];
  const parsed = parseSettings(files.read(path)?.toString() ?? "", settingsFormat(path));
  if (!parsed.ok) return [];
  const entries = [
    ...namedEntries(parsed.value, written),
    ...hookEntries(agent, file, parsed.value, written),
    ...ruleEntries(agent, file, parsed.value, written),
  ];
  const removals = replaceEntries(path, entries, written.servers);
  if (removals.length === 0) return [];
  const settings = readNativeSettings(agent, file, parsed.value, quietly);
  reportAddedSettings(reader, path, settings, written.items);
  return removals;
}

function findIgnoreLines(
  files: Workspace,
  { ignoreFile }: AgentDefinition,
  { items }: PeerSettings,
): Removal[] {
  const patterns = listFieldValues(items, "ignore", "patterns");
  if (ignoreFile === undefined || patterns.length === 0) return [];
  return ignoreFileRemoval(files, ignoreFile, (text) => {
    if (text.includes("# aligntrue:begin")) return text;
    const rest = text
      .split(/(?<=\n)/)
      .filter((line) => !patterns.includes(line.trim()))
      .join("");
    return readIgnoreFile(rest).length === 0 ? "" : rest;
  });
}

/** An agent's settings files, and the files that list its rules or subagents. */
function listFilesWithEntries(agent: AgentDefinition): string[] {
  return [
    ...listSettingsFiles(agent, "project"),
    ...listLoadings(agent, "project").flatMap(({ registration }) => registration?.path ?? []),
    ...(agent.subagents?.listAt ? agent.subagents.files : []),
  ];
}

/** A peer's entries in the agents' settings and ignore files. */
export function* findSettings(
  reader: PeerReader,
  agents: readonly string[],
  dirs: readonly string[],
  all: PeerSettings,
): Generator<Removal> {
  for (const agent of AGENTS.filter(({ id }) => agents.includes(id))) {
    // Only what the agent gets from us is replaced.
    const written = { ...all, items: all.items.filter((item) => isForAgent(item, agent.id)) };
    for (const dir of dirs) {
      for (const file of listFilesWithEntries(agent))
        yield* findEntries(reader, agent, dir, file, written);
    }
    yield* findIgnoreLines(reader.files, agent, written);
  }
}
