import { join } from "node:path";

import { generate } from "../../scripts/generate.mjs";
import { bundleSource } from "./bundle-source.mjs";
import { enterSandbox } from "./sandbox.mjs";

export default async function globalSetup({ rootDir, collectCoverage }, { globals }) {
  process.chdir(rootDir);
  await generate();
  globalThis.leaveSandbox = enterSandbox();
  const compileCache = join(rootDir, "test/support/compile-cache.cjs");
  process.env.NODE_OPTIONS = `--require ${JSON.stringify(compileCache)}`;
  // Starting git copies a worker's page tables. This makes glibc give freed memory back.
  process.env.MALLOC_MMAP_THRESHOLD_ = String(128 * 1024);
  // Huge pages make those tables smaller too.
  process.env.GLIBC_TUNABLES = "glibc.malloc.hugetlb=1";
  // Jest measures the coverage only of files that it loads itself.
  if (collectCoverage) return;
  process.env.TEST_CLI = await bundleSource(join(process.env.TEST_SANDBOX, "source"), globals);
}
