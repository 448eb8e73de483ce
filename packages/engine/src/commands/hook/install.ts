import { note, warning, type Diagnostic } from "@aligntrue/core";
import { repositoryPrefix, requireRepository, transact, tryGit } from "@aligntrue/workspace";
import type { Project } from "../../project/project";
import { setGitConfig } from "./files";
import {
  findGitHook,
  planGitHook,
  planGitHookRemoval,
  refuseSharedFolder,
  type GitHook,
} from "./git-hook";
import { findLefthook, hasLefthookCommand, planLefthook, planLefthookRemoval } from "./lefthook";
import {
  hasAnyMergeDriver,
  hasMergeDriver,
  planMergeDriver,
  planMergeDriverRemoval,
} from "./merge-driver";
import { findOtherLines, hasAnyBlock, hasBlock } from "./script";

interface HookReport {
  /** The file that holds the check, from the project's root. */
  readonly path: string;
  readonly changed: boolean;
  readonly dryRun: boolean;
}

interface InstallOptions {
  /** The executable that the hook falls back on where the project has no aligntrue of its own. */
  readonly bin: string;
  /** Install even in a hooks folder that all of the user's repositories share. */
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

const runsLefthook = ({ script = "", isRun }: GitHook): boolean =>
  isRun && script.includes("lefthook");

/** Git's shell on Windows writes a drive as `/c`, since a colon divides the folders of its PATH. */
function toShellPath(path: string): string {
  if (process.platform !== "win32") return path;
  return path
    .replaceAll("\\", "/")
    .replace(/^([a-z]):/i, (_, drive: string) => `/${drive.toLowerCase()}`);
}

type Installed = Omit<HookReport, "dryRun"> & { readonly diagnostics: readonly Diagnostic[] };

/** A hook has no backup, so what goes with its block is quoted in full. */
function describeDroppedLines({ script = "", path }: GitHook, prefix: string): Diagnostic[] {
  const lines = findOtherLines(script, prefix).map((line) => JSON.stringify(line));
  if (lines.length === 0) return [];
  const message = `These lines go with the hook's block: ${lines.join(", ")}.`;
  const hint = "If you wrote them, add them to the hook again, outside the block.";
  return [note("hook-lines-dropped", message, hint, { file: path })];
}

async function stageHook(
  { root, files }: Project,
  { bin, force }: InstallOptions,
): Promise<Installed> {
  const prefix = requireRepository(root);
  const hook = findGitHook(root);
  const lefthook = findLefthook(root, prefix);
  if (!lefthook && !force) refuseSharedFolder(root, hook);
  const { path } = lefthook ?? hook;
  // A block from before lefthook came would run the check twice.
  const checkChanges = lefthook
    ? [
        ...(await planLefthook(lefthook)),
        ...(runsLefthook(hook) ? planGitHookRemoval(hook, prefix) : []),
      ]
    : planGitHook(hook, prefix);
  const changes = [...checkChanges, ...planMergeDriver(root, prefix)];
  const settings = [
    setGitConfig("aligntrue.bin", toShellPath(bin)),
    setGitConfig("aligntrue.node", toShellPath(process.execPath)),
  ];
  for (const stage of [...settings, ...changes]) stage(files);
  const diagnostics =
    lefthook && !runsLefthook(hook)
      ? [
          warning(
            "lefthook-inactive",
            "Git does not run lefthook before a commit here yet.",
            "Run lefthook install.",
            { file: path },
          ),
        ]
      : [];
  const dropped = !lefthook || runsLefthook(hook) ? describeDroppedLines(hook, prefix) : [];
  return { path, changed: changes.length > 0, diagnostics: [...dropped, ...diagnostics] };
}

/**
 * Installs the pre-commit check and the merge driver. There is no backup, as `revert` could not
 * undo the part in .git, and `hook uninstall` undoes all of it.
 */
export async function installHook(
  project: Project,
  options: InstallOptions,
): Promise<HookReport & Installed> {
  const { path, changed, dryRun, diagnostics } = await transact(
    project,
    { command: "hook install", dryRun: options.dryRun, backup: false },
    () => stageHook(project, options),
  );
  return { path, changed, dryRun, diagnostics };
}

/** Stages the removal of all that `installHook` added. For use inside `transact`. */
export async function stageHookRemoval({ root, files }: Project): Promise<Installed> {
  const prefix = requireRepository(root);
  const hook = findGitHook(root);
  const lefthook = findLefthook(root, prefix);
  const inLefthook = lefthook ? await planLefthookRemoval(lefthook) : [];
  const { path } = lefthook && inLefthook.length > 0 ? lefthook : hook;
  const changes = [
    ...inLefthook,
    ...planGitHookRemoval(hook, prefix),
    ...planMergeDriverRemoval(root, prefix),
  ];
  for (const stage of changes) stage(files);
  files.afterCommit(() => {
    const isUsedByOthers = hasAnyBlock(findGitHook(root).script ?? "") || hasAnyMergeDriver(root);
    if (!isUsedByOthers) tryGit(root, ["config", "--local", "--remove-section", "aligntrue"]);
  });
  return { path, changed: changes.length > 0, diagnostics: describeDroppedLines(hook, prefix) };
}

export async function uninstallHook(
  project: Project,
  { dryRun = false } = {},
): Promise<HookReport & Installed> {
  const options = { command: "hook uninstall", dryRun, backup: false };
  const { path, changed, diagnostics } = await transact(project, options, () =>
    stageHookRemoval(project),
  );
  return { path, changed, dryRun, diagnostics };
}

export type HookState =
  | { readonly status: "installed"; readonly path: string }
  /** It was installed, and git no longer runs it. */
  | { readonly status: "gone"; readonly path: string }
  | { readonly status: "lefthook-inactive"; readonly path: string }
  | { readonly status: "none" };

export function findHookState({ root }: Project): HookState {
  const prefix = repositoryPrefix(root);
  if (prefix === undefined) return { status: "none" };
  const hook = findGitHook(root);
  const { path, script = "", isRun } = hook;
  if (isRun && hasBlock(script, prefix)) return { status: "installed", path };
  const lefthook = findLefthook(root, prefix);
  if (lefthook && hasLefthookCommand(lefthook))
    return { status: runsLefthook(hook) ? "installed" : "lefthook-inactive", path: lefthook.path };
  // The config's `aligntrue.bin` may be another project's, in a repository that has several.
  const isOnlyProject = !hasAnyMergeDriver(root) && !hasAnyBlock(script);
  const hasBin = tryGit(root, ["config", "--local", "aligntrue.bin"]) !== undefined;
  const wasInstalled =
    hasBlock(script, prefix) || hasMergeDriver(root, prefix) || (isOnlyProject && hasBin);
  return wasInstalled ? { status: "gone", path: (lefthook ?? hook).path } : { status: "none" };
}
