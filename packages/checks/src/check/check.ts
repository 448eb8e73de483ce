import {
  AligntrueError,
  PATHS,
  collector,
  exitCodeOf,
  lazy,
  misuse,
  quietly,
  throwOnErrors,
  warning,
  type Diagnostic,
  type Report,
} from "@aligntrue/core";
import {
  buildProject,
  findConfigPath,
  drift,
  loadConfig,
  loadProject,
  compareBuild,
  type Build,
  type Project,
} from "@aligntrue/engine";
import type { DriftFinding } from "@aligntrue/lock";
import { stageHomeIgnore } from "@aligntrue/outputs";
import {
  changedSince,
  createListing,
  ignoredByGit,
  listFiles,
  projectAtRevision,
  runGit,
  splitPaths,
  transact,
  type TransactionResult,
} from "@aligntrue/workspace";
import { fixesNeedingConsent, ourFiles } from "../locations";
import { loadImposed } from "../policy/bind";
import {
  bindPolicies,
  checkPolicies,
  createPolicyContext,
  type PolicyResult,
} from "../policy/policy";
import { startSession } from "../policy/session";
import { checkCommand } from "./commands";
import { checkFiles, type Run } from "./files";
import { listNamedFiles } from "./named-files";
import { prepareChecks, type Check } from "./prepare";
import type { Finding } from "./violation";

interface CheckOptions {
  /** Read the project from git's index, and check only the files that are staged. */
  readonly staged?: boolean;
  /** Run checks only on the files that changed since the branch left this ref. */
  readonly changed?: string;
  /** Run checks only on these files and folders, which are relative to `cwd` or else the root. */
  readonly files?: readonly string[];
  readonly cwd?: string;
  /** Also look for drift: in team mode, or in any mode. */
  readonly drift?: "team" | "always";
  readonly fix?: boolean;
  readonly dryRun?: boolean;
  readonly allowExec?: boolean;
  readonly offline?: boolean;
  /** The URLs of Aligns whose policies bind, whatever the project says. */
  readonly policies?: readonly string[];
}

export interface CheckReport extends TransactionResult {
  /** Whether the config and every item are valid. */
  readonly schema: { readonly valid: boolean; readonly file: string };
  /** How many checks ran. */
  readonly checks: number;
  readonly violations: readonly Finding[];
  /** Absent where the check stopped early. */
  readonly policy?: PolicyResult;
  /** Absent where drift was not looked for. */
  readonly drift?: readonly DriftFinding[];
  readonly diagnostics: readonly Diagnostic[];
}

type Selection = Pick<Run, "project" | "all" | "changed">;

function selectNamed(
  project: Project,
  { files = [], cwd, staged, changed }: CheckOptions,
): Selection {
  if (staged || changed !== undefined) {
    const message = "Files cannot be named together with --staged or --changed.";
    throw new AligntrueError(misuse("bad-usage", message, "Choose one way to select files."));
  }
  const named = listNamedFiles(project, files, cwd);
  return {
    project,
    all: createListing(() => listFiles(project)),
    changed: createListing(() => named),
  };
}

function select(project: Project, options: CheckOptions): Selection {
  if (options.files?.length) return selectNamed(project, options);
  if (options.staged && options.fix) {
    throw new AligntrueError(
      misuse(
        "bad-usage",
        "Fixes change the working tree, not what is staged.",
        "Use --changed HEAD.",
      ),
    );
  }
  if (options.staged) {
    // Untracked rules still have checks to run, but a commit cannot drift from them.
    const staged = projectAtRevision(project, "index", options.drift ? undefined : PATHS.home);
    const all = createListing(() => splitPaths(runGit(project.root, ["ls-files", "-z"])));
    return { project: staged.project, all, changed: createListing(() => staged.changed) };
  }
  const changed =
    options.changed === undefined ? undefined : changedSince(project, options.changed);
  return {
    project,
    all: createListing(() => listFiles(project)),
    changed: changed && createListing(() => changed),
  };
}

async function compile(
  project: Project,
  pinnedOnly: boolean,
  { offline }: CheckOptions,
  report: Report,
): Promise<Build> {
  const loaded = await loadProject(project, { offline, pinnedOnly }, report);
  for (const { personal, diagnostic } of loaded.bundle.unavailable)
    if (!personal) report(diagnostic);
  return buildProject(project, loaded, {}, report);
}

/** With `--staged`, drift in an ignored file is dropped, because no commit can hold the file. */
function findDrift(
  project: Project,
  build: Build,
  { staged }: CheckOptions,
  report: Report,
): DriftFinding[] {
  const findings =
    project.upgrade.findDrift(project)?.findings ?? compareBuild(project, build, report);
  const ignored = ignoredByGit(project, staged ? findings.map(({ path }) => path) : []);
  return findings.filter(({ path }) => !ignored.has(path));
}

function commandsToRun(
  checks: readonly Check[],
  { changed }: Selection,
  allowExec: boolean,
  report: Report,
): Check[] {
  const due = checks.filter(
    ({ kind, globs }) => kind === "command" && changed?.hasMatch(globs) !== false,
  );
  for (const { rule, subject, locate } of allowExec ? [] : due) {
    const message = `Rule "${rule.id}": \`${subject}\` was not run.`;
    report(
      warning(
        "command-not-run",
        message,
        "Pass --allow-exec to run the rules' commands.",
        locate(),
      ),
    );
  }
  return allowExec ? due : [];
}

async function runChecks(
  selection: Selection,
  options: CheckOptions,
): Promise<Omit<CheckReport, "schema">> {
  const { project } = selection;
  const { fix = false, allowExec = false } = options;
  const { diagnostics, report } = collector();
  const dryRun = !fix || options.dryRun;
  const session = startSession(project, options.offline);
  const imposed = await loadImposed(project, options.policies ?? [], session);
  const { checks, violations, ...result } = await transact(
    project,
    { command: "check --fix", dryRun },
    async () => {
      const isTeam = loadConfig(project).mode === "team";
      const withDrift = options.drift === "always" || (options.drift === "team" && isTeam);
      const build = await compile(
        project,
        withDrift && isTeam && !project.upgrade.hasOldLockfile(project.files),
        options,
        report,
      );
      const checks = await prepareChecks(build, report);
      const context = createPolicyContext(project, build, session);
      const policies = bindPolicies(build, context.aligns, imposed, report);
      throwOnErrors(diagnostics);
      const getDrift = lazy(() => (withDrift ? [] : findDrift(project, build, options, quietly)));
      const policy = await checkPolicies(context, policies, getDrift);

      const needsConsent = fixesNeedingConsent(project, build);
      const run = { ...selection, isOurs: ourFiles(build), needsConsent, fix, report };
      const violations: Finding[][] = [];
      for (const each of checks)
        if (each.kind !== "command") violations.push(await checkFiles(each, run));
      if (project.files.changes().length > 0) stageHomeIgnore(project);
      return {
        checks,
        violations,
        policy,
        drift: withDrift ? findDrift(project, build, options, report) : undefined,
      };
    },
  );
  const ran = violations.length;
  // Commands come last, so that they see the fixes.
  const commands = commandsToRun(checks, selection, allowExec, report);
  for (const each of commands) violations.push(await checkCommand(each, project));
  return { ...result, checks: ran + commands.length, violations: violations.flat(), diagnostics };
}

/**
 * Validates the config and the items, and runs the rules' own checks.
 * An invalid project is reported in the result, not thrown.
 */
export async function check(project: Project, options: CheckOptions = {}): Promise<CheckReport> {
  const selection = select(project, options);
  const file = findConfigPath(project);
  try {
    return { ...(await runChecks(selection, options)), schema: { valid: true, file } };
  } catch (error) {
    if (!(error instanceof AligntrueError)) throw error;
    const { diagnostics } = error;
    const stopped = { checks: 0, violations: [], dryRun: true, changes: [] };
    // An unpinned source is drift, whose report names the cause: a missing or corrupt lockfile.
    const others = diagnostics.filter(({ code }) => code !== "source-unpinned");
    if (exitCodeOf(others) === 0) {
      const { findings } = await drift(selection.project, {
        offline: options.offline,
        cache: false,
      });
      if (findings.length > 0)
        return { ...stopped, schema: { valid: true, file }, drift: findings, diagnostics: others };
    }
    const valid = exitCodeOf(diagnostics.filter(({ exit }) => exit !== 3)) === 0;
    return { ...stopped, schema: { valid, file }, diagnostics };
  }
}
