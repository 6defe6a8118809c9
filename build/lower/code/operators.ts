// Operators. Known types pick a native operation; anything else is a call of a member.
import { isNumeric } from "../inference.ts";
import type { Expression } from "../ir.ts";
import {
  concat,
  convert,
  FALSE,
  isConstant,
  isNull,
  literal,
  operation,
  textOf,
} from "../nodes.ts";
import type { OperationName } from "../operations.ts";
import { BOOL, NUM, type Type, withoutNull } from "../types.ts";
import { positional } from "../unit.ts";
import type { Body } from "./body.ts";
import { callMember } from "./members.ts";

/** For each symbol: the operation on two ints, on two doubles, and on any two numbers. */
const ARITHMETIC = new Map<string, readonly [OperationName, OperationName?, OperationName?]>([
  ["+", ["intAdd", "doubleAdd", "add"]],
  ["-", ["intSubtract", "doubleSubtract", "subtract"]],
  ["*", ["intMultiply", "doubleMultiply", "multiply"]],
  ["/", ["doubleDivide", "doubleDivide", "doubleDivide"]],
  ["~/", ["intDivide", "divide", "divide"]],
  ["%", ["intModulo", "doubleModulo", "modulo"]],
  ["<", ["intLess", "doubleLess", "less"]],
  ["<=", ["intLessOrEqual", "doubleLessOrEqual", "lessOrEqual"]],
  [">", ["intGreater", "doubleGreater", "greater"]],
  [">=", ["intGreaterOrEqual", "doubleGreaterOrEqual", "greaterOrEqual"]],
  ["&", ["intAnd"]],
  ["|", ["intOr"]],
  ["^", ["intXor"]],
  ["<<", ["intShiftLeft"]],
  [">>", ["intShiftRight"]],
  [">>>", ["intShiftRightUnsigned"]],
]);

export function binary(
  body: Body,
  symbol: string,
  left: Expression,
  right: Expression,
): Expression {
  const [a, b] = [withoutNull(left.type), withoutNull(right.type)];
  if (
    symbol === "+" &&
    (left.type.kind === "string" || (isNumeric(a) && right.type.kind === "string"))
  ) {
    return concat(textOf(left), textOf(right));
  }
  const [forInts, forDoubles, forNumbers] = ARITHMETIC.get(symbol) ?? [];
  const mayBeText = symbol === "+" && !isNumeric(b);
  if (!forInts || !isNumeric(a)) return callMember(body, left, symbol, positional(right));
  if (!forDoubles || !forNumbers || (a.kind === "int" && b.kind === "int")) {
    return operation(forInts, left, right);
  }
  if (!mayBeText && (a.kind === "double" || b.kind === "double")) {
    return operation(forDoubles, left, right);
  }
  const result = operation(forNumbers, left, right);
  return result.type.kind === "dynamic" && !mayBeText ? convert(result, NUM) : result;
}

export function negation(body: Body, value: Expression): Expression {
  if (value.kind === "literal" && typeof value.value === "bigint") {
    return literal(BigInt.asIntN(64, -value.value));
  }
  if (value.kind === "literal" && typeof value.value === "number") return literal(-value.value);
  return callMember(body, value, "unary-", []);
}

const EQUALITIES: Partial<Record<Type["kind"], OperationName>> = {
  int: "intEquals",
  double: "doubleEquals",
  string: "stringEquals",
};

export function equality(body: Body, left: Expression, right: Expression): Expression {
  const [a, b] = [left.type, right.type];
  const other = isConstant(right, null) ? left : isConstant(left, null) ? right : undefined;
  if (other?.type.kind === "dynamic") return isNull(other);
  if (other) {
    body.discard(other);
    return FALSE;
  }
  const areMixedNumbers =
    a.kind !== b.kind && [a, b].every(({ kind }) => kind === "int" || kind === "double");
  const native = areMixedNumbers ? "doubleEquals" : a.kind === b.kind && EQUALITIES[a.kind];
  if (native) return operation(native, left, right);
  if (a.kind === "bool" && isConstant(right, true)) return convert(left, BOOL);
  return operation(a.kind === "object" && a.class.values ? "identical" : "equals", left, right);
}
