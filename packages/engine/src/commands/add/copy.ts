import { posix } from "node:path";
import { sourceText } from "@aligntrue/agents";
import {
  asBuffer,
  collector,
  describeItem,
  inputError,
  itemKey,
  LOCAL,
  locationOf,
  mapStrings,
  parentPath,
  PATHS,
  plainText,
  quietly,
  readPrompt,
  readRule,
  sourceFileOf,
  throwOnErrors,
  warning,
  type Diagnostic,
  type Draft,
  type Report,
  type SupportFile,
} from "@aligntrue/core";
import { hashDraft } from "@aligntrue/lock";
import { openRemotes, sourceNotes, type Bundle } from "@aligntrue/sources";
import { transact } from "@aligntrue/workspace";
import { buildProject, loadProject } from "../../pipeline/build";
import type { Project } from "../../project/project";
import { auditArrivals, locateChoice } from "../sources/preview";
import { finishAdd, pickFrom, type AddOptions, type SourceEditReport } from "./link";

interface CopyOptions extends AddOptions {
  /** What to do with an item whose id the project has, with other content. Default: refuse. */
  readonly onConflict?: "replace" | "skip";
}

interface CopyReport extends SourceEditReport {
  /** As `kind:id`. */
  readonly copied: readonly string[];
  readonly skipped: readonly string[];
}

type FileDraft = Draft & { readonly kind: "rule" | "skill" | "agent" | "command" };

const isFileDraft = (draft: Draft): draft is FileDraft =>
  ["rule", "skill", "agent", "command"].includes(draft.kind);

/** The file as its author wrote it, unless it would mean something else at its new `path`. */
function contentAt(path: string, draft: FileDraft, bundle: Bundle): Uint8Array | string {
  const content = bundle.getFiles(draft.origin.source).read(draft.origin.path) ?? new Uint8Array();
  const file = { id: draft.id, origin: { source: LOCAL, path }, personal: false, content };
  const reread =
    draft.kind === "rule" ? readRule(file, quietly) : readPrompt(draft.kind, file, quietly);
  if (reread?.id === draft.id && hashDraft({ ...reread, files: draft.files }) === hashDraft(draft))
    return content;
  return sourceText(draft);
}

function stageCopy({ files }: Project, path: string, draft: FileDraft, bundle: Bundle): void {
  files.write(path, contentAt(path, draft, bundle));
  for (const { path: name, content, executable } of draft.files ?? []) {
    files.write(posix.join(parentPath(path), name), content, { executable });
  }
}

function stageRemoval({ files }: Project, { origin, files: supporting = [] }: Draft): void {
  for (const { path } of supporting) files.remove(posix.join(parentPath(origin.path), path));
  files.remove(origin.path);
}

/** The project's own items in the folder that copies go to, by `kind:id`. */
async function listOwnItems(project: Project, home: string): Promise<Map<string, Draft>> {
  const { bundle } = await loadProject(project, { pinnedOnly: true, offline: true }, quietly);
  const isInHome = ({ origin: { source, path } }: Draft): boolean =>
    source === LOCAL && /^(rules|skills|agents|commands)\//.test(posix.relative(home, path));
  return new Map(bundle.drafts.filter(isInHome).map((draft) => [itemKey(draft), draft]));
}

function notCopied(draft: Draft): Diagnostic {
  const message = `The ${describeItem(itemKey(draft))} is a setting, so it is not copied.`;
  const hint = "Use aligntrue add link, or copy its entry into your config.";
  return warning("not-copied", message, hint, locationOf(draft.origin));
}

function alreadyExists(draft: Draft, file: string): Diagnostic {
  const message = `The project has a different ${describeItem(itemKey(draft))}.`;
  const hint = "Pass --replace, --skip-conflicts, or --prefix to keep both.";
  return inputError("already-exists", message, hint, { file });
}

/** A copy is synced from no source, so what it refers to must be the project's own as well. */
function withCopiedPaths(draft: Draft): Draft {
  const move = (text: string): string => text.replaceAll(`${PATHS.plugins}/`, `${PATHS.files}/`);
  const moveInFile = (file: SupportFile): SupportFile =>
    asBuffer(file.content).includes(PATHS.plugins)
      ? { ...file, content: asBuffer(move(plainText(file.content))) }
      : file;
  // A header that its author spelled out is not what the consent check has read.
  const { spelling, ...keys } = draft.fields;
  const fields = mapStrings(keys, move) as Draft["fields"];
  return { ...draft, fields, body: move(draft.body), files: draft.files?.map(moveInFile) };
}

function stageNeededFiles(
  { files }: Project,
  { drafts }: Bundle,
  copied: readonly Draft[],
  { onConflict }: Pick<CopyOptions, "onConflict">,
  report: Report,
): void {
  const texts = copied.flatMap(({ body, fields, files = [] }) => [
    body,
    JSON.stringify(fields),
    ...files.map(({ content }) => asBuffer(content)),
  ]);
  for (const draft of drafts.filter(({ kind }) => kind === "files")) {
    const folder = `${PATHS.files}/${draft.id}`;
    if (!texts.some((text) => text.includes(folder))) continue;
    for (const { path: name, content, executable } of draft.files ?? []) {
      const path = `${folder}/${name}`;
      const existing = files.read(path);
      const isConflict = existing !== undefined && !asBuffer(content).equals(existing);
      if (!isConflict || onConflict === "replace") files.write(path, content, { executable });
      else if (onConflict !== "skip") report(alreadyExists(draft, path));
    }
  }
}

async function stageCopies(
  project: Project,
  bundle: Bundle,
  { personal, onConflict }: CopyOptions,
  report: Report,
): Promise<{ copied: Draft[]; skipped: Draft[] }> {
  const own = await listOwnItems(project, personal ? PATHS.personal : PATHS.home);
  const copied: Draft[] = [];
  const skipped: Draft[] = [];
  for (const draft of bundle.drafts.filter(({ kind }) => kind !== "files")) {
    if (!isFileDraft(draft)) {
      report(notCopied(draft));
      continue;
    }
    const path = sourceFileOf(draft.kind, draft.id, personal);
    const existing = own.get(itemKey(draft));
    const isTaken = existing !== undefined || project.files.exists(path);
    const isSame = existing !== undefined && hashDraft(existing) === hashDraft(draft);
    if (isTaken && (isSame || onConflict === "skip")) {
      skipped.push(draft);
    } else if (isTaken && onConflict !== "replace") {
      report(alreadyExists(draft, existing?.origin.path ?? path));
    } else {
      if (existing) stageRemoval(project, existing);
      stageCopy(project, path, draft, bundle);
      copied.push(draft);
    }
  }
  stageNeededFiles(project, bundle, copied, { onConflict }, report);
  return { copied, skipped };
}

/**
 * A copy is the project's own, and nothing asks what its plugs or its template put together. So the
 * project is built once with the items still counted as their source's.
 */
async function refuseAssembledCode(project: Project, copied: readonly Draft[]): Promise<void> {
  const unconsented = new Map(
    copied.filter(({ lacksExec }) => lacksExec).map((draft) => [itemKey(draft), draft]),
  );
  if (unconsented.size === 0) return;
  const options = { pinnedOnly: true, offline: true };
  const loaded = await loadProject(project, options, quietly);
  const drafts = loaded.bundle.drafts.map((draft) => unconsented.get(itemKey(draft)) ?? draft);
  const { diagnostics, report } = collector();
  await buildProject(project, { ...loaded, bundle: { ...loaded.bundle, drafts } }, options, report);
  const hint = "Review it, then pass --allow exec, or leave it out with --except.";
  throwOnErrors(
    diagnostics
      .filter(({ code }) => code === "assembled-code")
      .map((found) => ({ ...found, hint })),
  );
}

/** Copies a source's items into .aligntrue once. From then on they are the project's own. */
export async function addCopy(project: Project, options: CopyOptions): Promise<CopyReport> {
  const remotes = openRemotes(project.root, project);
  const located = locateChoice(project, options, { anywhere: true });
  const picked = await pickFrom(project, located, options, { remotes });
  const bundle = { ...picked.bundle, drafts: picked.bundle.drafts.map(withCopiedPaths) };

  return transact(project, { command: "add", dryRun: options.dryRun }, async () => {
    const { diagnostics, report } = collector();
    picked.diagnostics.forEach(report);
    const { copied, skipped } = await stageCopies(project, bundle, options, report);
    throwOnErrors(diagnostics);
    const earlier = [...diagnostics, ...sourceNotes(bundle), ...auditArrivals(copied, bundle)];
    const ending = await finishAdd(project, options, remotes, earlier);
    await refuseAssembledCode(project, copied);
    return {
      source: bundle.tree[0]?.key ?? "",
      copied: copied.map(itemKey),
      skipped: skipped.map(itemKey),
      ...ending,
    };
  });
}
