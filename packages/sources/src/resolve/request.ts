import type { Config, ConsentRules, FileTree, LockedSource, PluginSupport } from "@aligntrue/core";
import type { RemoteOptions, Remotes } from "../git/remotes";

export interface Pin extends LockedSource {
  readonly key: string;
}

export interface FetchOptions extends RemoteOptions {
  /** The keys of the sources to resolve again. All others keep a pin that fits. */
  readonly update?: true | readonly string[] | undefined;
  readonly offline?: boolean | undefined;
  /**
   * Takes a source at its pin even where the config now asks for another version, to see what an
   * update starts from.
   */
  readonly anyPin?: boolean | undefined;
  /** Reads each source whole, so that the bundle has its notes and what it leaves out. */
  readonly withNotes?: boolean | undefined;
  /** Lets several loads in one command share the servers' answers. */
  readonly remotes?: Remotes | undefined;
}

export interface BundleRequest extends FetchOptions {
  readonly config: Config;
  readonly files: FileTree;
  readonly root: string;
  readonly cacheDir: string;
  readonly consent: ConsentRules;
  /** May hold several for one key after a merge conflict: the first that fits is taken. */
  readonly pins: readonly Pin[];
  /** Never resolve a new pin: such a source comes back as unavailable. */
  readonly pinnedOnly?: boolean | undefined;
  /** Without it, no source is read as a plugin. */
  readonly plugins?: PluginSupport;
  /** The items that the project has locked, by `kind:id`. Each id stays with its file. */
  readonly getLockedItems?: () => Readonly<Record<string, { source?: string; path?: string }>>;
  /** Whether a folder of the project is a submodule. One that is not checked out is empty. */
  readonly isSubmodule?: (path: string) => boolean;
  /** Also reads the items that a source holds and does not ship, for a user to choose from. */
  readonly withUnshipped?: boolean;
  /** Reads a folder on this machine as a fetched one is read, though its entry names no plugin. */
  readonly readsFoldersAsPacks?: boolean;
}
