import fc from "#test/fast-check";
import { parseFlatYaml } from "../src/text/flat-yaml";
import { repairHeader } from "../src/text/repair";
import { parseYaml } from "../src/text/yaml";

const pieces = [
  "a",
  "Zed",
  "true",
  "null",
  "NULL",
  "False",
  "1",
  "e3",
  " ",
  ",",
  ".",
  "/",
  "*",
  "'",
  '"',
  "(",
  ")",
  "-",
  "#",
  ":",
  "\\",
  "[",
  "]",
  "{a,b}",
  "é",
  "—",
  "\u00a0",
  "\u2028",
  "&",
  "!",
  "|",
  "%",
  "`",
  "?",
  "<example>",
  "\t",
];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => parts.join(""));
const quoted = text.map((inner) => `"${inner}"`);
const value = fc.oneof(
  text,
  text.map((rest) => `a${rest}`),
  quoted,
  text.map((inner) => `'${inner}'`),
  fc.array(quoted, { maxLength: 3 }).map((list) => `[${list.join(", ")}]`),
);
const key = fc.constantFrom("description", "globs", "title", "other-key", "constructor", "null");
const header = fc
  .array(fc.tuple(key, value), { minLength: 1, maxLength: 2 })
  .map((lines) => lines.map((line) => `${line.join(": ")}\n`).join(""));

it("whatever it reads, it reads as the YAML parser does after the repair of a header", () => {
  let read = 0;
  fc.assert(
    fc.property(header, (written) => {
      const flat = parseFlatYaml(written);
      if (!flat) return;
      read++;
      expect(parseYaml(repairHeader(written))).toMatchObject({ ok: true, value: flat });
    }),
    { numRuns: 20_000 },
  );
  expect(read).toBeGreaterThan(2000);
});
