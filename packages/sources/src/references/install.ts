import {
  asBuffer,
  asWarning,
  childPath,
  describeItem,
  isPersonal,
  isWithin,
  itemKey,
  locationOf,
  note,
  parentPath,
  slugOf,
  sortedBy,
  supportFiles,
  warning,
  withList,
  type Diagnostic,
  type Draft,
  type FileTree,
  type PluginFormat,
  type Report,
  type SupportFile,
} from "@aligntrue/core";
import { listOptions } from "../plugins/options";
import { toSourceItem, type SourceItem } from "../read/source-item";
import { findMissingProgram, rewriteHook, rewriteServer } from "./commands";
import type { ReferenceContext } from "./context";
import { FileSet, isMarkdown } from "./file-set";
import { createRenamer } from "./names";
import { listCachePaths } from "./root-paths";
import { rewriteInstalledFile, rewriteText } from "./text";
import { listVariables } from "./variables";

/** One source, with those of its items that the project takes. */
export interface InstallRequest {
  readonly items: readonly SourceItem[];
  readonly files: FileTree;
  /** The root for items that belong to no plugin, and its name. */
  readonly root: string;
  readonly name: string;
  readonly repositoryName: string;
  readonly webRoot: string | undefined;
  readonly formats: readonly PluginFormat[];
  readonly rewritesBareNames: boolean;
  readonly findsTopLevelSkills: boolean;
  /** The names of the folders that other sources install to. This source's are added. */
  readonly takenNames: Set<string>;
}

interface InstalledSet {
  readonly fileSet: FileSet;
  /** The contexts of the items that need it. */
  readonly users: Set<ReferenceContext>;
}

/** Claude Code loads these from any folder whose files it reads, and they have had no consent. */
const LOADED_IN_PLACE = /(^|\/)\.claude\/(skills\/.*skill|(agents|commands)\/.*)\.md$/i;

function takeName(wanted: string, taken: Set<string>): string {
  const slug = slugOf(wanted) || "files";
  let name = slug;
  for (let number = 2; taken.has(name); number++) name = `${slug}-${number}`;
  taken.add(name);
  return name;
}

function rewriteDraft(draft: Draft, context: ReferenceContext): Draft {
  if (draft.kind === "hook") return rewriteHook(draft, context);
  if (draft.kind === "mcp") return rewriteServer(draft, context);
  return draft.kind === "ignore" || draft.kind === "permission"
    ? draft
    : rewriteText(draft, context);
}

/** Without a package.json of their own, scripts would take the module type of the project's. */
function listPackageFile(fileSet: FileSet): SupportFile[] {
  const path = childPath(fileSet.root, "package.json");
  const hasScripts = [...fileSet.paths].some((file) => /\.[jt]s$/.test(file));
  if (!hasScripts) return [];
  fileSet.add(path);
  return fileSet.paths.has(path)
    ? []
    : [{ path: "package.json", content: asBuffer("{}\n"), executable: false }];
}

function readInstalledFiles(
  { fileSet, users }: InstalledSet,
  onDead: ReferenceContext["onDead"],
): SupportFile[] {
  const { files, root, paths } = fileSet;
  const [user] = users;
  if (!user) return [];
  const context = { ...user, root, onDead };
  // A document can add paths, which this loop then comes to.
  const read: SupportFile[] = [];
  for (const path of paths) {
    read.push(
      ...supportFiles(files, root, [path]).map((file) => rewriteInstalledFile(file, context)),
    );
  }
  const count = paths.size;
  const added = [
    ...listPackageFile(fileSet),
    ...supportFiles(files, root, [...paths].slice(count)),
  ];
  return sortedBy([...read, ...added], ({ path }) => path);
}

function reportLeftOut(paths: readonly string[], { origin }: Draft, report: Report): void {
  if (paths.length === 0) return;
  const lead = "These files are not installed, as Claude Code would load them without consent";
  const hint = "If you need one, link its folder as a source of its own, with path.";
  report(withList(note("file-left-out", lead, hint, locationOf(origin)), paths));
}

function toFilesItem(installed: InstalledSet, report: Report): SourceItem[] {
  const { fileSet, users } = installed;
  const drafts = [...users].flatMap(({ item }) => item.draft ?? []);
  const dead = new Set<string>();
  const wanted = readInstalledFiles(installed, (written) => dead.add(written));
  const files = wanted.filter(({ path }) => !LOADED_IN_PLACE.test(path));
  const leftOut = wanted.map(({ path }) => path).filter((path) => LOADED_IN_PLACE.test(path));
  const [first] = drafts;
  if (first) reportLeftOut(leftOut, first, report);
  const isUsed = files.length > 0 || drafts.some(({ kind }) => kind === "mcp");
  if (!first || !isUsed) return [];
  const draft: Draft = {
    kind: "files",
    id: fileSet.name,
    // As for a skill, its files lie beside its origin.
    origin: { source: first.origin.source, path: childPath(fileSet.root, ".") },
    personal: drafts.every(isPersonal),
    fields: drafts.every(({ fields }) => fields.gitignore) ? { gitignore: true } : {},
    body: "",
    files,
  };
  const item = toSourceItem(draft, fileSet.files);
  if (dead.size > 0) {
    const lead = `The documents of "${fileSet.name}" link to files that are not installed`;
    const hint = "Read those in the source.";
    report(withList(note("document-link", lead, hint, locationOf(first.origin)), [...dead]));
  }
  // Code has honest uses for such characters, and is not given to a model to read.
  const problems = item.problems.map((problem) =>
    isMarkdown(problem.file ?? "") ? problem : asWarning(problem),
  );
  return [{ ...item, problems }];
}

function reportDead(item: SourceItem, dead: ReadonlySet<string>, report: Report): void {
  if (dead.size === 0) return;
  const lead = `The ${describeItem(itemKey(item))} refers to files that cannot be installed`;
  const hint = "Correct it with aligntrue override edit.";
  report(withList(warning("dead-reference", lead, hint, locationOf(item.origin)), [...dead]));
}

function reportMissing(item: SourceItem, missing: ReadonlySet<string>, report: Report): void {
  if (missing.size === 0) return;
  const lead = `The ${describeItem(itemKey(item))} names files that its source does not have`;
  const hint = "Unless they are examples, tell its author.";
  report(withList(note("missing-upstream", lead, hint, locationOf(item.origin)), [...missing]));
}

function serverLeftOut({ id, origin }: SourceItem, program: string): Diagnostic {
  const message = `The MCP server "${id}" is left out, as the source does not hold ${program}.`;
  const hint = "Its author may build that file only for a release. Link a branch that has it.";
  return warning("dead-reference", message, hint, locationOf(origin));
}

/**
 * Makes each item's references work in the project. Returns the items, followed by one `files` item
 * for each root below which they need something. `report` takes notes.
 */
export function installReferences(request: InstallRequest, report: Report): SourceItem[] {
  const { items, files, formats, takenNames, rewritesBareNames } = request;
  const sets = new Map<string, InstalledSet>();
  const renamerFor = createRenamer(items);
  const skills = items.filter(({ kind, draft }) => kind === "skill" && draft);
  const skillNames = new Map(skills.map(({ origin, id }) => [parentPath(origin.path), id]));

  const rewrite = (item: SourceItem): SourceItem => {
    const { draft, plugin } = item;
    if (!draft) return item;
    const root = plugin?.root ?? request.root;
    const dead = new Set<string>();
    const missing = new Set<string>();
    const getFileSet = (path: string): FileSet => {
      const [setRoot, name] = isWithin(path, root)
        ? [root, plugin?.name ?? request.name]
        : ["", request.repositoryName];
      const set = sets.get(setRoot) ?? {
        fileSet: new FileSet(takeName(name, takenNames), setRoot, files),
        users: new Set(),
      };
      sets.set(setRoot, set);
      set.users.add(context);
      return set.fileSet;
    };
    const context: ReferenceContext = {
      item,
      files,
      root,
      getFileSet,
      skillNames,
      findSkillFolder: (name) => {
        const named = skills.filter(({ id, ownId = id }) => ownId === name);
        const skill = named.find((other) => other.plugin === plugin) ?? named[0];
        return skill && parentPath(skill.origin.path);
      },
      webRoot: request.webRoot,
      variables: listVariables(formats, plugin, rewritesBareNames),
      options: plugin ? listOptions(plugin) : [],
      renameItems: renamerFor(plugin),
      findId: (name) =>
        items.find((other) => other.plugin === plugin && other.ownId === name)?.id ?? name,
      rewritesBareNames,
      findsTopLevelSkills: request.findsTopLevelSkills,
      onDead: (written) => dead.add(written),
      onMissing: (written) => missing.add(written),
    };
    // A hook may build or download the program before the server starts.
    const canBeBuilt = (): boolean =>
      items.some((other) => other.kind === "hook" && other.plugin === plugin);
    const program = draft.kind === "mcp" && plugin ? findMissingProgram(draft, context) : undefined;
    if (program !== undefined && !canBeBuilt()) {
      report(serverLeftOut(item, program));
      return { ...item, draft: undefined };
    }
    const rewritten = rewriteDraft(draft, context);
    for (const path of listCachePaths(rewritten.body + JSON.stringify(rewritten.fields), context))
      dead.add(path);
    reportDead(item, dead, report);
    reportMissing(item, missing, report);
    return { ...item, draft: rewritten };
  };

  const rewritten = items.map(rewrite);
  const installed: SourceItem[] = [];
  for (const set of sets.values()) installed.push(...toFilesItem(set, report));
  return [...rewritten, ...installed];
}
