// Pieces of Python source: expressions with their precedence, literals and docstrings.
import type { Constant } from "../../lower/ir.ts";
import { type CodeWriter, docLines, quoted } from "../code-writer.ts";
import { type Code, Level as CLevel, primary, within } from "../precedence.ts";

/** Precedence levels. Python has the three between `and` and `+` in another order than C. */
export const Level = {
  ...CLevel,
  Not: CLevel.Bitwise,
  Comparison: CLevel.Equality,
  Bitwise: CLevel.Relation,
};

interface Test extends Code {
  /** The opposite test, where Python has an operator for it. */
  readonly opposite?: string;
}

const OPPOSITES: Readonly<Record<string, string>> = { "==": "!=", is: "is not", in: "not in" };

export function compared(left: Code, symbol: string, right: Code): Test {
  // Python would read `a < b == c` as a chain of comparisons.
  const texts = [left, right].map((each) => within(Level.Bitwise, each));
  const opposite = OPPOSITES[symbol] && texts.join(` ${OPPOSITES[symbol]} `);
  return { text: texts.join(` ${symbol} `), level: Level.Comparison, opposite };
}

/** Few readers know how these operators rank, so compound operands get parentheses. */
export const bitwise = (left: Code, symbol: string, right: Code): Code => ({
  text: `${within(Level.Prefix, left)} ${symbol} ${within(Level.Prefix, right)}`,
  level: Level.Bitwise,
});

export const negation = (code: Test): Code =>
  code.opposite
    ? { text: code.opposite, level: code.level }
    : { text: `not ${within(Level.Not, code)}`, level: Level.Not };

export const attribute = (object: Code, name: string): Code =>
  primary(`${within(Level.Primary, object)}.${name}`);

export const negative = (value: Code): Code => ({
  text: `-${within(Level.Primary, value)}`,
  level: Level.Prefix,
});

const LEGIBLE = /((?![ -~\u{10000}-\u{10ffff}])[\p{L}\p{N}\p{P}\p{S}])/u;

/** A string stays in UTF-16 units: Python does not join the surrogates of a literal. */
function stringLiteral(text: string): string {
  const pieces = text.split(LEGIBLE);
  return `"${pieces.map((each, index) => (index % 2 ? each : quoted(each).slice(1, -1))).join("")}"`;
}

export function literal(value: Constant): Code {
  if (value === null) return primary("None");
  if (typeof value === "boolean") return primary(value ? "True" : "False");
  if (typeof value === "string") return primary(stringLiteral(value));
  if (value < 0 || Object.is(value, -0)) return negative(literal(-value));
  if (typeof value === "bigint") return primary(String(value));
  if (!Number.isFinite(value)) return primary(Number.isNaN(value) ? "_rt.NAN" : "_rt.INFINITY");
  return primary(String(value).replace(/^\d+$/, "$&.0"));
}

export function writeDocstring(out: CodeWriter, doc: string | undefined): void {
  const lines = docLines(doc).map((line) => line.replace(/\\|"(?="|$)/g, "\\$&"));
  const [first, ...rest] = lines;
  if (lines.length === 1) out.line(`"""${first}"""`);
  else if (lines.length > 1) out.line(`"""${first}`, ...rest, '"""');
}

/** `head:` and the indented lines of `write`, or `pass` when it writes none. */
export function suite(out: CodeWriter, head: string, write: () => void): void {
  out.line(`${head}:`);
  const before = out.lineCount;
  out.indented(() => {
    write();
    if (out.lineCount === before) out.line("pass");
  });
}

/** The two empty lines that go around whatever a module defines. */
export function wideGap(out: CodeWriter): void {
  out.line("", "");
}
