import assert from "node:assert/strict";
import { test } from "node:test";
import { call, fn, moduleFile, programFile, std } from "../fixtures/harness/ball-json.ts";
import { library, lockedVersions, READS_A_FILE, world } from "../fixtures/harness/world.ts";
import { serveRegistry } from "../fixtures/registries/index.ts";

const NO_FILES = { policy: { deny: ["fs"] } };
const daysAgo = (days) => new Date(Date.now() - days * 24 * 3600 * 1000).toISOString();

test("a patch release that starts reading files is seen, held back, announced and audited", async (t) => {
  const app = await world(
    t,
    ["npm:mid@^1"],
    { "npm:mid 1.0.0": { needs: ["npm:leaf@^1"], body: call("leaf", "id") }, "npm:leaf 1.0.0": [] },
    NO_FILES,
  );
  app.write({
    "src/main.ball.json": programFile([moduleFile("main", [fn("main", [], call("mid", "id"))])]),
  });
  await app.ball("resolve");
  await app.ball("audit", "--deny", "fs");
  app.publish({ "npm:leaf 1.0.1": { body: READS_A_FILE } });

  assert.match((await app.ball("outdated")).stdout, /leaf +1.0.0 +1.0.0 +1.0.1 +1.0.1 uses fs/);
  const held = await app.ball("update");
  assert.equal(
    held.stderr,
    "Passed over npm:leaf 1.0.1: it uses fs (id calls file_read), which policy.deny forbids\n",
  );
  assert.equal(lockedVersions(app).leaf, "1.0.0");

  app.want(["npm:mid@^1"], {});
  assert.match(
    (await app.ball("update")).stdout,
    /leaf 1.0.0 → 1.0.1 gains fs: id calls file_read/,
  );
  assert.deepEqual(app.readJson("ball.lock.json").packages[0].capabilities, ["fs"]);
  const audit = await app.tryBall("audit", "--deny", "fs");
  assert.equal(audit.code, 1);
  assert.match(audit.stdout + audit.stderr, /main.*mid.*leaf.*file_read/s);

  app.want(["npm:mid@^1"], NO_FILES);
  const locked = await app.tryBall("resolve", "--locked");
  assert.equal(locked.code, 1);
  assert.match(locked.stderr, /npm:leaf 1.0.1 uses fs .* policy.deny forbids/);
});

test("with no acceptable version, the explanation names the policy and the path", async (t) => {
  const app = await world(
    t,
    ["npm:mid"],
    { "npm:mid 1.0.0": ["npm:leaf@^1"], "npm:leaf 1.0.0": { body: READS_A_FILE } },
    NO_FILES,
  );
  const error = await app.resolve().catch((thrown) => thrown);
  assert.equal(error.code, "policy");
  for (const part of [
    "app depends on npm:mid",
    "npm:mid 1.0.0 depends on npm:leaf ^1",
    "policy.deny",
  ]) {
    assert.ok(error.message.includes(part), error.message);
  }
  assert.match(error.hint, /"npm:leaf": \[fs\]/);
  app.want(["npm:mid"], { policy: { deny: ["fs"], allow: { "npm:leaf": ["fs"] } } });
  await app.resolve();
  assert.equal(lockedVersions(app).leaf, "1.0.0");
});

test("code that cannot be classified breaks any ban", async (t) => {
  const app = await world(
    t,
    ["npm:a"],
    { "npm:a 1.0.0": [], "npm:a 1.1.0": { body: std("mystery") } },
    NO_FILES,
  );
  assert.match((await app.resolve()).notes, /1.1.0: it uses unknown/);
  assert.equal(lockedVersions(app).a, "1.0.0");
});

test("capabilities that were edited out of the lock are noticed", async (t) => {
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": { body: READS_A_FILE } });
  await app.ball("resolve");
  app.write({ "ball.lock.json": app.read("ball.lock.json").replace('"fs"', "") });
  assert.match(
    (await app.tryBall("resolve", "--locked")).stderr,
    /a 1.0.0 has the wrong capabilities/,
  );
});

test("a young release is passed over, and a lock that holds one fails", async (t) => {
  const patient = { policy: { minimum_release_age: "3d" } };
  const app = await world(t, ["npm:a"], {
    "npm:a 1.0.0": { published: daysAgo(4) },
    "npm:a 1.1.0": { published: daysAgo(2) },
  });
  await app.resolve();
  app.want(["npm:a"], patient);
  await assert.rejects(app.resolve({ locked: true }), { code: "policy" });
  assert.match(
    (await app.resolve()).notes,
    /npm:a 1.1.0: it is younger than policy.minimum_release_age \(3d\)/,
  );
  assert.equal(lockedVersions(app).a, "1.0.0");
  const requests = app.requests().length;
  await app.resolve({ locked: true });
  assert.equal(app.requests().length, requests);
});

test("a registry with no dates is named", async (t) => {
  const app = await world(
    t,
    ["maven:com.acme:units"],
    {},
    { policy: { minimum_release_age: "3d" } },
  );
  (await serveRegistry(t, app, "maven")).add("com.acme:units", "1.0.0", library("units", "1.0.0"));
  assert.match(
    (await app.resolve()).notes,
    /cannot be checked for maven:com.acme:units: the registry gives no release dates/,
  );
});
