// The generated package as its users meet it: installed by npm, typed by tsc, loaded by a browser.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { moduleFile } from "../../../fixtures/harness/ball-json.ts";
import { openPage } from "../../../fixtures/harness/browser.ts";
import { needs } from "../../../fixtures/harness/needs.ts";
import { assertSuccess, REPOSITORY, sandbox } from "../../../fixtures/harness/sandbox.ts";
import { npm } from "../../../fixtures/harness/toolchains.ts";
import { HOSTILE_TEXT } from "../../../fixtures/language/cases/extremes.ts";
import {
  constructor,
  def,
  factory,
  moduleOf,
  staticField,
  type,
  variable,
} from "../../../fixtures/language/notation.ts";
import { SUITES } from "../../../fixtures/language/suites.ts";
import { compileProgram } from "../../compile.ts";
import { linkGraph } from "../../link/link.ts";
import { writeSources } from "../toolchain.ts";

const VECTORS = moduleOf([
  type(
    "Vector",
    { fields: ["final double x", "final double y"] },
    constructor("new(this.x; this.y)"),
  ),
  def("double square(double x)", "x * x"),
]);

const CLOCK = moduleFile("clock", [{ ...def("double seconds(String zone)"), isBase: true }]);

const GEOMETRY = moduleOf(
  [
    type(
      "Shape",
      { is_abstract: true },
      def("double area()"),
      def("String toString()", "'area ${area()}'"),
    ),
    type(
      "Rectangle",
      {
        superclass: "Shape",
        fields: ["final double width", "double height", "List<double> marks = [1]"],
      },
      constructor("new(this.width; this.height)"),
      constructor("square([double side = 1])", { redirect: "(side, side)" }),
      factory("parse(String text)", "Rectangle.square(double.parse(text))"),
      staticField("int sides", "4"),
      def("double area()", "width * height"),
      def("Vector corner", "Vector(width, height)"),
      def("Rectangle __op_mul__(double factor)", "Rectangle(width * factor, height * factor)"),
      def("String describeMarks()", "'$marks'"),
    ),
    type(
      "Source",
      { is_abstract: true },
      def("List<double> read(List<double> old)"),
      def("String show()", "'${read([1])}'"),
    ),
    type("Box", { type_params: ["T"], fields: ["T value"] }, constructor("new(this.value)")),
    type("Unit", { kind: "enum", values: [{ name: "metre" }, { name: "foot" }] }),
    type(
      "ShapeError",
      { interfaces: ["Exception"], fields: ["final String message"] },
      constructor("new(this.message)"),
    ),
    {
      ...def("double squared_extent(Rectangle r)", "square(r.width) + square(r.height)"),
      description: HOSTILE_TEXT,
    },
    def(
      "String format(double size; {Unit unit = Unit.metre}; {int? digits})",
      "'${digits == null ? size : size.toStringAsFixed(digits)} ${unit.name}'",
    ),
    def("int twice(int n)", "n * 2"),
    def(
      "Map<String, double> halves(Map<String, double> sizes)",
      "sizes.map((k, v) => MapEntry('$k=$v', v / 2))",
    ),
    def(
      "List<String> show(List<double> sizes; double Function(double) change)",
      "sizes.map((x) => '${change(x)}')",
    ),
    def("void append(List<int> numbers)", "numbers.add(1)"),
    def("anything(value)", "[value is Map, 2.0, (1, b: 2.0)]"),
    def("void delete(int kind)", "throw [ShapeError('bad'), StateError('empty'), 'text'][kind]"),
    def("String time()", "'${seconds('utc')}'"),
    def("int _hidden()", "1"),
    variable("List<int> primes", "[2, 3]", { is_final: true }),
    variable("double tolerance", "1", { is_const: true }),
  ],
  { moduleImports: [{ name: "clock" }] },
);

const CALLER = `
import * as geometry from "geometry";
import { BallError, Box, Rectangle, Shape, ShapeError, ThrownValue, Unit } from "geometry";

const failure = (action: () => unknown): unknown => { try { return action(); } catch (error) { return error; } };
const shape: Shape = new Rectangle(1.5, 2);
const rectangle = Rectangle.square(2);
rectangle.height = 3;
rectangle.marks = [...rectangle.marks, 2];
const doubled: number = geometry.twice(21);
const numbers: number[] = [];
geometry.append(numbers);
const [own, builtIn, text] = [0, 1, 2].map((kind) => failure(() => geometry.delete_(kind)));
const unregistered = failure(geometry.time);
geometry.registerClock({ seconds: (zone) => zone.length });
class Circle extends Shape { area() { return 3; } }

class Doubling extends geometry.Source { read(old: number[]) { return old.map((x) => x * 2); } }

// @ts-expect-error: the field is final
failure(() => (Rectangle.square().width = 1));
// @ts-expect-error: a string is no shape
failure(() => geometry.squaredExtent("square"));

export const results = {
  classes: [shape.area(), String(shape), rectangle.times(2).corner.y, Rectangle.parse("3").area(), Rectangle.sides, String(new Circle()), new Doubling().show()],
  fields: [rectangle.describeMarks(), new Box({ a: 1 }).value.a, geometry.primes, geometry.tolerance],
  functions: [geometry.squaredExtent(rectangle), geometry.format(2), geometry.format(2, { unit: Unit.foot, digits: 2 }), "_hidden" in geometry, "square" in geometry],
  integers: [doubled, String(geometry.twice(2n ** 61n)), geometry.twice(4n), failure(() => geometry.twice(0.5)) instanceof TypeError],
  collections: [[...geometry.halves({ a: 4 })], geometry.show([1, 2.5], (x) => x * 2), numbers, geometry.anything({})],
  enums: [Unit.values.map((each) => each.name), Unit.foot.index, String(Unit.foot)],
  errors: [own instanceof ShapeError && own instanceof Error && own.message, builtIn instanceof BallError && builtIn.name, text instanceof ThrownValue && text.value],
  host: [unregistered instanceof Error && unregistered.message, geometry.time()],
};
`;

const RESULTS = {
  classes: [3, "area 3.0", 6, 9, 4, "area 3.0", "[2.0]"],
  fields: ["[1.0, 2.0]", 1, [2, 3], 1],
  functions: [13, "2.0 metre", "2.00 foot", false, false],
  integers: [42, "4611686018427387904", 8, true],
  collections: [[["a=4.0", 2]], ["2.0", "5.0"], [1], [true, 2, { $1: 1, b: 2 }]],
  enums: [["metre", "foot"], 1, "Unit.foot"],
  errors: ["bad", "StateError", "text"],
  host: ["the host module clock is missing: call registerClock() first", "3.0"],
};

const typeCheck = async (folder, ...words) => {
  const flags = ["--strict", "--target", "es2022", "--module", "nodenext"];
  assertSuccess(
    await folder.run(process.execPath, [
      join(REPOSITORY, "node_modules/typescript/bin/tsc"),
      ...flags,
      ...words,
    ]),
  );
};

test("a library with a dependency works in a fresh npm project", async (t) => {
  const top = sandbox(t);
  const library = top.folder("geometry", {
    "ball.yaml":
      "name: geometry\nversion: 1.0.0\ndependencies:\n  vectors: { path: ../vectors, version: ^1.0.0 }\n",
    "src/main.ball.json": GEOMETRY,
    "src/clock.ball.json": CLOCK,
  });
  top.folder("vectors", {
    "ball.yaml": "name: vectors\nversion: 1.0.0\n",
    "src/main.ball.json": { ...VECTORS, name: "vectors" },
  });
  await library.ball("pack", "--target", "js");
  const app = top.folder("app", { "package.json": { type: "module" }, "caller.ts": CALLER });
  await npm(app, "install", library.path("ball.out/dist/geometry-1.0.0.tgz"));
  await typeCheck(app, "caller.ts");

  await t.test("under Node", async () => {
    const script =
      "import('./caller.js').then(({ results }) => console.log(JSON.stringify(results)))";
    const { stdout } = assertSuccess(await app.run(process.execPath, ["-e", script]));
    assert.deepEqual(JSON.parse(stdout), RESULTS);
  });

  await t.test("with no way to reach files or the process", () => {
    for (const name of readdirSync(app.path("node_modules/geometry/runtime"))) {
      assert.doesNotMatch(
        app.read(`node_modules/geometry/runtime/${name}`),
        /node:|\bprocess\./,
        name,
      );
    }
  });

  await t.test("in a browser", needs("chromium"), async (browserTest) => {
    const imports = { geometry: "/node_modules/geometry/index.js" };
    const server = createServer(({ url }, response) => {
      const isScript = url.endsWith(".js");
      response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
      response.end(
        isScript
          ? app.read(`.${url}`)
          : `<script type="importmap">${JSON.stringify({ imports })}</script>`,
      );
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    browserTest.after(() => server.close());
    const page = await openPage(browserTest);
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    assert.deepEqual(
      await page.evaluate("import('/caller.js').then(({ results }) => results)"),
      RESULTS,
    );
  });
});

test("the declarations of every program of the language suite pass tsc, and never vary", async (t) => {
  const folder = sandbox(t);
  const cases = SUITES.language.cases().filter(({ name }) => !name.endsWith("untyped"));
  for (const [index, { graph }] of cases.entries()) {
    const compile = () => compileProgram(linkGraph(graph()).program, "js", {});
    const files = await compile();
    assert.deepEqual(await compile(), files);
    await writeSources(folder.path(String(index)), files);
  }
  await typeCheck(folder, "--noEmit", ...cases.map((_, index) => `${index}/index.d.ts`));
});
