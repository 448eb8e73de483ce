import { parseSettings } from "@aligntrue/agents";
import { PATHS, isList, isMapping, matchesSchema, type Lockfile } from "@aligntrue/core";
import { listsOf, type Lists } from "../kinds/settings/rewritten";
import type { Project } from "../project/project";
import type { Build } from "./build";

const CHECKOUT_FILE = `${PATHS.state}/checkout.json`;

/** What the last sync saw in this checkout. It only sharpens verdicts, so a missing or damaged one does no harm. */
export interface Checkout {
  /** Git's id of the committed .aligntrue/. */
  readonly tree?: string;
  /** In solo mode, the outputs that this commit holds: see `withCommittedOutputs`. */
  readonly committed?: Lockfile;
  /** By settings file. */
  readonly lists?: Readonly<Record<string, Lists>>;
}

const isLists = (value: unknown): value is Lists => isMapping(value) && Object.values(value).every(isList);

export function readCheckout({ files }: Project): Checkout {
  const parsed = parseSettings(files.readText(CHECKOUT_FILE) ?? "", "json");
  const { tree, committed, lists } = parsed.ok ? parsed.value : {};
  const valid = Object.entries(isMapping(lists) ? lists : {}).flatMap(([path, value]) =>
    isLists(value) ? [[path, value] as const] : [],
  );
  const known = typeof tree === "string" && matchesSchema("lock", committed) && { tree, committed };
  return { ...known, lists: Object.fromEntries(valid) };
}

/** Call it once the outputs are staged. */
export function stageCheckout({ files }: Project, { records, rendering }: Build): void {
  const lists = rendering.outputs.flatMap((output) => {
    if (output.kind !== "settings" || !output.entries.some(({ as }) => as === "element")) return [];
    const parsed = parseSettings(files.readText(output.path) ?? "", output.format);
    return parsed.ok ? [[output.path, listsOf(parsed.value, output.entries)] as const] : [];
  });
  const { tree, committed: all } = records.checkout;
  // A rule's outputs have markers, so once they have been found they need no record.
  const committed = all && {
    ...all,
    items: Object.fromEntries(Object.entries(all.items).filter(([key]) => !key.startsWith("rule:"))),
  };
  if (tree === undefined && lists.length === 0) files.remove(CHECKOUT_FILE, { routine: true });
  else
    files.write(CHECKOUT_FILE, `${JSON.stringify({ tree, committed, lists: Object.fromEntries(lists) })}\n`, {
      routine: true,
    });
}
