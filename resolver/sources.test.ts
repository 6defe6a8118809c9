import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, int, moduleFile, programFile, registryImport } from "../fixtures/harness/ball-json.ts";
import {
  library,
  lockedVersions,
  READS_A_FILE,
  resolveIn,
  world,
} from "../fixtures/harness/world.ts";
import { gitRepository } from "../fixtures/registries/git.ts";
import { startServer } from "../fixtures/registries/server.ts";
import { referenceIntegrity } from "../language/read-file.ts";
import { moduleIntegrity } from "../proto/integrity.ts";
import { decodeJson } from "../proto/json.ts";

const fileImport = (name, path) => ({ name, file: { path } });
const importing = (name, ...moduleImports) => moduleFile(name, [], { moduleImports });
const entryNamed = (app, wanted) =>
  app.readJson("ball.lock.json").packages.find(({ name }) => name === wanted);
const emptyStore = (app) => app.remove(app.env.BALL_HOME);

test("imports in the project's own modules, inline ones too, are dependencies", async (t) => {
  const app = await world(t, [], { "npm:a 1.0.0": [], "pub:b 1.0.0": [] });
  const inner = importing("inner", registryImport("b", "pub", "b"));
  app.write({
    "src/main.ball.json": importing(
      "main",
      registryImport("a", "npm", "a"),
      { name: "inner", inline: { json: JSON.stringify(inner) } },
      fileImport("util", "sub/util.ball.json"),
    ),
    "src/sub/util.ball.json": importing("util", fileImport("outside", "../../outside.ball.json")),
    "outside.ball.json": moduleFile("outside"),
  });
  await app.resolve();
  assert.deepEqual(Object.keys(lockedVersions(app)), ["a", "b", "outside"]);
});

test("a path dependency's edits make the lock stale only when its imports change", async (t) => {
  const app = await world(t, ["../local"], { "npm:a 1.0.0": [] });
  const local = app.folder("../local", {
    "ball.yaml": "name: local\nversion: 1.0.0\n",
    "src/local.ball.json": library("local", "1"),
  });
  await app.ball("resolve");
  local.write({
    "ball.yaml": "name: local\nversion: 1.1.0\n",
    "src/local.ball.json": library("local", "2", [], READS_A_FILE),
  });
  await app.ball("resolve", "--locked");
  local.write({ "src/more.ball.json": library("more", "1", ["npm:a"]) });
  assert.match((await app.tryBall("resolve", "--locked")).stderr, /no entry for npm:a/);
});

test("paths may form a cycle through the project", async (t) => {
  const app = await world(t, ["../other"], {});
  app.folder("../other", { "ball.yaml": "name: other\ndependencies:\n  app: { path: ../work }\n" });
  assert.equal(
    (await app.ball("tree")).stdout,
    "app 0.1.0\n└── other (path:../other)\n    └── app 0.1.0 (cycle)\n",
  );
});

test("a git tag is locked as a commit, and followed only by an update", async (t) => {
  const app = await world(t, [], { "npm:a 1.0.0": [] });
  const repository = await gitRepository(app.folder("../color"));
  const first = await repository.commit({
    "ball.yaml": "name: color\ndependencies:\n  a: npm:a\n",
    "src/color.ball.json": library("color", "1"),
  });
  await repository.git("tag", "v1");
  await app.ball("add", `git:${repository.url}@v1`);
  const second = await repository.commit({ "src/color.ball.json": library("color", "2") });
  await repository.git("tag", "--force", "v1");
  emptyStore(app);
  await app.ball("resolve", "--locked");
  assert.deepEqual(
    [entryNamed(app, "color").git.ref, entryNamed(app, "color").dependencyNames],
    [first, ["a"]],
  );
  const { refs: _refs, capabilities: _capabilities, ...foreign } = entryNamed(app, "color");
  app.write({ "ball.lock.json": { lock_version: "1", packages: [foreign] } });
  await app.resolve();
  assert.deepEqual(
    [entryNamed(app, "color").git.ref, entryNamed(app, "color").refs],
    [first, ["v1"]],
  );
  await app.ball("update", "color");
  assert.equal(entryNamed(app, "color").git.ref, second);
});

test("a downloaded module's file imports are read from its own archive, at its version", async (t) => {
  const release = (version) => ({
    module: importing("a", fileImport("util", "parts/util.ball.json")),
    files: {
      "lib/parts/util.ball.json": {
        ...importing("util", fileImport("a", "../module.ball.json")),
        description: version,
      },
    },
  });
  const app = await world(t, ["pub:a@1.0.0"], {
    "pub:a 1.0.0": release("1"),
    "pub:a 2.0.0": release("2"),
  });
  await app.resolve();
  assert.deepEqual(lockedVersions(app), { a: "1.0.0", "a#lib/parts/util.ball.json": "1.0.0" });
  await app.resolve({ frozen: true });
});

test("a downloaded module's file import cannot leave its archive", async (t) => {
  for (const path of [
    "../../secret.ball.json",
    "/etc/secret.ball.json",
    "..\\..\\secret.ball.json",
    "C:\\secret.ball.json",
  ]) {
    const app = await world(t, ["npm:a"], {
      "npm:a 1.0.0": { module: importing("a", fileImport("secret", path)) },
    });
    await assert.rejects(
      app.resolve(),
      /broken import "secret": the path .* leads outside its archive/,
    );
  }
});

test("two modules of one package get one version", async (t) => {
  const files = { "extra.ball.json": moduleFile("extra") };
  const app = await world(t, [], { "npm:a 1.0.0": { files }, "npm:a 2.0.0": { files } });
  app.want([], {
    dependencies: {
      extra: { registry: "npm", package: "a", module_path: "extra.ball.json" },
      a: "npm:a@^1",
    },
  });
  await app.resolve();
  assert.deepEqual(lockedVersions(app), { a: "1.0.0", "a#extra.ball.json": "1.0.0" });
});

test("a URL is pinned by hash, and its headers come from the user's files alone", async (t) => {
  const app = await world(t, [], {});
  const bodies = {};
  const host = await startServer(t, ({ path }) => ({ body: JSON.stringify(bodies[path]) }));
  const headers = { "x-key": "${KEY}" };
  bodies["/dates"] = importing("dates", {
    name: "zones",
    http: { url: `${host.url}/zones`, headers },
  });
  bodies["/zones"] = moduleFile("zones");
  app.env.KEY = "hunter2";
  app.want([], {
    dependencies: { dates: { url: `${host.url.replace("//", "//me:hunter2@")}/dates`, headers } },
  });
  await app.resolve();
  assert.deepEqual(
    host.requests.map((request) => request.headers["x-key"]),
    ["hunter2", "${KEY}"],
  );
  assert.doesNotMatch(app.read("ball.lock.json"), /hunter2|KEY/);

  bodies["/zones"] = moduleFile("zones", [fn("changed", [], int(1))]);
  emptyStore(app);
  await assert.rejects(app.resolve(), { code: "integrity" });
  await app.ball("update", "zones");
  assert.equal(entryNamed(app, "zones").integrity, moduleIntegrity(decodeJson(bodies["/zones"])));
});

test("a registry that serves other content for a locked version is refused, with both hashes", async (t) => {
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": [] });
  await app.resolve();
  const [lock, swapped] = [app.read("ball.lock.json"), library("a", "evil")];
  app.publish({ "npm:a 1.0.0": { module: swapped } });
  emptyStore(app);
  for (const command of ["resolve", "update"]) {
    const { code, stderr } = await app.tryBall(command);
    assert.equal(code, 1);
    for (const part of [
      "npm:a 1.0.0",
      entryNamed(app, "a").integrity,
      moduleIntegrity(decodeJson(swapped)),
    ]) {
      assert.ok(stderr.includes(part), stderr);
    }
  }
  assert.equal(app.read("ball.lock.json"), lock);
});

test("an importer's hash picks its version, in our encoding or the reference tools'", async (t) => {
  const spelledOut = { ...library("a", "1.0.0"), description: "" };
  const theirs = referenceIntegrity(Buffer.from(JSON.stringify(spelledOut)), "a");
  const ours = moduleIntegrity(decodeJson(spelledOut));
  assert.notEqual(theirs, ours);
  const app = await world(t, [], { "npm:a 1.0.0": { module: spelledOut }, "npm:a 1.1.0": [] });
  const pinTo = (integrity) =>
    app.want([], { dependencies: { a: { registry: "npm", version: "^1", integrity } } });
  for (const integrity of [ours, theirs]) {
    pinTo(integrity);
    await app.resolve();
    await app.resolve({ frozen: true });
    assert.deepEqual(
      [entryNamed(app, "a").resolvedVersion, entryNamed(app, "a").integrity],
      ["1.0.0", ours],
    );
  }
  pinTo(`sha256:${"0".repeat(64)}`);
  await assert.rejects(app.resolve(), { code: "integrity" });
});

test("a package whose module file is a whole program is a dependency like any other", async (t) => {
  const program = programFile([library("main", "1", ["pub:b"]), moduleFile("util")]);
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": { module: program }, "pub:b 1.0.0": [] });
  await app.resolve();
  assert.deepEqual(entryNamed(app, "a").dependencyNames, ["b"]);
});

test("a workspace's members share one lock and find each other by name", async (t) => {
  const root = await world(
    t,
    [],
    { "npm:a 1.0.0": [], "npm:a 2.0.0": [] },
    { workspace: ["packages/*"] },
  );
  const member = (name, rest) =>
    root.folder(`packages/${name}`, {
      "ball.yaml": { name, version: "1.2.0", ...rest },
      "src/lib.ball.json": library(name, "1"),
    });
  const charts = member("charts", { dependencies: { core: "^1.0.0", a: "npm:a" } });
  member("core", { dev_dependencies: { a: "npm:a@^1" } });
  const { resolution } = await resolveIn(charts);
  assert.deepEqual(lockedVersions(root), { a: "1.0.0", charts: "1.2.0", core: "1.2.0" });
  assert.ok(!charts.exists("ball.lock.json"));
  assert.deepEqual(
    [...resolution.packageGraph().packages.keys()],
    ["path:packages/charts", "path:packages/core", "npm:a"],
  );
  await root.resolve({ frozen: true });

  member("charts", { dependencies: { core: "^2.0.0" } });
  await assert.rejects(
    root.resolve(),
    /charts 1.2.0 depends on core \^2.0.0, which matches no version \(found 1.2.0\)/,
  );
});

test("a vendored project resolves with an empty store and no network", async (t) => {
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": ["pub:b"], "pub:b 1.0.0": [] });
  app.write({ "ball.vendor/NOTES.txt": "mine" });
  assert.equal((await app.ball("vendor")).stdout, "Copied 2 modules to ball.vendor\n");
  emptyStore(app);
  const requests = app.requests().length;
  await app.ball("build", "--target", "none");
  assert.equal(app.requests().length, requests);
  app.want(["pub:b"]);
  assert.equal((await app.ball("vendor")).stdout, "Copied 1 module to ball.vendor\n");
  assert.equal(app.read("ball.vendor/NOTES.txt"), "mine");
});
