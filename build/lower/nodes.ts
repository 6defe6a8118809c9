// Making IR nodes with the conversions that their types need.
import type { Constant, Expression, Place, Statement, Variable } from "./ir.ts";
import { type ErrorKind, type OperationName, OPERATIONS } from "./operations.ts";
import {
  BOOL,
  DOUBLE,
  DYNAMIC,
  INT,
  isUpcast,
  LIST,
  MAP,
  NULL,
  sameRepresentation,
  STRING,
  type Type,
} from "./types.ts";
import { operandsOf } from "./walk.ts";

/** A declaration while it is being filled in. */
export type Draft<T> = {
  -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key];
};

const LITERAL_TYPES: Record<string, Type> = {
  bigint: INT,
  number: DOUBLE,
  string: STRING,
  boolean: BOOL,
};

export const literal = (value: Constant): Expression => ({
  kind: "literal",
  type: LITERAL_TYPES[typeof value] ?? NULL,
  value,
});

export const NOTHING = literal(null);
export const TRUE = literal(true);
export const FALSE = literal(false);

/** The value of an expression that jumps away. Code that uses it is never reached. */
export const UNREACHED: Expression = { kind: "literal", type: DYNAMIC, value: null };

export const variableOf = (name: string, type: Type, isReassigned = false): Variable => ({
  name,
  type,
  isReassigned,
  isShared: false,
});

export const local = (variable: Variable): Place => ({
  kind: "local",
  type: variable.type,
  variable,
});

export const assign = (target: Place, value: Expression): Statement => ({
  kind: "assign",
  target,
  value: convert(value, target.type),
});

export const when = (
  condition: Expression,
  then: Statement[],
  otherwise: Statement[] = [],
): Statement => ({
  kind: "if",
  condition,
  then,
  else: otherwise,
});

/** The value in the representation of `type`, and with its hints. */
export function convert(value: Expression, type: Type): Expression {
  const from = value.type;
  if (sameRepresentation(from, type)) return from === type ? value : { ...value, type };
  if (value.kind === "convert" && from.kind === "dynamic") {
    if (sameRepresentation(value.value.type, type)) return convert(value.value, type);
  }
  if (from.kind === "int" && type.kind === "double") {
    return value.kind === "literal"
      ? literal(Number(value.value))
      : { kind: "convert", type, value };
  }
  const isDirect =
    [from, type].some(({ kind }) => kind === "dynamic") ||
    isUpcast(from, type) ||
    isUpcast(type, from);
  return { kind: "convert", type, value: isDirect ? value : boxed(value) };
}

export const boxed = (value: Expression): Expression =>
  value.type.kind === "dynamic" ? value : { kind: "convert", type: DYNAMIC, value };

export function operation(name: OperationName, ...values: Expression[]): Expression {
  const { parameters, result } = OPERATIONS[name];
  const converted = parameters.map((type, index) => convert(values[index] ?? NOTHING, type));
  return { kind: "operation", type: result, operation: name, arguments: converted };
}

export function not(value: Expression): Expression {
  if (value.kind === "literal" && value.type.kind === "bool") return value.value ? FALSE : TRUE;
  return value.kind === "not"
    ? value.value
    : { kind: "not", type: BOOL, value: convert(value, BOOL) };
}

export const isConstant = (node: Expression, value: Constant): boolean =>
  node.kind === "literal" && node.value === value;

export const isNull = (value: Expression): Expression =>
  isConstant(value, null) ? TRUE : operation("isNull", value);

export const list = (elements: readonly Expression[], type = LIST): Expression => ({
  kind: "list",
  type,
  elements: elements.map(boxed),
});

export const map = (
  entries: readonly (readonly [Expression, Expression])[],
  type = MAP,
): Expression => ({
  kind: "map",
  type,
  entries: entries.map(([key, value]) => [boxed(key), boxed(value)] as const),
});

export function concat(...strings: Expression[]): Expression {
  const parts = strings
    .flatMap((each) => (each.kind === "concat" ? each.parts : [each]))
    .filter((each) => !isConstant(each, ""));
  return parts.length > 1 ? { kind: "concat", type: STRING, parts } : (parts[0] ?? literal(""));
}

const TEXT_OPERATIONS: Partial<Record<Type["kind"], OperationName>> = {
  int: "intText",
  double: "doubleText",
  buffer: "bufferText",
};

export const textOf = (value: Expression): Expression =>
  value.type.kind === "string"
    ? value
    : operation(TEXT_OPERATIONS[value.type.kind] ?? "text", value);

export const raise = (kind: ErrorKind, message: string | Expression): Statement => ({
  kind: "throw",
  value: boxed(
    operation("error", literal(kind), typeof message === "string" ? literal(message) : message),
  ),
});

/** Whether it gives the same value, with no effect, whenever it is evaluated. */
export function isStable(node: Expression): boolean {
  if (node.kind === "local") return !node.variable.isReassigned;
  if (node.kind === "convert") return isStable(node.value);
  return node.kind === "literal" || node.kind === "self" || node.kind === "enum";
}

const depths = new WeakMap<Expression, number>();

/** How deep the printed expression nests. A chain of `+` nests once for each part. */
export function depthOf(node: Expression): number {
  const depth =
    depths.get(node) ??
    operandsOf(node).reduce((deepest, each) => Math.max(deepest, depthOf(each)), 0) +
      (node.kind === "concat" ? node.parts.length : 1);
  depths.set(node, depth);
  return depth;
}
