import type { Draft, ItemKind, SourceEntry } from "@aligntrue/core";
import type { Workspace } from "@aligntrue/workspace";
import type { PeerReader } from "./reader";

/** A git dependency, with the commit and tag that the peer's lockfile pinned. */
export interface Dependency {
  readonly entry: SourceEntry;
  readonly commit?: string;
  readonly tag?: string;
  /** The files and folders that the peer installed for it. */
  readonly files?: readonly string[];
}

/** A project of another sync tool, in our terms. */
export interface PeerProject {
  /** As the peer names them. `undefined`: all, or whichever its command line names. */
  readonly agents: readonly string[] | undefined;
  /** `agents` is among them for its skills, and not for AGENTS.md. */
  readonly wantsOnlySkills?: boolean;
  /** The agents that it was told to leave alone. */
  readonly except?: readonly string[];
  readonly drafts: readonly Draft[];
  /** The peer's names for the kinds of item that it was told to write for no agent. */
  readonly offFeatures?: ReadonlyMap<ItemKind, string>;
  /** The ids of the rules that lead a shared file. */
  readonly first?: readonly string[];
  readonly dependencies?: readonly Dependency[];
  /** Files and folders that the peer is known to have written, whatever they hold. */
  readonly outputs?: readonly string[];
  /** Top-level keys that it wrote into agents' settings, and that would hide our files. */
  readonly settingsKeys?: readonly string[];
}

/** Another sync tool. */
export interface Peer {
  /** Its own files and folders, which are left in place. */
  readonly own: readonly string[];
  /** How scripts and docs run it, or name its package. */
  readonly calls: readonly string[];
  readonly detect: (files: Workspace) => boolean;
  readonly read: (reader: PeerReader) => PeerProject;
  /** What it puts in every file that it generates. */
  readonly marker?: RegExp;
  /** What else it adds to the text of its rules. */
  readonly boilerplate?: RegExp;
  /** Its block in .gitignore, as `blockPattern` makes it. */
  readonly gitignore?: RegExp;
}

/** Matches each whole line that one of the patterns matches. */
export function linesLike(...patterns: readonly RegExp[]): RegExp {
  return new RegExp(`^(${patterns.map(({ source }) => source).join("|")})$`, "gm");
}
