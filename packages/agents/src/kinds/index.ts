export { formatOf } from "./delivery";
export { skillFolders } from "./folders";
export { requiredKeysOf, settingsFilesOf, supportedKinds, supportsOf } from "./locations";
export { parseSettings } from "./parse";
export { readNativePrompt } from "./read-prompts";
export { ignoreLines, readIgnoreFile } from "./read-ignore";
export { permissionEntries } from "./read-permissions";
export { readNativeSettings, type NativeSetting } from "./read-settings";
export { frontmatter } from "./document";
