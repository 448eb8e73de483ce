import fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { AligntrueError, byCodePoint, childPath, PATHS } from "@aligntrue/core";
import {
  diskFailure,
  findRepository,
  readIfPresent,
  replaceFile,
  type ProjectFolder,
} from "@aligntrue/workspace";
import { splitAtMarkers, writeBlock } from "../block/managed-block";
import type { OutputPaths } from "../output-paths";
import { findUserLines, ignoreLine } from "./managed-list";

const PERSONAL_PATHS = [PATHS.personalConfig, PATHS.personal];

/**
 * Hides personal outputs through .git/info/exclude, since a line in .gitignore would be committed.
 * Worktrees and nested projects share that file, so each has a block of its own.
 */
export function stageGitExclude(
  { root, files }: ProjectFolder,
  outputPaths: OutputPaths,
  paths: readonly string[],
): void {
  // .aligntrue/.gitignore hides these too, but is absent on a branch from before the project.
  const sources = PERSONAL_PATHS.filter((path) => files.exists(path));
  files.afterCommit(() => writeGitExclude(root, outputPaths, [...sources, ...paths]));
}

/** What the user added inside the block moves below it. */
function writeGitExclude(root: string, outputPaths: OutputPaths, paths: readonly string[]): void {
  try {
    const repository = findRepository(root);
    if (!repository || !fs.existsSync(join(repository.gitDir, "HEAD"))) return;
    const { top, gitDir, commonDir } = repository;
    const file = join(commonDir, "info", "exclude");
    const prefix = relative(top, root).replaceAll("\\", "/");
    const checkout = join(relative(commonDir, gitDir), prefix).replaceAll("\\", "/");
    const name = `# aligntrue: personal outputs of ${checkout}`;
    const markers = { begin: name, end: `${name} (end)` };
    const lines = paths.map((path) => ignoreLine(childPath(prefix, path))).sort(byCodePoint);

    const text = readIfPresent(file) ?? "";
    const { before, inside = "", after: below } = splitAtMarkers(text, markers);
    const own = [...lines, ...PERSONAL_PATHS.map((path) => ignoreLine(childPath(prefix, path)))];
    const others = inside.split("\n").filter((line) => line !== "" && !own.includes(line));
    const after = [...findUserLines(others, outputPaths), below].join("\n");
    const around = { before: before.replace(/(?<=.)$/, "\n"), after };
    const wanted =
      lines.length === 0 ? before + after : writeBlock(around, markers, lines.join("\n"));
    if (wanted === text) return;
    fs.mkdirSync(dirname(file), { recursive: true });
    replaceFile(file, wanted);
  } catch (error) {
    throw new AligntrueError(diskFailure("write", ".git/info/exclude", error), { cause: error });
  }
}
