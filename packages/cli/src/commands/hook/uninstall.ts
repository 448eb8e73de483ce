import { uninstallHook } from "@aligntrue/engine";
import { dryRunFlag } from "../../flags/common";
import { defineCommand } from "../../runtime/command";

export default defineCommand({
  summary: "Put the pre-commit hook back as it was, and remove the merge driver.",
  examples: ["aligntrue hook uninstall"],
  flags: dryRunFlag,
  async run({ project, flags }) {
    const { diagnostics, ...report } = await uninstallHook(project(), { dryRun: flags["dry-run"] });
    if (!report.changed) return { data: report, text: `The check is not in ${report.path}.` };
    const done = report.dryRun ? "Dry run: the check would leave" : "Removed the check from";
    return { data: report, diagnostics, text: `${done} ${report.path}.` };
  },
});
