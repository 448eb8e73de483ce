import { posix } from "node:path";
import { groupBy, ruleIdOf, type BlockOutput, type FileOutput, type Output } from "@aligntrue/core";
import { opensFile, type KeptPlaces } from "./kept";
import type { RenderedRule } from "./render-rules";
import type { PlanRequest } from "./planner";

function fileOutput({ item, destination, personal, path, header, text }: RenderedRule): FileOutput {
  return {
    kind: "file",
    path,
    agents: destination.agents,
    personal,
    item,
    syntax: "html",
    header,
    body: text,
  };
}

/**
 * Always-on rules come first, where no size limit cuts them and no condition seems to cover them.
 */
function sectionGroup({ rule, destination }: RenderedRule): number {
  if (destination.form === "pointer") return 2;
  return rule.activation === "always" ? 0 : 1;
}

function blockOutputs(
  renderedRules: readonly RenderedRule[],
  order: readonly string[],
  kept: KeptPlaces,
): BlockOutput[] {
  const ranks = new Map(order.map((name, index) => [ruleIdOf(name), index]));
  const rank = (rendered: RenderedRule): number => {
    const { id } = rendered.rule;
    const unlisted = order.length + (opensFile(rendered.rule, kept) ? 0 : 1);
    const position = ranks.get(id) ?? ranks.get(posix.basename(id)) ?? unlisted;
    return sectionGroup(rendered) * (order.length + 2) + position;
  };
  return Array.from(
    groupBy(renderedRules, ({ path }) => path),
    ([path, group]) => ({
      kind: "block",
      path,
      agents: [...new Set(group.flatMap(({ destination }) => destination.agents))],
      personal: group.every(({ personal }) => personal),
      syntax: "html",
      sections: [...groupBy(group, rank)]
        .sort(([a], [b]) => a - b)
        .flatMap(([, equals]) => equals)
        .map(({ item, text }) => ({ item, text })),
    }),
  );
}

/** Aider loads no file until its config names it. */
function registrations(
  blocks: readonly BlockOutput[],
  { agents, existing, writable }: PlanRequest,
): Output[] {
  return agents.flatMap(({ readers, personalRules }) =>
    readers.flatMap(({ agent, registration, writes = [] }): Output[] => {
      const named = writes.filter((name) =>
        blocks.some(({ path }) => path === (existing(name)?.linkTo ?? name)),
      );
      if (!registration || named.length === 0 || !writable(registration.path)) return [];
      const { path, format, at } = registration;
      const entries = named.map((value) => ({
        item: `exporter:${agent}`,
        at,
        as: "element" as const,
        value,
      }));
      return [
        { kind: "settings", path, format, agents: [agent], personal: personalRules, entries },
      ];
    }),
  );
}

/** One output for each path. `order` names the rules that come first in an instruction file. */
export function buildOutputs(
  renderedRules: readonly RenderedRule[],
  request: PlanRequest,
  order: readonly string[],
): Output[] {
  const blocks = blockOutputs(
    renderedRules.filter(({ destination }) => !destination.folder),
    order,
    request.kept,
  );
  const files = renderedRules.filter(({ destination }) => destination.folder).map(fileOutput);
  return [...blocks, ...files, ...registrations(blocks, request)];
}
