import { relative, resolve } from "node:path";
import {
  AligntrueError,
  hashContent,
  inputError,
  isWithin,
  memoized,
  misuse,
  PATHS,
  throwOnErrors,
} from "@aligntrue/core";
import {
  isTracked,
  readBackedUpState,
  readBackups,
  transact,
  type Backup,
  type BackupEntry,
  type TransactionResult,
} from "@aligntrue/workspace";
import { outputPaths } from "../../pipeline/output-request";
import type { Project } from "../../project/project";

export interface RevertOptions {
  /** A backup's id, or the start of one. Default: the newest that fits. */
  readonly backup?: string;
  /** Restore only this file: an absolute path, or one relative to the root. */
  readonly file?: string;
  /** Also overwrite files that were changed after the backup. They are backed up in turn. */
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

function chooseBackup(
  { root }: Project,
  backups: readonly Backup[],
  options: RevertOptions,
): Backup {
  const path =
    options.file === undefined
      ? undefined
      : relative(root, resolve(root, options.file)).replaceAll("\\", "/");
  const narrowed = backups.map((backup) => ({
    ...backup,
    files: backup.files.filter((entry) => path === undefined || entry.path === path),
  }));
  const chosen = narrowed.find(
    ({ id, files: entries }) => id.startsWith(options.backup ?? "") && entries.length > 0,
  );
  if (chosen) return chosen;
  const what = [options.backup && `"${options.backup}"`, path && `of ${path}`]
    .filter(Boolean)
    .join(" ");
  throw new AligntrueError(
    misuse(
      "no-backup",
      `There is no backup${what && ` ${what}`}.`,
      "Run aligntrue backup list to see what there is.",
    ),
  );
}

function wasChangedSince({ files }: Project, { path, left }: BackupEntry, backup: Backup): boolean {
  // Where the run made a link of a folder, the folder's old paths now lead to other files.
  const isBehindLink = files.realPath(path) !== path;
  if (isBehindLink && backup.files.some((other) => path.startsWith(`${other.path}/`))) return false;
  const state = path.startsWith(`${PATHS.state}/`) ? undefined : files.stateOf(path);
  return state !== undefined && "content" in state && hashContent(state.content) !== left;
}

/**
 * A backup that git tracks may have come from anyone, so it is believed only about agents' files.
 * The staged changes are judged, as a link that it restores decides where its other paths lead.
 */
function refuseForeignPaths(project: Project, { id }: Backup): void {
  const isAgentFile = outputPaths(project).includes;
  const foreign = project.files
    .changes()
    .find(({ path }) => !isWithin(path, PATHS.home) && !isAgentFile(path));
  const file = `${PATHS.backups}/${id}/backup.json`;
  if (!foreign || !isTracked(project, project.files.realPath(file) ?? file)) return;
  const message = `This backup is tracked by git, and ${foreign.path} is no agent's file.`;
  const hint = `Take ${PATHS.backups}/ out of git, and copy back by hand what you need.`;
  throw new AligntrueError(inputError("foreign-path", message, hint, { file }));
}

/** A path that git never tracked was missing before the undone run too, so no text went stale. */
function withTrackedReferences<Result extends TransactionResult>(
  project: Project,
  result: Result,
): Result {
  const isCommitted = memoized((path: string) => isTracked(project, path));
  const references = result.references?.filter(({ name }) => isCommitted(name)) ?? [];
  return { ...result, references: references.length > 0 ? references : undefined };
}

/** Puts files back as they were before a run. The revert is backed up too, so it can be undone. */
export async function revert(
  project: Project,
  options: RevertOptions = {},
): Promise<
  TransactionResult & {
    readonly restored: string;
    readonly command: string;
    readonly laterRuns: number;
  }
> {
  const { files } = project;
  const result = await transact(
    project,
    { command: "revert", dryRun: options.dryRun },
    (finishedInterruptedRun) => {
      const backups = readBackups(files);
      const backup = chooseBackup(project, backups, options);
      // The user repeats a revert that was killed. It is complete now, and must not be undone.
      if (finishedInterruptedRun && backup.command === "revert" && options.backup === undefined) {
        const { id, command } = backups[1] ?? backup;
        return { restored: id, command, laterRuns: 0 };
      }

      // Naming a backup or a file says what is wanted; a bare revert only means to undo the last
      // run.
      const isDeliberate =
        options.force === true ||
        options.backup !== undefined ||
        options.file !== undefined ||
        backup.command.startsWith("backup create");
      const changed = isDeliberate
        ? []
        : backup.files.filter((entry) => wasChangedSince(project, entry, backup));
      const hint = "Run aligntrue revert --force to back it up and restore all the same.";
      throwOnErrors(
        changed.map(({ path }) =>
          inputError(
            "changed-since-backup",
            `The file was changed after that ${backup.command}.`,
            hint,
            { file: path },
          ),
        ),
      );

      const states = backup.files.map(
        (entry) => [entry.path, readBackedUpState(files, backup, entry)] as const,
      );
      for (const [path, state] of states) if (!state) files.remove(path);
      for (const [path, state] of states) if (state) files.replace(path, state);
      refuseForeignPaths(project, backup);
      const laterRuns =
        options.file === undefined ? backups.findIndex(({ id }) => id === backup.id) : 0;
      return { restored: backup.id, command: backup.command, laterRuns };
    },
  );
  return withTrackedReferences(project, result);
}
