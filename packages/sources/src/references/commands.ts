import { posix } from "node:path";
import {
  isMapping,
  isWithin,
  mapStrings,
  PATHS,
  PROJECT_ROOT,
  type Draft,
  type HookFields,
  type ItemFields,
  type McpServerFields,
} from "@aligntrue/core";
import { resolveBelow } from "../plugins/manifest";
import { toVariableReference } from "../plugins/options";
import type { ReferenceContext } from "./context";
import { findUnderRoot } from "./root-paths";
import { withPlainSeparators } from "./variables";
import { findEntryKind } from "../read/entry-kind";

/** A word of a command line that may be a relative path, with its quotes. */
const RELATIVE_WORD = /(?<=^|[\s;&|(=])(["']?)([\w.][\w.@+/-]*)\1(?=$|[\s;&|)])/g;

const OWN_VARIABLE = /\$\{(?!CLAUDE_PROJECT_DIR|workspaceFolder)\w+\}/;

const getRootPath = ({ root, getFileSet }: ReferenceContext): string =>
  `${PROJECT_ROOT}/${getFileSet(root).locate()}`;
const getDataPath = ({ root, getFileSet }: ReferenceContext): string =>
  `${PROJECT_ROOT}/${PATHS.pluginData}/${getFileSet(root).name}`;

function fillPaths(text: string, context: ReferenceContext): string {
  const { root, data } = context.variables;
  return text.replace(root, () => getRootPath(context)).replace(data, () => getDataPath(context));
}

/** Outside a plugin, such a hook or server is from an align.yaml. */
function startsInRoot({ item: { format } }: ReferenceContext, kind: "hooks" | "servers"): boolean {
  return format === undefined || format.startsInRoot?.includes(kind) === true;
}

/** The installed path of a word that names a script of the source. */
function installScript(word: string, context: ReferenceContext): string | undefined {
  const { files, root, getFileSet } = context;
  const path = /[./]/.test(word) ? resolveBelow(root, word) : undefined;
  if (path === undefined || findEntryKind(files, path) !== "file") return undefined;
  const fileSet = getFileSet(path);
  // Any other file, such as package.json, is as likely to be the project's.
  if (!fileSet.isScript(path)) return undefined;
  fileSet.addScript(path);
  return `${PROJECT_ROOT}/${fileSet.locate(path)}`;
}

/** Installs what a command reaches through the root's variable. Returns whether it uses that. */
function installUnderRoot(words: readonly string[], context: ReferenceContext): boolean {
  const { variables, root, item, files, getFileSet, onDead } = context;
  const text = words.join(" ");
  const references = [...text.matchAll(variables.root)];
  if (references.length === 0 && !variables.rootNames.some((name) => text.includes(name)))
    return false;
  const fileSet = getFileSet(root);
  for (const [variable, after = ""] of references) {
    const path = findUnderRoot(after, context);
    if (path === undefined) onDead(variable + after);
    else if (path === root) fileSet.addRoot(text);
    else if (findEntryKind(files, path) === "file") fileSet.addScript(path);
    else fileSet.add(path);
  }
  fileSet.addCommand(text);
  // Scripts look for the manifest to find the root, or to read the version.
  const manifest = item.plugin?.manifests[0].path;
  if (manifest?.endsWith(".json") && isWithin(manifest, root) && !manifest.includes("marketplace"))
    fileSet.add(manifest);
  return true;
}

/** The variables that the plugin's own agent would set, and any others that its code reads. */
function listEnvironment(
  words: readonly string[],
  context: ReferenceContext,
): Record<string, string> {
  const { variables, item, root, getFileSet } = context;
  const text = words.join(" ");
  const isNamed = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(text);
  const isRead = (name: string): boolean => isNamed(name) || getFileSet(root).mentions(name);
  // A script may tell its agent by these, so it gets no other format's unless the command has it.
  const own = item.format?.variables ?? { root: [] };
  const roots = variables.rootNames.filter((name) => own.root.includes(name) || isNamed(name));
  const data = variables.dataNames.filter((name) =>
    own.data?.includes(name) ? isRead(name) : isNamed(name),
  );
  return Object.fromEntries([
    ...roots.map((name) => [name, getRootPath(context)] as const),
    ...data.map((name) => [name, getDataPath(context)] as const),
  ]);
}

function replaceOptions(text: string, { options }: ReferenceContext): string {
  let replaced = withPlainSeparators(text);
  for (const option of options) {
    const written = `\${${option.reference ?? option.variable}}`;
    replaced = replaced.replaceAll(written, () => toVariableReference(option));
  }
  return replaced;
}

function withEnvironment<Fields extends ItemFields>(
  fields: Fields,
  added: Record<string, string>,
): Fields {
  const env = { ...added, ...(isMapping(fields.env) && fields.env) };
  return Object.keys(env).length === 0 ? fields : { ...fields, env };
}

function installHookScripts(
  { command = "", args }: HookFields,
  context: ReferenceContext,
): Pick<HookFields, "command" | "args"> {
  if (!startsInRoot(context, "hooks")) return { command, ...(args && { args }) };
  const toPath = (word: string): string => installScript(word, context) ?? word;
  if (args) return { command: toPath(command), args: args.map(toPath) };
  const line = command.replace(RELATIVE_WORD, (written, _, word: string) => {
    const path = installScript(word, context);
    return path === undefined ? written : `"${path}"`;
  });
  return { command: line };
}

export function rewriteHook(draft: Draft, context: ReferenceContext): Draft {
  const { variables, options, item } = context;
  const written = mapStrings(draft.fields, (text) => replaceOptions(text, context)) as HookFields;
  const words = [
    written.command ?? "",
    ...(written.args ?? []),
    ...Object.values(written.env ?? {}),
  ];
  const installed = installHookScripts(written, context);
  const runsOwnScript =
    JSON.stringify(installed).includes(PATHS.plugins) && item.plugin !== undefined;
  const usesPlugin =
    installUnderRoot(words, context) ||
    runsOwnScript ||
    words.join(" ").search(variables.data) !== -1;
  const env = usesPlugin ? listEnvironment(words, context) : {};
  const defaults = options.filter(({ fallback }) => fallback !== undefined && usesPlugin);
  for (const option of defaults) env[option.variable] = toVariableReference(option);

  const hasData = variables.dataNames.some((name) => name in env);
  const makeFolder = hasData && !written.args ? `mkdir -p "${getDataPath(context)}"; ` : "";
  // Claude Code refuses to run a project's hook that has a plugin's variable in its text.
  const filled = mapStrings({ ...written, ...installed }, (text) =>
    fillPaths(text, context),
  ) as HookFields;
  const command = makeFolder + (filled.command ?? "").replaceAll("${workspacePath}", PROJECT_ROOT);
  const matcher = written.matcher && context.renameItems(written.matcher);
  return {
    ...draft,
    fields: withEnvironment({ ...filled, command, ...(matcher && { matcher }) }, env),
  };
}

/** A relative path means a file of the plugin, so the server starts in the plugin's root. */
function installServerScripts(fields: McpServerFields, context: ReferenceContext): McpServerFields {
  const { command = "", args, cwd } = fields;
  const { item, root, getFileSet } = context;
  const toPath = (word: string): string => installScript(word, context) ?? word;
  const isRelativeFolder = item.plugin !== undefined && cwd !== undefined && /^\.(\/|$)/.test(cwd);
  if (isRelativeFolder) {
    getFileSet(root).addRoot([cwd, command, ...(args ?? [])].join(" "));
    return { ...fields, cwd: posix.join(getRootPath(context), cwd).replace(/\/$/, "") };
  }
  if (!startsInRoot(context, "servers") || cwd !== undefined) return fields;
  const installed = {
    ...fields,
    command: toPath(command),
    ...(args && { args: args.map(toPath) }),
  };
  const isChanged = JSON.stringify(installed) !== JSON.stringify(fields);
  return isChanged && item.plugin ? { ...installed, cwd: getRootPath(context) } : installed;
}

/** The program or script that a server starts from the plugin's root, if there is no such file. */
export function findMissingProgram(
  { fields }: Draft,
  context: ReferenceContext,
): string | undefined {
  const { command = "", args = [] } = fields as McpServerFields;
  const words = [command, ...args.slice(0, 1).filter((word) => /\.([cm]?[jt]s|py|sh)$/.test(word))];
  return words.map(withPlainSeparators).find((word) => {
    const [found] = word.matchAll(context.variables.root);
    const [variable = "", after = ""] = found ?? [];
    return (
      found !== undefined &&
      variable + after === word &&
      findUnderRoot(after, context) === undefined
    );
  });
}

export function rewriteServer(draft: Draft, context: ReferenceContext): Draft {
  const { variables, options } = context;
  const written = mapStrings(draft.fields, (text) =>
    replaceOptions(text, context),
  ) as McpServerFields;
  if (written.command === undefined) return { ...draft, fields: written };
  const words = [
    written.command,
    ...(written.args ?? []),
    written.cwd ?? "",
    ...Object.values(written.env ?? {}),
  ];
  const usesRoot = installUnderRoot(words, context);
  const installed = installServerScripts(written, context);
  const fields = mapStrings(installed, (text) =>
    fillPaths(text, context).replace(
      new RegExp(`(?:${variables.project.source})(?!/\\.aligntrue/)`, "g"),
      () => "${workspaceFolder}",
    ),
  ) as McpServerFields;
  const usesPlugin = usesRoot || JSON.stringify(fields).includes(`${PROJECT_ROOT}/`);
  const env = usesPlugin && context.item.plugin ? listEnvironment(words, context) : {};
  const passed = options.filter(({ isPassedToServers }) => isPassedToServers);
  for (const option of passed) env[option.variable] = toVariableReference(option);
  // A plugin's author cannot know of this key, which only agents without variables need.
  const needsShell =
    context.item.plugin !== undefined && OWN_VARIABLE.test([fields.command, fields.args].join(" "));
  return {
    ...draft,
    fields: withEnvironment({ ...fields, ...(needsShell && { shell: true }) }, env),
  };
}
