import fs from "node:fs";
import { dirname, join } from "node:path";
import { AligntrueError, PATHS } from "@aligntrue/core";
import type { Change, FileState } from "../files/change";
import { diskFailure, errorCode } from "../host/disk";
import type { ProjectFolder } from "../files/project-folder";
import { retryWhileInUse } from "../files/retry";
import { Workspace } from "../files/workspace";
import { diskLink, diskPath } from "../host/moved-host";
import { parseJournal, stillApplies, toJournalStep, type JournalStep } from "./journal";

// Changes are applied in three steps:
// 1. Write every new file into the pending folder, where a failure harms nothing.
// 2. Write the journal.
// 3. Rename the files into place. An error here is rolled back, and if the process is killed here,
//    the next run finishes the work.
export const PENDING = `${PATHS.state}/pending`;
const JOURNAL = "journal.json";

/** Ties a journal to this very folder. One that arrives by git or in an archive is ignored. */
function identity(folder: string): string {
  const { dev, ino } = fs.statSync(folder, { bigint: true });
  return [folder, dev, ino].join(":");
}

type LinkKind = "file" | "dir";

/** Windows lets only some users make a link. The others get what git would check out for one. */
function createLink(file: string, target: string, kind: LinkKind): void {
  try {
    fs.symlinkSync(target, file, kind);
  } catch (error) {
    if (errorCode(error) !== "EPERM") throw error;
  }
  // Wine reports success, and makes nothing.
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) fs.writeFileSync(file, target);
}

function create(file: string, state: FileState, linkKind: () => LinkKind, mode?: number): void {
  if ("link" in state) return createLink(file, state.link, linkKind());
  fs.writeFileSync(file, state.content, { mode: state.executable ? 0o777 : 0o666 });
  if (mode !== undefined)
    fs.chmodSync(file, state.executable ? mode | ((mode & 0o444) >> 2) : mode & ~0o111);
}

/** No rename replaces a folder, and on Windows a link to a folder is one too. */
function clearFolder(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  // A folder that a link led to was kept when it was emptied, and is now itself to be a link.
  if (stats?.isDirectory()) fs.rmdirSync(path);
  else if (stats?.isSymbolicLink()) fs.unlinkSync(path);
  else return false;
  return true;
}

function rename(from: string, to: string): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    const isFolder = errorCode(error) === (process.platform === "win32" ? "EPERM" : "EISDIR");
    if (!isFolder || !clearFolder(to)) throw error;
    fs.renameSync(from, to);
  }
}

function move(from: string, to: string): void {
  try {
    retryWhileInUse(() => rename(from, to));
  } catch (error) {
    if (
      errorCode(error) === "ENOENT" &&
      fs.mkdirSync(dirname(to), { recursive: true }) !== undefined
    )
      return move(from, to);

    if (errorCode(error) !== "EXDEV") throw error;
    const beside = `${to}.aligntrue-tmp`;
    fs.cpSync(from, beside, { verbatimSymlinks: true });
    retryWhileInUse(() => rename(beside, to));
    fs.rmSync(from);
  }
}

function removeEmptyFolders({ root, moved, files }: ProjectFolder, path: string): void {
  try {
    for (
      let folder = dirname(path);
      folder !== "." &&
      !files.linkTargets.has(folder) &&
      !moved.some((entry) => entry.path === folder);
      folder = dirname(folder)
    )
      fs.rmdirSync(diskPath(root, moved, folder));
  } catch {
    // The folder holds something else, and stays.
  }
}

function applyStep(
  project: ProjectFolder,
  pending: string,
  { path, deletes }: JournalStep,
  index: number,
): void {
  const target = diskPath(project.root, project.moved, path);
  if (!deletes) return move(join(pending, `${index}.new`), target);
  retryWhileInUse(() => fs.unlinkSync(target));
  removeEmptyFolders(project, path);
}

/** A file keeps its permissions, and a copy is as private as its original. */
function chooseMode(
  { root, moved }: ProjectFolder,
  { path, before, after }: Change,
): number | undefined {
  if (before && "content" in before) return fs.statSync(diskPath(root, moved, path)).mode & 0o777;
  if (!after || "link" in after || after.copyOf === undefined) return undefined;
  const original = fs.statSync(diskPath(root, moved, after.copyOf), { throwIfNoEntry: false });
  const isPrivate = original !== undefined && (original.mode & 0o004) === 0;
  return isPrivate ? (original.mode & 0o777) | 0o600 : undefined;
}

function prepare(project: ProjectFolder, pending: string, change: Change, index: number): void {
  const { root, moved, files } = project;
  const { path, before, after } = change;
  const target = diskPath(root, moved, path);
  const onDisk = (state: FileState): FileState =>
    "link" in state ? { link: diskLink(root, moved, path, state.link) } : state;
  // Windows has two kinds of link, and cannot tell which from the pending folder.
  const newKind = (): LinkKind => (files.kindOf(path) === "file" ? "file" : "dir");
  const oldKind = (): LinkKind =>
    fs.existsSync(target) && fs.statSync(target).isFile() ? "file" : "dir";
  if (after)
    create(join(pending, `${index}.new`), onDisk(after), newKind, chooseMode(project, change));
  if (!before) return;
  const old = join(pending, `${index}.old`);
  if ("link" in before) return create(old, onDisk(before), oldKind);
  fs.accessSync(target, fs.constants.W_OK);
  try {
    // A second name for the old file lets an undo do without free space.
    fs.linkSync(target, old);
  } catch {
    fs.copyFileSync(target, old);
  }
}

function rollBack(project: ProjectFolder, pending: string, changes: readonly Change[]): void {
  for (const [index, { path, before }] of [...changes.entries()].reverse()) {
    if (before) move(join(pending, `${index}.old`), diskPath(project.root, project.moved, path));
    else applyStep(project, pending, { path, before: null, deletes: true }, index);
  }
}

/** The links among the applied `changes` that the disk has as text files. */
export function listFlattened(
  { root, moved }: ProjectFolder,
  changes: readonly Change[],
): string[] {
  return changes
    .filter(({ after }) => after !== undefined && "link" in after)
    .map(({ path }) => path)
    .filter((path) => fs.lstatSync(diskPath(root, moved, path)).isFile());
}

/** Applies `changes` in order, all or none. No other code changes a project's files. */
export function applyChanges(project: ProjectFolder, changes: readonly Change[]): void {
  const { root, files } = project;
  const pending = join(root, files.resolveInsideProject(PENDING));
  const steps = changes.map(toJournalStep);
  let current = PENDING;
  let done = 0;
  let isRenaming = false;
  try {
    fs.mkdirSync(pending, { recursive: true });
    for (const [index, change] of changes.entries()) {
      current = change.path;
      prepare(project, pending, change, index);
    }
    current = PENDING;
    fs.writeFileSync(
      join(pending, JOURNAL),
      JSON.stringify({ identity: identity(pending), steps }),
    );
    isRenaming = true;
    for (const step of steps) {
      current = step.path;
      applyStep(project, pending, step, done);
      done++;
    }
  } catch (error) {
    fs.rmSync(join(pending, JOURNAL), { force: true });
    if (isRenaming) removeEmptyFolders(project, current);
    rollBack(project, pending, changes.slice(0, done));
    fs.rmSync(pending, { recursive: true, force: true });
    throw new AligntrueError(diskFailure("write", current, error), { cause: error });
  }
  try {
    fs.rmSync(join(pending, JOURNAL));
    fs.rmSync(pending, { recursive: true, force: true });
  } catch {
    // The changes are in place, and the next one clears this up.
  }
}

function readPendingSteps(files: Workspace, pending: string): readonly JournalStep[] {
  const journal = parseJournal(files.readText(`${PENDING}/${JOURNAL}`));
  return journal.identity === identity(pending) ? journal.steps : [];
}

/** Finishes a run that was killed while it renamed its files into place. Tells if there was one. */
export function finishInterruptedRun(project: ProjectFolder): boolean {
  const { root, files } = project;
  if (!files.exists(PENDING)) return false;
  const pending = join(root, files.resolveInsideProject(PENDING));
  try {
    const steps = readPendingSteps(files, pending);
    const open = [...steps.entries()].filter(([index, step]) => {
      const isDone =
        !step.deletes && !fs.lstatSync(join(pending, `${index}.new`), { throwIfNoEntry: false });
      return !isDone && stillApplies(files, step);
    });
    for (const [index, step] of open) applyStep(project, pending, step, index);
    fs.rmSync(pending, { recursive: true, force: true });
    files.reset();
    return steps.length > 0;
  } catch (error) {
    throw new AligntrueError(diskFailure("write", PENDING, error), { cause: error });
  }
}
