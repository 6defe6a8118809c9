import assert from "node:assert/strict";
import { test } from "node:test";
import { BALL, sandbox } from "../../../fixtures/harness/sandbox.ts";
import { needsDotnet } from "../../../fixtures/harness/toolchains.ts";
import { def, programOf } from "../../../fixtures/language/notation.ts";
import { testTarget } from "../../../fixtures/language/suites.ts";

testTarget("csharp", needsDotnet());

const RECURSIVE = programOf(
  def("int endless(int n)", "endless(n + 1) + 1"),
  def("int depth(int n)", "n == 0 ? 0 : depth(n - 1) + 1"),
  def(
    "int guarded(int n)",
    "std_try(body: n == 0 ? throw 'deep' : guarded(n - 1), catches: [pack(type: 'StateError', body: 0), pack(type: 'int', body: 1)])",
  ),
  def(
    "main()",
    `run(print(depth(50000)),
      std_try(body: guarded(10000), catches: [pack(variable: 'e', body: print(e))]),
      std_try(body: endless(0), catches: [pack(variable: 'e', body: print([e, depth(100)]))]),
      endless(0))`,
  ),
);

test("csharp: errors cross a deep stack, and a full one is an error", needsDotnet(), async (t) => {
  const folder = sandbox(t, { "app.ball.json": RECURSIVE });
  const { code, stdout, stderr } = await folder.tryBall(
    "run",
    "app.ball.json",
    "--target",
    "csharp",
  );
  assert.deepEqual({ code, stdout }, { code: 1, stdout: "50000\ndeep\n[Stack Overflow, 100]\n" });
  assert.match(stderr, /^Unhandled exception:\nStack Overflow\n {2}at endless\n/);
});

test(
  "csharp: a run sees each edit, and ends when its output is closed",
  needsDotnet(),
  async (t) => {
    const folder = sandbox(t);
    for (const word of ["first", "second", "first"]) {
      folder.write({
        "app.ball.json": programOf(
          def("main()", `std_while(condition: true, body: print('${word}'))`),
        ),
      });
      const line = '"$@" run app.ball.json --target csharp | head -n 1';
      const { stdout } = await folder.run("sh", ["-c", line, "sh", process.execPath, BALL]);
      assert.equal(stdout, `${word}\n`);
    }
  },
);
