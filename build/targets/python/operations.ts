// The operations that Python can say by itself. All others call the runtime.
import type { Expression } from "../../lower/ir.ts";
import type { OperationName } from "../../lower/operations.ts";
import { withoutNull } from "../../lower/types.ts";
import { operandsOf } from "../../lower/walk.ts";
import { toSnakeCase } from "../identifiers.ts";
import { callOf, type Code, infix, primary, within } from "../precedence.ts";
import { attribute, bitwise, compared, Level, negative } from "./code.ts";
import type { ExpressionPrinter } from "./expressions.ts";
import { isShiftCount } from "./knowledge.ts";

/** Gives nothing when these operands need the runtime after all. */
type Form = (printer: ExpressionPrinter, ...operands: Operands) => Code | undefined;

/** As many as the operation takes. */
export type Operands = [Expression, Expression, Expression];

const RUNTIME_NAMES: Partial<Record<OperationName, string>> = {
  doubleIsNaN: "double_is_nan",
  setOf: "OrderedSet",
  entry: "MapEntry",
  record: "Record",
  buffer: "StringBuffer",
  ...Object.fromEntries("exit hash max min pow print".split(" ").map((name) => [name, `${name}_`])),
};

export const runtimeName = (operation: OperationName): string =>
  RUNTIME_NAMES[operation] ?? toSnakeCase(operation);

/** The runtime's class for a built-in error. Those that Python has too get a prefix. */
export const errorClass = (kind: string): string =>
  ["Exception", "TypeError", "AssertionError"].includes(kind) ? `Ball${kind}` : kind;

export const unboxed = (node: Expression): Expression =>
  node.kind === "convert" && node.type.kind === "dynamic" ? node.value : node;

const constantOf = (node: Expression) => {
  const inner = unboxed(node);
  return inner.kind === "literal" ? inner.value : undefined;
};

function isInert(node: Expression): boolean {
  if (node.kind === "local") return !node.variable.isShared;
  if (node.kind === "convert") return isInert(node.value);
  return ["literal", "self", "enum"].includes(node.kind);
}

function onlyReads(node: Expression): boolean {
  const isReading =
    node.kind === "operation"
      ? /^(int|double|string|add$|subtract$|multiply$)|(Length|Get)$/.test(node.operation)
      : !/^(call|new)/.test(node.kind);
  return isReading && operandsOf(node).every(onlyReads);
}

/** Whether `last` may be evaluated first, as Python does with the value of an assignment. */
export const canGoFirst = (last: Expression, ...others: Expression[]): boolean =>
  isInert(last) || others.every(isInert) || [last, ...others].every(onlyReads);

const operator =
  (symbol: string, level: Code["level"]): Form =>
  (printer, a, b) =>
    infix(symbol, level, printer.codes([a, b]));
const comparison =
  (symbol: string): Form =>
  (printer, a, b) =>
    compared(printer.code(a), symbol, printer.code(b));
const builtin =
  (name: string): Form =>
  (printer, value) =>
    printer.callBuiltin(name, printer.code(value));
const field =
  (name: string): Form =>
  (printer, object) =>
    attribute(printer.code(object), name);
const method =
  (name: string, ...extra: Code[]): Form =>
  (printer, object, ...values) =>
    callOf(attribute(printer.code(object), name).text, [...printer.codes(values), ...extra]);
const isSame =
  (other: string): Form =>
  (printer, value) =>
    // Python warns of `is` with a literal.
    constantOf(value) === undefined || typeof constantOf(value) === "boolean"
      ? compared(printer.code(value), "is", primary(other))
      : primary(constantOf(value) === null && other === "None" ? "True" : "False");

/** Python raises IndexError past the end, but would count a negative index from there. */
function subscript(printer: ExpressionPrinter, sequence: Expression, index: Expression): Code {
  const code = printer.code(index);
  const position =
    printer.known.rangeOf(index).least >= 0n
      ? code.text
      : printer.checked(
          code,
          (value) => `${value} >= 0`,
          (value) => `_rt.check_index(${value})`,
        ).text;
  return primary(`${within(Level.Primary, printer.code(sequence))}[${position}]`);
}

const KEYS_AS_THEY_ARE = ["int", "double", "string", "object", "record"];

/** A dynamic value as a dict's key. */
export function keyOf(printer: ExpressionPrinter, node: Expression): Code {
  const code = printer.code(node);
  const isPlain = KEYS_AS_THEY_ARE.includes(unboxed(node).type.kind) || constantOf(node) === null;
  return isPlain ? code : callOf("_rt.key", [code]);
}

function hasKey(printer: ExpressionPrinter, owner: Expression, table: Code, key: Expression) {
  return canGoFirst(key, owner)
    ? compared(keyOf(printer, key), "in", table)
    : callOf(attribute(table, "__contains__").text, [keyOf(printer, key)]);
}

const keyed =
  (name: string, ...extra: Code[]): Form =>
  (printer, map, key) =>
    callOf(attribute(printer.code(map), name).text, [keyOf(printer, key), ...extra]);

const membersOf = (printer: ExpressionPrinter, set: Expression) =>
  attribute(printer.code(set), "members");

const assignment = (target: Code, value: Code) => primary(`${target.text} = ${value.text}`);

const shift =
  (symbol: string): Form =>
  (printer, value, count) => {
    const code = printer.code(count);
    const checked = isShiftCount(printer.known.rangeOf(count))
      ? code
      : callOf("_rt.shift_count", [code]);
    return bitwise(printer.code(value), symbol, checked);
  };

const modular =
  (symbol: string, level: Code["level"]): Form =>
  (printer, a, b) =>
    infix(symbol, level, [printer.unwrapped(a), printer.unwrapped(b)]);

const onBits =
  (symbol: string): Form =>
  (printer, a, b) =>
    bitwise(printer.unwrapped(a), symbol, printer.unwrapped(b));

/** Where Python rounds down as Ball rounds toward zero. */
const ifNatural =
  (form: Form): Form =>
  (printer, ...operands) =>
    operands.every((each) => printer.known.rangeOf(each).least >= 0n)
      ? form(printer, ...operands)
      : undefined;

const equals: Form = (printer, ...operands) => {
  const [a, b] = operands;
  // With any other right operand, Python might ask that one's `==`.
  const [left, right] = [unboxed(a).type.kind, withoutNull(unboxed(b).type).kind];
  if (left === right && (left === "string" || left === "bool")) {
    return comparison("==")(printer, ...operands);
  }
  const constant = constantOf(b);
  // Python finds True equal to 1, and compares a long int with a float exactly.
  const isExact =
    typeof constant === "string" ||
    (typeof constant === "bigint" && constant > 1n && constant < 2n ** 53n);
  return isExact ? comparison("==")(printer, ...operands) : undefined;
};

/** An int result here may be wider than 64 bits. The printer cuts it where that can happen. */
export const INLINE_OPERATIONS: Partial<Record<OperationName, Form>> = {
  intAdd: modular("+", Level.Sum),
  intSubtract: modular("-", Level.Sum),
  intMultiply: modular("*", Level.Product),
  intNegate: (printer, value) => negative(printer.unwrapped(value)),
  intAnd: onBits("&"),
  intOr: onBits("|"),
  intXor: onBits("^"),
  intShiftLeft: shift("<<"),
  intShiftRight: shift(">>"),
  intDivide: ifNatural(operator("//", Level.Product)),
  intRemainder: ifNatural(operator("%", Level.Product)),
  intModulo: (printer, a, b) => {
    const divisor = printer.code(b);
    const isNatural = printer.known.rangeOf(b).least >= 0n;
    const magnitude = isNatural ? divisor : printer.callBuiltin("abs", divisor);
    return infix("%", Level.Product, [printer.code(a), magnitude]);
  },
  intAbs: builtin("abs"),
  intEquals: comparison("=="),
  intLess: comparison("<"),
  intLessOrEqual: comparison("<="),
  intGreater: comparison(">"),
  intGreaterOrEqual: comparison(">="),
  intText: builtin("str"),

  doubleAdd: operator("+", Level.Sum),
  doubleSubtract: operator("-", Level.Sum),
  doubleMultiply: operator("*", Level.Product),
  doubleDivide: (printer, ...operands) =>
    constantOf(operands[1]) ? operator("/", Level.Product)(printer, ...operands) : undefined,
  doubleNegate: (printer, value) => negative(printer.code(value)),
  doubleAbs: builtin("abs"),
  doubleEquals: comparison("=="),
  doubleLess: comparison("<"),
  doubleLessOrEqual: comparison("<="),
  doubleGreater: comparison(">"),
  doubleGreaterOrEqual: comparison(">="),

  equals,
  identical: (printer, ...operands) =>
    operands.some((each) => unboxed(each).type.kind === "object") &&
    operands.every((each) => constantOf(each) === undefined)
      ? comparison("is")(printer, ...operands)
      : undefined,
  isNull: isSame("None"),
  isAbsent: isSame("_rt.ABSENT"),
  enumIndex: field("_value_"),
  error: (printer, kind, message) =>
    callOf(`_rt.${errorClass(String(constantOf(kind)))}`, [printer.code(message)]),
  errorMessage: field("_message"),
  isError: (printer, value, kind) =>
    printer.callBuiltin(
      "isinstance",
      printer.code(value),
      primary(`_rt.${errorClass(String(constantOf(kind)))}`),
    ),

  stringEquals: comparison("=="),
  stringLength: builtin("len"),
  stringAt: subscript,
  stringCodeUnitAt: (printer, string, index) =>
    printer.callBuiltin("ord", subscript(printer, string, index)),
  stringLastIndexOf: method("rfind"),
  stringStartsWith: method("startswith"),
  stringEndsWith: method("endswith"),
  replaceFirst: method("replace", primary("1")),
  replaceAll: method("replace"),
  repeat: operator("*", Level.Product),

  listLength: builtin("len"),
  listGet: subscript,
  listSet: (printer, list, index, value) =>
    canGoFirst(value, list, index)
      ? assignment(subscript(printer, list, index), printer.code(value))
      : undefined,
  listAdd: method("append"),
  listAddAll: method("extend"),
  listClear: method("clear"),
  listReversed: (printer, list) => primary(`${within(Level.Primary, printer.code(list))}[::-1]`),

  mapLength: builtin("len"),
  mapGet: keyed("get"),
  mapSet: (printer, map, key, value) =>
    canGoFirst(value, map, key)
      ? assignment(
          primary(`${within(Level.Primary, printer.code(map))}[${keyOf(printer, key).text}]`),
          printer.code(value),
        )
      : undefined,
  mapHas: (printer, map, key) => hasKey(printer, map, printer.code(map), key),
  mapRemove: keyed("pop", primary("None")),
  mapClear: method("clear"),
  mapValues: (printer, map) =>
    printer.callBuiltin("list", attribute(printer.code(map), "values()")),
  setLength: (printer, set) => printer.callBuiltin("len", membersOf(printer, set)),
  setHas: (printer, set, element) => hasKey(printer, set, membersOf(printer, set), element),
  setClear: method("members.clear"),

  entryKey: field("key"),
  entryValue: field("value"),
  recordParts: field("parts"),
  bufferWrite: method("pieces.append"),
  bufferText: method("_ball_text"),
  bufferClear: method("pieces.clear"),
};
