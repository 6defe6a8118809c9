import assert from "node:assert/strict";
import { test } from "node:test";
import { call, fn, int, moduleFile, op } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { def } from "../../fixtures/language/notation.ts";

const project = (t, files) =>
  sandbox(t, {
    "ball.yaml": "name: calc\ndev_dependencies:\n  expect: { path: expect.ball.json }\n",
    "expect.ball.json": moduleFile("matchers", [
      def("void same(a; b)", "a == b ? null : throw 'expected $b, got $a'"),
    ]),
    "src/sums.ball.json": moduleFile("sums", [def("int twice(int n)", "n * 2")]),
    ...files,
  });

test("tests see the project, its dev dependencies and the test modules that they import", async (t) => {
  const tests = [
    def("testBare()", "same(twice(two()), 4)"),
    fn("testByPackage", [], call("expect", "same", call("calc", "twice", int(1)), int(2))),
    fn("testByModule", [], op("equals", call("sums", "twice", int(1)), int(2))),
    def("testHelper(n)", "throw 'not a test'"),
  ];
  const app = project(t, {
    "test/sums.ball.json": moduleFile("sums_test", tests, { moduleImports: [{ name: "helpers" }] }),
    "test/support/helpers.ball.json": moduleFile("helpers", [def("int two()", "2")]),
  });
  assert.equal(
    (await app.ball("test")).stdout,
    `File                 Test           js
test/sums.ball.json  testBare       ok
test/sums.ball.json  testByPackage  ok
test/sums.ball.json  testByModule   ok

3 passed, 0 failed, on 1 target
`,
  );
  assert.match((await app.ball("test", "Bare")).stdout, /^1 passed/m);
  assert.match((await app.tryBall("test", "Absent")).stderr, /no test matches Absent/);
});

test("a test fails by throwing, returning false or exiting, and the others still run", async (t) => {
  const app = project(t, {
    "test/a.ball.json": moduleFile("main", [
      def("testThrows()", "run(print('detail'), same(twice(1), 3))"),
      def("testFalse()", "false"),
      def("testExits()", "std_exit(code: 0)"),
      def("testPasses()", "true"),
    ]),
    "test/b.ball.json": moduleFile("main", [def("void testPasses()", "print('hidden')")]),
  });
  const { code, stdout } = await app.tryBall("test");
  assert.equal(code, 1);
  assert.equal(
    stdout.slice(stdout.indexOf("\n\n") + 2),
    `testThrows failed on js (test/a.ball.json): expected 3, got 2
  | detail

testFalse failed on js (test/a.ball.json): it returned false

testExits failed on js (test/a.ball.json): it ended the program with status 0

2 passed, 3 failed, on 1 target
`,
  );
  const report = JSON.parse((await app.tryBall("test", "--json")).stdout);
  assert.deepEqual(
    report.tests.map(({ passed }) => passed),
    [false, false, false, true, true],
  );
});

test("a project without tests says where they go", async (t) => {
  assert.match((await project(t).ball("test")).stdout, /^No tests: .*test\/\*\*/);
});
