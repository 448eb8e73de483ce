import { AligntrueError, note, PATHS } from "@aligntrue/core";
import type { Change } from "../files/change";
import type { ProjectFolder } from "../files/project-folder";
import { recordModes } from "../git/modes";
import { requireCheckedOut } from "../git/sparse";
import { applyChanges, finishInterruptedRun, listFlattened } from "./apply";
import { stageBackup } from "./backups";
import { lockProject } from "./project-lock";
import { findStaleReferences, type Reference } from "./references";
import { unlinkWorkFolders } from "./work-folders";

export interface ChangedFile {
  readonly path: string;
  readonly action: "create" | "update" | "delete";
}

export interface TransactionResult {
  readonly dryRun: boolean;
  /** What was changed, or with `dryRun` would be. Local state is left out. */
  readonly changes: readonly ChangedFile[];
  /** Tracked text that names what was deleted. Absent if there is none. */
  readonly references?: readonly Reference[];
  /** Links that were written as text files, as this user may not make links. Absent if none. */
  readonly flatLinks?: readonly string[];
  /** The id of the backup that `revert` restores. */
  readonly backup?: string;
}

interface TransactionOptions {
  /** The name that the backup is listed under. */
  readonly command: string;
  readonly dryRun?: boolean;
  /** `false` where no .aligntrue folder is to be left behind. */
  readonly backup?: boolean;
}

/** Tells the changes inside one of our own folders, which may lie behind a link. */
function isInside({ files }: ProjectFolder, folder: string): (change: Change) => boolean {
  const prefix = `${files.realPath(folder) ?? folder}/`;
  return ({ path }) => path.startsWith(prefix);
}

/** The changes that a user would want to hear of. */
export function visibleChanges(project: ProjectFolder): Change[] {
  const isBackup = isInside(project, PATHS.backups);
  const isState = isInside(project, PATHS.state);
  return project.files.changes().filter((change) => !isBackup(change) && !isState(change));
}

export function describeChange({ path, before, after }: Change): ChangedFile {
  if (!before) return { path, action: "create" };
  return { path, action: after ? "update" : "delete" };
}

/** The backup comes first. Deletions come next, as a folder may take the place of a file. */
function inWriteOrder(project: ProjectFolder): Change[] {
  const isBackup = isInside(project, PATHS.backups);
  const rank = (change: Change): number => {
    if (isBackup(change)) return 0;
    return change.after ? 2 : 1;
  };
  return project.files.changes().sort((a, b) => rank(a) - rank(b));
}

function backUpChanges(project: ProjectFolder, command: string): string {
  const isBackup = isInside(project, PATHS.backups);
  const changes = project.files.changes().filter((change) => !isBackup(change));
  return stageBackup(project.files, command, changes);
}

function runAfterCommit(steps: readonly (() => void)[]): void {
  try {
    for (const step of steps) step();
  } catch (error) {
    if (!(error instanceof AligntrueError)) throw error;
    const landed = note(
      "partly-done",
      "The project's files were written. Only this last step failed.",
      "Correct the cause, then run the command again.",
    );
    throw new AligntrueError([...error.diagnostics, landed], { cause: error });
  }
}

/**
 * Runs `stage`, which reads and writes `project.files`, and then applies all that it staged, with a
 * backup. If it throws, or with `dryRun`, the disk is not touched.
 */
export async function transact<Result extends object>(
  project: ProjectFolder,
  options: TransactionOptions,
  stage: (finishedInterruptedRun: boolean) => Promise<Result> | Result,
): Promise<Result & TransactionResult> {
  const { files } = project;
  const { command, dryRun = false, backup: wantsBackup = true } = options;
  files.reset();
  const unlinked = unlinkWorkFolders(project, dryRun);
  const unlock = dryRun ? undefined : await lockProject(project);
  try {
    files.reset();
    const result = await stage(!dryRun && finishInterruptedRun(project));
    const visible = visibleChanges(project);
    const references = findStaleReferences(project, visible);
    const outcome = {
      dryRun,
      changes: [
        ...unlinked.map((path): ChangedFile => ({ path, action: "delete" })),
        ...visible.filter(({ path }) => !unlinked.includes(path)).map(describeChange),
      ],
      ...(references.length > 0 && { references }),
    };
    if (dryRun) return { ...result, ...outcome };

    project.signal?.throwIfAborted();
    requireCheckedOut(project, visible);
    const backup = wantsBackup && visible.length > 0 ? backUpChanges(project, command) : undefined;
    const changes = inWriteOrder(project);
    if (changes.length > 0) applyChanges(project, changes);
    const flatLinks = listFlattened(project, visible);
    runAfterCommit([...files.afterCommitSteps, () => recordModes(project, visible, flatLinks)]);
    return { ...result, ...outcome, ...(flatLinks.length > 0 && { flatLinks }), backup };
  } finally {
    files.reset();
    unlock?.();
  }
}
