import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { def, moduleOf, programOf } from "../../fixtures/language/notation.ts";

const ECHO = def("main()", "print(std_args_get())");

test("a new project runs", async (t) => {
  const app = sandbox(t);
  await app.ball("init");
  assert.match((await app.ball("run")).stdout, /Hello/);
});

test("what follows -- goes to the project's program, even if it names a file", async (t) => {
  const app = sandbox(t, {
    "ball.yaml": "name: echo\nentry_module: main\nentry_function: main\n",
    "src/main.ball.json": moduleOf([ECHO]),
  });
  const { stdout } = await app.ball("run", "--", "src/main.ball.json", "--target", "--");
  assert.equal(stdout, "[src/main.ball.json, --target, --]\n");
});

test("a library, a missing file and an unknown target are each explained", async (t) => {
  const folder = sandbox(t, { "lib.ball.json": moduleOf([def("int one()", "1")]) });
  for (const [words, code, message] of [
    [["lib.ball.json"], 2, /is a library, so there is nothing to run/],
    [["gone.ball.json"], 1, /there is no Ball file at gone\.ball\.json/],
    [["lib.ball.json", "--target", "cobol"], 2, /"cobol" is not one of js/],
  ]) {
    const result = await folder.tryBall("run", ...words);
    assert.equal(result.code, code);
    assert.match(result.stderr, message);
  }
});

test("compile writes a folder that runs by itself, and drops its own stale files", async (t) => {
  const folder = sandbox(t, { "app.ball.json": programOf(ECHO) });
  await folder.ball("compile", "app.ball.json", "--target", "js", "--output", "out");
  assert.equal((await folder.run(process.execPath, ["out/main.js", "a"])).stdout, "[a]\n");

  folder.write({ "app.ball.json": programOf(def("main()", "print(1)")), "out/notes.txt": "mine" });
  await folder.ball("compile", "app.ball.json", "--output", "out");
  assert.deepEqual(
    [folder.exists("out/runtime/system.js"), folder.read("out/notes.txt")],
    [false, "mine"],
  );
});

test("compile keeps the user's project file, and refuses to replace their code", async (t) => {
  const folder = sandbox(t, {
    "app.ball.json": programOf(ECHO),
    "a/package.json": "{}",
    "b/index.js": "mine",
  });
  await folder.ball("compile", "app.ball.json", "--output", "a");
  assert.equal(folder.read("a/package.json"), "{}");

  const { code, stderr } = await folder.tryBall("compile", "app.ball.json", "--output", "b");
  assert.deepEqual(
    [code, folder.read("b/index.js"), folder.exists("b/main.js")],
    [1, "mine", false],
  );
  assert.match(stderr, /index\.js is in the way/);
});
