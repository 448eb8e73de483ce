import { mcpToolOf, own, type PermissionRule } from "@aligntrue/core";
import type { PermissionDialect } from "./support";

/** A rule in an agent's words: each of `keys` is a list element, or the keys below a map. */
export interface Spelling {
  readonly keys: readonly (readonly string[])[];
  /** It matches more than the rule does, which only a deny or an ask may. */
  readonly wider?: boolean;
}

export interface PermissionStyle {
  readonly write: (rule: PermissionRule, restricts: boolean) => Spelling | undefined;
  readonly read: (keys: readonly string[]) => string | undefined;
}

const isFileTool = (tool: string): boolean => ["Read", "Edit", "Write"].includes(tool);
const ruleText = (tool: string, pattern?: string): string => (pattern === undefined ? tool : `${tool}(${pattern})`);
const keyFor = (table: Readonly<Record<string, string>>, name = ""): string | undefined =>
  Object.keys(table).find((key) => table[key] === name);

/** `git push:*` is the older spelling of `git push *`. */
export const commandPattern = (pattern = "*"): string => pattern.replace(/:\*$/, " *");

/** The words that a command starts with; `undefined` for a pattern with a wildcard elsewhere than at its end. */
function commandPrefix(pattern?: string): { readonly words: string; readonly exact: boolean } | undefined {
  const [, words, tail] = /^([^*"']*[^*"'\s])( \*)?$/.exec(commandPattern(pattern)) ?? [];
  return words === undefined ? undefined : { words, exact: tail === undefined };
}

/** A path pattern from the root. As in gitignore, a bare name is for every folder; so is `name/**` in a deny. */
export function rootedPath(pattern = "**", restricts = false): string {
  if (restricts && /^(?![.~]\/|\*\*)[^/]+\/\*\*$/.test(pattern)) return `**/${pattern}`;
  if (pattern.startsWith("//")) return pattern.slice(1);
  return pattern.includes("/") || pattern.startsWith("**") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`;
}

const rules: PermissionStyle = {
  // Claude Code never consults `Write(path)`: `Edit(path)` guards every way of writing.
  write: ({ tool, pattern }, restricts) => ({
    keys: [[ruleText(tool === "Write" && restricts && pattern !== undefined ? "Edit" : tool, pattern)]],
  }),
  read: ([text]) => text,
};

const rootedRules: PermissionStyle = {
  ...rules,
  write: ({ tool, pattern }, restricts) => {
    const rooted = isFileTool(tool) && restricts && pattern !== undefined ? rootedPath(pattern, true) : "";
    return rules.write({ tool, pattern: rooted === `**/${pattern ?? ""}` ? rooted : pattern }, restricts);
  },
};

const TOKENS = { Bash: "Shell", Read: "Read", Edit: "Write", Write: "Write", WebFetch: "WebFetch" };

const tokens: PermissionStyle = {
  write: ({ tool, pattern }, restricts) => {
    const token = (text: string, wider = false): Spelling => ({
      keys: [[`${own(TOKENS, tool) ?? "Mcp"}(${text})`]],
      wider,
    });
    const { server, tool: name = "*" } = mcpToolOf(tool) ?? {};
    if (server !== undefined) return token(`${server}:${name}`);
    if (isFileTool(tool)) return token(rootedPath(pattern, restricts));
    if (tool === "WebFetch") return token(pattern?.replace(/^domain:/, "") ?? "*");
    if (tool !== "Bash") return undefined;
    const [, program = "", args] = /^(\S+)(?: +(.+))?$/s.exec(commandPattern(pattern)) ?? [];
    // The first word stands alone, and a pattern for the arguments follows a colon.
    if (args === undefined || args === "*") return token(program, args === undefined && !program.endsWith("*"));
    return args.endsWith(" *")
      ? { keys: [args.slice(0, -2), args].flatMap((text) => token(`${program}:${text}`).keys) }
      : token(`${program}:${args}`);
  },
  read: ([text = ""]) => {
    const [, token, inner = ""] = /^(\w+)\((.+)\)$/s.exec(text) ?? [];
    if (token === "Mcp") return `mcp__${inner.replace(/:\*$/, "").replace(":", "__")}`;
    const tool = keyFor(TOKENS, token);
    if (tool === "Bash")
      return ruleText(tool, inner === "*" ? undefined : inner.includes(":") ? inner.replace(":", " ") : `${inner} *`);
    if (tool === "WebFetch") return ruleText(tool, `domain:${inner}`);
    return tool && ruleText(tool, inner.startsWith("/") ? `/${inner}` : inner.includes("/") ? inner : `./${inner}`);
  },
};

const WILDCARDS = {
  Bash: "bash",
  Read: "read",
  Edit: "edit",
  Write: "edit",
  Grep: "grep",
  Glob: "glob",
  Task: "task",
  Agent: "task",
};
const SWITCHES = { WebFetch: "webfetch", WebSearch: "websearch", TodoWrite: "todowrite" };

const wildcards: PermissionStyle = {
  write: ({ tool, pattern }, restricts) => {
    const [name, whole] = [own(WILDCARDS, tool), own(SWITCHES, tool)];
    if (name === undefined) return whole === undefined || pattern !== undefined ? undefined : { keys: [[whole]] };
    if (!isFileTool(tool) || pattern === undefined) return { keys: [[name, commandPattern(pattern)]] };
    // Here `*` crosses folders, so `**/` is either nothing or `*/`, and a lone `*` takes in more than it did.
    const path = rootedPath(pattern, restricts);
    const forms = new Set(
      [path.replaceAll("**/", ""), path.replaceAll("**/", "*/")].map((form) => form.replaceAll("**", "*")),
    );
    const wider = /(?<!\*)\*(?!\*)/.test(path.replace(/\*\*\/\*(?!\*)/g, ""));
    return { keys: [...forms].map((form) => [name, form]), wider };
  },
  read: ([name, pattern = "*"]) => {
    const tool = keyFor({ ...WILDCARDS, ...SWITCHES }, name);
    if (tool === undefined || pattern === "*") return tool;
    return ruleText(tool, isFileTool(tool) ? pattern.replace(/\/\*$/, "/**").replace(/^\*\//, "**/") : pattern);
  },
};

const prefixes: PermissionStyle = {
  write: ({ tool, pattern }) => {
    const prefix = tool === "Bash" ? commandPrefix(pattern) : undefined;
    return prefix && { keys: [[prefix.words]], wider: prefix.exact };
  },
  read: ([words = ""]) => (/^[\w.][^*]*$/.test(words) ? `Bash(${words} *)` : undefined),
};

export const STYLES: Readonly<Record<PermissionDialect["style"], PermissionStyle>> = {
  rules,
  rootedRules,
  tokens,
  wildcards,
  prefixes,
};
