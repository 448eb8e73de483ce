import {
  DECISIONS,
  groupBy,
  itemKey,
  itemsOf,
  memoized,
  type Item,
  type Output,
  type Report,
} from "@aligntrue/core";
import type { FidelityNote } from "../explain/notes";
import { isForAgent, type EnabledAgent } from "../exporters";
import type { TargetAgent } from "../item-dialects";
import { listKeptFiles } from "../kept-paths";
import { vendorFields, type Level } from "../registry";
import type { RenderOptions } from "../rules/delivery";
import { renderCommand } from "./commands";
import type { Gap, ItemContext } from "./context";
import { renderHook } from "./hooks";
import { surveyItems } from "./finding-files";
import { renderInstalledFiles } from "./installed-files";
import { renderServer } from "./mcp";
import { addPersonal, mergeOutputs } from "./merge";
import { listDecidedRules, listWeakRestrictions } from "./permission-entries";
import { renderIgnoreList, renderPermissions } from "./permissions";
import { inWrittenOrder, withBorrowers } from "./prompt-file";
import { renderSkill } from "./skills";
import { renderSubagent } from "./subagents";

export interface ItemOptions extends Pick<
  RenderOptions,
  "level" | "existing" | "writable" | "scripts"
> {
  /** Whether git tracks a file. It is asked only before a personal item goes into that file. */
  readonly tracked?: (path: string) => boolean;
  /** The path from the top of the git repository to the project. Only some hooks ask for it. */
  readonly repositoryPrefix?: () => string;
  /** Whether every checkout has this file. A hook's relative path to one is from the root. */
  readonly isProjectFile?: (path: string) => boolean;
  readonly locate?: ItemContext["locate"];
  /** Whether the live script runs a hook, by its `itemKey`, for an agent. */
  readonly isRunLive?: (agent: string, hook: string) => boolean;
  readonly isDeniedLive?: ItemContext["isDeniedLive"];
  readonly extraCopies?: ItemContext["extraCopies"];
}

/** An enabled agent, narrowed to the surface that the config names. */
interface Candidate {
  readonly agent: TargetAgent;
  readonly personal: boolean;
}

export function listCandidates(
  enabled: readonly EnabledAgent[],
  level: Level,
  forServers: boolean,
): Candidate[] {
  return enabled.flatMap(
    ({
      definition,
      readers,
      personal,
      personalRules,
      settingsOnly,
      namedSurfaces,
    }): Candidate[] => {
      if (settingsOnly && !forServers) return [];
      const isPersonal = forServers ? personal : personalRules;
      const surface =
        readers.length === 1 && isPersonal === personalRules ? readers[0]?.surface : undefined;
      const agent = { ...definition, ...definition.bySurface?.[surface ?? ""], namedSurfaces };
      return [{ agent, personal: isPersonal && level === "project" }];
    },
  );
}

function renderAll(contexts: readonly ItemContext[], items: readonly Item[]): Output[] {
  const otherItems = surveyItems(items);
  const servers = items.filter((item) => item.kind === "mcp");
  const hooks = items.filter((item) => item.kind === "hook");
  const permissions = items.filter((item) => item.kind === "permission");
  const listRestrictions = memoized(({ id, permissions: dialect }: TargetAgent) => {
    const rules = permissions.filter((item) => isForAgent(item, id)).flatMap(listDecidedRules);
    return dialect ? listWeakRestrictions(dialect, rules) : [];
  });
  // Every allow comes before any deny, whichever items they are from.
  const rules = DECISIONS.flatMap((decision) =>
    contexts.flatMap(({ item, ...rest }) =>
      item.kind === "permission"
        ? renderPermissions({ ...rest, item }, decision, listRestrictions)
        : [],
    ),
  );
  const others = contexts.flatMap(({ item, ...rest }) => {
    switch (item.kind) {
      case "skill":
        return renderSkill({ ...rest, item });
      case "agent":
        return withBorrowers({ ...rest, item }, "subagents", (targets) =>
          renderSubagent({ ...rest, item, targets }, otherItems),
        );
      case "command":
        return withBorrowers({ ...rest, item }, "commands", (targets) =>
          renderCommand({ ...rest, item, targets }, otherItems),
        );
      case "mcp":
        return renderServer(
          { ...rest, item },
          servers
            .slice(0, servers.indexOf(item))
            .filter(({ fields }) => fields.name === item.fields.name),
        );
      case "hook":
        return renderHook({ ...rest, item }, hooks);
      case "files":
        return renderInstalledFiles({ ...rest, item });
      case "ignore":
        return renderIgnoreList({ ...rest, item });
      default:
        return [];
    }
  });
  return [...rules, ...others];
}

/** Sorts the agents by whether they get the item in this pass. */
function selectAgents(
  item: Item,
  candidates: readonly Candidate[],
  isPersonalPass: boolean,
  isSharedItem: boolean,
): Pick<ItemContext, "targets" | "excluded" | "alreadyServed"> {
  const targets: TargetAgent[] = [];
  const excluded: TargetAgent[] = [];
  const alreadyServed: TargetAgent[] = [];
  for (const { agent, personal } of candidates) {
    if (personal && !isPersonalPass) continue;
    if (!isForAgent(item, agent.id)) excluded.push(agent);
    else if (isPersonalPass && isSharedItem && !personal) alreadyServed.push(agent);
    else targets.push(agent);
  }
  return { targets, excluded, alreadyServed };
}

function recordInto(
  notes: Map<string, FidelityNote>,
  gaps: Map<string, Gap>,
  item: string,
): Pick<ItemContext, "note" | "noteGap"> {
  const note: ItemContext["note"] = ({ id }, message, kind = "unsupported") => {
    notes.set(`${id} ${item} ${message}`, { agent: id, item, kind, message });
  };
  return {
    note,
    noteGap: (agent, message, remedy) => {
      note(agent, message);
      gaps.set(`${agent.id} ${item} ${message}`, { agent: agent.id, item, message, remedy });
    },
  };
}

/** A settings file has no other place, so its entries are withheld with it. */
function noteProtected(output: Output, contexts: readonly ItemContext[]): void {
  if (output.kind !== "settings") return;
  const keys = new Set(itemsOf(output));
  for (const { targets, note } of contexts.filter(({ item }) => keys.has(itemKey(item)))) {
    for (const agent of targets.filter(({ id }) => output.agents.includes(id)))
      note(
        agent,
        `${agent.name} does not get it, as .alignignore or in_place protects ${output.path}.`,
      );
  }
}

function skipRepeats(report: Report): Report {
  const reported = new Set<string>();
  return (diagnostic) => {
    if (!reported.has(diagnostic.message)) report(diagnostic);
    reported.add(diagnostic.message);
  };
}

/**
 * Adds the outputs of every other kind of item to those of the rules. The first pass writes shared
 * items for shared agents, as if nothing personal existed, so that everyone gets the same files.
 * The second pass writes what is personal to the paths that are left.
 */
export function renderItems(
  all: readonly Item[],
  enabled: readonly EnabledAgent[],
  options: ItemOptions,
  ruleOutputs: readonly Output[],
  report: Report,
): { outputs: readonly Output[]; notes: FidelityNote[]; gaps: Gap[] } {
  const { level, existing, writable, isRunLive, isDeniedLive = () => false } = options;
  const { tracked = () => false, repositoryPrefix = () => "" } = options;
  const items = all.filter(({ kind }) => kind !== "rule");
  if (items.length === 0) return { outputs: ruleOutputs, notes: [], gaps: [] };
  const forServers = listCandidates(enabled, level, true);
  const forOthers = listCandidates(enabled, level, false);
  const notes = new Map<string, FidelityNote>();
  const gaps = new Map<string, Gap>();

  const isShared = ({ personal }: Item | Output): boolean => !personal || level === "user";
  const common = {
    level,
    isDeniedLive,
    writable,
    repositoryPrefix,
    scripts: options.scripts,

    isProjectFile: options.isProjectFile,
    locate: options.locate ?? ((path: string) => path),
    extraCopies: options.extraCopies,
    folderCache: new Map<string, readonly string[]>(),
    exists: (path: string) => existing(path) !== undefined,
    readUserText: (path: string) => existing(path)?.ownText ?? "",
    report: skipRepeats(report),
  };

  const keepers = new Map(
    items.flatMap((item) =>
      (isShared(item) ? listKeptFiles(item) : []).map((path) => [path, item]),
    ),
  );
  const renderPass = (personal: boolean, earlier: readonly Output[]): Output[] => {
    const pathsByItem = groupBy(
      earlier.flatMap((output) => itemsOf(output).map((item) => [item, output.path] as const)),
      ([item]) => item,
    );
    const known = items.filter((item) => personal || isShared(item));
    const contexts = known.flatMap((item): ItemContext[] => {
      const key = itemKey(item);
      const candidates = (item.kind === "mcp" ? forServers : forOthers).filter(
        ({ agent }) => item.kind !== "hook" || !isRunLive?.(agent.id, key),
      );
      const agents = selectAgents(item, candidates, personal, isShared(item));
      if (agents.targets.length === 0) return [];
      return [
        {
          ...common,
          item,
          personal,
          ...agents,
          // Another item of this name may keep the file that this one would get.
          writable: (path) => writable(path) && (keepers.get(path) ?? item) === item,
          sharedPaths: new Set(pathsByItem.get(key)?.map(([, path]) => path)),
          vendorFields: ({ id, subagents }) =>
            inWrittenOrder(item, vendorFields(item.fields, id), subagents?.orderedKeys),
          ...recordInto(notes, gaps, key),
        },
      ];
    });
    const rendered = renderAll(contexts, known);
    for (const output of rendered) if (!writable(output.path)) noteProtected(output, contexts);
    const outputs = rendered.filter(({ path }) => writable(path));
    return mergeOutputs(
      [...ruleOutputs.filter((output) => isShared(output) !== personal), ...outputs],
      report,
    );
  };
  const shared = renderPass(false, []);
  const isTracked = (path: string): boolean => common.exists(path) && tracked(path);
  return {
    outputs: addPersonal(shared, renderPass(true, shared), isTracked, report),
    notes: [...notes.values()],
    gaps: [...gaps.values()],
  };
}
