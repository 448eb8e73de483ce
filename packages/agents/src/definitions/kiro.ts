import { AGENTS_MD, defineAgent, type RuleFolder } from "../definition";
import { amazonqConsent } from "./shared/consent";
import {
  bothLevels,
  COMMON_EVENTS,
  NAME_AND_DESCRIPTION,
  UNTYPED_TRANSPORTS,
} from "./shared/items";

const steering: RuleFolder = {
  path: ".kiro/steering",
  flat: true,
  header: {
    syntax: "yaml",
    modes: {
      always: { inclusion: "always" },
      glob: { inclusion: "fileMatch" },
      auto: { inclusion: "auto" },
      manual: { inclusion: "manual" },
    },
    globs: { key: "fileMatchPattern", dialect: {} },
    description: { key: "description" },
    name: "name",
  },
};

export const kiro = defineAgent({
  id: "kiro",
  name: "Kiro",
  aliases: ["kiro-cli", "kiro-ide"],
  settingsAliases: ["kiro-mcp"],
  tier: 1,
  evidence: "docs",
  consent: amazonqConsent,
  detect: [".kiro"],
  homeVariables: [{ name: "KIRO_HOME", path: ".kiro" }],
  rules: { reads: [AGENTS_MD], folder: steering },
  // `fileMatch` is reported not to fire in the home folder.
  userRules: { folder: steering, misreads: { glob: "ignored" } },
  notImported: { ".kiro/hooks/*.kiro.hook": "Hooks in Kiro's older format" },
  skills: { folders: bothLevels(".kiro/skills") },
  subagents: {
    files: bothLevels(".kiro/agents/NAME.md"),
    header: { ...NAME_AND_DESCRIPTION, tools: "$tools" },
    tools: {
      Read: "read",
      Grep: "read",
      Glob: "read",
      Edit: "write",
      Write: "write",
      Bash: "shell",
      WebFetch: "web",
      WebSearch: "web",
    },
    toolForm: "list",
    allTools: ["*"],
  },
  commands: { files: bothLevels(".kiro/prompts/NAME.md"), header: {} },
  mcp: [
    {
      files: bothLevels(".kiro/settings/mcp.json"),
      transports: UNTYPED_TRANSPORTS,
      keys: { disabled_tools: "disabledTools" },
      references: ["${NAME}"],
    },
  ],
  hooks: {
    files: [".kiro/hooks/aligntrue.json"],
    required: { version: "v1" },
    at: ["hooks"],
    entry: {
      name: "$name",
      trigger: "$event",
      matcher: "$matcher",
      timeout: "$timeout",
      action: { type: "command", command: "$command" },
    },
    events: COMMON_EVENTS,
    tools: {
      Bash: "execute_bash",
      Read: "read_file",
      Edit: "str_replace",
      Write: "fs_write",
      Grep: "grep_search",
    },
    mcp: { tool: "@SERVER/TOOL" },
  },
  ignoreFile: ".kiroignore",
  ignoreNotEnforced:
    "Kiro is reported to apply .kiroignore only if the setting kiroAgent.agentIgnoreFiles " +
    "names it, and in its CLI only to searches.",
});
