import { AGENTS_MD, defineAgent, oneFile } from "../definition";
import { factoryLive } from "../live-protocols/factory";
import {
  ALL_EVENTS,
  bothLevels,
  DESCRIPTION_AND_HINT,
  hookGroups,
  mcpJson,
  NAME_AND_DESCRIPTION,
} from "./shared/items";
import { prefixStyle } from "./shared/permission-styles";

const tools = {
  Read: "Read",
  Edit: "Edit",
  Write: "Create",
  Bash: "Execute",
  Grep: "Grep",
  Glob: "Glob",
  WebFetch: "FetchUrl",
  WebSearch: "WebSearch",
  TodoWrite: "TodoWrite",
};

export const factory = defineAgent({
  id: "factory",
  name: "Factory Droid",
  aliases: ["factorydroid", "droid"],
  tier: 1,
  evidence: "docs",
  consent: { harmlessKeys: ["reasoningEffort"] },
  detect: [".factory"],
  homeVariables: [{ name: "FACTORY_HOME_OVERRIDE", path: ".factory", below: ".factory" }],
  rules: {
    reads: [AGENTS_MD, "CLAUDE.md"],
    writes: [AGENTS_MD],
    nested: "at-start",
    newest: { nested: "on-read" },
  },
  userRules: oneFile(".factory/AGENTS.md"),
  legacy: [{ path: ".factory/rules", flat: true }],
  skills: { folders: bothLevels(".factory/skills"), manual: "header" },
  subagents: {
    files: bothLevels(".factory/droids/NAME.md"),
    header: { ...NAME_AND_DESCRIPTION, model: "$model", tools: "$tools" },
    models: /^(inherit$|claude-|gpt-|gemini-)/,
    tools,
    toolForm: "list",
  },
  commands: {
    files: bothLevels(".factory/commands/NAME.md"),
    header: DESCRIPTION_AND_HINT,
    arguments: "$ARGUMENTS",
  },
  mcp: [
    {
      ...mcpJson(...bothLevels(".factory/mcp.json")),
      keys: { enabled_tools: "enabledTools", disabled_tools: "disabledTools" },
    },
  ],
  hooks: {
    ...hookGroups,
    files: bothLevels(".factory/hooks.json"),
    at: ["$event"],
    hides: [
      { path: ".factory/settings.json", at: ["hooks"] },
      { path: ".factory/hooks/hooks.json", at: ["hooks"] },
      { path: ".factory/hooks/hooks.json", at: [] },
    ],
    events: ALL_EVENTS,
    // OpenAI's models make and change files with one tool.
    tools: { ...tools, Edit: ["Edit", "ApplyPatch"], Write: ["Create", "ApplyPatch"] },
    // It starts a hook in the folder that this variable names.
    root: { variables: ["FACTORY_PROJECT_DIR"] },
    windowsShell: "cmd",
  },
  permissions: {
    files: bothLevels(".factory/settings.json"),
    style: prefixStyle,
    // A command on the denylist can still be confirmed.
    locations: {
      allow: { list: ["commandAllowlist"] },
      ask: { list: ["commandDenylist"] },
      deny: { list: ["commandBlocklist"] },
    },
    alsoAsks: true,
  },
  live: factoryLive,
});
