// Turns outputs into plain files. Only generated text changes: markers go, and paths into
// .aligntrue/compiled/ follow that folder's move.
import { AGENTS } from "@aligntrue/agents";
import { isText, markers, PATHS, valueOrThrow, type SettingsEntry } from "@aligntrue/core";
import {
  entrySlot,
  findBlock,
  toByteString,
  writeSettings,
  type Difference,
  type PlannedFile,
} from "@aligntrue/outputs";
import { Workspace } from "@aligntrue/workspace";
import { withGuides } from "./guides";

/** A merge conflict of which one side may be written by hand. */
export const isUnprovenConflict = ({ unproven = [] }: Difference): boolean => unproven.length > 0;

/** Takes out the marker lines, but keeps what the user typed on them. */
function withoutMarkers(text: string): string {
  const markerLine = new RegExp(
    `^${markers.OPENER}(?:generated )?${markers.LABEL}.*(\\r?\\n|$)`,
    "gm",
  );
  const bare = text.replace(markerLine, (line) => {
    const typed = markers.textBesideMarker(line);
    return typed === "" ? "" : `${typed}\n`;
  });
  return markers.unescape(bare);
}

function convertBlock(path: string, content: Buffer, guides: string): Buffer {
  const { before, inside, after } = valueOrThrow(findBlock(content, path));
  if (inside === undefined) return content;
  const lineBreak = content.includes("\r\n") ? "\r\n" : "\n";
  const text = withGuides(withoutMarkers(inside), guides).replace(/^\n{1,2}/, "");
  const lines = after === "" ? text.replace(/\n\n$/, "\n") : text;
  return Buffer.from(before + toByteString(lines.replaceAll("\n", lineBreak)) + after, "latin1");
}

function convertFile(content: Buffer, guides: string): Buffer | string {
  if (!isText(content)) return content;
  const text = withoutMarkers(content.toString()).replace(/(\r?\n)\1$/, "$1");
  return withGuides(text, guides);
}

async function convertSettings(
  file: PlannedFile,
  content: Buffer,
  guides: string,
): Promise<Buffer | string> {
  const { path, output, owned, differences, requiredKeys } = file;
  // Writing an entry would settle the conflict.
  if (output?.kind !== "settings" || differences.some(isUnprovenConflict)) return content;
  const isCurrent = (entry: SettingsEntry): boolean =>
    owned.some(({ slot }) => slot === entrySlot(entry)) &&
    !differences.some(({ wanted }) => wanted?.slot === entrySlot(entry));
  const moved = output.entries.filter(
    (entry) => JSON.stringify(entry.value).includes(`${PATHS.compiled}/`) && isCurrent(entry),
  );
  if (moved.length === 0) return content;
  const entries = moved.map((entry) => ({
    ...entry,
    value: JSON.parse(withGuides(JSON.stringify(entry.value), guides)) as unknown,
  }));
  const elements = moved.filter(({ as }) => as === "element").map(entrySlot);
  return (
    (await writeSettings({ path, content, requiredKeys }, { ...output, entries }, elements, [])) ??
    content
  );
}

/** Copies are somebody's files, byte for byte, but for the paths that we put into them. */
function convertCopy({ path }: PlannedFile, content: Buffer, guides: string): Buffer {
  const namesLiveScript = AGENTS.some(({ live }) => live?.plugin?.path === path);
  const namesMovedFiles = namesLiveScript || content.includes(`${PATHS.plugins}/`);
  if (!namesMovedFiles || !isText(content)) return content;
  return Buffer.from(withGuides(content.toString("latin1"), guides), "latin1");
}

function convertContent(
  file: PlannedFile,
  content: Buffer,
  guides: string,
): Promise<Buffer | string> | Buffer | string {
  switch (file.kind) {
    case "block":
      return convertBlock(file.path, content, guides);
    case "file":
      return convertFile(content, guides);
    case "settings":
      return convertSettings(file, content, guides);
    case "copy":
      return convertCopy(file, content, guides);
    case "link":
      return content;
  }
}

/** Stages one output as a plain file. `guides` is where the files of .aligntrue/compiled/ go. */
export async function convertOutput(
  files: Workspace,
  file: PlannedFile,
  guides: string,
): Promise<void> {
  const { path, differences } = file;
  if (file.kind === "link") return;
  const content = files.read(path);
  if (
    !content ||
    differences.some(({ status }) => status === "foreign" && file.kind !== "settings")
  )
    return;
  const executable = files.isExecutable(path);
  const converted = await convertContent(file, content, guides);
  const target = withGuides(path, guides);
  if (target !== path) files.remove(path);
  files.write(target, converted, { executable });
}
