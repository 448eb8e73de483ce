import {
  conflictLine,
  groupBy,
  hashText,
  lineAt,
  markers,
  memoizedWeakly,
  normaliseText,
  succeed,
  trimBody,
  valueOrThrow,
  type BlockOutput,
  type BlockSection,
} from "@aligntrue/core";
import type { Codec, FoundPart } from "../codec";
import { hasValidChecksum } from "../layout/stored-hash";
import { findBlock, withBlock, withoutBlock } from "./find-block";

const SECTION = new RegExp(`^${markers.OPENER}${markers.LABEL}(?: -->)?[ \\t]*$`, "gm");

/** The slot of text that someone put inside the block, above its first section. */
const STRAY = "stray text";

interface HashedSection extends BlockSection {
  readonly hash: string;
}

/** One section for each item. Planning, reading and writing all need them, so they are kept. */
const sectionsByItem = memoizedWeakly((output: BlockOutput): ReadonlyMap<string, HashedSection> => {
  const sections = new Map<string, HashedSection>();
  for (const [item, group] of groupBy(output.sections, (section) => section.item)) {
    const text = trimBody(normaliseText(group.map((section) => section.text).join("\n\n")));
    sections.set(item, { item, text, hash: hashText(text) });
  }
  return sections;
});

export const joinSections = (output: BlockOutput): HashedSection[] => [
  ...sectionsByItem(output).values(),
];

function readSections(
  inside: string,
  firstLine: number,
  wanted: ReadonlyMap<string, HashedSection> | undefined,
): FoundPart[] {
  const starts = [...inside.matchAll(SECTION)];
  const stray = trimBody(inside.slice(0, starts[0]?.index));
  let line = firstLine;
  let counted = 0;
  const parts = starts.map(
    ({ 0: marker, 1: kind = "", 2: id = "", 3: checksum, index }, position): FoundPart => {
      const text = markers.unescape(
        trimBody(inside.slice(index + marker.length, starts[position + 1]?.index)),
      );
      const item = markers.labelledItem(kind, id);
      line += lineAt(inside.slice(counted, index), Infinity) - 1;
      counted = index;
      const section = wanted?.get(item);
      return {
        slot: item,
        item,
        checksum,
        text,
        hash: section?.text === text ? section.hash : hashText(text),
        line,
        markdown: marker.startsWith("<!--") ? text : undefined,
      };
    },
  );
  return stray === ""
    ? parts
    : [
        {
          slot: STRAY,
          checksum: "",
          text: stray,
          hash: hashText(stray),
          line: firstLine + (inside.startsWith("\n") ? 1 : 0),
        },
        ...parts,
      ];
}

export const blockCodec: Codec<BlockOutput> = {
  parts: (output) =>
    joinSections(output).map(({ item, text, hash }) => ({
      slot: item,
      item,
      hash,
      markdown: output.syntax === "html" ? () => text : undefined,
    })),

  read({ path, content }, _, output) {
    const found = findBlock(content, path);
    if (!found.ok) return found;
    const block = found.value;
    if (block.inside === undefined) return succeed({ parts: [] });
    const wanted = output && sectionsByItem(output);
    const parts = readSections(block.inside, block.line, wanted);
    const markersAt = conflictLine(block.inside);
    const conflict = markersAt && !parts.every(hasValidChecksum) ? markersAt : undefined;
    const order = [...(wanted?.keys() ?? [])];
    const isInOrder =
      order.length === parts.length && parts.every(({ slot }, index) => slot === order[index]);
    return succeed({
      parts,
      untidy: !output || !isInOrder,
      conflict: block.conflict ?? (conflict && conflict + block.line - 1),
    });
  },

  write({ path, content, owned = [] }, output) {
    const block = valueOrThrow(findBlock(content, path));
    if (!output) return withoutBlock(block);
    const stored = new Map(owned.map(({ slot, hash }) => [slot, hash]));
    // The blank line between sections is what lets git merge changes to neighbours.
    const sections = joinSections(output).map(({ item, text, hash }) => {
      const marker = markers.comment(output.syntax, markers.label(item, stored.get(item) ?? hash));
      return text === "" ? `\n${marker}\n` : `\n${marker}\n${markers.escape(text)}\n`;
    });
    return withBlock(block, output.syntax, sections.join(""));
  },
};
