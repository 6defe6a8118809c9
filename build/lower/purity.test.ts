// The audit's promise, held against the compiler: pure code gets no runtime part with an effect.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  block,
  call,
  classDef,
  construct,
  field,
  fn,
  int,
  lambda,
  list,
  local,
  message,
  method,
  moduleFile,
  pack,
  ref,
  std,
  str,
} from "../../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../../fixtures/harness/graph.ts";
import { auditGraph } from "../../language/audit/audit.ts";
import { baseFunctions } from "../../language/base-functions.ts";
import { BallError } from "../../support/errors.ts";
import { linkGraph } from "../link/link.ts";
import { lowerProgram } from "./lower.ts";
import { RUNTIME_PARTS } from "./operations.ts";

const all = [...baseFunctions().values()];
const DART_NAMES = [
  "DateTime",
  "DateTime.now",
  "Random",
  "Stopwatch",
  "File",
  "stdout",
  "delayed",
  "nextInt",
  "writeln",
];
const names = fc.oneof(
  fc.constantFrom(...all.filter(({ capability }) => capability !== "pure").map(({ name }) => name)),
  fc.constantFrom(...all.map(({ name }) => name)),
  fc.constantFrom(...DART_NAMES),
);

/** Ways to mention a name, as an expression and as source text. */
const DISGUISES = [
  (name) => [std(name, { value: int(1) }), `${name}(1)`],
  (name) => [std(name, {}, "std_convert"), `std.${name}()`],
  (name) => [call("", name, str("x")), `${name}('x')`],
  (name) => [call("lib", name), `lib.${name}()`],
  (name) => [method(list(), name, int(1)), `[].${name}(1)`],
  (name) => [method(ref("DateTime"), name), `DateTime.${name}()`],
  (name) => [method(ref("Future"), name), `Future.${name}()`],
  (name) => [ref(name), name],
  (name) => [field(str("x"), name), `'x'.${name}`],
  (name) => [construct(`lib:${name}`), `new ${name}()`],
  (name) => [message(name), `const ${name}()`],
  (name) => [std("invoke", { callee: ref(name) }), `(${name})()`],
  (name) => [std("null_aware_call", { target: list(), method: str(name) }), `[]?.${name}()`],
  (name) => [std("print", { message: call("", name, pack({ self: int(1) })) }), `1.${name}()`],
];

/** Places for code to sit, each as the parts of a module. */
const PLACES = [
  (code) => [[fn("f", [], code)]],
  (code) => [[fn("f", [], block([local("later", lambda([], code))]))]],
  (code) => [[fn("v", [], code, { kind: "top_level_variable" })]],
  (code) => [[], { moduleConstants: [{ name: "c", value: code }] }],
  (code) => [
    [fn("lib:C.toString", [], code, { kind: "method" })],
    { typeDefs: [classDef("lib:C")] },
  ],
  (_, text) => [[fn("f", [{ name: "p", is_optional: true, default: text }], ref("p"))]],
  (_, text) => [[], { typeDefs: [classDef("lib:C", [{ name: "x", initializer: text }])] }],
];

function lowered(graph) {
  try {
    return lowerProgram(linkGraph(graph).program);
  } catch (error) {
    if (error instanceof BallError) return undefined;
    throw error;
  }
}

test("no program that audits as pure gets an effectful runtime part", () => {
  const seen = { pure: 0, effectful: 0 };
  const property = fc.property(
    names,
    fc.constantFrom(...DISGUISES),
    fc.constantFrom(...PLACES),
    fc.boolean(),
    fc.boolean(),
    (name, disguise, place, hasDecoy, isDependency) => {
      const [functions, rest] = place(...disguise(name));
      const lib = moduleFile(
        "lib",
        [...functions, ...(hasDecoy && !name.includes(".") ? [fn(name, [], int(0))] : [])],
        rest,
      );
      const graph = graphOf(
        isDependency ? { app: moduleFile("app", [], uses("lib")), lib } : { lib },
      );
      const parts = lowered(graph)?.parts ?? [];
      const effects = [...parts].filter((part) => RUNTIME_PARTS[part].isEffectful);
      if (effects.length > 0) seen.effectful++;
      if (auditGraph(graph).capabilities.length > 0) return;
      seen.pure++;
      assert.deepEqual(effects, []);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
  assert.ok(seen.pure > 300 && seen.effectful > 50, JSON.stringify(seen));
});
