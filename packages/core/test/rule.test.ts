import fc from "#test/fast-check";
import {
  collector,
  compileItems,
  globMatcher,
  parseDocument,
  readRule,
  ruleIdOf,
  type Rule,
} from "../src";

function read(content: string | Uint8Array, name = "rule.md") {
  const { diagnostics, report } = collector();
  const origin = { source: "local", path: name };
  const draft = readRule(
    { id: ruleIdOf(name), origin, personal: false, content: Buffer.from(content) },
    report,
  );
  return { rule: compileItems(draft ? [draft] : [], report)[0] as Rule, diagnostics };
}

const withHeader = (header: string, name?: string) => read(`---\n${header}\n---\nBody.\n`, name);

describe("globs as people write them", () => {
  it.each([
    ["globs: **/*.ts", ["**/*.ts"]],
    ["globs: *.js, *.jsx", ["*.js", "*.jsx"]],
    ["globs: **/Dockerfile,**/compose*.{yml,yaml}", ["**/Dockerfile", "**/compose*.{yml,yaml}"]],
    ['globs: "src/**, api/**"', ["src/**", "api/**"]],
    ['globs: "src/**", "api/**"', ["src/**", "api/**"]],
    ["globs: src/**/*.ts test/**/*.ts", ["src/**/*.ts", "test/**/*.ts"]],
    ["globs: my docs/*.md", ["my docs/*.md"]],
    ['globs: ["a/**", "b/*.{c,h}"]', ["a/**", "b/*.{c,h}"]],
    ["globs: [*.ts, src/*.{c,h}]", ["*.ts", "src/*.{c,h}"]],
    ["globs: [\n  'a/**',\n  'b/**'\n]", ["a/**", "b/**"]],
    [
      "globs:\n  - **/*.ts # code\n  - '!**/*.d.ts'\n  - !dist/**",
      ["**/*.ts", "!**/*.d.ts", "!dist/**"],
    ],
    ["globs:\n- *.ts", ["*.ts"]],
    ["globs: {src,lib}/**", ["{src,lib}/**"]],
    ["globs: [Mm]akefile", ["[Mm]akefile"]],
    ["globs: /(app|pages)/api/**/*.(ts|js)", ["{app,pages}/api/**/*.{ts,js}"]],
    ["globs: app/(shop)/**", ["app/(shop)/**"]],
    ["globs: src\\api\\*.ts", ["src/api/*.ts"]],
    ["globs: ./src/", ["src/**"]],
    ["applyTo: '**.cs'", ["**/*.cs"]],
    ["applyTo: >-\n  a/**,b/**", ["a/**", "b/**"]],
    ["paths:\n  - src/**", ["src/**"]],
    ["inclusion: fileMatch\nfileMatchPattern: '*.tsx'", ["*.tsx"]],
    ["trigger: glob\nglobs: *.py", ["*.py"]],
    ["Applies_To: [src/**]", ["src/**"]],
    ['description = "Rust"\nmatch = ["src/*.rs"]', ["src/*.rs"]],
  ])("%j", (header, globs) => {
    expect(withHeader(header)).toMatchObject({
      rule: { activation: "glob", globs, body: "Body." },
      diagnostics: [],
    });
  });

  it("matches literal parentheses, dotfiles and exclusions", () => {
    const matches = globMatcher(["app/(shop)/**", "**/*.{ts,tsx}", "!**/*.d.ts"]);
    const paths = ["app/(shop)/a.css", "app/shop/a.css", ".config/a.ts", "a.tsx", "a.d.ts"];
    expect(paths.filter(matches)).toEqual(["app/(shop)/a.css", ".config/a.ts", "a.tsx"]);
  });

  it("makes a nested rule's globs relative to the root", () => {
    expect(withHeader("outputDir: app/[id]\nglobs: '*.ts'").rule).toMatchObject({
      dir: "app/[id]",
      globs: ["app/[[]id]/*.ts"],
    });
    expect(globMatcher(["app/[[]id]/*.ts"])("app/[id]/a.ts")).toBe(true);
    expect(withHeader("nested_location: api/").rule).toMatchObject({
      activation: "glob",
      globs: ["api/**/*"],
    });
  });
});

describe("activation", () => {
  it.each([
    ["rule.md", "description: About", "always"],
    ["rule.md", "alwaysApply: true\nglobs: '*.ts'", "always"],
    ["rule.md", 'alwaysApply: "true"', "always"],
    ["rule.md", "AlwaysApply: no\ndescription: About", "auto"],
    ["rule.md", "alwaysApply: false", "manual"],
    ["rule.md", "apply_to: alwaysOn\nglobs: '*.ts'", "always"],
    ["rule.md", "trigger: model_decision\ndescription: About", "auto"],
    ["rule.md", "inclusion: manual", "manual"],
    ["rule.md", "activation: Manual\nalwaysApply: true", "manual"],
    ["rule.mdc", 'description: About\nglobs: ""\nalwaysApply: false', "auto"],
    ["rule.mdc", "description:\nglobs:\nalwaysApply:", "manual"],
    ["rule.mdc", "description: About\nglobs: []", "auto"],
    ["rule.instructions.md", "applyTo: '**'", "always"],
    ["rule.instructions.md", "description: About", "auto"],
  ])("%s with %j is %s", (name, header, activation) => {
    expect(withHeader(header, name)).toMatchObject({
      rule: { id: "rule", activation },
      diagnostics: [],
    });
  });

  it.each(["enabled: no", "severity: off"])("%s disables the rule", (header) => {
    expect(withHeader(header)).toEqual({ rule: undefined, diagnostics: [] });
  });
});

describe("other keys", () => {
  it.each([
    "Use when: testing",
    "[WIP] draft",
    "`npm` habits",
    "@team notes",
    '"Quoted" words',
    "true",
    "1.10",
    "Fixes #12",
    "#1 priority",
    "!important",
    "& more",
  ])("keeps the description %s", (text) => {
    expect(withHeader(`description: ${text}`).rule.fields.description).toBe(text);
  });

  it("reads a description that runs over several lines, and drops a comment", () => {
    expect(
      withHeader("description: Use when: testing\n  or linting\ntitle: (Old)\n  habits # note").rule
        .fields,
    ).toEqual({ description: "Use when: testing or linting", title: "(Old) habits" });
  });

  it("reads a description with unindented examples", () => {
    const description =
      'Use it. Examples:\n\n<example>\nContext: A bug\nuser: "Fix [it"\n</example>';
    expect(withHeader(`description: ${description}\ncolor: red`).rule.fields).toEqual({
      description,
      color: "red",
    });
  });

  it("keeps unknown keys, and warns of one that is a typo away", () => {
    const { rule, diagnostics } = withHeader("owner: web\ngolbs: src");
    expect(rule.fields).toEqual({ owner: "web", golbs: "src" });
    expect(diagnostics).toMatchObject([
      { severity: "warning", line: 3, hint: 'Did you mean "globs"?' },
    ]);
  });

  it("gathers vendor bags and drops their volatile fields", () => {
    const { rule } = withHeader(
      "severity: MUST\nenforce: read\nvendor:\n  cursor: { hint: a, session: 1 }\n  _meta: { volatile: [cursor.session] }",
    );
    expect(rule.fields).toEqual({
      severity: "error",
      vendor: {
        eca: { enforce: "read" },
        cursor: { hint: "a" },
        _meta: { volatile: ["cursor.session"] },
      },
    });
  });
});

describe("files as people save them", () => {
  const text = "---\ndescription: Café “menu”\nglobs: *.ts\n---\n\nOne.\n\nTwo.\n";
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");

  it.each([
    ["a BOM", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16", utf16],
    ["UTF-16, big-endian", Buffer.from(utf16).swap16()],
    ["UTF-16 without a BOM", utf16.subarray(2)],
    ["Windows-1252", Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1")],
    ["blank lines and spaces around the header", `\n\n${text.replaceAll("---", "--- ")}\n\n`],
    ["no-break spaces after keys", text.replaceAll(": ", ":\u00a0")],
    ["keys in capitals", text.replace("description", "Description").replace("globs", "GLOBS")],
  ])("%s", (_, content) => {
    expect(read(content).rule).toEqual(read(text).rule);
    expect(read(content).rule.fields.description).toBe("Café “menu”");
  });

  it("takes a leading --- with prose under it for a horizontal rule", () => {
    expect(read("---\nJust words.\n---\nMore.").rule.body).toBe("---\nJust words.\n---\nMore.");
  });

  it("takes conflict markers in a code fence for an example", () => {
    expect(read("```\n<<<<<<< a\nx\n=======\ny\n>>>>>>> b\n```").diagnostics).toEqual([]);
  });
});

describe("bad input", () => {
  const bomb = [
    "a0: &a0 [x, x, x, x, x, x]",
    ...Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(6)}]`),
  ];

  it.each([
    ["---\ntitle: A\nglobs: [unclosed\n---\n", "invalid-frontmatter", 3],
    ["---\nglobs: [a\ntitle: A\nseverity: warn\n---\n", "invalid-frontmatter", 2],
    ['---\ndescription: "open\n---\n', "invalid-frontmatter", 2],
    ["---\ntitle: A\ntitle: B\n---\n", "invalid-frontmatter", 3],
    ["\n---\ntitle: A\nBody", "unclosed-frontmatter", 2],
    ["---\ntitle: A\ntrigger: sometimes\n---\n", "invalid-value", 3],
    ["---\nseverity: loud\n---\n", "invalid-value", 2],
    ["---\nalwaysApply: perhaps\n---\n", "invalid-value", 2],
    ["---\nglobs:\n  a: b\n---\n", "invalid-value", 2],
    ["---\nactivation: glob\n---\n", "invalid-rule", 2],
    ["---\nid: ../../x\n---\n", "invalid-rule", 2],
    ["---\nnested_location: ../out\n---\n", "invalid-rule", 2],
    ["---\nnested_location: ./.aligntrue/rules\n---\n", "invalid-rule", 2],
    [`---\nglobs: ${"{a,b}".repeat(40)}\n---\n`, "invalid-rule", 2],
    [`---\nglobs: "**/${"*?".repeat(14)}Z"\n---\n`, "invalid-rule", 2],
    [`---\nglobs: "${"**/a/".repeat(6)}Z"\n---\n`, "invalid-rule", 2],
    [`---\na: &a x\nb: [${"*a,".repeat(101)}]\n---\n`, "invalid-frontmatter", 3],
    [`---\n${bomb.join("\n")}\n---\n`, "invalid-frontmatter", 2],
    ["A\n<<<<<<< HEAD\nx\n=======\ny\n>>>>>>> b\n", "merge-conflict", 2],
    [Buffer.from("ok\n\xbf\xb5\xbf\xb0\xc1\xe7", "latin1"), "unknown-encoding", 2],
    [Buffer.from("caf\xc3\xa9 \xff", "latin1"), "unknown-encoding", 1],
    ["PK\0\0\0binary", "not-text", 1],
  ])("%#: %j", (content, code, line) => {
    expect(read(content)).toMatchObject({
      rule: undefined,
      diagnostics: [{ code, file: "rule.md", line, exit: 1 }],
    });
  });

  it("gives a rule or a diagnostic for any header, and never throws", () => {
    const piece = fc.oneof(
      fc.constantFrom(
        "---",
        "\n",
        "\n  ",
        "globs",
        "description",
        "vendor",
        "__proto__",
        ": ",
        " = ",
        "- ",
        "*",
        "&a ",
        "!",
        "[",
        "]",
        "{",
        "}",
        '"',
        "'",
        "#",
        "|",
        "\t",
        "null",
      ),
      fc.string(),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
        const { rule, diagnostics } = withHeader(pieces.join(""));
        expect(rule === undefined).toBe(diagnostics.some(({ exit }) => exit > 0));
      }),
      { numRuns: 2000 },
    );
  });
});

it("reads a TOML header between +++ lines", () => {
  const { header, body } = parseDocument('+++\nmatch = ["*.ts"]\n+++\nTabs.\n', "a.md", () => {});
  expect({ header, body }).toEqual({ header: { match: ["*.ts"] }, body: "Tabs." });
});
