import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { AligntrueError, failure, PATHS } from "@aligntrue/core";
import { diskFailure, errorCode } from "../host/disk";
import type { ProjectFolder } from "../files/project-folder";
import { retryWhileInUse } from "../files/retry";

// Each run that wants to write creates a lock file of its own, and goes ahead if no other run's is
// live. So removing the lock file of a dead process cannot race with anyone.
//
// Locks that judge by a heartbeat alone do not fit: a compile blocks the event loop, so a live run
// would lose its lock, and every run after a killed one would wait for the timeout.
export const LOCK_FOLDER = `${PATHS.state}/running`;
const WAIT_MS = 120_000;
const HEARTBEAT_MS = 30_000;
/** A process on another machine cannot be checked, and a process id can be reused. */
const STALE_MS = 10 * 60_000;
const READ_ONLY_ERRORS = new Set(["EACCES", "EPERM", "EROFS"]);

type Unlock = () => void;

const randomBackoff = (): Promise<void> => sleep(10 + Math.random() * 90);

function isLive(folder: string, name: string): boolean {
  const [pid, , host] = name.split("@");
  const modified = fs.statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - modified > STALE_MS || !(Number(pid) > 0)) return false;
  if (host !== encodeURIComponent(hostname())) return true;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

function tryLock(folder: string, name: string): boolean {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(join(folder, name), "");
  const others = fs.readdirSync(folder).filter((other) => other !== name);
  const isTaken = others.some((other) => isLive(folder, other));
  for (const unused of isTaken ? [name] : others) fs.rmSync(join(folder, unused), { force: true });
  return !isTaken;
}

/** Keeps the lock file from going stale during a long fetch or an open prompt. */
function startHeartbeat(lockFile: string): NodeJS.Timeout {
  const touch = (): void => fs.utimes(lockFile, new Date(), new Date(), () => undefined);
  return setInterval(touch, HEARTBEAT_MS).unref();
}

/** Also removes the folders that the lock file needed, up to `existingFolder`. */
function removeLockFile(lockFile: string, existingFolder: string): void {
  try {
    fs.rmSync(lockFile, { force: true });
    for (let folder = dirname(lockFile); folder !== existingFolder; folder = dirname(folder))
      fs.rmdirSync(folder);
  } catch {
    // The folder holds something else, and stays.
  }
}

/** Waits until no other run writes to the project, and locks it. */
export async function lockProject(project: ProjectFolder): Promise<Unlock> {
  const { root, files, signal, onProgress } = project;
  const folder = join(root, files.resolveInsideProject(LOCK_FOLDER));
  const isEmptyHome = files.exists(PATHS.home) && files.children(PATHS.home).length === 0;
  const existingFolder = isEmptyHome ? dirname(dirname(folder)) : root;
  const name = `${process.pid}@${randomUUID()}@${encodeURIComponent(hostname())}`;
  const lockFile = join(folder, name);
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await randomBackoff()) {
    signal?.throwIfAborted();
    try {
      if (retryWhileInUse(() => tryLock(folder, name))) {
        const heartbeat = startHeartbeat(lockFile);
        return () => {
          clearInterval(heartbeat);
          removeLockFile(lockFile, existingFolder);
        };
      }
      onProgress?.("Waiting for another aligntrue run");
    } catch (error) {
      // Another run removed the folder as it ended.
      if (errorCode(error) === "ENOENT") continue;
      removeLockFile(lockFile, existingFolder);
      // A read-only project needs no lock, and a run with nothing to change still works there.
      if (READ_ONLY_ERRORS.has(errorCode(error) ?? "")) return () => undefined;
      throw new AligntrueError(diskFailure("write", LOCK_FOLDER, error), { cause: error });
    }
  }
  const message = "Another aligntrue run is still writing to this project.";
  const hint = "Wait for it to end, or delete this folder if none is running.";
  throw new AligntrueError(failure("project-busy", message, hint, { file: LOCK_FOLDER }));
}
