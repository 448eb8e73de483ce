export { compareLocks } from "./compare";
export type { DriftFinding } from "./findings";
export { hashContent, hashData, hashDraft, hashText } from "./hash";
export { LOCK_VERSION, formatLock, parseLock, sameData, type LockReading } from "./lockfile";
