// Expanding rows of the built-in library in place of their calls.
import { parametersOf } from "../../../language/metadata.ts";
import { asElement, nullable, trusted } from "../inference.ts";
import type { Expression } from "../ir.ts";
import { memberRows, type ReceiverKind, type Row, staticRows } from "../library/rows.ts";
import { convert, list, literal, local, NOTHING, operation, variableOf } from "../nodes.ts";
import { type OperationName, OPERATIONS } from "../operations.ts";
import { sourceExpression } from "../source-text.ts";
import { declaredType } from "../type-text.ts";
import {
  BOOL,
  BUFFER,
  DOUBLE,
  DYNAMIC,
  ENTRY,
  ERROR,
  FUNCTION,
  instanceOf,
  INT,
  LIST,
  listOf,
  MAP,
  SET,
  STRING,
  type Type,
} from "../types.ts";
import type { Argument, Unit } from "../unit.ts";
import type { Binding, Body, Scope } from "./body.ts";
import { closureOf } from "./closures.ts";
import { listOfElements } from "./collections.ts";
import { effect, lowerUnchecked, type Source, value, values } from "./expressions.ts";
import { inLoop } from "./jumps.ts";
import { type Access, callValue } from "./members.ts";

type Expansion = (body: Body, receiver: Expression, given: readonly Argument[]) => Expression;

const RECEIVERS = [STRING, LIST, MAP, SET, INT, DOUBLE, BOOL, BUFFER, ENTRY, ERROR, FUNCTION];

function rowOf(kind: Type["kind"], name: string, access: Access): Row | undefined {
  if (kind === "function" || kind === "object" || kind === "record" || kind === "void") {
    return undefined;
  }
  const rows = memberRows(kind satisfies ReceiverKind);
  return access === "set"
    ? rows.get(`${name}=`)
    : (rows.get(name) ?? rows.get(name.replace(/#.*/, "")));
}

/** The member that this type has and not every value does. */
function ownMember(type: Type, name: string, access: Access): Expansion | undefined {
  if (type.kind === "function" && name === "call") {
    return (body, callee, given) => (access === "call" ? callValue(body, callee, given) : callee);
  }
  if (type.kind === "object") {
    const names = type.class.values?.map((each) => literal(each.name));
    if (!names || access !== "get") return undefined;
    if (name === "index") return (_, it) => operation("enumIndex", it);
    return name === "name"
      ? (_, it) => convert(operation("listGet", list(names), operation("enumIndex", it)), STRING)
      : undefined;
  }
  const own = rowOf(type.kind, name, access);
  if (own) return (body, it, given) => use(body, own, access, given, it);
  const borrowed =
    type.kind === "set"
      ? rowOf("list", name, access)
      : type.kind === "int"
        ? rowOf("double", name, access)
        : undefined;
  if (!borrowed) return undefined;
  return (body, it, given) =>
    use(
      body,
      borrowed,
      access,
      given,
      type.kind === "set" ? listOfElements(body, it) : convert(it, DOUBLE),
    );
}

export const builtInMember = (type: Type, name: string, access: Access): Expansion | undefined =>
  ownMember(type, name, access) ?? ownMember(DYNAMIC, name, access);

/** The types that have a built-in member of this name. */
export const builtInReceivers = (unit: Unit, name: string, access: Access): Type[] =>
  [
    ...RECEIVERS,
    ...unit.classes.filter(({ ir }) => ir.values).map(({ ir }) => instanceOf(ir)),
  ].filter((type) => ownMember(type, name, access));

export const isBuiltInClass = (name: string): boolean =>
  name === "bool" ||
  (/^[A-Z]/.test(name) && staticRows().has(name)) ||
  [...staticRows().keys()].some((key) => key.startsWith(`${name}.`));

/** A built-in function, constructor or static, such as `identical`, `MapEntry` or `List.of`. */
export function expandStatic(name: string) {
  const row = staticRows().get(name);
  return (
    row && {
      read: (body: Body) => use(body, row, "get", []),
      call: (body: Body, given: readonly Argument[]) => use(body, row, "call", given),
    }
  );
}

function use(
  body: Body,
  row: Row,
  access: Access,
  given: readonly Argument[],
  it?: Expression,
): Expression {
  if (access !== "get" || !row.parameters) return expand(body, row, given, it);
  const held = it && body.hold(it, "receiver");
  const names = row.parameters
    .filter((each) => each.default === undefined)
    .map(({ spellings }) => spellings[0] ?? "");
  return closureOf(body, names, (inner, taken) =>
    expand(
      inner,
      row,
      taken.map((each, index) => ({ name: `arg${index}`, value: each })),
      held,
    ),
  );
}

/** The row's expression, with the receiver and arguments in place of its names. */
export function expand(
  body: Body,
  row: Row,
  given: readonly Argument[],
  it?: Expression,
): Expression {
  const scope: Scope = { names: new Map<string, Binding>(), parent: undefined, isLibrary: true };
  const parameters = row.parameters ?? [];
  const placeOf = ({ name }: Argument) => {
    const byName = parameters.findIndex(({ spellings }) => spellings.includes(name));
    return byName >= 0 ? byName : parameters.findIndex((_, index) => name === `arg${index}`);
  };
  const inputs = [
    ...(it ? [{ name: "it", value: it }] : []),
    ...given.map((each) => {
      const parameter = parameters[placeOf(each)];
      const stored =
        parameter?.type && it
          ? asElement(body.unit.facts, each.value, typeArgument(it.type, parameter.type))
          : each.value;
      return { name: parameter?.spellings[0] ?? "", value: stored };
    }),
  ];
  const settled = settledCount(
    row.source,
    inputs.map(({ name }) => name),
  );
  const hasClosure = row.source.includes("=>");
  for (const [index, { name, value: input }] of inputs.entries()) {
    const bound =
      index >= settled ? input : hasClosure ? body.hold(input, name) : body.share(input, name);
    scope.names.set(name, { read: () => bound });
  }
  for (const {
    spellings: [name = ""],
    default: fallback = "null",
  } of parameters) {
    if (!scope.names.has(name)) {
      scope.names.set(name, { read: () => value(body, sourceExpression(fallback)) });
    }
  }
  const result = body.scoped(() => lowerUnchecked(body, sourceExpression(row.source)), scope);
  return row.result
    ? convert(body.operand(result), resultType(body, row.result, it?.type ?? DYNAMIC))
    : result;
}

/** How many inputs must be evaluated first. The rest are each used once, in order, on every path. */
function settledCount(source: string, names: readonly string[]): number {
  if (/=>|\?|&&|\|\||\bfor\b/.test(source)) return names.length;
  const words: string[] = source.match(/(?<![.\w])\w+(?![\w(])/g) ?? [];
  let count = names.length;
  for (let limit = words.length; count > 0; count--) {
    const place = words.indexOf(names[count - 1] ?? "");
    if (place < 0 || place >= limit || place !== words.lastIndexOf(names[count - 1] ?? "")) break;
    limit = place;
  }
  return count;
}

function typeArgument(type: Type, name: string): Type {
  if (type.kind === "map") return name === "K" ? type.key : type.value;
  return "element" in type ? type.element : DYNAMIC;
}

function resultType(body: Body, text: string, receiver: Type): Type {
  const [, collection, name, mark] = /^(?:(List|Set)<)?([EKV])>?(\?)?$/.exec(text) ?? [];
  if (!name) return declaredType(body.unit, text);
  const element = trusted(body.unit.facts, typeArgument(receiver, name));
  if (collection) return collection === "List" ? listOf(element) : { kind: "set", element };
  return mark ? nullable(element) : element;
}

/** The calls that only the library can write. Undefined for any other. */
export function lowerIntrinsic(
  body: Body,
  name: string,
  sources: readonly Source[],
): Expression | undefined {
  if (body.lookUp(name)) return undefined;
  if (Object.hasOwn(OPERATIONS, name)) {
    return operation(name as OperationName, ...values(body, sources));
  }
  const [first, second] = sources;
  const lambda = second?.expr.case === "lambda" ? second.expr.value : undefined;
  const parameter = (lambda && parametersOf(lambda)[0]?.name) ?? "";
  switch (name) {
    case "then":
      for (const each of sources.slice(0, -1)) effect(body, each);
      return lowerUnchecked(body, sources.at(-1));
    case "iterate":
      return listOfElements(body, value(body, first));
    case "let":
      return body.scoped(() => {
        body.declare(parameter, value(body, first));
        return lowerUnchecked(body, lambda?.body);
      });
    case "each": {
      const items = listOfElements(body, value(body, first));
      const variable = variableOf(parameter, DYNAMIC);
      const lower = () => {
        const isEntry = items.type.kind === "list" && items.type.element === ENTRY;
        body.adopt(variable, isEntry ? { type: ENTRY, isDeclared: true } : undefined);
        effect(body, lambda?.body);
      };
      inLoop(body, {}, lower, (inner) => ({ kind: "each", variable, list: items, body: inner }));
      return NOTHING;
    }
    case "upTo": {
      const to = local(body.temporary(convert(value(body, first), INT), "count"));
      const variable = variableOf(parameter, INT);
      const lower = () => {
        body.adopt(variable, undefined);
        effect(body, lambda?.body);
      };
      inLoop(body, {}, lower, (inner) => ({
        kind: "count",
        variable,
        from: literal(0n),
        to,
        isInclusive: false,
        body: inner,
      }));
      return NOTHING;
    }
    default:
      return undefined;
  }
}
