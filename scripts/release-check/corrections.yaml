# Where this version differs from the release on purpose: a reason, and below each scenario the
# subjects that it explains. Copy those from the check's report. One that matches no difference
# fails the check.

- reason: >-
    Protections that do not hold now get a warning.
  solo:
    - json .checks[Sources] is new
    - json .diagnostics[deny-not-enforced] is new
    - json .diagnostics[hook-not-run] is new
    - json .diagnostics[readonly-not-enforced] is new
  team:
    - json .diagnostics[deny-not-enforced] is new
    - json .diagnostics[readonly-not-enforced] is new
  every-agent:
    - json .diagnostics[deny-not-enforced] is new
    - json .diagnostics[hook-not-run] is new
    - json .diagnostics[hook-withheld] is new
    - json .diagnostics[readonly-not-enforced] is new
  user-level:
    - json .diagnostics[deny-not-enforced] is new
    - json .diagnostics[hook-withheld] is new

- reason: >-
    There are new notes on trust, subfolders, prompt files and hooks' input.
  solo:
    - json .notes[copilot surface command:git/fix] is gone
    - json .notes[surface] is new
    - json .notes[unsupported] is new
  team:
    - json .notes[surface] is new
    - json .notes[unsupported] is new
  every-agent:
    - json .notes is reordered
    - json .notes[copilot surface command:git/fix] is gone
    - json .notes[surface] is new
    - json .notes[unsupported] is new
    - json .notes[windsurf maybe-doubled command:git/fix] is gone
  user-level:
    - json .notes[surface] is new
  import:
    - json .notes[copilot surface command:ship] is gone
    - json .notes[surface] is new
    - json .notes[unsupported] is new
  rulesync:
    - json .notes[surface] is new

- reason: >-
    Cursor skips Claude Code's hooks if none has a matcher, and Claude Code's names for tools never
    matched in Devin or Goose. Each now gets a hook that fires.
  solo:
    - file .cursor/hooks.json is new
    - json .agents[cursor Cursor].absent[hook:pre-tool-use-d93c50aa] is gone
    - json .agents[cursor Cursor].others[hook:pre-tool-use-d93c50aa] is new
    - json .backups[<backup>].files[.cursor/hooks.json] is new
    - json .changes[.cursor/hooks.json create] is new
    - json .files[.cursor/hooks.json create] is new
    - json .outputs is 33
    - "upgrade: drift finds hook:pre-tool-use-d93c50aa built differently"
    - "upgrade: file .cursor/hooks.json is new"
  team:
    - file .cursor/hooks.json is new
    - file .devin/hooks.v1.json is new
    - json .changes[.cursor/hooks.json create] is new
    - json .changes[.devin/hooks.v1.json create] is new
    - lockfile .items.hook:pre-tool-use-d93c50aa has other outputs
    - "upgrade: drift finds hook:pre-tool-use-d93c50aa built differently"
    - "upgrade: file .cursor/hooks.json is new"
    - "upgrade: lockfile .items.hook:pre-tool-use-d93c50aa has other outputs"
  every-agent:
    - file .agents/plugins/aligntrue/hooks/hooks.json has change d8ffd7
    - file .cursor/hooks.json is new
    - file .devin/hooks.v1.json is new
    - json .changes[.cursor/hooks.json create] is new
    - json .changes[.cursor/hooks.json delete] is new
    - json .changes[.devin/hooks.v1.json create] is new
    - json .changes[.devin/hooks.v1.json delete] is new
    - json .notes[goose unsupported hook:pre-tool-use-d93c50aa] is gone
    - json .outputs is 234
    - lockfile .items.hook:pre-tool-use-d93c50aa has other outputs
    - "upgrade: drift finds hook:pre-tool-use-d93c50aa built differently"
    - "upgrade: file .agents/plugins/aligntrue/hooks/hooks.json has change d8ffd7"
    - "upgrade: file .cursor/hooks.json is new"
    - "upgrade: file .devin/hooks.v1.json is new"
    - "upgrade: lockfile .items.hook:pre-tool-use-d93c50aa has other outputs"
  import:
    - file .cursor/hooks.json is new
    - json .changes[.cursor/hooks.json create] is new
    - "upgrade: drift finds hook:stop-0a811785 built differently"
    - "upgrade: file .cursor/hooks.json is new"

- reason: >-
    Importing moved text between agents' files and gave each agent the others' always-on text. Each
    item now keeps its file and its header, and each agent its own text, so no AGENTS.md or needless
    copy is started.
  import:
    - file .agents/skills/pdf/SKILL.md is gone
    - file .aligntrue/agents/tester.md has change e9d71d
    - file .aligntrue/commands/ship.md has change a27402
    - file .aligntrue/config.yaml has change 4097e6
    - file .aligntrue/config.yaml has change 483d23
    - file .aligntrue/rules/claude.md has change 14050f
    - file .aligntrue/rules/commits.md has change 5f9dde
    - file .aligntrue/rules/go.md has change 009dc8
    - file .aligntrue/rules/names.md has change 5f9dde
    - file .aligntrue/rules/react.md has change f53c6c
    - file .aligntrue/rules/tone.md has change f5aad3
    - file .aligntrue/skills/pdf/SKILL.md has change f4a006
    - file .claude/rules/go.md is gone
    - file .cursor/agents/tester.md is gone
    - file .cursor/rules/tone.mdc is new
    - file .github/agents/tester.agent.md is gone
    - file .github/copilot-instructions.md is new
    - file .github/instructions/go.instructions.md is new
    - file .github/prompts/ship.prompt.md is gone
    - file AGENTS.md is gone
    - file CLAUDE.md has change 6280eb
    - file CLAUDE.md has change 664e27
    - json .agents[agents] is gone
    - json .changes[.agents/skills/pdf/SKILL.md create] is gone
    - json .changes[.claude/rules/go.md create] is gone
    - json .changes[.cursor/agents/tester.md create] is gone
    - json .changes[.cursor/rules/tone.mdc delete] is gone
    - json .changes[.cursor/rules/tone.mdc update] is new
    - json .changes[.github/agents/tester.agent.md create] is gone
    - json .changes[.github/copilot-instructions.md delete] is gone
    - json .changes[.github/copilot-instructions.md update] is new
    - json .changes[.github/instructions/go.instructions.md delete] is gone
    - json .changes[.github/instructions/go.instructions.md update] is new
    - json .changes[.github/prompts/ship.prompt.md create] is gone
    - json .changes[AGENTS.md create] is gone
    - json .changes[AGENTS.md update] is gone
    - json .changes[CLAUDE.md update] is gone
    - json .diagnostics[deny-not-enforced].line is 20
    - json .diagnostics[deny-not-enforced].line is 23
    - json .diagnostics[kept-apart] is new
    - json .enabled[agents] is gone
    - json .exporters[agents] is gone
    - json .notes[agents pointer rule:go] is gone
    - json .notes[agents pointer rule:react] is gone
    - json .notes[agents unsupported permission:project] is gone
    - json .notes[cursor maybe-doubled skill:pdf] is gone

- reason: >-
    Denies did not hold in Cursor's editor, in ECA's plan and explorer agents, or in Devin. Those of
    a personal exporter are excluded from git.
  solo:
    - file .cursorignore has change 14231b
    - json .agents[cursor Cursor].others[permission:project].paths[.cursorignore] is new
    - "upgrade: drift finds permission:project built differently"
    - "upgrade: file .cursorignore has change 14231b"
  team:
    - file .cursorignore has change 14231b
    - file .devin/config.json is new
    - file .git/info/exclude has change ee671e
    - json .changes[.devin/config.json create] is new
    - json .notes[windsurf unsupported permission:project] is gone
    - lockfile .items.permission:project has other outputs
    - "upgrade: drift finds permission:project built differently"
    - "upgrade: file .cursorignore has change 14231b"
    - "upgrade: lockfile .items.permission:project has other outputs"
  every-agent:
    - file .cursorignore has change 14231b
    - file .devin/config.json is new
    - file .eca/config.json has change 863b02
    - json .agents[gemini].kinds[permission] is new
    - json .agents[windsurf].kinds[permission] is new
    - json .changes[.devin/config.json create] is new
    - json .changes[.devin/config.json delete] is new
    - json .notes[windsurf unsupported permission:project] is gone
    - lockfile .items.ignore:project has other outputs
    - lockfile .items.permission:project has other outputs
    - "upgrade: drift finds ignore:project built differently"
    - "upgrade: drift finds permission:project built differently"
    - "upgrade: file .cursorignore has change 14231b"
    - "upgrade: file .devin/config.json is new"
    - "upgrade: file .eca/config.json has change 863b02"
    - "upgrade: lockfile .items.ignore:project has other outputs"
    - "upgrade: lockfile .items.permission:project has other outputs"
  import:
    - file .cursorignore is new
    - json .changes[.cursorignore create] is new
    - "upgrade: drift finds permission:project built differently"
    - "upgrade: file .cursorignore is new"

- reason: >-
    A new entry goes to its place in the order. It used to go last.
  solo:
    - file .codex/config.toml is reordered
    - file .cursor/mcp.json is reordered
    - file .mcp.json is reordered
    - file .vscode/mcp.json has change 366c7b

- reason: >-
    Without aligntrue the hook refused every commit. It now lets unrelated ones pass.
  solo:
    - file .git/hooks/pre-commit has change 6ccb2e
  empty-project:
    - file .git/hooks/pre-commit has change 6ccb2e

- reason: >-
    A subagent had every tool in Cline and ECA, and no rules in Amazon Q.
  every-agent:
    - file .amazonq/cli-agents/reviewer.json has change c9e517
    - file .cline/agents/reviewer.yaml has change f64011
    - file .eca/agents/reviewer.md has change 266cb9
    - json .notes[cline unsupported agent:reviewer] is gone
    - json .notes[eca unsupported agent:reviewer] is gone
    - lockfile .items.agent:reviewer has other outputs
    - "upgrade: drift finds agent:reviewer built differently"
    - "upgrade: file .amazonq/cli-agents/reviewer.json has change c9e517"
    - "upgrade: file .cline/agents/reviewer.yaml has change f64011"
    - "upgrade: file .eca/agents/reviewer.md has change 266cb9"
    - "upgrade: lockfile .items.agent:reviewer has other outputs"

- reason: >-
    Crush reads the shared folders of skills, so it listed each twice. It also fills in variables,
    which were left out.
  every-agent:
    - file .crush/skills/deploy/SKILL.md is gone
    - file .crush/skills/deploy/logo.bin is gone
    - file .crush/skills/deploy/scripts/deploy.sh is gone
    - file .crush/skills/git-fix/SKILL.md is gone
    - file crush.json has change d8acaf
    - json .agents[crush].evidence is docs
    - json .changes[.crush/skills/deploy/SKILL.md create] is gone
    - json .changes[.crush/skills/deploy/SKILL.md delete] is gone
    - json .changes[.crush/skills/deploy/logo.bin create] is gone
    - json .changes[.crush/skills/deploy/logo.bin delete] is gone
    - json .changes[.crush/skills/deploy/scripts/deploy.sh create] is gone
    - json .changes[.crush/skills/deploy/scripts/deploy.sh delete] is gone
    - json .changes[.crush/skills/git-fix/SKILL.md create] is gone
    - json .changes[.crush/skills/git-fix/SKILL.md delete] is gone
    - json .diagnostics[mcp-not-expressible] is gone
    - json .notes[crush unsupported mcp:docs] is gone
    - json .notes[crush unsupported mcp:tracker] is gone
    - lockfile .items.command:git/fix has other outputs
    - lockfile .items.mcp:docs has other outputs
    - lockfile .items.mcp:tracker has other outputs
    - lockfile .items.skill:deploy has other outputs
    - "upgrade: drift finds command:git/fix built differently"
    - "upgrade: drift finds mcp:docs built differently"
    - "upgrade: drift finds mcp:tracker built differently"
    - "upgrade: drift finds skill:deploy built differently"
    - "upgrade: file .crush/skills/deploy/SKILL.md is gone"
    - "upgrade: file .crush/skills/deploy/logo.bin is gone"
    - "upgrade: file .crush/skills/deploy/scripts/deploy.sh is gone"
    - "upgrade: file .crush/skills/git-fix/SKILL.md is gone"
    - "upgrade: file crush.json has change d8acaf"
    - "upgrade: lockfile .items.command:git/fix has other outputs"
    - "upgrade: lockfile .items.mcp:docs has other outputs"
    - "upgrade: lockfile .items.mcp:tracker has other outputs"
    - "upgrade: lockfile .items.skill:deploy has other outputs"

- reason: >-
    The facts on Cline, Copilot and Factory follow their current versions.
  every-agent:
    - json .agents[cline].alsoReads[.cursorrules] is gone
    - json .agents[cline].alsoReads[.windsurfrules] is gone
    - json .agents[copilot].surfaces[cloud] is new
    - json .notes[factory pointer rule:web] is gone
    - json .tokens.agents[cline Cline].parts[rule:typescript .clinerules/typescript.md] is new
    - json .tokens.agents[cline Cline].parts[rule:web .clinerules/apps-web-web.md] is new
    - json .tokens.agents[cline Cline].tokens is 185

- reason: >-
    OpenHands reads AGENTS.md and the shared skills, so it loaded each rule twice.
  every-agent:
    - file .openhands/microagents/repo.md is gone
    - json .agents[openhands].alsoReads[.cursorrules] is new
    - json .agents[openhands].alsoReads[CLAUDE.md] is new
    - json .agents[openhands].alsoReads[GEMINI.md] is new
    - json .agents[openhands].evidence is docs
    - json .agents[openhands].kinds[command] is new
    - json .agents[openhands].kinds[skill] is new
    - json .agents[openhands].writes[AGENTS.md] is new
    - json .changes[.openhands/microagents/repo.md create] is gone
    - json .changes[.openhands/microagents/repo.md create] is new
    - json .changes[.openhands/microagents/repo.md delete] is gone
    - json .notes[doubled] is new
    - json .notes[maybe-doubled] is new
    - json .notes[openhands stated rule:db/migrations] is gone
    - json .notes[openhands stated rule:typescript] is gone
    - json .notes[openhands stated rule:web] is gone
    - json .notes[openhands unsupported skill:deploy] is gone
    - json .notes[pointer] is new
    - json .notes[stated] is new
    - json .tokens.agents[openhands OpenHands].parts[AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:db/migrations .openhands/microagents/repo.md] is gone
    - json .tokens.agents[openhands OpenHands].parts[rule:db/migrations AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:db/migrations GEMINI.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:release .openhands/microagents/repo.md] is gone
    - json .tokens.agents[openhands OpenHands].parts[rule:release AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:release GEMINI.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:style .openhands/microagents/repo.md] is gone
    - json .tokens.agents[openhands OpenHands].parts[rule:style AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:style GEMINI.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:typescript .openhands/microagents/repo.md] is gone
    - json .tokens.agents[openhands OpenHands].parts[rule:typescript AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:typescript GEMINI.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:web .openhands/microagents/repo.md] is gone
    - json .tokens.agents[openhands OpenHands].parts[rule:web AGENTS.md] is new
    - json .tokens.agents[openhands OpenHands].parts[rule:web GEMINI.md] is new
    - json .tokens.agents[openhands OpenHands].tokens is 284
    - lockfile .items.rule:db/migrations has other outputs
    - lockfile .items.rule:release has other outputs
    - lockfile .items.rule:style has other outputs
    - lockfile .items.rule:typescript has other outputs
    - lockfile .items.rule:web has other outputs
    - "upgrade: drift finds rule:db/migrations built differently"
    - "upgrade: drift finds rule:release built differently"
    - "upgrade: drift finds rule:style built differently"
    - "upgrade: drift finds rule:typescript built differently"
    - "upgrade: drift finds rule:web built differently"
    - "upgrade: file .openhands/microagents/repo.md is gone"
    - "upgrade: lockfile .items.rule:db/migrations has other outputs"
    - "upgrade: lockfile .items.rule:release has other outputs"
    - "upgrade: lockfile .items.rule:style has other outputs"
    - "upgrade: lockfile .items.rule:typescript has other outputs"
    - "upgrade: lockfile .items.rule:web has other outputs"

- reason: >-
    A new config sets sync.exclude_from_formatters, as their fixes looked like hand edits.
  empty-project:
    - file .aligntrue/config.yaml has change 7ec3e4
  rulesync:
    - file .aligntrue/config.yaml has change 78e983

- reason: >-
    A paragraph that someone added to an unmarked CLAUDE.md went to a disabled rule, so Claude Code
    lost it. It now stays in that file, as a rule for that agent.
  rulesync:
    - file .aligntrue/rules/claude.md is new
    - file .aligntrue/rules/recovered-from-rulesync.md is gone
    - file CLAUDE.md is new
    - json .changes[.aligntrue/rules/claude.md create] is new
    - json .changes[.aligntrue/rules/recovered-from-rulesync.md create] is gone
    - json .changes[CLAUDE.md delete] is gone
    - json .changes[CLAUDE.md update] is new
    - json .diagnostics[recovered-text] is gone
    - json .items.rule is 3
    - json .migrated[claude] is new
    - json .migrated[recovered-from-rulesync] is gone

- reason: >-
    Ruler's AGENTS.md enabled the agents exporter beside the tool's own targets. With --no-sync, its
    block in .gitignore is now left for the user.
  ruler:
    - file .aligntrue/config.yaml has change 3c6402
    - file .gitignore has change bcda6d
    - json .agents[agents] is gone
    - json .exporters[agents] is gone

- reason: >-
    A checksum covered layout, so a formatted output needed git's history or --force. A new text
    that is not in regular layout gets other first digits. One that was stored stays.
  solo:
    - file .claude/CLAUDE.md has change 0b54bd
    - file .claude/CLAUDE.md has change 68b792
  team:
    - file .claude/rules/plan.md has change 11e825
    - file AGENTS.md has change 27ba8f
    - file CLAUDE.md has change 27ba8f
    - file GEMINI.md has change 27ba8f
    - lockfile .items.rule:plan has other outputs
    - lockfile .items.rule:security has other outputs
  every-agent:
    - file .claude/CLAUDE.md has change 68b792
    - lockfile .items.rule:plan has other outputs

- reason: Personal files were not hidden from git on a branch without .aligntrue/.gitignore.
  solo:
    - file .git/info/exclude has change c142c2

- reason: rulesync's name for plain skills is an alias too.
  every-agent:
    - json .agents[agents].aliases[agentsskills] is new
