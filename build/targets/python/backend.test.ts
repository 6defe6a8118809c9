import assert from "node:assert/strict";
import { test } from "node:test";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { def, moduleOf } from "../../../fixtures/language/notation.ts";
import { compileProgram } from "../../compile.ts";
import { linkGraph } from "../../link/link.ts";
import { OPERATIONS } from "../../lower/operations.ts";
import { runtimeFiles } from "../runtime-parts.ts";
import { INLINE_OPERATIONS, runtimeName } from "./operations.ts";

async function sourceOf(...declarations) {
  const { program } = linkGraph(graphOf({ sample: moduleOf(declarations) }));
  const files = await compileProgram(program, "python", { namespace: "sample", className: "" });
  return files.find(({ path }) => path === "src/sample/__init__.py").content;
}

test("every operation is written inline, or defined in its part of the runtime", async () => {
  for (const [operation, { part }] of Object.entries(OPERATIONS)) {
    if (operation in INLINE_OPERATIONS) continue;
    const files = await runtimeFiles("python", new Set(["core", part]), { isProgram: false });
    const definition = new RegExp(`^(def |class )?${runtimeName(operation)}(\\(| = )`, "m");
    assert.ok(
      files.some(({ content }) => definition.test(content)),
      operation,
    );
  }
});

test("an int is cut to 64 bits only where it might overflow", async () => {
  const source = await sourceOf(
    def("int down(int n)", "n < 2 ? n : down(n - 1)"),
    def("int mix(int a; int b)", "a * 31 + b & 255"),
    def("int sum(int a; int b)", "a * 31 + b"),
  );
  assert.match(source, /return _down\(n - 1\)\n/);
  assert.match(source, /return \(a \* 31 \+ b\) & 255\n/);
  assert.match(source, /return _rt\.wrap\(a \* 31 \+ b\)\n/);
});

test("a value whose type was just tested is not cast", async () => {
  const source = await sourceOf(def("size(value)", "value.length"));
  assert.match(source, /if type\(receiver\) is str:\n +return len\(receiver\)/);
  assert.doesNotMatch(source, /_rt\.cast/);
});

test("the same library gives the same bytes", async () => {
  const declarations = [def("len(Set<int> items; {String unit = 'm'})", "'${items.length} $unit'")];
  assert.equal(await sourceOf(...declarations), await sourceOf(...declarations));
});
