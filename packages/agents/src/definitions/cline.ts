import { AGENTS_MD, defineAgent, type RuleFolder } from "../definition";
import { TRUSTED_SERVER } from "./shared/consent";
import {
  AGENTS_SKILLS,
  bothLevels,
  CLAUDE_SKILLS,
  EDITOR_REFERENCES,
  NAME_AND_DESCRIPTION,
  TYPED_REMOTE_TRANSPORTS,
} from "./shared/items";
import { pathsList } from "./shared/headers";

const clineRules: RuleFolder = {
  path: ".clinerules",
  flat: true,
  header: pathsList({ braces: true }),
  restate: true,
};

export const cline = defineAgent({
  id: "cline",
  name: "Cline",
  tier: 1,
  evidence: "docs",
  consent: { guardedKeys: { autoApprove: TRUSTED_SERVER } },
  detect: [".clinerules", ".cline"],
  homeVariables: [
    { name: "CLINE_MCP_SETTINGS_PATH", path: ".cline/data/settings/cline_mcp_settings.json" },
    { name: "CLINE_DATA_DIR", path: ".cline/data" },
    { name: "CLINE_DIR", path: ".cline" },
  ],
  rules: {
    reads: [AGENTS_MD],
    folder: clineRules,
    // The runtime that its CLI and its extension share loads none of these, and ignores `paths`.
    mayAlsoRead: {
      paths: [".cursor/rules", ".cursorrules", ".windsurfrules"],
      remedy: "switch those rules off in Cline's rules panel",
    },
    newest: { misreads: { glob: "always" } },
  },
  userRules: { reads: [".agents/AGENTS.md"], folder: { ...clineRules, path: ".cline/rules" } },
  legacy: [".clinerules", { ...clineRules, path: ".cline/rules" }],
  notImported: { ".clinerules/hooks": "Cline's hook programs" },
  skills: {
    folders: [...bothLevels(".cline/skills"), AGENTS_SKILLS],
    alsoReads: [CLAUDE_SKILLS, ".clinerules/skills"],
  },
  subagents: {
    files: bothLevels(".cline/agents/NAME.yaml"),
    header: { ...NAME_AND_DESCRIPTION, tools: "$tools" },
    tools: {
      Read: "read_files",
      Grep: "search_codebase",
      Glob: "search_codebase",
      Edit: "editor",
      Write: "editor",
      Bash: "run_commands",
      WebFetch: "fetch_web_content",
    },
    toolForm: "list",
  },
  commands: {
    files: [
      ".clinerules/workflows/NAME.md",
      ".cline/workflows/NAME.md",
      "~/Documents/Cline/Workflows/NAME.md",
    ],
    header: {},
  },
  mcp: [
    {
      files: ["~/.cline/data/settings/cline_mcp_settings.json"],
      transports: { ...TYPED_REMOTE_TRANSPORTS, http: { type: "streamableHttp" } },
      references: EDITOR_REFERENCES,
      referenceCaveat: "Only Cline's extension fills in variables. Its CLI passes them on as text.",
    },
  ],
  ignoreFile: ".clineignore",
  ignoreNotEnforced: "Only older versions of Cline apply .clineignore, so those paths can be read.",
});
