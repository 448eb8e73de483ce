import { mcpToolOf } from "@aligntrue/core";
import {
  commandPattern,
  fromRootedPath,
  isFileTool,
  toRootedPath,
} from "../codecs/permission-patterns";
import { AGENTS_MD, defineAgent, type RuleFolder } from "../definition";
import type { NativeRule, PermissionStyle } from "../item-dialects";
import { cursorLive } from "../live-protocols/cursor";
import {
  AGENTS_SKILLS,
  bothLevels,
  CLAUDE_SETTINGS,
  CLAUDE_SKILLS,
  CLAUDE_SUBAGENTS,
  EDITOR_REFERENCES,
  NAME_AND_DESCRIPTION,
  PERMISSION_LISTS,
  UNTYPED_TRANSPORTS,
  needsTrustedFolder,
} from "./shared/items";
import { findOurTool, formatRule, nativeToolNames } from "./shared/permission-styles";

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

/** `Shell(git:push *)`. */
const permissionStyle: PermissionStyle = {
  hasPaths: true,
  write: ({ tool, pattern }, restricts, tools) => {
    const token = (text: string, wider = false): NativeRule => ({
      keys: [[`${nativeToolNames(tools, tool)[0] ?? "Mcp"}(${text})`]],
      wider,
    });
    const { server, tool: name = "*" } = mcpToolOf(tool) ?? {};
    if (server !== undefined) return token(`${server}:${name}`);
    if (isFileTool(tool)) return token(toRootedPath(pattern, restricts));
    if (tool === "WebFetch") return token(pattern?.replace(/^domain:/, "") ?? "*");
    if (tool !== "Bash") return undefined;
    const [, program = "", args] = /^(\S+)(?: +(.+))?$/s.exec(commandPattern(pattern)) ?? [];
    // The first word stands alone, and a pattern for the arguments follows a colon.
    if (args === undefined || args === "*")
      return token(program, args === undefined && !program.endsWith("*"));
    return args.endsWith(" *")
      ? { keys: [args.slice(0, -2), args].flatMap((text) => token(`${program}:${text}`).keys) }
      : token(`${program}:${args}`);
  },
  read: ([text = ""], tools) => {
    const [, token, inner = ""] = /^(\w+)\((.+)\)$/s.exec(text) ?? [];
    if (token === "Mcp") return `mcp__${inner.replace(/:\*$/, "").replace(":", "__")}`;
    const tool = findOurTool(tools, token);
    if (tool === "Bash") {
      if (inner === "*") return tool;
      return formatRule(tool, inner.includes(":") ? inner.replace(":", " ") : `${inner} *`);
    }
    if (tool === "WebFetch") return formatRule(tool, `domain:${inner}`);
    return tool && formatRule(tool, fromRootedPath(inner));
  },
};

export const cursor = defineAgent({
  id: "cursor",
  name: "Cursor",
  settingsAliases: ["cursor-mcp"],
  tier: 1,
  evidence: "docs",
  consent: { harmlessKeys: ["is_background", "mode", "reminder"] },
  detect: [".cursor", ".cursorrules"],
  // They move only the CLI's settings.
  homeVariables: [
    { name: "CURSOR_CONFIG_DIR", path: ".cursor/cli-config.json", below: "cli-config.json" },
    {
      name: "XDG_CONFIG_HOME",
      path: ".cursor/cli-config.json",
      below: "cursor/cli-config.json",
      only: "linux",
    },
  ],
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
    header: { ...NAME_AND_DESCRIPTION, model: "$model" },
    models: /^(inherit|fast)$|^(claude|gpt|gemini|composer)-/,
    passThroughKeys: ["is_background"],
    oneLine: true,
    readonly: { readonly: true },
  },
  commands: { files: bothLevels(".cursor/commands/NAME.md"), header: {} },
  mcp: [
    {
      files: bothLevels(".cursor/mcp.json"),
      transports: UNTYPED_TRANSPORTS,
      references: EDITOR_REFERENCES,
      variables: ["workspaceFolder"],
    },
  ],
  hooks: {
    files: bothLevels(".cursor/hooks.json"),
    alsoRuns: CLAUDE_SETTINGS,
    ownCopy: "always",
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
    tools: {
      Bash: "Shell",
      Read: "Read",
      Edit: "Write",
      Write: "Write",
      Grep: "Grep",
      WebFetch: ["WebFetch", "Fetch"],
      Task: "Task",
    },
    mcp: { tool: "MCP:TOOL" },
    root: { variables: ["CLAUDE_PROJECT_DIR", "CURSOR_PROJECT_DIR"] },
    windowsShell: "powershell",
    caveats: { project: [needsTrustedFolder("Cursor")] },
  },
  ignoreFile: ".cursorignore",
  ignoresOwnFiles: true,
  permissions: {
    files: [".cursor/cli.json", "~/.cursor/cli-config.json"],
    required: { permissions: { allow: [], deny: [] } },
    style: permissionStyle,
    tools: { Bash: "Shell", Read: "Read", Edit: "Write", Write: "Write", WebFetch: "WebFetch" },
    notEnforced: {
      reason: "Only Cursor's CLI applies permissions; its editor does not.",
      ignoreFileHolds: true,
    },
    locations: { allow: PERMISSION_LISTS.allow, deny: PERMISSION_LISTS.deny },
  },
  live: cursorLive,
  settingsReaders: [
    {
      files: [".cursor/cli.json"],
      switches: [
        {
          at: ["permissions", "deny"],
          kind: "mcp",
          off: "listed",
          spellings: ["Mcp(NAME:*)"],
          wildcards: true,
        },
      ],
    },
  ],
});
