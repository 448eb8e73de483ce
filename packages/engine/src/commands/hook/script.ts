import { shellQuoted } from "@aligntrue/core";
import { splitAtMarkers, toByteString, writeBlock, type BlockMarkers } from "@aligntrue/outputs";

const END = "# aligntrue:hook end";

function hookMarkers(prefix: string): BlockMarkers {
  const begin = `# aligntrue:hook begin ${JSON.stringify(`./${prefix}`)}`;
  return { begin: toByteString(begin), end: END };
}

/** Where a hook that is not a shell script is moved to. */
export const MOVED = "pre-commit.before-aligntrue";

/** A hook file of our own making, without its blocks. */
export const FRAME = `#!/bin/sh
# Written by aligntrue hook install.
if [ -x "\${0%/*}/${MOVED}" ]; then "\${0%/*}/${MOVED}" "$@"; fi
`;

/**
 * Shell lines that find aligntrue as `$bin` and run `command`, if there is one. They may be
 * committed, so they hold no path of this machine. Those are in the repository's git config.
 */
const withAligntrue = (command: string): string[] => [
  'node=$(git config aligntrue.node) && [ -x "$node" ] && PATH="$PATH:${node%/*}"',
  'for bin in "$project"node_modules/.bin/aligntrue node_modules/.bin/aligntrue \\',
  '  "$(git config aligntrue.bin)" "$(command -v aligntrue)"; do',
  `  if [ -x "$bin" ]; then ${command}; fi`,
  "done",
];

/** Lets a commit pass that changes no source, no recorded output and no marked text. */
const PASS_UNRELATED = [
  'staged() { git -c core.quotePath=false diff --cached --no-ext-diff --no-color "$@"; }',
  "is_unrelated() {",
  '  staged --quiet -- "$project.aligntrue" || return 1',
  '  staged --name-only --no-renames --relative="${project#./}" | while IFS= read -r file; do',
  '    ! grep -qsF "\\"$file\\":" "$project".aligntrue/*.json || exit 1',
  "  done || return 1",
  '  staged -U999999 -- "$project" | awk \'',
  "    /^diff / || /^.(<!--|#) aligntrue:end/ { in_block = 0 }",
  "    /^.(<!--|#) aligntrue:begin/ { in_block = 1 }",
  "    /^.(<!--|#) aligntrue:generated/ || (in_block && /^[-+]/) { exit 1 }'",
  "}",
  "is_unrelated && exit 0",
];

const setProject = (prefix: string): string => `project=${shellQuoted(`./${prefix}`)}`;

const checkCommit = (prefix: string): string[] => [
  'cd "./$(git rev-parse --show-cdup)" || exit 1',
  setProject(prefix),
  '[ -d "$project.aligntrue" ] || exit 0',
  ...withAligntrue('exec "$bin" hook run "$project"'),
  ...PASS_UNRELATED,
  'echo "This commit changes agent rules, but the pre-commit hook cannot find aligntrue." >&2',
  'echo "Install it and run aligntrue hook install, or pass --no-verify to skip the check." >&2',
  "exit 1",
];

/** The first line fails the hook if the command before it failed. */
const hookCommands = (prefix: string): string =>
  [
    "[ $? -eq 0 ] || exit 1",
    "(",
    ...checkCommit(prefix).map((line) => `  ${line}`),
    ") || exit 1",
  ].join("\n");

/** The check as a script of its own, for a hook manager to run. */
export const standaloneScript = (prefix: string): string =>
  ["#!/bin/sh", "# Written by aligntrue hook install.", ...checkCommit(prefix), ""].join("\n");

/** Git fills in the `%` names. Without aligntrue, git's own merge of lines is used. */
export function mergeDriverCommand(prefix: string): string {
  // Exit codes above 1 mean that it failed, or is a version without a driver.
  const merge = '"$bin" hook merge "$project" "$@"; code=$?; [ $code -gt 1 ] || exit $code';
  const escape = (line: string): string => line.replaceAll("%", "%%");
  return [
    escape(setProject(prefix)),
    "set -- %O %A %B ./%P",
    ...withAligntrue(merge).map(escape),
    'exec git merge-file -L ours -L base -L theirs "$2" "$1" "$3"',
  ].join("\n");
}

export const hasAnyBlock = (script: string): boolean => script.includes(`${END}\n`);

export function withoutBlock(script: string, prefix: string): string {
  const { before, after } = splitAtMarkers(script, hookMarkers(prefix));
  return before + after;
}

/** The lines of the block that we would not write: a person's, or an earlier version's. */
export function findOtherLines(script: string, prefix: string): string[] {
  const ours = new Set(["", ...hookCommands(prefix).split("\n")].map((line) => line.trim()));
  const { inside = "" } = splitAtMarkers(script, hookMarkers(prefix));
  const lines = Buffer.from(inside, "latin1").toString().split("\n");
  return lines.map((line) => line.trim()).filter((line) => !ours.has(line));
}

export const hasBlock = (script: string, prefix: string): boolean =>
  withoutBlock(script, prefix) !== script;

/** Whether a block can go into the script. A script without a `#!` line is run by sh. */
export function isShellScript(script: string): boolean {
  return (
    !/[\0\r]/.test(script) &&
    (!script.startsWith("#!") || /^#!.*[/ ](ba|da|k|z|a)?sh\b.*\n/.test(script))
  );
}

/**
 * The block goes last, so that it sees what a formatter staged. It goes first in a script that may
 * exit before its end.
 */
export function withBlock(script: string, prefix: string): string {
  const markers = hookMarkers(prefix);
  const commands = toByteString(hookCommands(prefix));
  if (splitAtMarkers(script, markers).inside === `${commands}\n`) return script;
  const rest = withoutBlock(script, prefix);
  const userCommands = rest.replace(/^# aligntrue:hook begin[^]*?^# aligntrue:hook end$/gm, "");
  const reachesEnd = rest.endsWith("\n") && !/\b(exec|exit)\b/.test(userCommands);
  const at = reachesEnd ? rest.length : (/^#!.*\n/.exec(rest)?.[0].length ?? 0);
  return writeBlock({ before: rest.slice(0, at), after: rest.slice(at) }, markers, commands);
}
