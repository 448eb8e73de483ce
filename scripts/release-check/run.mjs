// Compares this checkout's build with the released one. Arguments pick scenarios by name.
import { fileURLToPath } from "node:url";
import { checkCommandLines } from "./command-lines.mjs";
import { compareResults } from "./compare.mjs";
import { applyCorrections, readCorrections } from "./corrections.mjs";
import { RELEASED_COMMIT, releasedBuild } from "./released-build.mjs";
import { createSandbox } from "./sandbox.mjs";
import { play } from "./scenario.mjs";
import { scenarios } from "./scenarios/index.mjs";
import { checkEditedSoloClone, checkSoloClone } from "./solo-clone.mjs";
import { checkTakeover } from "./takeover.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

async function inSandbox(action) {
  const sandbox = createSandbox();
  try {
    return await action(sandbox);
  } finally {
    sandbox.remove();
  }
}

async function checkScenario(scenario, builds) {
  const current = await inSandbox((sandbox) =>
    play(scenario, sandbox, builds.current, { isReleased: false }),
  );
  return inSandbox((sandbox) => {
    const released = play(scenario, sandbox, builds.released, { isReleased: true });
    const differences = released.flatMap((result, index) =>
      compareResults(result, current[index]).map((found) => ({ ...found, step: result.step })),
    );
    if (!scenario.takeOver) return differences;
    return [...differences, ...checkTakeover(sandbox, builds, scenario)];
  });
}

const CHECKS = new Map([
  ...scenarios.map((scenario) => [scenario.name, (builds) => checkScenario(scenario, builds)]),
  ["solo-clone", (builds) => inSandbox((sandbox) => checkSoloClone(sandbox, builds))],
  ["edited-solo-clone", (builds) => inSandbox((sandbox) => checkEditedSoloClone(sandbox, builds))],
  ["command-lines", (builds) => inSandbox((sandbox) => checkCommandLines(sandbox, builds))],
]);

/** A changed file differs after every later step too, so each difference is printed once. */
function printDifferences(differences) {
  const printed = new Set();
  for (const { step, subject, detail } of differences) {
    if (printed.has(subject)) continue;
    printed.add(subject);
    console.log(`  - ${JSON.stringify(subject)} # First after: ${step}`);
    console.log(detail.replace(/^/gm, "    #   "));
  }
}

async function main(picked) {
  const names = picked.length > 0 ? picked : [...CHECKS.keys()];
  const corrections = readCorrections();
  const unknown = [...names, ...corrections.map(({ scenario }) => scenario)].find(
    (name) => !CHECKS.has(name),
  );
  if (unknown) throw new Error(`No scenario "${unknown}". Use: ${[...CHECKS.keys()].join(", ")}.`);

  const builds = { released: releasedBuild(ROOT), current: ROOT };
  let passed = true;
  for (const name of names) {
    const differences = await CHECKS.get(name)(builds);
    const { unexpected, unused } = applyCorrections(
      corrections.filter(({ scenario }) => scenario === name),
      differences,
    );
    const agrees = unexpected.length === 0 && unused.length === 0;
    console.log(`${agrees ? "ok  " : "FAIL"} ${name}`);
    printDifferences(unexpected);
    for (const { subject } of unused) {
      console.log(`  The correction of "${subject}" no longer applies. Remove it.`);
    }
    passed &&= agrees;
  }
  if (passed) return;
  throw new Error(
    `This build differs from the release ${RELEASED_COMMIT}. ` +
      "Deliberate differences belong in scripts/release-check/corrections.yaml.",
  );
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
