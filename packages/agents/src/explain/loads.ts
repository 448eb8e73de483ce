import { itemKey, quietly, type Item } from "@aligntrue/core";
import type { Reader } from "../exporters";
import { deliverRules, type RenderOptions } from "../rules/delivery";
import { loadedFiles } from "../rules/loading";
import { isNested } from "../rules/places";
import { simulateLoading, type LoadSimulation } from "./loaded-rules";

/** One way in which a program loads a rule, or a file that the user wrote. */
export interface Load {
  readonly agent: string;
  /** The program, which for most agents is the agent. */
  readonly reader: string;
  readonly isPlanned: boolean;
  /** The rule's `itemKey`. Absent for the user's own text. */
  readonly item?: string;
  readonly path: string;
  /** It is loaded whatever the task. In a subfolder's file: whatever the task in that folder. */
  readonly isAlwaysOn: boolean;
  readonly isNested: boolean;
  /** The agents that load the rule from this file, or from one that must stay identical to it. */
  readonly agents: readonly string[];
}

function listReaderLoads(reader: Reader, { rulesFor, layoutFor }: LoadSimulation): Load[] {
  const who = {
    agent: reader.agent,
    reader: reader.name,
    isPlanned: reader.priority === "planned",
  };
  const layout = layoutFor("");
  const handWritten = loadedFiles(reader, layout, false)
    .filter(({ place }) => layout.lookUp(place).hasOwnText)
    .map(({ place }) => ({ ...who, path: place, isAlwaysOn: true, isNested: false, agents: [] }));
  const rules = rulesFor(reader).flatMap(({ rule, copies }) =>
    copies.map(({ place, folder, form, rendered }) => ({
      ...who,
      item: itemKey(rule),
      path: rendered.path,
      isAlwaysOn: !folder || form !== "native" || rule.activation === "always",
      isNested: isNested(place),
      agents: rendered.destination.readers.map(({ agent }) => agent),
    })),
  );
  return [...handWritten, ...rules];
}

/** Every rule and instruction file that the enabled agents would load. */
export async function listLoads(items: readonly Item[], options: RenderOptions): Promise<Load[]> {
  const delivery = await deliverRules(items, options, quietly);
  const simulation = simulateLoading(delivery);
  return delivery.agents
    .flatMap(({ readers }) => readers)
    .filter(({ priority }) => priority !== "reported")
    .flatMap((reader) => listReaderLoads(reader, simulation));
}
