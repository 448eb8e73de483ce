import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { Folder, gitRepository, testProject } from "#test";

const CONFIG = ".aligntrue/config.yaml";
const PASSWORD = "s3cret-word";
const servers: Server[] = [];

async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return { server, host: `127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** Serves a repository as /acme/rules.git through git's own CGI program, behind a password. */
function serve(repository: Folder) {
  return listen(async (request, response) => {
    if (request.headers.authorization !== `Basic ${btoa(`me:${PASSWORD}`)}`) {
      return void response.writeHead(401, { "WWW-Authenticate": 'Basic realm="git"' }).end();
    }
    const [path, query = ""] = request.url.replace("/acme/rules.git", "/.git").split("?");
    const env = {
      ...process.env,
      GIT_PROJECT_ROOT: repository.root,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: String(request.headers["git-protocol"]),
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers["content-type"],
    };
    const backend = spawn("git", ["http-backend"], { env });
    request.pipe(backend.stdin.on("error", () => undefined));
    const output = Buffer.concat(await backend.stdout.toArray());
    const end = output.indexOf("\r\n\r\n");
    const headers = output.toString("latin1", 0, end).split("\r\n");
    response
      .writeHead(
        200,
        headers.flatMap((header) => header.split(": ")),
      )
      .end(output.subarray(end + 4));
  });
}

afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

const newProject = () => testProject({ [CONFIG]: "mode: team\nexporters: [agents]\n" });

it("uses credentials from a URL once, stores them nowhere, and then takes them from git's helper", async () => {
  const upstream = gitRepository({ "rules/a.md": "Private one" });
  upstream.git("config", "uploadpack.allowFilter", "true");
  const { host } = await serve(upstream);
  const project = newProject();

  const refused = await project.start(
    "add",
    "link",
    `http://me:wrong-word@${host}/acme/rules.git`,
    "--verbose",
  ).done;
  expect(refused).toMatchObject({
    code: 3,
    output: expect.stringContaining("Authentication failed"),
  });
  expect(refused.output).not.toContain("wrong-word");

  const linked = await project.start("add", "link", `http://me:${PASSWORD}@${host}/acme/rules.git`)
    .done;
  expect(linked.code).toBe(0);
  expect(project.read("AGENTS.md")).toContain("Private one");
  const cache = new Folder({}, project.env.ALIGNTRUE_CACHE_DIR);
  expect(JSON.stringify([linked.output, project.snapshot(), cache.snapshot()])).not.toContain(
    PASSWORD,
  );

  upstream.commit({ "rules/a.md": "Private two" });
  expect(await project.run("update")).toMatchObject({
    code: 3,
    output: expect.stringContaining("prompts disabled"),
  });

  project.commit();
  const clone = project.clone();
  clone.git(
    "config",
    "credential.helper",
    `!f() { echo username=me; echo "password=${PASSWORD}"; }; f`,
  );
  expect((await clone.run("drift")).code).toBe(0);
  expect((await clone.run("update")).code).toBe(0);
  expect(clone.read("AGENTS.md")).toContain("Private two");
});

it("goes through the user's ssh command, and tells it not to prompt", async () => {
  const upstream = gitRepository({ "a.md": "Over ssh" });
  const tools = new Folder({
    ssh: `#!/bin/sh\necho "$@" >> "$0.log"\nexec git upload-pack "${upstream.root}"\n`,
  });
  chmodSync(tools.path("ssh"), 0o755);
  const project = newProject();
  project.commit();
  project.git("config", "core.sshCommand", `${tools.path("ssh")} -i work-key`);
  await project.ok("add", "link", "git@example.invalid:acme/rules.git");

  expect(project.read("AGENTS.md")).toContain("Over ssh");
  expect(tools.read("ssh.log")).toMatch(/^-i work-key -o BatchMode=yes .*git@example.invalid/);
});

it("gives up on a silent server, and stops at Ctrl-C", async () => {
  const { server, host } = await listen(() => undefined);
  const project = newProject();
  const before = project.snapshot();
  const link = () => project.start("add", "link", `http://${host}/acme/rules.git`);

  const waiting = link();
  await once(server, "request");
  waiting.child.kill("SIGINT");
  expect((await waiting.done).code).toBe(130);

  project.env.ALIGNTRUE_GIT_TIMEOUT = "1";
  expect(await link().done).toMatchObject({
    code: 3,
    output: expect.stringContaining("source-unreachable"),
  });
  expect(project.snapshot()).toEqual(before);
});

it("fills one cold cache from several projects at once", async () => {
  const { url } = gitRepository({ "a.md": "Shared cache" });
  const projects = [newProject(), newProject(), newProject()];
  for (const project of projects) project.env = projects[0].env;
  const runs = await Promise.all(projects.map((project) => project.start("add", "link", url).done));

  expect(runs.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(Object.keys(new Folder({}, projects[0].env.ALIGNTRUE_CACHE_DIR).snapshot())).toEqual([
    expect.stringMatching(/^indexes\//),
    expect.stringMatching(/^snapshots\//),
  ]);
});
