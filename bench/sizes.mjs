// The same rules at several sizes, against the floor and the peers.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { cost, header, ratio, row, time } from "./table.mjs";
import { here } from "./world.mjs";

const FIRST_RULE = {
  aligntrue: ".aligntrue/rules/rule-00000.md",
  rulesync: ".rulesync/rules/rule-00000.md",
  ruler: ".ruler/rule-00000.md",
};

const RUNS = 9;
const FEW_RUNS = 3;

const editing = (tool, job) => ({
  ...job,
  before: () => appendFileSync(join(job.cwd, FIRST_RULE[tool]), "- one more line\n"),
});

function measureSize({ workload, run, ours, measure, emptyCache }, peers, count) {
  const cwd = workload("aligntrue", count);
  run(cwd, "sync");
  const working = {
    cold: { ...ours(cwd, "drift"), before: emptyCache },
    floor: { cwd, args: [here("floor.cjs")] },
    edited: editing("aligntrue", ours(cwd, "sync")),
  };
  const peerJob = (tool) => editing(tool, { cwd: workload(tool, count), args: peers.argsOf(tool) });
  if (peers) working.ruler = peerJob("ruler");
  const createFresh = () => workload("aligntrue", count, "first");
  const first = { ...ours(createFresh(), "sync"), before: createFresh };
  return {
    count,
    ...measure(working, RUNS),
    // It is several times slower, so a few runs tell.
    ...(peers && measure({ rulesync: peerJob("rulesync") }, FEW_RUNS)),
    ...measure({ sync: ours(cwd, "sync"), drift: ours(cwd, "drift") }, RUNS),
    ...measure({ first }, FEW_RUNS),
  };
}

export function benchSizes(world, peers, counts) {
  const results = counts.map((count) => measureSize(world, peers, count));
  header("Rules", "`sync` after one edit", "ruler", "rulesync", "Times faster than rulesync");
  for (const { count, edited, ruler, rulesync } of results)
    row(count, cost(edited), cost(ruler), cost(rulesync), ratio(rulesync, edited));
  header("Rules", "`drift`, empty cache", "Floor", "Times the floor", "First `sync`");
  for (const { count, cold, floor, first } of results)
    row(count, cost(cold), time(floor), ratio(cold, floor), cost(first));
  header("Rules", "Idle `sync`", "Idle `drift`");
  for (const { count, sync, drift } of results) row(count, cost(sync), cost(drift));
}
