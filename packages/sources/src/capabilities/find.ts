import {
  isList,
  isMapping,
  type ConsentRules,
  type Draft,
  type Grant,
  type ItemKind,
} from "@aligntrue/core";
import type { Capability } from "./capability";
import { findExecutedText, listExpansions } from "./executed-text";
import { findGuardedKeys } from "./keys";
import { findLoadedFiles } from "./skill-files";

const GRANT_BY_KIND: Partial<Record<ItemKind, Grant>> = {
  mcp: "mcp",
  hook: "hooks",
  permission: "permissions",
  ignore: "permissions",
};

const hasEntries = (value: unknown): boolean => isList(value) && value.length > 0;

/** A `!` that starts a pattern, or a line of it: a deny may be written into an ignore file. */
const NEGATION = /(?:^|^\w+\()\s*!/m;

/** An ask can take the place of the user's own deny, and a pattern with `!` undoes one. */
export function onlyDenies({ kind, fields }: Draft): boolean {
  if (kind !== "permission" && kind !== "ignore") return false;
  if (hasEntries(fields.allow) || hasEntries(fields.ask)) return false;
  const patterns = [fields.deny, fields.patterns].filter(isList).flat().map(String);
  return ![...patterns, ...listExpansions(fields)].some((pattern) => NEGATION.test(pattern));
}

/** The capability of a server, hook, permission set or ignore list as a whole. */
export function describeWholeItem({ kind, fields }: Draft): Capability[] {
  const grant = GRANT_BY_KIND[kind];
  if (grant === undefined) return [];
  const detail = JSON.stringify(fields);
  return [{ grant, carrier: { kind: "item" }, detail, isMinor: kind === "ignore" }];
}

export function findCommandChecks({ fields: { checks } }: Draft): Capability[] {
  return (isList(checks) ? checks : []).flatMap((check, index): Capability[] => {
    if (!isMapping(check) || !("command" in check)) return [];
    const carrier = { kind: "key", path: ["checks", index] } as const;
    return [{ grant: "exec", carrier, detail: JSON.stringify(check) }];
  });
}

/** Every way in which an item can run code, or widen what an agent does without asking. */
export function findCapabilities(draft: Draft, rules: ConsentRules): Capability[] {
  const inText = findExecutedText(draft).map((detail): Capability => ({
    grant: "exec",
    carrier: { kind: "text" },
    detail,
  }));
  return [
    ...(onlyDenies(draft) ? [] : describeWholeItem(draft)),
    ...findGuardedKeys(draft, rules),
    ...findCommandChecks(draft),
    ...findLoadedFiles(draft, rules),
    ...inText,
  ];
}
