export type { Change, FileState } from "./files/change";
export { diskFailure } from "./host/disk";
export { findLink, flatLinkTarget, followLinks, locateEntry } from "./files/flat-link";
export { alignIgnored, gitIgnored, ignoredBy } from "./files/ignore-patterns";
export { ownFolders } from "./files/own-folders";
export type { ProjectFolder, ProjectOptions } from "./files/project-folder";
export { replaceFile } from "./files/replace-file";
export { Workspace } from "./files/workspace";
export { openAlignFolder, openOrStartProjectFolder, openProjectFolder } from "./find-root";
export { parseBatch, type BatchObject } from "./git/batch";
export { findRepository, readIfPresent } from "./host/find-repository";
export { projectAtRevision } from "./git/git-index";
export { changedSince, createListing, listFiles, type Listing } from "./git/listing";
export {
  committedFile,
  ignoredByGit,
  isSubmodule,
  isTracked,
  listMergingRevisions,
  readMergingFile,
  repositoryPrefix,
  requireRepository,
} from "./git/queries";
export { runGit, splitPaths, tryGit } from "./host/run-git";
export { withRunCache } from "./run-cache";
export {
  readBackups,
  stageBackup,
  stageExpiry,
  readBackedUpState,
  type Backup,
  type BackupEntry,
} from "./transaction/backups";
export { deferChanges, stageDeferred } from "./transaction/deferred";
export { findInTrackedText, type Reference } from "./transaction/references";
export {
  describeChange,
  transact,
  visibleChanges,
  type ChangedFile,
  type TransactionResult,
} from "./transaction/transaction";
export { findIgnoringLine } from "./files/ignore-patterns";
export { findNonWindowsName } from "./files/windows-names";
export { createCommitDisk } from "./git/commit-disk";
export { currentBranch, listCommitsChanging, listCommitsWithContent } from "./git/history";
export { findNamedFiles, type NamedFiles } from "./git/named-files";
export { committedVersions } from "./git/versions";
export { isLeftOut, mayBeSparse } from "./git/sparse";
