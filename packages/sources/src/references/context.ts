import type { FileTree } from "@aligntrue/core";
import type { PluginOption } from "../plugins/options";
import type { SourceItem } from "../read/source-item";
import type { FileSet } from "./file-set";
import type { Variables } from "./variables";

/** What is needed to make one item's references lead somewhere. */
export interface ReferenceContext {
  readonly item: SourceItem;
  readonly files: FileTree;
  /** The root of its plugin, or else the source's path. */
  readonly root: string;
  readonly variables: Variables;
  readonly options: readonly PluginOption[];
  /** The set that installs a path of the repository. */
  readonly getFileSet: (path: string) => FileSet;
  /** The name of each skill that the project takes from the source, by its folder there. */
  readonly skillNames: ReadonlyMap<string, string>;
  /** The folder in the source of a skill that the project takes, by any name that it has there. */
  readonly findSkillFolder: (name: string) => string | undefined;
  /** Where the repository's files can be browsed, if its host is known. */
  readonly webRoot: string | undefined;
  /** Replaces the names of the source's items by those that they have in the project. */
  readonly renameItems: (text: string) => string;
  /** The id that a skill or subagent of the same plugin has in the project, by its own. */
  readonly findId: (name: string) => string;
  /** As of reader 5: scripts, programs, cache paths, and the subagents that a header calls. */
  readonly rewritesBareNames: boolean;
  /** As of reader 6: the files of a skill at a plugin's top that its manifest does not list. */
  readonly findsTopLevelSkills: boolean;
  /** Takes a reference that will not work in the project, though it may with another installer. */
  readonly onDead: (written: string) => void;
  /** Takes a reference in a text to a file that the source lacks too. */
  readonly onMissing: (written: string) => void;
}
