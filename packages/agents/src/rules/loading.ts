import { memoizedWeakly, type Activation } from "@aligntrue/core";
import { listRuleFolders, listInstructionFiles, type RuleFolder } from "../definition";
import type { Reader } from "../exporters";
import {
  folderPlace,
  isNested,
  nestedPlace,
  type Form,
  type Place,
  type Placement,
  type ExistingFileLookup,
} from "./places";

/** The files that a reader finds, as far as they decide what it loads. */
export interface FileLayout {
  readonly lookUp: ExistingFileLookup;
  /** Whether we write this instruction file. */
  readonly isWritten: (place: Place) => boolean;
  /** Whether two root files are the same, byte for byte. */
  readonly areCopies: (a: Place, b: Place) => boolean;
}

/** An instruction file that a reader loads if it exists and nothing hides it. */
export interface CandidateFile {
  readonly place: Place;
  readonly hiddenBy: readonly Place[];
  readonly followsImports: boolean;
}

function listCandidates(reader: Reader): { root: CandidateFile[]; all: CandidateFile[] } {
  const root: CandidateFile[] = [];
  const nested: CandidateFile[] = [];
  for (const { path, unless = [], noImports, fromAbove } of listInstructionFiles(reader)) {
    const followsImports = reader.imports !== undefined && !noImports;
    root.push({ place: path, hiddenBy: unless, followsImports });
    if (!reader.nested || path.includes("/")) continue;
    const hiddenBy = [...unless.map(nestedPlace), ...(fromAbove ? unless : [])];
    nested.push({ place: nestedPlace(path), hiddenBy, followsImports });
  }
  return { root, all: [...root, ...nested] };
}

const candidatesOf = memoizedWeakly(listCandidates);

/** Lists the root files first, then those of the rule's subfolder. */
export function candidateFiles(reader: Reader, withNested: boolean): readonly CandidateFile[] {
  const lists = candidatesOf(reader);
  return withNested ? lists.all : lists.root;
}

/** The root files that would hide, from some reader, a file that `isNeeded`. */
export function findHidingFiles(
  readers: readonly Reader[],
  lookUp: ExistingFileLookup,
  isNeeded: (place: Place) => boolean,
): Place[] {
  return readers
    .flatMap((reader) => candidateFiles(reader, false))
    .filter(({ place }) => isNeeded(place))
    .flatMap(({ hiddenBy }) => hiddenBy.map((place) => lookUp(place).target));
}

export function exists(place: Place, { lookUp, isWritten }: FileLayout): boolean {
  const { target, isHandWritten } = lookUp(place);
  return isHandWritten || isWritten(target);
}

interface LoadedFile {
  readonly place: Place;
  /** The name under which the reader found it, which differs for a link or an import. */
  readonly via: CandidateFile;
  readonly isImport?: boolean;
}

/** The instruction files that a reader loads, in order. One that it loads twice is listed twice. */
export function loadedFiles(reader: Reader, layout: FileLayout, withNested: boolean): LoadedFile[] {
  const loaded: LoadedFile[] = [];
  const imported: LoadedFile[] = [];
  const isLoaded = (place: Place): boolean => loaded.some((other) => other.place === place);
  for (const via of candidateFiles(reader, withNested)) {
    if (!exists(via.place, layout) || via.hiddenBy.some((place) => exists(place, layout))) continue;
    const { target: place, imports } = layout.lookUp(via.place);
    const isCopy =
      reader.dropsCopies &&
      !isNested(place) &&
      loaded.some((other) => layout.areCopies(other.place, place));
    if (!isCopy && !isLoaded(place)) loaded.push({ place, via });
    if (via.followsImports)
      imported.push(
        ...imports.map((name) => ({ place: layout.lookUp(name).target, via, isImport: true })),
      );
  }
  for (const file of imported)
    if (reader.imports === "again" || !isLoaded(file.place)) loaded.push(file);
  return loaded;
}

/** The rule folders that a reader loads, each at its place. */
export function loadedFolders(
  reader: Reader,
  withNested: boolean,
): (readonly [Place, RuleFolder])[] {
  const root = listRuleFolders(reader).map((folder) => [folderPlace(folder), folder] as const);
  const { folder } = reader;
  return withNested && folder?.nested
    ? [...root, [nestedPlace(folderPlace(folder)), folder]]
    : root;
}

/** One way in which a rule reaches a reader. */
export interface LoadPath {
  readonly place: Place;
  /** The form as the reader takes it, which differs where it misreads a header. */
  readonly form: Form;
  readonly folder?: RuleFolder;
  readonly via?: CandidateFile;
  readonly isImport?: boolean;
  /** The rule is loaded only if the agent was started inside its subfolder. */
  readonly onlyAtStart: boolean;
}

export const isFullText = ({ form }: LoadPath): boolean => form !== "pointer";

/** Picks a path that works wherever the agent was started. The full text wins over a pointer. */
export function mainLoadPath<Path extends LoadPath>(paths: readonly Path[]): Path | undefined {
  return (
    paths.find((path) => !path.onlyAtStart && isFullText(path)) ??
    paths.find((path) => !path.onlyAtStart)
  );
}

/** Simulates how a reader loads a rule. The planner, the notes and `explain` all rely on this. */
export function findLoadPaths(
  reader: Reader,
  rule: { readonly activation: Activation; readonly isNested: boolean },
  placement: Placement,
  layout: FileLayout,
): LoadPath[] {
  const loadPaths: LoadPath[] = [];
  for (const { place, via, isImport } of loadedFiles(reader, layout, rule.isNested)) {
    const form = placement.get(place);
    if (form)
      loadPaths.push({
        place,
        form,
        via,
        isImport,
        onlyAtStart: isNested(via.place) && reader.nested === "at-start",
      });
  }
  for (const [place, folder] of loadedFolders(reader, rule.isNested)) {
    const form = placement.get(place);
    const misread = form === "native" ? reader.misreads?.[rule.activation] : undefined;
    if (form && misread !== "ignored")
      loadPaths.push({ place, form: misread ? "text" : form, folder, onlyAtStart: false });
  }
  return loadPaths;
}
