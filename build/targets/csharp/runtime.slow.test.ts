// Where .NET's own library differs from Ball, the runtime must agree with JavaScript's.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { sandbox } from "../../../fixtures/harness/sandbox.ts";
import { needsDotnet } from "../../../fixtures/harness/toolchains.ts";
import { def, programOf } from "../../../fixtures/language/notation.ts";
import { linkGraph } from "../../link/link.ts";
import { runPrograms } from "../../run.ts";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 7, numRuns });
const words = (text, maxLength) =>
  fc.array(fc.constantFrom(...text.split(" ")), { maxLength }).map((parts) => parts.join(""));

const PATTERN_PARTS = String.raw`a b é 1 - . ^ $ | * + ? *? {2} {1,} { } ( ) (a) (?:b|) (?=a) (?<!b) (?<n>.) (?i) [ ] [^ [a-b] [\d-] [^\s] [\W] \d \w \s \S \b \B \1 \2 \k<n> \n \x61 \u00e9 \A \z \p{L} \cJ \0 \- \\ #`;

const doubles = fc.oneof(
  fc.double(),
  fc
    .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -12, max: 24 }))
    .map(([digits, power]) => Number(`${digits}5e${power}`)),
  fc.integer().map((whole) => whole / 8),
);

// Later scripts depend on the version of Unicode that each platform has.
const letters = Array.from({ length: 0x2000 }, (_, code) => String.fromCharCode(code)).filter(
  (letter) => !/[\u019b\u0264\u1c89\u1c8a]/.test(letter),
);

/** For each topic: its inputs, and what is computed from each input `x`. */
const TOPICS = {
  "regular expressions": [
    sample(
      fc.tuple(words("a b ab A é 1 - \n \u00a0 \u0663 z { \\", 8), words(PATTERN_PARTS, 5)),
      4000,
    ),
    "[std_regex_find_all(left: x[0], right: x[1]), std_regex_replace(value: x[0], from: x[1], to: r'$1')]",
  ],
  "case mapping": [
    [...letters, "ﬃ", "𐐨𐐀", ...sample(words("Σ a . \u0301 1 İ \ud800", 4), 300)],
    "[x.toUpperCase(), x.toLowerCase(), x.trim()]",
  ],
  "printing doubles": [
    sample(fc.tuple(doubles.map(String), fc.integer({ min: 0, max: 20 })), 3000),
    "give(let(d, double.parse(x[0])), ['$d', d.toStringAsFixed(x[1]), d.toStringAsExponential(x[1]), d.toStringAsPrecision(x[1] + 1), '${d.roundToDouble()}'])",
  ],
  "parsing numbers": [
    sample(words("- + 0x 0 1 f . e E 922337203685477580 7 8 NaN Infinity \t , \0", 4), 2000),
    "'${int.tryParse(x)} ${double.tryParse(x)}'",
  ],
  "JSON and base64": [
    sample(words('[ ] { } "a" : , 1 0 - . e \t " \\ u d800 n null YQ = _', 6), 4000),
    "[std_try(body: '${std_json_decode(value: x)}', catches: [pack(body: null)]), std_try(body: std_base64_decode(value: x), catches: [pack(body: null)])]",
  ],
  timestamps: [
    sample(
      fc.oneof(fc.integer({ min: -8.64e15, max: 8.64e15 }), fc.integer({ min: -6e13, max: 2e14 })),
      500,
    ),
    "give(let(text, std_format_timestamp(timestamp_ms: x)), [text, text.length == 24 ? std_parse_timestamp(value: text) : 0])",
  ],
};

const programFor = (name, expression) =>
  programOf(
    def("compute(x)", expression),
    def(
      "main()",
      `std_for_in(variable: 'x', iterable: std_json_decode(value: std_file_read(path: '${name}')),
        body: print(std_json_encode(value: [x, std_try(body: compute(x), catches: [pack(type: 'FormatException', body: 'refused')])])))`,
    ),
  );

test("the runtime agrees with JavaScript's on seeded random input", needsDotnet(), async (t) => {
  const topics = Object.entries(TOPICS);
  const folder = sandbox(t, Object.fromEntries(topics.map(([name, [inputs]]) => [name, inputs])));
  const programs = topics.map(
    ([name, [, expression]]) =>
      linkGraph(graphOf({ sample: programFor(name, expression) })).program,
  );
  const run = (language) => runPrograms(programs, { language, environment: folder.environment() });
  const [expected, actual] = [await run("js"), await run("csharp")];
  for (const [index, [name, [inputs]]] of topics.entries()) {
    await t.test(name, () => {
      assert.equal(expected[index].stderr + actual[index].stderr, "");
      const [wanted, got] = [expected, actual].map((outcomes) =>
        outcomes[index].stdout.trimEnd().split("\n"),
      );
      assert.equal(wanted.length, inputs.length);
      const differences = wanted.flatMap((line, place) =>
        line === got[place] ? [] : `${line} but ${got[place]}`,
      );
      assert.deepEqual(differences.slice(0, 10), []);
    });
  }
});
