import {
  markers,
  memoized,
  parentPath,
  warning,
  type Diagnostic,
  type Output,
  type Report,
} from "@aligntrue/core";
import { committedRecord } from "@aligntrue/lock";
import { gitIgnored, ignoredByGit, listFiles } from "@aligntrue/workspace";
import type { Project } from "../project/project";
import type { Delivery } from "./delivery";

interface Checked {
  readonly outputs: readonly Output[];
  /** The files of agents and ours that git tracks, if the caller has listed them. */
  readonly tracked?: ReadonlySet<string>;
}

/**
 * Only git knows the ignore lists above the project, in .git and in the user's own config. Asking
 * takes a process, so it is done for files that are untracked or new, and in a subfolder.
 */
function shouldAskGit(
  { files }: Project,
  paths: readonly string[],
  areUntracked: boolean,
): boolean {
  const changes = files.changes();
  // Git cannot see a staged change to the list.
  if (changes.some(({ path }) => path === ".gitignore")) return false;
  if (areUntracked || !files.exists(".git")) return true;
  const created = new Set(changes.flatMap(({ path, before }) => (before ? [] : [path])));
  return paths.some((path) => created.has(path));
}

/** Git refuses a path that leads through a link. */
function askGit(project: Project, paths: readonly string[]): Set<string> {
  const isRealFolder = memoized((folder: string) => project.files.realPath(folder) === folder);
  return ignoredByGit(
    project,
    paths.filter((path) => isRealFolder(parentPath(path))),
  );
}

/** Those of `paths` that an ignore list keeps out of every commit. */
function findSwallowed(
  project: Project,
  all: readonly string[],
  tracked: Checked["tracked"],
): Set<string> {
  const paths = tracked ? all.filter((path) => !tracked.has(path)) : all;
  if (shouldAskGit(project, paths, tracked !== undefined)) return askGit(project, paths);
  const candidates = paths.filter(gitIgnored(project.files));
  const listed = new Set(candidates.length === 0 ? [] : listFiles(project));
  return new Set(candidates.filter((path) => !listed.has(path)));
}

function describeRecord(file: string): Diagnostic {
  const message =
    "Git ignores this file, so no clone gets its pins or knows which entries are generated.";
  const hint = `Add the line !${file} to .gitignore, and commit the file.`;
  return warning("record-ignored", message, hint, { file });
}

function describeOutputs(first: Output, rest: readonly Output[]): Diagnostic {
  const others = rest.length;
  const subject = others === 0 ? "this output" : `this output and ${others} more`;
  const message = `Git ignores ${subject}, which a fresh clone will lack.`;
  const agents = new Set([first, ...rest].flatMap((output) => output.agents));
  const modes = [...agents].map((agent) => `${agent}: ignore`).join(", ");
  const setting = agents.size === 0 ? "git.mode: ignore" : `git.per_exporter: { ${modes} }`;
  const hint =
    "Drop the pattern that git check-ignore -v shows for it, " +
    `or set ${setting} if it is meant.`;
  return warning("output-ignored", message, hint, { file: first.path });
}

/** Git overwrites an ignored file without asking, when a branch that tracks it is checked out. */
function describeOwnText(file: string): Diagnostic {
  const message = "Your own text in this ignored output is in no commit, and git may overwrite it.";
  const hint = "Run aligntrue sync, which takes it off our list in .gitignore, and commit it.";
  return warning("ignored-text", message, hint, { file });
}

function holdsOwnText({ files }: Project, { kind, path, personal }: Output): boolean {
  if (kind !== "block" || personal || files.kindOf(path) !== "file") return false;
  return markers.withoutGenerated(files.readText(path) ?? "").trim() !== "";
}

/** Warns where an ignore list swallows the record, one of `outputs`, or text of the user's. */
export function warnOfIgnoredFiles(
  project: Project,
  { config, records, ignored }: Delivery,
  { outputs, tracked }: Checked,
  report: Report,
): void {
  if (project.level === "user") return;
  const meantToBeIgnored = new Set(ignored);
  const record = committedRecord(records, config.mode).file;
  const committed = outputs.filter((output) => !output.personal && !meantToBeIgnored.has(output));
  const withOwnText = ignored
    .filter((output) => holdsOwnText(project, output))
    .map(({ path }) => path);
  const paths = [
    ...(project.files.exists(record) ? [record] : []),
    ...committed.map(({ path }) => path),
    ...withOwnText,
  ];
  const swallowed = findSwallowed(project, paths, tracked);
  if (swallowed.size === 0) return;

  for (const file of withOwnText) if (swallowed.has(file)) report(describeOwnText(file));
  const [first, ...others] = committed.filter(({ path }) => swallowed.has(path));
  if (first === undefined && !swallowed.has(record)) return;
  // A project whose config is ignored is private as a whole.
  if (askGit(project, [config.shared.file]).size > 0) return;
  if (swallowed.has(record)) report(describeRecord(record));
  if (first !== undefined) report(describeOutputs(first, others));
}
