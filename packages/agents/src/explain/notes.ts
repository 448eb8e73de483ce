import { counted, itemKey } from "@aligntrue/core";
import { findWidening } from "../codecs/globs";
import { hasFileMention } from "../codecs/guards";
import type { Delivery } from "../rules/delivery";
import { mindsLeak, type Reader } from "../exporters";
import { headerKeys, loadsOriginal } from "../rules/classes";
import { isNested, resolvePlace } from "../rules/places";
import { measureText } from "../rules/size-limit";
import { isFullText, mainLoadPath } from "../rules/loading";
import { fileNotes, type Note } from "./file-notes";
import { simulateLoading, type LoadedCopy, type LoadedRule } from "./loaded-rules";

/** Something that an agent cannot express, will load twice or will cut. */
export interface FidelityNote {
  readonly agent: string;
  /** The `itemKey`, unless the note is about a whole file. */
  readonly item?: string;
  readonly kind: string;
  readonly message: string;
  /** For a size limit: the files that are cut. */
  readonly paths?: readonly string[];
}

const CONDITIONS = {
  always: "condition",
  glob: "globs",
  auto: "description",
  manual: "activation",
} as const;

function describeSource({ via, isImport, rendered }: LoadedCopy): string {
  if (!via || !isImport) return rendered.path;
  return `its import in ${resolvePlace(via.place, rendered.rule.dir)}`;
}

const isDoubled = (copies: readonly LoadedCopy[]): boolean =>
  copies.findIndex(isFullText) !== copies.findLastIndex(isFullText);

function doubledNote({ reader, rule, copies }: LoadedRule): Note | undefined {
  if (!isDoubled(copies)) return undefined;
  const sources = copies.filter(isFullText).map(describeSource).join(" and ");
  let message = `${reader.name} loads rule "${rule.id}" more than once, from ${sources}.`;
  const isRootFile = ({ folder, isImport, place }: LoadedCopy): boolean =>
    !folder && !isImport && !isNested(place);
  if (reader.dropsCopies && copies.every(isRootFile)) {
    message +=
      " It drops a copy only of an identical file, " +
      "and your own text or a personal rule makes them differ.";
  }
  return { kind: "doubled", message };
}

function scopeNote({ reader, rule, ruleClass }: LoadedRule, main: LoadedCopy): Note | undefined {
  const { name } = reader;
  const { id, activation } = rule;
  const { path, destination } = main.rendered;
  if (main.form === "pointer") {
    const message =
      `${name} gets a pointer to rule "${id}" in ${path}, ` + "and must choose to read it.";
    return { kind: "pointer", message };
  }
  if (activation === "always") return undefined;
  if (main.form === "text") {
    if (isNested(main.place) && ruleClass.isWholeFolder) return undefined;
    const message =
      `${name} does not apply the ${CONDITIONS[activation]} of rule "${id}", ` +
      `so ${path} states the condition.`;
    return { kind: "stated", message };
  }
  const wider = activation === "glob" ? findWidening(rule.globs, destination.dialect) : undefined;
  if (!wider) return undefined;
  const how =
    wider === "depth"
      ? "its patterns match in deeper folders too"
      : `${path} can only state the exclusion`;
  const message = `${name} loads rule "${id}" for more files than its globs name: ${how}.`;
  return { kind: "widened", message };
}

function droppedKeysNote(
  { reader, rule, ruleClass }: LoadedRule,
  { folder, rendered }: LoadedCopy,
): Note | undefined {
  if (!ruleClass.prefersFolder.includes(reader.agent) || folder === reader.folder) return undefined;
  const keys = Object.keys(headerKeys(rule, reader.agent)).sort().join(", ");
  if (keys === "" || !reader.folder?.header) return undefined;
  const message =
    `${reader.name} gets rule "${rule.id}" from ${rendered.path}, ` +
    `which has no place for ${keys}.`;
  return { kind: "unsupported", message };
}

function cutNote({ reader, rule }: LoadedRule, { folder, rendered }: LoadedCopy): Note | undefined {
  const limit = folder?.limit;
  const { path, header, text } = rendered;
  if (!limit || measureText(header, limit) + measureText(text, limit) <= limit.size)
    return undefined;
  const message =
    `${reader.name} cuts ${path} at ${limit.size} ${limit.unit}. ` + `Split rule "${rule.id}".`;
  return { kind: "cut", message };
}

function literalMentionNote(
  { reader, rule }: LoadedRule,
  { folder, via, form }: LoadedCopy,
): Note | undefined {
  const followsImports = folder ? reader.imports === "once" && !folder.syntax : via?.followsImports;
  if (!followsImports || form === "pointer") return undefined;
  if (rule.fields.imports !== undefined || !hasFileMention(rule.body)) return undefined;
  const message =
    `${reader.name} gets the @path in rule "${rule.id}" as text. ` +
    "Set imports: true to have it load the file.";
  return { kind: "literal", message };
}

/** The note for a rule that a reader loads although the plan did not mean it to. */
function unintendedNote({ reader, rule, copies, isOriginalHidden }: LoadedRule): Note | undefined {
  const hasOriginal = loadsOriginal(rule, reader.agent);
  const path = (hasOriginal ? copies.find(isFullText) : copies[0])?.rendered.path;
  if (path === undefined || isOriginalHidden) return undefined;
  if (hasOriginal) {
    const sources = `from ${rule.origin.path} and again from ${path}`;
    return { kind: "doubled", message: `${reader.name} loads rule "${rule.id}" ${sources}.` };
  }
  if (!mindsLeak(rule, reader.agent)) return undefined;
  const message =
    `${reader.name} sees rule "${rule.id}", which is not for it: ` +
    `another agent needs it in ${path}.`;
  return { kind: "leaked", message };
}

function ruleNotes(loaded: LoadedRule): (Note | undefined)[] {
  const { reader, rule, isWanted, copies } = loaded;
  if (!isWanted) return [unintendedNote(loaded)];
  const main = mainLoadPath(copies);
  if (!main) {
    if (copies.some(({ rendered }) => rendered.destination.isKept)) return [];
    const why = rule.personal
      ? "it has no file for personal rules"
      : "it loads no file that can be written for it";
    return [{ kind: "lost", message: `${reader.name} does not get rule "${rule.id}": ${why}.` }];
  }
  return [
    doubledNote(loaded),
    scopeNote(loaded, main),
    droppedKeysNote(loaded, main),
    cutNote(loaded, main),
    literalMentionNote(loaded, main),
  ];
}

/** A surface that the plan did not have to serve gets one note for all its rules. */
function surfaceNotes({ name, agent, surface = "" }: Reader, rules: readonly LoadedRule[]): Note[] {
  const wanted = rules.filter(({ isWanted }) => isWanted);
  const missed = wanted.filter(({ copies }) => !mainLoadPath(copies)).length;
  const doubled = wanted.filter(({ copies }) => isDoubled(copies));
  const faults: string[] = [];
  if (missed > 0) faults.push(`does not get ${counted(missed, "rule")}`);
  if (doubled[0]) {
    const paths = doubled[0].copies.map(({ rendered }) => rendered.path).join(" and ");
    faults.push(`loads ${counted(doubled.length, "rule")} twice, such as from ${paths}`);
  }
  if (faults.length === 0) return [];
  const remedy = `To plan for it too, list "${surface}" in exporters.${agent}.surfaces.`;
  return [{ kind: "surface", message: `${name} ${faults.join(", and ")}. ${remedy}` }];
}

export function fidelityNotes(delivery: Delivery): FidelityNote[] {
  const simulation = simulateLoading(delivery);
  const notes: FidelityNote[] = [];
  for (const { definition, readers, settingsOnly } of delivery.agents) {
    const agent = definition.id;
    if (readers.length === 0 && !settingsOnly && delivery.rules.length > 0) {
      const message = `${definition.name} has no known user-level file for rules.`;
      notes.push({ agent, kind: "lost", message });
    }
    for (const reader of readers) {
      const rules = simulation.rulesFor(reader);
      const isPlanned = reader.priority === "planned";
      const general = isPlanned
        ? fileNotes(reader, delivery, simulation)
        : surfaceNotes(reader, rules);
      for (const note of general) notes.push({ agent, ...note });
      if (!isPlanned) continue;
      for (const loaded of rules) {
        for (const note of ruleNotes(loaded))
          if (note)
            notes.push({
              agent,
              item: itemKey(loaded.rule),
              kind: note.kind,
              message: note.message,
            });
      }
    }
  }
  return notes;
}
