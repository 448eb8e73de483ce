import {
  asBuffer,
  childPath,
  defined,
  isList,
  isMapping,
  isWithin,
  mapRelativeLinks,
  mapStrings,
  parentPath,
  PATHS,
  plainText,
  PROJECT_ROOT,
  walk,
  type Draft,
  type ItemFields,
  type Mapping,
  type Slot,
  type SupportFile,
} from "@aligntrue/core";
import { resolveBelow } from "../plugins/manifest";
import { isRepositoryDocument } from "../read/non-items";
import { isInstructionsFile } from "../read/paths";
import type { ReferenceContext } from "./context";
import { replaceVariables } from "./root-paths";
import { isMarkdown } from "./file-set";
import { relocateCalls, relocateCallsInCode } from "./programs";
import { BARE_PATH, relocateBarePath } from "./bare-paths";
import { isInOwnSkill, relocate, resolveTarget } from "./relocate";
import { findEntryKind } from "../read/entry-kind";

/** A link to a larger folder is meant for browsing, and not for an agent to read. */
const MAX_LINKED_FILES = 50;
export const PATH_NOTE = "Paths that start with `.aligntrue/` are relative to the project's root.";
const FROM_BASE = /(\$\{CLAUDE_SKILL_DIR\}|(?<!\$)\{baseDir\})\/([\w.@+/-]*\w)/g;
/** Such as `~/.claude/skills/pdf/fill.py`, with the skill's name and the rest. */
const IN_SKILL_FOLDER =
  /(?<![\w./$}~-]|\]\()(?:(?:~|\$\{?HOME\}?|\.)\/)?\.[a-z]+\/skills\/([\w-]+)\/([\w./-]*\w)/g;
/** Tells a file's name from a placeholder such as `url`, or a path that a user is to fill in. */
const FILE_NAME = /^(?!.*(path\/to|[{}$*[]|\.\.\.)).*(\.[a-z]\w{0,4}|\/)$/i;

const withoutReports = (context: ReferenceContext): ReferenceContext => ({
  ...context,
  onDead: () => undefined,
  onMissing: () => undefined,
});

/** For a link to something that the source holds, and that is not installed. */
function toWebLink(written: string, target: string, context: ReferenceContext): string | undefined {
  if (context.webRoot === undefined) return void context.onDead(written);
  return `${context.webRoot}/${target}`;
}

function relocateLink(
  written: string,
  from: string,
  context: ReferenceContext,
): string | undefined {
  const { item, files, root, onDead, onMissing } = context;
  const target = resolveTarget(written, from, context);
  const kind = target === undefined ? undefined : findEntryKind(files, target);
  if (target === undefined || kind === undefined || kind === "link") {
    // A rule's path that starts at no dot is most likely one of the user's project.
    const isOwnPath = item.kind === "skill" ? from === item.origin.path : written.startsWith(".");
    if (isOwnPath && FILE_NAME.test(written)) (kind === "link" ? onDead : onMissing)(written);
    return undefined;
  }
  if (isInOwnSkill(written, target, from, context)) return undefined;
  const isTooLarge =
    kind === "folder" && (isWithin(root, target) || walk(files, target).length > MAX_LINKED_FILES);
  if (isTooLarge || isInstructionsFile(target)) return toWebLink(written, target, context);
  return relocate(target, from, context);
}

/** A path after a skill's own folder. In a plugin, `{baseDir}` can also mean the plugin's root. */
function relocateFromBase(variable: string, written: string, context: ReferenceContext): string {
  const { item, files, root } = context;
  const from = item.origin.path;
  const candidates = [
    resolveTarget(written, from, context),
    ...(item.plugin && variable === "{baseDir}" ? [resolveBelow(root, written)] : []),
  ];
  const target = candidates.find((path) => path !== undefined && findEntryKind(files, path));
  const isKept =
    target === undefined ||
    isWithin(root, target) ||
    (target === candidates[0] && isInOwnSkill(written, target, from, context));
  const path = (isKept ? undefined : relocate(target, from, context)) ?? written;
  return `${path.startsWith(PATHS.plugins) ? PROJECT_ROOT : variable}/${path}`;
}

/** A path to where one agent installs a skill leads nowhere in the others, or under a prefix. */
function relocateInstalledPath(
  name: string,
  rest: string,
  from: string,
  context: ReferenceContext,
): string | undefined {
  const { item, files, findSkillFolder } = context;
  const folder = item.kind === "rule" ? undefined : findSkillFolder(name);
  const target = folder === undefined ? undefined : resolveBelow(folder, rest);
  if (target === undefined || findEntryKind(files, target) !== "file") return undefined;
  const path = relocate(target, from, context);
  if (path?.startsWith(PATHS.plugins)) return `${PROJECT_ROOT}/${path}`;
  return path !== undefined && from === item.origin.path ? `\${CLAUDE_SKILL_DIR}/${path}` : path;
}

function rewriteMarkdown(text: string, from: string, context: ReferenceContext): string {
  const withPaths = text
    .replace(FROM_BASE, (_, variable: string, path: string) =>
      relocateFromBase(variable, path, context),
    )
    .replace(BARE_PATH, (written) => relocateBarePath(written, text, from, context));
  const withSkills = withPaths.replace(
    IN_SKILL_FOLDER,
    (written, name: string, rest: string) =>
      relocateInstalledPath(name, rest, from, context) ?? written,
  );
  const withLinks = mapRelativeLinks(withSkills, (written) =>
    written.startsWith(PATHS.plugins) ? undefined : relocateLink(written, from, context),
  );
  return context.renameItems(replaceVariables(relocateCallsInCode(withLinks, context), context));
}

/** Only the main file of an item has its variables filled in by an agent. */
const toPlainPaths = (text: string): string =>
  text.replaceAll(`${PROJECT_ROOT}/${PATHS.home}/`, `${PATHS.home}/`);

function mapMarkdownFile(file: SupportFile, change: (text: string) => string): SupportFile {
  if (!isMarkdown(file.path)) return file;
  const text = plainText(file.content);
  const changed = toPlainPaths(change(text));
  return changed === text ? file : { ...file, content: asBuffer(changed) };
}

/** An installed document keeps its place among the others, so what it links to is only added. */
export function rewriteInstalledFile(file: SupportFile, context: ReferenceContext): SupportFile {
  const { files, root, getFileSet } = context;
  const from = childPath(root, file.path);
  return mapMarkdownFile(file, (text) => {
    const linked = mapRelativeLinks(text, (written) => {
      const target = resolveBelow(parentPath(from), written);
      const kind = target === undefined ? undefined : findEntryKind(files, target);
      if (target === undefined || kind === undefined) return undefined;
      // A repository's own README leads to all of it.
      const isFrontPage = parentPath(from) === "" && isRepositoryDocument(from, { isLoose: true });
      const isWanted = isWithin(target, root) && kind === "file" && !isInstructionsFile(target);
      if (!isWanted || isFrontPage) return toWebLink(written, target, context);
      getFileSet(target).add(target);
      return undefined;
    });
    return context.renameItems(replaceVariables(linked, withoutReports(context)));
  });
}

/** A plugin's options become slots. A secret stays out of the text, which names its variable. */
function replaceOptions(
  { body, fields }: Draft,
  { options }: ReferenceContext,
): Pick<Draft, "body" | "fields"> {
  const slots: Record<string, Slot> = {};
  const fills: Record<string, string> = {};
  let text = body;
  for (const { reference, variable, slot, description, required, fallback } of options) {
    if (reference === undefined || !text.includes(`\${${reference}}`)) continue;
    text = text.replaceAll(`\${${reference}}`, () =>
      slot === undefined ? `$${variable}` : `[[plug:${slot}]]`,
    );
    if (slot === undefined) continue;
    slots[slot] = { ...(description !== undefined && { description }), required };
    if (fallback) fills[slot] = fallback;
  }
  if (Object.keys(slots).length === 0) return { body: text, fields };
  return { body: text, fields: { ...fields, plugs: { slots, fills } } };
}

/** Copilot calls a subagent by the name in its header, from `agents` and `handoffs`. */
function renameSubagents(bag: Mapping, { findId }: ReferenceContext): Mapping {
  const rename = (value: unknown): unknown => {
    if (isList(value)) return value.map(rename);
    if (isMapping(value)) return { ...value, ...defined({ agent: rename(value.agent) }) };
    return typeof value === "string" ? findId(value) : value;
  };
  const keys = ["name", "agents", "handoffs"].filter((key) => key in bag);
  return { ...bag, ...Object.fromEntries(keys.map((key) => [key, rename(bag[key])])) };
}

/** A subagent's header can name the skills to load, and a skill's the subagent to run in. */
function renameInHeader(fields: Mapping, context: ReferenceContext): Mapping {
  const { findId, rewritesBareNames } = context;
  const rename = (mapping: Mapping): Mapping => {
    const keys = ["skills", "agent"].filter((key) => key in mapping);
    const pairs = keys.map(
      (key) => [key, mapStrings(mapping[key], (text) => text.replace(/[\w-]+/g, findId))] as const,
    );
    const renamed = { ...mapping, ...Object.fromEntries(pairs) };
    return rewritesBareNames ? renameSubagents(renamed, context) : renamed;
  };
  if (!isMapping(fields.vendor)) return rename(fields);
  const bags = Object.entries(fields.vendor).map(
    ([agent, bag]) => [agent, isMapping(bag) ? rename(bag) : bag] as const,
  );
  return { ...rename(fields), vendor: Object.fromEntries(bags) };
}

/** A permission must spell a command as the text does. After `*` it matches that already. */
function relocatePermissions(
  text: string,
  { body, origin }: Draft,
  context: ReferenceContext,
): string {
  if (!context.rewritesBareNames) return text;
  return text.replace(/\bBash\([^)]*\)/g, (permission) =>
    relocateCalls(permission, context).replace(BARE_PATH, (path, offset: number, line: string) =>
      line[offset - 1] === "*" ? path : relocateBarePath(path, body, origin.path, context),
    ),
  );
}

function rewriteHeader(draft: Draft, context: ReferenceContext): ItemFields {
  const { name, id, ...fields } = draft.fields;
  const quiet = withoutReports(context);
  const rewritten = mapStrings(renameInHeader(fields, context), (text) =>
    context.renameItems(replaceVariables(relocatePermissions(text, draft, context), quiet)),
  ) as ItemFields;
  return { ...defined({ name, id }), ...rewritten };
}

/** Makes the paths and names in a rule, skill, subagent or command work in the project. */
export function rewriteText(draft: Draft, context: ReferenceContext): Draft {
  const { path } = draft.origin;
  const rewritten = rewriteMarkdown(draft.body, path, context);
  const body = draft.kind === "rule" ? toPlainPaths(rewritten) : rewritten;
  const files = draft.files?.map((file) =>
    mapMarkdownFile(file, (text) =>
      rewriteMarkdown(text, childPath(parentPath(path), file.path), withoutReports(context)),
    ),
  );
  const hasPaths = (text: string): boolean =>
    /(?<!\]\()\.aligntrue\/(compiled|\.state)\/plugins\//.test(text);
  const needsNote =
    hasPaths(body) ||
    files?.some(
      (file, index) => file !== draft.files?.[index] && hasPaths(plainText(file.content)),
    );
  const fields = rewriteHeader(draft, context);
  const noted = { ...draft, fields, body: needsNote ? `${body}\n\n${PATH_NOTE}` : body };
  return { ...noted, ...replaceOptions(noted, context), ...(files && { files }) };
}
