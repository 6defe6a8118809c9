import assert from "node:assert/strict";
import { test } from "node:test";
import { lockedVersions, world } from "../../fixtures/harness/world.ts";

async function agedApp(t) {
  const app = await world(t, ["npm:a@^1.0.0", "npm:b@^1.0.0"], {
    "npm:a 1.0.0": ["npm:leaf@^1"],
    "npm:b 1.0.0": ["npm:leaf@^1"],
    "npm:leaf 1.0.0": [],
  });
  await app.resolve();
  app.publish({
    "npm:a 1.1.0": ["npm:leaf@^1.1"],
    "npm:a 2.0.0": ["npm:leaf@^1.1"],
    "npm:a 3.0.0-rc.1": [],
    "npm:b 1.1.0": ["npm:leaf@^1"],
    "npm:leaf 1.1.0": [],
    "npm:leaf 2.0.0": [],
  });
  return app;
}

test("update moves every pin within its range", async (t) => {
  const app = await agedApp(t);
  const { stdout } = await app.ball("update");
  assert.equal(
    stdout,
    "~ a 1.0.0 → 1.1.0\n~ b 1.0.0 → 1.1.0\n~ leaf 1.0.0 → 1.1.0\nChanged 3 packages\n",
  );
  assert.equal((await app.ball("update")).stdout, "Nothing to update\n");
});

test("a named update moves that package, and others only to make room", async (t) => {
  const app = await agedApp(t);
  await app.ball("update", "a");
  assert.deepEqual(lockedVersions(app), { a: "1.1.0", b: "1.0.0", leaf: "1.1.0" });
  assert.match((await app.tryBall("update", "laef")).stderr, /no package named laef/);
});

test("--latest rewrites ranges, and --dry-run writes nothing", async (t) => {
  const app = await agedApp(t);
  const before = [app.read("ball.yaml"), app.read("ball.lock.json")];
  assert.match(
    (await app.ball("update", "a", "--latest", "--dry-run")).stdout,
    /Range of a: \^1.0.0 → \^2.0.0/,
  );
  assert.deepEqual([app.read("ball.yaml"), app.read("ball.lock.json")], before);
  await app.ball("update", "--latest");
  assert.deepEqual(app.readJson("ball.yaml").dependencies, {
    a: "npm:a@^2.0.0",
    b: "npm:b@^1.1.0",
  });
  assert.deepEqual(lockedVersions(app), { a: "2.0.0", b: "1.1.0", leaf: "1.1.0" });
  await app.resolve({ frozen: true });
});

test("a pre-release is never updated to an older stable version", async (t) => {
  const app = await world(t, ["npm:a@^2.0.0-beta.21"], {
    "npm:a 1.9.0": [],
    "npm:a 2.0.0-beta.21": [],
  });
  await app.resolve();
  assert.equal((await app.ball("update", "--latest")).stdout, "Nothing to update\n");
  assert.equal((await app.ball("outdated")).stdout, "Everything is up to date\n");
  app.publish({ "npm:a 2.0.0-beta.22": [] });
  await app.ball("update", "--latest");
  assert.equal(app.readJson("ball.yaml").dependencies.a, "npm:a@^2.0.0-beta.22");
});

test("outdated shows locked, allowed and latest, and who holds a package back", async (t) => {
  const app = await agedApp(t);
  const lock = app.read("ball.lock.json");
  assert.deepEqual((await app.ball("outdated")).stdout.trimEnd().split("\n"), [
    "Package  Locked  Allowed  Latest  Held back by",
    "a        1.0.0   1.1.0    2.0.0   app requires ^1.0.0",
    "b        1.0.0   1.1.0    1.1.0",
    "leaf     1.0.0   1.1.0    2.0.0   a requires ^1.1; b requires ^1",
  ]);
  assert.equal(app.read("ball.lock.json"), lock);
});
