import { hasFileMention } from "@aligntrue/agents";
import {
  asBuffer,
  decodeText,
  markers,
  parentPath,
  parseSettings,
  quietly,
  settingsFormat,
  splitDocument,
  trimBody,
  walk,
  type Draft,
} from "@aligntrue/core";
import { listAgentFiles, outputPaths, type Project } from "@aligntrue/engine";
import { alignIgnored, type Workspace } from "@aligntrue/workspace";
import { isLink } from "../import/links";
import { ownTextRemoval } from "../import/originals";
import type { Removal } from "../remove/remover";
import { reportAddedKeys } from "./additions";
import { listCandidates } from "./candidates";
import {
  findHeldItems,
  findNamesakes,
  indexSourceText,
  isCopy,
  isInstructionFile,
  isSupporting,
  isUnknownLine,
  stripFormatting,
  type SourceText,
} from "./copies";
import type { Peer } from "../tools/peer";
import { reportNotMigrated, type PeerReader } from "../tools/reader";

/** A paragraph of a generated file that none of the peer's sources has. */
export interface UnmatchedText {
  readonly path: string;
  readonly text: string;
}

/** A file that a peer generated. */
export interface PeerOutput {
  readonly path: string;
  /** The items that it was made from. */
  readonly items: readonly Draft[];
  readonly removals: readonly Removal[];
  readonly unmatched: readonly UnmatchedText[];
  /** Part of the file is still the peer's, and must not be imported. */
  readonly isLeft?: boolean;
}

export interface OutputSearch {
  readonly reader: PeerReader;
  readonly peer: Peer;
  /** Files and folders that the peer is known to have written. */
  readonly listed: readonly string[];
  /** The peer's enabled items, with those of its dependencies. */
  readonly items: readonly Draft[];
  readonly dirs: readonly string[];
  /** A dependency is left to the peer, so text that no item has may be that dependency's. */
  readonly isPartial: boolean;
}

const DOCUMENT = /\.(md|mdc|txt|\w+rules|\w+hints)(\.bak)?$/;
const PROMPT = /\/(agents|commands|recipes)\/.*\.(toml|json|ya?ml)$/;

/** A file's body, or the longest text of a subagent or command in TOML, JSON or YAML. */
function readInstructions(path: string, text: string): string {
  const { header, bodyOffset } = splitDocument(text);
  if (DOCUMENT.test(path) || header !== undefined) return text.slice(bodyOffset);
  const parsed = parseSettings(text, settingsFormat(path));
  const { description, ...rest } = parsed.ok ? parsed.value : {};
  const texts = Object.values(rest).filter((value) => typeof value === "string");
  return texts.reduce((longest, value) => (value.length > longest.length ? value : longest), "");
}

/** The root, and each folder that holds an instruction file, as peers also write nested ones. */
export function outputFolders(project: Project, peer: Peer): string[] {
  const documents = listAgentFiles(project, {}, quietly).filter(
    ({ kind, path }) => kind === "document" && !isPeerSource(peer, path),
  );
  return [...new Set(["", ...documents.map(({ dir }) => dir)])];
}

function isPeerSource({ own }: Peer, path = ""): boolean {
  return own.some((place) => `/${path}/`.includes(`/${place}/`));
}

/** The links from agents' folders into the peer's sources, through which a sync would write. */
export function findLinksIntoSources({ reader: { files }, peer, dirs }: OutputSearch): Removal[] {
  const paths = dirs
    .map((dir) => listCandidates(files, dir))
    .flatMap(({ folders, paths }) => [
      ...folders,
      ...folders.flatMap((folder) => files.children(folder).map(({ name }) => `${folder}/${name}`)),
      ...paths,
    ]);
  return [...new Set(paths)]
    .filter((path) => files.exists(path) && isPeerSource(peer, files.realPath(path)))
    .filter((path) => !isPeerSource(peer, files.realPath(parentPath(path))) && isLink(files, path))
    .map((path) => ({ kind: "link", path }));
}

const readText = (files: Workspace, path: string): string =>
  decodeText(files.read(path) ?? Buffer.of(), path, quietly) ?? "";

const isText = (path: string): boolean => DOCUMENT.test(path) || PROMPT.test(path);

const isListed = ({ listed }: OutputSearch, path: string): boolean =>
  listed.some((place) => `${path}/`.startsWith(place.replace(/\/?$/, "/")));

function findUnmatchedText(path: string, text: string, sources: SourceText): UnmatchedText[] {
  return text
    .split(/\n\s*\n/)
    .filter((paragraph) => paragraph.split("\n").some((line) => isUnknownLine(line, sources)))
    .map((paragraph) => ({ path, text: trimBody(paragraph) }));
}

/** The other files of a generated skill. One that its source lacks is not replaced, and stays. */
function readSkillFiles(
  files: Workspace,
  folder: string,
  skills: readonly Draft[],
): Pick<PeerOutput, "removals" | "unmatched"> {
  const sources = new Map(
    skills
      .flatMap((skill) => skill.files ?? [])
      .map((file) => [`${folder}/${file.path}`, file.content]),
  );
  const paths = walk(files, folder).filter((path) => sources.has(path));
  const unmatched = paths.flatMap((path) => {
    const present = files.read(path) ?? Buffer.of();
    const source = asBuffer(sources.get(path) ?? "");
    const isSame =
      present.includes(0) ||
      stripFormatting(present.toString()) === stripFormatting(source.toString());
    return isSame ? [] : [{ path, text: present.toString().trim() }];
  });
  return {
    unmatched,
    removals: paths.map((path) => ({ kind: isLink(files, path) ? "link" : "file", path })),
  };
}

/** Whether the peer's marker, its lockfile or the text itself shows that it wrote a file. */
function findProof(
  search: OutputSearch,
  path: string,
  body: string,
  sources: SourceText,
): "marker" | "list" | "text" | undefined {
  const { peer, reader } = search;
  const instructions = withoutBoilerplate(peer, body);
  const isOnlyBoilerplate = instructions !== body && stripFormatting(instructions) === "";
  if (peer.marker?.test(body) === true || isOnlyBoilerplate) return "marker";
  if (isCopy(path, instructions, sources)) return isListed(search, path) ? "list" : "text";
  if (!isListed(search, path)) return undefined;
  if (findNamesakes(path, sources).length > 0) return "list";
  const hint =
    "It stays for its agent. Link the package that it came from with aligntrue add link.";
  reportNotMigrated(reader, path, "the source of this generated file", hint);
  return undefined;
}

const withoutBoilerplate = ({ boilerplate }: Peer, text: string): string =>
  boilerplate ? text.replace(boilerplate, "") : text;

/** The text without the first place where it has these whole lines, and the blank ones below. */
function withoutLines(text: string, lines: string): string {
  const at = `\n${text}\n`.indexOf(`\n${lines}\n`);
  return at === -1 ? text : text.slice(0, at) + text.slice(at + lines.length).replace(/^\n+/, "");
}

/** Takes only the items' text out. The peer's marker stays, for a later migration to find. */
function leaveToPeer(path: string, text: string, items: readonly Draft[]): PeerOutput {
  const rest = items.reduce((left, { body }) => withoutLines(left, body.trim()), text);
  const removal = { kind: "text", path, rest: `${rest.trimEnd()}\n` } as const;
  return { path, items, unmatched: [], removals: [removal], isLeft: true };
}

/** A generated file that ours replaces, apart from our own block in it. */
function replaceFile(
  files: Workspace,
  { path, items, unmatched }: Omit<PeerOutput, "removals">,
  namesakes: readonly Draft[],
): PeerOutput {
  const others = path.endsWith("/SKILL.md")
    ? readSkillFiles(files, parentPath(path), namesakes)
    : undefined;
  const removal: Removal = isInstructionFile(path)
    ? ownTextRemoval(files, path)
    : { kind: "file", path };
  return {
    path,
    items,
    unmatched: [...unmatched, ...(others?.unmatched ?? [])],
    removals: [...(others?.removals ?? []), removal],
  };
}

function readOutput(
  search: OutputSearch,
  path: string,
  sources: SourceText,
): PeerOutput | undefined {
  const { reader, peer } = search;
  const whole = readText(reader.files, path);
  const text = markers.withoutGenerated(whole);
  const body = readInstructions(path, text);
  const isMarkedDocument = isInstructionFile(path) && peer.marker?.test(body) === true;
  // Beside our block, only the peer's marker is proof.
  const proof =
    text === whole || isMarkedDocument ? findProof(search, path, body, sources) : undefined;
  if (!proof) return undefined;

  const instructions = withoutBoilerplate(peer, body);
  const namesakes = findNamesakes(path, sources);
  const items = namesakes.length > 0 ? namesakes : findHeldItems(instructions, sources);
  const unmatched = findUnmatchedText(path, instructions, sources);
  reportAddedKeys(reader, path, text, namesakes);
  // Only the items' text is known to be the peer's. The rest stays where the agent reads it.
  if (proof === "text" && isInstructionFile(path)) {
    const rest = `${unmatched.map((paragraph) => paragraph.text).join("\n\n")}\n`;
    return { path, items, unmatched: [], removals: [{ kind: "text", path, rest }] };
  }
  if (search.isPartial && isMarkedDocument && (unmatched.length > 0 || hasFileMention(body)))
    return leaveToPeer(path, whole, items);
  return replaceFile(reader.files, { path, items, unmatched }, namesakes);
}

/** The files that a peer is proved to have generated, and whose items we have. */
export function findOutputs(project: Project, search: OutputSearch): PeerOutput[] {
  const { reader, peer, items, dirs } = search;
  const { files } = reader;
  const isProtected = alignIgnored(files);
  const sources = indexSourceText(items);
  const candidates = dirs.flatMap((dir) => listCandidates(files, dir).paths);
  const searched = new Set(candidates);
  const isAgentFile = outputPaths(project).includes;
  return candidates
    .filter((path) => files.kindOf(path) === "file" && !isProtected(path) && !isSupporting(path))
    .filter((path) => !isPeerSource(peer, files.realPath(path)))
    .flatMap((path): PeerOutput | PeerOutput[] => {
      // A link can lead to any file of the project. Then only the text is proof, and only where an
      // agent reads it.
      const real = files.resolveInsideProject(path);
      if (!searched.has(real) && !isAgentFile(real)) {
        const isRead = isText(path) && isAgentFile(path);
        return (isRead ? readOutput({ ...search, listed: [] }, path, sources) : undefined) ?? [];
      }
      if (isText(path)) return readOutput(search, path, sources) ?? [];
      return isListed(search, path)
        ? { path, items: [], unmatched: [], removals: [{ kind: "file", path }] }
        : [];
    });
}
