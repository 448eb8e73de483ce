import {
  AligntrueError,
  PATHS,
  hashContent,
  isList,
  isMapping,
  misuse,
  walk,
  type ConfigFile,
} from "@aligntrue/core";
import type { Change, FileState } from "../files/change";
import type { Workspace } from "../files/workspace";

/** One file that a run changed, and how to put it back. */
export interface BackupEntry {
  readonly path: string;
  readonly was: "absent" | "file" | "executable" | "link";
  readonly link?: string;
  /** The hash of what the run left there, to tell whether someone has changed it since. */
  readonly left?: string;
}

export interface Backup {
  /** Its time in UTC, such as `2026-01-31T09-30-00-000Z`. */
  readonly id: string;
  readonly command: string;
  /**
   * It holds only what can be generated again, so it expires. One with a user's text stays until
   * `backup cleanup`.
   */
  readonly routine: boolean;
  readonly files: readonly BackupEntry[];
}

const backupFolder = (id: string): string => `${PATHS.backups}/${id}`;
// The suffix keeps agents from loading a backed-up rule, and git from obeying a .gitignore.
const backupCopyPath = (id: string, path: string): string =>
  `${backupFolder(id)}/files/${path}.bak`;
const parseBackupTime = (id: string): number =>
  Date.parse(id.replace(/T(\d\d)-(\d\d)-(\d\d)-/, "T$1:$2:$3."));
const backupIds = (files: Workspace): string[] =>
  files
    .children(PATHS.backups)
    .flatMap(({ name }) => (Number.isNaN(parseBackupTime(name)) ? [] : [name]))
    .reverse();

function toBackupEntry({ path, before, after }: Change): BackupEntry {
  const left = after && "content" in after ? { left: hashContent(after.content) } : undefined;
  if (!before) return { path, was: "absent", ...left };
  return "link" in before
    ? { path, was: "link", link: before.link, ...left }
    : { path, was: before.executable ? "executable" : "file", ...left };
}

/** Stages a backup of what `changes` replace, and returns its id. */
export function stageBackup(files: Workspace, command: string, changes: readonly Change[]): string {
  const afterNewest = parseBackupTime(backupIds(files)[0] ?? "") + 1 || 0;
  const id = new Date(Math.max(Date.now(), afterNewest)).toISOString().replace(/[:.]/g, "-");
  for (const { path, before } of changes)
    if (before && "content" in before)
      files.replace(backupCopyPath(id, path), { ...before, executable: false, copyOf: path });
  const manifest = {
    version: 1,
    command,
    routine: changes.every(({ routine }) => routine),
    files: changes.map(toBackupEntry),
  };
  files.write(`${backupFolder(id)}/backup.json`, `${JSON.stringify(manifest)}\n`);
  // The backups need their own .gitignore, as .aligntrue/.gitignore is gone once `init` is
  // reverted.
  files.write(`${PATHS.backups}/.gitignore`, "*\n");
  return id;
}

function readBackup(files: Workspace, id: string): Backup[] {
  try {
    const manifest: unknown = JSON.parse(files.readText(`${backupFolder(id)}/backup.json`) ?? "");
    if (!isMapping(manifest) || manifest.version !== 1 || !isList(manifest.files)) return [];
    const entries = manifest.files.filter(
      (entry): entry is BackupEntry => isMapping(entry) && typeof entry.path === "string",
    );
    return [
      { id, command: String(manifest.command), routine: manifest.routine === true, files: entries },
    ];
  } catch {
    return [];
  }
}

/** The newest first. */
export function readBackups(files: Workspace): Backup[] {
  return backupIds(files).flatMap((id) => readBackup(files, id));
}

/** What an entry's path held before the run; `undefined` for nothing. */
export function readBackedUpState(
  files: Workspace,
  { id }: Backup,
  { path, was, link }: BackupEntry,
): FileState | undefined {
  if (was === "absent") return undefined;
  if (link !== undefined) return { link };
  const copyOf = backupCopyPath(id, path);
  const content = files.read(copyOf);
  if (content) return { content, executable: was === "executable", copyOf };
  throw new AligntrueError(
    misuse(
      "damaged-backup",
      `The backup has lost its copy of ${path}.`,
      "Choose another from aligntrue backup list.",
      {
        file: backupFolder(id),
      },
    ),
  );
}

/** Stages the removal of expired backups, and returns them. */
export function stageExpiry(
  files: Workspace,
  settings: ConfigFile["backup"],
  { onlyRoutine }: { readonly onlyRoutine: boolean },
): Backup[] {
  const { retention_days: days = 30, minimum_keep: keep = 3 } = settings ?? {};
  const isOld = (id: string): boolean =>
    days > 0 && Date.now() - parseBackupTime(id) > days * 86_400_000;
  const expired = backupIds(files)
    .slice(keep)
    .filter(isOld)
    .flatMap((id) => readBackup(files, id))
    .filter(({ routine }) => routine || !onlyRoutine);
  for (const { id } of expired)
    for (const file of walk(files, backupFolder(id))) files.remove(file);
  return expired;
}
