// Text that an agent runs when it loads an item. Agents read each other's folders, so every
// agent's syntax is looked for, whichever are enabled.
import { expandBraces, globExcess, type Draft } from "@aligntrue/core";

/** ECA runs `${cmd:...}`, and reads files and secrets with `${file:...}` and `${netrc:...}`. */
const ECA_VARIABLE = /\$\{(?:cmd|netrc|file):[^}]*\}?/g;
/** Claude Code and OpenCode run inline code after a `!`. */
const MARKED_CODE = /(?<![^\s("'])!`[^`]+`?/g;
const MARKED_FENCE = /^[ \t]*(?:```|~~~)[`~]*![^]*?(?:```|~~~|(?![^]))/gm;
/** Claude Code does not ask where a fence starts, so it runs one in a list, a quote or a line. */
const MARKED_FENCE_ANYWHERE = /```![^]*?(?:```|$)/g;
/** OpenCode does not ask what stands before the `!`. */
const ANY_MARKED_CODE = /!`[^`]+`/g;
const MARKED_CODE_IN_ONE_LINE = /!`[^`\n]+`/g;
/** Gemini CLI and Qwen Code run `!{...}`, and we write their arguments as `{{args}}`. */
const GEMINI_SHELL = /!\{(?:[^{}]|\{[^}]*\})*\}?|!\$(?:ARGUMENTS|\{input:)\S*/g;
/** Kilo Code, like OpenCode in its settings, puts a file's content in place of this. */
const FILE_REFERENCE = /(?<!\$)\{file:[^\s}][^}\n]*\}/g;
/**
 * A command may be written with no header, and its body then starts the file. There, `---` opens a
 * header that nobody checked, and `#!` makes Factory run the file.
 */
const FILE_START = /^\s*(?:---|#!)[^]*/g;

const IN_EVERY_ITEM = [ECA_VARIABLE, MARKED_CODE, MARKED_FENCE];
const IN_PROMPTS = [...IN_EVERY_ITEM, MARKED_FENCE_ANYWHERE];
const IN_COMMANDS = [...IN_PROMPTS, ANY_MARKED_CODE, GEMINI_SHELL, FILE_REFERENCE];
const PATTERNS: Partial<Record<Draft["kind"], readonly RegExp[]>> = {
  skill: IN_PROMPTS,
  agent: [...IN_PROMPTS, FILE_REFERENCE],
  command: IN_COMMANDS,
  permission: [...IN_EVERY_ITEM, FILE_REFERENCE],
  ignore: [...IN_EVERY_ITEM, FILE_REFERENCE],
};

/** Agents fill these in before they look for code, and an argument may be empty. */
const ARGUMENT = /\$ARGUMENTS(?:\[\d+\])?|\$\d+|\$\{input:[^}]*\}|\$[\w-]+/g;
const CODE_SPAN = /(?<!`)(`+)[^`\n]+\1(?!`)/g;
const BEFORE_BACKTICK = new RegExp(`!(?=(?:${ARGUMENT.source})*\`)`, "g");
const PROMPT_FOLDER = /(?:^|[/{,])\.[\w-]+\/(?:[\w-]+\/)?(?:skill|command|agent|mode)s?\b/i;

/** A rule's file is a command or a skill to an agent that finds it in a folder of those. */
function isPlacedAmongPrompts({ kind, fields }: Draft): boolean {
  const places = kind === "rule" ? [fields.nested_location, fields.globs].flat() : [];
  return places.some((place) => typeof place === "string" && PROMPT_FOLDER.test(place));
}

function listKeysAndValues(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [key, ...listKeysAndValues(inner)]);
}

/** Some agents get a path pattern with its braces written out, which joins what stood apart. */
export function listExpansions({ globs, deny, patterns }: Draft["fields"]): string[] {
  return listKeysAndValues([globs, deny, patterns])
    .filter((text) => /[$!:]/.test(text) && text.includes(",") && !globExcess([text]))
    .flatMap(expandBraces);
}

/** The body and each text in the header. An agent is never shown the checks. */
function listTexts({ fields: { checks, ...shown }, body }: Draft): string[] {
  return [body, ...listKeysAndValues(shown), ...listExpansions(shown)];
}

/** Prose such as "`println!` or `dbg!`" marks nothing as code to run. */
const withoutSpanEndings = (text: string): string =>
  text.replace(CODE_SPAN, (span) => span.replace(/!(?=`+$)/, ""));

function findInText(text: string, kind: Draft["kind"]): string[] {
  const patterns = PATTERNS[kind] ?? IN_EVERY_ITEM;
  const found = patterns.flatMap((pattern) => text.match(pattern) ?? []);
  if (kind !== "skill" || !text.includes("!`")) return found;
  return [...found, ...(withoutSpanEndings(text).match(MARKED_CODE_IN_ONE_LINE) ?? [])];
}

/** What is found only once the arguments are filled in. */
function findAroundArguments(text: string, kind: Draft["kind"]): string[] {
  if (kind !== "skill" && kind !== "command") return [];
  const filled = findInText(text.replace(ARGUMENT, ""), kind);
  return filled.length > findInText(text, kind).length ? filled : [];
}

/** Each piece of the item that an agent would run, in full. */
export function findExecutedText(draft: Draft): string[] {
  const isAmongPrompts = isPlacedAmongPrompts(draft);
  const kind = isAmongPrompts ? "command" : draft.kind;
  const found = listTexts(draft)
    .filter((text) => /[!{]/.test(text))
    .flatMap((text) => [...findInText(text, kind), ...findAroundArguments(text, kind)]);
  // An id comes from a file's name, and is written into markers, titles and descriptions.
  if (/[!{]/.test(draft.id)) found.push(...findInText(draft.id, "command"));
  if (draft.kind === "command") found.push(...(draft.body.match(FILE_START) ?? []));
  // What a template renders to cannot be told from its text.
  if (isAmongPrompts && draft.fields.template === true) found.push(draft.body);
  return [...new Set(found.map((text) => text.trim()))];
}

/** Whether OpenCode would run any of a skill's body, meant as code or not. */
export function hasAnyMarkedCode({ kind, body }: Draft): boolean {
  return kind === "skill" && body.search(BEFORE_BACKTICK) >= 0;
}

/** The code in one line of a skill's body that OpenCode would run, meant as code or not. */
export function listMarkedCode({ kind, body }: Draft): string[] {
  const starts = kind === "skill" ? [...body.matchAll(BEFORE_BACKTICK)] : [];
  return starts.map(({ index }) => /^[^`]*`[^`\n]*/.exec(body.slice(index))?.[0] ?? "");
}

/** Puts a space between each `!` and a backtick, so that no agent runs what follows. */
export function defuseMarkedCode(draft: Draft): Draft {
  return { ...draft, body: draft.body.replace(BEFORE_BACKTICK, "! ") };
}
