import { posix } from "node:path";
import { lazy, parentPath } from "@aligntrue/core";
import type { EntryKind } from "../host/disk";
import type { ProjectFolder } from "../files/project-folder";
import { Workspace } from "../files/workspace";
import { LocalHost } from "../host/host";
import { runGit, splitPaths } from "../host/run-git";
import { parseBatch } from "./batch";
import { requireRepository } from "./queries";
import { listLeftOut, mayBeSparse } from "./sparse";

interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
}

/** How the index differs from the working tree. */
interface Differences {
  /** Files whose staged content is not what is on disk. */
  readonly entries: ReadonlyMap<string, IndexEntry>;
  /**
   * By folder: the names that only the index has, or with `undefined` that only the working tree
   * has.
   */
  readonly names: ReadonlyMap<string, ReadonlyMap<string, EntryKind | undefined>>;
  /** The blobs that a compile is likely to ask for. */
  readonly likely: readonly string[];
}

const LINK = "120000";
const EXECUTABLE = "100755";
const SUBMODULE = "160000";
const PROJECT_TEXT = /\.(md|mdc|ya?ml|toml|patch)$/;
const IN_HIDDEN_FOLDER = /(^|\/)\.[^/]+\//;

/** The working tree with some files as git has staged them. Others are as they are on disk. */
class StagedDisk extends LocalHost {
  private readonly corrected = new Map<string, ReadonlyMap<string, EntryKind>>();
  private readonly blobs = new Map<string, Buffer>();

  constructor(
    root: string,
    private readonly differences: () => Differences,
  ) {
    super(root);
  }

  override list(folder: string): ReadonlyMap<string, EntryKind> {
    const names = this.differences().names.get(folder);
    if (!names) return super.list(folder);
    const listing =
      this.corrected.get(folder) ??
      new Map(
        [...new Map([...super.list(folder), ...names])].flatMap(([name, kind]) =>
          kind ? [[name, kind]] : [],
        ),
      );
    this.corrected.set(folder, listing);
    return listing;
  }

  override has(path: string): boolean {
    const folder = parentPath(path);
    return this.differences().names.has(folder)
      ? this.list(folder).has(posix.basename(path))
      : super.has(path);
  }

  override linkTarget(path: string): string | undefined {
    const entry = this.differences().entries.get(path);
    if (!entry) return super.linkTarget(path);
    return entry.mode === LINK ? this.read(path)?.toString() : undefined;
  }

  override isExecutable(path: string): boolean {
    const entry = this.differences().entries.get(path);
    return entry ? entry.mode === EXECUTABLE : super.isExecutable(path);
  }

  override read(path: string): Buffer | undefined {
    const { entries, likely } = this.differences();
    const entry = entries.get(path);
    if (!entry) return super.read(path);
    // One process fetches all that a compile is likely to ask for next.
    if (!this.blobs.has(entry.id)) this.fetch([entry.id, ...(this.blobs.size === 0 ? likely : [])]);
    return this.blobs.get(entry.id);
  }

  private fetch(ids: readonly string[]): void {
    const batch = runGit(this.root, ["cat-file", "--batch"], `${ids.join("\n")}\n`);
    for (const { id, content } of parseBatch(batch)) this.blobs.set(id, content);
  }
}

type Revision = "index" | "HEAD";

/** A tracked file that `git status` lists, as it is at the wanted revision. */
interface ChangedEntry extends IndexEntry {
  readonly isStaged: boolean;
  readonly isAbsent: boolean;
  readonly differsFromDisk: boolean;
}

function parseChangedEntry(
  record: string,
  revision: Revision,
  prefix: string,
): ChangedEntry | undefined {
  const [, staged, unstaged, oldMode, newMode, oldId, newId, fullPath] =
    /^1 (.)(.) \S+ (\d+) (\d+) \d+ (\S+) (\S+) (.*)$/s.exec(record) ?? [];
  const mode = revision === "HEAD" ? oldMode : newMode;
  const id = revision === "HEAD" ? oldId : newId;
  if (!mode || !id || !fullPath) return undefined;
  return {
    path: fullPath.slice(prefix.length),
    mode,
    id,
    isStaged: staged !== ".",
    // `git add --intent-to-add` stages no content.
    isAbsent: unstaged === "A" || /^0+$/.test(id),
    differsFromDisk: unstaged !== "." || revision === "HEAD",
  };
}

function toDifferences(
  changed: readonly ChangedEntry[],
  untracked: readonly string[],
  leftOut: readonly IndexEntry[],
): Differences {
  const entries = new Map<string, IndexEntry>();
  const names = new Map<string, Map<string, EntryKind | undefined>>();
  const addName = (path: string, kind: EntryKind | undefined): void => {
    const folder = parentPath(path);
    const name = posix.basename(path);
    const known = names.get(folder) ?? new Map<string, EntryKind | undefined>();
    names.set(folder, known.set(name, kind ?? known.get(name)));
    if (kind && folder !== "") addName(folder, "folder");
  };
  for (const path of untracked) addName(path, undefined);
  for (const { path, isAbsent } of changed) if (isAbsent) addName(path, undefined);
  const differing = changed.filter(({ isAbsent, differsFromDisk }) => !isAbsent && differsFromDisk);
  for (const entry of [...leftOut, ...differing]) {
    if (entry.mode === SUBMODULE) continue;
    entries.set(entry.path, entry);
    addName(entry.path, entry.mode === LINK ? "link" : "file");
  }
  // Most of a large repository may be left out.
  const likely = [...differing, ...leftOut.filter(({ path }) => IN_HIDDEN_FOLDER.test(path))]
    .filter(({ path, mode }) => mode !== SUBMODULE && PROJECT_TEXT.test(path))
    .map(({ id }) => id);
  return { entries, names, likely };
}

/** The working tree, with the files that a sparse checkout leaves out. */
export function openWholeCheckout(root: string): LocalHost {
  const host = new LocalHost(root);
  if (!mayBeSparse(host)) return host;
  return new StagedDisk(
    root,
    lazy(() => toDifferences([], [], listLeftOut(root))),
  );
}

const STATUS_FLAGS = [
  "--porcelain=v2",
  "-z",
  "--no-renames",
  "--untracked-files=normal",
  "--ignore-submodules=all",
];

/**
 * The project as the next commit will hold it, or as the last one does, and the paths that the next
 * commit changes. The folder `kept` is shown as it is on disk if git tracks nothing in it.
 */
export function projectAtRevision<Project extends ProjectFolder>(
  project: Project,
  revision: Revision,
  kept?: string,
): { readonly project: Project; readonly changed: readonly string[] } {
  const { root } = project;
  const prefix = requireRepository(root);
  const records = splitPaths(runGit(root, ["status", ...STATUS_FLAGS, "--", "."]));
  const entries = records.flatMap((record) => parseChangedEntry(record, revision, prefix) ?? []);
  const untracked = records
    .filter((record) => record.startsWith("? "))
    .map((record) => record.slice(2 + prefix.length).replace(/\/$/, ""))
    .flatMap((path) => (path === "" ? project.files.children("").map(({ name }) => name) : [path]))
    .filter((path) => path !== kept);
  const leftOut = mayBeSparse(project.files.host) ? listLeftOut(root) : [];
  const differences = toDifferences(entries, untracked, leftOut);
  const openHost = (): StagedDisk => new StagedDisk(root, () => differences);
  return {
    project: { ...project, files: new Workspace(root, project.level === "user", openHost) },
    changed: entries.filter(({ isStaged }) => isStaged).map(({ path }) => path),
  };
}
