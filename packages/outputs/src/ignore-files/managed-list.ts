import { PATHS, byCodePoint, type Report } from "@aligntrue/core";
import type { ProjectFolder } from "@aligntrue/workspace";
import { findBlock, withBlock, withoutBlock, type FoundBlock } from "../block/find-block";
import { toByteString } from "../block/managed-block";
import type { OutputPaths } from "../output-paths";

/** An ignore file whose managed block lists outputs, and is not as it should be. */
export interface IgnoreListChange {
  readonly path: string;
  readonly content: Buffer | undefined;
  readonly conflict: number | undefined;
}

/** Prettier does not read .aligntrue/.gitignore, so it would format these too. */
export const RECORD_PATHS: readonly string[] = [PATHS.lock, `${PATHS.state}/`, `${PATHS.backups}/`];

/** One exact path, in gitignore syntax. */
export const ignoreLine = (path: string): string => `/${path.replace(/[\\*?[\]]| $/g, "\\$&")}`;

const CONFLICT_MARKER = /^([<=>|])\1{6}/;

/** The lines inside the block that name no output, so the user must have added them. */
export function findUserLines(lines: readonly string[], outputPaths: OutputPaths): string[] {
  const isGenerated = (line: string): boolean => {
    const path = line.slice(1).replace(/\\(.)/g, "$1");
    return line.startsWith("/") && (RECORD_PATHS.includes(path) || outputPaths.includes(path));
  };
  return lines.filter((line) => !CONFLICT_MARKER.test(line) && !isGenerated(line));
}

/** The file with `lines` as its block. What the user added inside the block moves below it. */
function rewriteList(
  block: FoundBlock,
  lines: readonly string[],
  userLines: readonly string[],
): Buffer | undefined {
  const moved = toByteString(userLines.map((line) => `${line}\n`).join(""));
  const around = { ...block, after: moved + block.after };
  return lines.length > 0 ? withBlock(around, "hash", lines.join("\n")) : withoutBlock(around);
}

/** The change that makes the block of the ignore file at `path` list exactly `paths`, if any. */
export function planIgnoreList(
  { files }: ProjectFolder,
  outputPaths: OutputPaths,
  path: string,
  paths: readonly string[],
  report: Report,
): IgnoreListChange[] {
  const hasBlock = (): boolean =>
    files.kindOf(path) === "file" && files.read(path)?.includes("# aligntrue:begin") === true;
  if (paths.length === 0 && !hasBlock()) return [];
  const found = findBlock(files.read(path), path);
  if (!found.ok) {
    report(found.diagnostic);
    return [];
  }
  const block = found.value;
  const lines = paths.map(ignoreLine).sort(byCodePoint);
  const present = (block.inside ?? "").split("\n").filter((line) => line.trim() !== "");
  const isCurrent =
    lines.length > 0 ? present.join("\n") === lines.join("\n") : block.inside === undefined;
  if (isCurrent && block.conflict === undefined) return [];

  const content = rewriteList(block, lines, findUserLines(present, outputPaths));
  const conflictIndex = present.findIndex((line) => line.startsWith("<<<<<<<"));
  const innerConflict = conflictIndex === -1 ? undefined : block.line + conflictIndex + 1;
  return [{ path, content, conflict: block.conflict ?? innerConflict }];
}

const PRIVATE = [
  PATHS.personalConfig,
  `${PATHS.personal}/`,
  `${PATHS.state}/`,
  `${PATHS.backups}/`,
].map((path) => path.slice(PATHS.home.length + 1));

/** Makes sure that git ignores the personal files, local state and backups. */
export function stageHomeIgnore({ files }: ProjectFolder): void {
  const path = `${PATHS.home}/.gitignore`;
  const present = files
    .readText(path)
    ?.split("\n")
    .map((line) => line.trim().replace(/^\//, "")) ?? [""];
  const missing = PRIVATE.filter((line) => !present.includes(line)).map((line) => `/${line}\n`);
  if (missing.length === 0) return;
  files.write(
    path,
    Buffer.concat([
      files.read(path) ?? Buffer.of(),
      Buffer.from((present.at(-1) === "" ? "" : "\n") + missing.join("")),
    ]),
    { routine: true },
  );
}
