import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, moduleFile, nil } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { loadProject } from "../../manifest/find.ts";

test("init names a program after its folder", async (t) => {
  const app = sandbox(t).folder("Mon Café 2");
  await app.ball("init");
  const { name, entryModule } = loadProject(app.root).manifest;
  assert.deepEqual([name, entryModule], ["mon-cafe-2", "main"]);
  for (const path of [
    "README.md",
    ".gitignore",
    "src/main.ball.json",
    "test/main_test.ball.json",
  ]) {
    assert.ok(app.exists(path), path);
  }
});

test("init --lib makes a library, whatever YAML would make of its name", async (t) => {
  const work = sandbox(t);
  await work.ball("init", "--lib", "null");
  const { name, entryModule } = loadProject(work.path("null")).manifest;
  assert.deepEqual([name, entryModule], ["null", undefined]);
});

test("init adopts the files that are there and overwrites none", async (t) => {
  const app = sandbox(t, {
    "README.md": "mine",
    "module.ball.json": moduleFile("cli", [fn("main", [], nil)]),
  });
  await app.ball("init");
  assert.equal(app.read("README.md"), "mine");
  assert.equal(app.exists("src"), false);
  assert.equal(loadProject(app.root).manifest.entryModule, "cli");

  const manifest = app.read("ball.yaml");
  const again = await app.tryBall("init", "--lib");
  assert.deepEqual([again.code, app.read("ball.yaml")], [1, manifest]);
  assert.match(again.stderr, /already has a ball\.yaml/);
});
