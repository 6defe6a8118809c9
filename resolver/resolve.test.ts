import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../fixtures/harness/ball-json.ts";
import { seededRandom } from "../fixtures/harness/random.ts";
import { library, lockedVersions, world } from "../fixtures/harness/world.ts";
import { moduleIntegrity } from "../proto/integrity.ts";
import { decodeJson } from "../proto/json.ts";

test("follows imports across registries, and steps back from a conflict", async (t) => {
  const app = await world(t, ["npm:@acme/plots@^1", "pub:inks@^1.0.0"], {
    "npm:@acme/plots 1.0.0": ["pub:inks@^1.0.0", "npm:units@^1"],
    "npm:@acme/plots 1.1.0": ["pub:inks@^2.0.0"],
    "pub:inks 1.4.0": ["npm:units@~1.1"],
    "pub:inks 2.0.0": [],
    "npm:units 1.1.3": [],
    "npm:units 1.2.0": [],
    "npm:units 1.1.4-beta.1": [],
  });
  assert.match((await app.resolve()).notes, /Updated ball.lock.json \(3 changes\)/);
  assert.deepEqual(lockedVersions(app), { "@acme/plots": "1.0.0", inks: "1.4.0", units: "1.1.3" });
  assert.deepEqual(app.readJson("ball.lock.json").packages[1], {
    name: "inks",
    resolvedVersion: "1.4.0",
    integrity: moduleIntegrity(decodeJson(library("inks", "1.4.0", ["npm:units@~1.1"]))),
    registry: { registry: "REGISTRY_PUB", package: "inks" },
    dependencyNames: ["units"],
    capabilities: [],
  });
  assert.doesNotMatch(app.read("ball.lock.json"), /127\.0\.0\.1/);
});

test("a conflict is explained with the ranges as written, and a way out", async (t) => {
  const app = await world(t, ["npm:plots@~1.1", "pub:inks@^1.0.0"], {
    "npm:plots 1.1.0": ["pub:inks@>=2.0.0 <3.0.0"],
    "pub:inks 1.4.0": [],
    "pub:inks 2.0.0": [],
  });
  const { code, stderr } = await app.tryBall("resolve");
  assert.equal(code, 1);
  assert.deepEqual(stderr.trimEnd().split("\n"), [
    "error: the dependencies cannot be resolved:",
    "  Because app depends on npm:plots ~1.1 and npm:plots 1.1.0 depends on pub:inks >=2.0.0 <3.0.0, app needs pub:inks >=2.0.0 <3.0.0.",
    "  And because app depends on pub:inks ^1.0.0, no set of versions fits.",
    'hint: change the range of pub:inks or npm:plots in ball.yaml, or force one version with `overrides: { "pub:inks": 1.4.0 }`',
  ]);
  assert.ok(!app.exists("ball.lock.json"));
});

test("with a lock that fits and a warm store, nothing is requested or rewritten", async (t) => {
  const app = await world(t, ["npm:a@^1"], { "npm:a 1.0.0": ["pub:b"], "pub:b 1.0.0": [] });
  await app.resolve();
  app.publish({ "npm:a 1.1.0": [] });
  const [lock, requests] = [app.read("ball.lock.json"), app.requests().length];
  for (const args of [["resolve"], ["resolve", "--frozen"], ["tree"], ["why", "b"], ["sbom"]]) {
    await app.ball(...args);
  }
  assert.equal(app.requests().length, requests);
  assert.equal(app.read("ball.lock.json"), lock);
});

test("--locked names what is out of date and changes nothing", async (t) => {
  const app = await world(t, ["npm:a@^1"], {
    "npm:a 1.0.0": [],
    "npm:a 2.0.0": [],
    "npm:b 1.0.0": [],
  });
  await assert.rejects(app.resolve({ locked: true }), /out of date: there is none yet/);
  await app.resolve();
  const lock = app.read("ball.lock.json");
  for (const [specs, problem] of [
    [["npm:a@^2"], /it pins npm:a 1.0.0, and \^2 is required/],
    [["npm:a@^1", "npm:b"], /it has no entry for npm:b/],
    [[], /nothing needs a 1.0.0 any more/],
  ]) {
    app.want(specs);
    await assert.rejects(app.resolve({ locked: true }), problem);
    assert.equal(app.read("ball.lock.json"), lock);
  }
});

test("--offline solves from what was fetched before, and says what it lacks", async (t) => {
  const app = await world(t, ["npm:a@^1"], { "npm:a 1.0.0": ["pub:b"], "pub:b 1.0.0": [] });
  await assert.rejects(app.resolve({ offline: true }), { code: "offline" });
  await app.resolve();
  const [lock, requests] = [app.read("ball.lock.json"), app.requests().length];
  app.remove("ball.lock.json");
  await app.resolve({ offline: true });
  assert.equal(app.read("ball.lock.json"), lock);
  assert.equal(app.requests().length, requests);
});

test("--lowest chooses the oldest versions that fit, lock or no lock", async (t) => {
  const app = await world(t, ["npm:a@^1.1"], {
    "npm:a 1.0.0": [],
    "npm:a 1.1.0": [],
    "npm:a 1.2.0": [],
  });
  await app.resolve();
  await app.resolve({ lowest: true });
  assert.deepEqual(lockedVersions(app), { a: "1.1.0" });
});

test("an override sets a version or another source for the whole graph", async (t) => {
  const releases = {
    "npm:a 1.0.0": ["npm:b@^1", "npm:c@^1"],
    "npm:b 1.0.0": [],
    "npm:b 2.0.0": [],
  };
  const overrides = { "npm:b": "2.0.0", "npm:c": { path: "fork" }, "npm:unused": "1.0.0" };
  const app = await world(t, ["npm:a"], releases, { overrides });
  app.write({ "fork/module.ball.json": moduleFile("c") });
  assert.match((await app.resolve()).notes, /the override of "npm:unused" matches no package/);
  assert.deepEqual(lockedVersions(app), { a: "1.0.0", b: "2.0.0", c: undefined });
});

test("dev dependencies are locked, and linked only on request", async (t) => {
  const app = await world(
    t,
    ["npm:a"],
    { "npm:a 1.0.0": [], "npm:check 1.0.0": [] },
    { dev_dependencies: { check: "npm:check" } },
  );
  const { resolution } = await app.resolve();
  assert.deepEqual(Object.keys(lockedVersions(app)), ["a", "check"]);
  assert.deepEqual([...resolution.packageGraph().packages.keys()], ["path:.", "npm:a"]);
  assert.ok(resolution.packageGraph({ dev: true }).packages.has("npm:check"));
});

test("one name in two registries is two packages", async (t) => {
  const app = await world(t, ["npm:util"], {
    "npm:util 1.0.0": ["pub:util"],
    "pub:util 2.0.0": [],
  });
  await app.resolve();
  assert.deepEqual(lockedVersions(app), { "npm:util": "1.0.0", "pub:util": "2.0.0" });
});

test("versions that cannot be used are passed over, with the reason", async (t) => {
  const app = await world(t, ["pub:a"], {
    "pub:a 1.0.0": [],
    "pub:a 1.1.0": ["npm:ghost"],
    "pub:a 1.2.0": { module: null, hint: { imports: [] } },
    "pub:a 1.3.0": { withdrawn: true },
    "pub:a 1.4.0": ["npm:b@not a range"],
    "npm:b 1.0.0": [],
  });
  const { notes } = await app.resolve();
  assert.deepEqual(lockedVersions(app), { a: "1.0.0" });
  assert.match(notes, /1.1.0: it depends on npm:ghost, which does not exist/);
  assert.match(notes, /1.2.0: it holds no Ball module/);
  assert.match(notes, /1.3.0: it was retracted/);
  assert.match(notes, /1.4.0: it has a broken import "b"/);
});

test("a withdrawn version stays while it is locked or exactly overridden", async (t) => {
  const app = await world(t, ["pub:a"], {
    "pub:a 1.0.0": [],
    "pub:a 1.1.0": [],
    "pub:b 1.0.0": [],
  });
  await app.resolve();
  app.publish({ "pub:a 1.1.0": { withdrawn: true } });
  app.want(["pub:a", "pub:b"]);
  await app.resolve();
  assert.equal(lockedVersions(app).a, "1.1.0");
  app.remove("ball.lock.json");
  app.want(["pub:a"], { overrides: { a: "1.1.0" } });
  await app.resolve();
  assert.equal(lockedVersions(app).a, "1.1.0");
});

test("a package that is not a Ball package costs one download", async (t) => {
  const releases = Object.fromEntries(
    Array.from({ length: 30 }, (_, minor) => [`npm:pad 1.${minor}.0`, { module: null }]),
  );
  const app = await world(t, ["npm:pad"], releases);
  await assert.rejects(app.resolve(), {
    code: "no-module",
    message:
      "app depends on npm:pad, but npm:pad is not a Ball package: 1.29.0 holds no Ball module (no module.ball.bin or module.ball.json)",
  });
  assert.equal(app.requests().filter(({ path }) => path.endsWith(".tgz")).length, 1);
});

test("a failing registry is never passed over", async (t) => {
  const app = await world(t, ["npm:a"], {
    "npm:a 1.0.0": [],
    "npm:a 1.1.0": ["pub:b"],
    "pub:b 1.0.0": [],
  });
  app.registries.pub.token = "secret";
  await assert.rejects(app.resolve(), { code: "credentials" });
});

for (const [lie, imports] of [
  ["hides an import", []],
  [
    "invents an import that fits",
    [{ name: "c", registry: { registry: "REGISTRY_NPM", package: "c" } }],
  ],
  [
    "invents an impossible import",
    [{ name: "c", registry: { registry: "REGISTRY_NPM", package: "c", version: "^9" } }],
  ],
]) {
  test(`a hint that ${lie} gives way to the module`, async (t) => {
    const app = await world(t, ["npm:a"], {
      "npm:a 1.0.0": { needs: ["npm:b"], hint: { imports } },
      "npm:b 1.0.0": [],
      "npm:c 1.0.0": [],
    });
    await app.resolve();
    assert.deepEqual(lockedVersions(app), { a: "1.0.0", b: "1.0.0" });
  });
}

test("a tag is locked like a range, until an update", async (t) => {
  const app = await world(t, ["npm:a@next"], {
    "npm:a 1.0.0": [],
    "npm:a 2.0.0-rc.1": { tag: "next" },
  });
  await app.resolve();
  app.publish({ "npm:a 2.0.0-rc.2": { tag: "next" } });
  await app.resolve({ frozen: true });
  assert.equal(lockedVersions(app).a, "2.0.0-rc.1");
  await app.ball("update");
  assert.equal(lockedVersions(app).a, "2.0.0-rc.2");
});

test("a range that is none is an error at its line", async (t) => {
  const app = await world(t, [], { "pub:a 1.0.0": [] });
  app.write({ "ball.yaml": "name: app\ndependencies:\n  a: { registry: pub, version: ~1.0 }\n" });
  assert.match(
    (await app.tryBall("resolve")).stderr,
    /^error: ball.yaml:3:\d+: dependency "a": .*~1.0/,
  );
});

test("the lock does not depend on the order of replies, or on hints", async (t) => {
  const random = seededRandom(7);
  const releases = {};
  for (let index = 0; index < 12; index++) {
    for (const major of [1, 2, 3]) {
      const later = [1, 2].map(() => index + 1 + random.below(4)).filter((each) => each < 12);
      releases[`npm:p${index} ${major}.0.0`] = [...new Set(later)].map(
        (each) => `npm:p${each}@${major === 1 ? "*" : random.pick(["1", "2", ">=2", "<3"])}`,
      );
    }
  }
  const locks = new Set();
  for (let run = 0; run < 8; run++) {
    const app = await world(
      t,
      ["npm:p0", "npm:p1", "npm:p2"],
      releases,
      {},
      { hints: run % 2 === 0 },
    );
    Object.defineProperty(app.registries.npm, "latency", { get: () => 1 + random.below(15) });
    await app.resolve();
    locks.add(app.read("ball.lock.json"));
    assert.ok(
      Object.values(lockedVersions(app)).includes("1.0.0"),
      "the graph must need backtracking",
    );
  }
  assert.equal(locks.size, 1);
});
