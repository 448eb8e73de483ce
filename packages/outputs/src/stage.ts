import {
  asBuffer,
  describeItem,
  inputError,
  PATHS,
  plainText,
  someOf,
  warning,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import { readMergingFile, type ProjectFolder } from "@aligntrue/workspace";
import type { Written } from "./codec";
import type { PlannedFile } from "./plan/plan-file";
import { isUserText, type Difference } from "./plan/ownership";
import { stageLinkOutput } from "./stage-link";
import { CODECS } from "./plan/recorded";
import { lostComments } from "./settings/comments";

/** `true`, or the paths whose hand edits may be overwritten. */
export type Force = boolean | readonly string[];

const MOST_QUOTED = 5;

function refusal(
  { path, kind }: PlannedFile,
  { status, item, wanted, line }: Difference,
): Diagnostic {
  const at = { file: path, line };
  const what =
    item === undefined ? "The managed block" : `The generated text of ${describeItem(item)}`;
  if (status === "edited") {
    const keep = wanted
      ? "Run aligntrue adopt to keep the edit"
      : "Move what you want to keep elsewhere";
    return inputError(
      "edited-output",
      `${what} was edited by hand.`,
      `${keep}, or run aligntrue sync --force to back it up and overwrite it.`,
      at,
    );
  }
  const thing = kind === "settings" ? "An entry" : "A file";
  const owner = describeItem(item ?? "");
  const message = `${thing} that aligntrue did not write is where ${owner} belongs.`;
  const hint =
    "Rename one of them, run aligntrue import to take it in, " +
    "or run aligntrue sync --force to back it up and replace it.";
  return inputError("foreign-output", message, hint, at);
}

/** Reports whatever the user wrote that a sync would overwrite. */
export function reportRefusals(files: readonly PlannedFile[], force: Force, report: Report): void {
  for (const file of files) {
    for (const difference of file.differences) {
      if (difference.status === "copied") {
        const message =
          "The file has an aligntrue marker, but no item generates it and it was edited, " +
          "so it was left alone.";
        report(
          warning(
            "copied-output",
            message,
            "Delete the marker line to keep the file as yours, or delete the file.",
            {
              file: file.path,
              line: difference.line,
            },
          ),
        );
      }
      const isForced = typeof force === "boolean" ? force : force.includes(file.path);
      if (isUserText(difference) && !isForced) report(refusal(file, difference));
    }
  }
}

/** The warning for lines that the repair of a merge conflict drops, unless they were generated. */
function findDroppedLines(
  { path, differences }: PlannedFile,
  written: Written,
): Diagnostic | undefined {
  const conflict = differences.find(({ unproven }) => unproven !== undefined);
  if (!conflict?.unproven) return undefined;
  const kept = new Set(
    plainText(asBuffer(written ?? ""))
      .split("\n")
      .map((line) => line.trim()),
  );
  const dropped = [...new Set(conflict.unproven.map((line) => line.trim()))].filter(
    (line) => line !== "" && !kept.has(line),
  );
  if (dropped.length === 0) return undefined;
  const quoted = someOf(
    dropped.map((line) => JSON.stringify(line)),
    MOST_QUOTED,
  );
  const message = `Repairing the conflict dropped text that may be written by hand: ${quoted}.`;
  const hint = `Add what you want to keep to its source. The backup is in ${PATHS.backups}/.`;
  return warning("conflict-dropped-text", message, hint, { file: path, line: conflict.line });
}

function slotsToRemove({ found, wanted, obsolete = [] }: Difference): readonly string[] {
  const elsewhere = found?.currentSlot ?? found?.equivalentSlot;
  if (elsewhere !== undefined) return [elsewhere];
  return found && !wanted ? [found.slot] : obsolete;
}

/** The file with its output in it and without the parts at `remove`, and the comments it loses. */
export async function rewriteOutput(
  project: ProjectFolder,
  { path, kind, output, owned, memos = [], requiredKeys }: PlannedFile,
  remove: readonly string[],
): Promise<{ readonly written: Written; readonly lostComment: Diagnostic | undefined }> {
  const content = project.files.read(path);
  const written = await CODECS[kind].write(
    { path, content, owned, requiredKeys, readMerging: () => readMergingFile(project, path) },
    output,
    remove,
    memos.map(({ slot }) => slot),
  );
  const lostComment = kind === "settings" ? lostComments(path, content, written) : undefined;
  return { written, lostComment };
}

async function stageOutput(
  project: ProjectFolder,
  file: PlannedFile,
  report: Report,
): Promise<void> {
  const { files } = project;
  const { path, kind, output, differences } = file;
  if (kind === "link")
    return stageLinkOutput(files, path, output?.kind === "link" ? output.target : undefined);
  const remove = differences.flatMap(slotsToRemove);
  const { written, lostComment } = await rewriteOutput(project, file, remove);
  for (const loss of [lostComment, findDroppedLines(file, written)]) if (loss) report(loss);
  const mayHoldUserText = differences.some(
    (difference) => isUserText(difference) || difference.status === "conflicted",
  );
  const routine = !lostComment && !mayHoldUserText;
  const executable = output?.kind === "copy" ? output.executable : undefined;
  if (written === undefined) files.remove(files.resolveInsideProject(path), { routine });
  else files.write(path, written, { routine, executable });
}

/** Stages the writes that make every output current. */
export async function stageOutputs(
  project: ProjectFolder,
  planned: readonly PlannedFile[],
  report: Report,
): Promise<void> {
  const pending = planned.filter(({ differences }) =>
    differences.some(({ status }) => status !== "copied"),
  );
  // Removals come first: a folder may have to take the place of a file.
  for (const file of pending) if (!file.output) await stageOutput(project, file, report);
  for (const file of pending) if (file.output) await stageOutput(project, file, report);
}
