// The operations that JavaScript can say by itself. All others call the runtime.
import type { OperationName } from "../../lower/operations.ts";

/** JavaScript's precedence levels, loosest first. */
export enum Level {
  Conditional,
  Or,
  And,
  Equality,
  Relation,
  Sum,
  Product,
  Prefix,
  Primary,
}

export interface Code {
  readonly text: string;
  readonly level: Level;
}

export const primary = (text: string): Code => ({ text, level: Level.Primary });

/** The code as an operand of something that binds this tightly. */
export const within = (level: Level, code: Code): string =>
  code.level < level ? `(${code.text})` : code.text;

export const infix = (symbol: string, level: Level, operands: readonly Code[]): Code => ({
  text: operands.map((each, index) => within(index ? level + 1 : level, each)).join(` ${symbol} `),
  level,
});

export const callOf = (callee: string, values: readonly Code[]): Code =>
  primary(`${callee}(${values.map((each) => each.text).join(", ")})`);

type Form = (first: Code, ...rest: Code[]) => Code;

const operator =
  (symbol: string, level: Level): Form =>
  (...operands) =>
    infix(symbol, level, operands);
const calling =
  (callee: string): Form =>
  (...values) =>
    callOf(callee, values);
const property =
  (name: string): Form =>
  (object) =>
    primary(`${within(Level.Primary, object)}.${name}`);
const method =
  (name: string): Form =>
  (object, ...values) =>
    callOf(property(name)(object).text, values);

const same = operator("===", Level.Equality);

export const INLINE_OPERATIONS: Partial<Record<OperationName, Form>> = {
  intEquals: same,
  intLess: operator("<", Level.Relation),
  intLessOrEqual: operator("<=", Level.Relation),
  intGreater: operator(">", Level.Relation),
  intGreaterOrEqual: operator(">=", Level.Relation),
  intText: calling("String"),
  doubleAdd: operator("+", Level.Sum),
  doubleSubtract: operator("-", Level.Sum),
  doubleMultiply: operator("*", Level.Product),
  doubleDivide: operator("/", Level.Product),
  doubleRemainder: operator("%", Level.Product),
  doubleNegate: (value) => ({ text: `-${within(Level.Primary, value)}`, level: Level.Prefix }),
  doubleEquals: same,
  doubleLess: operator("<", Level.Relation),
  doubleLessOrEqual: operator("<=", Level.Relation),
  doubleGreater: operator(">", Level.Relation),
  doubleGreaterOrEqual: operator(">=", Level.Relation),
  isNull: (value) => infix("==", Level.Equality, [value, primary("null")]),
  isAbsent: (value) => same(value, primary("undefined")),
  enumIndex: property("$$index"),
  stringEquals: same,
  stringLength: property("length"),
  listLength: property("length"),
  listAdd: method("push"),
  mapLength: property("size"),
  setLength: property("size"),
  entryKey: property("key"),
  entryValue: property("value"),
  recordParts: property("parts"),
  bufferText: property("text"),
  doubleAbs: calling("Math.abs"),
  doubleSign: calling("Math.sign"),
  doubleFloor: calling("Math.floor"),
  doubleCeil: calling("Math.ceil"),
  doubleTruncate: calling("Math.trunc"),
  doubleIsNaN: calling("Number.isNaN"),
  doubleIsFinite: calling("Number.isFinite"),
  ...Object.fromEntries(
    "sqrt pow exp log log2 log10 sin cos tan asin acos atan atan2"
      .split(" ")
      .map((name) => [name, calling(`Math.${name}`)]),
  ),
  stringLastIndexOf: method("lastIndexOf"),
  stringStartsWith: method("startsWith"),
  stringEndsWith: method("endsWith"),
  toUpperCase: method("toUpperCase"),
  toLowerCase: method("toLowerCase"),
  split: method("split"),
};
