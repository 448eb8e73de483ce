import { isDeepStrictEqual } from "node:util";
import {
  AGENTS,
  ignoreLines,
  readListedSubagents,
  readNativePrompt,
  readNativeSettings,
  readPolicy,
} from "@aligntrue/agents";
import {
  collector,
  isList,
  isMapping,
  isText,
  knownKeys,
  LOCAL,
  own,
  quietly,
  readDocument,
  readRule,
  splitDocument,
  throwOnErrors,
  translateRuleFields,
  type Draft,
  type Mapping,
  type Output,
  type Report,
} from "@aligntrue/core";
import { entrySlot, findComments, nested } from "@aligntrue/outputs";
import { bodyName, restoreSlots, type CustomisedItem } from "@aligntrue/sources";
import type { Project } from "../../project/project";
import { adoptBody } from "./body";
import { NEXT, asLines, refuse, type HandEdit } from "./edits";
import { rulingChanges } from "./permissions";

/** One change that a hand edit asks for: a text, a binary file, or a key (`null` deletes). */
export type Proposal =
  | { readonly file: string; readonly text: string }
  | { readonly file: string; readonly bytes: Uint8Array }
  | { readonly path: readonly string[]; readonly value: unknown };

type FieldChange = Extract<Proposal, { path: unknown }>;
type ParsedOutput = Pick<Draft, "body"> & { readonly fields: Mapping };

function fieldChanges(
  before: unknown,
  after: unknown,
  path: readonly string[] = [],
): FieldChange[] {
  if (isDeepStrictEqual(before, after)) return [];
  const from = before ?? {};
  const to = after ?? {};
  if (!isMapping(from) || !isMapping(to)) return [{ path, value: after ?? null }];
  const keys = new Set([...Object.keys(from), ...Object.keys(to)]);
  return [...keys].flatMap((key) => fieldChanges(own(from, key), own(to, key), [...path, key]));
}

const listReaders = ({ agents }: Output): typeof AGENTS =>
  AGENTS.filter((agent) => agents.includes(agent.id));

function asSourceFile({ id }: Draft, path: string, text: string): Parameters<typeof readRule>[0] {
  return { id, origin: { source: LOCAL, path }, personal: false, content: Buffer.from(text) };
}

function readSettingsEntry(
  { level }: Project,
  output: Extract<Output, { kind: "settings" }>,
  slot: string,
  draft: Draft,
  text: string,
  report: Report,
): ParsedOutput | undefined {
  const { path, entries } = output;
  const agents = listReaders(output);
  const { at = [], as } = entries.find((entry) => entrySlot(entry) === slot) ?? {};
  const value: unknown = JSON.parse(text);
  const data = nested(at, as === "element" ? [value] : value) as Mapping;
  if (draft.kind === "agent") {
    const file = asSourceFile(draft, path, text);
    return agents[0] && readListedSubagents(agents[0], data, file, report)[0]?.draft;
  }
  const readings = agents.map((agent) => readNativeSettings(agent, path, data, report, level));
  const [found, ...more] = readings.find(({ length }) => length > 0) ?? [];
  return found?.kind === draft.kind && more.length === 0 ? { ...found, body: "" } : undefined;
}

function readTextOutput(
  output: Output,
  draft: Draft,
  text: string,
  report: Report,
): ParsedOutput | undefined {
  const { path } = output;
  const { kind } = draft;
  const [agent] = listReaders(output);
  const file = asSourceFile(draft, path, text);
  if (kind === "permission") {
    const fields = agent?.permissions && readPolicy(text, path, agent.permissions, report);
    return fields && { fields, body: "" };
  }
  if (kind === "ignore") return { fields: { patterns: ignoreLines(text) }, body: "" };
  if (kind === "rule")
    return hasNoHeader(output) ? { fields: {}, body: text } : readRule(file, report);
  if (output.kind === "block") return undefined;
  if (path.endsWith("/SKILL.md")) {
    const document = readDocument(file.content, path, report);
    return document && { fields: document.header, body: document.body };
  }
  const isPrompt = kind === "agent" || kind === "command";
  return isPrompt && agent ? readNativePrompt(agent, kind, file, report) : undefined;
}

const hasNoHeader = (output: Output): boolean =>
  output.kind === "block" || (output.kind === "file" && output.header === "");

/** An output's text in our spelling, read as the agent that it was written for would. */
function readOutput(
  project: Project,
  { output, slot }: HandEdit,
  draft: Draft,
  text: string,
  report: Report,
): ParsedOutput | undefined {
  return output.kind === "settings"
    ? readSettingsEntry(project, output, slot, draft, text, report)
    : readTextOutput(output, draft, text, report);
}

/**
 * The source's list with the entries that the edit added and removed. An agent's copy may lack some
 * entries, or respell them.
 */
function editedList(source: unknown, before: unknown, after: unknown): unknown {
  if (!isList(source) || !isList(before) || !isList(after) || isDeepStrictEqual(source, before))
    return after;
  const removed = before.filter((entry) => !after.includes(entry));
  if (!removed.every((entry) => source.includes(entry)))
    return [
      ...after,
      ...source.filter((entry) => String(entry).startsWith("!") && !before.includes(entry)),
    ];
  return [
    ...source.filter((entry) => !removed.includes(entry)),
    ...after.filter((entry) => !before.includes(entry)),
  ];
}

/** Refuses an edit of globs or activation that the rule's own header does not decide. */
function refuseDerivedScope(edit: HandEdit, { draft, results }: CustomisedItem, key: string): void {
  const [agent = ""] = edit.output.agents;
  const bag = own(draft.fields.vendor, agent) ?? {};
  if (key === "activation" && "activation" in translateRuleFields(bag).fields)
    refuse(edit, `its activation comes from vendor.${agent}.`, NEXT);
  const isScoped = results.some(
    ({ fields }) => !isDeepStrictEqual(fields.globs, draft.fields.globs),
  );
  if (isScoped && (key === "globs" || key === "activation"))
    refuse(edit, "its globs come from a scope.", "Change the scope or the rule");
}

async function toSourceField(
  edit: HandEdit,
  item: CustomisedItem,
  before: Mapping,
  change: FieldChange,
): Promise<FieldChange> {
  const { draft, results } = item;
  const { path, value } = change;
  const [key = ""] = path;
  const source = own(draft.fields, key);
  const generated = own(before, key);
  if (key === "id" || key === "name")
    refuse(edit, `"${key}" names the item.`, "Rename the item itself");
  // An agent's vendor bag wins over the keys that are worked out for it.
  const [agent = ""] = edit.output.agents;
  const bag = own(draft.fields.vendor, agent) ?? {};
  if (Object.hasOwn(bag, key) || (draft.kind === "rule" && !knownKeys("rule").includes(key)))
    return { path: ["vendor", agent, ...path], value };
  refuseDerivedScope(edit, item, key);
  if (key === "globs" || key === "patterns")
    return { path, value: editedList(source, generated, value) };
  if (typeof source !== "string" || typeof generated !== "string" || typeof value !== "string")
    return change;
  const filled = results.some(({ fields }) => fields[key] === generated) ? generated : source;
  return {
    path,
    value: (await restoreSlots(asLines(source), asLines(filled), asLines(value))).trimEnd(),
  };
}

function supportFile({ files }: Project, edit: HandEdit, { draft }: CustomisedItem): Proposal {
  const { path } = edit.output;
  const owners = (draft.files ?? []).filter((file) => path.endsWith(`/${file.path}`));
  const [owner] = owners.sort((a, b) => b.path.length - a.path.length);
  const bytes = files.read(path);
  if (!owner || !bytes) return refuse(edit, "the file is not one of its own.", NEXT);
  return isText(bytes) && isText(owner.content)
    ? { file: owner.path, text: edit.edited }
    : { file: owner.path, bytes };
}

/** Whether the edit adds a comment to a header or a data file: text that is not read back. */
function addsComment(project: Project, edit: HandEdit, draft: Draft, after: ParsedOutput): boolean {
  const { output, edited, generated } = edit;
  if (output.kind === "settings") return false;
  const isData = /\.(toml|ya?ml|json)$/.test(output.path);
  return findComments(isData ? edited : (splitDocument(edited).header ?? ""))
    .filter((comment) => !generated.includes(comment))
    .some((comment) => {
      const without = readOutput(project, edit, draft, edited.replace(comment, ""), quietly);
      return isDeepStrictEqual([without?.fields, without?.body], [after.fields, after.body]);
    });
}

/** What one hand edit asks of its item's source. Throws when a part of it has no place there. */
export async function listProposals(
  project: Project,
  edit: HandEdit,
  item: CustomisedItem,
): Promise<Proposal[]> {
  const { draft, results } = item;
  if (edit.output.kind === "copy" && draft.kind === "skill")
    return [supportFile(project, edit, item)];
  const { diagnostics, report } = collector();
  const before = readOutput(project, edit, draft, edit.generated, quietly);
  const after = readOutput(project, edit, draft, edit.edited, report);
  throwOnErrors(diagnostics);
  if (!before || !after) return refuse(edit, `${edit.output.path} cannot be read back.`, NEXT);

  if (draft.kind === "permission")
    return rulingChanges(edit, draft.fields, before.fields, after.fields);
  const changes = fieldChanges(before.fields, after.fields);
  if (addsComment(project, edit, draft, after))
    refuse(edit, "an output keeps no comment among its keys.", NEXT);
  const fields = await Promise.all(
    changes.map((change) => toSourceField(edit, item, before.fields, change)),
  );
  const bodies = await adoptBody(
    edit,
    { generated: before.body, edited: after.body },
    draft,
    results,
  );
  return [
    ...fields,
    ...bodies.flatMap(({ body, title }): Proposal[] => [
      { file: bodyName(draft), text: body },
      ...(title === undefined ? [] : [{ path: ["title"], value: title }]),
    ]),
  ];
}
