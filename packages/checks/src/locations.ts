import { AGENTS } from "@aligntrue/agents";
import {
  formatLocation,
  groupBy,
  lazy,
  lineOf,
  LOCAL,
  locationOf,
  PATHS,
  plainText,
  quietly,
  readDocument,
  type DataPath,
  type Item,
  type Location,
  type Rule,
} from "@aligntrue/core";
import { outputPaths, type Build, type Project } from "@aligntrue/engine";

function readItemFile({ bundle }: Build, { origin }: Item): Uint8Array | undefined {
  return origin.line === undefined ? bundle.getFiles(origin.source).read(origin.path) : undefined;
}

/** Where a key stands in an item's frontmatter. */
export function keyLocation(build: Build, item: Item, path: DataPath): Required<Location> {
  const { file, line = 1 } = locationOf(item.origin);
  const content = readItemFile(build, item);
  return {
    file,
    line: (content && readDocument(content, file, quietly))?.locate(path).line ?? line,
  };
}

/** The first line of an item's file that holds `text`. */
export function textLocation(build: Build, item: Item, text: string): Required<Location> {
  const { file, line = 1 } = locationOf(item.origin);
  return { file, line: lineOf(plainText(readItemFile(build, item)), text) ?? line };
}

/** The files that items are written in or written to. They quote what the rules forbid. */
export function ourFiles({ bundle, rendering }: Build): (path: string) => boolean {
  const fetched = new Set(bundle.sources.map(({ key }) => key));
  const written = bundle.drafts.filter(
    ({ origin }) => origin.source === LOCAL || !fetched.has(origin.source),
  );
  const paths = new Set([
    ...rendering.outputs.map(({ path }) => path),
    ...written.map(({ origin }) => origin.path),
  ]);
  return (path) => paths.has(path) || `/${path}`.includes(`/${PATHS.home}/`);
}

/** Scopes compile a rule once per folder. The result lists all of a rule's copies. */
export function copiesAmong(rules: readonly Rule[]): (rule: Rule) => readonly Rule[] {
  const keyOf = ({ origin }: Rule): string => formatLocation(locationOf(origin));
  const copies = groupBy(rules, keyOf);
  return (rule) => copies.get(keyOf(rule)) ?? [rule];
}

/** Whether agents load a file: it could hold a hook, a server or a permission. */
function agentFiles(project: Project): (path: string) => boolean {
  const places = outputPaths(project);
  const folders = AGENTS.flatMap(({ detect }) => detect.map((path) => `/${path.toLowerCase()}/`));
  // On a disk that ignores case, another spelling is the same file.
  return (path) =>
    [path, path.toLowerCase()].some(places.includes) ||
    folders.some((folder) => `/${path.toLowerCase()}/`.includes(folder));
}

/** Whether a rule's fix of a file would get around its source's consent. */
export function fixesNeedingConsent(
  project: Project,
  { bundle }: Build,
): (rule: Rule, path: string) => boolean {
  const withoutExec = lazy(
    () =>
      new Set(bundle.drafts.flatMap(({ lacksExec, origin }) => (lacksExec ? origin.source : []))),
  );
  const isAgentFile = lazy(() => agentFiles(project));
  return ({ origin }, path) => withoutExec().has(origin.source) && isAgentFile()(path);
}
