// Nearly every header is a few lines of `key: value`. Reading those directly saves a seventh of a
// large project's run. A property test keeps this equal to the parser.
import type { Mapping } from "../data";
import { isProseKey } from "./repair";

/** Printable ASCII without `"` and `\`, so it has no escapes and is JSON too. */
const QUOTED = String.raw`"[ !#-[\]-~]*"`;
const JSON_VALUE = new RegExp(
  String.raw`^(?:true|false|${QUOTED}|\[(?:${QUOTED}(?:, ?${QUOTED})*)?\])$`,
);
/** Printable ASCII, accented letters, dashes and curly quotes. */
const PRINTABLE = String.raw`[ -~\u00c0-\u024f\u2010-\u2027]`;
const PLAIN_TEXT = new RegExp(`^(?!.*(?:: | #|[ :]$))[A-Za-z]${PRINTABLE}*$`);
const SINGLE_QUOTED = new RegExp(`^'(?!.*'.)${PRINTABLE}*'$`);
const KEYWORD = /^(?:true|false|null)$/i;
const LINE = /^([A-Za-z][\w-]*): (.+)$/;

/** The data of a flat map of simple values, or `undefined` for any other text. */
export function parseFlatYaml(text: string): Mapping | undefined {
  const data: Mapping = {};
  for (const line of (text.endsWith("\n") ? text.slice(0, -1) : text).split("\n")) {
    const [, key, value = ""] = LINE.exec(line) ?? [];
    if (key === undefined || key in data || KEYWORD.test(key)) return undefined;
    // A description that looks like a list is text, which the repair of a header sees to.
    if (value.startsWith("[") && isProseKey(key)) return undefined;
    if (JSON_VALUE.test(value)) data[key] = JSON.parse(value);
    else if (SINGLE_QUOTED.test(value)) data[key] = value.slice(1, -1);
    else if (PLAIN_TEXT.test(value) && !KEYWORD.test(value)) data[key] = value;
    else return undefined;
  }
  return data;
}
