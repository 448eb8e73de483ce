import { describeItem, lazy, parentPath, warning, type Report } from "@aligntrue/core";
import { listEntries } from "@aligntrue/outputs";
import { isJunkFile } from "@aligntrue/sources";
import { gitIgnored } from "@aligntrue/workspace";
import type { Project } from "../project/project";
import type { Delivery } from "./delivery";
import { nameSome } from "../text/names";

/** Warns of files in a generated skill that its source does not have. Only some agents get them. */
export function warnOfExtraSkillFiles(
  project: Project,
  { files: planned }: Delivery,
  report: Report,
): void {
  const { files } = project;
  const known = lazy(() => new Set(planned.map(({ path }) => path)));
  const isIgnored = gitIgnored(files);
  for (const { path, output } of planned) {
    if (output?.kind !== "file" || !path.endsWith("/SKILL.md")) continue;
    const folder = parentPath(path);
    const isLeftByATool = (file: string): boolean =>
      isJunkFile(file) || (isIgnored(file) && !isIgnored(path));
    const extra = listEntries(files, folder).filter(
      (file) => !known().has(file) && !isLeftByATool(file),
    );
    if (extra.length === 0) continue;
    const names = nameSome(extra.map((file) => file.slice(folder.length + 1)));
    const skill = describeItem(output.item);
    const message = `The generated ${skill} holds files that its source lacks: ${names}.`;
    const hint =
      "Move them into the skill's source, so that every agent gets them, or delete them.";
    report(warning("extra-skill-file", message, hint, { file: extra[0] ?? folder }));
  }
}
