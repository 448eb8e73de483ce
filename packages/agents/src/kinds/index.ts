export { formatOf } from "./delivery";
export { skillFolders } from "./folders";
export { requiredKeysOf, settingsFilesOf, supportedKinds } from "./locations";
export { parseSettings } from "./parse";
export { readNativePrompt } from "./read-prompts";
export { readIgnoreFile, readNativeSettings, type NativeSetting } from "./read-settings";
export { frontmatter } from "./document";
export type { KindOptions } from "./render";
export type { KindSupport } from "./support";
