import assert from "node:assert/strict";
import { statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { updateOutput } from "./output-folder.ts";

const update = (project, parts) =>
  updateOutput(
    project.root,
    new Map(
      Object.entries(parts).map(([part, paths]) => [
        part,
        paths.map((path) => ({ path, content: path })),
      ]),
    ),
  );

test("removes a part's stale files and emptied folders, and nothing else", async (t) => {
  const project = sandbox(t, { "ball.out/js/mine/notes.txt": "keep" });
  await update(project, { js: ["js/a", "js/old/deep/b", "js/mine/c"], java: ["java/d"] });
  const { ino } = statSync(project.path("ball.out/js/a"));

  const { written, removed } = await update(project, { js: ["js/a", "js/e"] });
  const inOutput = (...paths) => paths.map((path) => project.path("ball.out", path));
  assert.deepEqual(written, inOutput(".ball-files.json", "js/e"));
  assert.deepEqual(removed, inOutput("js/mine/c", "js/old/deep/b"));
  assert.equal(statSync(project.path("ball.out/js/a")).ino, ino);
  assert.ok(!project.exists("ball.out/js/old"));
  assert.ok(project.exists("ball.out/js/mine/notes.txt") && project.exists("ball.out/java/d"));
});

test("a changed record removes nothing outside ball.out", async (t) => {
  const project = sandbox(t, { "src/precious": "keep", "ball.out/folder/file": "keep" });
  symlinkSync(project.path("src"), project.path("ball.out/link"));
  const paths = [
    "../src/precious",
    project.path("src/precious"),
    "link/precious",
    "folder",
    ".",
    7,
  ];
  for (const record of [{ js: paths, java: 1 }, '{"js": [', "null"]) {
    project.write({ "ball.out/.ball-files.json": record });
    assert.deepEqual((await update(project, { js: ["js/a"] })).removed, []);
  }
  assert.ok(project.exists("src/precious") && project.exists("ball.out/folder/file"));
});

test("clears away what a killed build was writing", async (t) => {
  const leftover = "ball.out/js/.a.ball-2147483647-x1.tmp";
  const project = sandbox(t, { [leftover]: "half" });
  await update(project, { js: ["js/a"] });
  assert.ok(!project.exists(leftover));
});
