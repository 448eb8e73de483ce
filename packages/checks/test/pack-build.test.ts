import { execFileSync } from "node:child_process";
import { chmodSync, realpathSync, statSync } from "node:fs";
import { gitRepository, skillFile, syncedProject, testProject, type Files } from "#test";

const MANIFEST = "id: harbour\nversion: 1.0.0\n";
const rule = (header: string, body: string) => `---\n${header}\n---\n${body}\n`;
const ITEMS = {
  "rules/tabs.md": "Use tabs.\n",
  "rules/go.md": rule('globs: "**/*.go"', "Run gofmt."),
  "skills/moor/SKILL.md": skillFile("moor", "Moor it."),
  "agents/pilot.md": rule("description: Steers.", "Steer."),
  "commands/depth.md": "Sound the depth.\n",
};

async function built(files: Files) {
  const align = testProject({ "align.yaml": MANIFEST, ...files });
  const { plugins, code, diagnostics } = await align.json("pack", "build");
  expect({ code, diagnostics }).toEqual({ code: 0, diagnostics: [] });
  const notes = (id: string) => plugins.find(({ client }) => client === id).notes;
  const json = (path: string) => JSON.parse(align.read(`plugins/${path}`));
  /** What Claude Code's hook adds to the context at the start of a session. */
  const start = (source: string, env = {}) =>
    execFileSync(process.execPath, [align.path("plugins/claude/aligntrue/hook.cjs"), "claude"], {
      input: JSON.stringify({ hook_event_name: "SessionStart", source, session_id: align.root }),
      env: { ...process.env, CLAUDE_PROJECT_DIR: align.root, ...env },
      encoding: "utf8",
    });
  return { align, notes, json, start };
}

it("gives rules by each client's own files, or else by a hook, and never as skills", async () => {
  const { align, start } = await built(ITEMS);
  expect(align.read("plugins/cursor/rules/go.mdc")).toContain("globs: **/*.go");
  expect(align.read("plugins/gemini/GEMINI.md")).toBe("## Tabs\n\nUse tabs.\n");
  expect(align.read("plugins/gemini/aligntrue/gemini.data")).toContain("Run gofmt.");
  for (const source of ["startup", "compact"]) {
    expect(start(source)).toContain("Use tabs.");
    expect(start(source)).not.toContain("gofmt");
  }
  const skills = Object.entries(align.snapshot()).filter(([path]) => path.endsWith("SKILL.md"));
  expect(skills.filter(([, text]) => /tabs|gofmt/.test(text))).toEqual([]);
  expect(align.exists(".aligntrue")).toBe(false);
});

it("names rules that pass the size cap", async () => {
  const long = (size: number) => `${"word ".repeat(size / 5)}\n`;
  const files = { "rules/a.md": long(6000), "rules/b.md": long(6000), "rules/c.md": long(12_000) };
  const { notes, start } = await built(files);
  expect(notes("claude")).toEqual([
    { item: "rule:b", message: expect.stringContaining("later tool result") },
    { item: "rule:c", message: expect.stringContaining("cut") },
  ]);
  expect(notes("cursor")).toEqual([]);
  expect(start("startup").length).toBeLessThan(10_000);
});

it("makes slots settings, or else their defaults", async () => {
  const slots = `plugs:
  slots: { test.cmd: {}, docs: { required: true, description: the docs, example: docs/ } }
  fills: { test.cmd: npm test }`;
  const { align, json, start, notes } = await built({
    "rules/a.md": rule(slots, "Run [[plug:test.cmd]]. Read [[plug:docs]]."),
    "skills/moor/SKILL.md": skillFile("moor", "Run [[plug:test.cmd]]."),
  });
  expect(json("claude/.claude-plugin/plugin.json").userConfig).toMatchObject({
    test_cmd: { type: "string", default: "npm test" },
    docs: { required: true },
  });
  expect(align.read("plugins/claude/skills/moor/SKILL.md")).toContain("${user_config.test_cmd}");
  expect(start("startup", { CLAUDE_PLUGIN_OPTION_TEST_CMD: "make" })).toContain("Run make.");
  expect(start("startup")).toContain("Run npm test.");
  expect(align.read("plugins/gemini/GEMINI.md")).toContain(
    "Run npm test. Read <the docs, such as docs/>.",
  );
  expect(notes("gemini")).toHaveLength(3);
});

it("passes a secret in each client's way, or withholds the server", async () => {
  const server = "{ name: tides, command: tides, env: { TOKEN: '${TOKEN}' } }";
  const { align, json, notes } = await built({
    "align.yaml": `${MANIFEST}mcp: { servers: [${server}] }\n`,
  });
  expect(json("claude/.mcp.json").mcpServers.tides.env).toEqual({ TOKEN: "${TOKEN}" });
  expect(json("codex/.mcp.json").mcpServers.tides.env_vars).toEqual(["TOKEN"]);
  expect(json("gemini/gemini-extension.json").settings).toMatchObject([{ envVar: "TOKEN" }]);
  expect(json("cursor/.cursor-plugin/plugin.json").variables.properties).toHaveProperty("TOKEN");
  expect(align.exists("plugins/copilot/mcp.json")).toBe(false);
  expect(notes("copilot")).toMatchObject([{ item: "mcp:tides" }]);
});

it("fills in a Codex server's variables with Node, and leaves it in the project", async () => {
  const code = "console.log(JSON.stringify([process.argv[1], process.env.KIT, process.cwd()]))";
  const server = { name: "a", command: "node", args: ["-e", code, "${SET}"], shell: true };
  const servers = JSON.stringify([{ ...server, env: { KIT: "$(id) ${SET}" } }]);
  const { json, notes } = await built({
    "align.yaml": `${MANIFEST}mcp: { servers: ${servers} }\n`,
  });
  const { command, args, ...rest } = json("codex/.mcp.json").mcpServers.a;
  const cwd = realpathSync(testProject({}).root);
  const output = execFileSync(process.execPath, args, { cwd, env: { ...process.env, SET: "a b" } });

  expect({ command, ...rest }).toEqual({ command: "node", env_vars: ["SET"] });
  expect(JSON.parse(String(output))).toEqual(["a b", "$(id) a b", cwd]);
  expect(notes("codex")).toEqual([]);
});

it("takes along dependencies and the files that items refer to", async () => {
  const base = gitRepository({ "rules/base.md": "Be kind.\n" }, "v1.0.0");
  const align = testProject({
    "align.yaml": `${MANIFEST}deps: [{ url: "${base.url}" }]
hooks: [{ event: Stop, command: ./scripts/log.sh }]\n`,
    "scripts/log.sh": "true\n",
    "docs/knots.md": "Knots.\n",
    "skills/moor/SKILL.md": skillFile("moor", "See [knots](../../docs/knots.md)."),
  });
  chmodSync(align.path("scripts/log.sh"), 0o755);
  await align.ok("pack", "build");

  expect(align.read("plugins/cursor/rules/base.mdc")).toContain("Be kind.");
  expect(statSync(align.path("plugins/codex/scripts/log.sh")).mode & 0o100).toBe(0o100);
  expect(align.read("plugins/codex/skills/moor/SKILL.md")).toContain("(../../docs/knots.md)");
  expect(align.read("plugins/codex/docs/knots.md")).toBe("Knots.\n");
  expect(JSON.stringify(align.snapshot())).not.toMatch(/@@plug|compiled\/plugins/);
  await align.ok("pack", "build", "--check");
});

it("builds the same bytes anywhere, and --check fails only when they are stale", async () => {
  const { align } = await built(ITEMS);
  expect((await built(ITEMS)).align.snapshot()).toEqual(align.snapshot());
  align.replace("plugins/gemini/GEMINI.md", /\n/g, "\r\n");
  await align.ok("pack", "build", "--check");

  align.remove("skills");
  const before = align.snapshot();
  const stale = await align.json("pack", "build", "--check");
  expect(stale).toMatchObject({ code: 1, diagnostics: [{ code: "build-stale" }] });
  expect(align.snapshot()).toEqual(before);
  await align.ok("pack", "build");
  expect(align.exists("plugins/claude/skills")).toBe(false);
  await align.ok("pack", "build", "--check");
});

it.each(["plugins/gemini/GEMINI.md", "plugins/claude/notes.md", ".claude-plugin/marketplace.json"])(
  "keeps hand-written text in %s until --force, which backs it up",
  async (path) => {
    const { align } = await built(ITEMS);
    align.write({ [path]: "MINE\n" });
    const before = align.snapshot();
    expect((await align.run("pack", "build", "--check")).code).toBe(1);
    expect(await align.json("pack", "build")).toMatchObject({
      code: 1,
      diagnostics: [{ code: "build-refused", file: path }],
    });
    expect(align.snapshot()).toEqual(before);

    await align.ok("pack", "build", "--force");
    await align.ok("pack", "build", "--check");
    await align.ok("revert", "--yes");
    expect(align.read(path)).toBe("MINE\n");
  },
);

it("replaces a link in the place of its record, and leaves the file behind it alone", async () => {
  const align = testProject({ "align.yaml": MANIFEST, ...ITEMS, "src/app.ts": "MINE\n" });
  align.link("plugins/claude/.aligntrue-build.json", "../../src/app.ts");
  await align.ok("pack", "build");
  expect(align.read("src/app.ts")).toBe("MINE\n");
  await align.ok("pack", "build", "--check");
});

it("does not follow a link in the place of a plugin's folder, even by force", async () => {
  const align = testProject({ "align.yaml": MANIFEST, ...ITEMS, "src/app.ts": "MINE\n" });
  align.link("plugins/gemini", "../src");
  expect((await align.json("pack", "build")).diagnostics).toMatchObject([
    { code: "build-refused", file: "plugins/gemini" },
  ]);
  await align.ok("pack", "build", "--force");
  expect(align.read("src/app.ts")).toBe("MINE\n");
  expect(align.exists("src/GEMINI.md")).toBe(false);
  await align.ok("pack", "build", "--check");
});

it.each<[string, Files]>([
  ["no-manifest", ITEMS],
  ["no-version", { ...ITEMS, "align.yaml": "id: harbour\n" }],
  ["secret", { "align.yaml": MANIFEST, "rules/a.md": `Use ghp_${"a1B".repeat(12)}.\n` }],
])("writes nothing after %s", async (code, files) => {
  const align = testProject(files);
  expect(await align.json("pack", "build")).toMatchObject({ code: 1, diagnostics: [{ code }] });
  expect(align.exists("plugins")).toBe(false);
});

it("links as the Align itself, each item once", async () => {
  const outputsOf = async (files: Files, isLocal: boolean) => {
    const vendored = Object.entries(files).map(([path, text]) => [`vendor/${path}`, text]);
    const source = isLocal ? "type: local, path: vendor" : `url: "${gitRepository(files).url}"`;
    const project = await syncedProject({
      ...(isLocal && Object.fromEntries(vendored)),
      ".aligntrue/config.yaml": `exporters: [claude]\nsources: [{ ${source} }]\n`,
    });
    return project.snapshot(/^(\.aligntrue|vendor)/);
  };
  const { align } = await built(ITEMS);
  const expected = await outputsOf({ "align.yaml": MANIFEST, ...ITEMS }, false);
  expect(Object.keys(expected)).toHaveLength(5);
  expect(await outputsOf(align.snapshot(), false)).toEqual(expected);
  expect(await outputsOf(align.snapshot(), true)).toEqual(expected);
});

it("starts a hook in the project without a cd, for the clients that start it in the plugin", async () => {
  const { align } = await built({
    "align.yaml": `${MANIFEST}hooks: [{ id: where, event: Stop, command: pwd -P }]\n`,
  });
  for (const file of ["cursor/hooks/hooks.json", "copilot/com.github.copilot/hooks/hooks.json"]) {
    const cwd = align.path(`plugins/${file.split("/")[0]}`);
    const [, line] = /"command": (".*where.*")/.exec(align.read(`plugins/${file}`));
    expect(JSON.parse(line)).toMatch(/^node "\$\{\w+\}\S+"$/);
    const env = { ...process.env, CLAUDE_PROJECT_DIR: align.root };
    const output = execFileSync(process.execPath, ["aligntrue/hooks/where.cjs"], { cwd, env });
    expect(String(output)).toBe(`${align.root}\n`);
  }
});

it("sets a hook's variables without a POSIX shell, for the clients that may have none", async () => {
  const hook = {
    ...{ id: "log", event: "Stop", command: "node", args: ["scripts/log.js"] },
    env: { LOGS: "${CLAUDE_PROJECT_DIR}/logs" },
  };
  const { align } = await built({
    "align.yaml": `${MANIFEST}hooks: [${JSON.stringify(hook)}]\n`,
    "scripts/log.js": "console.log(process.env.LOGS);\n",
  });
  for (const client of ["codex", "copilot", "cursor", "gemini"]) {
    const settings = Object.entries(align.snapshot())
      .filter(([path]) => path.startsWith(`plugins/${client}/`) && path.endsWith("hooks.json"))
      .map(([, text]) => text);
    expect(settings).toEqual([
      expect.stringMatching(/node \\"\$\{\w+\}\/aligntrue\/hooks\/log\.cjs\\"/),
    ]);
    expect(settings.join()).not.toContain("export");
    const launcher = align.path(`plugins/${client}/aligntrue/hooks/log.cjs`);
    const env = { ...process.env, CLAUDE_PROJECT_DIR: align.root };
    expect(String(execFileSync(process.execPath, [launcher], { env }))).toBe(
      `${align.root}/logs\n`,
    );
  }
});
