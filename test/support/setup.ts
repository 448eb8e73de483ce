// Runs before each test file. It tunes V8, and makes jest's context behave like plain Node.
import { AsyncLocalStorage } from "node:async_hooks";
import { types } from "node:util";
import { setFlagsFromString } from "node:v8";
import { runInThisContext } from "node:vm";
import { finishPendingRun } from "./in-process";

// Starting git copies a worker's page tables, so its heap should stay small.
setFlagsFromString("--heap-growing-percent=40");
// The tests run much code a few times each. Optimising all of that costs more than it gains.
const isNode20 = process.versions.node.startsWith("20.");
setFlagsFromString(
  isNode20 ? "--interrupt-budget=800000" : "--invocation-count-for-turbofan=30000",
);
setFlagsFromString("--no-flush-bytecode");

// Jest's process.env is a copy, which child processes and os.homedir() would not see.
process.env = (runInThisContext("process") as NodeJS.Process).env;

// These have tuned this worker (see global-setup.mjs), and would only slow a short process.
delete process.env.MALLOC_MMAP_THRESHOLD_;
delete process.env.GLIBC_TUNABLES;

// Errors from Node's own modules are made outside jest's context, with another Error class.
Object.defineProperty(Error, Symbol.hasInstance, {
  value(this: ErrorConstructor, value: unknown) {
    if (this === Error && types.isNativeError(value)) return true;
    return Function.prototype[Symbol.hasInstance].call(this, value);
  },
});

// Jest tracks the running test in an AsyncLocalStorage, a new one for each file. Each slows every
// promise of the worker, and a promise that simple-git keeps would hold the file's whole context in
// memory. Our tests run one at a time, so a plain variable does the same job.
let currentStore: unknown;
Object.assign(AsyncLocalStorage.prototype, {
  getStore: () => currentStore,
  async run(store: unknown, task: () => unknown) {
    const outer = currentStore;
    currentStore = store;
    try {
      return await task();
    } finally {
      currentStore = outer;
    }
  },
});

afterEach(finishPendingRun);
afterAll(finishPendingRun);
