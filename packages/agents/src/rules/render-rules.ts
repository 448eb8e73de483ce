import { posix } from "node:path";
import {
  childPath,
  compileItems,
  containedPath,
  defined,
  escapeGlob,
  itemKey,
  memoized,
  movedLocation,
  parentPath,
  quietly,
  type Rule,
} from "@aligntrue/core";
import { findWidening } from "../codecs/globs";
import { guardBody, guardMentions } from "../codecs/guards";
import { writeHeader } from "../codecs/header";
import { ruleFileSuffix } from "../definition";
import { readNativeRule } from "../codecs/read-rule";
import { listKeptPaths, withLinksFor } from "../kept-paths";
import { isFormat } from "../registry";
import { listSpellings, readHeader } from "../spelling";
import { coversFolderFully, headerKeys, loadsOriginal } from "./classes";
import { fileNames } from "./file-names";
import { opensFile, selectKept } from "./kept";
import { isNested, resolvePlace } from "./places";
import type { Plan, PlanRequest } from "./planner";
import type { Route, Destination } from "./route";
import { fileText, fallbackDescription, pointerText, sectionText, type Notices } from "./wording";

/** One rule at one place, as it is written. */
export interface RenderedRule {
  readonly rule: Rule;
  /** The rule's `itemKey`. Its copies share one string, which makes looking them up faster. */
  readonly item: string;
  readonly destination: Destination;
  readonly personal: boolean;
  readonly path: string;
  readonly header: string;
  readonly text: string;
  /** For a pointer, the file that it leads to. */
  readonly target?: string;
}

function renderHeader(rule: Rule, destination: Destination): string {
  const { folder } = destination;
  if (!folder?.header) return "";
  const nested = isNested(destination.place);
  const isWhole = nested && coversFolderFully(rule);
  const fromDir = (glob: string): string =>
    glob.replace(`${glob.includes(escapeGlob(rule.dir)) ? escapeGlob(rule.dir) : rule.dir}/`, "");
  return writeHeader(folder.header, {
    mode: destination.form === "native" && !isWhole ? rule.activation : "always",
    globs: nested ? rule.globs.map(fromDir) : rule.globs,
    description: rule.fields.description,
    label: () => fallbackDescription(rule),
    name: () => rule.id.replaceAll("/", "-"),
    vendor:
      destination.owner !== undefined && rule.fields.vendor
        ? headerKeys(rule, destination.owner)
        : undefined,
    dialect: destination.dialect,
  });
}

/** The header that a kept file had, as long as importing it would give the one that is due. */
function spellRuleHeader(rule: Rule, destination: Destination, path: string): string {
  const header = renderHeader(rule, destination);
  const { folder, owner = "", isKept } = destination;
  if (!folder || !isKept) return header;
  const saysTheSame = (text: string): boolean => {
    const draft = readNativeRule(owner, folder, rule, text, quietly);
    if (!draft || readHeader(text) === undefined) return false;
    const { title, nested_location } = rule.fields;
    const fields = defined({ ...draft.fields, title, nested_location });
    const [stated] = compileItems([{ ...draft, fields, body: rule.body }], quietly);
    return (
      stated?.kind === "rule" && renderHeader(stated, { ...destination, form: "native" }) === header
    );
  };
  return listSpellings(rule, path).find(saysTheSame) ?? header;
}

function statesCondition(rule: Rule, destination: Destination): boolean {
  const { form, place, folder, readers } = destination;
  if (form !== "native") return !(isNested(place) && coversFolderFully(rule));
  if (
    rule.activation === "glob" &&
    (folder?.restate || findWidening(rule.globs, destination.dialect) === "exclusion")
  )
    return true;
  const losesFolder = rule.activation !== "glob" && rule.dir !== "" && !isNested(place);
  return losesFolder || readers.some(({ misreads }) => misreads?.[rule.activation] === "always");
}

/** Makes a path that is relative to `from` relative to `to`, unless it leaves the project. */
function rebasePath(name: string, from: string, to: string): string {
  const target =
    from === to || /^[~/]/.test(name) ? undefined : containedPath(childPath(from, name));
  return target === undefined ? name : posix.relative(`/${to}`, `/${target}`);
}

function escapeAgentSyntax(
  text: string,
  rule: Rule,
  { folder, mentions, place }: Destination,
  path: string,
): string {
  const [keptPath] = listKeptPaths(rule);
  const from = keptPath === undefined ? rule.dir : parentPath(keptPath);
  const { imports } = rule.fields;
  if (folder?.syntax !== undefined || mentions === undefined) {
    // Nothing expands a mention here. The model looks it up from the root, where the agent works.
    const leavesFolder = imports === true && from === rule.dir && !isNested(place);
    const fromRoot = (name: string): string => rebasePath(name, from, "");
    const rebased = leavesFolder ? guardMentions(text, { all: false, importPath: fromRoot }) : text;
    return folder?.syntax ? guardBody(rebased, folder.syntax) : rebased;
  }
  const importPath = imports
    ? (name: string) => rebasePath(name, from, parentPath(path))
    : undefined;
  return guardMentions(text, { all: mentions === "all", importPath });
}

/** The agent had this text as it is, so nothing is added or escaped unless its meaning needs it. */
function renderKeptText(rule: Rule, destination: Destination, body: string): string {
  const { folder } = destination;
  const notices = { statesCondition: false, unintendedReaders: [], isFirst: true };
  if (!folder)
    return sectionText(rule, body, {
      ...notices,
      statesCondition: statesCondition(rule, destination),
    });
  const text = fileText(rule, body, notices);
  return folder.syntax === "selmer" ? guardBody(text, folder.syntax) : text;
}

function renderText(
  rule: Rule,
  destination: Destination,
  path: string,
  { templates, kept }: PlanRequest,
): string {
  const rendered = templates.get(rule);
  // In AGENTS.md, "not for AGENTS.md" would turn away the very agents that the rule is for.
  const unintendedReaders = destination.unintendedReaders.flatMap(({ agent, name }) =>
    loadsOriginal(rule, agent) || isFormat(agent) ? [] : name,
  );
  const notices: Notices = {
    statesCondition: statesCondition(rule, destination),
    unintendedReaders,
    isFirst: opensFile(rule, kept),
  };
  if (rendered !== undefined && destination.folder?.syntax === "selmer")
    return fileText(rule, rule.body, notices);
  if (destination.isKept) return renderKeptText(rule, destination, rendered ?? rule.body);
  const body = withLinksFor(rendered ?? rule.body, listKeptPaths(rule)[0], path);
  return escapeAgentSyntax(
    (destination.folder ? fileText : sectionText)(rule, body, notices),
    rule,
    destination,
    path,
  );
}

export const canBePointedAt = ({ destination: { folder, form } }: RenderedRule): boolean =>
  folder !== undefined && !folder.syntax && form !== "pointer";

/** Renders each rule for each destination of its routes. */
export function renderRules(
  rules: readonly Rule[],
  plan: Plan,
  request: PlanRequest,
): Map<Rule, RenderedRule[]> {
  const { writable, isInPlace, level, kept, moved = [] } = request;
  const keptPaths = new Set(
    [...selectKept(kept, false).values()].flat().map(({ path }) => path.toLowerCase()),
  );
  const flatNames = memoized((withDir: boolean) =>
    fileNames(rules, { flat: true, withDir, isInPlace }),
  );
  const treeNames = memoized((withDir: boolean) =>
    fileNames(rules, { flat: false, withDir, isInPlace }),
  );
  const outputPath = (rule: Rule, { place, folder }: Destination): string => {
    const path = resolvePlace(place, rule.dir);
    if (!folder) return path;
    const keptPlace = kept.get(rule)?.find((one) => one.place === place);
    if (keptPlace) return keptPlace.path;
    const names = folder.flat ? flatNames(!isNested(place)) : treeNames(!isNested(place));
    const stem = path + (names.get(rule) ?? rule.id);
    const suffix = ruleFileSuffix(folder);
    const preferred = stem + suffix;
    const isTaken = isInPlace?.(preferred) || keptPaths.has(preferred.toLowerCase());
    return isTaken ? `${stem}-aligntrue${suffix}` : preferred;
  };
  const renderPointer = (
    rule: Rule,
    destination: Destination,
    path: string,
    target: string,
  ): string => {
    const shownPath = level === "user" ? (movedLocation(moved, target) ?? `~/${target}`) : target;
    const line = pointerText(rule, shownPath, destination.mayBeLoadedAlready);
    return escapeAgentSyntax(line, rule, destination, path);
  };

  const addRoute = (results: RenderedRule[], rule: Rule, route: Route, personal: boolean): void => {
    const item = itemKey(rule);
    const add = (destination: Destination, target?: string): void => {
      const path = outputPath(rule, destination);
      if (destination.folder && !writable(path)) return;
      const text =
        target === undefined
          ? renderText(rule, destination, path, request)
          : renderPointer(rule, destination, path, target);
      const header = spellRuleHeader(rule, destination, path);
      results.push({ rule, item, destination, personal, path, header, text, target });
    };
    for (const destination of route.destinations)
      if (destination.form !== "pointer") add(destination);
    if (!route.compiled) return;
    if (!results.some(canBePointedAt)) add(route.compiled);
    const target = results.find(canBePointedAt)?.path;
    if (target === undefined) return;
    for (const destination of route.destinations)
      if (destination.form === "pointer") add(destination, target);
  };

  return new Map(
    rules.map((rule) => {
      const results: RenderedRule[] = [];
      const sharedRoute = plan.shared.get(rule);
      const personalRoute = plan.personal.get(rule);
      if (sharedRoute) addRoute(results, rule, sharedRoute, false);
      if (personalRoute) addRoute(results, rule, personalRoute, true);
      return [rule, results];
    }),
  );
}
