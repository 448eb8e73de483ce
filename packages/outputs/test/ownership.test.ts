import { hashText } from "@aligntrue/core";
import { withRegularLayout } from "../src/layout/regular";
import { storedHash } from "../src/layout/stored-hash";
import { decideStatus } from "../src/plan/ownership";

const OLD = "# Tabs \nUse them.";
const NEW = "# Tabs \nUse them always.";
const OTHER = "Something else.";
const EDITED = `${OLD}\nOr spaces.`;
const TRIMMED = "# Tabs\nUse them.";
const FORMATTED = "# Tabs\n\nUse them.";

const header = (...lines: string[]) => `---\n${lines.join("\n")}\n---\n${OLD}`;
const DOUBLE = header('a: "it\'s"', "b:", '  - "*.ts"');
const SINGLE = header("a: 'it''s'", "b:", "  - '*.ts'");
const MIXED = header('a: "it\'s"', "b:", "  - '*.ts'");
const same = (text: string) => ({ marker: text, wanted: text });

const checksum = (hash: string) => hash.slice(0, 8);
const hashToday = (text: string) => storedHash({ slot: "", hash: hashText(text), markdown: text });

interface Situation {
  /** The text on disk. */
  found: string;
  /** The text that its marker was written for. */
  marker?: string;
  wanted?: string;
  /** The text whose hash a record holds. */
  record?: string;
  /** The text that this checkout's last sync wrote. */
  synced?: string;
  /** A text from git, or from a source's former pin. */
  earlier?: string;
  slot?: string;
  isMarkdown?: boolean;
  /** How the marker and the record were hashed. Default: as 1.0 did. */
  stored?: (text: string) => string;
}

function decide({
  found,
  marker,
  wanted,
  record,
  synced,
  earlier,
  slot = "",
  isMarkdown = true,
  stored = hashText,
}: Situation) {
  const part = (text: string) => ({
    slot,
    item: "rule:tabs",
    hash: hashText(text),
    markdown: isMarkdown ? text : undefined,
  });
  return decideStatus({
    found: { ...part(found), checksum: marker && checksum(stored(marker)) },
    wanted: wanted && { ...part(wanted), markdown: isMarkdown ? () => wanted : undefined },
    records: () => (record ? [{ ...part(record), hash: stored(record) }] : []),
    earlier: () => (earlier ? [earlier] : []),
    noted: () => ({
      checksums: synced ? { [checksum(stored(synced))]: checksum(hashToday(synced)) } : {},
      layouts: {},
    }),
  });
}

const today = (situation: Situation): Situation => ({ ...situation, stored: hashToday });

it.each<[string, Situation, string | undefined]>([
  ["marked and current", { found: OLD, marker: OLD, wanted: OLD }, undefined],
  ["marked and old", { found: OLD, marker: OLD, wanted: NEW }, "stale"],
  ["marked and unwanted", { found: OLD, marker: OLD }, "leftover"],
  ["edited into what is wanted", { found: NEW, marker: OLD, wanted: NEW }, "untidy"],
  ["marked and edited", { found: EDITED, marker: OLD, wanted: OLD }, "edited"],
  [
    "edited, whatever a record says",
    { found: EDITED, marker: OLD, wanted: OLD, record: EDITED },
    "edited",
  ],
  ["an edited file that was ours", { found: EDITED, marker: OLD, record: OLD }, "edited"],
  ["an edited copy of a file", { found: EDITED, marker: OLD }, "copied"],
  ["an edited, unwanted section", { found: EDITED, marker: OLD, slot: "rule:tabs" }, "edited"],

  ["unmarked and current", { found: OLD, wanted: OLD }, undefined],
  ["recorded and old", { found: OLD, record: OLD, wanted: NEW }, "stale"],
  ["recorded and unwanted", { found: OLD, record: OLD }, "leftover"],
  ["recorded and edited", { found: EDITED, record: OLD, wanted: OLD }, "edited"],
  ["recorded, edited and unwanted", { found: EDITED, record: OLD }, "edited"],
  ["unrecorded and in the way", { found: OTHER, wanted: OLD }, "foreign"],
  ["unrecorded and not in the way", { found: OTHER }, undefined],

  ["trimmed", { found: TRIMMED, marker: OLD, wanted: OLD }, undefined],
  ["formatted", { found: FORMATTED, marker: OLD, wanted: OLD }, undefined],
  ["formatted and old", { found: FORMATTED, marker: OLD, wanted: NEW }, "stale"],
  [
    "formatted, recorded and old",
    { found: FORMATTED, record: OLD, wanted: `${OLD}\nMore.` },
    "stale",
  ],
  [
    "formatted here and rewritten",
    { found: FORMATTED, marker: OLD, synced: OLD, wanted: OTHER },
    "stale",
  ],
  ["formatted here and unwanted", { found: FORMATTED, marker: OLD, synced: OLD }, "leftover"],
  [
    "from 1.0, formatted elsewhere and rewritten",
    { found: FORMATTED, marker: OLD, wanted: OTHER },
    "edited",
  ],
  [
    "formatted elsewhere and rewritten",
    today({ found: TRIMMED, marker: OLD, wanted: OTHER }),
    "stale",
  ],
  ["formatted elsewhere and unwanted", today({ found: FORMATTED, marker: OLD }), "leftover"],
  ["formatted elsewhere and recorded", today({ found: FORMATTED, record: OLD }), "leftover"],
  ["requoted elsewhere and unwanted", today({ found: SINGLE, marker: MIXED }), "leftover"],
  ["formatted into the regular layout", today({ found: FORMATTED, ...same(OLD) }), undefined],
  ["irregular and edited", today({ found: EDITED, marker: OLD, wanted: OTHER }), "edited"],
  [
    "irregular, and old in layout alone",
    today({ found: OLD, marker: OLD, wanted: TRIMMED }),
    "stale",
  ],
  [
    "recorded, and old in layout alone",
    today({ found: OLD, record: OLD, wanted: TRIMMED }),
    "stale",
  ],
  [
    "formatted and edited",
    { found: `${FORMATTED} Or not.`, marker: OLD, synced: OLD, wanted: NEW },
    "edited",
  ],
  [
    "formatted elsewhere, with the text in git",
    { found: FORMATTED, marker: OLD, earlier: OLD, wanted: OTHER },
    "stale",
  ],
  [
    "edited into another text in git",
    { found: EDITED, marker: OLD, earlier: EDITED, wanted: OTHER },
    "edited",
  ],
  ["with other quotes", { found: SINGLE, ...same(DOUBLE) }, undefined],
  ["with other quotes and old", { found: MIXED, marker: DOUBLE, wanted: OTHER }, "stale"],
  ["with other quotes and unwanted", { found: DOUBLE, marker: SINGLE, synced: SINGLE }, "leftover"],
  ["once with both kinds of quotes", { found: DOUBLE, marker: MIXED, earlier: MIXED }, "leftover"],
  ["with new quotes", { found: header('a: "b"'), ...same(header("a: b")) }, "edited"],
  [
    "with quotes that end an escape",
    { found: header("a: '\\n'"), ...same(header('a: "\\n"')) },
    "edited",
  ],
  [
    "with other quotes inside a value",
    { found: header("a: |", "  - 'b'"), ...same(header("a: |", '  - "b"')) },
    "edited",
  ],
  [
    "with other quotes in the body",
    { found: `${DOUBLE}\n- 'b'`, ...same(`${DOUBLE}\n- "b"`) },
    "edited",
  ],
  ["indented", { found: `  ${OLD}`, marker: OLD, synced: OLD, wanted: OLD }, "edited"],
  [
    "trimmed, but no Markdown",
    { found: TRIMMED, marker: OLD, wanted: OLD, isMarkdown: false },
    "edited",
  ],
  ["old in layout alone", { found: OLD, marker: OLD, wanted: FORMATTED }, "stale"],
])("%s", (_, situation, status) => {
  expect(decide(situation)).toBe(status);
});

it("gives every layout of a text the one that stored checksums rest on", () => {
  const regular = [
    '---\na: "b"\nc: d\n---\n# Title',
    "Prose.",
    "- One\n  more\n1. Two",
    "```sh\n# one\ntwo\n```",
    "| a |\n| - |",
    "---",
    "End.",
  ].join("\n\n");
  const tight = regular.replaceAll("\n\n", "\n");
  for (const text of [
    regular,
    tight,
    tight.replaceAll("\n", " \t\n\n\n"),
    tight.replaceAll('"', "'"),
  ])
    expect(withRegularLayout(text)).toBe(regular);
  expect(hashToday(regular)).toBe(hashText(regular));
});
