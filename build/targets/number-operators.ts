// The operations that are plain operators in a language with C's syntax and wrapping 64-bit longs.
import type { OperationName } from "../lower/operations.ts";
import { bitwise, type Code, type Form, Level, operator, within } from "./precedence.ts";

export const prefixed = (prefix: string, value: Code): Code => ({
  text: prefix + within(value.text.startsWith("-") ? Level.Primary : Level.Prefix, value),
  level: Level.Prefix,
});

const OF_BOTH_TYPES: Record<string, Form> = {
  Add: operator("+", Level.Sum),
  Subtract: operator("-", Level.Sum),
  Multiply: operator("*", Level.Product),
  Negate: (value) => prefixed("-", value),
  Equals: operator("==", Level.Equality),
  Less: operator("<", Level.Relation),
  LessOrEqual: operator("<=", Level.Relation),
  Greater: operator(">", Level.Relation),
  GreaterOrEqual: operator(">=", Level.Relation),
};

export const NUMBER_OPERATORS: Partial<Record<OperationName, Form>> = {
  ...Object.fromEntries(
    Object.entries(OF_BOTH_TYPES).flatMap(([name, form]) => [
      [`int${name}`, form],
      [`double${name}`, form],
    ]),
  ),
  intAnd: bitwise("&"),
  intOr: bitwise("|"),
  intXor: bitwise("^"),
  doubleDivide: operator("/", Level.Product),
  doubleRemainder: operator("%", Level.Product),
};
