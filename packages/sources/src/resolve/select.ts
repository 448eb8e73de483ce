import stringify from "fast-json-stable-stringify";
import {
  counted,
  hashText,
  failure,
  inputError,
  warning,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import { CachedCommit, describeKey, getCacheFile } from "../git/cache";
import type { CommitIndex } from "../read/commit-index";
import { CommitFetcher, CommitNotFound, NotACommit, SourceTooLarge } from "../git/fetch";
import { resolveLocalFolder } from "../git/remotes";
import { GitFailure } from "../git/run";
import { openSnapshot, type Snapshot } from "../git/snapshot";
import { selectItemFiles } from "../read/paths";
import { resolveRevision, type Requirement, type Requirements } from "./revision";
import type { GitTarget, ResolveContext } from "./locate";
import type { Pin } from "./request";
import { isCommitId, satisfiesRequests, type Revision } from "./versions";

/** The `reader` of a new pin. Raise it when a commit would be read as other items than before. */
const READER = 6;

export interface LoadedSelection {
  readonly state: "loaded";
  readonly revision: Revision;

  /** The pin is from version 1.0, whose reading of the commit holds until the pin is updated. */
  readonly isOldPin: boolean;
  readonly reader: number;
  readonly snapshot: Snapshot;
  /** Of the blob ids of everything under the source's path. */
  readonly hash: string;
  readonly commit: CachedCommit;
  readonly index: CommitIndex;
}

export type Selection =
  | LoadedSelection
  | {
      readonly state: "unpinned" | "offline" | "unreachable" | "invalid";
      readonly diagnostic: Diagnostic;
    };

const LIKELY_MANIFEST = /(^|\/)(align\.ya?ml|\.?(plugin|marketplace|hooks|mcp)\.json)$/;

function suggestFix({ repository, request }: GitTarget, error: GitFailure): string {
  if (error instanceof SourceTooLarge) return "Narrow the source with path.";
  if (error instanceof NotACommit) return "Set ref to that commit, or to the name of the tag.";
  if (error instanceof CommitNotFound) {
    return isCommitId(request.text)
      ? "Ask for another commit. If a catalog names this one, link the repository itself."
      : "Run aligntrue update to take its current commit.";
  }
  return repository.isLocal
    ? "Check that the path leads to a git repository. " +
        "A plain folder can be copied with aligntrue add."
    : `Check the URL, and that "git ls-remote ${repository.url}" works without a prompt.`;
}

export function unreachable(
  { target, entry }: Pick<Requirement, "target" | "entry">,
  error: GitFailure,
): Diagnostic {
  const hint = suggestFix(target, error);
  return failure(
    "source-unreachable",
    `Cannot fetch ${target.key}: ${error.message}.`,
    hint,
    entry.locate("url"),
  );
}

async function findUsablePin(
  requirements: Requirements,
  { pins, update, anyPin }: ResolveContext,
): Promise<Pin | undefined> {
  const { key } = requirements[0].target;
  if (update === true || update?.includes(key)) return undefined;
  const requests = requirements.map(({ target }) => target.request);
  for (const pin of pins)
    if (pin.key === key && (anyPin || (await satisfiesRequests(pin, requests)))) return pin;
  return undefined;
}

function openCommit(
  { repository, path }: GitTarget,
  commit: string,
  context: ResolveContext,
): CachedCommit {
  context.remotes.checkAccess?.(repository);
  const name = repository.isLocal ? resolveLocalFolder(repository, context.root) : repository.name;
  const key = { repository: name, commit, path };
  const file = getCacheFile(context.cacheDir, key);
  const opened =
    context.commits.get(file) ??
    new CachedCommit(
      file,
      describeKey(key),
      new CommitFetcher(context.remotes, repository, commit),
    );
  context.commits.set(file, opened);
  return opened;
}

/** Ends the connections of a load, and writes what it fetched to the cache. */
export function closeCommits({ commits }: ResolveContext, report: Report): void {
  for (const commit of commits.values()) {
    try {
      commit.close();
    } catch (error) {
      const message =
        `The cache cannot be written, so ${commit.name} will be fetched again: ` +
        `${(error as Error).message}.`;
      const hint = "Set ALIGNTRUE_CACHE_DIR to a folder that you can write to.";
      report(warning("cache-unwritable", message, hint));
    }
  }
}

/** Fetching the likely files in one request saves a round trip for each step of the reading. */
function listLikelyObjects(snapshot: Snapshot, { target, entry }: Requirement): string[] {
  const content = snapshot.listContent();
  const paths = Object.keys(content);
  const takesPart = entry.value.only !== undefined || target.plugin !== undefined;
  const likely = [
    ...paths.filter((path) => LIKELY_MANIFEST.test(path)),
    ...(takesPart ? [] : selectItemFiles(paths, target.path)),
  ];
  return likely.flatMap((path) => content[path] ?? []);
}

/** The index can only confirm a pin's hash. A new or a differing one comes from the commit. */
function hashSnapshot(snapshot: Snapshot, pin: Pin | undefined, index: CommitIndex): string {
  if (pin && index.get(["hash"]) === pin.hash) return pin.hash;
  const hash = hashText(stringify(snapshot.listContent()));
  index.set(["hash"], hash);
  return hash;
}

/** Notes come only from a whole reading, and are shown for a source that is new or updated. */
function openIndex(
  { index }: CachedCommit,
  pin: Pin | undefined,
  { withNotes, update }: ResolveContext,
): CommitIndex {
  const readsWhole = pin === undefined || update !== undefined || withNotes === true;
  return readsWhole ? { get: () => undefined, set: (key, value) => index.set(key, value) } : index;
}

async function loadRevision(
  requirement: Requirement,
  revision: Revision,
  pin: Pin | undefined,
  context: ResolveContext,
): Promise<Selection> {
  const { target, entry } = requirement;
  const isOldPin = pin !== undefined && pin.reader === undefined && target.plugin === undefined;
  const commit = openCommit(target, revision.commit, context);
  const index = openIndex(commit, pin, context);
  let snapshot: Snapshot;
  let hash: string;
  let pathExists: boolean;
  for (;;) {
    snapshot = openSnapshot(commit.objects, revision.commit, target.path, isOldPin);
    hash = hashSnapshot(snapshot, pin, index);
    pathExists = target.path === "" || snapshot.hasContent();
    const missing = commit.takeMissing();
    if (missing.length === 0) break;
    if (context.offline) return notCached(requirement);
    context.onProgress?.(`Fetching ${target.key}`);
    await commit.fetch(missing);
  }
  if (commit.hasFetched) await commit.fetch(listLikelyObjects(snapshot, requirement));

  const reader = pin?.reader ?? READER;
  if (pathExists)
    return { state: "loaded", revision, isOldPin, reader, snapshot, hash, commit, index };

  const version = revision.tag ?? revision.commit.slice(0, 12);
  const message = `${target.repository.name} has no "${target.path}" at ${version}.`;
  const hint = "Correct the path, or ask for another version.";
  const diagnostic = failure("path-not-found", message, hint, entry.locate("path"));
  return { state: "invalid", diagnostic };
}

function notPinned({ target, entry }: Requirement): Selection {
  const message = `${target.key} has no pin for ${target.request.text}.`;
  const diagnostic = inputError("source-unpinned", message, "Run aligntrue sync.", entry.locate());
  return { state: "unpinned", diagnostic };
}

function notCached({ target, entry }: Pick<Requirement, "target" | "entry">): Selection {
  const message = `${target.key} is not in the cache, and this run is offline.`;
  return {
    state: "offline",
    diagnostic: failure("source-offline", message, "Run once without --offline.", entry.locate()),
  };
}

/**
 * Picks the one version of a source that meets all requirements, and loads its files. A pin that
 * meets them always wins.
 */
export async function selectVersion(
  requirements: Requirements,
  context: ResolveContext,
): Promise<Selection> {
  const [first] = requirements;
  try {
    const pin = await findUsablePin(requirements, context);
    if (pin) return await loadRevision(first, pin, pin, context);
    if (context.pinnedOnly) return notPinned(first);
    const needsServer = requirements.some(({ target }) => !isCommitId(target.request.text));
    if (context.offline && needsServer) return notCached(first);
    const revision = await resolveRevision(requirements, context);
    if (!revision.ok) return { state: "invalid", diagnostic: revision.diagnostic };
    return await loadRevision(first, revision.value, undefined, context);
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    return { state: "unreachable", diagnostic: unreachable(first, error) };
  }
}

/** Fetches objects that reading a source asked for. If that fails, so does the selection. */
export async function fetchMore(
  selection: LoadedSelection,
  ids: readonly string[],
  requirement: Requirement,
  context: ResolveContext,
): Promise<Selection> {
  if (context.offline) return notCached(requirement);
  context.onProgress?.(`Fetching ${counted(ids.length, "file")} of ${requirement.target.key}`);
  try {
    await selection.commit.fetch(ids);
    return selection;
  } catch (error) {
    if (!(error instanceof GitFailure)) throw error;
    return { state: "unreachable", diagnostic: unreachable(requirement, error) };
  }
}
