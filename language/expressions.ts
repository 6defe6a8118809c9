// Making and taking apart expressions. Plain literals are several times quicker than `create`.
import type { JsonObject } from "@bufbuild/protobuf";
import type {
  Expression,
  FieldValuePair,
  FunctionCall,
  FunctionDefinition,
  Literal,
  Statement,
} from "../proto/schema.ts";

export const expressionOf = (expr: Expression["expr"]): Expression => ({
  $typeName: "ball.v1.Expression",
  expr,
});

export const literal = (value: Literal["value"]): Expression =>
  expressionOf({ case: "literal", value: { $typeName: "ball.v1.Literal", value } });

export const nullLiteral = (): Expression => literal({ case: undefined });
export const stringLiteral = (value: string): Expression => literal({ case: "stringValue", value });
export const boolLiteral = (value: boolean): Expression => literal({ case: "boolValue", value });
export const listLiteral = (elements: Expression[]): Expression =>
  literal({ case: "listValue", value: { $typeName: "ball.v1.ListLiteral", elements } });

export const reference = (name: string): Expression =>
  expressionOf({ case: "reference", value: { $typeName: "ball.v1.Reference", name } });

export const fieldAccess = (object: Expression | undefined, field: string): Expression =>
  expressionOf({ case: "fieldAccess", value: { $typeName: "ball.v1.FieldAccess", object, field } });

export const pair = (name: string, value: Expression | undefined): FieldValuePair => ({
  $typeName: "ball.v1.FieldValuePair",
  name,
  value,
});

/** Fields in the order given; the undefined ones are left out. */
export const pairs = (fields: Record<string, Expression | undefined>): FieldValuePair[] =>
  Object.entries(fields).flatMap(([name, value]) => (value ? [pair(name, value)] : []));

export const message = (
  typeName: string,
  fields: FieldValuePair[],
  metadata?: JsonObject,
): Expression =>
  expressionOf({
    case: "messageCreation",
    value: { $typeName: "ball.v1.MessageCreation", typeName, fields, metadata },
  });

export const call = (
  module: string,
  name: string,
  input?: Expression,
  typeArgs: FunctionCall["typeArgs"] = [],
): Expression =>
  expressionOf({
    case: "call",
    value: { $typeName: "ball.v1.FunctionCall", module, function: name, input, typeArgs },
  });

export const stdCall = (name: string, fields: Record<string, Expression | undefined>): Expression =>
  call("std", name, message("", pairs(fields)));

export const block = (statements: Statement[], result?: Expression): Expression =>
  expressionOf({ case: "block", value: { $typeName: "ball.v1.Block", statements, result } });

export const statementOf = (stmt: Statement["stmt"]): Statement => ({
  $typeName: "ball.v1.Statement",
  stmt,
});

export const letStatement = (name: string, value?: Expression, metadata?: JsonObject): Statement =>
  statementOf({ case: "let", value: { $typeName: "ball.v1.LetBinding", name, value, metadata } });

/** What `parts` leaves out is taken from `model`, or else is empty. */
export const functionDefinition = (
  parts: Partial<FunctionDefinition>,
  model?: FunctionDefinition,
): FunctionDefinition => ({
  $typeName: "ball.v1.FunctionDefinition",
  name: parts.name ?? model?.name ?? "",
  inputType: parts.inputType ?? model?.inputType ?? "",
  outputType: parts.outputType ?? model?.outputType ?? "",
  body: parts.body ?? model?.body,
  description: parts.description ?? model?.description ?? "",
  isBase: parts.isBase ?? model?.isBase ?? false,
  metadata: parts.metadata ?? model?.metadata,
});

export const lambda = (params: JsonObject[], body: Expression): Expression =>
  expressionOf({
    case: "lambda",
    value: functionDefinition({ body, metadata: { kind: "lambda", params } }),
  });

export function stringOf(expression: Expression | undefined): string | undefined {
  if (expression?.expr.case !== "literal") return undefined;
  const { value } = expression.expr.value;
  return value.case === "stringValue" ? value.value : undefined;
}

export function elementsOf(expression: Expression | undefined): Expression[] | undefined {
  if (expression?.expr.case !== "literal") return undefined;
  const { value } = expression.expr.value;
  return value.case === "listValue" ? value.value.elements : undefined;
}

/** The value of the first field of that name. */
export const fieldNamed = (
  fields: readonly FieldValuePair[],
  name: string,
): Expression | undefined => fields.find((field) => field.name === name)?.value;

/** The fields of an untyped message, which as a call's input is an argument pack. */
export const packOf = (input: Expression | undefined): FieldValuePair[] | undefined =>
  input?.expr.case === "messageCreation" && input.expr.value.typeName === ""
    ? input.expr.value.fields
    : undefined;

/** The arguments of a call of user code, `self` included. A lone argument is `arg0`. */
export const argumentsOf = ({ input }: FunctionCall): FieldValuePair[] =>
  packOf(input) ?? (input ? [pair("arg0", input)] : []);

/** The object of a call written `object.method(…)`. */
export function receiverOf({ input }: FunctionCall): Expression | undefined {
  const pack = packOf(input);
  return pack && fieldNamed(pack, "self");
}
