import {
  LOCAL,
  PATHS,
  describeItem,
  foldedKey,
  globMatcher,
  inputError,
  itemKey,
  locationOf,
  type Draft,
  type Location,
} from "@aligntrue/core";
import type { CustomisedItem } from "@aligntrue/sources";
import { isExcepted, listPublished, originKey, type Align, type PublishedItem } from "./aligns";
import type { BoundPolicy } from "./bind";
import type { PolicyContext, PolicyFinding, Weakening } from "./context";
import { findWeakenings } from "./customisation";
import { createDeliveryCheck } from "./delivery";
import { isSameRepository } from "./session";
import { isPublished } from "./sources";

/** A required item as it must arrive. One that the project wrote itself has no Align. */
interface Original {
  readonly draft: Draft;
  readonly align?: Align;
}

/** What a policy's `required` comes to in one project. */
export interface RequiredResult {
  readonly findings: readonly PolicyFinding[];
  /** From the key of each required item in the project, to its key in the policy. */
  readonly items: ReadonlyMap<string, string>;
}

/** A bare id means the rule, where several kinds have it. The first item of each key is taken. */
function selectByName<Found extends Original>(all: readonly Found[], name: string): Found[] {
  const isPattern = name.includes("*");
  const test = globMatcher([name.replace(/^(\w+:)?\*$/, "$1{*,*/**}")]);
  const fits = (text: string): boolean => text === name || (isPattern && test(text));
  const found = all.filter(
    ({ draft }) => fits(draft.id) || (name.includes(":") && fits(itemKey(draft))),
  );
  const rules = found.filter(({ draft }) => draft.kind === "rule");
  const byKey = new Map<string, Found>();
  for (const one of rules.length > 0 && !isPattern ? rules : found)
    if (!byKey.has(itemKey(one.draft))) byKey.set(itemKey(one.draft), one);
  return [...byKey.values()];
}

const listLinked = ({ aligns }: PolicyContext): Promise<PublishedItem[]> =>
  listPublished(aligns, aligns);

/** A name means the policy's own item, else that of a linked source, else the project's. */
async function findOriginals(
  name: string,
  { carrier, aligns }: BoundPolicy,
  context: PolicyContext,
): Promise<Original[]> {
  const carried = selectByName(await listPublished(carrier ? [carrier] : [], aligns), name);
  if (carried.length > 0) return carried;
  const linked = selectByName(await listLinked(context), name);
  if (linked.length > 0) return linked;
  const { items } = await context.customise();
  return selectByName(
    items.map(({ base }) => ({ draft: base })),
    name,
  );
}

/** The item in the project's own version of its source. It may have moved, or have a new id. */
async function findInLinkedVersion(
  { draft, align }: PublishedItem,
  context: PolicyContext,
): Promise<PublishedItem | undefined> {
  const links = context.aligns.filter((link) =>
    isSameRepository(link.repository, align.repository),
  );
  const published = await listPublished(links, context.aligns);
  const ofKind = published.filter(
    (other) => links.includes(other.align) && other.draft.kind === draft.kind,
  );
  const hasSameId = (other: PublishedItem): boolean => other.draft.id === draft.id;
  const inSameFile = ofKind.filter((other) => other.draft.origin.path === draft.origin.path);
  const inSameAlign = ofKind.filter((other) => other.align.pin?.path === align.pin?.path);
  const isWholeFile = draft.origin.line === undefined;
  const [onlyInFile] = isWholeFile && inSameFile.length === 1 ? inSameFile : [];
  return inSameFile.find(hasSameId) ?? onlyInFile ?? inSameAlign.find(hasSameId);
}

const locateSources = ({ build }: PolicyContext): Location => ({
  line: 1,
  ...build.config.shared.locate(["sources"]),
});

function describeMissing(source: Align | undefined, context: PolicyContext): Weakening {
  const link = context.aligns.find(({ repository }) =>
    isSameRepository(repository, source?.repository),
  );
  if (link) {
    const hint = "Link the whole Align, and run aligntrue update.";
    return { what: `is not in what the project links of ${link.key}`, hint, at: link.locate() };
  }
  const at = locateSources(context);
  if (!source) return { what: "is missing", hint: "Add it, or link a source that has it.", at };
  const path = source.pin?.path === undefined ? "" : ` --path ${source.pin.path}`;
  const hint = `Run aligntrue add link ${source.pin?.url ?? source.key}${path}.`;
  return { what: `is missing, as the project does not link ${source.key}`, hint, at };
}

/** An unshared item that stays in place will do, if every enabled agent loads it by itself. */
function checkInPlace(name: string, context: PolicyContext): Weakening[] {
  const { inPlace, rendering } = context.build;
  const originals = selectByName(inPlace.items, name);
  if (originals.length === 0) return [describeMissing(undefined, context)];
  return originals.flatMap(({ draft, loadedBy }) => {
    const missed = rendering.agents.filter((agent) => !loadedBy.has(agent));
    const at = { line: 1, ...locationOf(draft.origin) };
    const hint = `Run aligntrue share ${draft.origin.path}.`;
    return missed.length === 0 ? [] : [{ what: `does not reach ${missed.join(", ")}`, hint, at }];
  });
}

/** The item that has taken the id of a published one. */
export function findReplacement(
  { draft, align }: Original,
  items: readonly CustomisedItem[],
): CustomisedItem | undefined {
  const prefixes = ["", ...(align?.entries ?? []).flatMap(({ prefix }) => prefix ?? [])];
  const ids = prefixes.flatMap((prefix) => [prefix + draft.id, `${prefix}-${draft.id}`]);
  const keys = ids.map((id) => foldedKey({ kind: draft.kind, id }));
  return items.find(({ base }) => keys.includes(foldedKey(base)));
}

async function findFilter(item: PublishedItem): Promise<"except" | "only" | undefined> {
  if (await isExcepted(item)) return "except";
  return item.align.entries.some(({ only }) => only) ? "only" : undefined;
}

/** Why an item that a linked source publishes is not among the project's. */
async function describeAbsent(
  linked: Original,
  items: readonly CustomisedItem[],
  context: PolicyContext,
): Promise<Weakening> {
  const { draft, align } = linked;
  const other = findReplacement(linked, items)?.base.origin;
  if (other) {
    const inConfig = context.aligns.find(({ key }) => key === other.source)?.locate();
    const what = `is replaced by ${locationOf(other).file}`;
    const hint = "Give that item another id. An overlay can add to the required one.";
    const isLocal = other.source === LOCAL || !inConfig;
    return { what, hint, at: isLocal ? { line: 1, ...locationOf(other) } : inConfig };
  }
  const filter = align && (await findFilter({ draft, align }));
  const at = align?.locate(filter ?? "allow") ?? locateSources(context);
  if (filter)
    return { what: `is left out by ${filter}`, hint: `Change the source's ${filter}.`, at };
  const hint = "Add what it needs to the source's allow: exec, hooks, mcp or permissions.";
  return { what: "is withheld or left out by its source's entry", hint, at };
}

/** Where the project gets a required item from, and what it is compared with. */
async function findLinked(
  original: Original,
  context: PolicyContext,
): Promise<{ readonly linked: Original; readonly baseline: Draft } | Weakening> {
  const { draft, align } = original;
  if (!align || context.aligns.includes(align)) return { linked: original, baseline: draft };
  const linked = await findInLinkedVersion({ draft, align }, context);
  if (linked) {
    // The project may be behind. `minimum_version` says by how much.
    if (await isPublished(linked.align, align, context.session))
      return { linked, baseline: linked.draft };
    const what = `comes from a commit of ${linked.align.key} that was not released`;
    const hint = "Link a tag or the default branch.";
    return { what, hint, at: linked.align.locate("ref") };
  }
  // A mirror or a package may stand in for the source, if its copy is no weaker.
  const isLinked = context.aligns.some((link) =>
    isSameRepository(link.repository, align.repository),
  );
  const [copy] = isLinked ? [] : selectByName(await listLinked(context), itemKey(draft));
  return copy ? { linked: copy, baseline: draft } : describeMissing(align, context);
}

/** The files of its source that an item runs or refers to. It does not work without them. */
function findUsedFiles(
  { draft }: CustomisedItem,
  items: readonly CustomisedItem[],
): CustomisedItem[] {
  const text = JSON.stringify([draft.fields, draft.body]);
  if (!text.includes(`${PATHS.compiled}/`)) return [];
  // Where two sources hold one plugin, its files come from only one of them.
  const isUsed = ({ id, origin }: Draft): boolean =>
    origin.source === draft.origin.source || text.includes(`${PATHS.plugins}/${id}/`);
  return items.filter(({ base }) => base.kind === "files" && isUsed(base));
}

/** Finds each way in which the project goes round a policy's required items. */
export async function checkRequired(
  policy: BoundPolicy,
  context: PolicyContext,
  allowsWaivers: boolean,
): Promise<RequiredResult> {
  const findings: PolicyFinding[] = [];
  const keys = new Map<string, string>();
  const { required = [] } = policy.terms;
  if (required.length === 0) return { findings, items: keys };
  const { items } = await context.customise();
  const checkDelivery = createDeliveryCheck(context);

  const checkItem = async (original: Original): Promise<Weakening[]> => {
    const found = await findLinked(original, context);
    if (!("linked" in found)) return [found];
    const { linked, baseline } = found;
    const item = items.find(({ base }) => originKey(base) === originKey(linked.draft));
    if (!item) return [await describeAbsent(linked, items, context)];
    const parts = [item, ...findUsedFiles(item, items)];
    for (const result of parts.flatMap(({ results }) => results))
      keys.set(itemKey(result), itemKey(original.draft));
    const weakenings = await findWeakenings(baseline, item, linked.align, context);
    // A waiver for one agent must not hide what keeps the item from the others.
    if (weakenings.some(({ agent }) => agent === undefined)) return weakenings;
    return [...weakenings, ...(await Promise.all(parts.map(checkDelivery))).flat()];
  };
  const report = (item: string, { what, hint, suggestsWaiver, agent, at }: Weakening): void => {
    const name = item.includes(":") ? describeItem(item) : `item "${item}"`;
    const message = `The ${name}, which ${policy.name} requires, ${what}.`;
    const waiver = agent === undefined ? "a waiver" : `a waiver with agents: [${agent}]`;
    const next =
      suggestsWaiver && allowsWaivers ? hint.replace(/\.$/, `, or add ${waiver}.`) : hint;
    const problem = inputError("policy-required", message, next, at);
    findings.push({ ...problem, item, ...(agent !== undefined && { agent }) });
  };

  for (const name of required) {
    const originals = await findOriginals(name, policy, context);
    if (originals.length === 0)
      for (const weakening of checkInPlace(name, context)) report(name, weakening);
    for (const original of originals)
      for (const weakening of await checkItem(original)) report(itemKey(original.draft), weakening);
  }
  return { findings, items: keys };
}
