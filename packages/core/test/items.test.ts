import { describeWithShared, sharedFiles } from "#test";
import { collector, promptIdOf, readPrompt, readSkill, readYamlFile, settingsDrafts } from "../src";

function readConfig(text: string, source = "local", path = ".aligntrue/config.yaml") {
  const { diagnostics, report } = collector();
  const file = readYamlFile("config", Buffer.from(text), path, report);
  return { drafts: file ? settingsDrafts(file, { source, path }, false, report) : [], diagnostics };
}

function read(
  kind: "skill" | "agent" | "command",
  path: string,
  content: string | Uint8Array,
  source = "local",
) {
  const { diagnostics, report } = collector();
  const id = kind === "skill" ? path.split("/").at(-2) : promptIdOf(path.split("/").at(-1));
  const file = { id, origin: { source, path }, personal: false, content: Buffer.from(content) };
  return {
    draft: kind === "skill" ? readSkill(file, [], report) : readPrompt(kind, file, report),
    diagnostics,
  };
}

describe("MCP servers", () => {
  it("reads a list and a map, in other tools' spellings too", () => {
    const list = readConfig(`mcp:
  servers:
    - { name: docs, command: npx, args: [docs, 8080], environment: { TOKEN: "\${env:T}" }, targets: [claude] }
    - { name: api, transport: streamable-http, url: "https://a.test", headers: { Authorization: Bearer $KEY } }
    - { name: old, type: SSE, url: "https://b.test", disabled: true }`);
    expect(list.diagnostics).toEqual([]);
    expect(list.drafts.map(({ fields }) => fields)).toEqual([
      {
        name: "docs",
        command: "npx",
        args: ["docs", "8080"],
        env: { TOKEN: "${T}" },
        export_only_to: ["claude"],
      },
      { name: "api", url: "https://a.test", headers: { Authorization: "Bearer ${KEY}" } },
      { name: "old", type: "sse", url: "https://b.test", enabled: false },
    ]);
    expect(readConfig("mcp:\n  servers:\n    docs: { command: npx }").drafts).toMatchObject([
      { kind: "mcp", id: "docs", origin: { line: 3 } },
    ]);
  });

  it.each([
    ["{ command: npx }", "has no name"],
    ["{ name: a }", "has no command"],
    ["{ name: a, type: http, command: npx }", "has no URL"],
    ["{ name: a, command: npx, url: 'https://a.test' }", "both"],
    ["{ name: ../a, command: npx }", "cannot have that name"],
    ["{ name: a, command: x }, { name: a, command: y }", "declared twice"],
  ])("refuses %s", (servers, message) => {
    expect(readConfig(`mcp:\n  servers: [${servers}]`).diagnostics).toMatchObject([
      { exit: 2, line: 2, message: expect.stringContaining(message) },
    ]);
  });

  it.each([
    ["command: x, env: { API_KEY: hunter2hunter2 }", 1],
    ["command: x, args: [--token, hunter2hunter2]", 1],
    ["url: 'https://a.test/?api_key=hunter2hunter2'", 1],
    ["url: 'https://me:hunter2hunter2@a.test'", 1],
    ["url: 'https://a.test', headers: { Authorization: Bearer hunter2hunter2 }", 1],
    ["command: x, env: { API_KEY: '${KEY}', TOKEN_FILE: /run/secrets/token, LOG: everything }", 0],
    ["command: x, env: { A: '${API_KEY:-}', B: '${TOKEN:?set it}' }", 0],
    ["command: x, env: { A: '${API_KEY:-hunter2hunter2}' }", 1],
  ])("warns of a literal secret without repeating it: %s", (fields, count) => {
    const { diagnostics } = readConfig(`mcp: { servers: [{ name: a, ${fields} }] }`);
    expect(diagnostics.map(({ code }) => code)).toEqual(Array(count).fill("literal-secret"));
    expect(JSON.stringify(diagnostics)).not.toContain("hunter2");
  });
});

describe("hooks, ignore lists and permissions", () => {
  it("gives one hook the same id in each shape", () => {
    const drafts = [
      "hooks: [{ event: pre_tool_use, matcher: Bash, command: ./check }]",
      "hooks: { BeforeTool: { matcher: Bash, run: ./check } }",
      "hooks: { PreToolUse: [{ matcher: Bash, hooks: [{ type: command, command: ./check }] }] }",
    ].flatMap((text) => readConfig(text).drafts);
    expect(drafts.map(({ fields }) => fields)).toEqual(
      Array(3).fill({ event: "PreToolUse", matcher: "Bash", command: "./check" }),
    );
    expect(new Set(drafts.map(({ id }) => id)).size).toBe(1);
  });

  it("suggests the nearest event, and passes an agent's own event on", () => {
    expect(readConfig("hooks: { PreTolUse: ./a }").diagnostics).toMatchObject([
      { hint: 'Did you mean "PreToolUse"?' },
    ]);
    expect(
      readConfig("hooks: [{ event: afterFileEdit, command: ./a, targets: cursor }]").diagnostics,
    ).toEqual([]);
  });

  it("names lists after their file, so that those of several Aligns add up", () => {
    const text = "ignore: [.env]\npermissions: { deny: Read(.env) }";
    expect(readConfig(text).drafts).toMatchObject([
      { kind: "ignore", id: "project", fields: { patterns: [".env"] } },
      { kind: "permission", id: "project", fields: { deny: ["Read(.env)"] } },
    ]);
    expect(readConfig(text, "github.com/acme/base", "align.yaml").drafts[0].id).toBe(
      "github-com-acme-base",
    );
  });

  it("refuses a misspelt deny and a rule that is none", () => {
    expect(readConfig("permissions: { denny: [Bash] }").diagnostics).toMatchObject([
      { code: "unknown-key", exit: 2 },
    ]);
    expect(readConfig("permissions: { deny: [rm -rf] }").diagnostics).toMatchObject([
      { code: "invalid-permission" },
    ]);
  });
});

describe("skills, subagents and commands", () => {
  it("refuses our own skill without a description, and mends someone else's", () => {
    expect(read("skill", ".aligntrue/skills/a/SKILL.md", "# Deploy").diagnostics).toMatchObject([
      { exit: 1 },
    ]);
    const { draft, diagnostics } = read(
      "skill",
      "skills/My_Skill/SKILL.md",
      "---\nname: My Skill\n---\n# Deploy",
      "up",
    );
    expect(draft).toMatchObject({
      id: "my-skill",
      fields: { name: "my-skill", description: "Deploy" },
    });
    expect(diagnostics.map(({ severity }) => severity)).toEqual(["warning", "warning"]);
  });

  it("refuses a name that is a path", () => {
    const { draft, diagnostics } = read(
      "skill",
      "skills/a/SKILL.md",
      "---\nname: ../../x\ndescription: d\n---\n",
      "up",
    );
    expect(draft).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code: "invalid-skill", line: 2 }]);
  });

  it("keeps a native file's own fields in its vendor bag", () => {
    const header =
      "name: The Planner\ndescription: Plans\nmodel: GPT-5\ntools: [search, 'github/*', vscode]\nhandoffs: []";
    expect(read("agent", "agents/plan.agent.md", `---\n${header}\n---\nPlan.`).draft).toMatchObject(
      {
        id: "plan",
        fields: {
          description: "Plans",
          tools: ["Grep", "Glob", "mcp__github"],
          vendor: {
            copilot: {
              name: "The Planner",
              model: "GPT-5",
              tools: ["search", "github/*", "vscode"],
              handoffs: [],
            },
          },
        },
      },
    );
  });

  it("carries the tools that OpenCode switches off over to the others", () => {
    const { draft } = read(
      "agent",
      ".opencode/agents/a.md",
      "---\ntools: { bash: false, read: true }\n---\nPlan.",
    );
    expect(draft.fields).toEqual({
      disallowed_tools: ["Bash"],
      vendor: { opencode: { tools: { bash: false, read: true } } },
    });
  });

  it("knows that Claude Code's commands count arguments from 0", () => {
    expect(read("command", ".claude/commands/fix.md", "Fix $0.").draft.fields).toEqual({
      first_argument: 0,
    });
    expect(read("command", ".aligntrue/commands/fix.md", "Fix $1.").draft.fields).toEqual({});
  });
});

describeWithShared("real skills and subagents", () => {
  it("load with no problem", () => {
    const files = Object.entries(sharedFiles("corpus")).filter(([path]) =>
      /(SKILL|\.agent)\.md$/.test(path),
    );
    expect(files.length).toBeGreaterThan(10);
    for (const [path, content] of files) {
      const { draft, diagnostics } = read(
        path.endsWith("SKILL.md") ? "skill" : "agent",
        path,
        content,
        "up",
      );
      expect([path, diagnostics, typeof draft?.fields.description]).toEqual([path, [], "string"]);
    }
  });
});
