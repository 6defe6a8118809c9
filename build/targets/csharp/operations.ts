// The operations that C# can say by itself. All others call the method of their name in `Ops`.
import type { Expression } from "../../lower/ir.ts";
import type { OperationName } from "../../lower/operations.ts";
import { NUMBER_OPERATORS, prefixed } from "../number-operators.ts";
import {
  bitwise,
  callOf,
  calling,
  type Code,
  type Form,
  Level,
  method,
  operator,
  primary,
  property,
  within,
} from "../precedence.ts";

const element: Form = (collection, key = collection) =>
  primary(`${within(Level.Primary, collection)}[${key.text}]`);
const assignElement: Form = (collection, key = collection, value = key) =>
  primary(`${element(collection, key).text} = ${value.text}`);

const same = operator("==", Level.Equality);

const INLINE_OPERATIONS: Partial<Record<OperationName, Form>> = {
  ...NUMBER_OPERATORS,
  isAbsent: (value) => same(value, primary("BallFunction.Absent")),
  errorMessage: property("Detail"),
  stringEquals: same,
  stringLength: (text) => prefixed("(long)", property("Length")(text)),
  listLength: property("Length"),
  listGet: element,
  listSet: assignElement,
  listAdd: method("Add"),
  listInsert: method("Insert"),
  listRemoveAt: method("RemoveAt"),
  listClear: method("Clear"),
  mapLength: property("Length"),
  mapGet: element,
  mapSet: assignElement,
  mapHas: method("Has"),
  mapClear: method("Clear"),
  mapKeys: method("Keys"),
  mapValues: method("Values"),
  setOf: calling("new BallSet"),
  setLength: property("Length"),
  setHas: method("Has"),
  setAdd: method("Add"),
  setRemove: method("Remove"),
  setClear: method("Clear"),
  entry: calling("new BallEntry"),
  entryKey: property("RawKey"),
  entryValue: property("RawValue"),
  record: calling("new BallRecord"),
  recordParts: property("Parts"),
  bufferWrite: method("Append"),
  bufferText: method("ToString"),
  bufferClear: method("Clear"),
  doubleIsNaN: calling("double.IsNaN"),
  doubleIsFinite: calling("double.IsFinite"),
  doubleAbs: calling("double.Abs"),
  doubleFloor: calling("double.Floor"),
  doubleCeil: calling("double.Ceiling"),
  doubleTruncate: calling("double.Truncate"),
  ...Object.fromEntries(
    "Sqrt Exp Log Log2 Log10 Sin Cos Tan Asin Acos Atan Atan2"
      .split(" ")
      .map((name) => [name.toLowerCase(), calling(`double.${name}`)]),
  ),
};

const SHIFTS: Partial<Record<OperationName, string>> = {
  intShiftLeft: "<<",
  intShiftRight: ">>",
  intShiftRightUnsigned: ">>>",
};
const DIVISIONS: Partial<Record<OperationName, string>> = { intDivide: "/", intRemainder: "%" };

/** C#'s own shifts and divisions agree with Ball's when the right operand is a harmless literal. */
function formWithLiteral(name: OperationName, right: Expression | undefined): Form | undefined {
  if (right?.kind !== "literal" || typeof right.value !== "bigint") return undefined;
  const [shift, division, value] = [SHIFTS[name], DIVISIONS[name], right.value];
  if (shift && value >= 0n && value < 64n) {
    return (left) => bitwise(shift)(left, primary(String(value)));
  }
  return division && value > 0n ? operator(division, Level.Product) : undefined;
}

export const inlineForm = (
  name: OperationName,
  operands: readonly Expression[],
): Form | undefined => INLINE_OPERATIONS[name] ?? formWithLiteral(name, operands[1]);

export const runtimeCall = (name: OperationName, operands: readonly Code[]): Code =>
  callOf(`Ops.${name.charAt(0).toUpperCase()}${name.slice(1)}`, operands);

const WRAPPING = new Set<OperationName>(["intAdd", "intSubtract", "intMultiply", "intNegate"]);

/** The C# compiler computes constant expressions itself, and refuses one that overflows. */
export const mayOverflowWhenCompiled = (node: Expression): boolean =>
  node.kind === "operation" &&
  WRAPPING.has(node.operation) &&
  node.arguments.every(mayBeConstant) &&
  !node.arguments.every(isSmall);

function mayBeConstant(node: Expression): boolean {
  if (node.kind === "conditional") return mayBeConstant(node.then) && mayBeConstant(node.else);
  return (
    node.kind === "literal" || (node.kind === "operation" && node.arguments.every(mayBeConstant))
  );
}

const isSmall = (node: Expression) =>
  node.kind === "literal" && Math.abs(Number(node.value)) < 2 ** 31;
