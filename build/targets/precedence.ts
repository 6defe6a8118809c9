// Expressions with no more parentheses than they need, in the languages whose syntax is C's.

/** Precedence levels, loosest first. */
export enum Level {
  Conditional,
  Or,
  And,
  /** Shifts and bitwise operators, whose operands are clearest in parentheses. */
  Bitwise,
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

/** How an operation is written inline. */
export type Form = (first: Code, ...rest: Code[]) => Code;

export const operator =
  (symbol: string, level: Level): Form =>
  (...operands) =>
    infix(symbol, level, operands);
export const bitwise =
  (symbol: string): Form =>
  (...operands) => ({
    text: operands.map((each) => within(Level.Prefix, each)).join(` ${symbol} `),
    level: Level.Bitwise,
  });
export const calling =
  (callee: string): Form =>
  (...values) =>
    callOf(callee, values);
export const property =
  (name: string): Form =>
  (object) =>
    primary(`${within(Level.Primary, object)}.${name}`);
export const method =
  (name: string): Form =>
  (object, ...values) =>
    callOf(property(name)(object).text, values);
