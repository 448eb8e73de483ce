// Fills, templates and our own rewriting can put together code that none of a source's files shows.
import { isDeepStrictEqual } from "node:util";

import {
  describeItem,
  inputError,
  itemKey,
  LOCAL,
  locationOf,
  type Diagnostic,
  type Draft,
} from "@aligntrue/core";
import { findExecutedText, listMarkedCode } from "../capabilities/executed-text";
import { findCommandChecks } from "../capabilities/find";
import type { Fills } from "../plugs/plugs";

/** Stands for a fill, and neither starts nor ends code in any agent's syntax. */
const INERT_FILL = "x";

const listCommands = (draft: Draft): string[] => [
  ...findExecutedText(draft),
  ...listMarkedCode(draft),
  ...findCommandChecks(draft).map(({ detail }) => detail),
];

function refuse(draft: Draft, cause: string, hint: string): Diagnostic {
  const name = describeItem(itemKey(draft));
  const message = `${cause}, the ${name} holds text that would be run.`;
  return inputError("assembled-code", message, hint, locationOf(draft.origin));
}

const ALLOW_EXEC = "Review it, then add exec to the source's allow";

/** For an item that runs nothing as it is written. */
const gainsCode = (written: Draft, changed: Draft): boolean =>
  findExecutedText(changed).length > 0 ||
  listMarkedCode(changed).length > listMarkedCode(written).length;

/** Consent saw the item before its paths, names and plugin options were rewritten. */
export function findCodeFromRewriting(written?: Draft, rewritten?: Draft): Diagnostic[] {
  if (!written?.lacksExec || !rewritten) return [];
  const isSame =
    written.body === rewritten.body && isDeepStrictEqual(written.fields, rewritten.fields);
  if (isSame || !gainsCode(written, rewritten)) return [];
  return [refuse(rewritten, "With its paths and options filled in", `${ALLOW_EXEC}.`)];
}

/** A source's item that runs nothing as it is written may run nothing once it is filled. */
function findGainedCode(written: Draft, filled: Draft): Diagnostic[] {
  if (written === filled || written.origin.source === LOCAL) return [];
  if (findExecutedText(written).length > 0 || !gainsCode(written, filled)) return [];
  const hint = "Change the fill, or leave the item out with except.";
  return [refuse(filled, "With its plugs filled", hint)];
}

/** A default fills its slot in every item: the project's own, and those of trusted sources too. */
function findForeignFills(
  results: readonly Draft[],
  fills: Fills,
  fillWith: (fills: Fills) => readonly Draft[],
): Diagnostic[] {
  return [...fills].flatMap(([key, fill]) => {
    const [first] = results;
    if (!first || !fill.defaultOf?.lacksExec) return [];
    const inert = fillWith(new Map([...fills, [key, { ...fill, value: INERT_FILL }]]));
    const known = new Set(inert.flatMap(listCommands));
    if (results.flatMap(listCommands).every((command) => known.has(command))) return [];
    const cause = `With the default for "${key}" from ${fill.defaultOf.origin.source}`;
    const hint = `Run aligntrue plugs set ${key} <value>, or add exec to that source's allow.`;
    return [refuse(first, cause, hint)];
  });
}

/** `results` are `written` with `fills`. `fillWith` makes them again with other fills. */
export function findCodeFromFills(
  written: Draft,
  results: readonly Draft[],
  fills: Fills,
  fillWith: (fills: Fills) => readonly Draft[],
): Diagnostic[] {
  const gained = results.flatMap((result) => findGainedCode(written, result));
  if (gained.length > 0) return gained;
  // Without exec, only an overlay can have put code into the item.
  const runsNothing = written.lacksExec && findExecutedText(written).length === 0;
  return runsNothing ? [] : findForeignFills(results, fills, fillWith);
}

/** `rendered` is a template of a source without `exec`, with its rendered text as the body. */
export function findCodeFromTemplate(template: Draft, rendered: Draft): Diagnostic[] {
  const known = new Set(findExecutedText(template));
  if (findExecutedText(rendered).every((text) => known.has(text))) return [];
  const hint = `${ALLOW_EXEC}, or leave it out with except.`;
  return [refuse(template, "With its template rendered", hint)];
}
