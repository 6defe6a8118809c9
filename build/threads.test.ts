import assert from "node:assert/strict";
import { test } from "node:test";
import { fn, int, lambda, moduleFile, std } from "../fixtures/harness/ball-json.ts";
import { sandbox } from "../fixtures/harness/sandbox.ts";

test("a build that emits code names the functions that need threads, every time", async (t) => {
  const spawn = std("thread_spawn", { body: lambda([], int(1)) }, "std_concurrency");
  const project = sandbox(t, {
    "ball.yaml": "name: jobs\n",
    "src/jobs.ball.json": moduleFile("jobs", [fn("start", [], spawn)]),
  });
  for (let run = 0; run < 2; run++) {
    assert.match(
      (await project.ball("build", "--target", "js")).stderr,
      /one thread.*: thread_spawn\n/,
    );
  }
  assert.doesNotMatch((await project.ball("build", "--target", "none")).stderr, /thread/);
});
