import type { SettingsOutput } from "@aligntrue/core";
import { compileQuietly, type CompileOptions, type Project } from "@aligntrue/engine";

/** The entries that a sync of the project as it is staged would write for its MCP servers. */
export async function planServerOutputs(
  project: Project,
  options: CompileOptions,
): Promise<SettingsOutput[]> {
  const { outputs } = (await compileQuietly(project, options)).rendering;
  return outputs
    .filter((output) => output.kind === "settings")
    .map((output) => ({
      ...output,
      entries: output.entries.filter(({ item }) => item.startsWith("mcp:")),
    }));
}
