import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { library, READS_A_FILE, resolveIn } from "../fixtures/harness/world.ts";

const workspace = (t, member) =>
  sandbox(t, {
    "ball.yaml": "workspace: [packages/*]",
    "packages/a/ball.yaml": { name: "a", version: "1.0.0" },
    "packages/b/ball.yaml": { name: "b", version: "1.0.0", ...member },
  });

test("a member's own policy is said to have no effect", async (t) => {
  const { notes } = await resolveIn(workspace(t, { policy: { deny: ["fs"] } }));
  assert.match(notes, /`policy` in the member b has no effect/);
});

test("removing a member's dependency at the root names the member", async (t) => {
  const { stderr } = await workspace(t, { dependencies: { a: "^1" } }).tryBall("remove", "a");
  assert.match(stderr, /hint: run the command in packages\/b/);
});

test("a change of capabilities alone says what was lost", async (t) => {
  const root = workspace(t);
  root.write({ "packages/a/module.ball.json": library("a", "1", [], READS_A_FILE) });
  await resolveIn(root);
  root.write({ "packages/a/module.ball.json": library("a", "1") });
  assert.match((await root.ball("resolve")).stdout, /^~ a 1.0.0 loses fs$/m);
});
