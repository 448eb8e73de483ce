import { findRequiredKeys, listNativeLocations, outputLocations } from "@aligntrue/agents";
import { lazy, type BareEntry, type Draft, type SettingsOutput } from "@aligntrue/core";
import { allLocks } from "@aligntrue/lock";
import {
  createOutputPaths,
  entrySlot,
  readCheckout,
  writeSettings,
  type OutputRequest,
  type OutputPaths,
} from "@aligntrue/outputs";
import type { Project } from "../project/project";
import { readMergingRecords, readRecordsAt } from "../project/records";
import type { Build } from "./build";
import { earlierTexts } from "./earlier-texts";
import { listFormerRecords } from "./former-record";
import { readDeletedRecords } from "./solo-upgrade";

/** The places where any agent's outputs can be. */
export function outputPaths(project: Project): OutputPaths {
  return createOutputPaths(project, {
    ...outputLocations(project.level),
    readOnly: () => listNativeLocations(project.level).map(({ path }) => path),
    requiredKeys: findRequiredKeys,
  });
}

/** A settings file without some entries, such as imported ones. `undefined`: nothing is left. */
export async function withoutEntries(
  path: string,
  content: Buffer,
  entries: readonly BareEntry[],
  kept?: SettingsOutput,
): Promise<string | undefined> {
  const file = { path, content, requiredKeys: findRequiredKeys(path) };
  return writeSettings(file, kept, entries.map(entrySlot), []);
}

export interface RequestOptions {
  /** Entries of settings files that match ours become ours, as after an import. */
  readonly claim?: boolean;
  /** The items as they were before this command moved a pin or removed a source. */
  readonly earlierDrafts?: readonly Draft[];
}

export function outputRequest(
  project: Project,
  build: Build,
  { claim, earlierDrafts = [] }: RequestOptions = {},
): OutputRequest {
  const locks = [
    ...allLocks(build.records),
    ...readMergingRecords(project),
    ...readDeletedRecords(project, build),
    ...listFormerRecords(project, build),
  ];
  return {
    outputs: build.rendering.outputs,
    locks,
    committed: allLocks({ ...build.records, state: undefined }),
    lastCommit: () => (project.level === "user" ? [] : readRecordsAt(project, "HEAD")),
    earlier: earlierTexts(project, locks, [...earlierDrafts, ...build.bundle.drafts]),
    checkout: lazy(() => readCheckout(project)),
    places: outputPaths(project),
    writable: build.renderOptions.writable,
    claims: claim === true,
  };
}
