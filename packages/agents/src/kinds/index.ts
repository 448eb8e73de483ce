export { formatOf } from "./delivery";
export { skillFolders } from "./folders";
export { requiredKeysOf, settingsFilesOf, supportedKinds } from "./locations";
export { parseSettings } from "./parse";
export { readNativePrompt } from "./read-prompts";
export { ignoreLines, readIgnoreFile } from "./read-ignore";
export { readNativeSettings, type NativeSetting } from "./read-settings";
export { frontmatter } from "./document";
