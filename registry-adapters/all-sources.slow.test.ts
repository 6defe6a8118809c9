// The built command, on one chain of packages that passes through every kind of source.
import assert from "node:assert/strict";
import { test } from "node:test";
import { call, fn, int, moduleFile, registryImport } from "../fixtures/harness/ball-json.ts";
import { needs } from "../fixtures/harness/needs.ts";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { gitRepository } from "../fixtures/registries/git.ts";
import { serveRegistry } from "../fixtures/registries/index.ts";
import { failFirstRequests, json, startServer } from "../fixtures/registries/server.ts";

/** Each imports the one before it. Every registry has 1.0.0, 1.1.0 and 2.0.0. */
const CHAIN = [
  ["ball", "units", "^1.0.0"],
  ["npm", "@acme/units", "1.x"],
  ["pub", "units", ">=1.0.0 <2.0.0"],
  ["pypi", "Acme.Units", "~=1.0"],
  ["maven", "com.acme:units", "[1.0,2.0)"],
  ["nuget", "Acme.Units", "[1,2)"],
  ["cargo", "Acme_Units", "1.0"],
];

const importOf = (link) => link && registryImport("next", ...link);

const moduleUsing = (name, next) =>
  moduleFile(name, [fn("value", [], next ? call("next", "value") : int(1), { returns: "int" })], {
    moduleImports: next ? [next] : [],
  });

/** A sandbox with an empty store, and registries at addresses of their own. */
async function checkout(t, files, options) {
  const work = sandbox(t, files);
  for (const [index, [kind, name]] of CHAIN.entries()) {
    const registry = await serveRegistry(t, work, kind, options);
    const module = moduleUsing(`from_${kind}`, importOf(CHAIN[index - 1]));
    for (const version of ["1.0.0", "1.1.0", "2.0.0"]) registry.add(name, version, module);
  }
  return work;
}

test(
  "other registry addresses, and failing ones, give the same lock and program",
  needs("git"),
  async (t) => {
    const web = await startServer(t, () => json(moduleUsing("from_url", importOf(CHAIN.at(-1)))));
    const repository = await gitRepository(sandbox(t));
    const overHttp = { name: "next", http: { url: `${web.url}/module.ball.json` } };
    await repository.commit({ "module.ball.json": moduleUsing("from_git", overHttp) });
    const files = {
      "ball.yaml": {
        name: "app",
        version: "1.0.0",
        dependencies: { next: { path: "local.ball.json" } },
      },
      "src/app.ball.json": moduleUsing("app", { name: "next" }),
      "local.ball.json": moduleUsing("from_path", { name: "next", git: { url: repository.url } }),
    };

    const first = await checkout(t, files);
    await first.ball("build", "--target", "none");
    const lock = first.read("ball.lock.json");
    const { packages } = JSON.parse(lock);
    assert.equal(packages.length, CHAIN.length + 3);
    const picked = packages.filter(({ registry }) => registry).map((each) => each.resolvedVersion);
    assert.deepEqual(picked, Array(CHAIN.length).fill("1.1.0"));

    const second = await checkout(t, { ...files, "ball.lock.json": lock });
    await second.ball("build", "--locked", "--target", "none");
    assert.equal(second.read("ball.out/app.ball.json"), first.read("ball.out/app.ball.json"));

    const failing = await checkout(t, files, { fault: failFirstRequests(0.3) });
    failing.env.BALL_HTTP_TIMEOUT = "1";
    await failing.ball("resolve");
    assert.equal(failing.read("ball.lock.json"), lock);
  },
);
