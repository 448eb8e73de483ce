import { existsSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import {
  ALIGN_MANIFESTS,
  AligntrueError,
  containedPath,
  misuse,
  PATHS,
  type HomeVariable,
  type MovedPath,
} from "@aligntrue/core";
import type { ProjectFolder, ProjectOptions } from "./files/project-folder";
import { Workspace } from "./files/workspace";
import { openWholeCheckout } from "./git/git-index";
import { mayBeSparse } from "./git/sparse";
import { LocalHost, type Host } from "./host/host";
import { MovedHost } from "./host/moved-host";

function defaultCacheDir(): string {
  const { ALIGNTRUE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (ALIGNTRUE_CACHE_DIR) return resolve(ALIGNTRUE_CACHE_DIR);
  if (XDG_CACHE_HOME) return resolve(XDG_CACHE_HOME, "aligntrue");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "aligntrue", "cache");
  return join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "aligntrue");
}

const real = (path: string): string =>
  existsSync(path) ? realpathSync.native(path) : resolve(path);
const isRepository = (folder: string): boolean => existsSync(join(folder, ".git"));
const hasHome = (folder: string): boolean =>
  statSync(join(folder, PATHS.home), { throwIfNoEntry: false })?.isDirectory() === true;
const hasConfig = (folder: string): boolean =>
  ["config.yaml", "config.yml", "config.team.yaml"].some((name) =>
    existsSync(join(folder, PATHS.home, name)),
  );

/** `git clone --sparse` checks out no folder at all. */
function hasLeftOutConfig(folder: string): boolean {
  const host = new LocalHost(folder);
  return mayBeSparse(host) && host.gitTracks(PATHS.config);
}

/**
 * The folders from `start` up to the top of its repository. The search stops below the home folder,
 * whose .aligntrue is the user's and not a project's.
 */
function foldersAbove(start: string): string[] {
  const folders: string[] = [];
  const home = real(homedir());
  for (let folder = start; folders.at(-1) !== folder; folder = dirname(folder)) {
    if (folder === home && folder !== start) break;
    folders.push(folder);
    if (isRepository(folder)) break;
  }
  return folders;
}

/** The nearest .aligntrue with a config. One without a config belongs to the project around it. */
function findRoot({ cwd = process.cwd(), global, config }: ProjectOptions): string | undefined {
  if (global) return hasHome(homedir()) ? real(homedir()) : undefined;
  const configFolder = config === undefined ? undefined : dirname(resolve(cwd, config));
  if (configFolder !== undefined && basename(configFolder) === PATHS.home)
    return real(dirname(configFolder));
  const folders = foldersAbove(real(cwd));
  const candidates = folders.filter(hasHome);
  return candidates.find(hasConfig) ?? folders.find(hasLeftOutConfig) ?? candidates.at(-1);
}

/** The nearest folder with an Align's manifest, in itself or in its .aligntrue. */
function findAlign(start: string): string | undefined {
  const paths = ALIGN_MANIFESTS.flatMap((name) => [name, join(PATHS.home, name)]);
  return foldersAbove(start).find((folder) => paths.some((path) => existsSync(join(folder, path))));
}

const isInForce = ({ name, only }: HomeVariable): boolean =>
  Boolean(process.env[name]) && (only === undefined || only === process.platform);

/**
 * Of two variables for one path the first wins. A relative value starts from the working folder, as
 * it does for the agent.
 */
function findMovedPaths(
  root: string,
  cwd: string,
  variables: readonly HomeVariable[],
): MovedPath[] {
  const inForce = variables.filter(isInForce);
  const winners = inForce.filter(
    (variable) => inForce.find(({ path }) => path === variable.path) === variable,
  );
  return winners.flatMap(({ name, path, below = "" }) => {
    const value = (process.env[name] ?? "").replace(/^~(?=[\\/]|$)/, () => root);
    const to = real(resolve(cwd, value, below));
    return to === real(join(root, path)) ? [] : [{ variable: name, path, to }];
  });
}

/** A project that is only starting takes in no more than is checked out. */
function chooseHost(
  root: string,
  isUser: boolean,
  moved: readonly MovedPath[],
): (() => Host) | undefined {
  if (moved.length > 0) return () => new MovedHost(root, moved);
  const hasStarted = !isUser && (hasHome(root) || hasLeftOutConfig(root));
  return hasStarted ? () => openWholeCheckout(root) : undefined;
}

function folderAt(
  root: string,
  options: ProjectOptions,
  variables: readonly HomeVariable[],
): ProjectFolder {
  const {
    cwd = process.cwd(),
    global,
    config,
    cacheDir = defaultCacheDir(),
    onProgress,
    signal,
  } = options;
  const isUser = global === true || (root === real(homedir()) && !isRepository(root));
  const configPath =
    config === undefined ? undefined : containedPath(relative(root, resolve(real(cwd), config)));
  if (config !== undefined && (configPath === undefined || !existsSync(join(root, configPath)))) {
    throw new AligntrueError(
      misuse(
        "no-config",
        "There is no such config file inside the project.",
        "Check the path given to --config.",
        {
          file: config,
        },
      ),
    );
  }
  const moved = isUser ? findMovedPaths(root, cwd, variables) : [];
  return {
    root,
    moved,
    level: isUser ? "user" : "project",
    files: new Workspace(root, isUser, chooseHost(root, isUser, moved)),
    cacheDir,
    configPath,
    onProgress,
    signal,
  };
}

/** Finds the project that holds `cwd`. */
export function openProjectFolder(
  options: ProjectOptions,
  variables: readonly HomeVariable[],
): ProjectFolder {
  const root = findRoot(options);
  if (root !== undefined) return folderAt(root, options, variables);
  if (!options.global && findAlign(real(options.cwd ?? process.cwd())) !== undefined) {
    const message = "This folder is an Align, and not a project.";
    throw new AligntrueError(misuse("no-project", message, "Run aligntrue pack check."));
  }
  const [where, flag] = options.global
    ? ["in the home folder", " --global"]
    : ["here or above", ""];
  throw new AligntrueError(
    misuse("no-project", `There is no .aligntrue folder ${where}.`, `Run aligntrue init${flag}.`),
  );
}

/** The project that holds `cwd`, or else the one that would start at the top of its repository. */
export function openOrStartProjectFolder(
  options: ProjectOptions,
  variables: readonly HomeVariable[],
): ProjectFolder {
  const start = real(options.global ? homedir() : (options.cwd ?? process.cwd()));
  return folderAt(
    findRoot(options) ?? foldersAbove(start).find(isRepository) ?? start,
    options,
    variables,
  );
}

/**
 * The repository around an Align, and the path to the Align in it. That is the working folder, or
 * with `nearest` the first folder from there up that has a manifest.
 */
export function openAlignFolder(
  options: ProjectOptions,
  which: "here" | "nearest",
): ProjectFolder & { readonly folder: string } {
  if (options.global || options.config !== undefined) {
    const message = "An Align has no config, so --global and --config do not apply.";
    throw new AligntrueError(misuse("bad-usage", message, "Run the command in its folder."));
  }
  const start = real(options.cwd ?? process.cwd());
  const align = (which === "nearest" ? findAlign(start) : undefined) ?? start;
  const root = foldersAbove(align).find(isRepository) ?? align;
  const folder = relative(root, align).replaceAll("\\", "/");
  return { ...folderAt(root, options, []), level: "project", folder };
}
