import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { library, world } from "../fixtures/harness/world.ts";
import { knownResolution } from "./fingerprint.ts";

async function resolvedApp(t) {
  const app = await world(t, ["npm:a", "../local"], { "npm:a 1.0.0": [], "npm:b 1.0.0": [] });
  app.write({
    "src/main.ball.json": library("main", "1"),
    "../local/module.ball.json": library("local", "1"),
  });
  await app.resolve();
  return app;
}

test("a resolved project is known, in a fresh checkout too", async (t) => {
  const app = await resolvedApp(t);
  assert.equal(knownResolution(app.environment()).packages, 2);
  cpSync(app.root, app.path("../checkout"), { recursive: true });
  assert.deepEqual(
    knownResolution(app.folder("../checkout").environment()),
    knownResolution(app.environment()),
  );
});

const storedFile = (app, folder) =>
  app.path(app.env.BALL_HOME, folder, readdirSync(app.path(app.env.BALL_HOME, folder))[0]);

for (const [input, change] of Object.entries({
  "the manifest": (app) => app.want(["npm:b", "../local"]),
  "the lockfile": (app) =>
    app.write({ "ball.lock.json": app.read("ball.lock.json").replace("1.0.0", "1.0.1") }),
  "a module of the project": (app) =>
    app.write({ "src/main.ball.json": library("main", "1", ["npm:b"]) }),
  "a new module": (app) => app.write({ "src/deep/more.ball.json": library("more", "1") }),
  "a removed module": (app) => app.remove("src/main.ball.json"),
  "a path dependency": (app) => app.write({ "../local/module.ball.json": library("local", "2") }),
  "a manifest new to a path dependency": (app) =>
    app.write({ "../local/ball.yaml": "name: local" }),
  "a workspace new above it": (app) => app.write({ "../ball.yaml": "workspace: [work]" }),
  "a module in the store": (app) => app.write({ [storedFile(app, "store/v1")]: "damaged" }),
})) {
  test(`the fingerprint notices a change of ${input}`, async (t) => {
    const app = await resolvedApp(t);
    change(app);
    assert.equal(knownResolution(app.environment()), undefined);
  });
}
