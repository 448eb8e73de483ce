import { hash } from "node:crypto";
import { memoizedWeakly } from "../data";
import { asBuffer, isText, normaliseText } from "./decode";

const CARRIAGE_RETURN = 0x0d;
const FIRST_BYTE_OF_BOM = 0xef;

/** SHA-256 of text. The caller normalises line ends. */
export function hashText(text: string): string {
  return hash("sha256", text);
}

function hashFile(content: Uint8Array): string {
  const bytes = asBuffer(content);
  const isNormalised = !bytes.includes(CARRIAGE_RETURN) && bytes[0] !== FIRST_BYTE_OF_BOM;
  if (isNormalised) return hash("sha256", bytes);
  if (isText(bytes)) return hashText(normaliseText(bytes.toString()));
  if (bytes.includes(0)) return hash("sha256", bytes);
  // Git converts the line ends of any file without a NUL, whatever its encoding.
  return hash("sha256", Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"));
}

/**
 * SHA-256 of a file. A text file's line ends and byte-order mark do not count. A skill's file is
 * asked about for its item and for each of its copies, so the result is kept.
 */
export const hashContent = memoizedWeakly(hashFile);
