// What users stored with an earlier release must open whole. Never edit fixtures/released/: add to it.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { REPOSITORY, sandbox } from "../fixtures/harness/sandbox.ts";

const RELEASED = join(REPOSITORY, "fixtures/released");

for (const format of readdirSync(RELEASED)) {
  const open = (t) => {
    const work = sandbox(t);
    cpSync(join(RELEASED, format), work.root, { recursive: true });
    return work.folder("project");
  };

  test(`${format}: the manifest, lockfile and store work with no registry`, async (t) => {
    const project = open(t);
    cpSync(project.path("../store"), join(project.env.BALL_HOME, "store"), { recursive: true });
    assert.equal(
      (await project.ball("run", "--frozen")).stdout,
      project.read("../expected-output.txt"),
    );
  });

  test(`${format}: the registry folder gives the same pin, and takes a new version`, async (t) => {
    const project = open(t);
    project.env.BALL_REGISTRY = project.path("../registry");
    const fresh = project.folder("../fresh", {
      "ball.yaml": "name: fresh\ndependencies: { geometry: ^0.1.0 }\n",
    });
    await fresh.ball("resolve");
    const geometryIn = (folder) =>
      folder.readJson("ball.lock.json").packages.find(({ name }) => name === "geometry");
    assert.deepEqual(geometryIn(fresh), geometryIn(project));
    await project
      .folder("../library", {
        "ball.yaml": "name: geometry\nversion: 1.0.0\n",
        "module.ball.json": {
          name: "geometry",
          functions: [{ name: "one", body: { literal: { intValue: "1" } } }],
        },
      })
      .ball("publish");
    assert.match((await fresh.ball("outdated")).stdout, /geometry +0.1.0 +0.1.0 +1.0.0/);
  });
}
