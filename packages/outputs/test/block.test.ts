import { blockCodec } from "../src";

const path = "AGENTS.md";
const output = {
  kind: "block",
  path,
  syntax: "html",
  sections: [
    { item: "rule:a", text: "Be brief." },
    { item: "rule:b", text: "Be kind." },
  ],
};
const latin1 = (text?: string) => (text === undefined ? undefined : Buffer.from(text, "latin1"));
const write = (text: string | undefined, wanted?: object) =>
  blockCodec.write({ path, content: latin1(text) }, wanted, [], [])?.toString("latin1");
const read = (text: string) => blockCodec.read({ path, content: latin1(text) }, [], output);
const block = write(undefined, output);

it.each([
  ["no file", undefined],
  ["a line", "Mine.\n"],
  ["no final line break", "Mine."],
  ["CRLF", "Mine.\r\nToo.\r\n"],
  ["bytes that are not UTF-8", "Caf\xe9\n"],
  ["a quoted marker", "```\n<!-- aligntrue:begin -->\n<!-- aligntrue:end -->\n```\n"],
])("adds a block to %s, and takes it out byte for byte", (_, text) => {
  const written = write(text, output);
  expect(read(written).value.parts).toMatchObject(
    blockCodec.parts(output).map(({ slot, item, hash }) => ({ slot, item, hash })),
  );
  expect(write(written, output)).toBe(written);
  expect(write(written)).toBe(text);
});

it("finds the block under a lone fence, and leaves a quoted copy alone", () => {
  const fence = "```\n";
  expect(write(fence + block, output)).toBe(fence + block);
  expect(write(fence + block)).toBe("```");
  const aboveCode = `${fence}${block}Run:\n${fence}npm test\n${fence}`;
  expect(write(aboveCode, output)).toBe(aboveCode);
  const quote = `${fence}${block}More.\n${fence}`;
  expect(write(quote, output)).toBe(`${quote}\n${block}`);
  expect(write(`${fence}${block}\n${block}`, output)).toBe(`${fence}${block}\n${block}`);
});

it("keeps the block where the user put it", () => {
  expect(write(`Above.\n${block}Below.\n`, output)).toBe(`Above.\n${block}Below.\n`);
});

it.each([
  ["a missing end", block.replace(/<!-- aligntrue:end.*\n/, ""), "broken-block", 1],
  ["a missing begin", `Mine.\n<!-- aligntrue:end -->\n`, "broken-block", 2],
  ["two blocks", block + block, "broken-block", block.split("\n").length],
  ["UTF-16", "\xff\xfeM\0", "unsupported-encoding", 1],
])("refuses %s", (_, text, code, line) => {
  expect(read(text)).toMatchObject({ ok: false, diagnostic: { code, file: path, line } });
});
