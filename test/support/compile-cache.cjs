// Preloaded into every Node that a test starts. Node 20 has no compile cache, and would spend half
// of each short run compiling dist/. A command's first run stores V8's code for the others.
const { existsSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { basename, dirname, join } = require("node:path");
const { Script } = require("node:vm");

const CLI = join(__dirname, "../../dist/cli.js");
const PACKAGES = join(__dirname, "../../dist/vendor");
const COMMAND = /^\w*/.exec(process.argv[2] ?? "")[0];
// V8 refuses code that was compiled with another heap limit.
const HEAP_LIMIT = /--max-old-space-size=\d+/.exec(process.env.NODE_OPTIONS)?.[0] ?? "";
const load = Module._extensions[".js"];

/** Commands run different parts of the CLI, and much the same parts of a package. */
function findCacheName(filename) {
  // Only Node's own loader reads source maps, which --verbose uses.
  if (filename === CLI) return process.argv.includes("--verbose") ? undefined : `cli-${COMMAND}`;
  return dirname(filename) === PACKAGES ? basename(filename) : undefined;
}

function save(script, cache) {
  const draft = `${cache}.${process.pid}`;
  writeFileSync(draft, script.createCachedData());
  renameSync(draft, cache);
}

Module._extensions[".js"] = (module, filename) => {
  const name = findCacheName(filename);
  if (name === undefined) return load(module, filename);
  const cache = join(process.env.TEST_SANDBOX, `compiled-${name}${HEAP_LIMIT}`);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  const script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData });
  if (!cachedData) process.on("exit", () => save(script, cache));
  const moduleRequire = Module.createRequire(filename);
  script.runInThisContext()(module.exports, moduleRequire, module, filename, dirname(filename));
};
