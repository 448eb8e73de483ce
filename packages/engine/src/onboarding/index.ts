export { convert } from "./convert";
export { importFiles, type Imported } from "./import";
export { init, type InitOptions, type InitReport, type Started } from "./init";
