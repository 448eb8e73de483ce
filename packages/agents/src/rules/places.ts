import { childPath, containedPath, memoized, parentPath } from "@aligntrue/core";
import { findMentions } from "../codecs/guards";
import type { RuleFolder } from "../definition";

/**
 * Where a rule can go: an instruction file (`AGENTS.md`) or a rule folder (`.claude/rules/`).
 * A leading `<dir>/` stands for the rule's own folder, so that one plan serves every such folder.
 */
export type Place = string;

/**
 * How a rule is written at a place. `native` has a header, from which the agent applies the
 * activation. `text` is always loaded, and states any condition in words. `pointer` is one line
 * that says when to read another file.
 */
export type Form = "native" | "text" | "pointer";

export type Placement = ReadonlyMap<Place, Form>;

const NESTED_PREFIX = "<dir>/";

export const nestedPlace = (place: Place): Place => NESTED_PREFIX + place;
export const isNested = (place: Place): boolean => place.startsWith(NESTED_PREFIX);
export const rootPlace = (place: Place): Place =>
  isNested(place) ? place.slice(NESTED_PREFIX.length) : place;
export const folderPlace = ({ path }: RuleFolder): Place => `${path}/`;
export const isFolder = (place: Place): boolean => place.endsWith("/");

/** The root-relative path of a place, for a rule in `dir`. A folder's path ends with a slash. */
export function resolvePlace(place: Place, dir: string): string {
  return isNested(place) ? childPath(dir, rootPlace(place)) : place;
}

export interface ExistingFile {
  /** What the user wrote outside our block. It is `""` for a file that is wholly ours. */
  readonly ownText: string;
  /** The text of the rules that keep this file through `written_to`. */
  readonly keptText?: string;
  /** The root-relative target of a link. */
  readonly linkTo?: string;
  /** The config lists it in `in_place`, so the agents that load it must go on loading it. */
  readonly isInPlace?: boolean;
}

export type ReadExistingFile = (path: string) => ExistingFile | undefined;

/** What is in an instruction file before we write to it. */
export interface InstructionFileState {
  /** The place itself, or where its link leads. */
  readonly target: Place;
  /** It has text of the user's, or of a rule that keeps it. */
  readonly isHandWritten: boolean;
  /** It has text that is no rule's. */
  readonly hasOwnText: boolean;
  readonly isInPlace: boolean;
  readonly imports: readonly Place[];
}

export type ExistingFileLookup = (place: Place) => InstructionFileState;

/** Looks up the instruction files of the root and of the subfolder `dir`, reading each once. */
export function createFileLookup(existing: ReadExistingFile, dir: string): ExistingFileLookup {
  return memoized((place: Place): InstructionFileState => {
    const toPlace = (path: string): Place =>
      isNested(place) && path.startsWith(`${dir}/`)
        ? nestedPlace(path.slice(dir.length + 1))
        : path;
    const path = resolvePlace(place, dir);
    const target = existing(path)?.linkTo ?? path;
    const { ownText = "", keptText, isInPlace = false } = existing(target) ?? {};
    const text = ownText + (keptText ?? "");
    const imported = findMentions(text).flatMap(
      (name) => containedPath(childPath(parentPath(path), name)) ?? [],
    );
    return {
      target: toPlace(target),
      isHandWritten: text.trim() !== "",
      hasOwnText: ownText.trim() !== "",
      isInPlace: isInPlace || keptText !== undefined,
      imports: imported.map(toPlace),
    };
  });
}
