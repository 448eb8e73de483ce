// Paths that a text names without a link or a variable. One is rewritten only if it is clear that
// it means a file of the source, and not one of the user's project.
import { childPath, escapeRegex, isWithin, parentPath, PROJECT_ROOT } from "@aligntrue/core";
import { resolveBelow } from "../plugins/manifest";
import { isRepositoryDocument } from "../read/non-items";
import { isInstructionsFile, relativeTo } from "../read/paths";
import type { ReferenceContext } from "./context";
import { isMarkdown } from "./file-set";
import { isInOwnSkill, relocate, resolveTarget } from "./relocate";
import { install } from "./root-paths";
import { findEntryKind } from "../read/entry-kind";

/** A path in prose or code, which is not part of a link, a URL or a longer path. */
export const BARE_PATH = /(?<![\w./$}~-]|\]\()[\w.][\w.-]*(?:\/[\w.-]+)+\.\w+(?![\w/-])/g;
/** A path in one of these, from the plugin's root, cannot mean a file of the user's project. */
const SHARED_FOLDER =
  /^(agents|prompts|references?|resources|shared|templates)\/.*\.md$|^skills\/[\w-]+\//;

const SCRIPT_FOLDER = /^(\.\/)?(bin|scripts|tools)\//;
/** Any project may have a script of such a name. */
const COMMON_SCRIPT = new RegExp(
  "/(bootstrap|build|check|ci|clean|deploy|dev|format|install|lint|migrate|publish|release|run|" +
    String.raw`seed|setup|start|tests?|validate|verify)\.\w+$`,
);
/** Words that put a file in the project, with what follows them in the sentence. */
const MAKES_FILE = String.raw`\b(?:cp|mv|ln|copy|create|write|save|scaffold) (?:(?!\. ).){0,200}`;

/** The path for a script that `text` names from the plugin's root. */
function relocateScript(written: string, text: string, context: ReferenceContext): string {
  const { item, files, root, rewritesBareNames } = context;
  const path = SCRIPT_FOLDER.test(written) ? resolveBelow(root, written) : undefined;
  if (!item.plugin || path === undefined || findEntryKind(files, path) !== "file") return written;
  // A plugin that is a whole repository holds its contributors' scripts too.
  const isCommon = root === "" && COMMON_SCRIPT.test(written);
  const name = escapeRegex(relativeTo(root, path));
  const isMade = new RegExp(String.raw`${MAKES_FILE}(?<![\w}]/)${name}`, "i").test(text);
  if (!rewritesBareNames || isCommon || isMade) return written;
  return `${PROJECT_ROOT}/${install(path, context)}`;
}

/** A path in an example, such as `../README.md`, could as well be about the user's project. */
function isSourcePath(written: string, target: string, { item, root }: ReferenceContext): boolean {
  if (isRepositoryDocument(target, { isLoose: true }) || isInstructionsFile(target)) return false;
  if (parentPath(target) === root && !isMarkdown(target)) return false;
  return item.kind !== "rule" || (item.plugin !== undefined && written.startsWith("."));
}

/** No agent loads a skill at the top of a plugin, but the plugin's items can have it read. */
function findTopLevelSkill(name: string, context: ReferenceContext): string | undefined {
  const { item, files, root, findsTopLevelSkills } = context;
  if (!findsTopLevelSkills) return undefined;
  const folder = item.plugin && !name.startsWith(".") ? childPath(root, name) : undefined;
  return folder && findEntryKind(files, `${folder}/SKILL.md`) === "file" ? folder : undefined;
}

/** The file of a skill that `pdf/scripts/fill.py` or `skills/pdf/fill.py` means. */
function findInNamedSkill(written: string, context: ReferenceContext): string | undefined {
  const { files, root, findSkillFolder } = context;
  const steps = written.replace(/^\.\//, "").split("/");
  const candidates = steps.flatMap((name, index) => {
    const folder =
      findSkillFolder(name) ?? (index === 0 ? findTopLevelSkill(name, context) : undefined);
    if (folder === undefined) return [];
    const start = steps.slice(0, index + 1).join("/");
    const isNamed = folder === start || (isWithin(folder, root) && folder.endsWith(`/${start}`));
    const rest = steps.slice(index + 1).join("/");
    // `docs/index.md` is more likely the project's than a file of the skill "docs".
    const isSpecific = index > 0 || /^(references?|scripts)\/|^SKILL\.md$/.test(rest);
    return isNamed && isSpecific ? (resolveBelow(folder, rest) ?? []) : [];
  });
  return candidates.find((path) => findEntryKind(files, path) === "file");
}

export function relocateBarePath(
  written: string,
  text: string,
  from: string,
  context: ReferenceContext,
): string {
  const { item, files, root } = context;

  const isFile = (path: string | undefined): path is string =>
    path !== undefined && findEntryKind(files, path) === "file";
  const beside = resolveTarget(written, from, context);
  if (isFile(beside)) {
    if (!isSourcePath(written, beside, context) || isInOwnSkill(written, beside, from, context))
      return written;
    return relocate(beside, from, context) ?? written;
  }
  const inOwnFolder = resolveBelow(parentPath(item.origin.path), written);
  const fromRoot = resolveBelow(root, written);
  if (item.kind === "rule" || isFile(inOwnFolder)) return written;
  if (isFile(fromRoot) && SHARED_FOLDER.test(written))
    return relocate(fromRoot, from, context) ?? written;
  const inSkill = context.rewritesBareNames ? findInNamedSkill(written, context) : undefined;
  if (inSkill === undefined) return relocateScript(written, text, context);
  return relocate(inSkill, from, context) ?? written;
}
