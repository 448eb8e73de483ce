import { isForAgent, type NativeFile, type NativeItem } from "@aligntrue/agents";
import {
  groupBy,
  itemKey,
  itemsOf,
  type BareEntry,
  type Output,
  type Report,
} from "@aligntrue/core";
import { isLineSet, type Merged } from "@aligntrue/engine";
import { entrySlot, findBlock } from "@aligntrue/outputs";
import { Workspace } from "@aligntrue/workspace";
import { stageRemovals, type Removal } from "../remove/remover";
import type { LeftAlone } from "./left-alone";
import { isLink } from "./links";
import { findMissingEntries, indexOutputs } from "./round-trip";

const listPaths = ({ path, supporting = [] }: NativeFile): string[] => [path, ...supporting];

/** Leaves our block in the file, so that a hand edit in it is still noticed. */
export function ownTextRemoval(files: Workspace, path: string): Removal {
  const content = files.read(path) ?? Buffer.of();
  const block = findBlock(content, path);
  if (!block.ok || block.value.inside === undefined) return { kind: "file", path };
  const { before, after } = block.value;
  return {
    kind: "text",
    path,
    rest: content.subarray(before.length, content.length - after.length),
  };
}

/** The files of the imported items, which go before the plan is made. Settings come later. */
export function* findOriginals(
  files: Workspace,
  copies: readonly NativeItem[],
): Generator<Removal> {
  for (const { file } of copies.filter(({ entries }) => !entries)) {
    if (!files.exists(file.path)) continue;
    if (["document", "ignore", "policy"].includes(file.kind))
      yield ownTextRemoval(files, file.path);
    else
      for (const path of listPaths(file))
        yield { kind: isLink(files, path) ? "link" : "file", path };
  }
}

/** Whether an output gives a copy's agent the item, so that the copy is not needed any more. */
function createDeliveryTest(
  outputs: readonly Output[],
): (one: Merged, copy: NativeItem) => boolean {
  const findOutput = indexOutputs({ outputs });
  const delivered = new Set(
    outputs.flatMap((output) =>
      itemsOf(output).flatMap((item) => output.agents.map((agent) => `${agent} ${item}`)),
    ),
  );
  return (one, copy) => {
    if (isLineSet(one.draft)) return findOutput(one, copy) !== undefined;
    if (!one.isKnown && !copy.entries) return true;
    return copy.file.location.owners.some(({ id }) => delivered.has(`${id} ${itemKey(one.draft)}`));
  };
}

/** An entry that we would write too stays in place, with its comments, and the sync claims it. */
export function replaceEntries(
  path: string,
  entries: readonly BareEntry[],
  outputs: readonly Output[],
): Removal[] {
  const output = outputs.filter((one) => one.kind === "settings").find((one) => one.path === path);
  const differing = findMissingEntries(entries, output);
  if (differing.length === 0) return [];
  const slots = new Set(differing.map(entrySlot));
  const respelled = (output?.entries ?? []).filter(
    (entry) => entry.as === "key" && slots.has(entrySlot(entry)),
  );
  const keptSlots = new Set(respelled.map(entrySlot));
  return [
    {
      kind: "entries",
      path,
      entries: differing.filter((entry) => !keptSlots.has(entrySlot(entry))),
      replacement: output && respelled.length > 0 ? { ...output, entries: respelled } : undefined,
    },
  ];
}

export function findReplacedEntries(
  copies: readonly NativeItem[],
  outputs: readonly Output[],
): Removal[] {
  return [...groupBy(copies, ({ file }) => file.path)].flatMap(([path, group]) =>
    replaceEntries(
      path,
      group.flatMap(({ entries = [] }) => entries),
      outputs,
    ),
  );
}

/** With the plan at hand: puts back what no output replaces, and clears replaced entries. */
export async function settleOriginals(
  files: Workspace,
  merged: readonly Merged[],
  outputs: readonly Output[],
  left: LeftAlone,
  report: Report,
): Promise<void> {
  const isDelivered = createDeliveryTest(outputs);
  const replaced: NativeItem[] = [];
  for (const one of merged) {
    for (const copy of one.copies) {
      if (isDelivered(one, copy)) {
        // A permission stays in force in the user's own spelling.
        if (!isLineSet(one.draft) && isForAgent(one.draft, copy.agent.id)) replaced.push(copy);
      } else if (!copy.entries) {
        left.set(copy, "moved");
        restoreFiles(files, listPaths(copy.file));
      }
    }
  }
  await stageRemovals(files, findReplacedEntries(replaced, outputs), report);
}

function restoreFiles(files: Workspace, paths: readonly string[]): void {
  for (const path of paths) {
    const before = files.stateOf(path);
    if (before) files.replace(path, before);
  }
}
