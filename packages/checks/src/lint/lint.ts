import {
  canonicalGlob,
  distinct,
  globMatcher,
  LOCAL,
  own,
  sortedBy,
  type Config,
  type Diagnostic,
  type Rule,
} from "@aligntrue/core";
import {
  compileProject,
  compileUnshared,
  limitsOf,
  sightsAtStart,
  type Project,
} from "@aligntrue/engine";
import { listFiles, createListing } from "@aligntrue/workspace";
import { graded, type Finding } from "../check/violation";
import { deadGlobs, descriptions, idleChecks } from "./activation";
import type { Linter } from "./context";
import { duplicates } from "./duplicates";
import { deadLinks } from "./links";
import { ruleSizes, tokenBudget } from "./size";
import { unmanagedFiles } from "./unmanaged";

interface LintReport {
  readonly rules: number;
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
}

/** No sync fails over a file in place that is not shared, so this is where its faults show. */
const unreadableOriginals: Linter = ({ build }) =>
  build.inPlace.problems.filter(({ severity }) => severity !== "info");

const LINTERS = [
  deadGlobs,
  idleChecks,
  descriptions,
  tokenBudget,
  ruleSizes,
  duplicates,
  deadLinks,
  unmanagedFiles,
  unreadableOriginals,
];

function applyLintSettings(findings: readonly Finding[], { shared, personal }: Config): Finding[] {
  const team = shared.data.lint;
  const mine = personal?.data.lint;
  const levels = { ...team?.severity, ...mine?.severity };
  const fits = (glob: string | undefined): ((text?: string) => boolean) => {
    const isMatch = glob === undefined ? undefined : globMatcher([canonicalGlob(glob)]);
    return (text) => !isMatch || (text !== undefined && isMatch(text));
  };
  const silencers = [...(team?.ignore ?? []), ...(mine?.ignore ?? [])].map(
    ({ code, rule, file }) => {
      const fitsRule = fits(rule);
      const fitsFile = fits(file);
      return (found: Finding) =>
        (code ?? found.code) === found.code && fitsRule(found.rule) && fitsFile(found.file);
    },
  );
  return findings.flatMap((found) => {
    const level = own(levels, found.code);
    if (level === "off" || silencers.some((silences) => silences(found))) return [];
    return level === undefined ? found : graded(found, level);
  });
}

/** A linked rule's file is not the user's to edit. */
function withOverlayHints(findings: readonly Finding[], rules: readonly Rule[]): Finding[] {
  const linked = new Set(rules.filter(({ origin }) => origin.source !== LOCAL).map(({ id }) => id));
  const advice = "To change a linked rule, use aligntrue override.";
  return findings.map((finding) =>
    linked.has(finding.rule ?? "") ? { ...finding, hint: `${finding.hint} ${advice}` } : finding,
  );
}

/** Finds rules that cannot fire, cost too much, repeat each other or have dead links. */
export async function lint(
  project: Project,
  options: { readonly offline?: boolean } = {},
): Promise<LintReport> {
  project.files.reset();
  const build = await compileProject(project, options);
  const items = [...build.items, ...compileUnshared(build.inPlace)];
  const rules = items.filter((item) => item.kind === "rule");
  const listing = createListing(() => listFiles(project));
  const context = {
    project,
    build,
    items,
    rules,
    listing,
    limits: limitsOf(build),
    sights: await sightsAtStart(build),
  };
  const found = (await Promise.all(LINTERS.map(async (linter) => linter(context)))).flat();
  // A rule in several scopes is compiled once for each.
  const findings = withOverlayHints(distinct(applyLintSettings(found, build.config)), rules);
  return {
    rules: new Set(rules.map(({ id }) => id)).size,
    findings: sortedBy(
      findings,
      ({ file = "", line = 0 }) => `${file}\0${String(line).padStart(9)}`,
    ),
    diagnostics: build.diagnostics,
  };
}
