import { AligntrueError, inputError, PATHS, type Lockfile } from "@aligntrue/core";
import { parseLock, parseManaged, type LockRecords } from "@aligntrue/lock";
import { committedFile, listMergingRevisions } from "@aligntrue/workspace";
import type { Project } from "./project";

export const STATE_FILE = `${PATHS.state}/state.json`;

export function readRecords({ files }: Project): LockRecords {
  const committed = files.read(PATHS.lock);
  const local = files.read(STATE_FILE);
  const lock = parseLock(committed?.toString());
  const state = committed && local?.equals(committed) ? lock : parseLock(local?.toString());
  const managed = parseManaged(files.read(PATHS.managed)?.toString());
  for (const [file, reading] of [
    [PATHS.lock, lock],
    [PATHS.managed, managed],
    [STATE_FILE, state],
  ] as const) {
    if (reading.status !== "newer") continue;
    const message = `The file has version ${reading.version}, from a newer aligntrue.`;
    throw new AligntrueError(
      inputError("newer-lockfile", message, "Upgrade aligntrue.", { file, line: 1 }),
    );
  }
  return { lock, managed, state: state.status === "valid" ? state.lock : undefined };
}

export function readRecordsAt(project: Project, revision: string): Lockfile[] {
  const read = (path: string): string | undefined =>
    committedFile(project, revision, path)?.toString();
  const records = [parseLock(read(PATHS.lock)), parseManaged(read(PATHS.managed))];
  return records.flatMap((record) => (record.status === "valid" ? [record.lock] : []));
}

/**
 * The records of both sides of an unfinished merge. Where one side deleted an output and the other
 * changed it, git keeps the file but may merge its entries out of the record.
 */
export function readMergingRecords(project: Project): Lockfile[] {
  return listMergingRevisions(project).flatMap((revision) => readRecordsAt(project, revision));
}
