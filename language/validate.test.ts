import assert from "node:assert/strict";
import { test } from "node:test";
import * as b from "../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../fixtures/harness/graph.ts";
import { moduleIntegrity } from "../proto/integrity.ts";
import { decodeJson } from "../proto/json.ts";
import { assertValidModule, validateGraph } from "./validate.ts";

const { block, call, classDef, fn, int, local, moduleFile, programFile, ref, std, str } = b;
const main = (body, rest, ...functions) =>
  moduleFile("main", [fn("main", [], body), ...functions], rest);
const errorsOf = (files) =>
  validateGraph(graphOf(files)).errors.map(({ message }) => message.replace(/ \(in .*/, ""));
const errorsIn = (...modules) => errorsOf({ app: programFile(modules) });

test("the entry point must be a function that exists", () => {
  assert.deepEqual(errorsIn(moduleFile("main", [fn("mian", [], int(0))])), [
    "the entry point is main.main, but it does not exist",
  ]);
  assert.match(errorsIn(moduleFile("other"))[0], /there is no module "main"/);
});

test("duplicates and missing bodies are errors, accessor pairs and abstract members are not", () => {
  const accessor = (flag) => fn("main:C.x", [], int(0), { kind: "method", [flag]: true });
  const abstract = fn("main:C.area", [], undefined, { kind: "method", is_abstract: true });
  const typeDefs = [classDef("main:C")];
  assert.deepEqual(
    errorsIn(main(int(0), { typeDefs }, accessor("is_getter"), accessor("is_setter"), abstract)),
    [],
  );
  assert.deepEqual(
    errorsIn(main(int(0), { typeDefs }, accessor("is_getter"), accessor("is_getter"), fn("f", []))),
    ['"C.x" is declared twice', '"f" has no body'],
  );
  assert.deepEqual(errorsIn(main(int(0)), main(int(1))), [
    'two different modules are called "main"',
  ]);
});

test("locals end with their block, loop, case or catch", () => {
  const pattern = b.message("VarPattern", { name: str("c") });
  const inner = [
    block([local("a", int(0))], ref("a")),
    std("for_in", { body: ref("b"), variable: str("b"), iterable: b.list() }),
    std("switch", {
      subject: int(0),
      cases: b.list(b.pack({ body: ref("c"), pattern_expr: pattern })),
    }),
    std("try", { body: int(0), catches: b.list(b.pack({ variable: str("d"), body: ref("d") })) }),
    std("for_in", { pattern: str("var (e, _)"), iterable: b.list(), body: ref("e") }),
    std("if", { condition: int(0), case_pattern: str("int f when f > 0"), then: ref("f") }),
    local("again", b.lambda([], call("", "again"))),
  ];
  assert.deepEqual(errorsIn(main(block(inner))), []);
  const names = [..."abcdef"];
  assert.deepEqual(
    errorsIn(main(block([...inner, ...names.map(ref)]))),
    names.map((name) => `"${name}" is not defined`),
  );
});

test("members are inherited across modules, and statics have no self", () => {
  const base = moduleFile("base", [], { typeDefs: [classDef("base:Base", ["size"])] });
  const child = (metadata) =>
    main(
      int(0),
      { typeDefs: [classDef("main:Child", [], { superclass: "Base<int>" })] },
      fn("main:Child.f", [], ref("size"), { kind: "method", ...metadata }),
    );
  assert.deepEqual(errorsIn(base, child({})), []);
  assert.deepEqual(errorsIn(base, child({ is_static: true })), ['"size" is not defined']);
  const loop = [
    classDef("main:A", [], { superclass: "A" }),
    classDef("main:B", [], { superclass: "Gone" }),
  ];
  assert.deepEqual(errorsIn(main(int(0), { typeDefs: loop })), [
    '"A" inherits from itself',
    '"Gone" is not defined',
  ]);
});

test("a package sees only the public names of its direct dependencies", () => {
  const names = ["_hidden", "marked", "twice"];
  const lib = (name, rest) =>
    moduleFile(
      name,
      names.map((each) => fn(each, [], int(0), each === "marked" ? { visibility: "private" } : {})),
      rest,
    );
  const body = b.list(
    call("a", "_hidden"),
    call("", "marked"),
    call("", "twice"),
    call("deep", "twice"),
    std("prnt"),
  );
  const files = {
    app: main(body, uses("a", "b")),
    a: lib("a", uses("deep")),
    b: lib("b"),
    deep: lib("deep"),
  };
  assert.deepEqual(errorsOf(files), [
    '"_hidden" is private to "a" (a 1.0.0)',
    '"marked" is not defined',
    '"twice" is ambiguous: it is in module "a" of a and in module "b" of b',
    '"deep.twice" needs "deep", which is not imported',
    '"std.prnt" is not a base function',
  ]);
});

test("an import needs a module, and a stub or a Dart library excuses unknown names", () => {
  const importing = (name) => main(call("", "sqrt"), { moduleImports: [{ name }] });
  assert.match(errorsIn(importing("mathx"))[0], /"mathx" is imported, but no module/);
  for (const modules of [[importing("dart.math")], [moduleFile("mathx"), importing("mathx")]]) {
    const { errors, warnings } = validateGraph(graphOf({ app: programFile(modules) }));
    assert.deepEqual([errors, warnings.length], [[], 1]);
  }
});

test("an inline import must match its pin, and an asset must stay in its folder", () => {
  const util = moduleFile("util", [fn("f", [], int(0))]);
  const pinned = (integrity) =>
    main(int(0), {
      moduleImports: [{ name: "util", integrity, inline: { json: JSON.stringify(util) } }],
    });
  assert.deepEqual(errorsIn(pinned(moduleIntegrity(decodeJson(util)))), []);
  assert.match(errorsIn(pinned(`sha256:${"0".repeat(64)}`))[0], /"util" fails its integrity check/);
  for (const path of ["../up", "/root", "C:\\x", "a/../..", ""]) {
    assert.match(errorsIn(main(int(0), { assets: [{ path }] }))[0], /does not stay inside/, path);
  }
});

test("a module alone is valid when only its dependencies can answer a name", () => {
  assertValidModule(decodeJson(main(b.list(call("dep", "f"), call("", "g")), uses("dep"))));
  assert.throws(() => assertValidModule(decodeJson(main(call("", "g")))), {
    code: "invalid-module",
  });
});
