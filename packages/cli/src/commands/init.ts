import { AligntrueError, misuse, splitCommas } from "@aligntrue/core";
import { init, type InitOptions } from "@aligntrue/importer";
import { Args, Flags, dryRunFlag } from "../flags/common";
import { chooseStart } from "../input/choose-start";
import { openOrStartProject } from "../open-project";
import { adaptToGlobal } from "../output/changes";
import { initLines } from "../output/imported";
import { defineCommand } from "../runtime/command";

export default defineCommand({
  summary: "Start a project, from the agents' files that it already has.",
  description:
    "With --in-place it leaves those files as they are, and writes only .aligntrue/. With --yes " +
    "it imports them. On a terminal it asks. In an empty project it writes a starter rule.",
  examples: [
    "aligntrue init --in-place",
    "aligntrue init --yes",
    "aligntrue init https://github.com/acme/standards --mode team",
  ],
  args: { url: Args.string({ description: "A git source to link." }) },
  flags: {
    ...dryRunFlag,
    "in-place": Flags.boolean({
      description: "Leave the agents' files where they are, and list them in the config.",
      exclusive: ["split"],
    }),
    mode: Flags.option({
      options: ["solo", "team"] as const,
      description: "team writes a lockfile.",
    })(),
    exporters: Flags.string({
      description: "The agents to write for. Default: those that the project uses.",
      helpValue: "<a,b>",
    }),
    ref: Flags.string({ description: "The source's branch, tag or commit." }),
    split: Flags.boolean({ description: "Make one rule of each heading of an instruction file." }),
    "no-starters": Flags.boolean({ description: "Write no starter rule." }),
    "no-sync": Flags.boolean({
      description: "Write only .aligntrue/, and leave the rest to the next sync.",
    }),
  },
  async run({ projectOptions, flags, args: { url }, terminal }) {
    const { mode, exporters, ref, split, "dry-run": dryRun } = flags;
    if (url === undefined && ref !== undefined)
      throw new AligntrueError(
        misuse(
          "ref-without-source",
          "--ref needs a source.",
          "Run aligntrue init <url> --ref <ref>.",
        ),
      );
    const project = openOrStartProject(projectOptions);
    const options: InitOptions = {
      mode,
      split,
      exporters: exporters === undefined ? undefined : splitCommas(exporters),
      link: url === undefined ? undefined : { url, ref, cwd: process.cwd() },
      starter: !flags["no-starters"],
      sync: !flags["no-sync"],
    };
    const mayAsk = terminal.interactive && !dryRun && !flags["in-place"] && !split;
    const answer = mayAsk ? await chooseStart(project, options) : undefined;
    const inPlace = flags["in-place"] || answer === "in-place";
    const takeOver = !inPlace && (flags.yes || terminal.interactive);
    const report = await init(project, { ...options, inPlace, takeOver, dryRun });
    const { started, diagnostics, ...written } = report;
    const { synced, ...found } = started ?? {};
    const data = { alreadyInitialised: !started, ...found, ...synced, ...written };
    const lines = initLines(report, takeOver, flags.verbose);
    return { data, text: lines.map((line) => adaptToGlobal(line, flags)), diagnostics };
  },
});
