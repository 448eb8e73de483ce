import { posix } from "node:path";
import {
  asBuffer,
  childPath,
  normaliseText,
  parentPath,
  PATHS,
  sortedBy,
  type FileTree,
  type TreeEntry,
} from "@aligntrue/core";
import { sameState, type Change, type FileState } from "./change";
import type { EntryKind } from "../host/disk";
import { LocalHost, type Host } from "../host/host";
import { canStandFor, locateTarget, MAX_LINKS, takesNoLinks } from "./links";
import { blockedPathError, requireInside, requireRelativePath } from "./path-errors";
import { requireAllowedName } from "./windows-names";

interface WriteOptions {
  /** Default: as the file was. */
  readonly executable?: boolean;
  /** What is replaced was generated and can be generated again, so its backup may expire. */
  readonly routine?: boolean;
}

interface Resolved {
  readonly path: string;
  readonly kind: EntryKind | undefined;
}

/**
 * The project's files as they will be: the disk, plus the changes staged so far. Nothing here
 * writes to the disk. Links are resolved step by step, so that no path can lead out of the root.
 */
export class Workspace implements FileTree {
  /** Reads around what is staged. For files, use the methods of this class. */
  host: Host;
  private staged = new Map<string, Change>();
  /** By folder: the entries that staged changes add, or with `undefined` take away. */
  private stagedEntries = new Map<string, Map<string, EntryKind | undefined>>();
  /** Where the links that were followed lead. Such a folder stays even when it is left empty. */
  readonly linkTargets = new Set<string>();
  afterCommitSteps: (() => void)[] = [];
  private folders = new Map<string, Resolved | undefined>();
  /** Callers often ask several things about one path in a row. */
  private lastResolved: { readonly path: string; readonly found: Resolved } | undefined;

  constructor(
    readonly root: string,
    private readonly entersRepositories = false,
    readonly openHost = (): Host => new LocalHost(root),
  ) {
    this.host = openHost();
  }

  /** Drops what is staged, and all that is known of the disk. */
  reset(host = this.openHost()): void {
    this.host = host;
    this.staged = new Map();
    this.stagedEntries = new Map();
    this.folders = new Map();
    this.lastResolved = undefined;
    this.afterCommitSteps = [];
  }

  /** Stages a write outside the project's files, such as in .git. A dry run never makes it. */
  afterCommit(step: () => void): void {
    this.afterCommitSteps.push(step);
  }

  changes(): Change[] {
    return sortedBy(this.staged.values(), ({ path }) => path);
  }

  private entry(folder: Resolved, name: string): Resolved {
    const staged = this.stagedEntries.get(folder.path);
    if (staged?.has(name)) return { path: childPath(folder.path, name), kind: staged.get(name) };
    // Every package is asked for its .aligntrue, which must not cost a listing of the package.
    const isAbsentHome =
      name === PATHS.home &&
      folder.kind === "folder" &&
      folder.path !== "" &&
      !this.host.has(childPath(folder.path, name));
    if (folder.kind !== "folder" || this.staged.has(folder.path) || isAbsentHome)
      return { path: childPath(folder.path, name), kind: undefined };
    const spelled = this.host.nameOnDisk(folder.path, name);
    return {
      path: childPath(folder.path, spelled),
      kind: staged?.has(spelled) ? staged.get(spelled) : this.host.list(folder.path).get(spelled),
    };
  }

  /** Follows links in the folders above `path`, but not in its last part. */
  private locate(path: string, hops = 0): Resolved | undefined {
    if (path === "") return { path, kind: "folder" };
    const parent = parentPath(path);
    let folder = this.folders.get(parent);
    if (!folder && !this.folders.has(parent)) {
      folder = this.resolve(parent, hops);
      this.folders.set(parent, folder);
    }
    if (!folder) return undefined;
    const name = path.slice(parent === "" ? 0 : parent.length + 1);
    // The usual path is on disk as it is written.
    const isUntouched = folder.kind === "folder" && this.stagedEntries.size === 0;
    const isDirect = isUntouched && folder.path === parent && name !== PATHS.home;
    const kind = isDirect ? this.host.list(parent).get(name) : undefined;
    return kind ? { path, kind } : this.entry(folder, name);
  }

  /** `undefined` where a link loops, leaves the root or enters .git. */
  private resolve(path: string, hops = 0): Resolved | undefined {
    if (this.lastResolved?.path === path) return this.lastResolved.found;
    const found = this.locate(path, hops);
    if (found && found.kind !== "link") this.lastResolved = { path, found };
    if (found?.kind !== "link") return found;
    const end = this.follow(found, hops);
    if (!end || !takesNoLinks(path)) return end;
    return end.kind === "folder" && canStandFor(path, end.path, this.host) ? end : found;
  }

  private follow(found: Resolved, hops: number): Resolved | undefined {
    const state = this.staged.get(found.path)?.after;
    const written = state && "link" in state ? state.link : this.host.linkTarget(found.path);
    if (written === undefined || hops > MAX_LINKS) return undefined;
    const target = locateTarget(this.root, found.path, written);
    if (target === undefined) return undefined;
    this.linkTargets.add(target);
    return this.resolve(target, hops + 1);
  }

  /** Where `path` really is, or `undefined` when that is not inside the project. */
  realPath(path: string): string | undefined {
    return this.resolve(path)?.path;
  }

  /** Like `realPath`, but throws for a path that is not inside the project. */
  resolveInsideProject(path: string): string {
    return requireInside(path, this.resolve(path)).path;
  }

  /** What is at the end of `path`: `link` only for one that is not followed. */
  kindOf(path: string): EntryKind | undefined {
    const found = this.resolve(path);
    return found ? found.kind : "link";
  }

  exists(path: string): boolean {
    return this.kindOf(path) !== undefined;
  }

  /**
   * Links to folders are followed only inside .aligntrue/, so that a walk of the project meets each
   * file once.
   */
  private linkKind(path: string): EntryKind {
    const target = this.resolve(path);
    if (target?.kind !== "folder") return target?.kind ?? "link";
    for (let above = parentPath(path); above !== ""; above = parentPath(above)) {
      if (`${this.realPath(above) ?? ""}/`.startsWith(childPath(target.path, ""))) return "link";
    }
    return path.startsWith(`${PATHS.home}/`) || path === PATHS.home ? "folder" : "link";
  }

  children(folder: string): readonly TreeEntry[] {
    const found = this.resolve(folder);
    if (found?.kind !== "folder") return [];
    const onDisk = this.staged.has(found.path) ? [] : this.host.list(found.path);
    const staged = this.stagedEntries.get(found.path);
    const entries: TreeEntry[] = [];
    for (const [name, kind] of staged ? new Map([...onDisk, ...staged]) : onDisk) {
      if (kind === "link") entries.push({ name, kind: this.linkKind(childPath(folder, name)) });
      else if (kind) entries.push({ name, kind });
    }
    return sortedBy(entries, ({ name }) => name);
  }

  read(path: string): Buffer | undefined {
    const found = requireInside(path, this.resolve(path));
    if (found.kind !== "file") return undefined;
    const state = this.staged.get(found.path)?.after;
    return state && "content" in state ? state.content : this.host.read(found.path);
  }

  /** Reads UTF-8 with LF line ends. For files that users write, use core's `decodeText`. */
  readText(path: string): string | undefined {
    const content = this.read(path);
    return content && normaliseText(content.toString());
  }

  isExecutable(path: string): boolean {
    const real = this.realPath(path) ?? path;
    const state = this.staged.get(real)?.after;
    return state && "content" in state ? state.executable : this.host.isExecutable(real);
  }

  /** Writes through a link, which stays. One that is not followed is replaced. */
  write(
    path: string,
    content: string | Uint8Array,
    { executable, routine = false }: WriteOptions = {},
  ): void {
    const found = requireInside(path, this.resolve(requireRelativePath(path)));
    executable ??= found.kind === "file" && this.isExecutable(found.path);
    this.stage(found, { content: asBuffer(content), executable }, routine);
  }

  /** Removes a file, or a link itself. Folders that this leaves empty go too. */
  remove(path: string, { routine = false }: WriteOptions = {}): void {
    const found = requireInside(path, this.locate(requireRelativePath(path)));
    if (found.kind !== undefined) this.stage(found, undefined, routine);
  }

  /** Puts a file or a link in the place of whatever is there, as a restore does. */
  replace(path: string, state: FileState): void {
    this.stage(requireInside(path, this.locate(requireRelativePath(path))), state, false);
  }

  /** A folder goes with its last file. One that was empty already stays. */
  private isEmptied(folder: string): boolean {
    const left = this.children(folder);
    if (left.length === 0) return this.stagedEntries.has(folder);
    return left.every(
      ({ name, kind }) => kind === "folder" && this.isEmptied(childPath(folder, name)),
    );
  }

  private makeWritable({ path, kind }: Resolved): void {
    if (kind === undefined) requireAllowedName(path);
    const blocked = (what: string, file: string): Error => blockedPathError(path, what, file);
    if (kind === "folder" && !this.isEmptied(path)) throw blocked("a folder", path);
    for (let above = parentPath(path); above !== ""; above = parentPath(above)) {
      const kindAbove = this.locate(above)?.kind;
      if (kindAbove === "file") throw blocked("a file, not a folder", above);
      // A link that is not followed gives way to a folder.
      if (kindAbove === "link") this.remove(above);
    }
    const repository = this.repositoryAbove(path);
    if (repository !== undefined) throw blocked("another repository", repository);
  }

  /** The worktree, submodule or clone inside the project that holds `path`. */
  repositoryAbove(path: string): string | undefined {
    for (
      let above = parentPath(path);
      above !== "" && !this.entersRepositories;
      above = parentPath(above)
    ) {
      if (this.locate(`${above}/.git`)?.kind) return above;
    }
    return undefined;
  }

  /** The file or link at `path` on disk, whatever is staged for it. */
  stateOf(path: string): FileState | undefined {
    return this.staged.has(path)
      ? this.staged.get(path)?.before
      : this.stateOnDisk(requireInside(path, this.locate(path)));
  }

  private stateOnDisk({ path, kind }: Resolved): FileState | undefined {
    const link = kind === "link" ? this.host.linkTarget(path) : undefined;
    if (link !== undefined) return { link };
    const content = kind === "file" ? this.host.read(path) : undefined;
    return content && { content, executable: this.isExecutable(path) };
  }

  private stage(found: Resolved, after: FileState | undefined, routine: boolean): void {
    this.makeWritable(found);
    const { path } = found;
    const earlier = this.staged.get(path);
    const before = earlier ? earlier.before : this.stateOnDisk(found);
    if (sameState(before, after)) this.staged.delete(path);
    else
      this.staged.set(path, {
        path,
        before,
        after,
        routine: routine && (earlier?.routine ?? true),
      });

    this.recordEntry(path, after && ("link" in after ? "link" : "file"));
    for (
      let above = parentPath(path);
      after && this.locate(above)?.kind !== "folder";
      above = parentPath(above)
    )
      this.recordEntry(above, "folder");
    if (found.kind === "link" || (after && "link" in after)) this.folders.clear();
    this.lastResolved = undefined;
  }

  private recordEntry(path: string, kind: EntryKind | undefined): void {
    const folder = parentPath(path);
    const entries = this.stagedEntries.get(folder) ?? new Map<string, EntryKind | undefined>();
    this.stagedEntries.set(folder, entries.set(posix.basename(path), kind));
    if (this.folders.has(path)) this.folders.clear();
    this.lastResolved = undefined;
  }
}
