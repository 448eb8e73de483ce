import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Folder, gitRepository, scratch } from "#test";
import { checkRemotes } from "../src";
import { bundleOf, requestFor } from "./bundle-of";

async function withEnv<T>(env: Record<string, string>, task: () => Promise<T>) {
  const before = { ...process.env };
  Object.assign(process.env, env);
  try {
    return await task();
  } finally {
    for (const name of Object.keys(env)) delete process.env[name];
    Object.assign(process.env, before);
  }
}

describe("refs", () => {
  const upstream = gitRepository({ "rules/a.md": "One" }, "v1.0.0");
  const first = upstream.git("rev-parse", "HEAD");
  upstream.git("branch", "feature/x");
  upstream.commit({ "rules/a.md": "Two" });
  upstream.git("tag", "--annotate", "--message=Release", "v1.1.0");
  const tagObject = upstream.git("rev-parse", "v1.1.0");
  upstream.commit({ "rules/a.md": "Next" }, "v2.0.0-rc.1");
  upstream.git("branch", "--move", "trunk");
  const { url } = upstream;

  it.each([
    ["the default branch", { url }, "Next"],
    ["a branch with a slash", { url, ref: "feature/x" }, "One"],
    ["an annotated tag", { url, ref: "v1.1.0" }, "Two"],
    ["a commit", { url, ref: first }, "One"],
    ["an abbreviated commit", { url, ref: first.slice(0, 8) }, "One"],
    ["the abbreviated id of a tag", { url, ref: tagObject.slice(0, 8) }, "Two"],
    ["a range, without prereleases", { url, version: ">=1" }, "Two"],
    ["a range in the URL", { url: `${url}@~1.0` }, "One"],
    ["a ref and a path in the URL", { url: `${url}@feature/x/rules/a.md` }, "One"],
    [
      "a folder of a repository beside the project",
      { url: `../${basename(upstream.root)}/rules` },
      "Next",
    ],
  ])("takes %s", async (_, source, body) => {
    expect(await bundleOf({ sources: [source] })).toMatchObject({ bodies: { a: body }, codes: [] });
  });

  it("names the commit of an annotated tag that is asked for by its own id", async () => {
    const { unavailable } = await bundleOf({ sources: [{ url, ref: tagObject }] });
    expect(unavailable[0].diagnostic.message).toContain(
      `is an annotated tag of the commit ${upstream.git("rev-parse", "v1.1.0^{commit}")}`,
    );
  });

  it.each([
    [{ url, ref: "trunc" }, "ref-not-found", /"trunk"/],
    [{ url, version: "^3" }, "version-not-found", /v1.1.0/],
    [{ url, version: "trunk" }, "invalid-source", /goes in ref/],
    [{ url, path: "nowhere" }, "path-not-found", /path/],
    [{ url, path: "../x" }, "invalid-source", /inside/],
    [{ url, ref: "--upload-pack=x" }, "invalid-source", /Correct/],
    [{ url: "--upload-pack=x" }, "invalid-source", /https/],
  ])("refuses %j", async (source, code, hint) => {
    const { diagnostics } = await bundleOf({ sources: [source] });
    expect(diagnostics).toMatchObject([
      { code, hint: expect.stringMatching(hint), file: ".aligntrue/config.yaml" },
    ]);
  });

  it.each([
    ["a folder that is not on this machine", () => new Folder({}, join(scratch(), "absent"))],
    ["another repository on this machine", () => gitRepository({})],
  ])("follows the project's insteadOf from %s", async (_, createWritten) => {
    const project = gitRepository({});
    const written = createWritten();
    project.git("config", `url.${url}.insteadOf`, written.root);
    const config = { sources: [{ url: written.url, ref: "v1.0.0" }] };
    expect((await bundleOf(config, { project })).bodies).toEqual({ a: "One" });
  });

  it("reads a browser's link through the project's insteadOf, and again from its pin alone", async () => {
    const project = gitRepository({});
    project.git("config", `url.${url}.insteadOf`, "https://git.example.invalid/acme/rules");
    const config = {
      sources: [{ url: "https://git.example.invalid/acme/rules/-/tree/feature/x/rules" }],
    };
    const cacheDir = scratch();
    const { pins } = await bundleOf(config, { project, cacheDir });

    expect(pins).toMatchObject([
      { key: "git.example.invalid/acme/rules#rules", request: "feature/x", commit: first },
    ]);
    expect((await bundleOf(config, { cacheDir, pins, offline: true })).bodies).toEqual({
      a: "One",
    });
  });
});

it.each(["true", "false"])(
  "reads a source that is too large to take at once, with uploadpack.allowFilter %s",
  async (allowsFilter) => {
    const long = "Long. ".repeat(50_000).trim();
    const upstream = gitRepository({ "rules/a.md": long, "rules/b.md": "Short" });
    upstream.git("config", "uploadpack.allowFilter", allowsFilter);
    const { bodies } = await bundleOf({ sources: [{ url: upstream.url }] });
    expect(bodies).toEqual({ a: long, b: "Short" });
  },
);

describe("pins and the cache", () => {
  async function pinned() {
    const upstream = gitRepository({ "a.md": "Pinned text", "big.bin": "Never needed" }, "v1.0.0");
    upstream.git("config", "uploadpack.allowFilter", "true");
    const config = { sources: [{ url: upstream.url }] };
    const cacheDir = scratch();
    const { pins } = await bundleOf(config, { cacheDir });
    const folder = join(cacheDir, "snapshots");
    return { upstream, config, cacheDir, pins, snapshot: join(folder, readdirSync(folder)[0]) };
  }

  it.each(["2", "0"])(
    "fetches the pinned commit after the branch has moved, over protocol %s",
    async (version) => {
      const { upstream, config, pins } = await pinned();
      upstream.commit({ "a.md": "Later" }, "v1.1.0");
      upstream.git("tag", "--delete", "v1.0.0");
      const env = {
        GIT_CONFIG_COUNT: "1",
        GIT_CONFIG_KEY_0: "protocol.version",
        GIT_CONFIG_VALUE_0: version,
      };

      expect((await withEnv(env, () => bundleOf(config, { pins }))).bodies).toEqual({
        a: "Pinned text",
      });
      expect((await withEnv(env, () => bundleOf(config, { pins, update: true }))).bodies).toEqual({
        a: "Later",
      });
    },
  );

  it("needs no git when warm, and keeps only the files that it reads", async () => {
    const { config, cacheDir, pins, snapshot } = await pinned();
    const warm = await withEnv({ PATH: "" }, () => bundleOf(config, { cacheDir, pins }));

    expect(warm.bodies).toEqual({ a: "Pinned text" });
    expect(warm.pins).toEqual(pins);
    expect(readFileSync(snapshot, "latin1")).not.toContain("Never needed");
  });

  it("notices a changed cache file and fetches again", async () => {
    const { config, cacheDir, pins, snapshot } = await pinned();
    writeFileSync(snapshot, readFileSync(snapshot, "latin1").replace("Pinned", "Forged"), "latin1");

    expect((await bundleOf(config, { cacheDir, pins, offline: true })).unavailable).toMatchObject([
      { reason: "offline" },
    ]);
    expect((await bundleOf(config, { cacheDir, pins })).bodies).toEqual({ a: "Pinned text" });
    expect(readFileSync(snapshot, "latin1")).toContain("Pinned");
  });

  it("keeps a pin that is within a changed range, and resolves none when told not to", async () => {
    const upstream = gitRepository({ "a.md": "One" }, "v1.0.0");
    const ranged = (version: string) => ({ sources: [{ url: upstream.url, version }] });
    const { pins } = await bundleOf(ranged("^1"));
    upstream.commit({ "a.md": "Two" }, "v2.0.0");

    expect((await bundleOf(ranged(">=1"), { pins })).sources).toMatchObject([
      { tag: "v1.0.0", request: ">=1" },
    ]);
    expect((await bundleOf(ranged("^2"), { pins, pinnedOnly: true })).unavailable).toMatchObject([
      { reason: "unpinned" },
    ]);
  });

  it("leaves the repository of a commit hook alone", async () => {
    const project = gitRepository({ "mine.md": "Mine" });
    const upstream = gitRepository({ "a.md": "One" });
    const before = new Folder({}, project.path(".git")).snapshot();
    const env = {
      GIT_DIR: project.path(".git"),
      GIT_INDEX_FILE: project.path(".git/index"),
      GIT_OBJECT_DIRECTORY: project.path(".git/objects"),
    };

    expect(
      (await withEnv(env, () => bundleOf({ sources: [{ url: upstream.url }] }, { project })))
        .bodies,
    ).toEqual({
      a: "One",
    });
    expect(new Folder({}, project.path(".git")).snapshot()).toEqual(before);
  });

  it("runs no filter that a source's attributes ask for", async () => {
    const { url } = gitRepository({
      "a.md": "As committed",
      ".gitattributes": "*.md filter=shout\n",
    });
    const env = {
      GIT_CONFIG_COUNT: "1",
      GIT_CONFIG_KEY_0: "filter.shout.smudge",
      GIT_CONFIG_VALUE_0: "tr a-z A-Z",
    };

    expect((await withEnv(env, () => bundleOf({ sources: [{ url }] }))).bodies).toEqual({
      a: "As committed",
    });
  });

  it("reads a repository with SHA-256 ids", async () => {
    const upstream = new Folder();
    upstream.git("init", "--quiet", "--object-format=sha256");
    const commit = upstream.commit({ "rules/a.md": "One" });

    expect(await bundleOf({ sources: [{ url: upstream.url }] })).toMatchObject({
      bodies: { a: "One" },
      sources: [{ commit }],
    });
  });

  it("passes over a folder named ..", async () => {
    const upstream = gitRepository({ "a.md": "One" });
    const mktree = (input: string) =>
      execFileSync("git", ["mktree"], { cwd: upstream.root, env: process.env, input })
        .toString()
        .trim();
    const files = upstream.git("rev-parse", "HEAD^{tree}");
    const rules = mktree(`040000 tree ${files}\t..\n040000 tree ${files}\tok\n`);
    upstream.git(
      "update-ref",
      "HEAD",
      upstream.git("commit-tree", "-m", "Odd", mktree(`040000 tree ${rules}\trules\n`)),
    );

    expect(await bundleOf({ sources: [{ url: upstream.url }] })).toMatchObject({
      keys: ["rule:ok/a"],
      notes: [{ code: "link-skipped" }],
    });
  });

  it("reports a moved tag and a vanished repository", async () => {
    const upstream = gitRepository({ "a.md": "One" }, "v1.0.0");
    const config = { sources: [{ url: upstream.url, ref: "v1.0.0" }] };
    const cacheDir = scratch();
    const { pins } = await bundleOf(config, { cacheDir });
    const codes = async () =>
      (await checkRemotes(requestFor(config, { cacheDir, pins }))).map(
        ({ diagnostic }) => diagnostic.code,
      );

    upstream.commit({ "a.md": "Two" });
    expect(await codes()).toEqual([]);
    upstream.git("tag", "--force", "v1.0.0");
    expect(await codes()).toEqual(["tag-moved"]);
    upstream.remove(".git");
    expect(await codes()).toEqual(["source-unreachable"]);
    expect((await bundleOf(config, { cacheDir, pins, update: true })).unavailable).toMatchObject([
      { reason: "unreachable" },
    ]);
  });
});

describe("dependencies", () => {
  const base = gitRepository({ "base.md": "1.0", "style.md": "Base style" }, "v1.0.0");
  base.commit({ "base.md": "1.1" }, "v1.1.0");
  base.commit({ "base.md": "2.0" }, "v2.0.0");
  const needing = (deps: object[], files: Record<string, string> = {}) =>
    gitRepository({ "align.yaml": JSON.stringify({ deps }), ...files });
  const loose = needing([{ url: base.url, version: ">=1" }], { "loose.md": "Loose" });
  const strict = needing([{ url: `../${basename(base.root)}`, version: "~1.0" }], {
    "style.md": "Strict style",
  });

  it("takes one version that suits all, and lets a source beat its dependency", async () => {
    const config = { sources: [{ url: loose.url }, { url: strict.url }] };
    const cacheDir = scratch();
    const bundle = await bundleOf(config, { cacheDir });

    expect(bundle.bodies).toEqual({ base: "1.0", loose: "Loose", style: "Strict style" });
    expect(bundle.diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
    expect(
      (await withEnv({ PATH: "" }, () => bundleOf(config, { cacheDir, pins: bundle.pins }))).pins,
    ).toEqual(bundle.pins);
  });

  it("lets an entry with no version go along with one that has", async () => {
    const config = { sources: [{ url: base.url }, { url: strict.url }] };
    const cacheDir = scratch();
    const { pins, bodies } = await bundleOf(config, { cacheDir });

    expect(bodies.base).toBe("1.0");
    expect((await bundleOf(config, { cacheDir, pins, offline: true })).pins).toEqual(pins);
  });

  it("shows the chains of an impossible range", async () => {
    const { diagnostics } = await bundleOf({
      sources: [{ url: strict.url }, { url: base.url, version: "^2" }],
    });
    expect(diagnostics).toMatchObject([
      {
        code: "version-conflict",
        message: expect.stringContaining(
          `this project -> ${strict.root} asks for ~1.0; this project asks for ^2`,
        ),
      },
    ]);
  });

  it("shows a cycle", async () => {
    const first = gitRepository({ "a.md": "A" });
    const second = needing([{ url: first.url }], { "b.md": "B" });
    first.commit({ "align.yaml": `deps: [{ url: "${second.url}" }]` });
    const { diagnostics } = await bundleOf({ sources: [{ url: first.url }] });

    expect(diagnostics).toMatchObject([
      {
        code: "dependency-cycle",
        message: expect.stringContaining(`${first.root} -> ${second.root} -> ${first.root}`),
      },
    ]);
  });

  it("takes a sibling folder from the same commit", async () => {
    const upstream = gitRepository(
      { "web/align.yaml": "deps: [{ path: ../core }]", "web/web.md": "Web", "core/core.md": "Old" },
      "v1.0.0",
    );
    upstream.commit({ "core/core.md": "New" });
    const { bodies } = await bundleOf({
      sources: [{ url: upstream.url, path: "web", version: "1", prefix: "acme" }],
    });

    expect(bodies).toEqual({ "acme-web": "Web", "acme-core": "Old" });
  });

  it("does not let a personal source sway the team's version", async () => {
    const bundle = await bundleOf(
      { sources: [{ url: loose.url }] },
      { local: { sources: [{ url: strict.url }] } },
    );

    expect(bundle.bodies.base).toBe("2.0");
    expect(bundle.codes).toContain("version-conflict");
  });

  it("holds dependencies to the policy", async () => {
    const { diagnostics, keys } = await bundleOf({
      sources: [{ url: loose.url }],
      policy: { allowed_sources: [loose.url] },
    });

    expect(diagnostics).toMatchObject([
      { code: "source-not-allowed", file: `${loose.root}/align.yaml` },
    ]);
    expect(keys).toEqual(["rule:loose"]);
  });

  it("gives a dependency no more consent than its parent has", async () => {
    const tools = gitRepository({
      "align.yaml": "mcp: { servers: [{ name: docs, command: docs-mcp }] }",
    });
    const { url } = needing([{ url: tools.url, allow: ["mcp"] }]);

    expect(await bundleOf({ sources: [{ url }] })).toMatchObject({
      keys: [],
      codes: ["needs-allow"],
    });
    expect(await bundleOf({ sources: [{ url, allow: ["mcp"] }] })).toMatchObject({
      keys: ["mcp:docs"],
      codes: [],
    });
  });
});
