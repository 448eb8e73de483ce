export { readAddress, withoutCredentials } from "../git/address";
export { openRemotes, type Remotes } from "../git/remotes";
export { auditDraft, scriptsOf } from "../trust/audit";
export { capabilitiesOf } from "../trust/consent";
export { hiddenTextProblems } from "../trust/hidden";
export { isRepository } from "../resolve/locate";
export { loadBundle, loadSource } from "./load";
export { checkRemotes, inspectRemotes } from "./remote-state";
export type * from "./types";
