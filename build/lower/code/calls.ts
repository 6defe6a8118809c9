// Calls and messages: unpacking Ball's one input into a routine's parameters.
import {
  argumentsOf,
  pair,
  receiverOf,
  stringLiteral,
  stringOf,
} from "../../../language/expressions.ts";
import { recordsOf, textOf } from "../../../language/metadata.ts";
import type * as ball from "../../../proto/schema.ts";
import type { JsonValue } from "@bufbuild/protobuf";
import { operatorSymbol } from "../declare/operators.ts";
import type { Slot } from "../inference.ts";
import type { Class, Expression } from "../ir.ts";
import { convert, list, literal, map, NOTHING } from "../nodes.ts";
import { instanceOf, isUpcast } from "../types.ts";
import {
  type Argument,
  isPositional,
  type Routine,
  type RoutineParameter,
  withoutModule,
} from "../unit.ts";
import type { Body } from "./body.ts";
import { expandStatic, lowerIntrinsic } from "./builtins.ts";
import { lowerFields } from "./collections.ts";
import { type Source, value } from "./expressions.ts";
import { callMember, callValue } from "./members.ts";
import { classNamed, declaredMeaning, meaningOf, qualifiedMeaning } from "./names.ts";
import { rememberTypeArguments, TYPE_KEY } from "./type-tests.ts";

export interface WrittenArgument {
  readonly name: string;
  readonly value?: Source;
}

const TYPE_ARGUMENTS_FIELD = "__type_args__";

const isArgument = ({ name }: WrittenArgument) =>
  name !== TYPE_ARGUMENTS_FIELD && name !== "__const__";

/** Lowers `first` and then the arguments, in that order. */
function lowerWith(body: Body, first: (() => Expression)[], written: readonly WrittenArgument[]) {
  const kept = written.filter(isArgument);
  const lowered = body.sequence([...first, ...kept.map((each) => () => value(body, each.value))]);
  const given = kept.map(({ name }, index): Argument => ({
    name,
    value: lowered[first.length + index] ?? NOTHING,
  }));
  return { head: lowered[0] ?? NOTHING, given };
}

/** `object.name(…)`, where the object may also be `super` or a class. */
export function lowerMemberCall(
  body: Body,
  object: Source,
  name: string,
  written: readonly WrittenArgument[],
): Expression {
  const qualified = qualifiedMeaning(body, object, name.replace(/#.*/, ""));
  if (qualified) {
    return withTypeArguments(body, qualified.call(lowerArguments(body, written)), written);
  }
  const { head, given } = lowerWith(body, [() => value(body, object)], written);
  return callMember(body, head, name, given);
}

export function lowerInvoke(
  body: Body,
  callee: Source,
  written: readonly WrittenArgument[],
): Expression {
  const { head, given } = lowerWith(body, [() => value(body, callee)], written);
  return callValue(body, head, given);
}

export function lowerCall(body: Body, call: ball.FunctionCall): Expression {
  const { module, function: name } = call;
  const written = unpackedInput(body, call);
  const host = body.unit.hosts.get(module);
  const hosted = host?.members.get(name);
  if (host && hosted?.kind === "routine") {
    const { procedure: callee } = hosted;
    const bound = bindArguments(body, hosted, lowerArguments(body, written));
    return {
      kind: "callHost",
      type: callee.result.type,
      module: host.module,
      callee,
      arguments: bound.values,
    };
  }
  const receiver = receiverOf(call);
  if (receiver && !(module && declaredMeaning(body, name, true))) {
    const bare = withoutModule(name).replace(/^.+\./, "");
    const method = operatorSymbol(bare) ?? bare;
    return lowerMemberCall(
      body,
      receiver,
      method,
      written.filter((each) => each.name !== "self"),
    );
  }
  const intrinsic = body.scope.isLibrary
    ? lowerIntrinsic(
        body,
        name,
        written.map((each) => each.value),
      )
    : undefined;
  if (intrinsic) return intrinsic;
  const meaning = meaningOf(
    body,
    name,
    module !== "" && declaredMeaning(body, name, true) !== undefined,
  );
  return withTypeArguments(body, meaning.call(lowerArguments(body, written)), written);
}

/** A message whose type nothing declares, such as `AddInput`, is an argument pack as well. */
function unpackedInput(body: Body, call: ball.FunctionCall): ball.FieldValuePair[] {
  const input = call.input?.expr;
  if (input?.case !== "messageCreation" || input.value.typeName === "") return argumentsOf(call);
  const { typeName, fields } = input.value;
  const callee = body.unit.topLevel.get(call.function);
  const names = callee?.kind === "routine" ? callee.parameters.map((each) => each.name) : [];
  const fillsParameters = fields.length > 1 && fields.every(({ name }) => names.includes(name));
  return fillsParameters || !isConstruction(body, typeName) ? fields : argumentsOf(call);
}

/** Whether a message's type names a class, a constructor or a function. */
export function isConstruction(body: Body, typeName: string): boolean {
  const name = withoutModule(typeName);
  const declared =
    classNamed(body, name.replace(/\.[^.]*$/, "")) ??
    expandStatic(name) ??
    declaredMeaning(body, name);
  return name !== "" && (declared !== undefined || body.unit.unresolved.has(name));
}

export function lowerMessage(
  body: Body,
  { typeName, fields, metadata }: ball.MessageCreation,
): Expression {
  const name = withoutModule(typeName);
  if (!isConstruction(body, typeName)) {
    const isTested = name !== "" && body.unit.facts.has(name, "tested");
    if (isTested) body.unit.facts.note(name, "made");
    return lowerFields(body, [
      ...fields.filter(isArgument),
      ...(isTested ? [pair(TYPE_KEY, stringLiteral(name))] : []),
    ]);
  }
  const meaning = meaningOf(body, classNamed(body, name) ? `:${name}.new` : name);
  const made = meaning.call(lowerArguments(body, fields));
  return withTypeArguments(body, made, fields, typeArgumentText(metadata?.type_args));
}

function typeArgumentText(entries: JsonValue | undefined): string {
  const types = recordsOf(entries).map(
    ({ name, type_args: inner, nullable }) =>
      `${textOf(name) ?? "dynamic"}${typeArgumentText(inner)}${nullable === true ? "?" : ""}`,
  );
  return types.length > 0 ? `<${types.join(", ")}>` : "";
}

function withTypeArguments(
  body: Body,
  made: Expression,
  written: readonly WrittenArgument[],
  fallback?: string,
): Expression {
  const text =
    stringOf(written.find(({ name }) => name === TYPE_ARGUMENTS_FIELD)?.value) ?? fallback;
  const { type } = made;
  const info =
    text && type.kind === "object"
      ? body.unit.classes.find(({ ir }) => ir === type.class)
      : undefined;
  return info ? rememberTypeArguments(body, made, info, text) : made;
}

/**
 * The value of each parameter: the argument of its name, else of its position, else its default.
 * When that changes the order of evaluation, the receiver and the arguments are held first.
 */
export function bindArguments(
  body: Body,
  routine: Routine,
  written: readonly Argument[],
  object?: Expression,
) {
  const { parameters } = routine;
  const indexOf = ({ name, position }: RoutineParameter) => {
    const byName = written.findIndex((each) => each.name === name);
    return byName >= 0 ? byName : written.findIndex((each) => each.name === `arg${position}`);
  };
  const indexes = parameters.map((each) => (each.takes === "one" ? indexOf(each) : -1));
  const used = indexes.filter((index) => index >= 0);
  const isInOrder = used.length === written.length && used.every((index, place) => index === place);
  const isDirect = parameters.length === 1 && parameters[0]?.takes === "input";
  const hold = (each: Expression) =>
    isDirect || (isInOrder && parameters.every(({ takes }) => takes === "one"))
      ? each
      : body.hold(each);
  const receiver = object && hold(object);
  const given = written.map((each) => ({ ...each, value: hold(each.value) }));

  const bound = parameters.map((parameter, place) => {
    const { takes, position = 0, slot } = parameter;
    const matched = given[indexes[place] ?? -1];
    if (matched) return slot.accept(matched.value);
    if (takes === "rest") {
      const rest = given.filter(
        ({ name }) => isPositional(name) && Number(name.slice(3)) >= position,
      );
      return slot.accept(list(rest.map((each) => each.value)));
    }
    const isWhole = takes === "input" || (parameters.length === 1 && !parameter.default);
    if (isWhole && given.length > 0) return slot.accept(wholeInput(given));
    return parameter.default?.() ?? slot.accept(NOTHING);
  });
  return { receiver, values: bound };
}

function wholeInput(given: readonly Argument[]): Expression {
  const [only] = given;
  if (given.length === 1 && only?.name === "arg0") return only.value;
  return map(given.map(({ name, value: part }) => [literal(name), part]));
}

const voidResults = new WeakMap<Expression, Slot>();

/** The result slot of a call that gives void. */
export const voidResultOf = (call: Expression): Slot | undefined => voidResults.get(call);

export function callRoutine(
  body: Body,
  routine: Routine,
  given: readonly Argument[],
  object?: Expression,
  isSuper = false,
): Expression {
  const { procedure: callee, result, owner } = routine;
  const { receiver, values: bound } = bindArguments(body, routine, given, object);
  const common = { type: result.type, callee, arguments: bound };
  const call: Expression =
    receiver && owner
      ? { kind: "callMethod", ...common, object: asInstance(receiver, owner.ir), isSuper }
      : { kind: "call", ...common };
  if (result.type.kind === "void" && callee.role === "function") voidResults.set(call, result);
  return call;
}

/** An instance of a subclass needs no conversion to have a member of `owner` used on it. */
export function asInstance(object: Expression, owner: Class): Expression {
  const type = instanceOf(owner);
  return isUpcast(object.type, type) ? object : convert(object, type);
}

export const lowerArguments = (body: Body, written: readonly WrittenArgument[]): Argument[] =>
  lowerWith(body, [], written).given;
