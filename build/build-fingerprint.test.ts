import assert from "node:assert/strict";
import { statSync, utimesSync } from "node:fs";
import { test } from "node:test";
import { library, world } from "../fixtures/harness/world.ts";
import { loadProject } from "../manifest/find.ts";
import { unchangedBuild } from "./build-fingerprint.ts";
import { buildProject } from "./build-project.ts";

const targets = ["pub"];

async function builtApp(t) {
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": [] });
  app.write({ "src/main.ball.json": library("main", "1"), "README.md": "One." });
  await buildProject(loadProject(app.root), { environment: app.environment(), targets });
  return app;
}

test("an unchanged build is known, for the same targets only", async (t) => {
  const app = await builtApp(t);
  assert.equal(
    unchangedBuild(app.environment(), targets).program,
    app.path("ball.out/app.ball.json"),
  );
  assert.equal(unchangedBuild(app.environment(), ["js"]), undefined);
  assert.match(
    (await app.ball("build", "--target", "pub")).stdout,
    /^Built app 0.1.0 \(up to date\)/,
  );
});

for (const [input, change] of Object.entries({
  "a module": (app) => app.write({ "src/main.ball.json": library("main", "2") }),
  "a module, once it is resolved": (app) =>
    app.write({ "src/main.ball.json": library("main", "2") }).resolve(),
  "the manifest": (app) => app.want(["npm:a"], { description: "New" }),
  "the README": (app) => app.write({ "README.md": "Two." }),
  "a new licence": (app) => app.write({ LICENSE: "Free." }),
  "a removed output": (app) => app.remove("ball.out/pub/pubspec.yaml"),
  "an output, at the same size and date": (app) => {
    const path = "ball.out/app.ball.json";
    const { atime, mtime } = statSync(app.path(path));
    app.write({ [path]: app.read(path).replace("main 1", "main 7") });
    utimesSync(app.path(path), atime, mtime);
  },
})) {
  test(`the fingerprint notices a change of ${input}`, async (t) => {
    const app = await builtApp(t);
    await change(app);
    assert.equal(unchangedBuild(app.environment(), targets), undefined);
  });
}
