import { lint } from "../src";
import { openProject } from "../../cli/src/open-project";
import {
  describeWithShared,
  gitRepository,
  sharedFiles,
  syncedProject,
  syncedTeamProject,
  testProject,
  type Files,
} from "#test";

const rules = (texts: Record<string, string>): Files =>
  Object.fromEntries(
    Object.entries(texts).map(([id, text]) => [`.aligntrue/rules/${id}.md`, text]),
  );
const findingsIn = async ({ root }: { root: string }) =>
  (await lint(openProject({ cwd: root }))).findings;
const findings = (files: Files) => findingsIn(testProject(files));
const words = (count: number, stem = "word") =>
  Array.from({ length: count }, (_, at) => stem + at).join(" ");

describe("lint", () => {
  it("calls a rule that a scope has split dead only if no copy can fire", async () => {
    const files = {
      ".aligntrue/config.yaml":
        "plugs: { fills: { cmd: npm test } }\nscopes: [{ path: api, fills: { cmd: pytest } }]\n",
      ...rules({ a: "---\nglobs: '**/*.ts'\n---\nRun [[plug:cmd]].\n" }),
      "api/a.py": "",
    };
    expect(await findings({ ...files, "web/a.ts": "" })).toEqual([]);
    expect(await findings(files)).toContainEqual(expect.objectContaining({ code: "dead-glob" }));
  });

  it.each([
    ["*.tsx", "**/*.tsx"],
    ["src/*.tsx", "src/**/*.tsx"],
    ["src/ui", "src/ui/**"],
    ["ui/**", "**/ui/**"],
    [".tsx", "**/*.tsx"],
  ])("suggests a live glob for %s", async (glob, meant) => {
    expect(
      await findings({
        ...rules({ ui: `---\ntitle: UI\nglobs: ${glob}\n---\nText.` }),
        "src/ui/a.tsx": "",
      }),
    ).toMatchObject([
      { code: "dead-glob", severity: "error", line: 3, hint: `Did you mean "${meant}"?` },
    ]);
  });

  it("only notes a spare glob, and counts no ignored or excluded file", async () => {
    const files = rules({
      built: "---\nglobs: '**/*.js'\n---\nOne.",
      excluded: "---\nglobs: ['**/*.ts', '!src/**']\n---\nTwo.",
      spare: "---\nglobs: ['**/*.{ts,mts}', '**/*.tsx']\n---\nThree.",
    });
    expect(
      await findings({ ...files, ".gitignore": "dist\n", "dist/a.js": "", "src/a.ts": "" }),
    ).toMatchObject([
      { rule: "built", code: "dead-glob" },
      { rule: "excluded", code: "dead-glob" },
      { rule: "spare", code: "unused-glob", severity: "info" },
    ]);
  });

  it("finds a check that has no file to look at", async () => {
    const checks = [
      "{ require: a, files: '*.tsx' }",
      "{ forbid: a, file: gone.txt }",
      "{ forbid: a, files: '**/*.tsx' }",
      "{ require: a, file: README.md }",
      "{ forbid_file: .env }",
    ];
    const files = rules({
      ui: `---\nchecks:\n${checks.map((check) => `  - ${check}\n`).join("")}---\nText.`,
    });
    expect(await findings({ ...files, "src/a.tsx": "" })).toMatchObject([
      { code: "idle-check", severity: "warning", line: 3, hint: 'Did you mean "**/*.tsx"?' },
      { code: "idle-check", line: 4 },
    ]);
  });

  it("wants a description that an agent can decide from", async () => {
    const auto = (description: string) =>
      `---\nactivation: auto\ndescription: ${description}\n---\n${description} text.`;
    const files = rules({
      a: auto(""),
      b: auto("General coding guidelines"),
      c: auto("Database migrations"),
      d: auto("数据库迁移时使用"),
    });
    expect(await findings(files)).toMatchObject([
      { rule: "a", code: "missing-description" },
      { rule: "b", code: "vague-description", line: 3 },
    ]);
  });

  it("holds always-on text and long rules to their budgets", async () => {
    const files = rules({
      a: words(200),
      b: words(900, "term"),
      c: `---\nactivation: manual\n---\n${"line\n".repeat(501)}`,
    });
    expect(await findings(files)).toMatchObject([
      { code: "token-budget", hint: expect.stringMatching(/largest: rule "b" \(\d+\), rule "a"/) },
      { rule: "b", code: "wordy-rule" },
      { rule: "c", code: "long-rule" },
    ]);
    const config = "lint: { max_tokens: 9000, max_words: 900, max_lines: 501 }\n";
    expect(await findings({ ...files, ".aligntrue/config.yaml": config })).toEqual([]);
  });

  it("finds duplicates and near-duplicates, but not variants for different agents", async () => {
    const only = (agent: string) => `---\nexport_only_to: ${agent}\n---\n${words(20, "own")}`;
    const files = rules({
      a: words(40),
      b: `# ${words(40).toUpperCase()}.`,
      c: `${words(38)} and more`,
      d: only("cursor"),
      e: only("agents"),
    });
    expect(await findings(files)).toMatchObject([
      { rule: "b", message: expect.stringContaining('says the same as rule "a"') },
      { rule: "c", message: expect.stringMatching(/shares 9\d% of its wording with rule "a"/) },
    ]);
  });

  it("finds dead links and mentions, and takes nothing else for one", async () => {
    const alive = [
      "[a](docs/a%20b.md#top) [b](mdc:src/a.ts) [c](./other.md) [d](/docs/) [e](https://example.com/a.md) [f](#top)",
      "@src/a.ts @a.ts @Next.js @scope/name @/lib/db.ts me@example.md `[g](gone.md)` [h](url) [i]({{ name }}.md)",
      "```\n@gone.md\n```",
    ];
    const body = `${alive.join("\n")}\nSee [this](docs/gone.md).\nAnd @docs/lost.md.`;
    expect(
      await findings({
        ...rules({ links: body, other: "Other." }),
        "docs/a b.md": "",
        "src/a.ts": "",
      }),
    ).toMatchObject([
      { code: "dead-link", line: 6, message: expect.stringContaining("docs/gone.md") },
      { code: "dead-link", line: 7, message: expect.stringContaining("@docs/lost.md") },
    ]);
  });

  it("finds unmanaged files that are left over or repeat a rule, and lets other text be", async () => {
    const project = await syncedProject({
      ...rules({ tabs: "Indent every file with tabs, never with spaces." }),
      ".cursorrules": "Something old.\n",
      ".cursor/rules/copy.mdc":
        "Intro.\n\nIndent every file with tabs, never with spaces.\n\nMore.\n",
      ".cursor/rules/mine.mdc": "A rule of my own.\n",
      ".windsurfrules": "For an agent that is not enabled.\n",
      "AGENTS.md": "Our own introduction.\n",
    });
    expect(await findingsIn(project)).toMatchObject([
      {
        code: "unmanaged-file",
        file: ".cursor/rules/copy.mdc",
        message: expect.stringContaining('repeats rule "tabs"'),
      },
      { code: "unmanaged-file", file: ".cursorrules" },
    ]);
  });

  it("finds a subfolder's instruction file that repeats a rule which applies there", async () => {
    const [tabs, pool] = [
      "Indent every file with tabs, never with spaces.",
      "Take each connection from the pool.",
    ];
    const project = await syncedProject({
      ...rules({ tabs, pool: `---\nnested_location: api\n---\n${pool}` }),
      ".aligntrue/config.yaml": "exporters: [codex]\n",
      "api/main.py": "",
      "packages/ui/AGENTS.md": tabs,
      "web/AGENTS.md": pool,
      "web/GEMINI.md": tabs,
    });
    expect(await findingsIn(project)).toMatchObject([
      { code: "unmanaged-file", file: "packages/ui/AGENTS.md" },
    ]);
  });

  it("finds a file that an agent loads instead of ours", async () => {
    const files = {
      ...rules({ tabs: "Use tabs." }),
      ".aligntrue/config.yaml": "exporters: { zed: { file: AGENTS.md } }\n",
      ".rules": "Old.\n",
    };
    expect(await findings(files)).toMatchObject([
      { code: "shadowed-output", file: ".rules", severity: "error" },
    ]);
  });

  it("lets each finding be regraded or silenced, and exits with 1 on errors", async () => {
    const project = testProject(
      rules({
        "go-style": "---\nglobs: '**/*.go'\n---\nGo.",
        rust: "---\nglobs: '**/*.rs'\n---\nRust.",
      }),
    );
    expect(await project.run("lint")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("2 rules: 2 errors."),
    });
    project.write({
      ".aligntrue/config.yaml":
        "lint:\n  severity: { dead-glob: warn }\n  ignore: [{ code: dead-glob, rule: 'go-*' }]\n",
    });
    expect(await project.json("lint")).toMatchObject({
      code: 0,
      findings: [{ rule: "rust", severity: "warning" }],
    });
    expect((await project.run("lint", "--strict")).code).toBe(1);
    project.replace(".aligntrue/config.yaml", "warn", "off");
    expect((await project.ok("lint", "--strict")).stdout).toBe("2 rules: no findings.\n");
  });
});

it("status charts each agent's always-on tokens, as explain counts them", async () => {
  const project = await syncedProject({
    ".aligntrue/config.yaml": "exporters: [claude, codex]\nlint: { max_tokens: 100 }\n",
    ...rules({
      big: `---\nexport_only_to: claude\n---\n${words(100)} <|endoftext|>`,
      small: "Use tabs.",
    }),
  });
  expect((await project.ok("status")).stdout).toMatch(
    /Always-on tokens \(an estimate; the budget is 100\)\n {2}claude {2}█{30} +\d+ {2}over budget\n {2}codex {3}█+·+ +\d+\n {2}Largest: big \(\d+\), small/,
  );
  expect((await project.json("status")).tokens.agents[0].tokens).toBe(
    (await project.json("explain")).agents[0].tokens,
  );
});

describeWithShared("lint on real rule collections", () => {
  /** The collections come without their code, so their globs are dead; and sizes are plain counts. */
  const PLAIN = /glob|budget|wordy|long/;

  it.each([
    ["PatrickJS-awesome-cursorrules", []],
    ["cremich-promptz", []],
    ["github-awesome-copilot", []],
    ["sanjeed5-awesome-cursor-rules-mdc", []],
    ["steipete-agent-rules", []],
    // The sample holds neither of the files that its AGENTS.md mentions.
    ["octanejs-octane", ["dead-link AGENTS.md:4", "dead-link AGENTS.md:7"]],
  ])("raises no false alarm on %s", async (name, expected) => {
    const files = Object.entries(sharedFiles(`corpus/${name}`)).map(([path, content]) => [
      `shared/${path}`,
      content,
    ]);
    const found = await findings({
      ...Object.fromEntries(files),
      ".aligntrue/config.yaml": "sources: [{ path: shared }]\n",
    });
    const judged = found.filter(({ code }) => !PLAIN.test(code));
    expect(
      judged.map(({ code, file, line }) => `${code} ${file?.replace("shared/", "")}:${line}`),
    ).toEqual(expected);
  });
});

describe("a first lint", () => {
  const codes = async (files: Files) => (await findings(files)).map(({ code }) => code);

  it("says how to change a rule that is linked", async () => {
    const dead = (body: string) => `---\nglobs: gone/**\n---\n${body}\n`;
    const { url } = gitRepository({ "rules/theirs.md": dead("Use tabs.") });
    const project = await syncedTeamProject(
      rules({ ours: dead("Name things well.") }),
      `sources: [{ url: "${url}" }]\n`,
    );
    const found = await findingsIn(project);

    expect(found.map(({ rule, hint }) => [rule, hint.includes("aligntrue override")])).toEqual([
      ["ours", false],
      ["theirs", true],
    ]);
  });

  it("judges a link from the file in which the agent reads it", async () => {
    const linking = (name: string) => ({
      ".aligntrue/config.yaml": "exporters: [copilot]\n",
      ".aligntrue/agents/critic.md": "---\ndescription: Review a change.\n---\nBe brief.\n",
      ".aligntrue/skills/review/SKILL.md": `---\ndescription: Review.\n---\nAsk [it](../../agents/${name}.agent.md).\n`,
    });
    expect(await codes(linking("critic"))).toEqual([]);
    expect(await codes(linking("judge"))).toEqual(["dead-link"]);
  });

  it("takes a link into what git ignores for alive", async () => {
    const files = rules({ a: "See [its docs](node_modules/ora/readme.md).\n" });
    expect(await codes(files)).toEqual(["dead-link"]);
    expect(await codes({ ...files, ".gitignore": "node_modules/\n" })).toEqual([]);
  });

  it.each([
    [{ ".aligntrue/config.yaml": "in_place: [AGENTS.md]\n", "AGENTS.md": words(300) }, []],
    [rules({ a: `---\nwritten_to: [AGENTS.md]\n---\n${words(300)}` }), []],
    [rules({ claude: words(300) }), []],
    [rules({ style: words(300) }), ["wordy-rule"]],
  ])("holds a root instruction file to no rule's word budget: %#", async (files, expected) => {
    expect(await codes(files)).toEqual(expected);
  });

  it.each([
    ["WIKI_API_KEY_HERE", false],
    ["your-api-key", false],
    ["<token>", false],
    ["ghp_xxxxxxxxxxxxxxxxxxxx", false],
    ["postgres://app:<password>@localhost/app", false],
    ["hunter2hunter2", true],
    ["your-9f8e7d6c5b4a39281706", true],
    ["postgres://app:s3cr3tw0rd@db.example/app", true],
  ])("knows whether %s is a secret", async (value, isSecret) => {
    const server = { name: "wiki", command: "node", env: { WIKI_API_KEY: value } };
    const config = JSON.stringify({ mcp: { servers: [server] } });
    const { output } = await testProject({ ".aligntrue/config.yaml": config }).run("sync");
    expect(output.includes("literal-secret")).toBe(isSecret);
  });
});
