// Lists the outputs in the configs of formatters. These lists are a courtesy, so a missing entry is
// not drift, and an entry is taken out only together with its output.
import { outputLocations } from "@aligntrue/agents";
import {
  AligntrueError,
  isWithin,
  asWarning,
  byCodePoint,
  isList,
  parentPath,
  parseSettings,
  PATHS,
  quietly,
  settingsFormat,
  valueAt,
  walk,
  type Report,
} from "@aligntrue/core";
import {
  editExcludeList,
  planIgnoreList,
  type IgnoreListChange,
  type PlannedFile,
} from "@aligntrue/outputs";
import type { Project } from "../project/project";
import {
  detectFormatters,
  findDependency,
  MARKDOWN,
  MARKDOWNLINT_IGNORE,
  type Formatter,
} from "./formatters";
import { outputPaths } from "./output-request";
import { hasOnlyOriginals } from "./ignore-lists";
import type { Plan } from "./plan";

/** The first is how Biome's override is found again. */
const RECORDS = [`${PATHS.backups}/`, `${PATHS.state}/`, PATHS.lock, PATHS.managed];

/** `a/b/c.md` gives `a/`, `a/b/` and itself. */
const listWithFolders = (path: string): string[] => [
  ...[...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)),
  path,
];

/** Each output's path, or the highest output folder above it that holds nothing of the user's. */
function summarisePaths(
  project: Project,
  paths: readonly string[],
  planned: readonly PlannedFile[],
): string[] {
  const { inFolder } = outputPaths(project);
  const ours = new Set(planned.map(({ path }) => path));
  const verdicts = new Map<string, boolean>();
  const isWhollyOurs = (path: string): boolean => {
    if (!path.endsWith("/")) return true;
    const verdict =
      verdicts.get(path) ??
      (inFolder(`${path}file`) &&
        walk(project.files, path.slice(0, -1)).every((file) => ours.has(file)));
    verdicts.set(path, verdict);
    return verdict;
  };
  return [...new Set(paths.map((path) => listWithFolders(path).find(isWhollyOurs) ?? path))].sort(
    byCodePoint,
  );
}

/** A settings file is read as data, so formatting it changes nothing. */
const listTextOutputs = (planned: readonly PlannedFile[]): string[] =>
  planned.flatMap(({ path, output }) =>
    output && output.kind !== "settings" && !output.personal ? [path] : [],
  );

interface ConfigChange {
  readonly path: string;
  readonly text: string;
}

/** The formatter's config with `wanted` excluded and `gone` no longer, if that changes it. */
async function changeConfig(
  { files }: Project,
  formatter: Formatter,
  wanted: readonly string[],
  gone: readonly string[],
): Promise<ConfigChange | undefined> {
  const { configs, packages, spell } = formatter;
  const path = configs.find((name) => files.kindOf(name) === "file") ?? configs[0];
  const content = files.read(path);
  const parsed = parseSettings(files.readText(path) ?? "{}", settingsFormat(path));
  const config = parsed.ok ? parsed.value : {};
  const list = formatter.findList(config, findDependency(files, packages[0] ?? "") ?? "");
  const found = valueAt(config, list.at);
  const present = new Set(isList(found) ? found : []);
  const isCovered = (output: string): boolean =>
    listWithFolders(output).some((place) => present.has(spell(place)) && !gone.includes(place));
  const added = wanted.filter((output) => !isCovered(output)).map(spell);
  const removed = gone.map(spell).filter((pattern) => present.has(pattern));
  if (added.length + removed.length === 0) return undefined;
  return { path, text: await editExcludeList({ path, content }, list, added, removed) };
}

function listWanted(
  project: Project,
  { reads }: Formatter,
  planned: readonly PlannedFile[],
): string[] {
  const outputs = listTextOutputs(planned).filter((path) => reads.test(path));
  if (outputs.length === 0) return [];
  const records = reads.test(PATHS.lock) ? RECORDS : [];
  return [...records, ...summarisePaths(project, outputs, planned)];
}

/** Gives every path of an output, which has several where one output folder links to another. */
function createAliasLister({ files, level }: Project): (path: string) => string[] {
  const linked = outputLocations(level).folders.flatMap((folder) => {
    const real = files.realPath(folder) ?? folder;
    return real === folder ? [] : [{ folder, real }];
  });
  return (path) => {
    const above = linked.find(({ folder }) => isWithin(path, folder));
    const realPath = above ? above.real + path.slice(above.folder.length) : path;
    const aliases = linked.filter(({ real }) => isWithin(realPath, real));
    return [realPath, ...aliases.map(({ folder, real }) => folder + realPath.slice(real.length))];
  };
}

/**
 * The entries of what this run ends as an output. Where the user lists paths too, one that still
 * exists may be theirs. The records are listed only beside an output.
 */
function listUnneeded(
  project: Project,
  { hasOwnList = false }: Formatter,
  planned: readonly PlannedFile[],
  wanted: readonly string[],
): string[] {
  const { files } = project;
  const former = planned.filter(({ output }) => !output);
  const isEmpty = (path: string): boolean =>
    !path.endsWith("/") || walk(files, path.slice(0, -1)).length === 0;
  const paths = former
    .filter(({ path }) => hasOwnList || !files.exists(path))
    .map(({ path }) => path);
  const named = paths.length === 0 ? [] : paths.flatMap(createAliasLister(project));
  const places = [...new Set(named.flatMap(listWithFolders))].filter((path) =>
    hasOwnList ? !wanted.includes(path) : isEmpty(path),
  );
  return former.length > 0 && wanted.length === 0 ? [...RECORDS, ...places] : places;
}

const isScripted = ({ files }: Project, { scripts = [], configs }: Formatter): boolean =>
  scripts.some((path) => files.exists(path)) && !configs.some((path) => files.exists(path));

/** The paths, with a skill's folder in the place of its files. */
function withSkillFolders(paths: readonly string[]): string[] {
  const skills = new Set(paths.filter((path) => path.endsWith("/SKILL.md")).map(parentPath));
  const shorten = (path: string): string => {
    const [folder = ""] = /^.*?\/skills?\/[^/]+/.exec(path) ?? [];
    return skills.has(folder) ? folder : path;
  };
  return [...new Set(paths.map(shorten))];
}

function planMarkdownlintIgnore(
  project: Project,
  planned: readonly PlannedFile[],
  report: Report,
): IgnoreListChange[] {
  const paths = listTextOutputs(planned).filter((path) => MARKDOWN.test(path));
  const places = outputPaths(project);
  const plan = (listed: readonly string[], onProblem: Report): IgnoreListChange[] =>
    planIgnoreList(project, places, MARKDOWNLINT_IGNORE, listed, onProblem);
  const changes = plan(withSkillFolders(paths), report);
  // 1.1 listed each file, and such a list stays while it is complete.
  return changes.length > 0 && plan(paths, quietly).length === 0 ? [] : changes;
}

/**
 * Call it once the outputs are staged. A project that has not chosen gets its lists with the next
 * change to an output, so that a sync with nothing to do stays one.
 */
export async function stageFormatterExcludes(
  project: Project,
  { build, files: planned }: Plan,
  report: Report,
): Promise<void> {
  const { files } = project;
  const { writable } = build.renderOptions;
  const isWanted = build.config.shared.data.sync?.exclude_from_formatters;
  const writesOutput = planned.some(
    ({ differences, output }) => differences.length > 0 && !output?.personal,
  );
  if (project.level === "user" || !(isWanted ?? writesOutput)) return;
  if (planned.length === 0 && hasOnlyOriginals(build)) return;

  const { formatters, usesMarkdownlintCli } = detectFormatters(files);
  for (const formatter of formatters.filter((each) => !isScripted(project, each))) {
    try {
      const wanted = listWanted(project, formatter, planned);
      const unneeded = listUnneeded(project, formatter, planned, wanted);
      const change = await changeConfig(project, formatter, wanted, unneeded);
      if (change && writable(change.path)) files.write(change.path, change.text);
    } catch (error) {
      if (!(error instanceof AligntrueError)) throw error;
      error.diagnostics.map(asWarning).forEach(report);
    }
  }
  if (usesMarkdownlintCli && writable(MARKDOWNLINT_IGNORE))
    stageMarkdownlintIgnore(project, planned, report);
}

function stageMarkdownlintIgnore(
  project: Project,
  planned: readonly PlannedFile[],
  report: Report,
): void {
  const { files } = project;
  for (const { path, content } of planMarkdownlintIgnore(project, planned, (problem) =>
    report(asWarning(problem)),
  )) {
    if (content) files.write(path, content, { routine: true });
    else files.remove(path, { routine: true });
  }
}

/** For `uninstall`: takes out every entry that names an output or a record. */
export async function removeFormatterExcludes(
  project: Project,
  planned: readonly PlannedFile[],
): Promise<void> {
  const { inFolder } = outputPaths(project);
  const places = planned
    .flatMap(({ path }) => listWithFolders(path))
    .filter((path) => !path.endsWith("/") || inFolder(`${path}file`));
  for (const formatter of detectFormatters(project.files).formatters) {
    const change = await changeConfig(
      project,
      formatter,
      [],
      [...new Set([...RECORDS, ...places])],
    );
    if (change) project.files.write(change.path, change.text);
  }
}

/** For `doctor`: the formatters in use that have not been told of every output. */
export async function listUnawareFormatters(
  project: Project,
  { build, files: planned }: Plan,
): Promise<{ name: string; hint: string }[]> {
  const isWanted = build.config.shared.data.sync?.exclude_from_formatters;
  if (project.level === "user" || isWanted === false || hasOnlyOriginals(build)) return [];
  const hint = isWanted
    ? "Run aligntrue sync."
    : "Run aligntrue config set sync.exclude_from_formatters true, and then sync.";
  const { formatters, usesMarkdownlintCli } = detectFormatters(project.files);
  const unaware: { name: string; hint: string }[] = [];
  for (const formatter of formatters) {
    const { name, spell } = formatter;
    const wanted = listWanted(project, formatter, planned);
    if (isScripted(project, formatter)) {
      const script =
        formatter.scripts?.map((path) => project.files.readText(path) ?? "").join("") ?? "";
      const missing = wanted.map(spell).filter((pattern) => !script.includes(pattern));
      if (missing.length > 0)
        unaware.push({ name, hint: `Add ${missing.join(", ")} to the ignores in its config.` });
    } else if (await changeConfig(project, formatter, wanted, []).catch(() => true))
      unaware.push({ name, hint });
  }
  if (usesMarkdownlintCli && planMarkdownlintIgnore(project, planned, quietly).length > 0)
    unaware.push({ name: "markdownlint", hint });
  return unaware;
}
