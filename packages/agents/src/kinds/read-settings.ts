import {
  defined,
  hookId,
  isList,
  isMapping,
  parsePermission,
  portableEvent,
  portableTools,
  readFields,
  valueAt,
  warning,
  withBag,
} from "@aligntrue/core";
import type { ItemFields, Mapping, Report, SettingsEntry } from "@aligntrue/core";
import type { Level } from "../registry";
import { atLevel } from "./delivery";
import { isToolEvent, renameTools } from "./hooks";
import { supportsOf } from "./locations";
import { SERVERS_AT } from "./mcp";
import { STYLES } from "./permission-styles";
import { DECISIONS } from "./permissions";
import { serverFields } from "./read-servers";
import type { HookDialect, KindAgent, McpDialect, PermissionDialect } from "./support";
import { match, slotOf } from "./template";

type Entry = Omit<SettingsEntry, "item">;

/** An item as an agent's settings file holds it. */
export interface NativeSetting {
  readonly kind: "mcp" | "hook" | "permission";
  readonly id: string;
  /** As they would be written in the config. */
  readonly fields: ItemFields;
  /** The entries of the file that it was read from, and that can go once it is imported. */
  readonly entries: readonly Entry[];
}

/** The fields of one or more items, all from the same entries. */
type Found = readonly [kind: NativeSetting["kind"], written: readonly Mapping[], entries: readonly Entry[]];

const pairsAt = (data: unknown, at: readonly string[]): [string, unknown][] => {
  const value = valueAt(data, at);
  return isMapping(value) ? Object.entries(value) : [];
};

const listAt = (data: unknown, at: readonly string[]): unknown[] => {
  const value = valueAt(data, at);
  return isList(value) ? value : [];
};

function findServers(data: Mapping, dialect: McpDialect, agent: string): Found[] {
  const { at = SERVERS_AT } = dialect;
  return pairsAt(data, at).flatMap(([name, value]): Found[] =>
    isMapping(value)
      ? [["mcp", [serverFields(name, value, dialect, agent)], [{ at: [...at, name], as: "key", value }]]]
      : [],
  );
}

function hookFields(slots: Mapping, rest: Mapping, { milliseconds, tools }: HookDialect, agent: string): Mapping {
  const { name, command, matcher, timeout } = slots;
  const event = portableEvent(String(slots.event));
  const ours = (tool: string): string | undefined =>
    Object.entries(tools ?? {})
      .flatMap(([key, native]) => (native === tool ? [key] : []))
      .join("|") ||
    (tools && portableTools(tool)[0]);
  const fields = {
    id: name,
    event: event ?? slots.event,
    matcher: typeof matcher === "string" && isToolEvent(event ?? "") ? renameTools(matcher, ours) : matcher,
    command,
    timeout: typeof timeout === "number" && milliseconds ? timeout / 1000 : timeout,
    export_only_to: event === undefined ? [agent] : undefined,
  };
  return withBag(defined(fields), agent, rest);
}

function findHooks(data: Mapping, dialect: HookDialect, agent: string): Found[] {
  const places = dialect.at.reduce<{ at: string[]; slots: Mapping }[]>(
    (above, step) =>
      above.flatMap(({ at, slots }) => {
        const slot = slotOf(step);
        if (slot === undefined) return [{ at: [...at, step], slots }];
        return pairsAt(data, at).map(([key]) => ({ at: [...at, key], slots: { ...slots, [slot]: key } }));
      }),
    [{ at: [], slots: {} }],
  );
  const { as = "element" } = dialect;
  return places.flatMap(({ at, slots }) =>
    (as === "key" ? [valueAt(data, at)] : listAt(data, at)).map((value): Found => {
      const hooks = match(dialect.entry, value).map((found) =>
        hookFields({ ...slots, ...found.slots }, found.rest, dialect, agent),
      );
      return ["hook", hooks, [{ at, as, value }]];
    }),
  );
}

function findPermissions(data: Mapping, { places, style }: PermissionDialect): Found[] {
  const leaves = (at: readonly string[]): Entry[] => {
    const value = valueAt(data, at);
    return isMapping(value) ? Object.keys(value).flatMap((key) => leaves([...at, key])) : [{ at, as: "key", value }];
  };
  const rules = DECISIONS.flatMap((decision) => {
    const place = places[decision];
    if (!place || "line" in place) return [];
    const found =
      "list" in place
        ? listAt(data, place.list).map((value) => ({
            keys: [String(value)],
            entry: { at: place.list, as: "element", value } satisfies Entry,
          }))
        : leaves(place.map).flatMap((entry) =>
            entry.value === place.value ? [{ keys: entry.at.slice(place.map.length), entry }] : [],
          );
    return found.flatMap(({ keys, entry }) => {
      const rule = STYLES[style].read(keys);
      return rule === undefined || !parsePermission(rule) ? [] : [{ decision, rule, entry }];
    });
  });
  // Where the last or the longest match wins, an allow can be an exception to a deny, which our rules cannot say.
  const isOrdered = style === "wildcards" || style === "prefixes";
  const tool = (rule: string): string => rule.replace(/\(.*/s, "");
  const isException = ({ decision, rule }: (typeof rules)[number]): boolean =>
    rules.some(
      (other) =>
        DECISIONS.indexOf(other.decision) > DECISIONS.indexOf(decision) &&
        tool(other.rule) === tool(rule) &&
        rule.startsWith(other.rule.replace(/\*?\)$/, "")),
    );
  const ordered = new Set(isOrdered ? rules.filter(isException).map(({ rule }) => tool(rule)) : []);
  const plain = rules.filter(({ rule }) => !ordered.has(tool(rule)));
  const sets = DECISIONS.map(
    (name) => [name, [...new Set(plain.flatMap(({ decision, rule }) => (decision === name ? [rule] : [])))]] as const,
  );
  const fields = Object.fromEntries(sets.filter(([, list]) => list.length > 0));
  return plain.length === 0 ? [] : [["permission", [fields], plain.map(({ entry }) => entry)]];
}

/**
 * The MCP servers, hooks and permissions in one parsed settings file of an agent. An entry that our fields cannot
 * express is reported as a warning and left out, so that it stays the person's own.
 */
export function readNativeSettings(
  agent: KindAgent,
  file: string,
  data: Mapping,
  report: Report,
  level: Level = "project",
): NativeSetting[] {
  const holds = (dialect?: { files: readonly string[]; personalFile?: string; aside?: string }): boolean =>
    dialect !== undefined && [...atLevel(dialect.files, level), dialect.personalFile, dialect.aside].includes(file);
  const servers = supportsOf(agent)
    .flatMap(({ mcp = [], legacyMcp }) => [...mcp, legacyMcp])
    .find(holds);
  const { hooks, permissions } = agent;
  const found = [
    ...(servers ? findServers(data, servers, agent.id) : []),
    ...(hooks && holds(hooks) ? findHooks(data, hooks, agent.id) : []),
    ...(permissions && holds(permissions) ? findPermissions(data, permissions) : []),
  ];
  const reject: typeof warning = (_code, message, _hint, at) =>
    warning("entry-left-in-place", `${message} The entry stays in the file.`, "Keep editing it there.", at);
  return found.flatMap(([kind, written, entries]) => {
    const read = written.map((fields) => readFields(kind, fields, { locate: () => ({ file }), report, reject }));
    if (read.includes(undefined)) return [];
    return read.flatMap((fields) => {
      if (!fields) return [];
      const id = kind === "hook" ? hookId(fields) : kind === "mcp" ? String(fields.name) : agent.id;
      return [{ kind, id, fields, entries }];
    });
  });
}

/** The patterns of an ignore file. */
export function readIgnoreFile(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));
}
