import { isList, isMapping, type DataPath } from "../data";

const SECRET_WORDS = [
  "token",
  "secret",
  "passw(or)?d",
  "credentials?",
  "authorization",
  "cookie",
  "(api|access|private)[-_]?key",
];
const SECRET_NAME = new RegExp(`(${SECRET_WORDS.join("|")})(?![a-z])|(^|[-_])(key|pat)$`, "i");
/** A name with one of these endings, such as `TOKEN_FILE`, does not hold the secret itself. */
const HARMLESS_ENDINGS = new Set(["file", "path", "url", "dir", "type", "name", "env", "header"]);
const SECRET_VALUE =
  /\b(gh[pousr]_|github_pat_|glpat-|sk-|xox[abp]-|AKIA)[\w-]{12,}|:\/\/[^/\s:@]*:[^/\s@$]+@/;
/** Words with which people mark the place for a value: `YOUR_API_KEY_HERE`, `replace-me`. */
const PLACEHOLDER_WORDS = new Set(
  `your here todo tbd placeholder changeme replaceme replace insert redacted dummy example`.split(
    " ",
  ),
);
/** `<token>`, `{{token}}`, `...`, `xxxx` and `****`, perhaps after `Bearer` or a prefix. */
const PLACEHOLDER_SHAPE = /^(Bearer |[a-z]+[-_])?(<[^<>]+>|\{\{.+\}\}|\[.+\]|\.{3}|x{3,}|\*{3,})$/i;

/** A real key can hold such a word by chance, but it also has a long run of random characters. */
function isPlaceholder(text: string, name: string): boolean {
  if (PLACEHOLDER_SHAPE.test(text) || text === name) return true;
  const words = text.toLowerCase().split(/[^a-z\d]+/);
  const isRandom = (word: string): boolean => word.length > 15 || /\d.*\d.*\d.*\d/.test(word);
  const isMarked = /<[\w -]+>/.test(text) || words.some((word) => PLACEHOLDER_WORDS.has(word));
  return isMarked && !words.some(isRandom);
}

/** `--token abc`, `?api_key=abc` and `Authorization: Bearer abc`. */
const NAMED_VALUE =
  /(?<![\w-])(?=(--[\w-]{1,64})\s(?!-)(\S+)|([\w-]{1,64})(?:=|:\s*(?:Bearer )?)([^&\s]+))/g;

/** The ends of `${TOKEN:-}` and `${TOKEN:?message}`, which give the variable no value. */
const NO_DEFAULT = /:(-|\?[^}]*)\}/g;

/** Finds the values that look like a credential and have at least `shortest` characters. */
export function literalSecrets(
  value: unknown,
  shortest = 1,
  at: DataPath = [],
  name = "",
): DataPath[] {
  if (isMapping(value))
    return Object.entries(value).flatMap(([key, child]) =>
      literalSecrets(child, shortest, [...at, key], key),
    );
  if (isList(value)) {
    const flagBefore = (index: number): string =>
      String(value[index]).startsWith("-")
        ? ""
        : (/^-[\w-]+$/.exec(String(value[index - 1]))?.[0] ?? "");
    return value.flatMap((child, index) =>
      literalSecrets(child, shortest, [...at, index], flagBefore(index)),
    );
  }
  if (typeof value !== "string") return [];
  const isSecret = (key = "", text = ""): boolean =>
    SECRET_NAME.test(key) &&
    !HARMLESS_ENDINGS.has(/[-_]([a-z]+)$/i.exec(key)?.[1]?.toLowerCase() ?? "") &&
    text.length >= shortest &&
    !isPlaceholder(text, key) &&
    !/\$[{A-Z_]/.test(text);
  const isNamedInside = [...value.replace(NO_DEFAULT, "}").matchAll(NAMED_VALUE)].some(
    ([, flag, word, key, text]) => isSecret(flag ?? key, word ?? text),
  );
  // Of a URL, only the password says whether it is a placeholder.
  const token = SECRET_VALUE.exec(value)?.[0].replace(/^:\/\/[^:]*:(.*)@$/, "$1");
  const hasToken = token !== undefined && !isPlaceholder(token, name);
  return hasToken || isSecret(name, value) || isNamedInside ? [at] : [];
}
