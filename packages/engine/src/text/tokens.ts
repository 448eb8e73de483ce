/** The tokenizer's time is quadratic in a word's length, so very long words are split. */
const VERY_LONG_WORD = /(\S{500}|\s{500})/;
/** It tries each word only from its start, which is much faster than the split. */
const HAS_VERY_LONG_WORD = /(?<!\S)\S{500}|(?<!\s)\s{500}/;

const splitLongWords = (text: string): string[] =>
  HAS_VERY_LONG_WORD.test(text) ? text.split(VERY_LONG_WORD) : [text];

/** Counts in OpenAI's o200k encoding, an estimate for other models. Counts are cached. */
export async function tokenCounter(): Promise<(text: string) => number> {
  const { countTokens } = await import("gpt-tokenizer");
  const counts = new Map<string, number>();
  return (text) => {
    const count =
      counts.get(text) ??
      splitLongWords(text).reduce(
        (sum, piece) => sum + countTokens(piece, { disallowedSpecial: new Set() }),
        0,
      );
    counts.set(text, count);
    return count;
  };
}
