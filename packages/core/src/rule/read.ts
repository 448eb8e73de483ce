import type { DataPath, Mapping } from "../data";
import { inputError, warning, type Location, type Report } from "../diagnostics";
import type { RuleFields } from "../generated/types";
import { globExcess } from "../glob-match";
import { isValidId, locationOf, type Draft, type ItemFile } from "../item";
import { knownKeys, validate, type ValidationContext } from "../schema/validate";
import { nearest } from "../suggest";
import { readDocument } from "../text/document";
import { containedPath } from "../tree";
import { translateRuleFields } from "./fields";
import { NATIVE_FILES, type NativeDefaults } from "./spellings";

const BELOW_HOME = /(^|\/)\.aligntrue\//i;

const RULE_FILE = /(\.instructions)?\.(md|mdc|markdown)$/i;

export function isRuleFile(path: string): boolean {
  return RULE_FILE.test(path);
}

/** A rule's default id, from its path below the folder that holds rules. */
export function ruleIdOf(path: string): string {
  return path.replace(RULE_FILE, "").normalize("NFC");
}

function warnOfTypos(fields: RuleFields, { locate, report }: ValidationContext): void {
  const known = knownKeys("rule");
  for (const key of Object.keys(fields)) {
    if (known.includes(key) || key.length < 4) continue;
    const meant = nearest(
      key,
      [...known, "alwaysApply", "applyTo", "paths", "trigger", "inclusion"],
      1,
    );
    if (meant === undefined || meant === key) continue;
    const message = `The key "${key}" is kept, but has no effect.`;
    report(warning("unknown-key", message, `Did you mean "${meant}"?`, locate([key])));
  }
}

function findProblem(
  fields: RuleFields,
): readonly [key: string, message: string, hint: string] | undefined {
  const { id, activation, globs = [], nested_location: dir } = fields;
  if (id !== undefined && !isValidId(id)) {
    return [
      "id",
      `${JSON.stringify(id)} cannot be an id.`,
      'Use a plain name such as "api/testing", without ".." or a leading slash.',
    ];
  }
  if (dir !== undefined && containedPath(dir) === undefined) {
    return [
      "nested_location",
      `${JSON.stringify(dir)} is not a folder of the project.`,
      'Use a path relative to the root, without "..".',
    ];
  }
  if (dir !== undefined && BELOW_HOME.test(containedPath(dir) ?? "")) {
    return [
      "nested_location",
      `An output in ${JSON.stringify(dir)} would be read as an item of the project.`,
      "Use globs to apply a rule to the files there.",
    ];
  }
  if (activation === "glob" && globs.length === 0 && dir === undefined) {
    return [
      "activation",
      "The rule is activated by globs, but has none.",
      "Add globs, or choose another activation.",
    ];
  }
  const excess = globExcess(globs);
  return excess === undefined
    ? undefined
    : ["globs", `The globs ${excess}.`, "Use simpler patterns."];
}

/** Translates and validates a rule's header, whether it comes from a file or from an overlay. */
export function readRuleFields(
  header: Mapping,
  context: ValidationContext,
  native?: NativeDefaults,
): RuleFields | undefined {
  const { fields: translated, writtenAs } = translateRuleFields(header, native);
  const locate = ([key = "", ...rest]: DataPath): Location =>
    context.locate([writtenAs[key] ?? key, ...rest]);
  const fields = validate("rule", translated, { ...context, locate });
  const problem = fields && findProblem(fields);
  if (!problem) return fields;
  const [key, message, hint] = problem;
  context.report((context.reject ?? inputError)("invalid-rule", message, hint, locate([key])));
  return undefined;
}

/** Reads one Markdown file as a rule. A native file is read with its own agent's defaults. */
export function readRule(
  { id, origin, personal, content }: ItemFile,
  report: Report,
): Draft | undefined {
  const { file } = locationOf(origin);
  const document = readDocument(content, file, report);
  if (!document) return undefined;
  const context = { locate: document.locate, report };
  const defaults = NATIVE_FILES.find(([pattern]) => pattern.test(origin.path))?.[1];
  const fields = readRuleFields(document.header, context, defaults);
  if (!fields) return undefined;
  warnOfTypos(fields, context);
  if (fields.id === undefined && !isValidId(id)) {
    report(
      inputError(
        "invalid-rule",
        `The file name gives the id ${JSON.stringify(id)}, which cannot be used.`,
        "Rename the file, or give it an id.",
        { file, line: 1 },
      ),
    );
    return undefined;
  }
  return {
    kind: "rule",
    id: fields.id?.normalize("NFC") ?? id,
    origin,
    personal,
    fields,
    body: document.body,
  };
}
