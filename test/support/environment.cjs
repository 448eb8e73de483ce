// Jest gives each test file a context of its own, and compiles its own modules and fast-check again
// for each. A `vm.Script` is compiled once and runs in any context, with fresh variables in each.
const vm = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

const scripts = new Map();

function compileOnce(code, parameters, { filename, parsingContext }) {
  const text = `(function (${parameters.join(", ")}) {\n${code.replace(/^#!/, "//")}\n})`;
  if (scripts.get(filename)?.text !== text)
    scripts.set(filename, { text, script: new vm.Script(text, { filename, lineOffset: -1 }) });
  return scripts.get(filename).script.runInContext(parsingContext);
}

// Coverage counts characters from the start of a file, so it needs jest's own way.
if (process.env.TEST_CLI) vm.compileFunction = compileOnce;

module.exports = TestEnvironment;
