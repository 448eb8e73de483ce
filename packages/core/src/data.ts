/** A parsed YAML or JSON mapping. */
export type Mapping = Record<string, unknown>;

/** The keys and indexes that lead to a value inside a document. */
export type DataPath = readonly (string | number)[];

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

/** Looks a key from user input up without finding `constructor` and the like. */
export function own<T>(table: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, key) ? table[key] : undefined;
}

const HIGH_CODE_UNIT = /[\ud800-\uffff]/;

/** Moves surrogates above the other code units, which turns UTF-16 order into code point order. */
function codePointRank(unit: number): number {
  if (unit < 0xd800) return unit;
  return unit < 0xe000 ? unit + 0x2000 : unit - 0x800;
}

/** Compares by code point, so that the order is the same in every locale. */
export function byCodePoint(a: string, b: string): number {
  // The built-in order is much faster, and differs only if both texts have a high code unit.
  if (!HIGH_CODE_UNIT.test(a) || !HIGH_CODE_UNIT.test(b)) return Number(a > b) - Number(a < b);
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const left = a.charCodeAt(at);
    const right = b.charCodeAt(at);
    if (left !== right) return codePointRank(left) - codePointRank(right);
  }
  return a.length - b.length;
}

export function sortedBy<T>(values: Iterable<T>, key: (value: T) => string): T[] {
  const keyed = Array.from(values, (value) => ({ key: key(value), value }));
  return keyed.sort((a, b) => byCodePoint(a.key, b.key)).map(({ value }) => value);
}

export function groupBy<T, K>(values: Iterable<T>, key: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    const name = key(value);
    const group = groups.get(name);
    if (group) group.push(value);
    else groups.set(name, [value]);
  }
  return groups;
}

/** For example: "1 rule", "2 rules". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Computes a value when it is first asked for. */
export function lazy<T>(compute: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Computes each key's value once. Objects are compared by identity. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, { readonly value: Value }>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = { value: compute(key) }));
    return result.value;
  };
}

/** Like `memoized`, for results that outlive a run: each is kept only as long as its key. */
export function memoizedWeakly<Key extends object, Value extends object | string>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}

/**
 * An empty map for keys that are paths or ids. With `{}`, V8 would make a new hidden class for each
 * such key, which is slow.
 */
export const createDictionary = <Value>(): Record<string, Value> =>
  Object.create(null) as Record<string, Value>;

/** The value at the end of `path`, through maps and lists. */
export function valueAt(data: unknown, path: DataPath): unknown {
  const child = (value: unknown, key: string): unknown => {
    if (isMapping(value)) return own(value, key);
    return isList(value) && /^\d+$/.test(key) ? value[Number(key)] : undefined;
  };
  return path.map(String).reduce(child, data);
}

/** Drops the keys whose value is `undefined`. */
export function defined(mapping: Mapping): Mapping {
  return Object.fromEntries(Object.entries(mapping).filter(([, value]) => value !== undefined));
}

export function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (isList(value)) return value.map((child) => mapStrings(child, change));
  if (!isMapping(value)) return typeof value === "string" ? change(value) : value;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, mapStrings(child, change)]),
  );
}

/** The first of each group of values that are the same as JSON. */
export function distinct<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

/** For example: "a, b and 3 more". */
export function someOf(names: readonly string[], most: number): string {
  return (
    names.slice(0, most).join(", ") +
    (names.length > most ? ` and ${names.length - most} more` : "")
  );
}

/** Quotes text so that a POSIX shell reads it as one literal word. */
export const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const escapeRegex = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
