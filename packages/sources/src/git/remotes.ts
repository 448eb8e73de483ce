import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { lazy } from "@aligntrue/core";
import type { Repository } from "./address";
import { GitFailure, runGit, type GitCall } from "./run";

/** The commits that a repository's names point to. */
export interface Refs {
  readonly head: string | undefined;
  readonly branches: ReadonlyMap<string, string>;
  readonly tags: ReadonlyMap<string, string>;
  /** Anything else, such as `refs/pull/7/head`, by its full name. */
  readonly all: ReadonlyMap<string, string>;
}

/** A temporary bare repository whose `origin` is a source's server. */
export interface Connection {
  run<Result>(task: (call: GitCall) => Promise<Result>): Promise<Result>;
  close(): void;
}

/**
 * The git servers, for the length of one command. Each is asked for its refs once, so all steps see
 * the same state.
 */
export interface Remotes {
  /** Throws if this command may not read the repository, from its server or from the cache. */
  checkAccess?(repository: Repository): void;
  refs(repository: Repository): Promise<Refs>;
  open(repository: Repository, idLength: number): Promise<Connection>;
  /** Opens a connection for one task. */
  connect<Result>(
    repository: Repository,
    idLength: number,
    task: (call: GitCall) => Promise<Result>,
  ): Promise<Result>;
}

export interface RemoteOptions {
  readonly onProgress?: ((message: string) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

const MAX_CONNECTIONS = 8;

/** Where a local repository is on this machine. */
export function resolveLocalFolder({ url }: Repository, root: string): string {
  if (url.startsWith("file://")) {
    const escaped = url.replaceAll("#", "%23").replace(/%(?![\da-f]{2})/gi, "%25");
    // Windows refuses a URL without a drive, such as one that a teammate wrote on Linux.
    const windows = process.platform === "win32" && /^file:\/\/\/[a-z]:/i.test(url);
    return resolve(root, fileURLToPath(escaped, { windows }));
  }
  return resolve(root, url.replace(/^~(?=\/|$)/, homedir()));
}

type Setting = readonly [key: string, value: string];

/** Settings from the project's .git/config or an `includeIf` must apply to its sources too. */
async function readAccessSettings(call: GitCall): Promise<Setting[]> {
  const listing = await runGit(["config", "--list", "--null"], call).catch((error: unknown) => {
    if (error instanceof GitFailure) return "";
    throw error;
  });
  return listing.split("\0").flatMap((line) => {
    const [, key, value] =
      /^(url\..+\.insteadof|credential\..+|core\.sshcommand)\n(.*)$/s.exec(line) ?? [];
    return key === undefined || value === undefined ? [] : [[key, value] as const];
  });
}

function formatGitConfig(settings: readonly Setting[]): string {
  const quote = (text: string): string =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  const blocks = settings.map(([key, value]) => {
    const [, section = "", subsection, name = ""] = /^([^.]+)\.(?:(.*)\.)?([^.]+)$/.exec(key) ?? [];
    const heading = subsection === undefined ? section : `${section} ${quote(subsection)}`;
    return `[${heading}]\n${name} = ${quote(value)}\n`;
  });
  return blocks.join("");
}

/** Writes the files of `git init --bare` directly, which saves a process and copies no hooks. */
function initBareRepository(
  folder: string,
  url: string,
  idLength: number,
  accessSettings: readonly Setting[],
): void {
  for (const name of ["objects", "refs"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "HEAD"), "ref: refs/heads/unborn\n");
  const config: Setting[] = [
    ["core.repositoryformatversion", "1"],
    ["core.bare", "true"],
    ["core.hookspath", join(folder, "no-hooks")],
    ["extensions.objectformat", idLength === 64 ? "sha256" : "sha1"],
    ["gc.auto", "0"],
    ["maintenance.auto", "false"],
    ["fetch.unpacklimit", "1"],
    ["remote.origin.url", url],
  ];
  // An empty helper clears git's list of helpers, which `accessSettings` then gives in full.
  if (accessSettings.length > 0) config.push(["credential.helper", ""], ...accessSettings);
  writeFileSync(join(folder, "config"), formatGitConfig(config));
}

/** Returns a function that runs tasks, at most `limit` of them at a time. */
export function limitConcurrency(
  limit: number,
): <Result>(task: () => Promise<Result>) => Promise<Result> {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (task) => {
    if (running >= limit) await new Promise<void>((start) => waiting.push(start));
    else running++;
    try {
      return await task();
    } finally {
      const startNext = waiting.shift();
      if (startNext) startNext();
      else running--;
    }
  };
}

function parseRefs(listing: string): Refs {
  // An annotated tag is listed twice, the second time with the commit that it stands for.
  const all = new Map(
    [...listing.matchAll(/^([\da-f]+)\t(\S+?)(?:\^\{\})?$/gm)].map(([, id = "", name = ""]) => [
      name,
      id,
    ]),
  );
  const under = (folder: string): Map<string, string> =>
    new Map(
      [...all].flatMap(([name, id]) =>
        name.startsWith(folder) ? [[name.slice(folder.length), id]] : [],
      ),
    );
  return { head: all.get("HEAD"), branches: under("refs/heads/"), tags: under("refs/tags/"), all };
}

export function openRemotes(root: string, { onProgress, signal }: RemoteOptions = {}): Remotes {
  const refsByName = new Map<string, Promise<Refs>>();
  // Credentials are never stored, so those given once must serve the rest of the command.
  const urlsWithCredentials = new Map<string, string>();
  const runLimited = limitConcurrency(MAX_CONNECTIONS);
  const loadAccessSettings = lazy(() => readAccessSettings({ cwd: root, signal }));

  const open: Remotes["open"] = async (repository, idLength) => {
    if (repository.remote !== repository.url)
      urlsWithCredentials.set(repository.url, repository.remote);
    const url = repository.isLocal
      ? resolveLocalFolder(repository, root)
      : (urlsWithCredentials.get(repository.url) ?? repository.url);
    const settings = await loadAccessSettings();
    const sshCommand = settings.findLast(([key]) => key === "core.sshcommand")?.[1];
    const cwd = mkdtempSync(join(tmpdir(), "aligntrue-git-"));
    initBareRepository(cwd, url, idLength, settings);
    const call = { cwd, gitDir: cwd, originName: repository.name, signal, sshCommand };
    return {
      run: (task) => runLimited(() => task(call)),
      close: () => rmSync(cwd, { recursive: true, force: true, maxRetries: 3 }),
    };
  };

  const connect: Remotes["connect"] = async (repository, idLength, task) => {
    const connection = await open(repository, idLength);
    try {
      return await connection.run(task);
    } finally {
      connection.close();
    }
  };

  const refs: Remotes["refs"] = (repository) => {
    const listing =
      refsByName.get(repository.name) ??
      connect(repository, 40, async (call) => {
        onProgress?.(`Asking ${repository.name} for its branches and tags`);
        return parseRefs(await runGit(["ls-remote", "origin"], call));
      });
    refsByName.set(repository.name, listing);
    return listing;
  };
  return { refs, open, connect };
}
