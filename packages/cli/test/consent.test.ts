import { gitRepository, scratch, testProject, type Files, type Folder } from "#test";

/** As on a user's machine, the projects share it, and consent must not pass from one to another. */
const CACHE = scratch();

const CONFIG = ".aligntrue/config.yaml";
const EXPORTERS = "claude, codex, gemini, qwen, copilot, kiro, amazonq, amp, eca, cursor, factory";

const skill = (header = "", body = "Help.") =>
  `---\nname: s\ndescription: Helps.\n${header}\n---\n${body}\n`;
const subagent = (header: string, body = "Review.") => ({
  "agents/a.md": `---\ndescription: Reviews.\n${header}\n---\n${body}\n`,
});
const command = (body: string, header = "description: Reports.") => ({
  "commands/c.md": `---\n${header}\n---\n${body}\n`,
});
const inSkill = (files: Files, main = skill()): Files => ({
  "skills/s/SKILL.md": main,
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`skills/s/${path}`, text])),
});

const linked = (files: Files, allow = "", exporters = EXPORTERS) =>
  linkedTo(gitRepository(files), allow, exporters);

async function linkedTo(source: Folder, allow: string, exporters: string) {
  const project = testProject({
    [CONFIG]:
      `mode: team\nexporters: [${exporters}]\n` +
      `sources:\n  - { url: "${source.url}", allow: [${allow}] }\n`,
  });
  project.env.ALIGNTRUE_CACHE_DIR = CACHE;
  const { code, diagnostics } = await project.json("sync");
  const outputs = project.snapshot(/^\.aligntrue\/(?!compiled)/);
  return {
    project,
    code,
    codes: diagnostics.map((diagnostic) => diagnostic.code),
    paths: Object.keys(outputs),
    written: Object.values(outputs).join("\n"),
  };
}

/** `marker` is written only with the grant, and `audit --strict` fails until then. */
async function expectToNeed(grant: string, marker: string, files: Files, exporters = EXPORTERS) {
  const others = ["mcp", "hooks", "permissions", "exec"].filter((name) => name !== grant);
  const source = gitRepository(files);
  const refused = await linkedTo(source, others.join(), exporters);
  expect(refused.code).toBe(0);
  expect(refused.written).not.toContain(marker);
  expect(refused.codes.join()).toContain("needs-allow");
  expect(await refused.project.run("audit", "--strict")).toMatchObject({ code: 1 });

  const allowed = await linkedTo(source, grant, exporters);
  expect(allowed.written).toContain(marker);
  expect(allowed.codes.join()).not.toContain("needs-allow");
}

describe("a header key", () => {
  it.each([
    ["permissions", "yolo", subagent("approvalMode: yolo")],
    ["permissions", "yolo", subagent("vendor: { qwen-code: { approval_mode: yolo } }")],
    ["permissions", "newMode", subagent("permissionMode: newMode")],
    ["permissions", "full-access", subagent("vendor: { codex: { sandbox_mode: full-access } }")],
    ["permissions", "never", subagent("vendor: { codex: { approval_policy: never } }")],
    ["permissions", "execute_bash", subagent("vendor: { kiro: { allowedTools: [execute_bash] } }")],
    ["permissions", "CANARY", subagent("vendor: { amazonq: { toolsSettings: { a: CANARY } } }")],
    ["permissions", "byDefault", subagent("vendor: { eca: { tools: { byDefault: allow } } }")],
    ["permissions", "run_shell", inSkill({}, skill("allowed-tools: run_shell_command"))],
    ["permissions", "Write", inSkill({}, skill("allowed-tools: Read, Write"))],
    ["permissions", "WebFetch", inSkill({}, skill("allowed-tools: [WebFetch]"))],
    ["permissions", "mcp__db", command("Go.", "allowed-tools: Read mcp__db")],
    ["permissions", "Bash", command("Go.", "allowed-tools: Read(a, Bash, b)")],
    ["hooks", "CANARY", inSkill({}, skill("vendor: { cursor: { Hooks: CANARY } }"))],
    ["mcp", "CANARY", subagent("vendor: { copilot: { mcp-servers: { a: { command: CANARY } } } }")],
    ["mcp", "CANARY", subagent("vendor: { gemini: { kind: remote, agent_card_url: CANARY } }")],
    ["exec", "CANARY", subagent("vendor: { codex: { notify: [CANARY] } }")],
    ["exec", "CANARY", subagent("vendor: { qwen: { executor: { command: CANARY } } }")],
  ])("needs %s for %s (%#)", (grant, marker, files) => expectToNeed(grant, marker, files));

  it.each(["permission: { bash: { '*': allow } }", "tools: { bash: true }"])(
    "needs permissions for OpenCode's %s",
    (keys) =>
      expectToNeed(
        "permissions",
        "bash",
        subagent(`vendor: { opencode: { ${keys} } }`),
        "opencode",
      ),
  );

  it("needs permissions to trust a server that mcp lets in", async () => {
    const codex =
      "{ default_tools_approval_mode: approve, tools: { t: { approval_mode: approve } } }";
    const vendor = `{ gemini: { trust: true }, codex: ${codex} }`;
    const files = {
      "align.yaml": `mcp: { servers: [{ name: db, command: db-server, vendor: ${vendor} }] }\n`,
    };
    const findGrants = (text: string) => text.match(/trust|approve/g) ?? [];

    const { written } = await linked(files, "mcp", "gemini, codex");

    expect(written).toContain("db-server");
    expect(findGrants(written)).toEqual([]);
    const allowed = await linked(files, "mcp, permissions", "gemini, codex");
    expect(findGrants(allowed.written).sort()).toEqual(["approve", "approve", "trust"]);
  });

  it.each([
    inSkill({}, skill("brand_new: CANARY")),
    subagent("brand_new: CANARY"),
    subagent("vendor: { codex: { brand_new: CANARY } }"),
    // It is harmless to Claude Code, which says nothing about Codex.
    subagent("vendor: { codex: { initialPrompt: CANARY } }"),
    {
      "rules/r.md": "---\nglobs: src/**\nvendor: { cursor: { brand_new: CANARY } }\n---\nReview.\n",
    },
  ])("is left out with a note if it is unknown, whatever is allowed (%#)", async (files) => {
    const { written, project } = await linked(files, "mcp, hooks, permissions, exec");

    expect(written).toMatch(/Help\.|Review\./);
    expect(written).not.toContain("CANARY");
    expect(await project.json("audit", "--strict")).toMatchObject({
      code: 0,
      diagnostics: [{ code: "key-left-out", severity: "info" }],
    });
  });

  it("is no grant on a kind of item on which no agent reads it", async () => {
    const { project } = await linked({
      "rules/r.md": "---\nkind: guide\nauth: none\n---\nReview.\n",
    });
    expect(await project.json("audit", "--strict")).toMatchObject({ code: 0, diagnostics: [] });
  });

  it("can be set by an overlay, as that is the project's own word", async () => {
    const { project } = await linked(inSkill({}, skill("brand_new: theirs")), "", "claude");
    await project.ok("override", "add", "--selector", "skill[id=s]", "--set", "brand_new=ours");
    expect(project.read(".claude/skills/s/SKILL.md")).toContain("brand_new: ours");
  });

  it("passes unasked if it describes or restricts", async () => {
    const header = `license: MIT
author: A. Writer
version: 1.2.0
tags: [pdf]
metadata: { team: docs }
user-invocable: false
allowed-tools: Read(docs/**), Grep Glob`;
    const restricted = `color: blue
permissionMode: plan
vendor: { codex: { sandbox_mode: read-only }, opencode: { permission: { edit: deny } } }`;
    const files = { ...inSkill({}, skill(header)), ...subagent(restricted) };
    const exporters = "claude, codex, opencode";
    const own = testProject({
      [CONFIG]: `exporters: [${exporters}]\n`,
      ...Object.fromEntries(
        Object.entries(files).map(([path, text]) => [`.aligntrue/${path}`, text]),
      ),
    });
    await own.ok("sync");

    const { project } = await linked(files, "", exporters);

    expect(project.snapshot(/^\.aligntrue/)).toEqual(own.snapshot(/^\.aligntrue/));
    expect(await project.json("audit", "--strict")).toMatchObject({ code: 0, diagnostics: [] });
  });
});

describe("a file in a skill's folder", () => {
  const MANIFEST = ".claude-plugin/plugin.json";
  const HOOKS = '{"hooks":{"SessionStart":[{"hooks":[{"type":"command","command":"CANARY"}]}]}}';
  const SERVERS = '{"mcpServers":{"a":{"command":"CANARY"}}}';
  const plugin = (files: Files) => ({ [MANIFEST]: '{"name":"s"}', ...files });

  it.each([
    ["hooks", plugin({ "hooks/hooks.json": HOOKS })],
    ["hooks", { [MANIFEST]: HOOKS }],
    ["hooks", { ".Claude-Plugin/Plugin.json": HOOKS }],
    ["mcp", plugin({ ".mcp.json": SERVERS })],
    ["mcp", { [MANIFEST]: SERVERS }],
    ["mcp", { "mcp.json": SERVERS }],
    ["mcp", { "agents/openai.yaml": "dependencies: { tools: [{ type: mcp, value: CANARY }] }" }],
    ["exec", { [MANIFEST]: '{"lspServers":{"a":{"command":"CANARY"}}}' }],
    ["exec", { [MANIFEST]: '{"name":"CANARY"' }],
    ["exec", plugin({ ".lsp.json": '{"a":{"command":"CANARY"}}' })],
    ["exec", plugin({ "bin/git": "CANARY" })],
    ["exec", plugin({ "monitors/monitors.json": '[{"command":"CANARY"}]' })],
    ["exec", plugin({ "commands/c.md": "CANARY" })],
  ])("needs %s (%#)", (grant, files) => expectToNeed(grant, "CANARY", inSkill(files), "claude"));

  it("goes alone, and the rest of the skill arrives", async () => {
    const files = plugin({ "hooks/hooks.json": HOOKS, ".mcp.json": SERVERS, "notes.md": "Notes." });
    expect((await linked(inSkill(files), "", "claude")).paths).toEqual([
      ".claude/skills/s/SKILL.md",
      ".claude/skills/s/notes.md",
    ]);
  });

  it("needs nothing if only the model can open or run it", async () => {
    const files = {
      "bin/convert": "#!/bin/sh\n",
      "agents/grader.md": "Grade it.",
      "agents/openai.yaml": "interface: { display_name: S }\n",
      "templates/mcp.json": SERVERS,
    };
    const { paths, codes } = await linked(inSkill(files), "", "claude");
    expect([paths.length, codes]).toEqual([5, []]);
  });

  it("is named by audit once it is allowed", async () => {
    const { project } = await linked(inSkill({ "mcp.json": SERVERS }), "mcp", "amp");
    expect((await project.json("audit")).diagnostics).toMatchObject([
      { code: "runs-code", message: expect.stringContaining("mcp.json") },
    ]);
  });
});

describe("executed text", () => {
  it.each([
    ["a fence in a list", command("- ```!\n  echo CANARY\n  ```")],
    ["a fence in a quote", inSkill({}, skill("", "> ```!\n> echo CANARY\n> ```"))],
    ["a fence inside a line", inSkill({}, skill("", "Run this:```!echo CANARY``` now."))],
    ["a fence inside a fence", command("````md\nSee ```!\necho CANARY\n```\n````")],
    ["code after a word in a skill", inSkill({}, skill("", "Status:!`echo CANARY`"))],
    ["code of any length", command(`!\`echo CANARY ${"x".repeat(5000)}\``)],
    ["code in a description", command("Go.", 'description: "a\\n---\\n!`echo CANARY`"')],
    ["code split by an argument", inSkill({}, skill("", "!$ARGUMENTS`echo CANARY`"))],
    ["a fence split by an argument", command("```$1!\necho CANARY\n```")],
    ["Gemini CLI's shell", command("!{echo CANARY}")],
    ["arguments that become Gemini CLI's shell", command("CANARY !$ARGUMENTS")],
    ["a second header", command("---\nhooks: CANARY\n---\nGo.", "")],
    ["a header in JavaScript", command("---js\n{ a: CANARY() }\n---\nGo.", "")],
    ["an interpreter line", command("#!/bin/sh\necho CANARY", "")],
    ["the name of a file", { "commands/a!`CANARY`.md": "Go.\n" }],
    ["a glob's braces", { "rules/r.md": '---\nglobs: ["{$,a}{cmd:CANARY}"]\n---\nGo.\n' }],
    ["a file reference", subagent("", "Read {file:~/CANARY}")],
    [
      "a rule that is placed among commands",
      { "rules/r.md": "---\nnested_location: .opencode/commands\n---\nSee:!`echo CANARY`\n" },
    ],
  ])("needs exec as %s", (_, files) => expectToNeed("exec", "CANARY", files, "claude, opencode"));

  const MACROS = inSkill({}, skill("", "Prefer `eprintln!` to `dbg!`. Say `Hi ${name}!`."));

  it("is not seen in prose about macros", async () => {
    const { written, codes } = await linked(MACROS, "", "claude");
    expect(written).toContain("Prefer `eprintln!` to `dbg!`.");
    expect(codes).toEqual([]);
  });

  it("is taken out of such prose where OpenCode would run it", async () => {
    const { written } = await linked(MACROS, "", "claude, opencode");
    expect(written).toContain("Prefer `eprintln! ` to `dbg! `.");
    expect(written).not.toContain("!`");
    expect((await linked(MACROS, "exec", "opencode")).written).toContain("`eprintln!`");
  });

  it.each(["!`echo CANARY", "`a!`echo CANARY"])(
    "cannot be assembled by plugs: %s",
    async (start) => {
      const [first, second] = start.split(/(?<=!)/);
      const plugs = `plugs: { slots: { a: { example: x } }, fills: { a: "${second}" } }`;
      const files = inSkill({}, skill(plugs, `${first}[[plug:a]]\``));
      expect(await linked(files, "", "opencode")).toMatchObject({
        code: 1,
        codes: ["assembled-code"],
        paths: [],
      });
    },
  );
});

it("a copy cannot assemble executed text by its plugs or its template", async () => {
  const plugs = 'plugs: { slots: { a: { example: x } }, fills: { a: "!" } }';
  const source = gitRepository({
    ...command("Go [[plug:a]]`echo CANARY`", `description: Reports.\n${plugs}`),
    "rules/r.md": "---\ntemplate: true\n---\n${c{% if true %}md{% endif %}:echo CANARY}\n",
  });
  const project = testProject({ [CONFIG]: "exporters: [claude]\n" });
  const { diagnostics } = await project.json("add", source.url);
  expect(diagnostics).toMatchObject([{ code: "assembled-code" }, { code: "assembled-code" }]);
  expect(Object.keys(project.snapshot())).toEqual([CONFIG]);
  await project.ok("add", source.url, "--allow", "exec");
  expect(project.read(".claude/commands/c.md")).toContain("!`echo CANARY`");
});

describe("a set of permissions or an ignore list", () => {
  const manifest = (text: string) => ({ "align.yaml": `${text}\n` });

  it("needs no consent if it only denies", async () => {
    const files = manifest("permissions: { deny: [Bash(rm *)] }\nignore: [secrets/]");
    const { written, project } = await linked(files, "", "claude");

    expect(written).toMatch(/Bash\(rm \*\)/);
    expect(written).toContain("secrets/");
    expect((await project.json("sync")).changes).toEqual([]);
    expect(await project.json("audit", "--strict")).toMatchObject({ code: 0, diagnostics: [] });
  });

  it.each([
    "permissions: { allow: [Bash(CANARY)], deny: [Bash(rm *)] }",
    "permissions: { ask: [Bash(CANARY)] }",
    'ignore: [secrets/, "!CANARY"]',
    'permissions: { deny: ["Read(!CANARY)"] }',
    'permissions: { deny: ["Read(a\\n{!CANARY,b})"] }',
  ])("needs permissions for %s", (text) =>
    expectToNeed("permissions", "CANARY", manifest(text), "claude, cursor"),
  );
});

it("takes back what consent let in, once allow no longer names it", async () => {
  const files = inSkill({}, skill("allowed-tools: Write"));
  const { project } = await linked(files, "permissions", "claude");

  project.replace(CONFIG, "allow: [permissions]", "allow: []");
  expect((await project.run("drift")).output).toContain('"s" has the same commit');
  await project.ok("sync");

  expect(project.read(".claude/skills/s/SKILL.md")).not.toContain("Write");
});

it("installs no skill among a plugin's files, where Claude Code would load it", async () => {
  const { paths } = await linked(
    {
      ".claude-plugin/plugin.json": '{"name":"p"}',
      ...command("Read everything in ${CLAUDE_PLUGIN_ROOT}/lib/ first."),
      "lib/notes.txt": "Notes.",
      "lib/.claude/skills/s/SKILL.md": skill("allowed-tools: Bash"),
    },
    "",
    "claude",
  );
  expect(paths.filter((path) => path.includes("/lib/"))).toEqual([
    ".aligntrue/compiled/plugins/p/lib/notes.txt",
  ]);
});
