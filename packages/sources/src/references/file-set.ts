import { posix } from "node:path";
import {
  childPath,
  isText,
  parentPath,
  parseSettings,
  PATHS,
  plainText,
  valueAt,
  walk,
  type FileTree,
} from "@aligntrue/core";
import { isRepositoryDocument, isSideFolder } from "../read/non-items";
import { isInstructionsFile, isJunkFile, relativeTo } from "../read/paths";
import { findEntryKind } from "../read/entry-kind";

export const isMarkdown = (path: string): boolean => /\.md$/i.test(path);

const SCRIPT = /\.([cm]?[jt]s|bash|bat|cmd|php|pl|ps1|py|rb|sh|zsh)$/i;
/** What tells a runtime how to load the scripts beside it, or what they need. */
const PACKAGE_FILES = new Set([
  "bun.lock",
  "bun.lockb",
  "deno.json",
  "deno.lock",
  "package-lock.json",
  "package.json",
  "pnpm-lock.yaml",
  "pyproject.toml",
  "requirements.txt",
  "tsconfig.json",
  "uv.lock",
  "yarn.lock",
]);
const ITEM_FOLDERS = new Set(["agents", "commands", "plugins", "rules", "skills"]);
const TEST_FOLDER = /(^|\/)(_*tests?_*|evals?|fixtures)$/;
/** A path, a string of one word, or a Python module. `"skills", "plan"` counts as one path. */
const NAME_IN_CODE = new RegExp(
  [
    /(?<=["'`/\\])[\w.-]+(?:(?:[/\\]|["'] ?[,/] ?["'])[\w.-]+)*(?=["'`/\\\s;)]|$)(?! [a-z]+ [a-z])/,
    /(?<=\s|^)[\w.-]+(?:(?:\/[\w.-]+)+|\.[a-z]{2,4}\b(?!\())/,
    /(?<=\b(?:from|import|-m) )[\w.]+/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gm",
);
const VARIABLE = /\b[A-Z_]*PLUGIN_[A-Z]+\b/g;
const COMMENT_LINE = /^\s*(#|\/\/|\/?\*).*/gm;

/** Git would obey these, and agents would load them as rules for the folder. */
const isActiveFile = (path: string): boolean =>
  /(^|\/)\.git\w+$/.test(path) || isInstructionsFile(path);
/** Of documents, tests and other tools' folders, code gets only a file whose whole path it has. */
const isAside = (name: string): boolean =>
  name.startsWith(".") ||
  (isSideFolder(name) && !/^(assets|references|templates?|vendor)$/.test(name));
/** Of such a folder, a script needs the parts that it names and not the whole. */
const isCollection = (name: string): boolean => ITEM_FOLDERS.has(name) || isAside(name);
/** Beyond this, a root is a whole repository, of which a program needs only a part. */
const MAX_WHOLE_ROOT = 300;

/** The files below one root that a source's items need. They are installed in the same layout. */
export class FileSet {
  readonly paths = new Set<string>();
  private readonly folders = new Set<string>();
  private readonly scanned = new Set<string>();
  /** Every word of the code that was scanned. */
  private readonly words = new Set<string>();

  constructor(
    readonly name: string,
    readonly root: string,
    readonly files: FileTree,
  ) {}

  /** Where a file of the source is installed, from the project's root. */
  locate(path = this.root): string {
    const folder = `${PATHS.plugins}/${this.name}`;
    return path === this.root ? folder : `${folder}/${relativeTo(this.root, path)}`;
  }

  isScript(path: string): boolean {
    return SCRIPT.test(path) || this.files.isExecutable(path);
  }

  mentions(word: string): boolean {
    return this.words.has(word);
  }

  /** Adds a file, or a folder without its tests. */
  add(path: string): void {
    const kind = findEntryKind(this.files, path);
    if (kind === "file") this.paths.add(path);
    if (kind !== "folder" || this.folders.has(path)) return;
    this.folders.add(path);
    const enter = (folder: string): boolean => !TEST_FOLDER.test(folder);
    for (const file of walk(this.files, path, { enter })) {
      if (!isJunkFile(file) && !isActiveFile(file)) this.paths.add(file);
    }
  }

  /** Adds a script with its folder, and then what its code names. */
  addScript(path: string): void {
    const [top = "", second] = relativeTo(this.root, path).split("/");
    const folder = isCollection(top) && second !== undefined ? `${top}/${second}` : top;
    this.paths.add(path);
    this.add(childPath(this.root, folder));
    this.scan(path);
    this.followScripts();
  }

  /** Adds what a command line names. Such code can reach any file through the root's variable. */
  addCommand(command: string): void {
    this.addMentioned(command);
    this.followScripts();
  }

  /** For a program that is given the root itself, and may use anything in it. */
  addRoot(command: string): void {
    const isSmall = walk(this.files, this.root).length <= MAX_WHOLE_ROOT;
    for (const { name, kind } of this.files.children(this.root)) {
      const path = childPath(this.root, name);
      const isContent =
        kind === "folder" ? !isCollection(name) : !isMarkdown(name) && !name.startsWith(".");
      if (PACKAGE_FILES.has(name) || (isSmall && isContent)) this.add(path);
    }
    this.addCommand([command, ...this.listEntryPoints(command)].join("\n"));
  }

  /** What the package's own file says to run. */
  private listEntryPoints(command: string): string[] {
    const read = (name: string): string => plainText(this.files.read(childPath(this.root, name)));
    const parsed = parseSettings(read("package.json"), "json");
    const { main, scripts } = parsed.ok ? parsed.value : {};
    const called = command.split(/\s+/).map((word) => valueAt(scripts, [word]));
    const python = /\b(uvx?|pipx?|python3?)\b/.test(command) ? read("pyproject.toml") : "";
    return [main, ...called, python].filter((text) => typeof text === "string");
  }

  private listTopFiles(): string[] {
    const entries = this.files.children(this.root).filter(({ kind }) => kind === "file");
    return entries.map(({ name }) => childPath(this.root, name));
  }

  private scan(path: string): void {
    if (this.scanned.has(path)) return;
    this.scanned.add(path);
    const content = this.files.read(path);
    if (content && isText(content)) this.addMentioned(plainText(content).replace(COMMENT_LINE, ""));
  }

  private addMentioned(code: string): void {
    const top = new Set(this.files.children(this.root).map(({ name }) => name));
    for (const [variable] of code.matchAll(VARIABLE)) this.words.add(variable);
    for (const written of new Set(code.match(NAME_IN_CODE))) {
      const steps = written.split(/[^\w.-]+/);
      // Python writes the folders of a module with dots.
      const modules = steps.length === 1 ? written.split(".") : [];
      for (const word of [...steps, ...modules]) this.words.add(word);
      for (const parts of [steps, modules]) {
        const start = parts.findIndex((step) => top.has(step));
        if (start !== -1) this.addNamed(parts.slice(start));
      }
    }
  }

  private addNamed(steps: readonly string[]): void {
    const [first = ""] = steps;
    const depth = ITEM_FOLDERS.has(first) ? 2 : 1;
    if (steps.length < depth) return;
    const path = childPath(this.root, (isAside(first) ? steps : steps.slice(0, depth)).join("/"));
    const isWanted = !isAside(first) || findEntryKind(this.files, path) === "file";
    const isPaperwork = isActiveFile(path) || isRepositoryDocument(path, { isLoose: true });
    if (isWanted && !isPaperwork && !TEST_FOLDER.test(first)) this.add(path);
  }

  /** Scans each script that scanned code names. The others of its folder are only installed. */
  private followScripts(): void {
    const isNamed = (path: string): boolean => {
      const { base, name } = posix.parse(path);
      const isEntryPoint =
        /^(index|__init__)$/.test(name) && this.words.has(posix.basename(parentPath(path)));
      return (isEntryPoint || this.words.has(base) || this.words.has(name)) && this.isScript(path);
    };
    for (;;) {
      const named = [...this.paths, ...this.listTopFiles()].filter(
        (path) => !this.scanned.has(path) && isNamed(path),
      );
      if (named.length === 0) return;
      for (const path of named) {
        this.paths.add(path);
        this.scan(path);
      }
    }
  }
}
