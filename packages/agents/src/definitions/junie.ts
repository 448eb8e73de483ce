import { AGENTS_MD, defineAgent, firstExisting, oneFile } from "../definition";
import { bothLevels, NAME_AND_DESCRIPTION, plainMcp } from "./shared/items";

export const junie = defineAgent({
  id: "junie",
  name: "Junie",
  settingsAliases: ["junie-mcp"],
  tier: 1,
  evidence: "peers",
  detect: [".junie"],
  homeVariables: [{ name: "JUNIE_HOME", path: ".junie" }],
  rules: {
    reads: firstExisting(".junie/AGENTS.md", AGENTS_MD, ".junie/guidelines.md"),
    writes: [AGENTS_MD, ".junie/AGENTS.md"],
  },
  userRules: oneFile(".junie/AGENTS.md"),
  legacy: [".junie/guidelines.md", ".junie/playbook.md", { path: ".junie/rules", flat: true }],
  skills: { folders: bothLevels(".junie/skills") },
  subagents: {
    files: bothLevels(".junie/agents/NAME.md"),
    header: { ...NAME_AND_DESCRIPTION, tools: "$tools", disallowedTools: "$disallowed" },
    toolForm: "list",
    passThroughKeys: ["maxTurns", "skills"],
  },
  commands: {
    files: bothLevels(".junie/commands/NAME.md"),
    header: { description: "$description" },
  },
  mcp: plainMcp(...bothLevels(".junie/mcp/mcp.json")),
  ignoreFile: ".aiignore",
});
