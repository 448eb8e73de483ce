import { isForAgent, resolveAgentId } from "@aligntrue/agents";
import {
  isMapping,
  splitCommas,
  translatePromptFields,
  walk,
  withBag,
  type Draft,
  type ItemKind,
  type Mapping,
} from "@aligntrue/core";
import { blockPattern } from "../remove/ignore-files";
import { linesLike, type Peer } from "./peer";
import {
  asMapping,
  asStrings,
  onlyFor,
  readData,
  readPrompts,
  readRules,
  readSkills,
  reportNotMigrated,
  type PeerReader,
} from "./reader";
import { readDependencies } from "./rulesync-dependencies";
import { readSettings } from "./rulesync-settings";

const FEATURES: Readonly<Partial<Record<ItemKind, string>>> = {
  rule: "rules",
  skill: "skills",
  agent: "subagents",
  command: "commands",
  mcp: "mcp",
  hook: "hooks",
  ignore: "ignore",
  permission: "permissions",
};
/** Whole files of its own, which agents would load beside ours. */
const SETTINGS_FILES: Readonly<Partial<Record<ItemKind, readonly string[]>>> = {
  hook: [
    ".agents/plugins/rulesync/hooks",
    ".github/hooks/copilot-hooks.json",
    ".github/hooks/copilotcli-hooks.json",
    ".kiro/hooks/rulesync.json",
  ],
  mcp: [".agents/plugins/rulesync/.mcp.json", ".continue/mcpServers/mcp.json"],
  permission: [".codex/rules/rulesync.rules"],
};
/** Programs that run the hooks, for agents whose hooks we do not write. */
const HOOK_PLUGINS = [
  ".amp/plugins/rulesync-hooks.ts",
  ".clinerules/hooks/rulesync-hooks.json",
  ".kilo/plugins/rulesync-hooks.js",
  ".opencode/plugins/rulesync-hooks.js",
  ".pi/extensions/rulesync-hooks.ts",
];
const MODE_KEYS = [
  "alwaysApply",
  "trigger",
  "inclusion",
  "type",
  "globs",
  "paths",
  "fileMatchPattern",
  "description",
];

/** Divides a header into its shared keys and its blocks, each named after a tool. */
function splitToolBlocks(header: Mapping): {
  shared: Mapping;
  blocks: [agent: string, block: Mapping][];
} {
  const isBlock = ([key, value]: [string, unknown]): boolean =>
    isMapping(value) && resolveAgentId(key) !== undefined;
  const entries = Object.entries(header);
  return {
    shared: Object.fromEntries(entries.filter((entry) => !isBlock(entry))),
    blocks: entries
      .filter(isBlock)
      .map(([key, block]) => [resolveAgentId(key) ?? key, asMapping(block)]),
  };
}

function ruleHeader(reader: PeerReader, header: Mapping, file: string): Mapping {
  const { shared, blocks } = splitToolBlocks(header);
  const { root, localRoot, targets, globs, ...rest } = shared;
  const stated = blocks
    .flatMap(([, block]) => Object.entries(block))
    .filter(([key]) => MODE_KEYS.includes(key));
  const patterns = asStrings(globs);
  const ownGlobs = stated
    .filter(([key]) => /globs|paths|Pattern/.test(key))
    .map(([, value]) => asStrings(value).flatMap(splitCommas).join());
  if (new Set([...ownGlobs, ...(patterns.length > 0 ? [patterns.join()] : [])]).size > 1)
    reportNotMigrated(
      reader,
      file,
      "globs that differ from agent to agent",
      "Every agent now gets one list. To keep them apart, copy the rule and set export_only_to.",
    );
  const isAlways =
    root === true || localRoot === true || patterns.some((glob) => glob === "**/*" || glob === "*");
  const mode = Object.fromEntries(stated.filter(([key]) => !isAlways || key === "description"));
  const fields = {
    ...mode,
    ...rest,
    ...(!isAlways && patterns.length > 0 && { globs: patterns }),
    ...onlyFor(reader, file, targets),
    ...((localRoot === true || file.endsWith(".local.md")) && { scope: "local" }),
  };
  return blocks.reduce<Mapping>((all, [agent, { subprojectPath, ...block }]) => {
    const bag = Object.fromEntries(
      Object.entries(block).filter(([key]) => !MODE_KEYS.includes(key)),
    );
    return withBag(
      {
        ...all,
        ...(root !== true &&
          typeof subprojectPath === "string" && { nested_location: subprojectPath }),
      },
      agent,
      bag,
    );
  }, fields);
}

/** Our tool and model names are Claude Code's, so its block speaks for a subagent as a whole. */
function withOurHeader(reader: PeerReader, draft: Draft): Draft {
  const { shared, blocks } = splitToolBlocks(draft.fields);
  const { targets, ...rest } = shared;
  const fields = blocks.reduce<Mapping>(
    (all, [agent, block]) =>
      agent === "claude" && draft.kind === "agent"
        ? { ...all, ...translatePromptFields("agent", { ...all, ...block }, draft.body, agent) }
        : withBag(all, agent, block),
    { ...rest, ...onlyFor(reader, draft.origin.path, targets) },
  );
  return { ...draft, fields };
}

/** Whether the feature for a kind of item is off for all targets, and else for which. */
function readFeature(
  kind: ItemKind,
  { targets, features }: Mapping,
): { isOff: boolean; without: string[] } {
  const has = (chosen: unknown): boolean =>
    (isMapping(chosen)
      ? Object.keys(chosen).filter((key) => chosen[key] !== false)
      : asStrings(chosen)
    ).some((feature) => feature === "*" || feature === FEATURES[kind]);
  const without = isMapping(targets) ? Object.keys(targets).filter((id) => !has(targets[id])) : [];
  const isOff = isMapping(targets)
    ? without.length === Object.keys(targets).length
    : features !== undefined && !has(features);
  return { isOff, without };
}

/** An item stays off where its feature is off, for all targets or for some. */
function withinFeatures(draft: Draft, config: Mapping): Draft {
  const { isOff, without } = readFeature(draft.kind, config);
  const excluded = [
    ...asStrings(draft.fields.exclude_from),
    ...without.flatMap((id) => resolveAgentId(id) ?? []),
  ];
  const limits = isOff ? { enabled: false } : excluded.length > 0 && { exclude_from: excluded };
  return { ...draft, fields: { ...draft.fields, ...limits } };
}

/** Its settings files for which we write another. Codex's denies stay unless Codex gets ours. */
function listReplacedFiles(
  drafts: readonly Draft[],
  agents: readonly string[] = ["codex"],
): string[] {
  const hasCodex = agents.some((name) => resolveAgentId(name) === "codex");
  const replaced = drafts.filter(
    (draft) =>
      draft.fields.enabled !== false &&
      (draft.kind !== "permission" || (hasCodex && isForAgent(draft, "codex"))),
  );
  return [...new Set(replaced.map(({ kind }) => kind))].flatMap(
    (kind) => SETTINGS_FILES[kind] ?? [],
  );
}

export const rulesync: Peer = {
  own: [".rulesync", "rulesync.jsonc", "rulesync.lock", ".rulesyncignore"],
  calls: [
    "rulesync generate",
    "rulesync install",
    "rulesync import",
    "rulesync gitignore",
    '"rulesync":',
  ],
  detect: (files) => files.exists("rulesync.jsonc") || files.kindOf(".rulesync") === "folder",
  boilerplate: linesLike(
    /Please also reference the following .*/,
    /\w+\[\d+\].*:(\n {2}.*)*/,
    /@\S+\.md\b.*/,
    /# Additional Conventions Beyond the .*/,
    /As this project's AI coding tool, .*/,
    /# Workflow: \/.*/,
    /\/\/ turbo/,
  ),
  gitignore: blockPattern("# Generated by Rulesync", "# End of Rulesync.*"),
  read(reader) {
    const { file, data } = readData(reader, "rulesync.jsonc");
    if (reader.files.exists("rulesync.local.jsonc"))
      reportNotMigrated(
        reader,
        "rulesync.local.jsonc",
        "your own overrides",
        "Put your own exporters in .aligntrue/config.local.yaml.",
      );
    const otherRoots = [data.outputRoots, data.baseDirs]
      .flatMap(asStrings)
      .some((dir) => dir !== ".");
    if (otherRoots)
      reportNotMigrated(reader, file, "outputRoots", "Give a folder rules of its own with scopes.");
    if (data.language !== undefined)
      reportNotMigrated(
        reader,
        file,
        "language",
        "Write a rule that names the language to answer in.",
      );
    if (data.global === true)
      reportNotMigrated(
        reader,
        file,
        "global",
        "User-level items go in ~/.aligntrue: see aligntrue init --global.",
      );

    for (const path of HOOK_PLUGINS.filter((plugin) => reader.files.exists(plugin)))
      reportNotMigrated(
        reader,
        path,
        "this agent's hooks",
        "They go on working from this file, which is yours to edit from now on.",
      );

    const first: string[] = [];
    const translate = (header: Mapping, path: string): Mapping => {
      if (header.root === true) first.push(path);
      return ruleHeader(reader, header, path);
    };
    // Early versions kept the rules in the folder itself.
    const rules = reader.files.exists(".rulesync/rules")
      ? readRules(reader, ".rulesync/rules", translate)
      : readRules(
          reader,
          ".rulesync",
          translate,
          walk(reader.files, ".rulesync", { enter: () => false }),
        );
    const prompts = [
      ...readSkills(reader, ".rulesync/skills"),
      ...readPrompts(reader, "agent", ".rulesync/subagents"),
      ...readPrompts(reader, "command", ".rulesync/commands"),
    ];
    const drafts = [
      ...rules,
      ...prompts.map((draft) => withOurHeader(reader, draft)),
      ...readSettings(reader),
    ];
    const targets = isMapping(data.targets) ? Object.keys(data.targets) : asStrings(data.targets);
    const agents = targets.length === 0 || targets.includes("*") ? undefined : targets;
    const limited = drafts.map((draft) => withinFeatures(draft, data));
    const off = drafts.filter(({ kind }) => readFeature(kind, data).isOff);
    return {
      agents,
      wantsOnlySkills: targets.includes("agentsskills") && !targets.includes("agentsmd"),
      drafts: limited,
      offFeatures: new Map(off.map(({ kind }) => [kind, FEATURES[kind] ?? kind])),
      first: rules.filter(({ origin }) => first.includes(origin.path)).map(({ id }) => id),
      dependencies: readDependencies(reader, file, data.sources),
      outputs: listReplacedFiles(limited, agents),
    };
  },
};
