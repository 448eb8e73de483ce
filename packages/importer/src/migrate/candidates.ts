// The files that another tool may have written for agents.
import { AGENTS, outputLocations } from "@aligntrue/agents";
import { childPath, walk } from "@aligntrue/core";
import type { Workspace } from "@aligntrue/workspace";

/** Hidden folders that agents share with other programs. Only their output folders are searched. */
const SHARED_FOLDERS = [".github", ".vscode", ".aligntrue", ".ai"];
const COPILOT_FOLDERS = [".github/hooks", ".github/chatmodes"];
const OTHER_DOCUMENTS = [
  "AGENTS.local.md",
  "CRUSH.local.md",
  "CODEBUDDY.local.md",
  ".clinerules",
  ".cursorrules",
  ".windsurfrules",
];
/** What agents write for themselves. */
const AGENTS_NOTES = /(^|\/)\.\w+\/(plans|specs|worktrees|projects)$/;

/** The hidden folder to search for one of the paths that agents read. */
function searchRoots(path: string, outputFolders: readonly string[]): string[] {
  const [top = ""] = path.split("/");
  if (!top.startsWith(".")) return [];
  if (!SHARED_FOLDERS.includes(top)) return [top];
  return top === ".github" && outputFolders.includes(path) ? [path] : [];
}

export function listCandidates(
  files: Workspace,
  dir: string,
): { folders: string[]; paths: string[] } {
  const locations = outputLocations("project");
  const homes = [
    ...locations.folders,
    ...locations.files,
    ...AGENTS.flatMap(({ detect }) => detect),
  ].flatMap((path) => searchRoots(path, locations.folders));
  const documents = [...locations.files, ...OTHER_DOCUMENTS].flatMap((path) => [
    path,
    `${path}.bak`,
  ]);
  const paths = [
    ...documents.map((path) => childPath(dir, path)),
    ...[...new Set([...homes, ...COPILOT_FOLDERS])].flatMap((home) =>
      walk(files, childPath(dir, home), { enter: (folder) => !AGENTS_NOTES.test(folder) }),
    ),
  ];
  return {
    folders: locations.folders.map((folder) => childPath(dir, folder)),
    paths: [...new Set(paths)],
  };
}
