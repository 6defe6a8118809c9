// Where Python differs most from Ball: its limits on nesting, its endless ints and its own library.
import assert from "node:assert/strict";
import { test } from "node:test";
import { block, fn, int, lambda, std } from "../../../fixtures/harness/ball-json.ts";
import { needs } from "../../../fixtures/harness/needs.ts";
import { seededRandom } from "../../../fixtures/harness/random.ts";
import { sandbox } from "../../../fixtures/harness/sandbox.ts";
import {
  code,
  constructor,
  def,
  programOf,
  type,
  variable,
} from "../../../fixtures/language/notation.ts";

/** Asserts that a program prints this many lines, and the same ones as in JavaScript. */
async function assertLikeJavaScript(t, lineCount, ...declarations) {
  const folder = sandbox(t, { "sample.ball.json": programOf(...declarations) });
  const linesIn = async (language) => {
    const { stdout, stderr } = await folder.ball("run", "sample.ball.json", "--target", language);
    assert.equal(stderr, "");
    return stdout.split("\n").slice(0, -1);
  };
  const [python, js] = await Promise.all(["python", "js"].map(linesIn));
  assert.equal(js.length, lineCount);
  for (const [index, line] of js.entries()) assert.equal(python[index], line, `line ${index + 1}`);
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nested = (depth, core, wrap) => times(depth, (level) => level).reduce(wrap, core);
const each = (name, items, body) =>
  `std_for_in(variable: '${name}', iterable: ${items}, body: ${body})`;
const attempt = (body) =>
  `std_try(body: ${body}, catches: [pack(variable: 'e', body: '!\${e.runtimeType}')])`;

test("loops, trys and closures nest deeper than Python's own may", needs("python3"), (t) => {
  const loops = nested(
    45,
    `run(n += step + i0 + i44, total++, later.add(() => '$n $i0 $i44'),
      n == 3 ? std_continue(label: 'top') : n > limit ? std_return(value: n) : null)`,
    (inner, level) => each(`i${level}`, level === 44 ? "[1, 2, 3]" : "[1]", inner),
  );
  const trys = nested(
    25,
    "i == 1 ? std_continue() : i == 2 ? std_break() : throw 'deep'",
    (inner, level) =>
      level % 2
        ? `std_try(body: ${inner}, finally: n++)`
        : `std_try(body: throw ${level}, catches: [pack(variable: 'e', body: run(n += e, ${inner}))])`,
  );
  const rethrown = nested(20, "std_rethrow()", (inner, level) => each(`j${level}`, "[1]", inner));
  const closures = nested(105, code("n += a0 + a104"), (inner, level) =>
    std("invoke", { callee: lambda([`a${level}`], inner), arg0: int(level) }),
  );
  return assertLikeJavaScript(
    t,
    7,
    variable("List later", "[]"),
    variable("int total", "0"),
    type(
      "Walker",
      { fields: ["int step"] },
      constructor("new(this.step)"),
      def("int walk(int n; int limit)", `give(std_labeled(label: 'top', body: run(${loops})), -n)`),
    ),
    def("int guarded(List<int> items)", `give(let(n, 0), ${each("i", "items", trys)}, n)`),
    def("again()", `std_try(body: throw 1.5, catches: [pack(body: ${rethrown})])`),
    fn("closed", ["int n"], block([closures], code("n"))),
    def(
      "main()",
      `run(print(Walker(1).walk(0, 5)), print(Walker(1).walk(0, 99)),
        print([total, later.map((f) => f())]), print(guarded([1, 2, 3])),
        print(${attempt("guarded([3])")}), print(${attempt("again()")}), print(closed(1)))`,
    ),
  );
});

const EDGES = [
  "0",
  "1",
  "-1",
  "2",
  "7",
  "-7",
  "63",
  "64",
  "255",
  "4294967296",
  "3037000500",
].concat([
  "4611686018427387904",
  "9223372036854775807",
  "-9223372036854775807",
  "(-9223372036854775807 - 1)",
]);

test("ints wrap wherever the printer leaves out a test", needs("python3"), (t) => {
  const { pick, below } = seededRandom(4);
  const name = () => pick(["a", "b", "c"]);
  const value = (depth) => {
    if (depth === 0) return below(3) ? name() : `(${pick(EDGES)})`;
    const part = () => value(below(depth));
    return pick([
      () => `(${part()} ${pick(["+", "-", "*", "&", "|", "^"])} ${part()})`,
      () => `(${part()} ${pick(["+", "-"])} ${part()})`,
      () => `(${part()} ${pick(["~/", "%"])} (${part()} | 1))`,
      () => `(${part()} ${pick(["<<", ">>", ">>>"])} (${part()} & ${pick([7, 63, 127])}))`,
      () => pick([`(-${part()})`, `(~${part()})`, `${part()}.abs()`]),
      () => `(${condition()} ? ${part()} : ${part()})`,
    ])();
  };
  const comparison = () => `${name()} ${pick(["<", "<=", ">", ">=", "=="])} ${value(0)}`;
  const condition = () => pick(["$", "!($)", "$ && $", "$ || $"]).replaceAll("$", comparison);
  const statement = (depth) => {
    const block = () => `run(${times(1 + below(2), () => statement(depth - 1))})`;
    if (depth === 0) return `${name()} = ${value(below(3))}`;
    return pick([
      () => statement(0),
      () => `std_if(condition: ${condition()}, then: ${block()}, else: ${block()})`,
      () => `std_if(condition: ${condition()}, then: std_return(value: [${value(2)}]))`,
      () =>
        `std_for(init: run(let(i, -1)), condition: i <= 1, update: i++, body: run(${name()} += i, ${block()}))`,
      () =>
        `std_try(body: run(${block()}, c = 1 ~/ (a & 1), ${block()}), catches: [pack(body: ${block()})])`,
    ])();
  };
  const functions = times(80, (index) =>
    def(
      `f${index}(int a; int b; int c)`,
      `give(${times(3, () => statement(2))}, [a, b, c, ${value(3)}])`,
    ),
  );
  const calls = functions.map(({ name }) =>
    each("a", "edges", `print(edges.map((b) => ${name}(a, b, a ^ b)))`),
  );
  return assertLikeJavaScript(
    t,
    functions.length * EDGES.length,
    variable("List<int> edges", `[${EDGES}]`),
    ...functions,
    def("main()", `run(${calls})`),
  );
});

test("doubles are printed, rounded and divided as everywhere", needs("python3"), (t) => {
  const { next, below } = seededRandom(7);
  const special =
    "0.0, -0.0, 0.5, 1.0, -1.0, -2.5, 0.49999999999999994, 9.995, 1e21, 1e16, 1e-7, 1e-6, 5e-324, 1e308, 1 / 0, -1 / 0, 0 / 0".split(
      ", ",
    );
  const values = [
    ...special,
    ...times(200, () => ((next() - 0.5) * 10 ** (below(50) - 25)).toExponential(below(17))),
  ];
  const forms = `x, x.roundToDouble(), x.ceilToDouble(), x.toStringAsExponential(), ${attempt("x.round()")},
    [0, 2, 20].map((n) => [x.toStringAsFixed(n), x.toStringAsExponential(n), x.toStringAsPrecision(n + 1)])`;
  const pairs =
    "x / y, x % y, x.remainder(y), x.compareTo(y), std_math_pow(left: x, right: y).toStringAsPrecision(9)";
  return assertLikeJavaScript(
    t,
    values.length + special.length ** 2,
    def("void show(double x)", `print([${forms}])`),
    def("void combine(double x; double y)", `print([x, y, ${pairs}])`),
    def(
      "main()",
      `run(${each("x", `[${values}]`, "show(x)")}, ${each("x", `[${special}]`, each("y", `[${special}]`, "combine(x, y)"))})`,
    ),
  );
});

const PATTERNS =
  String.raw`. ^a|b$ \w+ \s \S+ [\s\d] [^\S] [^\Sa] [^] [] [\]a] [[a] [a-] [\w-.] [--a] [a&&b] a{,2} a{2
  a* a*? |a \b \B (?<n>.)\k<n> (x)?\1a (?<=a). (?<!a)b \cJ \x41 \u00e9 \A \Z \a \/ \0 [\b] a++ (?i)a (?P<n>a) ( [ a) [b-a] * a{2,1}`.split(
    /\s+/,
  );

test("regular expressions are ECMAScript's", needs("python3"), (t) => {
  const subjects = String.raw`['', 'aab A-Z.]&[ 12\u00a0\u0085é😀\r\u0000\b/a{,2}a{2 b\n']`;
  const results =
    "[std_regex_find_all(left: s, right: p), std_regex_replace_all(value: s, from: p, to: '\\\\1')]";
  return assertLikeJavaScript(
    t,
    PATTERNS.length * 2,
    def("show(String p; String s)", `print(std_json_encode(value: [p, ${attempt(results)}]))`),
    def(
      "main()",
      each(
        "p",
        `[${PATTERNS.map((pattern) => `r'${pattern}'`)}]`,
        each("s", subjects, "show(p, s)"),
      ),
    ),
  );
});
