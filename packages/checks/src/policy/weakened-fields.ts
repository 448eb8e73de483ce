import { isDeepStrictEqual } from "node:util";
import { isForAgent } from "@aligntrue/agents";
import {
  activationOf,
  compileItems,
  isList,
  knownKeys,
  quietly,
  withoutVolatile,
  type Draft,
  type ItemFields,
  type RuleCheck,
  type RuleFields,
} from "@aligntrue/core";
import { globsToRegion, subtract, type Region } from "@aligntrue/sources";
import { findLostLine } from "./weakened-text";

/** A header key that makes an item weaker than its source has it. */
export interface WeakenedKey {
  /** The keys that could be at fault, likeliest first. */
  readonly keys: readonly string[];
  /** Completes "The required rule ...". */
  readonly what: string;
  /** The one agent that it concerns. */
  readonly agent?: string;
}

/** Weakest first. A rule without a severity has its checks enforced, but is not called an error. */
const SEVERITIES = ["off", "info", "warn", undefined, "error"];
const ACTIVATIONS = ["manual", "auto", "glob", "always"];

/** These keys do not weaken an item, or are judged by a comparison of their own. */
const JUDGED_APART = new Set([
  ...["id", "name", "title", "plugs", "own_file", "gitignore", "scope", "enabled", "description"],
  ...["export_only_to", "exclude_from", "vendor"],
  ...["severity", "activation", "globs", "nested_location", "checks"],
]);
/** Lists that restrict an agent. Adding to them weakens nothing. */
const MAY_GROW = new Set(["deny", "ask", "patterns", "disabled_tools"]);

function isSubset(some: unknown, all: unknown): boolean {
  const has = (one: unknown): boolean =>
    isList(all) && all.some((other) => isDeepStrictEqual(one, other));
  return some === undefined || (isList(some) && some.every(has));
}

function listRegions(drafts: readonly Draft[]): Region[] {
  return compileItems(drafts, quietly).flatMap((item) => {
    if (item.kind !== "rule") return [];
    return [globsToRegion(item.dir, item.activation === "glob" ? item.globs : [])];
  });
}

/** Globs of the files that `original` is for, and none of `copies` is. */
export function findUncovered(original: Draft, copies: readonly Draft[]): string[] {
  let left = listRegions([original]);
  for (const region of listRegions(copies)) left = left.flatMap((part) => subtract(part, region));
  return left.map(({ include, exclude }) =>
    exclude.length > 0 ? `files outside ${exclude.join(", ")}` : include.join(", "),
  );
}

function isAsStrict(check: RuleCheck, original: RuleCheck): boolean {
  const isSameTest = Object.keys({ ...check, ...original })
    .filter((key) => !["message", "fix", "files", "exclude"].includes(key))
    .every((key) => isDeepStrictEqual(Reflect.get(check, key), Reflect.get(original, key)));
  const isExcluding = (glob: string): boolean => glob.startsWith("!");
  const hasSameFiles = original.files
    ? isSubset(original.files, check.files) &&
      isSubset(check.files?.filter(isExcluding), original.files)
    : check.files === undefined;
  return isSameTest && hasSameFiles && isSubset(check.exclude, original.exclude ?? []);
}

function* compareRules(original: Draft, changed: Draft): Generator<WeakenedKey> {
  const before: RuleFields = original.fields;
  const after: RuleFields = changed.fields;
  if (SEVERITIES.indexOf(after.severity) < SEVERITIES.indexOf(before.severity)) {
    const what = `has its severity lowered to ${after.severity ?? "none"}`;
    yield { keys: ["severity"], what };
  }
  const uncovered = findUncovered(original, [changed]);
  const activation = activationOf(after);
  if (uncovered.length > 0) {
    const what = `no longer applies to ${uncovered.join("; ")}`;
    yield { keys: ["globs", "nested_location", "activation"], what };
  } else if (ACTIVATIONS.indexOf(activation) < ACTIVATIONS.indexOf(activationOf(before))) {
    yield { keys: ["activation", "globs"], what: `has its activation lowered to ${activation}` };
  }
  for (const [index, check] of (before.checks ?? []).entries()) {
    if (after.checks?.some((other) => isAsStrict(other, check))) continue;
    yield { keys: ["checks"], what: `has its check ${index + 1} removed or weakened` };
  }
}

function* compareOtherKeys(original: Draft, changed: Draft): Generator<WeakenedKey> {
  const before = withoutVolatile(original.fields);
  const after = withoutVolatile(changed.fields);
  // An unknown key of a rule reaches no agent. Those of other items are passed on.
  const keys = original.kind === "rule" ? knownKeys("rule") : Object.keys({ ...before, ...after });
  for (const key of keys.filter((name) => !JUDGED_APART.has(name))) {
    const isStricter =
      (MAY_GROW.has(key) && isSubset(before[key], after[key])) ||
      (key === "allow" && isSubset(after[key], before[key] ?? []));
    if (isStricter || isDeepStrictEqual(before[key], after[key])) continue;
    yield { keys: [key], what: `has its ${key} changed` };
  }
  for (const agent of Object.keys({ ...before.vendor, ...after.vendor })) {
    const was = before.vendor?.[agent];
    const is = after.vendor?.[agent];
    if (isDeepStrictEqual(was, is)) continue;
    const key = Object.keys({ ...was, ...is }).find(
      (name) => !isDeepStrictEqual(was?.[name], is?.[name]),
    );
    const path = ["vendor", agent, key].filter(Boolean).join(".");
    yield { keys: ["vendor"], what: `has its ${path} changed` };
  }
}

const readDescription = ({ description }: ItemFields): string =>
  typeof description === "string" ? description : "";

/** How the header of `changed` is weaker than that of `original`, for the enabled `agents`. */
export function* findWeakenedKeys(
  original: Draft,
  changed: Draft,
  agents: readonly string[],
): Generator<WeakenedKey> {
  const excluded = agents.filter((id) => isForAgent(original, id) && !isForAgent(changed, id));
  for (const agent of excluded)
    yield { keys: ["exclude_from", "export_only_to"], what: `is kept from ${agent}`, agent };

  const isChosenByDescription = changed.kind !== "rule" || activationOf(changed.fields) === "auto";
  const lost = findLostLine(readDescription(original.fields), readDescription(changed.fields));
  if (isChosenByDescription && lost !== undefined)
    yield { keys: ["description"], what: "has lost the description that agents choose it by" };

  if (original.kind === "rule") yield* compareRules(original, changed);
  yield* compareOtherKeys(original, changed);
}
