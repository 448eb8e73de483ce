import { inputError, memoized, PATHS, type Lockfile, type Report } from "@aligntrue/core";
import {
  buildManaged,
  checkLockfile,
  committedRecord,
  formatLock,
  listPins,
  parseManaged,
  reportLockRepair,
  sameData,
  type ParsedLock,
} from "@aligntrue/lock";
import { stageCheckout, type Force } from "@aligntrue/outputs";
import { listMergingRevisions } from "@aligntrue/workspace";
import type { CompileOptions } from "../project/compile-options";
import type { Project } from "../project/project";
import { STATE_FILE } from "../project/records";
import { outputPaths } from "./output-request";
import type { Plan } from "./plan";

interface RecordOptions extends Pick<CompileOptions, "update"> {
  readonly frozen?: boolean;
  readonly force?: Force;
}

function reportFrozen(plan: Plan, report: Report): void {
  const hint = "Run aligntrue sync without --frozen, and commit the lockfile.";
  for (const { message, path, line } of checkLockfile(plan))
    report(inputError("frozen-lockfile", message, hint, { file: path, line }));
}

/** The sources whose only pin was in a record that cannot be read. */
function findLostPins({ build: { records, config }, locks }: Plan): string[] {
  const { record } = committedRecord(records, config.mode);
  const isUnreadable =
    record.status === "corrupt" || (record.status === "conflicted" && record.sides.length < 2);
  if (!isUnreadable) return [];
  const known = new Set(listPins(records, config).map(({ key }) => key));
  return Object.keys(locks.shared.sources).filter((key) => !known.has(key));
}

/** Reports what keeps a sync from writing the committed record, and what it repairs there. */
export function reportRecordProblems(plan: Plan, options: RecordOptions, report: Report): void {
  const { records, config } = plan.build;
  if (options.frozen && config.mode === "team") return reportFrozen(plan, report);
  const mayPinAfresh = options.force === true || options.update !== undefined;
  const lost = mayPinAfresh ? [] : findLostPins(plan);
  if (lost.length === 0) return reportLockRepair(records, config.mode, report);
  const { file } = committedRecord(records, config.mode);
  const message = `The file cannot be read, and it held the only pin of ${lost.join(", ")}.`;
  const hint = "Restore it from git, or run aligntrue update to pin afresh.";
  report(inputError("lost-pins", message, hint, { file, line: 1 }));
}

/** A record that could be read holds nothing that a user wrote, so its backup may expire. */
const isRoutine = ({ status }: ParsedLock): boolean => status === "valid" || status === "missing";

type FormatLock = (lock: Lockfile) => Buffer;

/** A link is written through only if it leads to a record. Any other is replaced. */
function writeRecord(
  { files }: Project,
  path: string,
  earlier: ParsedLock,
  content: Buffer | string,
): void {
  const options = { routine: isRoutine(earlier) };
  if (earlier.status !== "valid") files.remove(path, options);
  files.write(path, content, options);
}

function stageLockfile(project: Project, { build, locks }: Plan, format: FormatLock): void {
  const { lock } = build.records;
  if (lock.status === "valid" && sameData(lock.lock, locks.shared)) return;
  writeRecord(project, PATHS.lock, lock, format(locks.shared));
}

function stageManaged(project: Project, { build, locks, files: outputs }: Plan): void {
  const { files } = project;
  const { managed } = build.records;
  const { isSearched } = outputPaths(project);
  const isSolo = build.config.mode === "solo";
  const record = isSolo ? buildManaged(locks.shared, outputs, isSearched) : undefined;
  if (!record) return files.remove(PATHS.managed, { routine: isRoutine(managed) });
  const text = formatLock(record);
  // The data is compared, as git or a formatter may have changed the layout.
  if (!sameData(managed, parseManaged(text))) writeRecord(project, PATHS.managed, managed, text);
}

/** Stages the lockfile or the solo record, and local state. Call it once the outputs are staged. */
export function stageRecords(project: Project, plan: Plan, frozen = false): void {
  const { files } = project;
  const { build, locks } = plan;
  const { mode } = build.config;
  // Local state is usually the same as the lockfile, and then is formatted once.
  const format: FormatLock = memoized((lock) => Buffer.from(formatLock(lock)));
  if (mode === "team") stageLockfile(project, plan, format);
  if (!frozen) stageManaged(project, plan);
  // Git keeps the lockfile when one branch left team mode and the other changed that file.
  const isLeftByMerge = (): boolean =>
    files.exists(PATHS.lock) && listMergingRevisions(project).length > 0;
  if (mode === "solo" && !frozen && isLeftByMerge()) files.remove(PATHS.lock);

  // An ignored output stays behind when a pull or a switch replaces the committed record. If it has
  // no marker, only local state can still tell that it is ours.
  const hasUnmarked = plan.files.some(({ kind }) => kind !== "file" && kind !== "block");
  const hasPersonal = locks.whole !== locks.shared;
  const needsState =
    mode === "solo" || hasPersonal || files.changes().length > 0 || (hasUnmarked && !frozen);
  if (!needsState) return;
  if (!sameData(build.records.state, locks.whole))
    files.write(STATE_FILE, format(locks.whole), { routine: true });
  stageCheckout(project, plan.files, plan.checkout());
  // A branch from before the project has no .aligntrue/.gitignore.
  files.write(`${PATHS.state}/.gitignore`, "*\n", { routine: true });
}
