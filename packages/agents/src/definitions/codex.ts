import { AGENTS_MD, defineAgent, firstExisting } from "../definition";
import { codexLive } from "../live-protocols/codex";
import { EXEC, HOOKS, onSubagents, PERMISSIONS, SERVERS } from "./shared/consent";
import type { PermissionLocation } from "../item-dialects";
import {
  AGENTS_SKILLS,
  bothLevels,
  hookGroups,
  NAME_AND_DESCRIPTION,
  COMMON_EVENTS,
  sameEvents,
} from "./shared/items";
import { prefixStyle } from "./shared/permission-styles";

const OVERRIDE = "AGENTS.override.md";

const prefixRule = (decision: string): PermissionLocation => ({
  line: `prefix_rule(pattern = RULE, decision = "${decision}")`,
});

const APPROVES_SERVER_TOOLS = {
  ...PERMISSIONS,
  kind: "mcp",
  harmlessValues: ["prompt"],
  isMinor: true,
} as const;

export const codex = defineAgent({
  id: "codex",
  name: "Codex",
  aliases: ["codexcli", "codex-cli", "openai-codex"],
  settingsAliases: ["codex-config"],
  tier: 1,
  evidence: "proven",
  consent: {
    harmlessKeys: ["override", "model_reasoning_effort", "model_verbosity", "nickname_candidates"],
    guardedKeys: {
      sandbox_mode: { ...PERMISSIONS, harmlessValues: ["read-only"] },
      approval_policy: { ...PERMISSIONS, harmlessValues: ["untrusted"] },
      sandbox_workspace_write: PERMISSIONS,
      default_tools_approval_mode: APPROVES_SERVER_TOOLS,
      tools: APPROVES_SERVER_TOOLS,
      mcp_servers: SERVERS,
      hooks: HOOKS,
      notify: onSubagents(EXEC),
    },
    // It installs the servers that this file lists under `dependencies`.
    skillFiles: [
      { path: /^agents\/openai\.yaml$/, grant: "mcp", harmlessKeys: ["interface", "policy"] },
    ],
  },
  detect: [".codex"],
  homeVariables: [{ name: "CODEX_HOME", path: ".codex" }],
  rules: {
    reads: firstExisting(OVERRIDE, AGENTS_MD),
    writes: [AGENTS_MD],
    overrideFile: OVERRIDE,
    nested: "at-start",
    limit: {
      size: 32_768,
      unit: "bytes",
      remedy: "raise project_doc_max_bytes in .codex/config.toml",
    },
  },
  userRules: {
    reads: firstExisting(`.codex/${OVERRIDE}`, ".codex/AGENTS.md"),
    writes: [".codex/AGENTS.md"],
    overrideFile: `.codex/${OVERRIDE}`,
  },

  skills: {
    folders: bothLevels(AGENTS_SKILLS),
    alsoReads: [".codex/skills"],
    manual: { path: "agents/openai.yaml", text: "policy:\n  allow_implicit_invocation: false\n" },
  },
  subagents: {
    files: bothLevels(".codex/agents/NAME.toml"),
    header: { ...NAME_AND_DESCRIPTION, model: "$model", developer_instructions: "$body" },
    models: /^(gpt-|o\d)/,
    readonly: { sandbox_mode: "read-only" },
    ignoresReadonly: true,
  },
  mcp: [
    {
      files: bothLevels(".codex/config.toml"),
      at: ["mcp_servers"],
      transports: { stdio: {}, http: {} },
      keys: {
        cwd: "cwd",
        headers: "http_headers",
        enabled_tools: "enabled_tools",
        disabled_tools: "disabled_tools",
      },
      timeout: ["tool_timeout_sec", 1],
      forwards: { env: "env_vars", bearer: "bearer_token_env_var", headers: "env_http_headers" },
      forbiddenInName: /[^\w-]/g,
    },
  ],
  hooks: {
    ...hookGroups,
    files: bothLevels(".codex/hooks.json"),
    events: { ...COMMON_EVENTS, ...sameEvents("SessionEnd", "SubagentStop", "PreCompact") },
    // It reads and searches through the shell. Edit and Write are aliases of its patch tool.
    tools: { Bash: "Bash", Edit: "Edit", Write: "Write", Read: [], Grep: [], Glob: [] },
    root: {
      cd: 'cd "$(git rev-parse --show-toplevel)PREFIX"; ',
    },
    windowsShell: "powershell",
    windowsKey: "commandWindows",
    home: "$HOME",
    caveats: {
      always: [
        "Codex skips a hook until each user trusts it in /hooks, and again after each change.",
      ],
      matcher: "Codex gives a hook an edit as a patch in tool_input.command, with no file_path.",
    },
  },
  permissions: {
    files: bothLevels(".codex/rules/aligntrue.rules"),
    style: prefixStyle,
    locations: {
      allow: prefixRule("allow"),
      ask: prefixRule("prompt"),
      deny: prefixRule("forbidden"),
    },
  },
  live: codexLive,
  settingsReaders: [
    { files: bothLevels(".codex/hooks.json"), rejects: ["comments", "trailing commas"] },
    {
      files: bothLevels(".codex/config.toml"),
      subfolders: "too",
      switches: [
        { at: ["features", "hooks"], kind: "hook", off: false },
        { at: ["features", "codex_hooks"], kind: "hook", off: false },
        { at: ["project_doc_max_bytes"], kind: "rule", off: "bytes" },
        { at: ["skills", "include_instructions"], kind: "skill", off: false },
      ],
    },
    // It merges a subfolder's entry into ours, key by key.
    {
      files: [".codex/config.toml"],
      subfolders: "only",
      switches: [
        { at: ["mcp_servers"], kind: "mcp", off: "listed", under: "enabled", having: [false] },
        { at: ["mcp_servers"], kind: "mcp", off: "listed", under: "enabled_tools" },
        { at: ["mcp_servers"], kind: "mcp", off: "listed", under: "disabled_tools" },
      ],
    },
  ],
});
