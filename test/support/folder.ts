import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

export type Files = Record<string, string | Uint8Array>;

export const scratch = () => fs.mkdtempSync(join(process.env.TEST_SANDBOX, "t-"));

// Starting git from a shell is cheaper than starting it from a large test worker.
const COMMIT_ALL = "git add --all && exec git commit --quiet --allow-empty --message=Change";

const emptyRepository = () => join(process.env.TEST_SANDBOX, `empty-${process.pid}.git`);

/** A real folder, which `commit` makes a real git repository. */
export class Folder {
  constructor(
    files: Files = {},
    readonly root = scratch(),
  ) {
    this.write(files);
  }

  get url() {
    return pathToFileURL(this.root).href;
  }

  path(file: string) {
    return join(this.root, file);
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
    return this;
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  exists(file: string) {
    return fs.existsSync(this.path(file));
  }

  append(file: string, text: string) {
    fs.appendFileSync(this.path(file), text);
  }

  /** Fails when there is nothing to replace, so that a test cannot pass on an edit that never happened. */
  replace(file: string, from: string | RegExp, to: string) {
    const before = this.read(file);
    const after = before.replace(from, to);
    if (after === before) throw new Error(`${file} does not hold ${from}:\n${before}`);
    return this.write({ [file]: after });
  }

  remove(file: string) {
    fs.rmSync(this.path(file), { recursive: true });
  }

  link(file: string, target: string) {
    fs.mkdirSync(dirname(this.path(file)), { recursive: true });
    fs.symlinkSync(target, this.path(file));
  }

  /** Every file outside .git with its bytes, to compare before and after. */
  snapshot(except?: RegExp) {
    const files: Record<string, string> = {};
    const visit = (folder: string) => {
      for (const entry of fs.readdirSync(this.path(folder), { withFileTypes: true })) {
        const file = folder + entry.name;
        if (entry.name === ".git" || except?.test(file)) continue;
        if (entry.isDirectory()) visit(`${file}/`);
        else
          files[file] = entry.isSymbolicLink()
            ? `-> ${fs.readlinkSync(this.path(file))}`
            : fs.readFileSync(this.path(file), "latin1");
      }
    };
    visit("");
    return files;
  }

  git(...args: string[]) {
    return execFileSync("git", args, {
      cwd: this.root,
      env: process.env,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  }

  /** Writes `files`, commits everything and returns the commit. */
  commit(files: Files = {}, tag?: string) {
    if (!this.exists(".git")) this.initRepository();
    this.write(files);
    execFileSync("sh", ["-c", COMMIT_ALL], { cwd: this.root, env: process.env, stdio: "pipe" });
    const commit = this.head();
    if (tag) this.addTag(tag, commit);
    return commit;
  }

  // Starting a process from a large test worker takes some 10 ms, so these start none.

  private initRepository() {
    if (!fs.existsSync(emptyRepository())) {
      const draft = new Folder();
      draft.git("init", "--quiet", "--template=");
      fs.renameSync(draft.path(".git"), emptyRepository());
    }
    for (const folder of ["objects", "refs"])
      fs.mkdirSync(this.path(`.git/${folder}`), { recursive: true });
    for (const file of ["HEAD", "config"])
      fs.copyFileSync(join(emptyRepository(), file), this.path(`.git/${file}`));
  }

  private addTag(tag: string, commit: string) {
    const file = `.git/refs/tags/${tag}`;
    if (this.exists(file)) throw new Error(`The tag ${tag} exists already.`);
    this.write({ [file]: `${commit}\n` });
  }

  private head() {
    const branch = this.exists(".git/HEAD") && /^ref: (.+)/.exec(this.read(".git/HEAD"))?.[1];
    const isLoose = branch && this.exists(`.git/${branch}`);
    return isLoose ? this.read(`.git/${branch}`).trim() : this.git("rev-parse", "HEAD");
  }
}

export function gitRepository(files: Files, tag?: string) {
  const repository = new Folder();
  repository.commit(files, tag);
  return repository;
}
