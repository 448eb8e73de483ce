import { isWithin, MARKER_OVERHEAD, memoized, sectionOverhead } from "@aligntrue/core";
import type { SizeLimit } from "../definition";
import type { Delivery } from "../rules/delivery";
import type { Reader } from "../exporters";
import { candidateFiles, exists, isFullText, loadedFiles } from "../rules/loading";
import { measureText } from "../rules/size-limit";
import { folderChain, instructionFilesIn, type LoadSimulation } from "./loaded-rules";

export interface Note {
  readonly kind: string;
  readonly message: string;
  /** The files that it is about. */
  readonly paths?: readonly string[];
}

/** The limit is for all the files from the root down, so each folder with rules is added up. */
function sizeLimitNotes(
  reader: Reader,
  limit: SizeLimit,
  { rules, existing, outputs }: Delivery,
  simulation: LoadSimulation,
): Note[] {
  const { blocks } = simulation;
  const fileSize = memoized((path: string): number => {
    const blockSize = blocks
      .get(path)
      ?.sections.reduce(
        (sum, { item, text }) => sum + measureText(text, limit) + sectionOverhead(item),
        MARKER_OVERHEAD,
      );
    return (blockSize ?? 0) + measureText(existing(path)?.ownText ?? "", limit);
  });
  const ruleFolder = limit.withFolder && reader.folder ? `${reader.folder.path}/` : undefined;
  let folderSize = 0;
  for (const output of outputs) {
    if (ruleFolder !== undefined && output.kind === "file" && output.path.startsWith(ruleFolder))
      folderSize += measureText(output.body, limit);
  }

  const checkFolder = (dir: string): Note[] => {
    const paths = instructionFilesIn(folderChain(dir.split("/")), reader, simulation);
    const size = paths.reduce((sum, path) => sum + fileSize(path), folderSize);
    const hasOurText = folderSize > 0 || paths.some((path) => blocks.has(path));
    if (size <= limit.size || !hasOurText) return [];
    const names = (folderSize > 0 ? [...paths, ruleFolder] : paths).join(" and ");
    const message =
      `${reader.name} cuts ${names} at ${limit.size} ${limit.unit}, of about ${size}. ` +
      `Shorten or scope some rules${limit.remedy ? `, or ${limit.remedy}` : ""}.`;
    return [{ kind: "cut", message, paths }];
  };
  const atRoot = checkFolder("");
  if (atRoot.length > 0) return atRoot;
  return [...new Set(rules.map(({ dir }) => dir))].filter((dir) => dir !== "").flatMap(checkFolder);
}

/** Finds text that the user wrote, and that the agent loaded until a file of ours hid it. */
function hiddenTextNotes(reader: Reader, { layoutFor, rulesFor }: LoadSimulation): Note[] {
  const layout = layoutFor("");
  const loaded = loadedFiles(reader, layout, false).map(({ place }) => place);
  return candidateFiles(reader, false).flatMap(({ place, hiddenBy }): Note[] => {
    const { hasOwnText, target } = layout.lookUp(place);
    const hidingFiles = hiddenBy.filter((file) => exists(file, layout));
    if (!hasOwnText || loaded.includes(target) || hidingFiles.length === 0) return [];
    if (hidingFiles.some((file) => layout.lookUp(file).isHandWritten)) return [];
    const isCopied = rulesFor(reader).some(
      ({ rule, copies }) => rule.origin.path === target && copies.some(isFullText),
    );
    if (isCopied) return [];
    const message =
      `${reader.name} loads ${hidingFiles.join(" and ")} instead of your own text in ${place}. ` +
      "Share that file, or make its text a rule.";
    return [{ kind: "hidden", message }];
  });
}

function maybeDoubledNotes({ name, agent, mayAlsoRead }: Reader, { outputs }: Delivery): Note[] {
  const isForOthers = (path: string): boolean =>
    outputs.some((output) => isWithin(output.path, path) && !output.agents.includes(agent));
  const paths = mayAlsoRead?.paths.filter(isForOthers) ?? [];
  if (!mayAlsoRead || paths.length === 0) return [];
  const message =
    `${name} may also load ${paths.join(" and ")}. ` +
    `If rules arrive twice, ${mayAlsoRead.remedy}.`;
  return [{ kind: "maybe-doubled", message }];
}

/** The notes about a reader's files as a whole. */
export function fileNotes(reader: Reader, delivery: Delivery, simulation: LoadSimulation): Note[] {
  return [
    ...(reader.limit ? sizeLimitNotes(reader, reader.limit, delivery, simulation) : []),
    ...hiddenTextNotes(reader, simulation),
    ...maybeDoubledNotes(reader, delivery),
  ];
}
