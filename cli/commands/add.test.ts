import assert from "node:assert/strict";
import { test } from "node:test";
import { library, lockedVersions, world } from "../../fixtures/harness/world.ts";

test("--dry-run shows an addition or a removal, and writes nothing", async (t) => {
  const app = await world(t, ["npm:plots"], { "npm:plots 1.0.0": [], "pub:inks 1.0.0": [] });
  const before = app.read("ball.yaml");
  assert.match((await app.ball("add", "pub:inks", "--dry-run")).stdout, /^Would add pub:inks@\^1/);
  assert.match((await app.ball("remove", "plots", "--dry-run")).stdout, /^Would remove plots/);
  assert.deepEqual([app.read("ball.yaml"), app.exists("ball.lock.json")], [before, false]);
});

test("an alias that a module imports can be updated, and remove says where it is", async (t) => {
  const app = await world(t, [], { "npm:@acme/my-plots 1.0.0": [] });
  app.write({ "module.ball.json": library("app", "1", ["npm:@acme/my-plots@^1"]) });
  await app.resolve();
  app.publish({ "npm:@acme/my-plots 1.1.0": [] });
  await app.ball("update", "my_plots");
  assert.deepEqual(lockedVersions(app), { "@acme/my-plots": "1.1.0" });
  assert.match((await app.tryBall("remove", "my_plots")).stderr, /hint: a module imports it/);
});
