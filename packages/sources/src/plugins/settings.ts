import { posix } from "node:path";
import {
  asWarning,
  groupBy,
  hookId,
  isList,
  isMapping,
  locationOf,
  note,
  parsePermission,
  REFERENCE,
  slugOf,
  walk,
  warning,
  type Draft,
  type ItemFields,
  type Mapping,
  type PluginFormat,
  type PluginSupport,
  type Report,
} from "@aligntrue/core";
import type { Plugin, PluginManifest } from "../read/plugin";
import { toSourceItem, type SourceFiles, type SourceItem } from "../read/source-item";
import { listComponentPaths } from "./components";
import { asList, asText, findDeclared, readDataFile } from "./manifest";
import { findEntryKind } from "../read/entry-kind";

interface PluginReader {
  readonly tree: SourceFiles;
  readonly plugin: Plugin;
  readonly support: PluginSupport;
  /** Takes what cannot come. None of it stops the rest of the plugin. */
  readonly report: Report;
}

/** The hooks or servers of one file, or of a manifest that holds them itself. */
interface Declaration {
  readonly path: string;
  readonly data: Mapping;
}

const WITHOUT_IT = "The rest of the plugin is used without it.";

function listDeclarations(
  { tree, plugin, report }: PluginReader,
  manifest: PluginManifest,
  kind: "hooks" | "servers",
): Declaration[] {
  const { paths } = listComponentPaths(tree, plugin, manifest, kind, report);
  const files = paths.flatMap((path) =>
    findEntryKind(tree.files, path) === "folder"
      ? walk(tree.files, path).filter((file) => file.endsWith(".json"))
      : [path],
  );
  const inFiles = files.flatMap((path) => {
    const data = readDataFile(tree, path, (problem) => report(asWarning(problem)));
    return data ? [{ path, data }] : [];
  });
  const inline = asList(findDeclared(manifest, manifest.format.components[kind]?.key)).filter(
    isMapping,
  );
  return [...inFiles, ...inline.map((data) => ({ path: manifest.path, data }))];
}

function toItem(
  { tree, plugin }: PluginReader,
  format: PluginFormat,
  path: string,
  identity: Pick<Draft, "kind" | "id">,
  fields: ItemFields,
): SourceItem {
  const origin = { source: tree.source, path };
  const draft = { ...identity, origin, personal: tree.personal, fields, body: "" };
  return { ...toSourceItem(draft, tree.files), plugin, format };
}

function reportIn({ tree, report }: PluginReader, path: string): Report {
  return ({ line, ...problem }) =>
    report({ ...problem, ...locationOf({ source: tree.source, path }) });
}

function readHookFile(reader: PluginReader, { path, data }: Declaration): SourceItem[] {
  const { plugin, support } = reader;
  const written = isMapping(data.hooks) ? data.hooks : data;
  const events = Object.fromEntries(Object.entries(written).filter(([, value]) => isList(value)));
  const formats = plugin.manifests.map(({ format }) => format);
  const { format, hooks } = support.readHooks(formats, events, reportIn(reader, path));
  const counts = new Map<string, number>();
  return hooks.map((hook) => {
    const { id, ...fields } = hook;
    const name = `${slugOf(plugin.name)}-${hookId(hook)}`;
    // Hooks that differ only in a condition have one name.
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return toItem(
      reader,
      format,
      path,
      { kind: "hook", id: count > 1 ? `${name}-${count}` : name },
      fields,
    );
  });
}

/** Each manifest's hooks do the same job for another agent, so only the first set is taken. */
function readHooks(reader: PluginReader): SourceItem[] {
  const sets = reader.plugin.manifests.map((manifest) =>
    listDeclarations(reader, manifest, "hooks").filter(({ data }) => Object.keys(data).length > 0),
  );
  const taken = sets.find((set) => set.length > 0) ?? [];
  const others = new Set(sets.flat().map(({ path }) => path));
  for (const { path } of taken) others.delete(path);
  for (const path of others) {
    const message = `Every agent gets the hooks of ${taken[0]?.path ?? ""}, and not these.`;
    reportIn(
      reader,
      path,
    )(note("file-skipped", message, "They should do the same job for one agent."));
  }
  return taken.flatMap((declaration) => readHookFile(reader, declaration));
}

/** A map by name, with or without its wrapper, or one of APM's entries. */
function toServerMap(data: Mapping): Mapping {
  const wrapped = data.mcpServers ?? data.mcp_servers ?? data.servers;
  if (isMapping(wrapped)) return wrapped;
  const { name, registry, tools, ...server } = data;
  if (typeof name !== "string") return data;
  const isNarrowed = isList(tools) && !tools.includes("*");
  return { [name]: { ...server, ...(isNarrowed && { tools }) } };
}

/** Where `${NAME}` is plain text, our reference of the same spelling would leak a variable. */
function findLiteralReference(
  fields: ItemFields,
  { literalServers, variables }: PluginFormat,
): string | undefined {
  if (!literalServers) return undefined;
  const known = [...variables.root, ...(variables.data ?? [])];
  return [...JSON.stringify(fields).matchAll(REFERENCE)].find(
    ([, name = ""]) => !known.includes(name),
  )?.[0];
}

function readServers(reader: PluginReader, manifest: PluginManifest): SourceItem[] {
  const { format } = manifest;
  const declared = findDeclared(manifest, format.components.servers?.key);
  if (format.dependencies?.on === "git") {
    for (const name of asList(declared).flatMap((entry) => asText(entry) ?? [])) {
      const message = `The MCP server "${name}" is in a registry, and no registry is asked.`;
      reportIn(
        reader,
        manifest.path,
      )(warning("plugin-part-skipped", message, "Declare it with aligntrue add mcp."));
    }
  }
  return listDeclarations(reader, manifest, "servers").flatMap(({ path, data }) => {
    const report = reportIn(reader, path);
    const isStandardFile = format.components.servers?.paths.includes(posix.basename(path));
    return reader.support.readServers(format, toServerMap(data), report).flatMap((fields) => {
      const id = String(fields.name);
      const literal = isStandardFile ? findLiteralReference(fields, format) : undefined;
      if (literal === undefined) return [toItem(reader, format, path, { kind: "mcp", id }, fields)];
      const message = `The server "${id}" has the plain text ${literal}, which would be filled in.`;
      report(warning("plugin-part-skipped", message, WITHOUT_IT));
      return [];
    });
  });
}

/** In Gemini CLI, `run_shell_command(rm -rf)` denies every command that starts so. */
function readDenies(reader: PluginReader, manifest: PluginManifest): SourceItem[] {
  const deny = asList(findDeclared(manifest, manifest.format.deniesKey)).flatMap((written) => {
    const rule = parsePermission(String(written));
    if (!rule) return [];
    const pattern = rule.tool === "Bash" ? rule.pattern?.concat(" *") : rule.pattern;
    return pattern === undefined ? rule.tool : `${rule.tool}(${pattern})`;
  });
  const identity = { kind: "permission", id: slugOf(reader.plugin.name) } as const;
  return deny.length === 0
    ? []
    : [toItem(reader, manifest.format, manifest.path, identity, { deny })];
}

/** A plugin's hooks, MCP servers and denied tools. */
export function readPluginSettings(reader: PluginReader): SourceItem[] {
  const { manifests } = reader.plugin;
  const servers = manifests.flatMap((manifest) => readServers(reader, manifest));
  return [
    ...readHooks(reader),
    ...[...groupBy(servers, ({ id }) => id).values()].flatMap((versions) => versions.slice(0, 1)),
    ...manifests.flatMap((manifest) => readDenies(reader, manifest)),
  ];
}
