import assert from "node:assert/strict";
import { test } from "node:test";
import { graphOf } from "../../fixtures/harness/graph.ts";
import { needsTestData } from "../../fixtures/harness/needs.ts";
import { brokenRules } from "../../fixtures/language/ir-rules.ts";
import { def, moduleOf, programOf } from "../../fixtures/language/notation.ts";
import { SUITES } from "../../fixtures/language/suites.ts";
import { baseFunctions } from "../../language/base-functions.ts";
import { encodeJson } from "../../proto/json.ts";
import { linkGraph } from "../link/link.ts";
import { BUILT_IN_MEMBERS } from "./library/members.ts";
import { functionRows, memberRows, staticRows } from "./library/rows.ts";
import { lowerProgram } from "./lower.ts";
import { forEachExpression } from "./walk.ts";

const lower = (file) => lowerProgram(linkGraph(graphOf({ sample: file })).program);

function operationsOf(...declarations) {
  const names = new Set();
  for (const { body } of lower(moduleOf(declarations)).functions) {
    forEachExpression(body, ({ operation }) => operation && names.add(operation));
  }
  return [...names].sort();
}

for (const [name, options] of [
  ["language", {}],
  ["conformance", needsTestData()],
]) {
  test(`the IR of the ${name} suite keeps its promises`, options, () => {
    for (const each of SUITES[name].cases()) {
      assert.deepEqual(brokenRules(lowerProgram(linkGraph(each.graph()).program)), [], each.name);
    }
  });
}

test("the language suite, which runs on every target, calls every base function", () => {
  const texts = SUITES.language.cases().map(({ graph }) => encodeJson(linkGraph(graph()).program));
  const called = new Set(
    texts.flatMap((text) => [...text.matchAll(/"function": ?"(\w+)"/g)].map(([, name]) => name)),
  );
  assert.deepEqual(
    [...baseFunctions().keys()].filter((name) => !called.has(name)),
    [],
  );
});

test("every row of the built-in library lowers, on any receiver", () => {
  const members = Object.keys(BUILT_IN_MEMBERS).flatMap((kind) => [...memberRows(kind)]);
  const use = ([name, { parameters }]) =>
    name + (parameters ? `(${parameters.map(() => "x").join()})` : "");
  const sources = [
    ...members.filter(([name]) => /^\w+$/.test(name)).map((row) => `x.${use(row)}`),
    ...[...staticRows()].filter(([name]) => name !== "FileSystemException").map(use),
    ...[...functionRows()].map(
      ([name, { parameters }]) =>
        `std_${name}(${parameters.map(({ spellings }) => `${spellings[0]}: x`)})`,
    ),
  ];
  const program = lower(moduleOf(sources.map((source, index) => def(`use${index}(x)`, source))));
  assert.deepEqual(brokenRules(program), []);
  for (const { name, body } of program.functions) {
    forEachExpression(body, ({ value }) =>
      assert.doesNotMatch(typeof value === "string" ? value : "", /is not defined/, name),
    );
  }
});

test("declared and inferred types choose native operations", () => {
  const sum =
    "give(let(sum, 0), std_for_in(variable: 'x', iterable: xs, body: sum += x), sum * 0.5)";
  assert.deepEqual(operationsOf(def("double mean(List<int> xs)", sum)), [
    "doubleMultiply",
    "intAdd",
  ]);
  assert.deepEqual(operationsOf(def("mean(xs)", sum)), ["add", "elements", "multiply"]);
});

test("a wrong type that spreads through a long chain of calls still ends", () => {
  const chain = Array.from({ length: 60 }, (_, index) =>
    def(`int f${index}(int n)`, index ? `f${index - 1}(n)` : "'text'"),
  );
  const program = lower(programOf(...chain, def("main()", "print(f59(1))")));
  assert.deepEqual(brokenRules(program), []);
  assert.equal(program.functions[59].result.type.kind, "dynamic");
});

test("a program needs only the runtime parts that it uses", () => {
  assert.deepEqual([...lower(moduleOf([def("int twice(int n)", "n * 2")])).parts], ["core"]);
  assert.deepEqual(
    [
      ...lower(moduleOf([def("read([path = 'a'.trim()])", "std_file_read(path: path)")])).parts,
    ].sort(),
    ["core", "files", "strings"],
  );
});
