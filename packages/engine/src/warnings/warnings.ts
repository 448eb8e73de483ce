// The ways in which an agent can go without an output that is current. None is drift, as a sync
// cannot put it right.
import type { Report } from "@aligntrue/core";
import type { Project } from "../project/project";
import { findAgentFiles } from "./agent-files";
import type { Delivery } from "./delivery";
import { warnOfFileNames } from "./file-names";
import { warnOfIgnoredFiles } from "./ignored-files";
import { warnOfSettings } from "./settings-files";
import { warnOfExtraSkillFiles } from "./skill-folders";
import { warnOfLeftOutFolders } from "./sparse-checkout";
import { warnOfStaleCopies } from "./stale-copies";

/** The warnings that are cheap enough for every sync. Call it once the outputs are staged. */
export function warnAfterSync(project: Project, delivery: Delivery, report: Report): void {
  const created = delivery.files.flatMap(({ output, exists }) =>
    output && !exists ? [output] : [],
  );
  warnOfSettings(project, delivery, report);
  warnOfIgnoredFiles(project, delivery, { outputs: created }, report);
  warnOfFileNames(created, report);
  warnOfLeftOutFolders(project, delivery, report);
}

/** All warnings, for `drift` and `status`. */
export function warnOfUndelivered(project: Project, delivery: Delivery, report: Report): void {
  const outputs = delivery.files.flatMap(({ output }) => output ?? []);
  warnOfSettings(project, delivery, report);
  const found = project.level === "user" ? undefined : findAgentFiles(project);
  warnOfIgnoredFiles(project, delivery, { outputs, tracked: found?.tracked }, report);
  warnOfFileNames(outputs, report);
  warnOfLeftOutFolders(project, delivery, report);
  warnOfExtraSkillFiles(project, delivery, report);
  if (found) warnOfStaleCopies(project, delivery, found, report);
}
