import assert from "node:assert/strict";
import { test } from "node:test";
import * as b from "../../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../../fixtures/harness/graph.ts";
import { assertLinkRules } from "../../fixtures/harness/link-rules.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import { compileProgram } from "../compile.ts";
import { linkGraph } from "./link.ts";

const { block, call, construct, field, fn, int, local, print, ref, std, str } = b;

/** Every name in it is also in each other copy. */
const program = (start, rest = {}, first = []) =>
  b.programFile([
    b.moduleFile(
      "main",
      [
        fn("count", [], int(start), { kind: "top_level_variable" }),
        fn(
          "add",
          [{ name: "step", default: "count", is_optional: true }],
          std("assign", { target: ref("count"), op: str("+="), value: ref("step") }),
        ),
        fn("twice", ["count"], block([local("n", ref("count"))], b.op("add", ref("n"), ref("n")))),
        fn("isPoint", ["value"], std("is", { value: ref("value"), type: str("Point") })),
        fn(
          "main",
          [],
          block([
            ...first,
            call("", "add"),
            print(
              b.list(ref("count"), call("", "twice", int(4)), field(construct("main:Point"), "x")),
            ),
            print(
              b.list(
                construct("main:Point"),
                field(ref("Color"), "red"),
                std("type_literal", { type: str("Point") }),
              ),
            ),
          ]),
        ),
      ],
      {
        typeDefs: [b.classDef("main:Point", [{ name: "x", initializer: "count + 1" }])],
        enums: [{ name: "main:Color", value: [{ name: "red" }] }],
        ...rest,
      },
    ),
  ]);

test("packages whose names all clash behave as they do alone", async (t) => {
  const crossing = b.list(
    call("a", "isPoint", call("a", "Point")),
    call("a", "isPoint", call("b", "Point")),
  );
  const app = program(100, uses("a", "b"), [call("a", "main"), call("b", "main"), print(crossing)]);
  const linked = linkGraph(graphOf({ app, a: program(1), b: program(10) })).program;
  assertLinkRules(linked);
  const files = await compileProgram(linked, "js", { namespace: "app", className: "AppLib" });
  const work = sandbox(t, { "package.json": { type: "module" } });
  work.write(Object.fromEntries(files.map(({ path, content }) => [path, content])));
  const { stdout } = assertSuccess(await work.run(process.execPath, ["main.js"]));
  const types = "[Instance of 'Point', Color.red, Point]";
  const expected = [
    "[2, 8, 3]",
    types,
    "[20, 8, 21]",
    types,
    "[true, false]",
    "[200, 8, 201]",
    types,
  ];
  assert.deepEqual(stdout.trimEnd().split("\n"), expected);
});
