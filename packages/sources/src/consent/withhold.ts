import {
  describeItem,
  isList,
  isMapping,
  itemKey,
  locationOf,
  note,
  warning,
  type ConsentRules,
  type DataPath,
  type Diagnostic,
  type Draft,
  type FileTree,
  type Grant,
  type ItemFields,
  type Location,
} from "@aligntrue/core";
import { listItemTexts } from "../audit/hidden-text";
import type { SourceItem } from "../read/source-item";
import { describeWholeItem, findCapabilities, onlyDenies } from "../capabilities/find";
import {
  formatKeyPath,
  nameCapability,
  type Capability,
  type Carrier,
} from "../capabilities/capability";
import { defuseMarkedCode, hasAnyMarkedCode } from "../capabilities/executed-text";
import { findUnknownKeys } from "../capabilities/keys";

export interface ConsentContext {
  readonly rules: ConsentRules;
  readonly allowed: readonly Grant[];
  /** Where the user can give consent. */
  readonly entry: Location;
  readonly files: FileTree | undefined;
  /** An earlier release pinned the source, so until `update` it loses only what can run code. */
  readonly isOldPin: boolean;
  /** The project has pinned the source, and was told then which parts of items it leaves out. */
  readonly isLinked: boolean;
}

function withoutPaths(value: unknown, paths: readonly DataPath[]): unknown {
  if (paths.length === 0) return value;
  const keep = (key: string | number, inner: unknown): unknown[] => {
    const below = paths.filter(([first]) => first === key).map(([, ...rest]) => rest);
    return below.some((path) => path.length === 0) ? [] : [withoutPaths(inner, below)];
  };
  if (isList(value)) return value.flatMap((inner, index) => keep(index, inner));
  if (!isMapping(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, inner]) => keep(key, inner).map((kept) => [key, kept])),
  );
}

function withoutKeys(draft: Draft, paths: readonly DataPath[]): Draft {
  return { ...draft, fields: withoutPaths(draft.fields, paths) as ItemFields };
}

/** The item without the keys and files, or `undefined` if it must go as a whole. */
function without(draft: Draft, capabilities: readonly Capability[]): Draft | undefined {
  if (capabilities.length === 0) return draft;
  const carriers = capabilities.map(({ carrier }): Carrier => carrier);
  if (carriers.some(({ kind }) => kind === "item" || kind === "text")) return undefined;
  const keys = carriers.flatMap((carrier) => (carrier.kind === "key" ? [carrier.path] : []));
  const paths = carriers.flatMap((carrier) => (carrier.kind === "file" ? carrier.path : []));
  const files = draft.files?.filter(({ path }) => !paths.includes(path));
  return { ...withoutKeys(draft, keys), ...(files && { files }) };
}

/** An entry without a file comes from the command line. */
function explainHowToAllow(refused: readonly Capability[], context: ConsentContext): string {
  const { allowed, entry } = context;
  const grants = [...new Set([...allowed, ...refused.map(({ grant }) => grant)])];
  if (entry.file === "") {
    return `Review it, then pass --allow ${grants.join(",")}, or leave it out with --except.`;
  }
  return (
    `Review it, then set allow: [${grants.join(", ")}] on the source ` +
    `at ${entry.file}:${entry.line ?? 1}, or leave it out with except.`
  );
}

function explainWithheldItem(
  draft: Draft,
  refused: readonly Capability[],
  context: ConsentContext,
): Diagnostic {
  const name = describeItem(itemKey(draft));
  const text = refused.find(({ carrier }) => carrier.kind === "text")?.detail;
  const hint = explainHowToAllow(refused, context);
  if (text === undefined && onlyDenies(draft)) {
    const message = `The ${name} only denies, but it was withheld when its source was pinned.`;
    return warning(
      "needs-allow",
      message,
      "Run aligntrue update to take it.",
      locationOf(draft.origin),
    );
  }
  if (text === undefined) {
    const widens = refused.every(({ grant }) => grant === "permissions");
    const effect = widens ? "changes what agents may do" : "can run code";
    const message = `The ${name} is withheld, as it ${effect}.`;
    return warning("needs-allow", message, hint, locationOf(draft.origin));
  }
  const example = JSON.stringify(text.slice(0, 60));
  const message = `The ${name} is withheld, as it can run code (${example}).`;
  const at = context.files && listItemTexts(draft, context.files)[0]?.locate(text);
  return warning("needs-allow", message, hint, at ?? locationOf(draft.origin));
}

function explainWithheldParts(
  draft: Draft,
  refused: readonly Capability[],
  context: ConsentContext,
): Diagnostic {
  const parts = [...new Set(refused.map(nameCapability))].join(" and ");
  const widens = refused.every(({ grant }) => grant === "permissions");
  const effect = widens ? "can skip an agent's prompts" : "can run code";
  const name = describeItem(itemKey(draft));
  const message = `The ${name} is used, but not its ${parts}, which ${effect}.`;
  const hint = explainHowToAllow(refused, context);
  return warning("key-needs-allow", message, hint, locationOf(draft.origin));
}

function explainUnknownKeys(draft: Draft, paths: readonly DataPath[]): Diagnostic {
  const keys = paths.map(formatKeyPath).join(", ");
  const name = describeItem(itemKey(draft));
  const message = `The ${name} is used, but not its ${keys}, which is not known to be harmless.`;
  const hint = "If you need such a key, set it with aligntrue override add.";
  return note("key-left-out", message, hint, locationOf(draft.origin));
}

function explainDefusedText(draft: Draft): Diagnostic {
  const name = describeItem(itemKey(draft));
  const message =
    `In the ${name}, a space was put between "!" and a backtick, ` +
    "as an enabled agent would run the text that follows.";
  const hint = "To keep the text as it is, add exec to the source's allow.";
  return note("text-defused", message, hint, locationOf(draft.origin));
}

function findRefused(draft: Draft, { rules, allowed, isOldPin }: ConsentContext): Capability[] {
  // Earlier releases withheld a set of denies, so it arrives with the next update.
  const waitsForUpdate = isOldPin && draft.kind === "permission" && onlyDenies(draft);
  const found = [
    ...(waitsForUpdate ? describeWholeItem(draft) : []),
    ...findCapabilities(draft, rules),
  ];
  return found.filter(({ grant, isMinor }) => !allowed.includes(grant) && !(isOldPin && isMinor));
}

/**
 * Leaves out what a source has no consent for: a key or a file where that is enough, else the whole
 * item. A key that no agent's definition knows is left out too.
 */
export function applyConsent(item: SourceItem, context: ConsentContext): SourceItem {
  const { draft: written } = item;
  if (!written) return item;
  const { rules, allowed, isOldPin } = context;
  const problems = [...item.problems];
  const notes = [...(item.notes ?? [])];

  const refused = findRefused(written, context);
  let draft = without(written, refused);
  if (!draft) {
    problems.push(explainWithheldItem(written, refused, context));
    return { ...item, draft, problems };
  }
  // A rule's withheld check stays a problem, as `check` must say what it does not run.
  const remarks = context.isLinked && written.kind !== "rule" ? notes : problems;
  if (refused.length > 0) remarks.push(explainWithheldParts(written, refused, context));

  if (rules.runsAnyMarkedCode && !allowed.includes("exec") && hasAnyMarkedCode(draft)) {
    draft = defuseMarkedCode(draft);
    problems.push(explainDefusedText(draft));
  }
  const unknown = findUnknownKeys(draft, rules);
  if (unknown.length > 0 && !isOldPin) {
    draft = withoutKeys(draft, unknown);
    problems.push(explainUnknownKeys(draft, unknown));
  }
  if (!allowed.includes("exec")) draft = { ...draft, lacksExec: true };
  return { ...item, draft, problems, notes };
}
