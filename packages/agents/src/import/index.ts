export { renderTemplates } from "../codecs/template";
export { findNativeFiles, type NativeFile } from "./find";
export { readListedSubagents } from "./listed";
export { isOwnPlace, loadersOf, nativePlaces, ownedBy } from "./places";
export { readNativeFile, type NativeItem } from "./read";
export { readSectioned } from "./sections";
export { sourceFields, sourceText } from "./source-text";
export { splitRule, suggestGlobs } from "./split";
export { detectAgents, findUnimportable } from "./detect";
