import {
  AligntrueError,
  decodeText,
  isMapping,
  isText,
  normaliseText,
  warning,
  type Report,
  type Rule,
} from "@aligntrue/core";
import type { Project } from "@aligntrue/engine";
import { ignoredByGit, isLeftOut, type Listing } from "@aligntrue/workspace";
import type { TextCheck } from "./breach";
import { patternCheck } from "./patterns";
import type { Check } from "./prepare";
import { valueCheck } from "./values";
import { violation, type Finding } from "./violation";

export interface Run {
  readonly project: Project;
  readonly all: Listing;
  /** With `--staged` or `--changed`, the paths that changed, deleted ones too. */
  readonly changed: Listing | undefined;
  readonly isOurs: (path: string) => boolean;
  readonly needsConsent: (rule: Rule, path: string) => boolean;
  readonly fix: boolean;
  readonly report: Report;
}

/** `undefined` for a binary file, and with a warning for one that cannot be read. */
function readForChecking({ project, report }: Run, file: string): string | undefined {
  const skip = (why: string): void =>
    report(
      warning("unchecked-file", `${why} It was not checked.`, "Add it to the check's exclude.", {
        file,
      }),
    );
  try {
    return decodeText(project.files.read(file) ?? Buffer.of(), file, ({ code, message }) => {
      if (code === "file-too-large") skip(message);
    });
  } catch (error) {
    if (!(error instanceof AligntrueError)) throw error;
    skip(error.message);
    return undefined;
  }
}

/** Keeps a byte-order mark and CRLF line ends. A fix counts only if the file passes afterwards. */
async function applyFix(
  content: Buffer | undefined,
  { fixed, breaches }: TextCheck,
): Promise<string | undefined> {
  if (!content || !isText(content)) return undefined;
  const [, mark = "", text = ""] = /^(\ufeff?)(.*)$/s.exec(content.toString()) ?? [];
  const isCrlf = text.includes("\r\n") && !/(?<!\r)\n/.test(text);
  const result = await fixed(isCrlf ? text.replaceAll("\r\n", "\n") : text);
  if ((await breaches(normaliseText(result))).length > 0) return undefined;
  return mark + (isCrlf ? result.replaceAll("\n", "\r\n") : result);
}

/** Fixes stay where `git diff` shows them, and away from the rules and their outputs. */
function mayFix({ written, path, rule }: Check, file: string, run: Run): boolean {
  const { project, isOurs, needsConsent } = run;
  if (!written.fix || isOurs(file) || needsConsent(rule, file)) return false;
  if (project.files.realPath(file) !== file) return false;
  return (
    project.files.repositoryAbove(file) === undefined &&
    (file !== path || ignoredByGit(project, [file]).size === 0)
  );
}

async function checkText(check: Check, file: string, run: Run): Promise<Finding[]> {
  const { files } = run.project;
  const text = readForChecking(run, file);
  const textCheck = check.pattern ? patternCheck(check, check.pattern) : valueCheck(check, file);
  const breaches = text === undefined ? [] : await textCheck.breaches(text);
  const isFixable = breaches.length > 0 && mayFix(check, file, run);
  const fixed = isFixable && run.fix ? await applyFix(files.read(file), textCheck) : undefined;
  if (fixed === undefined) {
    return breaches.map(({ line, what }) =>
      violation(
        check,
        `the file ${what}.`,
        { file, line },
        isFixable && (run.fix ? "failed" : "offered"),
      ),
    );
  }
  files.write(file, fixed);
  return [];
}

function forbidFile(check: Check, file: string, run: Run): Finding[] {
  const isFixable = mayFix(check, file, run);
  if (!isFixable || !run.fix)
    return [violation(check, "this file is forbidden.", { file }, isFixable && "offered")];
  run.project.files.remove(file);
  return [];
}

function requireFile(check: Check, run: Run): Finding[] {
  const { path, globs, written, locate } = check;
  const { files } = run.project;
  if (run.changed?.hasMatch(globs) === false) return [];
  const exists = (file: string): boolean => files.exists(file);
  const isPresent = path === undefined ? run.all.matching(globs).some(exists) : exists(path);
  if (isPresent) return [];
  const text = isMapping(written.fix) ? written.fix.create : undefined;
  const isFixable = path !== undefined && text !== undefined && mayFix(check, path, run);
  if (!isFixable || !run.fix) {
    const message =
      path === undefined ? `no file matches ${globs.join(", ")}.` : `the file ${path} is missing.`;
    return [violation(check, message, locate(), isFixable && "offered")];
  }
  files.write(path, text);
  return [];
}

function filesFor(
  { kind, path, globs }: Check,
  { project, all, changed, isOurs }: Run,
): readonly string[] {
  const { files } = project;
  // A file that is asked for by name is looked at even if it is ignored, linked or generated.
  if (path !== undefined && (kind === "require" || kind === "key")) {
    return changed?.hasMatch(globs) !== false && files.kindOf(path) === "file" ? [path] : [];
  }
  const isThere = (file: string): boolean =>
    kind === "forbid_file"
      ? files.exists(file)
      : files.kindOf(file) === "file" && files.realPath(file) === file && !isLeftOut(project, file);
  return (changed ?? all).matching(globs).filter((file) => !isOurs(file) && isThere(file));
}

/** Runs any check but a command. With `fix`, it stages the fixes and returns what still fails. */
export async function checkFiles(check: Check, run: Run): Promise<Finding[]> {
  const { kind, path } = check;
  const mustExist =
    kind === "require_file" || (path !== undefined && (kind === "require" || kind === "key"));
  const findings = mustExist ? requireFile(check, run) : [];
  for (const file of kind === "require_file" ? [] : filesFor(check, run)) {
    findings.push(
      ...(kind === "forbid_file"
        ? forbidFile(check, file, run)
        : await checkText(check, file, run)),
    );
  }
  return findings;
}
