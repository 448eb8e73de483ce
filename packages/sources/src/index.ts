export * from "./bundle";
export * from "./tailor";

export { replaceFile } from "./replace-file";
