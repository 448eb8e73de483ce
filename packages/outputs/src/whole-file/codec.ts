import {
  conflictLine,
  hashContent,
  hashText,
  isText,
  lineAt,
  markers,
  memoizedWeakly,
  normaliseText,
  plainText,
  succeed,
  trimBody,
  utf16Encoding,
  type CopyOutput,
  type FileOutput,
} from "@aligntrue/core";
import type { Codec, FoundPart, Part } from "../codec";
import { hasValidChecksum } from "../layout/stored-hash";

/** What the marker guards: the file without the marker's own line. */
const guardedText = ({ header, body }: FileOutput): string =>
  normaliseText(header + body).trimEnd();

/** The file's text in pieces, so that comparing it with a file copies no long text. */
function markedPieces(output: FileOutput, hash: string): string[] {
  const { header } = output;
  const marker = markers.comment(
    output.syntax,
    `generated ${markers.label(output.item, hash)} ${markers.FILE_NOTICE}`,
  );
  const body = normaliseText(output.body).trimEnd();
  if (output.markerLast) return [header, body, `\n\n${marker}\n`];
  return body === "" ? [`${header}${marker}\n`] : [`${header}${marker}\n`, body, "\n"];
}

function decode(content: Buffer): string {
  const wide = utf16Encoding(content);
  return normaliseText(wide ? new TextDecoder(wide).decode(content) : content.toString());
}

const isMarkdownPath = (path: string): boolean => /\.(md|mdc|mdx|markdown)$/i.test(path);

function readWholeFile(whole: string, path: string): FoundPart {
  const match = markers.FILE_MARKER.exec(whole);
  if (!match) {
    const text = whole.trimEnd();
    return {
      slot: "",
      hash: hashText(text),
      text,
      markdown: isMarkdownPath(path) ? text : undefined,
      line: 1,
    };
  }
  const [marker, kind = "", id = "", checksum] = match;
  const typed = markers.textBesideMarker(marker);
  const above = whole.slice(0, match.index);
  const below = (typed === "" ? "" : `${typed}\n`) + whole.slice(match.index + marker.length);
  const text = (above + below).trimEnd();
  const withoutBlankLines = (): string =>
    (above.trim() === "" ? "" : `${above.trimEnd()}\n`) + trimBody(below);
  return {
    slot: "",
    hash: hashText(text),
    text,
    markdown: marker.startsWith("<!--") ? withoutBlankLines().trimEnd() : undefined,
    checksum,
    item: markers.labelledItem(kind, id),
    line: lineAt(whole, match.index),
  };
}

/** A marked file's only part. */
export function wholeFilePart(output: FileOutput): Part {
  const markdown = output.syntax === "html" ? () => guardedText(output) : undefined;
  return { slot: "", item: output.item, hash: hashText(guardedText(output)), markdown };
}

export const fileCodec: Codec<FileOutput> = {
  parts: (output) => [wholeFilePart(output)],
  read({ path, content }, _, output) {
    const whole = decode(content);
    const part = readWholeFile(whole, path);
    const conflict = part.item === undefined ? undefined : conflictLine(whole);
    const hidesHeader = output?.header.startsWith("---") === true && !whole.startsWith("---");
    return succeed({
      parts: [part],
      untidy: part.checksum === undefined || hidesHeader,
      conflict: conflict !== undefined && hasValidChecksum(part) ? undefined : conflict,
    });
  },
  write: ({ owned }, output) =>
    output && markedPieces(output, owned?.[0]?.hash ?? hashText(guardedText(output))).join(""),
};

const asMarkdown = (path: string, content: Uint8Array): string | undefined =>
  isMarkdownPath(path) && isText(content) ? plainText(content) : undefined;

/** The copies of a file share one, so `storedHash` works their hash out only once. */
const textReader = memoizedWeakly((content: Uint8Array) => (): string => plainText(content));

export const copyCodec: Codec<CopyOutput> = {
  parts: ({ path, item, content }) => [
    {
      slot: "",
      item,
      hash: hashContent(content),
      markdown: isMarkdownPath(path) ? textReader(content) : undefined,
    },
  ],
  read({ path, content, isExecutable }, _, output) {
    const isExact = output !== undefined && content.equals(output.content);
    const hash = hashContent(isExact ? output.content : content);
    const isCurrent = output !== undefined && hash === hashContent(output.content);
    return succeed({
      parts: [{ slot: "", hash, markdown: asMarkdown(path, content) }],
      untidy:
        output !== undefined &&
        process.platform !== "win32" &&
        output.executable !== isExecutable(),
      conflict:
        isCurrent || !isText(content) ? undefined : conflictLine(plainText(content), "markdown"),
    });
  },
  write: (_, output) => output?.content,
};

/**
 * The marker's checksum, if all else in the file is just as it would be written. That is the usual
 * case, settled without parsing or hashing the file.
 */
export function readChecksumIfExact(content: Buffer, output: FileOutput): string | undefined {
  const text = content.toString();
  const checksum = markers.FILE_MARKER.exec(text)?.[3] ?? "";
  let at = 0;
  for (const piece of markedPieces(output, checksum)) {
    if (text.slice(at, at + piece.length) !== piece) return undefined;
    at += piece.length;
  }
  return at === text.length ? checksum : undefined;
}
