export { blockCodec, joinSections } from "./block/codec";
export { findBlock, isFenced } from "./block/find-block";
export { splitAtMarkers, toByteString, writeBlock, type BlockMarkers } from "./block/managed-block";
export type { FoundPart, Part } from "./codec";
export { outputFindings, recordedOutputFindings } from "./findings";
export { stageGitExclude } from "./ignore-files/git-exclude";
export {
  RECORD_PATHS,
  ignoreLine,
  stageHomeIgnore,
  planIgnoreList,
  type IgnoreListChange,
} from "./ignore-files/managed-list";
export { editExcludeList, type ExcludeList } from "./ignore-files/exclude-list";
export { mergeOutput } from "./merge/output";
export { mapSides, type MergedFile, type Sides, type TextMerge } from "./merge/sides";
export { createOutputPaths, type OutputPaths } from "./output-paths";
export { readCheckout, type Checkout } from "./plan/checkout";
export { stageCheckout } from "./plan/stage-checkout";
export type { PlannedFile } from "./plan/plan-file";
export { isUserText, type Difference } from "./plan/ownership";
export { planOutputs, type OutputRequest } from "./plan/plan";
export { CODECS, kindOnDisk, recordedByPath, type RecordedPart } from "./plan/recorded";
export { editorFor, editSettings, settingsCodec, writeSettings } from "./settings/codec";
export { findComments, lostComments } from "./settings/comments";
export { editYaml, type YamlEdit } from "./settings/edit-yaml";
export { nested, entrySlot } from "./settings/entries";
export { reportRefusals, rewriteOutput, stageOutputs, type Force } from "./stage";
export { listEntries, listOwnLinks } from "./plan/links";
export { stageLinkOutput } from "./stage-link";
export type { EarlierTexts, PartAddress } from "./layout/released";
export { exactDigits, isSameText, isStoredFor } from "./layout/stored-hash";
export { markedItem } from "./plan/leftovers";
