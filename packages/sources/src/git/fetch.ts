import { LIMITS } from "@aligntrue/core";
import { parseBatch } from "@aligntrue/workspace";
import type { Repository } from "./address";
import type { Connection, Remotes } from "./remotes";
import { GitFailure, readAllObjects, readObjects, runGit, type GitCall } from "./run";

export const FETCH = ["fetch", "--progress", "--no-tags", "--no-recurse-submodules"];
export const EVERY_REF = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];
/** Git's words for a server that will not send single objects or a shallow history. */
const REFUSALS = [
  "not our ref",
  "unadvertised",
  "does not support",
  "couldn't find remote ref",
  "no such remote ref",
  "necessary objects",
];

const MIB = 1024 * 1024;

/** A repository can be reached, but holds too much. */
export class SourceTooLarge extends GitFailure {}

/** A repository can be reached, but its history was rewritten. */
export class CommitNotFound extends GitFailure {}

/** The id that was asked for is that of an annotated tag's own object. */
export class NotACommit extends GitFailure {}

const peelTag = async (id: string, call: GitCall): Promise<string> =>
  (await runGit(["rev-parse", `${id}^{commit}`], call)).trim();

type ObjectList = ReadonlyMap<string, { readonly type: string; readonly size: number }>;

export async function listObjects(call: GitCall): Promise<ObjectList> {
  const listing = await runGit(
    ["cat-file", "--batch-check", "--batch-all-objects", "--unordered"],
    call,
  );
  const rows = [...listing.matchAll(/^(\w+) (\w+) (\d+)$/gm)];
  return new Map(rows.map(([, id = "", type = "", size]) => [id, { type, size: Number(size) }]));
}

export function checkSizes(sizes: readonly number[]): void {
  if (sizes.some((size) => size > LIMITS.fileBytes)) {
    throw new SourceTooLarge(
      `one of its files is larger than the limit of ${LIMITS.fileBytes / MIB} MiB`,
    );
  }
  if (sizes.reduce((sum, size) => sum + size, 0) > LIMITS.sourceBytes) {
    throw new SourceTooLarge(
      `its files are larger than the limit of ${LIMITS.sourceBytes / MIB} MiB`,
    );
  }
}

export function isRefusal(error: unknown): boolean {
  if (!(error instanceof GitFailure)) return false;
  return REFUSALS.some((words) => error.message.toLowerCase().includes(words));
}

/** Reading this many bytes in vain costs less than starting git once more. */
const SMALL_FETCH_BYTES = 256 * 1024;

function listBatch(batch: Buffer): ObjectList {
  return new Map(
    Array.from(parseBatch(batch), ({ id, header, content }) => [
      id,
      { type: header.replace(/ .*/, ""), size: content.length },
    ]),
  );
}

const listTrees = (present: ObjectList): string[] =>
  [...present].filter(([, { type }]) => type === "tree").map(([id]) => id);

/** Fetches the objects of one commit as they are asked for. Nothing is checked out. */
export class CommitFetcher {
  private connection: Connection | undefined;
  private present: ObjectList = new Map();
  /** All that is present, while that is little. */
  private smallBatch: Buffer | undefined;
  private readonly sizes: number[] = [];

  constructor(
    private readonly remotes: Remotes,
    private readonly repository: Repository,
    private readonly commit: string,
  ) {}

  /** The objects as a batch. The first batch also has others that are likely to be wanted. */
  async fetch(ids: readonly string[]): Promise<Buffer> {
    const isFirst = this.connection === undefined;
    let batch: Buffer | undefined;
    try {
      if (isFirst) await this.connect(["--depth=1", "--filter=blob:none", "origin", this.commit]);
      batch = await this.read(ids, isFirst);
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    if (batch) return batch;
    await this.connect(["origin", ...EVERY_REF]);
    batch = await this.read(ids, isFirst);
    if (batch) return batch;
    throw new CommitNotFound(`it no longer has the commit ${this.commit.slice(0, 12)}`);
  }

  close(): void {
    this.connection?.close();
  }

  private async connect(fetchArguments: readonly string[]): Promise<void> {
    this.close();
    this.connection = await this.remotes.open(this.repository, this.commit.length);
    await this.connection.run(async (call) => {
      await runGit([...FETCH, ...fetchArguments], call);
      await this.findPresent(call);
      if (this.present.get(this.commit)?.type !== "tag") return;
      const target = await peelTag(this.commit, call);
      throw new NotACommit(
        `${this.commit.slice(0, 12)} is an annotated tag of the commit ${target}`,
      );
    });
  }

  private async findPresent(call: GitCall): Promise<void> {
    const mayBeSmall = this.present.size === 0 || this.smallBatch !== undefined;
    this.smallBatch = mayBeSmall ? await readAllObjects(SMALL_FETCH_BYTES, call) : undefined;
    this.present = this.smallBatch ? listBatch(this.smallBatch) : await listObjects(call);
  }

  private async read(ids: readonly string[], isFirst: boolean): Promise<Buffer | undefined> {
    if (this.present.get(this.commit)?.type !== "commit") return undefined;
    return this.connection?.run(async (call) => {
      const absent = ids.filter((id) => !this.present.has(id));
      if (absent.length > 0) {
        const args = ["-c", "fetch.negotiationAlgorithm=noop", ...FETCH, "--stdin", "origin"];
        await runGit(args, { ...call, input: `${absent.join("\n")}\n` });
        await this.findPresent(call);
      }
      if (ids.some((id) => !this.present.has(id))) return undefined;
      for (const id of ids) this.sizes.push(this.present.get(id)?.size ?? 0);
      checkSizes(this.sizes);
      if (this.smallBatch) return this.smallBatch;
      const extra = isFirst ? listTrees(this.present) : [];
      return readObjects([...new Set([...ids, ...extra])], call);
    });
  }
}

/** A server resolves no abbreviation, so the history has to be fetched to find the commit. */
export function expandCommit(
  remotes: Remotes,
  repository: Repository,
  abbreviation: string,
  idLength: number,
): Promise<string[]> {
  return remotes.connect(repository, idLength, async (call) => {
    await runGit([...FETCH, "--filter=tree:0", "origin", ...EVERY_REF], call);
    const matches = [...(await listObjects(call))].filter(
      ([id, { type }]) => (type === "commit" || type === "tag") && id.startsWith(abbreviation),
    );
    return Promise.all(matches.map(([id]) => peelTag(id, call)));
  });
}
