import { AGENTS_MD, defineAgent, oneFile } from "../definition";
import { AGENTS_SKILLS, bothLevels } from "./shared/items";

/** The open format, for any agent that has no exporter of its own. */
export const agentsMd = defineAgent({
  id: "agents",
  name: "AGENTS.md",
  aliases: ["agentsmd", "agents-md", "agent-skills", "agentsskills"],
  tier: 1,
  evidence: "docs",
  detect: [AGENTS_MD],
  rules: { ...oneFile(AGENTS_MD), nested: "on-read" },
  skills: { folders: bothLevels(AGENTS_SKILLS), manual: "header" },
  isFormat: true,
});
