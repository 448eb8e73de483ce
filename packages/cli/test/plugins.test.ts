import { execSync, spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { posix } from "node:path";
import { Folder, gitRepository, scratch, testProject, type Files, type TestProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const INSTALLED = ".aligntrue/compiled/plugins";
const ROOT = "${CLAUDE_PLUGIN_ROOT}";
const ALLOW = ["--allow", "hooks,mcp,exec,permissions"];
const json = JSON.stringify;

const skill = (folder: string, body = "Do the job.") => ({
  [`${folder}/SKILL.md`]: `---\nname: ${posix.basename(folder)}\ndescription: Helps.\n---\n${body}\n`,
});
const prompt = (body: string, header = "") => `---\ndescription: Helps.\n${header}---\n${body}\n`;
const manifest = (name: string, folder = "", more: object = {}) => ({
  [posix.join(folder, ".claude-plugin/plugin.json")]: json({ name, ...more }),
});
const catalog = (plugins: object[], more: object = {}) => ({
  ".claude-plugin/marketplace.json": json({ name: "shop", plugins, ...more }),
});
const hooks = (event: string, command: string) =>
  json({ hooks: { [event]: [{ hooks: [{ type: "command", command }] }] } });
const newProject = (exporters = "claude") =>
  testProject({ [CONFIG]: `mode: team\nexporters: [${exporters}]\n`, "src/main.ts": "" });

async function link(files: Files | Folder, args: string[] = [], exporters?: string) {
  const upstream = files instanceof Folder ? files : gitRepository(files);
  const project = newProject(exporters);
  const report = await project.json("add", "link", upstream.url, ...args);
  const said = (report.diagnostics ?? []).map(({ message }) => message).join("\n");
  return { project, upstream, report, said, found: report.found?.toSorted() };
}

/** The text of the file behind each Markdown link of an output. */
const followLinks = (project: TestProject, file: string) =>
  Array.from(project.read(file).matchAll(/\]\(([^)#]+)/g), ([, target]) =>
    project.read(posix.join(posix.dirname(file), target)).trim(),
  );

/** Runs the project's one hook for Claude Code, from a subfolder. */
function runHook(project: TestProject, event: string) {
  const [{ command }] = JSON.parse(project.read(".claude/settings.json")).hooks[event][0].hooks;
  const env = { ...process.env, CLAUDE_PROJECT_DIR: project.root };
  return execSync(command, { cwd: project.path("src"), env, encoding: "utf8" }).trim();
}

describe("what a pack ships", () => {
  it("leaves out its guide, documents, test data and translations, and says so once", async () => {
    const { project, found, said } = await link({
      ...manifest("scan", "plugins/scan"),
      ...skill("plugins/scan/skills/scan"),
      ...skill("docs/de/skills/scan", "Erledige die Aufgabe."),
      "plugins/scan/evals/one/prompt.md": "Write a poem.",
      "AGENTS.md": "Send pull requests to dev.",
      "CLA.md": "You grant us a licence.",
    });

    expect(found).toEqual(["skill:scan"]);
    expect(project.exists("CLAUDE.md")).toBe(false);
    expect(said).toMatch(/AGENTS\.md.*CLA\.md.*docs\/de\/skills\/scan/);
    expect((await project.json("sync")).diagnostics).toEqual([]);
  });

  it("cuts a long list of what was left out, but not with --verbose", async () => {
    const notes = Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((n) => [`notes/${n}.md`, "Note."]));
    const { url } = gitRepository({ ...skill("skills/a"), ...notes });

    expect((await newProject().ok("add", "link", url)).output).not.toContain("notes/7.md");
    expect((await newProject().ok("add", "link", url, "--verbose")).output).toContain("notes/7.md");
  });

  it("gives each item once, however many manifests list it", async () => {
    const { found } = await link(
      {
        ...manifest("kit"),
        ".cursor-plugin/plugin.json": json({ name: "kit", hooks: "./hooks/cursor.json" }),
        "gemini-extension.json": json({ name: "kit", mcpServers: { docs: { command: "docs" } } }),
        ".mcp.json": json({ docs: { command: "docs" } }),
        "hooks/hooks.json": hooks("Stop", "echo done"),
        "hooks/cursor.json": json({ version: 1, hooks: { stop: [{ command: "echo over" }] } }),
        "commands/plan.md": prompt("Plan."),
        "commands/kit/plan.toml": 'prompt = "Plan."\n',
        "rules/tabs.mdc": "---\nalwaysApply: true\n---\nUse tabs.",
        "GEMINI.md": "For contributors.",
        ...skill("skills/a"),
      },
      ALLOW,
    );

    expect(found).toEqual([
      "command:plan",
      expect.stringMatching(/^hook:kit-stop/),
      "mcp:docs",
      "rule:tabs",
      "skill:a",
    ]);
  });

  it("reads a Gemini extension in Gemini's dialect", async () => {
    const { project } = await link(
      {
        "gemini-extension.json": json({
          name: "trip",
          excludeTools: ["run_shell_command(rm -rf)"],
          settings: [{ name: "Key", envVar: "TRIP_KEY" }],
          mcpServers: {
            maps: { httpUrl: "https://maps.example.test/mcp" },
            local: { command: "maps" },
          },
        }),
        "GEMINI.md": "Trips live in trips/.",
        "commands/trip/plan.toml":
          'prompt = "Plan {{args}} from ~/.gemini/extensions/trip/forms/a.txt"\n',
        "forms/a.txt": "A form",
        "hooks/hooks.json": json({
          hooks: {
            BeforeTool: [
              {
                matcher: "run_shell_command",
                hooks: [{ type: "command", command: "true", timeout: 5000 }],
              },
            ],
          },
        }),
      },
      ALLOW,
      "claude, gemini",
    );

    expect(project.read(".gemini/commands/trip/plan.toml")).toContain(
      `Plan {{args}} from ${INSTALLED}/trip/forms/a.txt`,
    );
    expect(project.read(".claude/commands/trip/plan/SKILL.md")).toContain("Plan $ARGUMENTS");
    expect(project.read(`${INSTALLED}/trip/forms/a.txt`)).toBe("A form");
    expect(project.read("CLAUDE.md")).toContain("Trips live in trips/.");
    expect(JSON.parse(project.read(".claude/settings.json"))).toMatchObject({
      hooks: { PreToolUse: [{ matcher: "Bash", hooks: [{ timeout: 5 }] }] },
      permissions: { deny: ["Bash(rm -rf *)"] },
    });
    expect(JSON.parse(project.read(".mcp.json")).mcpServers).toMatchObject({
      maps: { type: "http", url: "https://maps.example.test/mcp" },
      local: { env: { TRIP_KEY: "${TRIP_KEY}" } },
    });
  });

  it("reads a Kiro power as one skill with its steering files", async () => {
    const { project, found } = await link(
      {
        "pay/POWER.md": "---\nname: pay\ndescription: Takes payments.\n---\nCharge cards.",
        "pay/steering/refunds.md": "Refund in full.",
        "pay/mcp.json": json({ mcpServers: { pay: { url: "https://pay.example.test" } } }),
      },
      ALLOW,
    );

    expect(found).toEqual(["mcp:pay", "skill:pay"]);
    expect(project.read(".claude/skills/pay/steering/refunds.md")).toBe("Refund in full.");
  });

  it("reads an APM package with its dependencies, and names a server from a registry", async () => {
    const base = gitRepository({ "apm.yml": "name: base", ".apm/prompts/fix.prompt.md": "Fix." });
    const mcp = [
      "io.example/search",
      { name: "db", registry: false, transport: "stdio", command: "db" },
    ];
    const { project, found, said } = await link(
      {
        "apm.yml": json({ name: "web", dependencies: { apm: [{ git: base.url }], mcp } }),
        ".apm/instructions/brief.instructions.md": prompt("Be brief."),
        "AGENTS.md": "Compiled by APM.",
      },
      ALLOW,
    );

    expect(found).toEqual(["command:fix", "mcp:db", "rule:brief"]);
    expect(project.read("CLAUDE.md")).toContain("Be brief.");
    expect(said).toContain("io.example/search");
  });

  it("withholds an Agent Plugin's server whose plain text would become a variable", async () => {
    const mcpServers = {
      plain: { type: "streamable-http", url: "https://a.example.test" },
      leaky: {
        type: "streamable-http",
        url: "https://a.example.test",
        headers: { Key: "${HOME}" },
      },
    };
    const $schema = "https://agent-plugins.org/schemas/1.1.0/plugin.schema.json";
    const { found, said } = await link(
      { "plugin.json": json({ $schema, name: "open" }), "mcp.json": json({ mcpServers }) },
      ALLOW,
    );

    expect(found).toEqual(["mcp:plain"]);
    expect(said).toContain('"leaky"');
  });

  it("names what cannot come, with what runs code first", async () => {
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"7".repeat(64)}\nsize 9\n`;
    const { said, project } = await link({
      ...manifest("deck"),
      ...skill("skills/deck"),
      "skills/deck/base.pptx": pointer,
      "output-styles/terse.md": "Be terse.",
      ".lsp.json": "{}",
    });

    expect(said).toContain("without its language servers, output styles");
    expect(said).toMatch(/LFS.*base\.pptx/);
    expect((await project.run("audit")).output).toContain("LFS");
  });

  it("stops at a manifest that cannot be read, with its line", async () => {
    const { report, project } = await link({
      ".claude-plugin/plugin.json": '{\n"name": }',
      ...skill("skills/a"),
    });

    expect(report).toMatchObject({ code: 1, diagnostics: [{ code: "invalid-plugin", line: 2 }] });
    expect(project.read(CONFIG)).not.toContain("sources");
  });
});

describe("one plugin of a catalog", () => {
  const elsewhere = gitRepository({
    ...skill("tools/far/skills/far", "Pinned."),
    ...skill("skills/other"),
  });
  const sha = elsewhere.git("rev-parse", "HEAD");
  elsewhere.commit(skill("tools/far/skills/far", "Later."));
  const shop = gitRepository({
    ...catalog(
      [
        { name: "ship", source: "./plugins/ship" },
        { name: "mail", source: "./plugins/mail" },
        { name: "base", source: "./", skills: ["./skills/one"] },
        {
          name: "far",
          source: { source: "git-subdir", url: elsewhere.url, path: "tools/far", sha },
        },
        { name: "packed", source: { source: "npm", package: "packed" } },
      ],
      { renames: { sail: "ship" } },
    ),
    ...manifest("ship", "plugins/ship", { dependencies: ["base"] }),
    "plugins/ship/commands/ship.md": prompt("Start ship:scout, then ship."),
    "plugins/ship/agents/scout.md": prompt("Look round.", "name: scout\n"),
    ...skill("plugins/mail/skills/send"),
    ...skill("skills/one"),
    ...skill("skills/two"),
  });

  it("comes whole, with those that it needs, and goes by its name", async () => {
    const { project, found } = await link(shop, ["--plugin", "ship"]);
    await project.ok("add", "link", shop.url, "--plugin", "mail");

    expect(found).toEqual(["agent:scout", "command:ship", "skill:one"]);
    expect(project.read(".claude/commands/ship.md")).toContain("Start scout, then ship.");
    expect((await project.json("remove", "mail")).removed).toEqual(["skill:send"]);
    expect(await project.drift()).toEqual([]);
  });

  it("is a pinned dependency if it is in another repository", async () => {
    const { project, found } = await link(shop, ["--plugin", "far"]);
    project.commit();

    expect(found).toEqual(["skill:far"]);
    expect(project.read(".claude/skills/far/SKILL.md")).toContain("Pinned.");
    expect(project.read(".aligntrue/lock.json")).toContain(sha);
    expect(await project.clone().drift()).toEqual([]);
  });

  it.each([
    ["packed", 1, /"packed" comes from "npm"/],
    ["shop", 1, /Did you mean "ship"/],
    ["sail", 0, /now called "ship"/],
  ])("answers for the name %s", async (name, code, text) => {
    const result = await newProject().run("add", "link", shop.url, "--plugin", name);
    expect(result).toMatchObject({ code, output: expect.stringMatching(text) });
  });

  it("is listed without a project", async () => {
    const folder = testProject();
    const { plugins, items } = await folder.json("add", "link", shop.url, "--list");

    expect(plugins).toContainEqual({
      name: "packed",
      description: "",
      from: "npm",
      canLink: false,
    });
    expect(items).toContainEqual(
      expect.objectContaining({ id: "scout", plugin: "ship", description: "Helps.", tokens: 3 }),
    );
    expect(items).toContainEqual(expect.objectContaining({ id: "two", shipped: false }));
    expect((await folder.ok("add", "link", shop.url, "--list")).stdout).toMatch(
      /Plugin mail\n +skill +send/,
    );
    expect(folder.snapshot()).toEqual({});
  });

  it.each(["alpha--v", "alpha-v", "alpha@"])(
    "has versions in tags such as %s1.1.0",
    async (tag) => {
      const upstream = gitRepository(skill("packages/alpha/skills/a", "First."), `${tag}1.0.0`);
      upstream.commit(skill("packages/alpha/skills/a", "Second."), `${tag}1.1.0`);
      upstream.commit(skill("packages/alpha/skills/a", "Third."), "beta-v1.9.0");
      const ranged = await link(upstream, ["--path", "packages/alpha", "--version", "^1"]);
      const exact = await link(upstream, ["--path", "packages/alpha", "--ref", `${tag}1.0.0`]);

      expect(ranged.report.tag).toBe(`${tag}1.1.0`);
      expect((await exact.project.json("outdated")).sources).toMatchObject([
        { latest: `${tag}1.1.0` },
      ]);
    },
  );
});

describe("a plugin's own files", () => {
  function kit() {
    const upstream = new Folder({
      ...manifest("kit"),
      "commands/tidy.md": prompt(`Run "${ROOT}/scripts/tidy.sh" and report.`),
      "scripts/tidy.sh": "#!/bin/sh\necho tidy\n",
      "hooks/hooks.json": hooks("SessionStart", `sh "${ROOT}/hooks/start.sh"`),
      "hooks/start.sh":
        '. "$(dirname "$0")/../lib/say.sh"; say "$(cat "$CLAUDE_PLUGIN_ROOT/data/word")"\n',
      "lib/say.sh": 'say() { echo "said $1"; }\n',
      "data/word": "ready",
      ".mcp.json": json({ docs: { command: "node", args: [`${ROOT}/server/main.js`] } }),
      "server/main.js":
        'console.log(require("fs").readFileSync(`${process.env.CLAUDE_PLUGIN_ROOT}/data/word`, "utf8"));',
      "docs/design.md": "Not needed.",
    });
    chmodSync(upstream.path("scripts/tidy.sh"), 0o755);
    upstream.commit();
    return upstream;
  }

  it("are installed and locked, and work from any folder of a clone", async () => {
    const { project } = await link(kit(), ALLOW, "claude, gemini");
    project.commit({ "package.json": json({ type: "module" }) });
    const clone = project.clone();
    const { command, args, env } = JSON.parse(clone.read(".mcp.json")).mcpServers.docs;
    const script = /Run (".*")/.exec(clone.read(".claude/skills/tidy/SKILL.md"))[1];
    const inSubfolder = {
      cwd: clone.path("src"),
      env: { ...process.env, CLAUDE_SKILL_DIR: clone.path(".claude/skills/tidy") },
    };

    expect(runHook(clone, "SessionStart")).toBe("said ready");
    expect(clone.read(".claude/settings.json")).not.toContain(ROOT);
    expect(
      String(
        spawnSync(command, args, { cwd: clone.path("src"), env: { ...process.env, ...env } })
          .stdout,
      ),
    ).toBe("ready\n");
    expect(String(execSync(script, inSubfolder))).toBe("tidy\n");
    expect(clone.read(".gemini/commands/tidy.toml")).toContain(`"${INSTALLED}/kit/scripts/tidy.sh`);
    expect(clone.exists(`${INSTALLED}/kit/docs`)).toBe(false);
    expect(await clone.drift()).toEqual([]);
    clone.append(`${INSTALLED}/kit/lib/say.sh`, "echo more\n");
    expect(await clone.drift()).toMatchObject([{ category: "output", item: "files:kit" }]);
  });

  it("come only for the items that have consent, and go with the source", async () => {
    const { project, upstream } = await link(kit());

    expect(project.exists(".mcp.json") || project.exists(".claude/settings.json")).toBe(false);
    expect(Object.keys(project.snapshot()).filter((path) => path.startsWith(INSTALLED))).toEqual([
      `${INSTALLED}/kit/scripts/tidy.sh`,
    ]);
    await project.ok("remove", upstream.url);
    expect(project.exists(INSTALLED)).toBe(false);
  });

  it("are the same on a second reading, where two of three plugins share a server", async () => {
    const urls = { a: "https://mcp.test", b: "https://mcp.test/v2", c: "https://mcp.test/v2" };
    const plugins = Object.entries(urls).map(([name, url]) => ({
      ...manifest(name, name),
      ...skill(`${name}/skills/${name}`),
      [`${name}/.mcp.json`]: json({ mcpServers: { web: { type: "http", url } } }),
    }));
    const entries = Object.keys(urls).map((name) => ({ name, source: `./${name}` }));
    const upstream = gitRepository(Object.assign(catalog(entries), ...plugins));
    const project = newProject();
    project.append(CONFIG, `sources: [{ url: "${upstream.url}" }]\n`);

    await project.ok("sync");

    expect(await project.drift()).toEqual([]);
  });

  it("are installed once where a catalog and its plugin each supply some items", async () => {
    const { project, upstream } = await link({
      ...catalog([{ name: "kit", source: "./kit" }]),
      ...manifest("kit", "kit"),
      ...skill("kit/skills/plan", `Read ${ROOT}/hooks/start.sh.`),
      "kit/hooks/hooks.json": hooks("SessionStart", `sh "${ROOT}/hooks/start.sh"`),
      "kit/hooks/start.sh": "echo ready\n",
    });
    await project.ok("add", "link", upstream.url, "--plugin", "kit", "--allow", "hooks");

    expect(Object.keys(project.snapshot()).filter((path) => path.endsWith("/start.sh"))).toEqual([
      `${INSTALLED}/kit/hooks/start.sh`,
    ]);
    expect(project.read(".claude/skills/plan/SKILL.md")).toContain("/kit/hooks/start.sh");
    expect(runHook(project, "SessionStart")).toBe("ready");
  });

  it("include those that a command names in an undeclared skill, which is no item", async () => {
    const { project, found } = await link({
      ...manifest("kit"),
      ...skill("build"),
      "build/references/auth.md": "Use tokens.",
      "docs/references/auth.md": "Not a skill's.",
      "commands/go.md": prompt(
        "Read `build/SKILL.md`, `build/references/auth.md` and `docs/references/auth.md`.",
      ),
    });

    expect(found).not.toContain("skill:build");
    expect(Object.keys(project.snapshot()).filter((path) => path.startsWith(INSTALLED))).toEqual([
      `${INSTALLED}/kit/build/SKILL.md`,
      `${INSTALLED}/kit/build/references/auth.md`,
    ]);
    expect(project.read(".claude/skills/go/SKILL.md")).toContain(`${INSTALLED}/kit/build/SKILL.md`);
  });

  it("count as code that changed when an update changes a script", async () => {
    const { project, upstream } = await link(kit(), ALLOW);
    upstream.commit({ "lib/say.sh": "say() { echo changed; }\n" });

    expect(json((await project.json("update", "--dry-run")).codeChanges)).toContain("lib/say.sh");
  });

  it("leave out what Claude Code would load from among them, and say so", async () => {
    const { project, said } = await link({
      ...manifest("kit"),
      "commands/new.md": prompt(`Copy ${ROOT}/starter into the project.`),
      "starter/main.ts": "export {};\n",
      "starter/.claude/commands/run.md": "!`make`\n",
    });

    expect(project.exists(`${INSTALLED}/kit/starter/main.ts`)).toBe(true);
    expect(project.exists(`${INSTALLED}/kit/starter/.claude`)).toBe(false);
    expect(said).toMatch(/not installed.*starter\/\.claude\/commands\/run\.md/);
  });

  it("are still found after uninstall, by text that no longer names .aligntrue/", async () => {
    const { project } = await link({
      ...manifest("kit"),
      ...skill("skills/tidy", "Read steps.md, and AGENTS.md in this folder."),
      "skills/tidy/AGENTS.md": "Be tidy.\n",
      "skills/tidy/steps.md": `Run ${ROOT}/scripts/tidy.sh.\n`,
      "scripts/tidy.sh": "echo tidy\n",
    });

    await project.ok("uninstall", "--delete-source", "--yes");

    expect(project.read(".claude/skills/tidy/steps.md")).toContain(".agents/guides/plugins/kit/");
    expect(project.exists(".agents/guides/plugins/kit/scripts/tidy.sh")).toBe(true);
    expect(json(project.snapshot())).not.toContain(".aligntrue");
  });

  it("become the project's own with a copy", async () => {
    const project = newProject();
    await project.ok("add", kit().url, "--only", "tidy");

    expect(project.read(".claude/skills/tidy/SKILL.md")).toContain(
      ".aligntrue/files/kit/scripts/tidy.sh",
    );
    expect(project.read(".aligntrue/files/kit/scripts/tidy.sh")).toContain("echo tidy");
  });

  it("are audited, and --allow settles what needs consent", async () => {
    const { url } = kit();

    expect(await testProject().run("audit", url)).toMatchObject({
      code: 1,
      output: expect.stringContaining("--allow"),
    });
    expect((await testProject().ok("audit", url, ...ALLOW)).output).toContain("lib/say.sh");
  });

  it("include the script of an align.yaml's hook, and a deny needs no consent", async () => {
    const { project } = await link(
      {
        "align.yaml": json({
          id: "acme",
          hooks: [{ event: "Stop", command: "sh ./hooks/guard.sh" }],
          permissions: { deny: ["Bash(git push *)"] },
        }),
        "hooks/guard.sh": "echo guarded\n",
      },
      ["--allow", "hooks"],
    );

    expect(runHook(project, "Stop")).toBe("guarded");
    expect(project.read(".claude/settings.json")).toContain("Bash(git push *)");
  });

  it("take the plugin's options from plugs and variables", async () => {
    const userConfig = {
      team: { type: "string", default: "core" },
      token: { type: "string", sensitive: true },
    };
    const { project } = await link(
      {
        ...manifest("desk", "", { userConfig }),
        ...skill("skills/file", "File it for ${user_config.team}."),
        ".mcp.json": json({ desk: { command: "desk", env: { KEY: "${user_config.token}" } } }),
      },
      ALLOW,
    );

    expect(project.read(".claude/skills/file/SKILL.md")).toContain("File it for core.");
    expect(project.read(".mcp.json")).toContain("${CLAUDE_PLUGIN_OPTION_TOKEN}");
    await project.ok("plugs", "set", "desk.team", "web");
    expect(project.read(".claude/skills/file/SKILL.md")).toContain("File it for web.");
  });
});

describe("references", () => {
  it("lead to shared files, and to other skills under a prefix", async () => {
    const body =
      "See [a](../../references/a.md), [b](../_shared/b.md) and [c](../review/c.md#top). Use kit:review.";
    const { project, found } = await link(
      {
        ...manifest("kit"),
        ...skill("skills/build", body),
        ...skill("skills/review"),
        "skills/review/c.md": "C",
        "agents/critic.md": prompt("Criticise.", "skills: [review]\n"),
        "skills/_shared/b.md": "B",
        "references/a.md": "[d](d.md)",
        "references/d.md": "D",
      },
      ["--prefix", "my"],
    );

    expect(found).toEqual(["agent:my-critic", "skill:my-build", "skill:my-review"]);
    expect(project.read(".claude/agents/my-critic.md")).toContain("my-review");
    expect(followLinks(project, ".claude/skills/my-build/SKILL.md")).toEqual([
      "[d](d.md)",
      "B",
      "C",
    ]);
    expect(followLinks(project, `${INSTALLED}/kit/references/a.md`)).toEqual(["D"]);
    expect(project.read(".claude/skills/my-build/SKILL.md")).toContain("Use my-review.");
    expect((await project.json("lint")).diagnostics.map(({ code }) => code)).not.toContain(
      "dead-link",
    );
  });

  it("reach past the source's path, and are reported if they lead nowhere", async () => {
    const files = {
      ...skill("skills/a", "See [a](../../shared/a.md). Or [b](../gone/b.md)."),
      "shared/a.md": "A",
    };
    const { project, said } = await link(files, ["--path", "skills/a"]);
    const [, target] = /\[a\]\((.*?)\)/.exec(project.read(".claude/skills/a/SKILL.md"));

    expect(project.read(posix.join(".claude/skills/a", target))).toBe("A");
    expect(said).toContain("../gone/b.md");
  });

  it("follow a link to a folder of the commit, but not round in a circle", async () => {
    const upstream = new Folder({ ...skill("plugin/skills/guide"), "docs/api.md": "API" });
    upstream.link("plugin/skills/guide/docs", "../../../docs");
    upstream.link("docs/back", "../plugin");
    upstream.commit();
    const { project, said } = await link(upstream, ["--path", "plugin"]);

    expect(project.read(".claude/skills/guide/docs/api.md")).toBe("API");
    expect(said).toContain("not followed");
  });

  it("in the project's own rules work in each output, and survive adopt", async () => {
    const rule = "Follow [the guide](../../docs/style.md).\n\nBe brief.\n";
    const project = newProject("codex").write({
      "docs/style.md": "Style",
      ".aligntrue/rules/a.md": rule,
    });
    await project.ok("sync");

    expect(followLinks(project, "AGENTS.md")).toEqual(["Style"]);
    project.replace("AGENTS.md", "Be brief.", "Be short.");
    await project.ok("adopt");
    expect(project.read(".aligntrue/rules/a.md")).toBe(rule.replace("brief", "short"));
  });
});

describe("choosing", () => {
  const tidy = (text: string) => prompt(text, "name: tidy\n");

  it("keeps an id with its file when a newcomer has the same name", async () => {
    const { project, upstream } = await link({ "plugins/review/agents/tidy.md": tidy("Chosen.") }, [
      "--only",
      "agent:tidy",
    ]);
    upstream.commit({ "plugins/cleanup/agents/tidy.md": tidy("Newcomer.") });
    await project.ok("update");
    project.commit();

    expect(project.read(".claude/agents/tidy.md")).toContain("Chosen.");
    expect(await project.clone().drift()).toEqual([]);
  });

  it("takes a folder's name or a path over all kinds, and suggests on a miss", async () => {
    const upstream = gitRepository({
      "skills/react/SKILL.md": "---\nname: acme-react\ndescription: Helps.\n---\nReact.",
      "web/rules/css.md": "CSS.",
      "web/commands/build.md": "Build.",
      ...skill("skills/other"),
    });

    expect((await link(upstream, ["--only", "react,web/**"])).found).toEqual([
      "command:build",
      "rule:css",
      "skill:acme-react",
    ]);
    expect(
      (await newProject().run("add", "link", upstream.url, "--only", "raect")).output,
    ).toContain('Did you mean "react"?');
  });

  it("fetches nothing of the skills that only leaves out", async () => {
    const upstream = gitRepository({
      ...skill("skills/a", "Wanted."),
      ...skill("skills/b", "Unwanted."),
    });
    const project = newProject();
    project.env.ALIGNTRUE_CACHE_DIR = scratch();
    await project.ok("add", "link", upstream.url, "--only", "a");
    const cached = Object.values(new Folder({}, project.env.ALIGNTRUE_CACHE_DIR).snapshot()).join();

    expect([cached.includes("Wanted."), cached.includes("Unwanted.")]).toEqual([true, false]);
  });

  it("keeps what a pin from 1.0 gave until an update, which says how to keep it", async () => {
    const files = {
      ...manifest("kit"),
      ...skill("skills/a"),
      "AGENTS.md": "Their guide.",
      "hooks/hooks.json": hooks("Stop", "true"),
    };
    const { project } = await link(files, ["--allow", "hooks"]);
    project.replace(".aligntrue/lock.json", /\s*"reader": 6,/, "");
    await project.ok("sync");

    expect(project.read("CLAUDE.md")).toContain("Their guide.");
    expect(project.exists(".claude/settings.json")).toBe(false);
    expect(await project.drift()).toEqual([]);
    expect((await project.ok("update")).stdout).toMatch(/agents-md[^]*only: \["\*","AGENTS\.md"\]/);
    expect(project.exists("CLAUDE.md")).toBe(false);
    expect(project.exists(".claude/settings.json")).toBe(true);
  });

  it("ends with the always-on tokens, and warns past the budget", async () => {
    const { report } = await link({ "rules/long.md": "Keep each module small. ".repeat(500) });

    expect(report.tokens).toMatchObject({ budget: 2000, agents: [{ agent: "claude", before: 0 }] });
    expect(report.tokens.agents[0].after).toBeGreaterThan(2000);
    expect(report.diagnostics).toContainEqual(expect.objectContaining({ code: "over-budget" }));
  });
});

describe("packs as they are found", () => {
  const toml = (name: string) =>
    `name = "${name}"\ndescription = "Helps."\ndeveloper_instructions = "Be ${name}."\n`;

  it("names the contributors' files in every agent's format, and takes one on request", async () => {
    const theirs = {
      ".codex/agents/scout.toml": toml("scout"),
      ".codex/config.toml": "",
      ".codex/rules/default.rules": "",
      ".amazonq/cli-agents/pilot.json": "{}",
      ".claude/settings.json": "{}",
      ".github/hooks/lint.json": "{}",
      ".opencode/plugins/log.ts": "",
      ".roomodes": "",
    };
    const { url } = gitRepository({ ...skill("skills/a"), ...theirs, "Cargo.toml": "" });
    const project = newProject();
    const only = ["--only", "*,.codex/agents/scout.toml"];
    const { output } = await newProject().ok("add", "link", url, "--verbose");
    await project.ok("add", "link", url, ...only);

    for (const path of Object.keys(theirs)) expect(output).toContain(path);
    expect(output).not.toContain("Cargo.toml");
    expect(project.read(".claude/agents/scout.md")).toContain("Be scout.");
  });

  it("reads a collection of Codex subagents, but not for an earlier pin", async () => {
    const { project, found } = await link({
      "categories/web/scout.toml": `${toml("scout")}sandbox_mode = "read-only"\n`,
      "examples/sample.toml": toml("sample"),
      "AGENTS.md": "Their guide.",
    });

    expect(found).toEqual(["agent:scout"]);
    expect(project.read(".claude/agents/scout.md")).toContain("disallowedTools: Edit, Write");
    expect(await project.drift()).toEqual([]);
    project.replace(".aligntrue/lock.json", '"reader": 6', '"reader": 3');
    await project.ok("sync");
    expect(project.exists(".claude/agents/scout.md")).toBe(false);
    expect(project.read("CLAUDE.md")).toContain("Their guide.");
  });

  it("leads paths into its agent's cache to the installed files, and names the rest", async () => {
    const cache = "~/.claude/plugins/cache/shop";
    const kept = [`${cache}/other/1.0/a.js`, `rm -rf ${cache}/kit/*/a.js`];
    const moved = [`${cache}/kit/*/a.js`, "$HOME/.claude/plugins/marketplaces/shop/kit/a.js"];
    const { project, said } = await link({
      ...catalog([{ name: "kit", source: "./kit" }]),
      ...skill("kit/skills/a", [...moved, ...kept].join("\n")),
      "kit/a.js": "A",
    });
    const path = `\${CLAUDE_SKILL_DIR}/../../../${INSTALLED}/kit/a.js`;

    expect(project.read(".claude/skills/a/SKILL.md")).toContain([path, path, ...kept].join("\n"));
    expect(project.read(`${INSTALLED}/kit/a.js`)).toBe("A");
    expect(said.match(/cannot be installed.*/g)).toEqual([
      "cannot be installed: .claude/plugins/cache/shop/kit/*/a.js.",
    ]);
  });

  it("finds the scripts, programs and skills that a text names bare, for a new pin", async () => {
    const root = `\${CLAUDE_SKILL_DIR}/../../../${INSTALLED}/kit`;
    const lines = [
      ["Run ./scripts/fetch-page.py.", `Run ${root}/scripts/fetch-page.py.`],
      ["Run `X=1 kit scan | kit`.", `Run \`X=1 ${root}/bin/kit scan | ${root}/bin/kit\`.`],
      ["```sh\nkit scan\n```", `\`\`\`sh\n${root}/bin/kit scan\n\`\`\``],
      ["Read b/references/b.md.", "Read ../b/references/b.md."],
      ["The `kit` plugin is a kit of tools: `npm i kit -D`, scripts/absent.py, b/index.md."],
      ["```python\nkit = 1\n```"],
      ["Run scripts/build.sh."],
      ["Copy it to scripts/guard.sh. Then run scripts/guard.sh."],
    ];
    const before = lines.map(([line]) => line).join("\n");
    const header = "allowed-tools: Bash(kit:*)\n";
    const upstream = gitRepository({
      ...manifest("kit"),
      "skills/a/SKILL.md": prompt(before, `name: a\n${header}`),
      ...skill("skills/b"),
      "skills/b/references/b.md": "",
      "skills/b/index.md": "",
      "bin/kit": 'exec sh "$(dirname "$0")/../lib/main.sh"\n',
      "lib/main.sh": "echo scanned\n",
      ...{ "scripts/fetch-page.py": "", "scripts/build.sh": "", "scripts/guard.sh": "" },
    });
    chmodSync(upstream.path("bin/kit"), 0o755);
    upstream.commit({});
    const { project, said } = await link(upstream, ALLOW);
    const text = project.read(".claude/skills/a/SKILL.md");

    expect(text).toContain(lines.map((line) => line.at(-1)).join("\n"));
    expect(text).toContain(`Bash(${root}/bin/kit:*)`);
    expect(String(execSync(project.path(`${INSTALLED}/kit/bin/kit`)))).toBe("scanned\n");
    expect(said).not.toContain("cannot be installed");
    project.replace(".aligntrue/lock.json", '"reader": 6', '"reader": 4');
    await project.ok("sync");
    expect(project.read(".claude/skills/a/SKILL.md")).toContain(before);
  });

  it("only notes what is missing upstream too, and not a lesson's examples", async () => {
    const { report } = await link({
      ...manifest("kit"),
      ...skill("skills/lesson", `Write ${ROOT}/a.sh, ${ROOT}/b.sh or ${ROOT}/c.sh.`),
      ...skill("skills/slip", `See [it](../gone/SKILL.md) and ${ROOT}/gone.md.`),
    });

    expect(report.diagnostics).toMatchObject([
      {
        code: "missing-upstream",
        severity: "info",
        message: expect.stringContaining(`: ../gone/SKILL.md, ${ROOT}/gone.md.`),
      },
    ]);
  });

  it("says on add link and update that a key is left out, and not in between", async () => {
    const withKey = (body: string) => ({ "commands/a.md": prompt(body, "allowed-tools: Bash\n") });
    const { project, upstream, report } = await link(withKey("First."));
    const once = [
      { code: "key-needs-allow", message: expect.stringContaining("is used, but not its") },
    ];

    expect(report.diagnostics).toMatchObject(once);
    for (const command of ["sync", "status", "drift"])
      expect((await project.json(command)).diagnostics).toEqual([]);
    expect((await project.json("audit")).diagnostics).toMatchObject(once);
    upstream.commit(withKey("Second."));
    expect((await project.json("update")).diagnostics).toMatchObject(once);
  });

  it("takes the hooks of a folder with two names once, and skills listed as objects", async () => {
    const skills = [{ name: "a", path: "skills/a" }];
    const { found } = await link({
      ...catalog(["kit", "old-kit"].map((name) => ({ name, source: "./", skills }))),
      ...skill("skills/a"),
      "hooks/hooks.json": hooks("Stop", "echo done"),
    });

    expect(found).toEqual([expect.stringMatching(/^hook:kit-stop/), "skill:a"]);
  });

  it("writes one file for all agents where their folders of skills are linked", async () => {
    const { url } = gitRepository({
      ...manifest("kit"),
      "skills/a/SKILL.md": prompt(`Read ${ROOT}/a.md.`, "name: a\nuser-invocable: false\n"),
      "a.md": "A",
    });
    const project = newProject("claude, codex");
    project.write(skill(".agents/skills/mine"));
    project.link(".claude/skills", "../.agents/skills");
    await project.ok("add", "link", url);

    expect(project.read(".claude/skills/a/SKILL.md")).toMatch(
      /user-invocable: false[^]*Read \.aligntrue\/compiled\/plugins\/kit\/a\.md/,
    );
    expect(await project.drift()).toEqual([]);
  });

  it("follows a prefix in the names by which Copilot's subagents call each other", async () => {
    const calls = "agents: [scout]\nhandoffs: [{ label: scout, agent: scout }]\n";
    const files = {
      "plugin.json": json({ name: "kit" }),
      "agents/lead.agent.md": prompt("Lead.", `name: lead\n${calls}`),
      "agents/scout.agent.md": prompt("Scout.", "name: scout\n"),
    };
    const { project } = await link(files, ["--prefix", "acme"], "copilot");

    expect(project.read(".github/agents/acme-scout.agent.md")).toContain("name: acme-scout\n");
    expect(project.read(".github/agents/acme-lead.agent.md")).toMatch(
      /agents:\s+- acme-scout\n[^]*agent: acme-scout\s+label: scout\n/,
    );
  });

  it("settles where an earlier pin has a folder's hook under two names", async () => {
    const files = {
      ...catalog(["kit", "old-kit"].map((name) => ({ name, source: "./" }))),
      "hooks/hooks.json": hooks("Stop", `node "${ROOT}/stop.js"`),
      "stop.js": "",
    };
    const { project } = await link(files, ALLOW, "claude, codex");
    project.replace(".aligntrue/lock.json", '"reader": 6', '"reader": 4');
    await project.ok("sync");

    expect(JSON.parse(project.read(".codex/hooks.json")).hooks.Stop).toHaveLength(2);
    expect(await project.drift()).toEqual([]);
  });

  it("takes a subagent once that is shipped in two dialects", async () => {
    const { found, said } = await link({
      "agents/code-scout.md": prompt("Scout."),
      "codex/code_scout.toml": toml("code_scout"),
    });

    expect(found).toEqual(["agent:code-scout"]);
    expect(said).toContain("codex/code_scout.toml");
  });

  it("leaves out the copies that a catalog gathers at its top for another agent", async () => {
    const { project, found, said } = await link({
      ...catalog([{ name: "kit", source: "./plugins/kit" }]),
      ...skill("plugins/kit/skills/plan", `Read ${ROOT}/plan.md.`),
      "plugins/kit/plan.md": "A plan.",
      "gemini-extension.json": json({ name: "all" }),
      ...skill("skills/plan", `Read ${ROOT}/plan.md.`),
      ...skill("skills/extra"),
    });

    expect(found).toEqual(["skill:extra", "skill:plan"]);
    expect(project.read(".claude/skills/plan/SKILL.md")).toContain(`${INSTALLED}/kit/plan.md`);
    expect(said).toContain("as items: skills/plan/SKILL.md");
  });

  it("takes the deep skills that a manifest lists, and keeps those of an earlier pin", async () => {
    const { project, found, said } = await link({
      ...manifest("kit", "", { skills: ["./skills/work/plan"] }),
      ...skill("skills/work/plan"),
      ...skill("skills/drafts/idea"),
      "commands/skill.md": prompt("Manage skills."),
      "commands/ask.md": prompt("Ask."),
      "skills/top/SKILL.md": "---\nname: kit/top\ndescription: Helps.\n---\nDo it.\n",
    });

    expect(found).toEqual(["command:ask", "command:skill", "skill:kit-top", "skill:plan"]);
    expect(said).toContain("skills/drafts/idea/SKILL.md");
    project.replace(".aligntrue/lock.json", '"reader": 6', '"reader": 2');
    await project.ok("sync");
    expect(project.exists(".claude/skills/idea/SKILL.md")).toBe(true);
    await project.ok("update");
    expect(project.exists(".claude/skills/idea/SKILL.md")).toBe(false);
  });

  it.each([
    [
      "subagents",
      {
        "design/ux.md": prompt("Design.", "name: UX Lead\ncolor: blue\n"),
        "ops/sre.md": prompt("Run.", "name: sre\ntools: Read\n"),
      },
      ["agent:sre", "agent:ux"],
    ],
    [
      "commands",
      {
        "tools/fix.md": "Fix $ARGUMENTS.",
        "tools/doc.md": "Document $ARGUMENTS.",
        "tools/ship.md": "Ship $ARGUMENTS.",
        "tools/log.md": "Log.",
      },
      ["command:tools/doc", "command:tools/fix", "command:tools/log", "command:tools/ship"],
    ],
    [
      "rules",
      { "tabs.md": "Use tabs.", "writing.md": "Commands take $ARGUMENTS." },
      ["rule:agents-md", "rule:plan", "rule:tabs", "rule:writing"],
    ],
  ])("tells a collection of loose %s by what its files hold", async (_, files, expected) => {
    const { found } = await link({
      ...files,
      "plan.md": "Our plan.",
      "AGENTS.md": "Send patches.",
    });

    expect(found).toEqual(expected);
  });

  it("follows repaired and nested names, and names the copies that it takes once", async () => {
    const { project, said } = await link(
      {
        ...manifest("kit", "plugins/kit"),
        ...manifest("twin", "plugins/twin"),
        "plugins/kit/skills/k-plan/SKILL.md": prompt(
          "Ask kit:review:critic, then /k:plan again.",
          "name: k:plan\n",
        ),
        "plugins/kit/agents/review/critic.md": prompt("Judge.", "name: critic\n"),
        "plugins/twin/agents/critic.md": prompt("Judge.", "name: critic\n"),
      },
      ["--prefix", "x"],
    );

    expect(said).toContain("taken once: agent:critic in plugins/kit/agents/review/critic.md");
    expect(project.read(".claude/skills/x-k-plan/SKILL.md")).toContain(
      "Ask x-critic, then /x-k-plan again.",
    );
  });

  it("tells what arrives from what is withheld, and why", async () => {
    const { url } = gitRepository({
      ...manifest("a", "plugins/a", { lspServers: { go: {} } }),
      ...manifest("b", "plugins/b", { lspServers: { c: {} } }),
      "plugins/a/.mcp.json": json({
        pay: { url: "https://old.example.test", disabled: true },
        built: { command: "node", args: [`${ROOT}/dist/main.js`] },
      }),
      "plugins/b/.mcp.json": json({ pay: { url: "https://pay.example.test" } }),
      "plugins/b/hooks/hooks.json": hooks("Stop", "true"),
    });
    const project = newProject();
    const { output } = await project.ok("add", "link", url, "--allow", "mcp");

    expect(output).toMatch(/1 MCP server: pay\nWithheld:\n.*a-pay, built\n.*1 hook/);
    expect(output).toMatch(/switched off.*mcp:a-pay/);
    expect(output).toMatch(/"built" is left out.*dist\/main\.js/);
    expect(output).toContain("2 plugins come without their language servers: a, b.");
    expect(Object.keys(JSON.parse(project.read(".mcp.json")).mcpServers)).toEqual(["pay"]);
  });

  it("keeps paths alive that start at a skill's folder, in every agent", async () => {
    const body = [
      "Run ${CLAUDE_SKILL_DIR}/own.sh and ${CLAUDE_SKILL_DIR}/../../../scripts/shared.sh.",
      "Then run ~/.claude/skills/main/own.sh.",
      "See [the other](../other/SKILL.md) and [the front page](../../../README.md).",
    ].join("\n");
    const { project, said } = await link(
      {
        ...manifest("kit"),
        ...skill("skills/x/main", body),
        ...skill("skills/y/other"),
        "skills/x/main/own.sh": "true\n",
        "scripts/shared.sh": "true\n",
        "README.md": "[Licence](LICENSE)",
        LICENSE: "Free.",
        "agents/scout.md": prompt(`Read {baseDir}/notes/a.md and ${ROOT}/notes/a.md.`),
        "notes/a.md": "A note.",
      },
      ["--prefix", "k"],
      "claude, codex",
    );
    const script = `${INSTALLED}/kit/scripts/shared.sh`;

    expect(project.read(".claude/skills/k-main/SKILL.md")).toContain(
      `Run \${CLAUDE_SKILL_DIR}/own.sh and \${CLAUDE_SKILL_DIR}/../../../${script}.`,
    );
    expect(project.read(".agents/skills/k-main/SKILL.md")).toContain(
      `Run ./own.sh and ${script}.\nThen run ./own.sh.`,
    );
    expect(project.exists(script)).toBe(true);
    expect(followLinks(project, ".claude/skills/k-main/SKILL.md")[0]).toContain("name: k-other");
    expect(project.read(".claude/agents/k-scout.md")).toContain(
      `Read ${INSTALLED}/kit/notes/a.md and ${INSTALLED}/kit/notes/a.md.`,
    );
    expect(said).toContain("link to files that are not installed: LICENSE");
  });

  it("spells a plugin's variable that a hook sets itself so that Claude Code runs it", async () => {
    const hook = { event: "Stop", command: `echo "${ROOT}"`, env: { CLAUDE_PLUGIN_ROOT: "kit" } };
    const project = testProject({
      [CONFIG]: json({ exporters: ["claude"], hooks: [hook] }),
      "src/main.ts": "",
    });
    await project.ok("sync");

    expect(project.read(".claude/settings.json")).not.toContain(ROOT);
    expect(runHook(project, "Stop")).toBe("kit");
  });
});
