import assert from "node:assert/strict";
import { test } from "node:test";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { needsJdk } from "../../../fixtures/harness/toolchains.ts";
import { def, programOf } from "../../../fixtures/language/notation.ts";
import { failuresOf, testTarget } from "../../../fixtures/language/suites.ts";

// javac reads this variable, so a warning in any program fails its suite.
process.env.JDK_JAVAC_OPTIONS = "-Xlint:all -Werror";

testTarget("java", needsJdk());

test("java: code that is too large for one method", needsJdk(), async () => {
  const numbers = (count) => Array.from({ length: count }, (_, index) => index);
  const entries = numbers(6000).map((each) => `'k${each}': ${each}`);
  const steps = numbers(4000).map(
    (each) => `let(v${each}, total + ${each % 3}), total = bump(v${each})`,
  );
  const file = programOf(
    def("List<int> table()", `[${numbers(12000).join(", ")}]`),
    def("Map<String, int> index()", `{${entries.join(", ")}}`),
    def(
      "int sum(int total0)",
      `give(let(total, total0), let(bump, (n) => n + 1), ${steps.join(", ")}, total + v0)`,
    ),
    def("main()", "print([table()[11999], index()['k5999'], sum(5)])"),
  );
  const large = {
    name: "large",
    expected: "[11999, 5999, 8009]",
    graph: () => graphOf({ sample: file }),
  };
  assert.deepEqual(await failuresOf([large], "java"), []);
});
