import {
  PATHS,
  describeItem,
  inputError,
  foldedKey,
  isPersonal,
  isRuleFile,
  itemKey,
  locationOf,
  note,
  parentPath,
  ruleIdOf,
  walk,
  warning,
  type Report,
} from "@aligntrue/core";
import { gitIgnored } from "@aligntrue/workspace";
import { checkItemCount, readItem, type SourceFiles, type SourceItem } from "./source-item";
import { findEnclosingFolders, isJunkFile, isSkillFile, pathToId, relativeTo } from "./paths";
import { readSkills } from "./skills";

const FOLDER_KINDS = [
  ["rules", "rule"],
  ["agents", "agent"],
  ["commands", "command"],
] as const;
const RESERVED_FOLDERS = new Set(["rules", "skills", "agents", "commands", "overlays"]);

type FileKind = (typeof FOLDER_KINDS)[number][1];

const isReadme = (path: string): boolean => path.endsWith("/README.md");

export function reportSkippedLink(tree: SourceFiles, path: string, report: Report): void {
  report(
    warning(
      "link-skipped",
      "This link or submodule was not followed, so nothing behind it is read.",
      "Put the files here, or add the place that holds them as a source.",
      locationOf({ source: tree.source, path }),
    ),
  );
}

function dropDuplicateIds(items: readonly SourceItem[], report: Report): SourceItem[] {
  const byKey = new Map<string, SourceItem>();
  for (const item of items) {
    const earlier = byKey.get(foldedKey(item));
    if (!earlier) {
      byKey.set(foldedKey(item), item);
      continue;
    }
    const earlierFile = locationOf(earlier.origin).file;
    const message = `The ${describeItem(itemKey(item))} has the same id as ${earlierFile}.`;
    const hint = "Rename one of them, or give it another id.";
    report(inputError("duplicate-id", message, hint, locationOf(item.origin)));
  }
  return [...byKey.values()];
}

/**
 * A log or a build folder in a shared skill exists on one machine, so it is not locked or copied.
 */
function dropIgnoredSkillFiles(
  paths: readonly string[],
  isIgnored: (path: string) => boolean,
  report: Report,
): string[] {
  const sharedSkills = new Set(
    paths.filter((path) => isSkillFile(path) && !isIgnored(path)).map(parentPath),
  );
  const ignored = new Set(
    paths.filter((path) => findEnclosingFolders(path, sharedSkills).length > 0 && isIgnored(path)),
  );
  const message = "A .gitignore names this file, so it is no part of its skill.";
  const hint =
    "To ship it with the skill, take its pattern out of .gitignore or add a line with !.";
  for (const file of ignored) report(note("file-skipped", message, hint, { file }));
  return paths.filter((path) => !ignored.has(path));
}

function warnAboutIgnoredItems(
  items: readonly SourceItem[],
  isIgnored: (path: string) => boolean,
  report: Report,
): void {
  for (const item of items) {
    if (!item.draft || isPersonal(item.draft) || !isIgnored(item.origin.path)) continue;
    const message =
      "A .gitignore names this file, so other checkouts may lack " +
      `the ${describeItem(itemKey(item))} that the lockfile records.`;
    const hint = `Add a line with ! for it, or move it to ${PATHS.personal}/.`;
    report(warning("ignored-item", message, hint, locationOf(item.origin)));
  }
}

function listFiles(
  tree: SourceFiles,
  folder: string,
  report: Report,
  enter?: (subfolder: string) => boolean,
): string[] {
  const skip = (path: string): void => reportSkippedLink(tree, path, report);
  const paths = walk(tree.files, folder, {
    ...(enter && { enter }),
    onLink: skip,
    onRepository: skip,
  });
  return paths.filter((path) => !isJunkFile(path) && !/\/\.(git)?keep$/.test(path));
}

function reportSkippedFile(file: string, kind: FileKind, report: Report): void {
  const hint = `To make it a ${kind}, give it another name that ends in .md.`;
  if (isReadme(file)) {
    report(note("file-skipped", "A README is for people, so it is not read.", hint, { file }));
  } else {
    report(warning("file-skipped", "This is no Markdown file, so it is not read.", hint, { file }));
  }
}

function readFolder(
  tree: SourceFiles,
  { kind, folder, paths }: { kind: FileKind; folder: string; paths: readonly string[] },
  report: Report,
): SourceItem[] {
  checkItemCount(paths.length, { source: tree.source, path: folder });
  const toId = kind === "rule" ? ruleIdOf : pathToId;
  const items: SourceItem[] = [];
  for (const path of paths) {
    if (isRuleFile(path) && !isReadme(path)) {
      items.push(readItem(tree, { kind, id: toId(relativeTo(folder, path)), path }));
    } else if (!/\/\.git\w+$/.test(path)) {
      reportSkippedFile(path, kind, report);
    }
  }
  return items;
}

function readSkillsFolder(
  tree: SourceFiles,
  folder: string,
  isIgnored: (path: string) => boolean,
  report: Report,
): SourceItem[] {
  const paths = dropIgnoredSkillFiles(listFiles(tree, folder, report), isIgnored, report);
  const { skills, rest } = readSkills(tree, paths, "");
  const message = "This file belongs to no skill, so it is not read.";
  const hint = "A skill is a folder with a SKILL.md: skills/<name>/SKILL.md.";
  for (const file of rest.filter((path) => !isReadme(path))) {
    report(warning("file-skipped", message, hint, { file }));
  }
  return skills;
}

function readLooseRules(tree: SourceFiles, folder: string, report: Report): SourceItem[] {
  const isUnreserved = (subfolder: string): boolean =>
    !RESERVED_FOLDERS.has(relativeTo(folder, subfolder));
  const paths = listFiles(tree, folder, report, isUnreserved);
  return readFolder(tree, { kind: "rule", folder, paths }, report);
}

/**
 * Reads a folder in our own layout, and reports each file in it that is not read. With `loose`, a
 * file outside the reserved folders is a rule.
 */
export function readOwnLayout(
  tree: SourceFiles,
  home: string,
  { loose = false, isTeam = false },
  report: Report,
): SourceItem[] {
  const isIgnored = gitIgnored(tree.files);
  const skills = readSkillsFolder(tree, `${home}/skills`, isIgnored, report);
  const inFolders = FOLDER_KINDS.flatMap(([name, kind]) => {
    const folder = `${home}/${name}`;
    return readFolder(tree, { kind, folder, paths: listFiles(tree, folder, report) }, report);
  });
  const looseRules = loose ? readLooseRules(tree, home, report) : [];
  const items = dropDuplicateIds([...inFolders, ...looseRules, ...skills], report);
  if (isTeam && !isIgnored(`${home}/`)) warnAboutIgnoredItems(items, isIgnored, report);
  return items;
}
