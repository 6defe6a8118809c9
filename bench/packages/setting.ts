// The registries and project folders that the package benchmarks share.
import { once } from "node:events";
import { request } from "node:http";
import { layeredGraph, layeredProject } from "../../fixtures/harness/layered-graph.ts";
import { BALL, sandbox } from "../../fixtures/harness/sandbox.ts";
import { writeRegistryFolder } from "../../fixtures/registries/native.ts";
import { startNpmRegistry } from "../../fixtures/registries/npm.ts";
import { startServer } from "../../fixtures/registries/server.ts";

export const ball = (...args) => [process.execPath, BALL, ...args];

/** The graph on the npm protocol. Its package.json files repeat the imports, for the peers. */
export async function npmSetting(scope, size) {
  const { top, releases } = layeredGraph("npm", size);
  const server = await startNpmRegistry(scope);
  const rangesOf = (names) => Object.fromEntries(names.map((name) => [name, "^1.0.0"]));
  for (const { name, version, needs, module } of releases) {
    server.add(name, version, module, { manifest: { dependencies: rangesOf(needs) } });
  }
  const files = {
    ...layeredProject("npm", top),
    "package.json": { name: "app", version: "1.0.0", dependencies: rangesOf(top) },
    ".npmrc": `registry=${server.url}/\n`,
  };
  return { server, files, releases };
}

/** The graph on `ball registry serve`, behind a front that counts and delays requests. */
export async function nativeSetting(scope, size) {
  const { top, releases } = layeredGraph("ball", size);
  const host = sandbox(scope);
  writeRegistryFolder(
    host.root,
    releases.map(({ name, version, module }) => [name, version, module]),
  );
  const [node, ...args] = ball("registry", "serve", "--dir", host.root, "--port", "0");
  const { child, done } = host.start(node, args);
  scope.after(() => child.kill() && done);
  const [url] = /http:\S+/.exec(await once(child.stdout, "data"));
  const server = await startServer(scope, async ({ method, path, headers, body }) => {
    const [reply] = await once(request(url + path, { method, headers }).end(body), "response");
    return {
      status: reply.statusCode,
      headers: reply.headers,
      body: Buffer.concat(await reply.toArray()),
    };
  });
  server.env = { BALL_REGISTRY: server.url };
  return { server, files: layeredProject("ball", top) };
}

export function projectIn(scope, { server, files }) {
  const project = sandbox(scope, files);
  Object.assign(project.env, server.env);
  return project;
}
