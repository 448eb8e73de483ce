import { AGENTS_MD, defineAgent, type RuleFolder } from "../definition";
import {
  AGENTS_SKILLS,
  bothLevels,
  CLAUDE_SETTINGS,
  CLAUDE_SKILLS,
  CLAUDE_SUBAGENTS,
  EDITOR_REFERENCES,
  NAMED,
  PERMISSION_LISTS,
  UNTYPED,
} from "../kinds/dialects";

const cursorRules: RuleFolder = {
  path: ".cursor/rules",
  suffix: ".mdc",
  nested: true,
  header: {
    syntax: "lines",
    modeLast: true,
    modes: {
      always: { alwaysApply: true },
      glob: { alwaysApply: false },
      auto: { alwaysApply: false },
      manual: { alwaysApply: false },
    },
    globs: { key: "globs", join: ",", dialect: {} },
    description: { key: "description", not: ["manual"] },
  },
  native: { onRequest: true },
};

export const cursor = defineAgent({
  id: "cursor",
  name: "Cursor",
  settingsAliases: ["cursor-mcp"],
  tier: 1,
  evidence: "docs",
  detect: [".cursor", ".cursorrules"],
  rules: {
    reads: [AGENTS_MD, "CLAUDE.md", "CLAUDE.local.md", ".cursorrules"],
    nested: "on-read",
    dropsCopies: true,
    limit: { size: 102_400, unit: "bytes" },
    folder: cursorRules,
  },
  userRules: { folder: cursorRules },
  legacy: [".cursorrules"],
  skills: {
    folders: bothLevels(".cursor/skills", AGENTS_SKILLS),
    alsoReads: [...bothLevels(CLAUDE_SKILLS), ".codex/skills", ".grok/skills"],
    manual: "header",
  },
  subagents: {
    files: bothLevels(".cursor/agents/NAME.md"),
    alsoReads: bothLevels(CLAUDE_SUBAGENTS),
    header: { ...NAMED, model: "$model" },
    models: /^(inherit|fast)$|^(claude|gpt|gemini|composer)-/,
    passes: ["is_background"],
    oneLine: true,
    readonly: { readonly: true },
  },
  commands: { files: bothLevels(".cursor/commands/NAME.md"), header: {} },
  mcp: [
    {
      files: bothLevels(".cursor/mcp.json"),
      transports: UNTYPED,
      references: EDITOR_REFERENCES,
      variables: ["workspaceFolder"],
    },
  ],
  hooks: {
    files: bothLevels(".cursor/hooks.json"),
    alsoRuns: CLAUDE_SETTINGS,
    required: { version: 1 },
    at: ["hooks", "$event"],
    entry: { command: "$command", matcher: "$matcher", timeout: "$timeout" },
    events: {
      SessionStart: "sessionStart",
      SessionEnd: "sessionEnd",
      UserPromptSubmit: "beforeSubmitPrompt",
      PreToolUse: "preToolUse",
      PostToolUse: "postToolUse",
      Stop: "stop",
      SubagentStop: "subagentStop",
      PreCompact: "preCompact",
    },
    tools: { Bash: "Shell", Read: "Read", Edit: "Write", Write: "Write", Grep: "Grep", Task: "Task" },
  },
  ignoreFile: ".cursorignore",
  permissions: {
    files: [".cursor/cli.json", "~/.cursor/cli-config.json"],
    required: { permissions: { allow: [], deny: [] } },
    style: "tokens",
    tools: { Bash: "Shell", Read: "Read", Edit: "Write", Write: "Write", WebFetch: "WebFetch" },
    places: { allow: PERMISSION_LISTS.allow, deny: PERMISSION_LISTS.deny },
  },
});
