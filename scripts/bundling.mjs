// Bundles the source, for dist/ and for the tests.
import { build, transform } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

/** Whether our own source loads this npm package with `import()` or `require()`. */
function isLazyPackage({ path, kind, importer }) {
  const isLazy = kind === "dynamic-import" || kind === "require-call";
  const isFromOurSource = importer.endsWith(".ts") && !importer.includes("node_modules");
  return isLazy && isFromOurSource && !/^(node:|@aligntrue\/)/.test(path);
}

/**
 * Leaves each lazily loaded package out of the bundle, so that start-up does not even parse it.
 * `found` receives the file that must then be written for each.
 */
function splitLazyPackages(found) {
  return {
    name: "split-lazy-packages",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^.]/ }, (request) => {
        if (!isLazyPackage(request)) return undefined;
        const { path, resolveDir } = request;
        const file = `vendor/${path.replace(/\W+/g, "-").replace(/^-/, "")}.js`;
        found.set(file, { path, resolveDir });
        return { path: `./${file}`, external: true };
      });
    },
  };
}

/**
 * js-yaml makes its state as `{ ...defaults, more }`. Node 20 gives each such object a hidden class
 * of its own, which defeats V8's inline caches. Without the spread syntax it parses twice as fast.
 */
const lowerYamlSpread = {
  name: "lower-yaml-spread",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]js-yaml\.mjs$/ }, async ({ path }) => {
      const supported = { "object-rest-spread": false };
      const options = { supported, sourcefile: path, sourcemap: "inline" };
      return { contents: (await transform(readFileSync(path), options)).code };
    });
  },
};

/**
 * esbuild leaves a character outside ASCII in a regular expression as it is. A single one puts Node
 * on its slow path for decoding the file, on every start.
 */
function escapeNonAscii(file) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/[\x80-\uffff]/g, escape));
}

/** Without a manifest, oclif would read every command on each run to learn its name and flags. */
async function writeManifest(outdir) {
  const { createManifest } = createRequire(import.meta.url)(resolve(outdir, "cli.js"));
  writeFileSync(`${outdir}/oclif.manifest.json`, JSON.stringify(await createManifest()));
}

/**
 * Writes cli.js, any further `entryPoints` and the lazily loaded packages to `outdir`.
 * `globals` become constants. Returns the paths of all the files that went in.
 */
export async function bundle({ outdir, globals, entryPoints = {}, minify }) {
  const constants = Object.entries(globals).map(([name, value]) => [name, JSON.stringify(value)]);
  const common = {
    bundle: true,
    platform: "node",
    target: "node20.19",
    mainFields: ["module", "main"],
    metafile: true,
    external: ["typescript"], // oclif loads it only for plugins that are written in TypeScript
    logLevel: "error",
    define: Object.fromEntries(constants),
  };
  const lazyPackages = new Map();
  const own = await build({
    ...common,
    entryPoints: { cli: "packages/cli/src/index.ts", ...entryPoints },
    outdir,
    ...(minify && { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 }),
    sourcemap: true,
    sourcesContent: false,
    supported: { "dynamic-import": false },
    plugins: [splitLazyPackages(lazyPackages), lowerYamlSpread],
  });
  const vendored = await Promise.all(
    [...lazyPackages].map(([file, { path, resolveDir }]) =>
      build({
        ...common,
        stdin: { contents: `module.exports = require("${path}");`, resolveDir },
        outfile: `${outdir}/${file}`,
        minify,
      }),
    ),
  );
  if (minify) escapeNonAscii(`${outdir}/cli.js`);
  await writeManifest(outdir);
  return [own, ...vendored].flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
