import {
  collector,
  note,
  PATHS,
  quietly,
  throwOnErrors,
  walk,
  warning,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import {
  isUserText,
  planIgnoreList,
  planOutputs,
  rewriteOutput,
  stageGitExclude,
  stageLinkOutput,
  type PlannedFile,
} from "@aligntrue/outputs";
import { transact, type TransactionResult, type Workspace } from "@aligntrue/workspace";
import { compileQuietly } from "../../pipeline/build";
import { removeFormatterExcludes } from "../../pipeline/formatter-excludes";
import { IGNORE_LISTS } from "../../pipeline/ignore-lists";
import { outputPaths, outputRequest } from "../../pipeline/output-request";
import type { Project } from "../../project/project";
import { findHookState, stageHookRemoval } from "../hook/install";
import { convertOutput, isUnprovenConflict } from "./convert";
import { chooseGuidesFolder } from "./guides";

interface UninstallOptions {
  readonly dryRun?: boolean;
  /** `convert`, the default, takes the markers out, and `keep` leaves every byte. */
  readonly outputs?: "convert" | "delete" | "keep";
  /** Also remove .aligntrue/, with the backups in it. */
  readonly deleteSource?: boolean;
}

interface Removal {
  /** Where the files of .aligntrue/compiled/ go. */
  readonly guides: string;
  readonly isBackedUp: boolean;
}

function explainKept(file: string, line?: number): Diagnostic {
  const message = "This holds what someone wrote by hand, so it was kept.";
  return warning("kept-output", message, "Delete what you do not need.", { file, line });
}

async function removeOutput(
  project: Project,
  file: PlannedFile,
  { guides, isBackedUp }: Removal,
  report: Report,
): Promise<void> {
  const { files } = project;
  if (file.kind === "link") {
    if (file.exists && !file.differences.some(isUserText))
      stageLinkOutput(files, file.path, undefined);
    return;
  }
  const { path, kind, owned, differences } = file;
  if (!files.read(path)) return;
  const theirs = differences.filter(
    (difference) =>
      isUserText(difference) || difference.status === "copied" || isUnprovenConflict(difference),
  );
  if (theirs.length > 0) {
    report(explainKept(path, theirs[0]?.line));
    if (kind !== "settings" || theirs.some(isUnprovenConflict))
      return convertOutput(files, file, guides);
  }
  const slots = [
    ...owned.map(({ slot }) => slot),
    ...differences.flatMap(({ found }) => found?.equivalentSlot ?? found?.slot ?? []),
    ...differences.flatMap(({ obsolete = [] }) => obsolete),
  ];
  const ours = slots.filter((slot) => !theirs.some(({ found }) => found?.slot === slot));
  const unwanted = { ...file, output: undefined };
  const { written, lostComment } = await rewriteOutput(project, unwanted, [...new Set(ours)]);
  if (lostComment && !isBackedUp) {
    report(explainKept(path));
    return convertOutput(files, file, guides);
  }
  if (lostComment) report(lostComment);
  if (written === undefined) files.remove(files.resolveInsideProject(path));
  else files.write(path, written);
}

/** The blocks that list our outputs for git and for formatters. The user's lines in them stay. */
function removeLists(project: Project): void {
  const { files } = project;
  const changes = IGNORE_LISTS.flatMap((list) =>
    planIgnoreList(project, outputPaths(project), list, [], quietly),
  );
  for (const { path, content } of changes) {
    if (content) files.write(path, content);
    else files.remove(path);
  }
}

function removeSource(files: Workspace, outputs: readonly PlannedFile[], report: Report): void {
  // Behind a link are files that belong somewhere else.
  const isLink = (path: string): boolean => files.realPath(path) !== path;
  const links: string[] = [];
  const enter = (folder: string): boolean => {
    if (isLink(folder)) links.push(folder);
    return !isLink(folder);
  };
  const paths = isLink(PATHS.home)
    ? [PATHS.home]
    : walk(files, PATHS.home, { enter, onLink: (link) => links.push(link) });
  for (const path of [...paths, ...links])
    if (!path.startsWith(`${PATHS.state}/running/`)) files.remove(path);
  for (const { path } of outputs.filter(({ kind }) => kind === "settings")) {
    if (files.read(path)?.includes(`${PATHS.home}/`))
      report(
        warning(
          "dangling-path",
          `This names a file in ${PATHS.home}/, which is deleted.`,
          "Restore that file elsewhere, or remove the entry.",
          { file: path },
        ),
      );
  }
}

/** Left in place, the hook would refuse every commit from now on. */
async function removeHook(project: Project, report: Report): Promise<void> {
  if (findHookState(project).status === "none") return;
  const { path: file, diagnostics } = await stageHookRemoval(project);
  diagnostics.forEach(report);
  const message = "The pre-commit hook no longer runs aligntrue.";
  report(note("hook-removed", message, "aligntrue hook install puts it back.", { file }));
}

/**
 * Takes aligntrue out of a project. It needs no network, and works on outputs that are stale or
 * edited.
 */
export function uninstall(
  project: Project,
  options: UninstallOptions = {},
): Promise<TransactionResult & { readonly diagnostics: readonly Diagnostic[] }> {
  const { files } = project;
  const { outputs = "convert", deleteSource = false, dryRun } = options;
  const isBackedUp = !deleteSource;
  return transact(project, { command: "uninstall", dryRun, backup: isBackedUp }, async () => {
    const { diagnostics, report } = collector();
    const build = await compileQuietly(project, { offline: true, pinnedOnly: true });
    const planned = planOutputs(project, outputRequest(project, build), report);
    throwOnErrors(diagnostics);

    const guides = chooseGuidesFolder(files);
    for (const file of planned) {
      if (outputs === "delete") await removeOutput(project, file, { guides, isBackedUp }, report);
      if (outputs === "convert") await convertOutput(files, file, guides);
    }
    if (outputs !== "keep") {
      removeLists(project);
      await removeFormatterExcludes(project, planned);
    }
    if (deleteSource) removeSource(files, planned, report);
    if (project.level === "user") return { diagnostics };
    if (outputs === "delete" && diagnostics.length === 0)
      stageGitExclude(project, outputPaths(project), []);
    await removeHook(project, report);
    return { diagnostics };
  });
}
