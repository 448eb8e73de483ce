import { readFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

// Jest loads only CommonJS. These packages are ES modules or call import(), so we transform them.
const ES_MODULE_PACKAGES = [
  "@clack",
  "@decimalturn",
  "@oclif",
  "ansi-regex@6",
  "chokidar",
  "fast-string-truncated-width",
  "fast-string-width",
  "fast-wrap-ansi",
  "get-east-asian-width",
  "is-docker",
  "is-inside-container",
  "is-wsl",
  "powershell-utils",
  "readdirp",
  "sisteransi@2",
  "string-width@8",
  "strip-ansi@7",
  "wsl-utils",
];

export default {
  roots: ["<rootDir>/packages", "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.(ts|m?js)$": "<rootDir>/test/support/transform.cjs" },
  transformIgnorePatterns: [
    `/node_modules/\\.pnpm/(?!${ES_MODULE_PACKAGES.join("|")})`,
    "/generated/validators\\.js$",
    // Node loads these itself, for the global setup.
    "<rootDir>/(scripts|test/support)/.*\\.mjs$",
  ],
  moduleNameMapper: {
    "^#test$": "<rootDir>/test/support/index.ts",
    "^#test/(.*)$": "<rootDir>/test/support/$1.ts",
  },
  // The build fills these in for dist/.
  globals: { ALIGNTRUE_VERSION: version, ALIGNTRUE_BUILD: "source" },
  // Looking up a global is slow in jest's context, so each module gets these as local variables.
  sandboxInjectedGlobals: ["Array", "JSON", "Map", "Math", "Number", "Object", "Set", "String"],
  globalSetup: "<rootDir>/test/support/global-setup.mjs",
  globalTeardown: "<rootDir>/test/support/global-teardown.mjs",
  testEnvironment: "<rootDir>/test/support/environment.cjs",
  setupFilesAfterEnv: ["<rootDir>/test/support/setup.ts"],
  testSequencer: "<rootDir>/test/support/sequencer.cjs",
  coverageProvider: "v8",
  collectCoverageFrom: ["packages/*/src/**/*.ts", "!**/generated/**", "!**/*.d.ts"],
  coverageReporters: ["text-summary", "html"],
  maxWorkers: "100%",
  testTimeout: 120_000,
};
