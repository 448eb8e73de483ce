import { sortedBy } from "./data";
import type { Report } from "./diagnostics";
import type { Item, Rule, RuleFields } from "./generated/types";
import { globUnder } from "./glob-match";
import { activationOf, isPersonal, itemKey, locationOf, withoutVolatile, type Draft } from "./item";
import { matchesSchema, validate } from "./schema/validate";
import { containedPath } from "./tree";

function ruleScope(fields: RuleFields): Pick<Rule, "dir" | "activation" | "globs"> {
  const dir = containedPath(fields.nested_location ?? "") ?? "";
  const written = fields.globs ?? [];
  // Users write the globs of a nested rule from its folder, and sometimes from the root.
  const globs = written.map((glob) =>
    glob.replace(/^!/, "").startsWith(`${dir}/`) ? glob : globUnder(dir, glob),
  );
  const activation = activationOf(fields);
  const isWholeFolder =
    activation === "always" ||
    (activation === "glob" && globs.every((glob) => glob.startsWith("!")));
  if (!isWholeFolder || (dir === "" && activation === "always")) return { dir, activation, globs };
  return {
    dir,
    activation: "glob",
    globs: [globUnder(dir, "**/*"), ...globs.filter((glob) => glob.startsWith("!"))],
  };
}

function toItem(draft: Draft, report: Report): Item | undefined {
  const { kind, id, origin, body } = draft;
  const stable = withoutVolatile(draft.fields);

  const fields = matchesSchema(kind, stable)
    ? stable
    : validate(kind, stable, { locate: () => locationOf(origin), report });
  if (!fields || fields.enabled === false) return undefined;
  // Node 20 gives each object that starts with a spread its own hidden class, which is slow.
  const common = { id, origin, personal: isPersonal(draft), dir: "", body, fields };
  if (kind === "rule")
    return fields.severity === "off" ? undefined : { kind, ...common, ...ruleScope(fields) };
  const hasFiles = kind === "skill" || kind === "files";
  // The schema of `kind` has just passed `fields`, which the type checker cannot follow.
  return { kind, ...common, ...(hasFiles && { files: [...(draft.files ?? [])] }) } as Item;
}

/**
 * Validates the source items, drops the disabled ones and fills in defaults. A rule for a folder
 * comes out as a glob rule, so a renderer that ignores `dir` still scopes it.
 */
export function compileItems(drafts: readonly Draft[], report: Report): Item[] {
  const items = drafts.flatMap((draft) => toItem(draft, report) ?? []);
  // Hooks run in the order in which they were declared.
  return sortedBy(items, (item) =>
    item.kind === "hook" ? item.kind : `${itemKey(item)}\0${item.dir}`,
  );
}
