import { warning, type Report } from "@aligntrue/core";
import { mayBeSparse } from "@aligntrue/workspace";
import type { Project } from "../project/project";
import { nameSome } from "../text/names";
import { findAgentFiles } from "./agent-files";
import type { Delivery } from "./delivery";

/** Agents need their folders at the root, wherever they work. Nobody works in any other. */
export function warnOfLeftOutFolders(project: Project, { files }: Delivery, report: Report): void {
  if (project.level === "user" || !mayBeSparse(project.files.host)) return;
  const leftOut = new Set(findAgentFiles(project).leftOut);
  const absent = files.filter(
    ({ path, output }) => output && path.startsWith(".") && leftOut.has(path),
  );
  if (!absent[0]) return;
  const folders = nameSome([...new Set(absent.map(({ path }) => path.replace(/\/.*/, "")))]);
  const message = `The sparse checkout leaves out outputs in ${folders}, so no agent gets them.`;
  const hint = "Add what your agents need with git sparse-checkout add.";
  report(warning("outside-checkout", message, hint, { file: absent[0].path }));
}
