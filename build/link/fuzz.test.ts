import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { graphOf } from "../../fixtures/harness/graph.ts";
import { conformancePrograms, needsTestData } from "../../fixtures/harness/needs.ts";
import { publicApi } from "../../language/api.ts";
import { auditGraph } from "../../language/audit/audit.ts";
import { ownCapabilities } from "../../language/capabilities.ts";
import { validateGraph } from "../../language/validate.ts";
import { BallFormatError } from "../../proto/errors.ts";
import { linkGraph } from "./link.ts";

const ODD_NAMES = [
  "",
  ".",
  ":",
  "a.b",
  "main:",
  "main:Point.",
  "self",
  "input",
  "new",
  "std",
  "main",
  "now",
  "__proto__",
  "constructor",
];
const ODD_VALUES = [undefined, ...ODD_NAMES, 1, true, {}, [], [null], [{}], ["x"]];

/** Every [holder, key] inside a piece of JSON. */
function placesIn(json) {
  const places = Object.keys(json).map((key) => [json, key]);
  for (const [holder, key] of places) {
    const value = holder[key];
    if (typeof value === "object") {
      places.push(...Object.keys(value).map((inner) => [value, inner]));
    }
  }
  return places;
}

function damagedGraph(path, changes) {
  const json = JSON.parse(readFileSync(path, "utf8"));
  const places = placesIn(json.modules.at(-1)).filter(([holder]) => !Array.isArray(holder));
  for (const [index, value] of changes) {
    const [holder, key] = places[index % places.length];
    if (value === undefined) Reflect.deleteProperty(holder, key);
    else holder[key] = value;
  }
  try {
    return graphOf({ sample: json });
  } catch (error) {
    if (error instanceof BallFormatError) return undefined;
    throw error;
  }
}

test("on damaged programs, validation, the linker and the audit agree", needsTestData(), () => {
  const paths = conformancePrograms().map(({ path }) => path);
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...ODD_VALUES)), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.property(fc.constantFrom(...paths), changes, (path, damage) => {
    const graph = damagedGraph(path, damage);
    if (!graph) return;
    const { module } = graph.packages.get("sample");
    const { capabilities } = auditGraph(graph);
    assert.deepEqual(ownCapabilities(module), capabilities);
    assert.ok(publicApi(module).every(({ name }) => typeof name === "string"));
    if (validateGraph(graph).errors.length > 0) {
      assert.ok(capabilities.includes("unknown"));
      assert.throws(() => linkGraph(graph), { code: "link" });
    } else {
      const linked = graphOf({ sample: linkGraph(graph).program });
      assert.deepEqual(validateGraph(linked).errors, []);
      assert.deepEqual(auditGraph(linked).capabilities, capabilities);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 600 });
});
