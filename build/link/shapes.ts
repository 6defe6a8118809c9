// Recasts a reference, field access, call or message creation in another of those shapes, keeping
// its arguments. Each gives back the same object when it already has that shape.
import type { Callable, Unit } from "../../language/binder/model.ts";
import {
  argumentsOf,
  call,
  fieldNamed,
  lambda,
  message,
  pair,
  reference,
  stdCall,
} from "../../language/expressions.ts";
import type { Expression, FieldValuePair } from "../../proto/schema.ts";

export const isRead = ({ expr }: Expression): boolean =>
  expr.case === "reference" || expr.case === "fieldAccess";

function argumentsIn({ expr }: Expression): FieldValuePair[] {
  if (expr.case === "call") return argumentsOf(expr.value);
  return expr.case === "messageCreation" ? expr.value.fields : [];
}

export const hasReceiver = (expression: Expression): boolean =>
  fieldNamed(argumentsIn(expression), "self") !== undefined;

export function asCall(expression: Expression, module: string, name: string): Expression {
  const { expr } = expression;
  if (expr.case !== "call") {
    const args = argumentsIn(expression).filter((field) => field.name !== "__type_args__");
    return call(module, name, args.length > 0 ? message("", args) : undefined);
  }
  const { input, typeArgs } = expr.value;
  if (expr.value.module === module && expr.value.function === name) return expression;
  return call(module, name, input, typeArgs);
}

/** A bare name: read, or called with no module. */
export function asName(expression: Expression, name: string): Expression {
  const { expr } = expression;
  if (expr.case === "reference" && expr.value.name === name) return expression;
  return isRead(expression) ? reference(name) : asCall(expression, "", name);
}

export function asCreation(expression: Expression, typeName: string): Expression {
  const { expr } = expression;
  if (expr.case !== "messageCreation") return message(typeName, argumentsIn(expression));
  const { fields, metadata } = expr.value;
  return expr.value.typeName === typeName ? expression : message(typeName, fields, metadata);
}

export const asMethodCall = (expression: Expression, name: string): Expression =>
  call("", name, message("", [pair("self", reference("self")), ...argumentsIn(expression)]));

export const asInvocation = (expression: Expression, callee: Expression): Expression =>
  call("std", "invoke", message("", [pair("callee", callee), ...argumentsIn(expression)]));

/** Engines have no value for a base function, so a lambda stands in for it. */
export function forwardingLambda(module: string, name: string): Expression {
  const value = reference("value");
  const body = name === "print" ? stdCall(name, { message: value }) : call(module, name, value);
  return lambda([{ name: "value" }], body);
}

/** Whether `module.name()` with no input reads a getter or a variable, and does not call its value. */
export function isQualifiedRead({ expr }: Expression, target: Callable, caller: Unit): boolean {
  if (expr.case !== "call" || expr.value.module === "" || expr.value.input) return false;
  if (target.kind !== "variable") return target.kind === "accessor";
  const [{ body, outputType }] = target.definitions;
  const holdsFunction = body?.expr.case === "lambda" || outputType.includes("Function");
  // The Dart encoder writes a read as a reference, so its calls are always calls.
  return !holdsFunction && caller.module.metadata?.dart_imports === undefined;
}
