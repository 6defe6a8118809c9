import assert from "node:assert/strict";
import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { globSync } from "tinyglobby";
import { library, world } from "../fixtures/harness/world.ts";

const RELEASES = { "npm:a 1.0.0": ["pub:b"], "pub:b 1.0.0": [] };
const filesOf = (app, pattern = "**") =>
  globSync(pattern, { cwd: app.env.BALL_HOME, absolute: true, dot: true });

const DAMAGE = {
  truncated: (bytes) => bytes.subarray(0, bytes.length >> 1),
  emptied: () => "",
  changed: (bytes) =>
    Buffer.from(
      bytes
        .toString("latin1")
        .replaceAll("1.0.0", "6.6.6")
        .replace(/sha256:./g, "sha256:0"),
      "latin1",
    ),
};

for (const [kind, damage] of Object.entries(DAMAGE)) {
  test(`${kind} files under BALL_HOME are fetched again and never reach a build`, async (t) => {
    const app = await world(t, ["npm:a"], RELEASES);
    app.write({ "src/main.ball.json": library("main", "0") });
    await app.ball("build", "--target", "none");
    const clean = [app.read("ball.lock.json"), app.read("ball.out/app.ball.json")];
    for (const doomed of [["ball.out"], ["ball.out", "ball.lock.json"]]) {
      for (const path of filesOf(app)) writeFileSync(path, damage(readFileSync(path)));
      doomed.forEach(app.remove);
      await app.ball("build", "--target", "none");
      assert.deepEqual([app.read("ball.lock.json"), app.read("ball.out/app.ball.json")], clean);
    }
  });
}

test("a new release under an old number is not answered from the record of the old one", async (t) => {
  const app = await world(t, ["npm:a"], { "npm:a 1.0.0": [] });
  await app.resolve();
  const before = app.read("ball.lock.json");
  app.publish({ "npm:a 1.0.0": { module: library("a", "republished") } });
  app.remove("ball.lock.json");
  await app.resolve();
  assert.notEqual(app.read("ball.lock.json"), before);
});

test("cache verify finds and removes damage, and prune what has gone unused", async (t) => {
  const app = await world(t, ["npm:a"], RELEASES);
  await app.resolve();
  assert.ok(filesOf(app, "store/**")[0].startsWith((await app.ball("cache", "dir")).stdout.trim()));
  const [damaged, old] = filesOf(app, "store/**");
  writeFileSync(damaged, "x");
  const verdict = await app.tryBall("cache", "verify", "--json");
  assert.deepEqual([verdict.code, JSON.parse(verdict.stdout).damaged], [1, [damaged]]);
  assert.match((await app.ball("cache", "verify")).stdout, /all are whole/);

  utimesSync(old, new Date(0), new Date(0));
  assert.match((await app.ball("cache", "prune")).stdout, /Removed 1 entry/);
  assert.deepEqual(filesOf(app, "store/**"), []);
  app.write({ [`${app.env.BALL_HOME}/registry/mine`]: "published" });
  await app.ball("cache", "prune", "--all");
  assert.deepEqual(filesOf(app), [`${app.env.BALL_HOME}/registry/mine`]);
});
