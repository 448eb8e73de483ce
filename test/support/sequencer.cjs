// On a new machine jest knows no durations, and starts the largest files first. A file that starts
// real processes or tests properties is slow for its size. If one came last, the other workers
// would be idle.
const { readFileSync } = require("node:fs");
const { default: Sequencer } = require("@jest/test-sequencer");

const SLOW = /useRealProcess|builtCli|installHook|\.start\(|sleep |#test\/fast-check/;

const isSlow = ({ path }) => SLOW.test(readFileSync(path, "utf8"));

module.exports = class extends Sequencer {
  async sort(tests) {
    const sorted = await super.sort(tests);
    const slow = sorted.filter(isSlow);
    return [...slow, ...sorted.filter((test) => !slow.includes(test))];
  }
};
