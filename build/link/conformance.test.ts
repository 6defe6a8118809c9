import assert from "node:assert/strict";
import { test } from "node:test";
import { block, call, fn, moduleFile } from "../../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../../fixtures/harness/graph.ts";
import { brokenLinkRules } from "../../fixtures/harness/link-rules.ts";
import { conformancePrograms, needsTestData } from "../../fixtures/harness/needs.ts";
import { readBallFile } from "../../language/read-file.ts";
import { validateGraph } from "../../language/validate.ts";
import { encodeJson } from "../../proto/json.ts";
import { linkGraph } from "./link.ts";

let loaded;
const programs = () =>
  (loaded ??= conformancePrograms().map(({ name, path }) => [name, readBallFile(path)]));

function assertLinksWell(graph, label) {
  assert.deepEqual(validateGraph(graph), { errors: [], warnings: [] }, label);
  const { program, warnings } = linkGraph(graph);
  assert.deepEqual([...brokenLinkRules(program), ...warnings], [], label);
  const again = linkGraph(graphOf({ [program.name]: program })).program;
  assert.equal(encodeJson(again), encodeJson(program), `${label} changes when it is linked again`);
}

test("every conformance program validates and links", needsTestData(), () => {
  for (const [name, file] of programs()) assertLinksWell(graphOf({ [name]: file }), name);
});

test("all conformance programs link as dependencies of one program", needsTestData(), () => {
  const names = programs().map(([name]) => name);
  const main = fn("main", [], block(names.map((name) => call(name, "main"))));
  const app = moduleFile("main", [main], uses(...names));
  const entry = { module: "main", function: "main" };
  assertLinksWell(graphOf({ app, ...Object.fromEntries(programs()) }, entry), "the whole set");
});
