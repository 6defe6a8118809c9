// `is`, and the type arguments that objects remember for it.
import { parseTypeArguments, type TypeSyntax } from "../../../language/source/types.ts";
import { hasNoInstances } from "../declare/classes.ts";
import { PROGRAM } from "../facts.ts";
import type { Expression } from "../ir.ts";
import {
  assign,
  boxed,
  convert,
  FALSE,
  isNull,
  literal,
  not,
  NOTHING,
  operation,
  TRUE,
} from "../nodes.ts";
import { ERROR_KINDS } from "../operations.ts";
import { declaredType, syntaxOf, unaliased } from "../type-text.ts";
import {
  BOOL,
  BUFFER,
  DOUBLE,
  ENTRY,
  FUNCTION,
  hintOf,
  instanceOf,
  INT,
  isUpcast,
  LIST,
  MAP,
  RECORD,
  sameRepresentation,
  SET,
  STRING,
  type Type,
} from "../types.ts";
import { ancestry, type ClassInfo, type Unit } from "../unit.ts";
import type { Body } from "./body.ts";
import { shortCircuit } from "./branches.ts";
import { closureOf } from "./closures.ts";

const BUILT_IN = new Map<string, readonly Type[]>([
  ["int", [INT]],
  ["double", [DOUBLE]],
  ["num", [INT, DOUBLE]],
  ["bool", [BOOL]],
  ["String", [STRING]],
  ["Comparable", [INT, DOUBLE, STRING]],
  ["List", [LIST]],
  ["Stream", [LIST]],
  ["Set", [SET]],
  ["Iterable", [LIST, SET]],
  ["Map", [MAP]],
  ["Function", [FUNCTION]],
  ["Record", [RECORD]],
  ["MapEntry", [ENTRY]],
  ["StringBuffer", [BUFFER]],
]);

/** The hidden field of a class whose type arguments the program tests. */
export const TYPE_ARGUMENTS = "<type arguments>";

/** A message whose type nothing declares is a map, with this key if the program tests for the type. */
export const TYPE_KEY = "__type__";

/** Whether a value that can be evaluated again has this representation. */
export function hasRepresentation(value: Expression, tested: Type): Expression {
  const { type } = value;
  if (type.kind === "dynamic" || (isUpcast(tested, type) && !sameRepresentation(tested, type))) {
    return { kind: "is", type: BOOL, value: boxed(value), tested };
  }
  return sameRepresentation(type, tested) || isUpcast(type, tested) ? TRUE : FALSE;
}

export const someOf = (body: Body, tests: readonly (() => Expression)[]): Expression =>
  tests.reduce((left, right) => shortCircuit(body, "or", left, right), FALSE);

export const allOf = (body: Body, tests: readonly (() => Expression)[]): Expression =>
  tests.reduce((left, right) => shortCircuit(body, "and", left, right), TRUE);

export function typeTest(body: Body, value: Expression, text: string | undefined): Expression {
  const syntax = syntaxOf(body.unit, text);
  return syntax ? testSyntax(body, body.share(value), syntax) : FALSE;
}

/** A value that has passed the test for this type. */
export function narrowed(body: Body, value: Expression, text: string | undefined): Expression {
  const type = declaredType(body.unit, text, body.typeParameters);
  return type.kind === "dynamic" && value.type.kind !== "dynamic" ? value : convert(value, type);
}

function testSyntax(body: Body, value: Expression, written: TypeSyntax): Expression {
  const { unit } = body;
  const syntax = unaliased(unit, written);
  const { name } = syntax;
  const nullTest = value.type.kind === "dynamic" ? isNull(value) : FALSE;
  if (name === "dynamic" || name === "void" || isTypeParameter(body, name)) return TRUE;
  if (name === "Null") return nullTest;
  if (name === "Object") return syntax.nullable ? TRUE : not(nullTest);

  const isUserType = unit.classByName.has(name);
  const builtIn = (isUserType ? [] : (BUILT_IN.get(name) ?? [])).map(
    (type) => () =>
      shortCircuit(body, "and", hasRepresentation(value, type), () =>
        testParts(body, convert(value, type), syntax),
      ),
  );
  const classes = unit.classes
    .filter(
      (each) =>
        !hasNoInstances(each) && each.supertypes.has(name) && !each.parent?.supertypes.has(name),
    )
    .map((info) => () => {
      const type = instanceOf(info.ir);
      return shortCircuit(body, "and", hasRepresentation(value, type), () =>
        testTypeArguments(body, convert(value, type), info, syntax),
      );
    });
  const isError = !isUserType && Object.hasOwn(ERROR_KINDS, name);
  const isUnknown = !isUserType && !isError && !BUILT_IN.has(name);
  if (isUnknown) unit.facts.note(name, "tested");
  const isMessage = () =>
    allOf(body, [
      () => hasRepresentation(value, MAP),
      () => operation("equals", operation("mapGet", value, literal(TYPE_KEY)), literal(name)),
    ]);
  return someOf(body, [
    () => (syntax.nullable ? nullTest : FALSE),
    () => (isUnknown && unit.facts.has(name, "made") ? isMessage() : FALSE),
    () => (isError ? operation("isError", value, literal(name)) : FALSE),
    ...builtIn,
    ...classes,
  ]);
}

const isTypeParameter = ({ typeParameters, options }: Body, name: string) =>
  typeParameters.includes(name) || options.owner?.origin?.ir.typeParameters.includes(name) === true;

const admitsAll = (body: Body, { name, nullable }: TypeSyntax) =>
  name === "dynamic" || (name === "Object" && nullable) || isTypeParameter(body, name);

/** A collection has its type arguments if every element does; a record, if every part does. */
function testParts(body: Body, value: Expression, { args, parts }: TypeSyntax): Expression {
  const every = (elements: Expression, syntax: TypeSyntax | undefined) => () => {
    if (!syntax || admitsAll(body, syntax)) return TRUE;
    const isStray = closureOf(body, ["element"], (inner, [element = NOTHING]) =>
      not(testSyntax(inner, element, syntax)),
    );
    return operation("intLess", operation("listIndexWhere", elements, isStray), literal(0n));
  };
  switch (value.type.kind) {
    case "list":
      return every(value, args[0])();
    case "set":
      return every(operation("elements", value), args[0])();
    case "map":
      return allOf(body, [
        every(operation("mapKeys", value), args[0]),
        every(operation("mapValues", value), args[1]),
      ]);
    case "record": {
      if (!parts) return TRUE;
      const names = parts.map((part, index) => part.name ?? `$${index + 1}`);
      const tests = parts.map(
        (part, index) => () =>
          testSyntax(body, operation("member", value, literal(names[index] ?? "")), part.type),
      );
      return allOf(body, [() => hasShape(body, value, names), ...tests]);
    }
    default:
      return TRUE;
  }
}

export function hasShape(body: Body, record: Expression, names: readonly string[]): Expression {
  const parts = operation("recordParts", record);
  return allOf(body, [
    () => operation("intEquals", operation("mapLength", parts), literal(BigInt(names.length))),
    ...names.map((name) => () => operation("mapHas", parts, literal(name))),
  ]);
}

function typeArgumentsPlace(object: Expression, info: ClassInfo) {
  const field = ancestry(info).at(-1)?.storage.get(TYPE_ARGUMENTS)?.field;
  return field && ({ kind: "field", type: field.type, object, field } as const);
}

/** An object made without type arguments has those that Dart would infer from its fields. */
function testTypeArguments(
  body: Body,
  object: Expression,
  info: ClassInfo,
  { args }: TypeSyntax,
): Expression {
  if (args.every((each) => admitsAll(body, each))) return TRUE;
  const { facts } = body.unit;
  facts.note(PROGRAM, `tests type arguments of ${ancestry(info).at(-1)?.name}`);
  const place = typeArgumentsPlace(object, info);
  if (!place) return TRUE;
  const fitting = facts
    .about("type arguments")
    .filter((text) =>
      parseTypeArguments(text)?.every((actual, index) => isSubtype(body, actual, args[index])),
    );
  const fieldTests = [...info.storage.values()].map(({ field }) => () => {
    const hint = hintOf(field.declared);
    const wanted =
      hint?.kind === "parameter" ? args[info.ir.typeParameters.indexOf(hint.name)] : undefined;
    return wanted
      ? testSyntax(body, { kind: "field", type: field.type, object, field }, wanted)
      : TRUE;
  });
  return someOf(body, [
    () => allOf(body, [() => isNull(place), ...fieldTests]),
    ...fitting.map((text) => () => operation("equals", place, literal(text))),
  ]);
}

function isSubtype(body: Body, actual: TypeSyntax, wanted: TypeSyntax | undefined): boolean {
  if (!wanted || admitsAll(body, wanted)) return true;
  const [from, to] = [unaliased(body.unit, actual), unaliased(body.unit, wanted)];
  if (from.name === "Null") return to.nullable || to.name === "Null";
  if ((from.nullable && !to.nullable) || from.name === "dynamic") return false;
  return (
    isBelow(body.unit, from.name, to.name) &&
    from.args.every((each, index) => isSubtype(body, each, to.args[index]))
  );
}

function isBelow(unit: Unit, from: string, to: string): boolean {
  if (from === to || to === "Object" || unit.classByName.get(from)?.supertypes.has(to)) return true;
  return BUILT_IN.get(from)?.every((type) => BUILT_IN.get(to)?.includes(type)) ?? false;
}

/** Stores the type arguments written at a construction, if some test will ask for them. */
export function rememberTypeArguments(
  body: Body,
  object: Expression,
  info: ClassInfo,
  text: string | undefined,
): Expression {
  const isKnown =
    text && parseTypeArguments(text)?.every(({ name }) => !isTypeParameter(body, name));
  if (!isKnown || !typeArgumentsPlace(object, info)) return object;
  body.unit.facts.note("type arguments", text);
  const held = body.hold(object, "object");
  const place = typeArgumentsPlace(convert(held, instanceOf(info.ir)), info);
  if (place) body.emit(assign(place, literal(text)));
  return held;
}
