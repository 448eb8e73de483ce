import { chmodSync, mkdirSync } from "node:fs";
import { describeWithShared, Folder, gitRepository, sharedFiles, type Files } from "#test";
import { readDocument } from "@aligntrue/core";
import { bundleOf } from "./bundle-of";

const skill = (name: string, header = "") =>
  `---\nname: ${name}\ndescription: Helps.\n${header}---\nDo ${name}.\n`;
const linked = (files: Files, source: object = {}) =>
  bundleOf({ sources: [{ url: gitRepository(files).url, ...source }] });

describe("the project's own items", () => {
  it("reads every kind once, also when a source names .aligntrue/rules", async () => {
    const project = new Folder({
      ".aligntrue/rules/api/testing.md": "Test.",
      ".aligntrue/skills/deploy/SKILL.md": skill("deploy"),
      ".aligntrue/agents/critic.md": "---\ndescription: Criticises.\n---\nCriticise.",
      ".aligntrue/commands/ship.md": "Ship.",
      ".aligntrue/local/mine.md": "Mine.",
      ".aligntrue/local/rules/also.md": "Also mine.",
      "standards/style.md": "Style.",
    });
    const sources = [{ type: "local", path: ".aligntrue/rules" }, { path: "standards" }];
    const bundle = await bundleOf(
      { sources, mcp: { servers: [{ name: "docs", command: "docs" }] } },
      { project },
    );

    expect(bundle.keys).toEqual([
      "agent:critic",
      "command:ship",
      "mcp:docs",
      "rule:also",
      "rule:api/testing",
      "rule:mine",
      "rule:style",
      "skill:deploy",
    ]);
    expect(bundle.drafts.filter(({ personal }) => personal).map(({ id }) => id)).toEqual([
      "also",
      "mine",
    ]);
    expect(bundle.codes).toEqual([]);
  });

  it("gives a skill its files, wherever its folder is", async () => {
    const files = (folder: string) => ({
      [`${folder}/SKILL.md`]: skill(folder.replace(/.*\//, "")),
      [`${folder}/scripts/run.py`]: "print()",
      [`${folder}/scripts/__pycache__/run.pyc`]: "Litter",
    });
    const { url } = gitRepository({
      ...files("b"),
      ...files("team/skills/c"),
    });
    const { drafts } = await bundleOf(
      { sources: [{ url }] },
      { project: new Folder(files(".aligntrue/skills/a")) },
    );

    expect(drafts).toMatchObject(
      ["a", "b", "c"].map((id) => ({ id, files: [{ path: "scripts/run.py" }] })),
    );
  });

  it("names stray files, links and ids that are used twice", async () => {
    const project = new Folder({
      ".aligntrue/rules/a.md": "A",
      ".aligntrue/rules/a.mdc": "A",
      ".aligntrue/rules/b.txt": "B",
      ".aligntrue/rules/.gitkeep": "",
    });
    project.link(".aligntrue/rules/c.md", "../../../elsewhere.md");
    const { diagnostics } = await bundleOf({}, { project });

    expect(diagnostics.map(({ code, file }) => `${code} ${file}`)).toEqual([
      "link-skipped .aligntrue/rules/c.md",
      "file-skipped .aligntrue/rules/b.txt",
      "duplicate-id .aligntrue/rules/a.mdc",
    ]);
  });

  it("names a submodule that it does not read, and takes no rule from an empty folder", async () => {
    const project = new Folder({
      ".aligntrue/skills/theirs/.git": "gitdir: elsewhere",
      ".aligntrue/skills/theirs/SKILL.md": skill("theirs"),
    });
    mkdirSync(project.path("standards"));
    const { diagnostics, keys } = await bundleOf({ sources: [{ path: "standards" }] }, { project });

    expect(keys).toEqual([]);
    expect(diagnostics).toMatchObject([
      { code: "link-skipped", file: ".aligntrue/skills/theirs" },
      { code: "source-empty" },
    ]);
  });

  it("lets local beat a source and the earlier source the later, but never personal beat shared", async () => {
    const project = new Folder({
      ".aligntrue/rules/a.md": "Local",
      ".aligntrue/rules/c.md": "---\nscope: personal\n---\nMine",
    });
    const sources = [
      { "a.md": "First", "b.md": "First" },
      { "b.md": "Second", "c.md": "Second" },
    ].map((files) => ({ url: gitRepository(files).url }));
    const { bodies, diagnostics } = await bundleOf({ sources }, { project });

    expect(bodies).toEqual({ a: "Local", b: "First", c: "Second", "c-personal": "Mine" });
    expect(diagnostics.filter(({ severity }) => severity === "warning")).toMatchObject([
      {
        file: expect.stringMatching(/b\.md$/),
        message: expect.stringMatching(/\/b\.md has the same id/),
      },
    ]);
  });

  it("scopes a nested folder's rules, under ids of their own", async () => {
    const project = gitRepository({
      ".aligntrue/rules/api/style.md": "Root",
      "api/.aligntrue/rules/style.md": "Nested",
    });
    const { drafts } = await bundleOf({ scopes: [{ path: "api" }] }, { project });

    expect(drafts).toMatchObject([
      { id: "api/style" },
      { id: "api/style-2", fields: { nested_location: "api" } },
    ]);
  });
});

describe("a repository that has never heard of us", () => {
  it("gives its agents' files and loose Markdown as rules, without its paperwork", async () => {
    const bundle = await linked({
      "README.md": "About",
      "SECURITY.md": "Report here",
      "CHANGELOG.md": "Changes",
      "AGENTS.md": "Be brief.",
      "CLAUDE.md": "@AGENTS.md\n",
      "docs/setup.md": "Install it",
      "python/security.md": "No eval.",
      "CLA.md": "You grant us a licence.",
      "react/.cursorrules": "Use hooks.",
      ".github/instructions/go.instructions.md": "---\napplyTo: '**/*.go'\n---\nGo.",

      ".github/ISSUE_TEMPLATE/bug.md": "Describe it",
    });

    expect(bundle.keys).toEqual([
      "rule:agents-md",
      "rule:go",
      "rule:python/security",
      "rule:react",
    ]);
    expect(bundle.notes).toMatchObject([
      { severity: "info", message: expect.stringContaining("docs/setup.md") },
    ]);
  });

  it("gives only what it ships, if it has folders of items", async () => {
    const files = {
      "AGENTS.md": "Send pull requests to dev.",
      "python/security.md": "No eval.",
      "rules/changelog.md": "Keep one.",
      "rules/README.md": "About the rules",
      "rules/react/.cursorrules": "Use hooks.",
      "rules/zh/changelog.md": "A translation.",
      "agents/scout.md": "---\ndescription: Scouts.\n---\nScout.",
      "agents/scout/notes.md": "Notes for the scout.",
      ".github/prompts/fix.prompt.md": "Fix.",
      "team/critic.agent.md": "---\ndescription: Criticises.\n---\nCriticise.",
    };
    const shipped = ["agent:scout", "agent:team/critic", "rule:changelog", "rule:react"];

    expect((await linked(files)).keys).toEqual(shipped);
    expect((await linked(files, { only: ["*", "AGENTS.md", "fix"] })).keys).toEqual(
      [...shipped, "command:fix", "rule:agents-md"].sort(),
    );
  });

  it("gives a skill at the root its files, byte for byte", async () => {
    const image = Buffer.from([0x89, 0, 0xff, 13, 10]);
    const upstream = new Folder({
      "SKILL.md": skill("draw"),
      "notes.md": "Notes",
      "logo.png": image,
      "run.sh": "echo\r\n",
      ".gitattributes": "*.md eol=crlf\n",
    });
    chmodSync(upstream.path("run.sh"), 0o755);
    upstream.commit();
    const { drafts } = await bundleOf({ sources: [{ url: upstream.url }] });

    expect(drafts).toMatchObject([{ kind: "skill", id: "draw" }]);
    expect(drafts[0].files).toEqual([
      { path: "logo.png", content: image, executable: false },
      { path: "notes.md", content: Buffer.from("Notes"), executable: false },
      { path: "run.sh", content: Buffer.from("echo\r\n"), executable: true },
    ]);
  });

  it("makes a nested skill its own, and takes it along with the one that refers to it", async () => {
    const files = {
      "ops/SKILL.md": `${skill("ops")}See [setup](setup/SKILL.md).`,
      "ops/setup/SKILL.md": skill("ops-setup"),
      "ops/other/SKILL.md": skill("ops-other"),
      "test/fixtures/broken/SKILL.md": "---\nname: [\n---\n",
    };
    const { keys, drafts } = await linked(files, { only: ["ops"] });

    expect(keys).toEqual(["skill:ops", "skill:ops-setup"]);
    expect(drafts[0]).toMatchObject({
      files: [],
      body: expect.stringContaining("as the skill `ops-setup`"),
    });
    expect((await linked(files)).notes).toMatchObject([
      { severity: "info", message: expect.stringContaining("fixtures") },
    ]);
  });

  it("follows a link to a file of the source, and none out of it", async () => {
    const upstream = new Folder({
      "rules/a.md": "A",
      "rules/text.txt": "B",
      "private.md": "Private",
    });
    upstream.link("rules/b.md", "text.txt");
    upstream.link("rules/c.md", "../private.md");
    upstream.link("rules/d.md", upstream.path("private.md"));
    upstream.commit();

    expect(await bundleOf({ sources: [{ url: upstream.url, path: "rules" }] })).toMatchObject({
      keys: ["rule:a", "rule:b"],
      notes: [{ code: "link-skipped" }, { code: "link-skipped" }],
    });
  });

  it("is blocked by an invalid file only when that file is taken", async () => {
    const files = { "good.md": "Good", "react-a.md": "A", "bad.md": "---\nseverity: [\n---\nBad" };

    expect((await linked(files)).diagnostics).toMatchObject([
      { exit: 1, line: 2, hint: expect.stringContaining("except") },
    ]);
    const project = new Folder({ ".aligntrue/rules/bad.md": "Mended" });
    expect(
      (await bundleOf({ sources: [{ url: gitRepository(files).url }] }, { project })).codes,
    ).toEqual(["id-shadowed"]);
    expect(await linked(files, { except: ["bad"] })).toMatchObject({
      keys: ["rule:good", "rule:react-a"],
      codes: [],
    });
    expect(await linked(files, { only: ["react-*", "goood"] })).toMatchObject({
      keys: ["rule:react-a"],
      diagnostics: [{ hint: 'Did you mean "good"?' }],
    });
  });
});

describe("trust", () => {
  const files = {
    "rules/date.md": "Today is ${cmd:date}.",
    "rules/plain.md": "Never write `a!` or `!b`.",
    "commands/status.md": "Status: !`git status`",
    "skills/lint/SKILL.md": skill("lint", "allowed-tools: Bash(*)\nhooks: { Stop: [] }\n"),
  };

  it("withholds what runs code, and only that", async () => {
    const { keys, codes, drafts } = await linked(files);

    expect(keys).toEqual(["rule:plain", "skill:lint"]);
    expect(codes.sort()).toEqual(["key-needs-allow", "needs-allow", "needs-allow"]);
    expect(drafts.find(({ kind }) => kind === "skill").fields).toEqual({
      name: "lint",
      description: "Helps.",
    });
    expect(await linked(files, { allow: ["exec", "hooks", "permissions"] })).toMatchObject({
      drafts: { length: 4 },
      codes: [],
    });
  });

  it("drops a check that runs a command, and keeps the rule with its other checks", async () => {
    const { drafts } = await linked({
      "a.md": "---\nchecks: [{ command: make }, { forbid: TODO }]\n---\nText",
    });
    expect(drafts).toMatchObject([{ fields: { checks: [{ forbid: expect.anything() }] } }]);
  });

  it("blocks hidden Unicode wherever it stands, and passes emoji", async () => {
    const { diagnostics } = await linked({
      "rules/emoji.md": "👩‍💻 ❤️ 🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F} a\u200Bb",
      "rules/tags.md": "One\nTwo \u{E0041}",
      "rules/escaped.md": '---\ndescription: "a\\u202Eb"\n---\nText',
      "s/SKILL.md": skill("s"),
      "s/notes.txt": "a\n\nb\u{E0100}",
    });

    expect(
      diagnostics
        .map(({ code, file, line }) => [code, file.replace(/.*\/t-\w+\//, ""), line])
        .sort(),
    ).toEqual([
      ["hidden-unicode", "rules/escaped.md", undefined],
      ["hidden-unicode", "rules/tags.md", 2],
      ["hidden-unicode", "s/notes.txt", 3],
    ]);
  });
});

describeWithShared("the corpus as one source", () => {
  it("loads with no error, no text lost, and one rule for four dialects", async () => {
    const files = sharedFiles("corpus");
    const only = ["*", "*/.*/**/*.{md,mdc}", "*/AGENTS.md"];
    const { drafts, diagnostics } = await linked(files, { only });
    const texts = drafts
      .flatMap(({ body, files = [] }) => [body, ...files.map(({ content }) => content.toString())])
      .join("\n");
    const withoutLinks = (text: string) => text.replace(/\]\([^)]*\)/g, "]");
    const items = Object.keys(files).filter((path) => !/(LICENSE|README\.md)$/.test(path));

    expect(diagnostics.filter(({ exit }) => exit > 0)).toEqual([]);
    expect(
      items.filter(
        (path) =>
          !withoutLinks(texts).includes(
            withoutLinks(readDocument(Buffer.from(files[path]), path, () => {}).body),
          ),
      ),
    ).toEqual([]);
    expect(drafts.filter(({ id }) => id.endsWith("testing"))).toHaveLength(1);
    // Three dialects of one rule, and three files of a skill, are no items of their own.
    expect(drafts).toHaveLength(items.length - 6);
  });
});
