import assert from "node:assert/strict";
import { test } from "node:test";
import * as b from "../../fixtures/harness/ball-json.ts";
import { graphOf, uses } from "../../fixtures/harness/graph.ts";
import { assertLinkRules, brokenLinkRules } from "../../fixtures/harness/link-rules.ts";
import { showExpression } from "../../fixtures/harness/show.ts";
import { decodeJson, encodeJson } from "../../proto/json.ts";
import { linkGraph } from "./link.ts";

const {
  block,
  call,
  classDef,
  construct,
  field,
  fn,
  int,
  local,
  method,
  moduleFile,
  ref,
  std,
  str,
} = b;
const variable = (name, value, metadata) =>
  fn(name, [], value, { kind: "top_level_variable", ...metadata });
const member = (name, params, body, metadata) =>
  fn(name, params, body, { kind: "method", ...metadata });
const app = (body, rest = {}, functions = []) =>
  moduleFile("main", [fn("main", [], body), ...functions], rest);
const inline = (name, module) => ({ name, inline: { json: JSON.stringify(module) } });

/** Links, checks the rules, and checks that linking the result again changes nothing. */
function link(files, { isLibrary = false } = {}) {
  const graph = graphOf(files, isLibrary ? undefined : { module: "main", function: "main" });
  const sources = () => [...graph.packages.values()].map(({ module }) => encodeJson(module));
  const before = sources();
  const { program, warnings } = linkGraph(graph);
  assert.deepEqual(sources(), before);
  assertLinkRules(program);
  assert.equal(
    encodeJson(linkGraph(graphOf({ [program.name]: program })).program),
    encodeJson(program),
  );
  const module = program.modules.at(-1);
  const find = (name) =>
    [...module.functions, ...module.typeDefs].find((each) => each.name === name);
  const names = module.functions.map(({ name }) => name);
  return {
    program,
    warnings,
    module,
    find,
    names,
    body: (name) => showExpression(find(name).body),
  };
}

const clashing = (value) =>
  moduleFile(
    "main",
    [
      variable("count", int(value)),
      fn("helper", [], ref("count")),
      fn("make", [], construct("main:Point", call("", "helper")), { returns: "List<Point>" }),
      fn("main:Point.new", [{ name: "x", is_this: true }], undefined, { kind: "constructor" }),
    ],
    { typeDefs: [classDef("main:Point", ["x"])] },
  );

test("two packages keep their own module main, helper, count and Point", () => {
  const root = app(
    b.list(call("a", "helper"), call("two", "helper"), call("two", "Point", int(1))),
    uses("a", "b as two"),
  );
  const { body, find, program } = link({ app: root, a: clashing(1), b: clashing(2) });
  assert.equal(body("main"), "[main.helper(),main.b_helper(),main:B_Point{arg0=1}]");
  assert.deepEqual([body("helper"), body("b_helper")], ["a_count", "b_count"]);
  assert.equal(body("b_make"), "main:B_Point{arg0=main.b_helper()}");
  assert.equal(find("b_make").outputType, "List<B_Point>");
  const { linked_from, original_name } = find("main:B_Point").metadata;
  assert.deepEqual([linked_from, original_name], ["b", "Point"]);
  assert.equal(find("main").metadata.linked_from, undefined);
  assert.deepEqual(
    program.modules.map(({ name }) => name),
    ["std", "main"],
  );
});

test("a diamond is linked once, and a cycle links", () => {
  const side = (name) => moduleFile(name, [fn(name, [], call("base", "shared"))], uses("base"));
  const base = moduleFile("base", [fn("shared", [], call("left", "left"))], uses("left"));
  const { names } = link({
    app: app(int(0), uses("left", "right")),
    left: side("left"),
    right: side("right"),
    base,
  });
  assert.deepEqual(names.toSorted(), ["left", "main", "right", "shared"]);
});

test("the same inline module, embedded twice, is linked once", () => {
  const base = inline("base", moduleFile("base", [variable("state", int(0))]));
  const side = (name) =>
    inline(name, moduleFile(name, [fn(name, [], ref("state"))], { moduleImports: [base] }));
  const { names, find } = link({
    app: app(call("left", "left"), { moduleImports: [side("left"), side("right")] }),
  });
  assert.deepEqual(names, ["base_state", "left", "right", "main"]);
  assert.equal(find("left").metadata.linked_from, "inline:left");
});

test("a facade exports what it embeds, and its modules keep their private names", () => {
  const part = (name, body) =>
    inline(name, moduleFile(name, [fn(`${name.at(-1)}Value`, [], body), fn("_toInt", [], int(1))]));
  const facade = moduleFile("proto", [], {
    moduleImports: [
      part("proto.a", call("", "_toInt")),
      part("proto.b", b.list(call("", "aValue"), call("", "_toInt"))),
    ],
  });
  const root = app(
    b.list(call("", "bValue"), call("proto", "aValue"), call("proto.a", "aValue")),
    uses("proto"),
  );
  const { body } = link({ app: root, proto: facade });
  assert.equal(body("main"), "[main.bValue(),main.aValue(),main.aValue()]");
  assert.equal(body("bValue"), "[main.aValue(),main._proto_toInt()]");
});

test("a stub is folded into the dependency that another module of the package imports", () => {
  const util = moduleFile("util", [fn("twice", [], call("", "square"))], {
    moduleImports: [{ name: "mathx" }],
  });
  const root = b.programFile([moduleFile("mathx"), util, app(call("", "twice"), uses("mathx"))]);
  const { body, warnings } = link({
    app: root,
    mathx: moduleFile("lib", [fn("square", [], int(1))]),
  });
  assert.deepEqual([body("twice"), warnings], ["main.square()", []]);
});

test("a dependency's entry point takes its alias to reach, and never the name main", () => {
  const tool = b.programFile([app(b.print(str("hi")))]);
  const library = (body) => moduleFile("lib", [fn("run", [], body)], uses("tool"));
  const { body, program } = link({ lib: library(call("tool", "main")), tool }, { isLibrary: true });
  assert.deepEqual([body("run"), program.entryFunction], ["lib.tool_main()", ""]);
  assert.throws(
    () => linkGraph(graphOf({ lib: library(call("", "main")), tool })),
    /"main" is not defined/,
  );
});

test("prefixes, show, hide and re-exports decide between names", () => {
  const lib = (name, rest) =>
    moduleFile(name, [fn("f", [], str(name)), variable("v", str(name))], rest);
  const barrel = moduleFile("lib.all", [], {
    metadata: { dart_exports: [{ uri: "src/b.dart", show: ["f"] }] },
  });
  const dart_imports = [
    { uri: "package:app/src/a.dart", prefix: "p" },
    { uri: "package:app/all.dart" },
  ];
  const main = app(b.list(call("", "f"), ref("p.v"), field(ref("p"), "f")), {
    metadata: { dart_imports },
  });
  const { body } = link({ app: b.programFile([lib("lib.src.a"), lib("lib.src.b"), barrel, main]) });
  assert.equal(body("main"), "[main.lib_src_b_f(),v,f]");
  assert.equal(body("lib_src_b_f"), '"lib.src.b"');
});

test("statics, named constructors, getters and sibling methods are spelled out", () => {
  const functions = [
    fn("main:C.origin", [], undefined, { kind: "constructor" }),
    fn("main:C.n", [], int(0), { kind: "static_field" }),
    member("main:C.size", [], ref("n"), { is_static: true, is_getter: true }),
    member("main:C.one", [], call("", "two", ref("size"))),
    member("main:C.two", ["x"], ref("x")),
    fn("total", [], int(1), { is_getter: true }),
  ];
  const uses = [
    method(ref("C"), "origin"),
    b.message("main:C.origin"),
    field(ref("C"), "n"),
    ref("total"),
    call("", "total", int(1)),
  ];
  const { body } = link({
    app: app(b.list(...uses), { typeDefs: [classDef("main:C")] }, functions),
  });
  assert.equal(
    body("main"),
    "[main.main:C.origin(),main.main:C.origin(),main:C.n,main.total(),invoke<main.total(),1>]",
  );
  assert.equal(body("main:C.one"), "two({self=self arg0=main.main:C.size()})");
});

test("names are replaced inside source text and type text, token by token", () => {
  const geo = moduleFile(
    "geo.shapes",
    [
      variable("unit", int(1)),
      fn(
        "f",
        [{ name: "p", type: "Point?", default: "const Point(unit, 'Point $unit')" }],
        std("is", { value: ref("p"), type: str("geo.shapes:Point<Point>") }),
      ),
      fn("kind", [], std("type_literal", { type: str("Point") })),
    ],
    {
      typeDefs: [
        classDef("geo.shapes:Point"),
        classDef("geo.shapes:Dot", [{ name: "all", initializer: "<Point>[]" }], {
          superclass: "Point<int>",
        }),
      ],
    },
  );
  const { find, body } = link({
    app: app(int(0), { ...uses("geo"), typeDefs: [classDef("main:Point")] }),
    geo,
  });
  assert.deepEqual(find("f").metadata.params, [
    { name: "p", type: "Geo_Point?", default: "const Geo_Point(geo_unit, 'Point $geo_unit')" },
  ]);
  assert.equal(body("f"), 'is<p,"Geo_Point<Geo_Point>">');
  assert.equal(body("kind"), 'type_literal<"Point">');
  const { superclass, superclass_type, fields } = find("main:Dot").metadata;
  assert.equal(superclass_type, "Geo_Point<int>");
  assert.deepEqual([superclass, fields[0].initializer], ["main:Geo_Point", "<Geo_Point>[]"]);
});

test("code that a body holds only as text is added in parsed form", () => {
  const cases = b.list(
    b.pack({ pattern: str("int n when n > 1"), body: ref("n") }),
    b.pack({ pattern: str("_"), body: int(0) }),
  );
  const loop = std("for", {
    init: str("var i = 0"),
    body: std("switch", { subject: ref("i"), cases }),
  });
  assert.equal(
    link({ app: app(loop) }).body("main"),
    'for<(i=0;),switch<i,[{pattern="int n when n > 1" body=n pattern_expr=VarPattern{name="n" type="int"} guard=greater_than<n,1>},{pattern="_" body=0 is_default=true}]>>',
  );
});

test("a local gives way to a root variable", () => {
  const dep = moduleFile("dep", [fn("f", [], block([local("count", int(1))], ref("count")))]);
  const { body } = link({ app: app(ref("count"), uses("dep"), [variable("count", int(0))]), dep });
  assert.deepEqual([body("main"), body("f")], ["count", "(local_count=1;local_count)"]);
});

test("a root variable named like a parameter keeps its name through accessors", () => {
  const dep = moduleFile("dep", [fn("f", ["count"], ref("count"))]);
  const { body, names, find } = link({
    app: app(ref("count"), uses("dep"), [variable("count", int(0))]),
    dep,
  });
  assert.deepEqual(names, ["_main_count", "f", "main", "count", "count"]);
  assert.deepEqual(
    [body("main"), body("f"), body("count")],
    ["_main_count", "count", "_main_count"],
  );
  assert.equal(find("count").metadata.is_getter, true);
});

test("a root function may be named like a base function; a dependency's is renamed", () => {
  const add = fn("add", ["a", "b"], b.op("add", ref("a"), ref("b")));
  const files = (body) => ({ app: app(body, uses("dep"), [add]), dep: moduleFile("dep", [add]) });
  const { body, program } = link(files(b.list(call("", "add"), call("dep", "add"))));
  assert.equal(body("main"), "[main.add(),main.dep_add()]");
  assert.equal(program.modules[0].functions[0].name, "add");
  assert.deepEqual(link(files(ref("add"))).program.modules[0].functions, []);
});

test("no package captures another's built-ins, input or host names", () => {
  const body = b.list(construct("dep:StateError"), ref("input"), call("", "jsonEncode"));
  const dep = moduleFile("dep", [fn("f", [], body)], { moduleImports: [{ name: "dart.convert" }] });
  const own = [variable("input", int(0)), fn("jsonEncode", [], int(0))];
  const lib = moduleFile("lib", own, { ...uses("dep"), typeDefs: [classDef("lib:StateError")] });
  const linked = link({ lib, dep }, { isLibrary: true });
  assert.equal(linked.body("f"), "[lib:StateError{},input,Unresolved_jsonEncode()]");
  assert.deepEqual(linked.names, ["lib_input", "f", "jsonEncode"]);
  assert.match(
    linked.warnings.join("\n"),
    /1 name that only a host library has.*jsonEncode\n.*"StateError".*"Lib_StateError"/,
  );
});

test("a prefixed name is not captured by a local", () => {
  const dep = moduleFile("dep", [fn("f", [], int(1))]);
  const { body } = link({ app: app(block([local("f", int(0))], ref("dep.f")), uses("dep")), dep });
  assert.equal(body("main"), "(f=0;dep_f)");
});

test("constants become variables, and each variable follows what it reads", () => {
  const dep = moduleFile("dep", [], { moduleConstants: [{ name: "base", value: int(1) }] });
  const functions = [
    variable("first", call("", "read")),
    variable("lazy", b.lambda([], ref("last"))),
    variable("last", ref("lazy")),
    variable("second", call("dep", "base")),
    fn("read", [], ref("second")),
  ];
  const { names, body } = link({ app: app(int(0), uses("dep"), functions), dep });
  assert.deepEqual(names.slice(0, 5), ["dep_base", "second", "first", "lazy", "last"]);
  assert.equal(body("second"), "dep_base");
});

test("base calls go to their own module, and custom base modules are merged", () => {
  const host = (name) => moduleFile("gpio", [{ name, isBase: true }]);
  const dep = b.programFile([host("high"), app(call("gpio", "high"))]);
  const body = b.list(
    std("file_read"),
    call("", "low"),
    call("", "print", construct("main:StringBuffer")),
  );
  const { program, body: show } = link({
    app: b.programFile([host("low"), app(body, uses("dep"))]),
    dep,
  });
  assert.equal(show("main"), "[file_read<>,gpio.low(),print<main:StringBuffer{}>]");
  assert.deepEqual(
    program.modules.map(({ name, functions }) => `${name}: ${functions.map((each) => each.name)}`),
    ["std: print", "std_fs: file_read", "gpio: high,low", "main: dep_main,main"],
  );
});

test("assets are kept, and one whose path is taken moves", () => {
  const asset = (text) => ({ assets: [{ path: "./data.txt", content: btoa(text) }] });
  const { module, warnings } = link({
    app: app(int(0), { ...uses("same", "other"), ...asset("a") }),
    same: moduleFile("same", [], asset("a")),
    other: moduleFile("other", [], asset("b")),
  });
  assert.deepEqual(
    module.assets.map(({ path }) => path),
    ["data.txt", "packages/other/data.txt"],
  );
  assert.match(warnings[0], /data.txt of other is linked as/);
});

test("an error names the chain of packages", () => {
  const files = {
    app: app(int(0), uses("mid")),
    mid: moduleFile("mid", [fn("f", [], call("leaf", "squre"))], uses("leaf")),
    leaf: moduleFile("leaf", [fn("square", [], int(1))]),
  };
  assert.throws(() => link(files), {
    code: "link",
    message: '"leaf" (leaf 1.0.0) has no "squre" (in f, module "mid" of app 1.0.0 → mid 1.0.0)',
    hint: 'did you mean "square"?',
  });
});

test("unchanged code is shared, and a long chain of packages needs no deep stack", () => {
  const files = { app: app(call("p0", "f"), uses("p0")) };
  for (let index = 0; index < 4000; index++) {
    const next = `p${(index + 1) % 4000}`;
    const functions = [
      variable("v", index < 3999 ? ref(`${next}.v`) : int(0)),
      fn("f", [], b.print(int(1))),
    ];
    files[`p${index}`] = moduleFile("main", functions, uses(next));
  }
  const graph = graphOf(files);
  const { functions } = linkGraph(graph).program.modules.at(-1);
  assert.deepEqual([functions[0].name, functions[3999].name], ["p3999_v", "p0_v"]);
  assert.equal(
    functions.find(({ name }) => name === "f").body,
    graph.packages.get("p0").module.functions[1].body,
  );
});

test("the rule checker finds what an unlinked program breaks", () => {
  const functions = [
    variable("a", ref("x")),
    variable("x", int(0)),
    fn("f", ["x"], b.list(call("", "main"), b.print(construct("geo:P")))),
  ];
  const unlinked = b.programFile([moduleFile("std"), app(int(0), uses("geo"), functions)]);
  assert.deepEqual(brokenLinkRules(decodeJson(unlinked)).toSorted(), [
    "a: reads x too early",
    "f: call of main has no module or self",
    "f: geo:P is no class of this module",
    "f: std.print is not declared",
    "import geo leads nowhere",
    "import geo still has a source",
    "variable x is also a local or a field",
  ]);
});
