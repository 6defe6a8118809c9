// Dart's operators, by precedence climbing. Operands are read by operands.ts.
import type { Expression } from "../../proto/schema.ts";
import { stdCall, stringLiteral } from "../expressions.ts";
import { readOperand } from "./operands.ts";
import type { Scanner } from "./scanner.ts";
import { readTypeText } from "./types.ts";

/** From the loosest to the tightest, each with its base function. */
const LEVELS: readonly Record<string, string>[] = [
  { "??": "null_coalesce" },
  { "||": "or" },
  { "&&": "and" },
  { "==": "equals", "!=": "not_equals" },
  { "<": "less_than", ">": "greater_than", "<=": "lte", ">=": "gte", is: "is", as: "as" },
  { "|": "bitwise_or" },
  { "^": "bitwise_xor" },
  { "&": "bitwise_and" },
  { "<<": "left_shift", ">>": "right_shift", ">>>": "unsigned_right_shift" },
  { "+": "add", "-": "subtract" },
  { "*": "multiply", "/": "divide_double", "~/": "divide", "%": "modulo" },
];
const BITWISE_OR_LEVEL = 5;

const PREFIXES = new Map([
  ["-", "negate"],
  ["!", "not"],
  ["~", "bitwise_not"],
  ["++", "pre_increment"],
  ["--", "pre_decrement"],
]);
const ASSIGNMENT = /^(?:[-+*/%&|^]|~\/|<<|>>>?|\?\?)?=$/;

export function readExpression(scanner: Scanner): Expression {
  return scanner.nested(() => {
    if (scanner.accept("throw")) return stdCall("throw", { value: readExpression(scanner) });
    const first = readBinary(scanner, 0);
    if (scanner.accept("?")) {
      const then = readExpression(scanner);
      scanner.expect(":");
      return stdCall("if", { condition: first, then, else: readExpression(scanner) });
    }
    const operator = scanner.peek();
    if (!ASSIGNMENT.test(operator)) return first;
    scanner.expect(operator);
    const op = operator === "=" ? undefined : stringLiteral(operator);
    return stdCall("assign", { target: first, op, value: readExpression(scanner) });
  });
}

/** An expression inside a pattern, which ends before `&&`, `||`, `as` and comparisons. */
export const readPatternOperand = (scanner: Scanner): Expression =>
  readBinary(scanner, BITWISE_OR_LEVEL);

function readBinary(scanner: Scanner, loosest: number): Expression {
  let left = readUnary(scanner);
  for (;;) {
    const operator = scanner.peek();
    const level = LEVELS.findIndex((operators) => Object.hasOwn(operators, operator));
    const name = LEVELS[level]?.[operator];
    if (name === undefined || level < loosest) return left;
    scanner.expect(operator);
    scanner.deepen();
    if (name === "is" || name === "as") {
      const test = name === "is" && scanner.accept("!") ? "is_not" : name;
      left = stdCall(test, { value: left, type: stringLiteral(readTypeText(scanner)) });
    } else {
      left = stdCall(name, { left, right: scanner.nested(() => readBinary(scanner, level + 1)) });
    }
  }
}

function readUnary(scanner: Scanner): Expression {
  const operator = scanner.peek();
  const name = PREFIXES.get(operator);
  if (name === undefined) return readOperand(scanner, readExpression);
  scanner.expect(operator);
  return stdCall(name, { value: scanner.nested(() => readUnary(scanner)) });
}
