// A fresh clone of a released solo project has no record. One plain sync must still give it the
// files that the checkout with local state gets, for every agent and every shape of entry.
import { join } from "node:path";
import { codesOf } from "./compare.mjs";
import { writeFiles } from "./sandbox.mjs";
import { play, run, write } from "./scenario.mjs";
import { RELEASED_AGENTS } from "./scenarios/agents.mjs";
import { ITEM_FILES } from "./scenarios/items.mjs";

const URL = "https://mcp.example.test/";

const SERVERS = [
  { command: "serve", env: { KEY: "${KEY}", OTHER: "a${B}", LEVEL: "${LEVEL:-1}" } },
  { command: "serve", args: ["${KEY}", "${workspaceFolder}"] },
  { command: "serve", cwd: "apps/web" },
  { command: "serve", cwd: "${FOLDER}" },
  { command: "serve", args: ["${KEY}"], shell: true },
  { command: "serve", env: { A: "${B}" }, cwd: "apps/web", shell: true },
  { command: "serve", timeout: 5, enabled_tools: ["a"], disabled_tools: ["b"] },
  { url: URL, type: "sse" },
  { url: URL, headers: { Authorization: "Bearer ${KEY}", Team: "${TEAM}" } },
];

const MATCHERS = [
  "Bash",
  "Edit|MultiEdit|Write",
  "^(Read|Grep|Glob)$",
  "WebFetch|WebSearch|Task|TodoWrite",
  "mcp__docs__.*",
];

const HOOKS = [
  ...MATCHERS.map((matcher) => ({ event: "PreToolUse", matcher })),
  ...MATCHERS.map((matcher) => ({ event: "PostToolUse", matcher, exclude_from: ["claude"] })),
  { event: "SessionStart", matcher: "startup|resume", timeout: 3 },
  { event: "SessionEnd", exclude_from: ["claude"] },
  { event: "PreToolUse", matcher: "Bash", if: "Bash(git *)" },
  { event: "Stop", command: "node apps/web/index.ts" },
  { event: "Stop", command: "$CLAUDE_PROJECT_DIR/check.sh" },
  { event: "Stop", args: ["a"] },
  { event: "Stop", env: { LEVEL: "1" } },
  { event: "Stop", async: true },
];

const CONFIG = {
  exporters: RELEASED_AGENTS.trim().split(/,\s+/),
  mcp: { servers: SERVERS.map((server, index) => ({ name: `server.${index}`, ...server })) },
  hooks: HOOKS.map((hook, index) => ({ command: `echo ${index}`, ...hook })),
  permissions: {
    allow: ["Bash(npm test *)", "Read(src/**)", "WebFetch(domain:example.test)", "mcp__docs"],
    ask: ["Bash(git push *)", "Edit(package.json)"],
    deny: ["Bash(curl:*)", "Read(.env)", "Write(dist/**)", "WebSearch", "mcp__docs__drop"],
  },
  ignore: ["secrets/"],
};

const CONFIG_FILE = ".aligntrue/config.yaml";

/** Every other server and hook is removed, and the rest get another command. */
const change = (items) =>
  items
    .filter((_, index) => index % 2 === 0)
    .map((item) => (item.command ? { ...item, command: `${item.command}2` } : item));

const CHANGED_CONFIG = {
  ...CONFIG,
  mcp: { servers: change(CONFIG.mcp.servers) },
  hooks: change(CONFIG.hooks),
};

const SCENARIO = {
  name: "solo-clone",
  steps: [write({ ...ITEM_FILES, [CONFIG_FILE]: JSON.stringify(CONFIG) }), run("sync")],
};

/** `edits` are made before the first sync, in the checkout and in its clone. */
function compareWithClone(sandbox, builds, edits) {
  play(SCENARIO, sandbox, builds.released, { isReleased: true });
  sandbox.commit(sandbox.project);
  const [clone, releasedClone] = ["clone", "released-clone"].map((name) => {
    sandbox.git(sandbox.root, "clone", sandbox.project, name);
    return join(sandbox.root, name);
  });
  const runs = [
    { step: "the release's sync in a clone", build: builds.released, cwd: releasedClone },
    { step: "sync", build: builds.current, cwd: sandbox.project },
    { step: "sync in a clone", build: builds.current, cwd: clone },
  ];
  for (const { step, build, cwd } of runs) {
    writeFiles(cwd, edits);
    const { exit, json } = sandbox.run(build, ["sync", "--json"], { cwd });
    if (exit !== 0)
      return [{ step, subject: `exit code is ${exit}`, detail: codesOf(json).join(", ") }];
    sandbox.commit(cwd);
  }
  sandbox.git(clone, "fetch");
  const diff = (...args) => sandbox.git(clone, "diff", "@{upstream}", ...args);
  const step = "sync in a clone";
  return diff("--name-only")
    .split("\n")
    .filter((path) => path !== "")
    .map((path) => ({ step, subject: `file ${path} differs`, detail: diff("--", path) }));
}

export const checkSoloClone = (sandbox, builds) => compareWithClone(sandbox, builds, {});

/** The release replaced the old entries without --force, so a script may rely on that. */
export const checkEditedSoloClone = (sandbox, builds) =>
  compareWithClone(sandbox, builds, { [CONFIG_FILE]: JSON.stringify(CHANGED_CONFIG) });
