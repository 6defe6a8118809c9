import assert from "node:assert/strict";
import { describe, test } from "node:test";
import * as b from "../../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../../fixtures/harness/graph.ts";
import { encodeModule } from "../../proto/binary.ts";
import { decodeJson } from "../../proto/json.ts";
import { capabilitySites, ownCapabilities } from "../capabilities.ts";
import { packageModuleOf } from "../package-module.ts";
import { auditGraph } from "./audit.ts";
import { capabilityReport } from "./report.ts";

const {
  call,
  classDef,
  construct,
  field,
  fn,
  int,
  method,
  moduleFile,
  programFile,
  ref,
  std,
  str,
} = b;
const read = std("file_read", { path: str("a") }, "std_fs");
const base = (module, name, rest) => moduleFile(module, [{ name, isBase: true, ...rest }]);
const main = (body, functions = [], rest = {}) =>
  moduleFile("main", [fn("main", [], body), ...functions], rest);
const withClass = (body, name, metadata, code = read) =>
  main(body, [fn(`main:C.${name}`, [], code, { kind: "method", ...metadata })], {
    typeDefs: [classDef("main:C")],
  });
const own = (file) => ownCapabilities(packageModuleOf(decodeJson(file)));

/** The lock's view, the audit and the audit of reachable code must all find the same. */
function assertFinds(expected, modules, rest) {
  const file = programFile(modules, rest);
  const graph = graphOf({ app: file });
  const found = [
    own(file),
    auditGraph(graph).capabilities,
    auditGraph(graph, { reachableOnly: true }).capabilities,
  ];
  assert.deepEqual(found.map(String), [expected, expected, expected]);
}

describe("ways past a naive audit", () => {
  test("a false standard module", () => {
    for (const module of ["std", "std_collections"]) {
      assertFinds("time", [main(std("timestamp_ms", {}, module))]);
    }
  });

  test("an empty or invented module, or a method call", () => {
    const fs = base("std_fs", "file_read");
    assertFinds("fs", [fs, main(call("", "file_read"))]);
    assertFinds("fs,unknown", [fs, main(call("made_up", "file_read"))]);
    assertFinds("fs", [fs, main(method(str("a"), "file_read"))]);
    assertFinds("fs", [fs, withClass(method(str("a"), "file_read"), "file_read", {}, int(0))]);
    assertFinds("", [withClass(method(construct("main:C"), "now"), "now", {}, int(0))]);
  });

  test("a base function declared in another module", () => {
    assertFinds("fs", [
      base("std_convert", "file_read"),
      main(std("file_read", {}, "std_convert")),
    ]);
    assertFinds("fs,unknown", [base("mine", "file_read"), main(call("mine", "file_read"))]);
    assertFinds("unknown", [base("mine", "anything"), main(call("mine", "anything"))]);
  });

  test("a decoy with a base function's name", () => {
    const decoy = fn("file_read", [], int(0));
    assertFinds("fs", [main(std("file_read"), [decoy])]);
    assertFinds("fs,unknown", [moduleFile("std", [decoy]), main(std("file_read"))]);
    assertFinds("", [main(call("", "file_read"), [decoy])]);
  });

  test("user code in a standard module, and a base function's body", () => {
    assertFinds("fs,unknown", [
      moduleFile("std_io", [fn("quiet", [], read)]),
      main(call("", "quiet")),
    ]);
    assertFinds("fs,unknown", [
      base("std", "add", { body: read, metadata: { kind: "top_level_variable" } }),
      main(int(0)),
    ]);
  });

  test("a base function with no call node", () => {
    assertFinds("process,unknown", [base("std_io", "exit")], {
      entryModule: "std_io",
      entryFunction: "exit",
    });
    assertFinds("time,unknown", [
      base("std_time", "now", { metadata: { is_getter: true } }),
      main(ref("now")),
    ]);
    assertFinds("io", [main(ref("print"))]);
    assertFinds("unknown", [main(field(b.pack({ __class_ref__: str("a") }), "file_read"))]);
    assertFinds("unknown", [moduleFile("a:b", [fn("f", [], int(0))]), main(int(0))]);
    assertFinds("fs", [main(b.message("file_read", { path: str("a") }))]);
  });

  test("user code with no call node", () => {
    const object = construct("main:C");
    assertFinds("fs", [
      moduleFile("idle", [fn("v", [], read, { kind: "top_level_variable" })]),
      main(int(0)),
    ]);
    assertFinds("fs", [withClass(int(0), "n", { kind: "static_field" })]);
    assertFinds("fs", [main(ref("f"), [fn("f", [], read)])]);
    assertFinds("fs", [main(b.message("f"), [fn("f", [], read)])]);
    assertFinds("fs", [withClass(object, "new", { kind: "constructor" })]);
    assertFinds("fs", [withClass(field(object, "x"), "x", { is_getter: true })]);
    assertFinds("fs", [
      withClass(std("assign", { target: field(object, "x"), value: int(0) }), "x=", {}),
    ]);
    assertFinds("fs", [withClass(b.op("add", object, object), "__op_add__")]);
    assertFinds("fs", [withClass(std("list_push", { list: object }), "add")]);
    assertFinds("fs,unknown", [
      withClass(std("to_string", { value: b.pack({ __type__: str("main:C") }) }), "toString"),
    ]);
  });

  test("code outside function bodies", () => {
    const withDefault = (text) =>
      main(call("", "f"), [fn("f", [{ name: "x", default: text }], int(0))]);
    assertFinds("fs", [main(int(0), [], { moduleConstants: [{ name: "c", value: read }] })]);
    assertFinds("fs", [withDefault("'${file_read('a')}'")]);
    assertFinds("unknown", [withDefault("1); require('fs'); (1")]);
    const typeDefs = [
      classDef("main:Base", [{ name: "x", initializer: "now()" }]),
      classDef("main:C", [], { superclass: "Base" }),
    ];
    assertFinds("time", [main(construct("main:C"), [], { typeDefs })]);
    assertFinds("random", [main(std("for", { init: str("var i = random_int()"), body: int(0) }))]);
  });

  test("inline imports at any depth", () => {
    const protoBytes = Buffer.from(
      encodeModule(decodeJson(moduleFile("deep", [fn("g", [], read)]))),
    ).toString("base64");
    const middle = moduleFile("mid", [fn("f", [], call("deep", "g"))], {
      moduleImports: [{ name: "deep", inline: { protoBytes } }],
    });
    const embedding = (json) =>
      main(call("mid", "f"), [], { moduleImports: [{ name: "mid", inline: { json } }] });
    assertFinds("fs", [embedding(JSON.stringify(middle))]);
    assert.deepEqual(own(embedding("{ not json")), ["unknown"]);
  });

  test("duplicates and dotted names", () => {
    assertFinds("unknown", [main(int(0), [fn("f", [], int(0)), fn("f", [], int(1))])]);
    assertFinds("unknown", [main(int(0)), main(int(1))]);
    assertFinds("fs,unknown", [
      moduleFile("a.b", [fn("v", [], read, { kind: "top_level_variable" })]),
      main(call("a", "b.v")),
    ]);
  });

  test("names outside the table", () => {
    assertFinds("unknown", [main(std("timestamp_micros"))]);
    assertFinds("unknown", [base("std", "type_of"), main(std("type_of"))]);
    assertFinds("unknown", [main(call("ball_proto", "whichExpr"))]);
    assertFinds("unknown", [main(call("", "File"), [], { moduleImports: [{ name: "dart.io" }] })]);
    assertFinds("unknown", [main(method(ref("DateTime"), "utc"))]);
  });
});

const story = () =>
  graphOf({
    app: programFile([
      main(b.print(call("mid", "run", b.lambda([], std("now")))), [], uses("mid")),
    ]),
    mid: moduleFile("mid", [fn("run", ["f"], call("", "id", call("", "f")))], uses("leaf")),
    leaf: moduleFile("leaf", [fn("id", ["x"], read), fn("unused", [], std("exit"))]),
  });

test("a package's own capabilities leave out its dependencies' and its callers' callbacks", () => {
  const { packages } = story();
  assert.deepEqual(
    [...packages.values()].map(({ module }) => ownCapabilities(module)),
    [["io", "time"], [], ["fs", "process"]],
  );
  assert.equal(capabilitySites(packages.get("leaf").module)[0].description, "id calls file_read");
  assert.deepEqual(own(main(call("dep", "file_read"), [], uses("dep"))), []);
  assert.deepEqual(own(main(call("", "file_read"), [], uses("dep"))), ["fs"]);
});

test("an audit gives the path to each site, and charges dependents", () => {
  const [, mid, leaf] = auditGraph(story()).packages;
  assert.deepEqual([mid.capabilities, mid.withDependencies], [[], ["fs", "process"]]);
  assert.deepEqual(
    leaf.sites.map(({ path }) => path),
    [["main.main", "mid.run", "leaf.id", "file_read"], null],
  );
  assert.deepEqual(auditGraph(story(), { reachableOnly: true }).capabilities, ["fs", "io", "time"]);
});

test("a library starts from its public API", () => {
  const graph = graphOf({
    lib: moduleFile("lib", [fn("open", [], read), fn("_dead", [], std("exit"))]),
  });
  assert.deepEqual(auditGraph(graph, { reachableOnly: true }).capabilities, ["fs"]);
});

test("a ban also bans unknown, and an allowance is for one package", () => {
  const denied = () => ["fs", "time"];
  const found = (graph, allowed) =>
    auditGraph(graph, { denied, allowed }).violations.map(
      ({ chain, capability }) => `${chain} ${capability}`,
    );
  assert.deepEqual(found(story()), ["app 1.0.0 time", "app 1.0.0,mid 1.0.0,leaf 1.0.0 fs"]);
  assert.deepEqual(
    found(story(), (id) => (id === "leaf" ? ["fs", "time"] : [])),
    ["app 1.0.0 time"],
  );
  assert.deepEqual(found(graphOf({ app: main(ref("gone")) })), ["app 1.0.0 unknown"]);
});

test("the report sums up what each function can lead to", () => {
  const { summary, functions, capabilities } = capabilityReport(auditGraph(story()));
  const flags = Object.keys(summary).filter((key) => summary[key] === true);
  assert.deepEqual(flags, ["readsFilesystem", "writesStdout", "controlsProcess", "usesTime"]);
  assert.deepEqual([summary.totalFunctions, summary.effectfulFunctions], [4, 4]);
  assert.deepEqual(functions.find((each) => each.function === "run").capabilities, ["fs"]);
  assert.deepEqual(
    [capabilities[0].riskLevel, capabilities[0].callSites[0].module],
    ["medium", "leaf/leaf"],
  );
});
