// List, set, map and record literals, with their spreads, conditions and loops.
import { elementsOf, fieldNamed, stdCall, stringOf } from "../../../language/expressions.ts";
import { parseTypeArguments } from "../../../language/source/types.ts";
import type * as ball from "../../../proto/schema.ts";
import { asElement } from "../inference.ts";
import type { Expression } from "../ir.ts";
import { convert, isNull, list, literal, local, map, not, NOTHING, operation } from "../nodes.ts";
import { typeOf } from "../type-text.ts";
import { DYNAMIC, ENTRY, listOf, type Type, withoutNull } from "../types.ts";
import { positional } from "../unit.ts";
import { type BaseCall, baseCallOf } from "./base-calls.ts";
import type { Body } from "./body.ts";
import { choose, lowerChoice } from "./branches.ts";
import { type Source, value, values } from "./expressions.ts";
import { lowerLoop } from "./loops.ts";
import { callMember } from "./members.ts";

const SPLICES = new Set(["spread", "null_spread", "collection_if", "collection_for"]);

const isSplice = (body: Body, source: Source) => SPLICES.has(baseCallOf(body, source)?.name ?? "");

/** The elements of any iterable, as a list that may be the value itself. */
export function listOfElements(body: Body, iterable: Expression): Expression {
  const type = withoutNull(iterable.type);
  if (type.kind === "list") return convert(iterable, type);
  const element = type.kind === "set" ? type.element : type.kind === "map" ? ENTRY : DYNAMIC;
  return body.operand(convert(operation("elements", iterable), listOf(element)));
}

/** Adds one element of a literal to the collection, whatever its form. */
function splice(
  body: Body,
  collection: Expression,
  source: Source,
  addLeaf: (leaf: Source) => void,
): void {
  const call = baseCallOf(body, source);
  const inner = (each: Source) => each && splice(body, collection, each, addLeaf);
  if (!call || !SPLICES.has(call.name)) return addLeaf(source);
  if (call.name === "collection_if") return lowerChoice(body, call, inner);
  if (call.name === "collection_for") return lowerLoop(body, call, { labels: [], run: inner });
  const spread = body.share(value(body, call.field("value")), "spread");
  const addAll = () => body.discard(callMember(body, collection, "addAll", positional(spread)));
  if (call.name === "spread" || spread.type.kind !== "dynamic") addAll();
  else choose(body, not(isNull(spread)), addAll, () => {});
}

function typeArguments(body: Body, call: BaseCall): Type[] {
  const written = parseTypeArguments(stringOf(call.field("type_args")) ?? "") ?? [];
  return written.map((each) => typeOf(body.unit, each, body.typeParameters));
}

export function lowerList(
  body: Body,
  elements: readonly Source[],
  element: Type = DYNAMIC,
): Expression {
  const stored = (each: Expression) => asElement(body.unit.facts, each, element);
  if (!elements.some((each) => isSplice(body, each))) {
    return list(values(body, elements).map(stored), listOf(element));
  }
  const result = local(body.temporary(list([], listOf(element)), "list"));
  const add = (leaf: Source) =>
    body.discard(operation("listAdd", result, stored(value(body, leaf))));
  for (const each of elements) splice(body, result, each, add);
  return result;
}

export function lowerTypedList(body: Body, call: BaseCall): Expression {
  const source = call.field("elements");
  const elements = source ? elementsOf(source) : [];
  return elements
    ? lowerList(body, elements, typeArguments(body, call)[0])
    : listOfElements(body, value(body, source));
}

export function lowerSet(body: Body, call: BaseCall): Expression {
  // The encoder takes `{...a}` and `{for (…) k: v}` for sets when it sees no plain entry.
  const written = elementsOf(call.field("elements")) ?? [];
  if (typeArguments(body, call).length === 2 || written.some((each) => yieldsEntries(body, each))) {
    return mapOf(body, written, typeArguments(body, call));
  }
  const elements = lowerTypedList(body, call);
  const element = elements.type.kind === "list" ? elements.type.element : DYNAMIC;
  return convert(operation("setOf", elements), { kind: "set", element });
}

function yieldsEntries(body: Body, source: Source): boolean {
  const call = baseCallOf(body, source);
  if (call?.name === "collection_if") return yieldsEntries(body, call.field("then"));
  if (call?.name === "collection_for") return yieldsEntries(body, call.field("body"));
  const spread = call?.name.endsWith("spread") ? call.field("value")?.expr : undefined;
  if (spread?.case !== "reference") return entryOf(source) !== undefined;
  return withoutNull(body.lookUp(spread.value.name)?.variable?.type ?? DYNAMIC).kind === "map";
}

function entryOf(source: Source): [Source, Source] | undefined {
  if (source?.expr.case !== "messageCreation" || source.expr.value.typeName.includes(":")) {
    return undefined;
  }
  const { fields } = source.expr.value;
  const key = fieldNamed(fields, "key");
  return key && [key, fieldNamed(fields, "value")];
}

export function lowerMap(body: Body, call: BaseCall): Expression {
  const elements = call.fields.flatMap(({ name, value: source }): Source[] => {
    if (name === "entry" || name === "element") return [source];
    return name === "entries" || name === "elements"
      ? (elementsOf(source) ?? [stdCall("spread", { value: source })])
      : [];
  });
  return mapOf(body, elements, typeArguments(body, call));
}

function mapOf(
  body: Body,
  elements: readonly Source[],
  [key = DYNAMIC, item = DYNAMIC]: Type[],
): Expression {
  const type: Type = { kind: "map", key, value: item };
  const stored = (each: Expression | undefined, wanted: Type) =>
    asElement(body.unit.facts, each ?? NOTHING, wanted);
  const entries = elements.map(entryOf);
  if (entries.every((entry) => entry !== undefined)) {
    const flat = values(body, entries.flat());
    return map(
      entries.map((_, index) => [stored(flat[2 * index], key), stored(flat[2 * index + 1], item)]),
      type,
    );
  }
  const result = local(body.temporary(map([], type), "map"));
  const add = (leaf: Source) => {
    const pair = entryOf(leaf) ?? elementsOf(leaf);
    const [first, second] = pair ? values(body, pair) : [];
    if (pair) body.discard(operation("mapSet", result, stored(first, key), stored(second, item)));
    else {
      body.discard(callMember(body, result, "addEntries", positional(list([value(body, leaf)]))));
    }
  };
  for (const each of elements) splice(body, result, each, add);
  return result;
}

/** Fields as a map from their names, which is also what an untyped message is. */
export function lowerFields(body: Body, fields: readonly ball.FieldValuePair[]): Expression {
  const lowered = values(
    body,
    fields.map((each) => each.value),
  );
  return map(fields.map(({ name }, index) => [literal(name), lowered[index] ?? NOTHING]));
}

/** A record lists its positional parts, then its named ones by name. */
export function lowerRecord(body: Body, { fields }: BaseCall): Expression {
  const rank = (name: string) => (/^\$\d+$/.test(name) ? `0${name.padStart(9)}` : `1${name}`);
  const sorted = fields.toSorted((a, b) => (rank(a.name) < rank(b.name) ? -1 : 1));
  if (sorted.every((each, index) => each === fields[index])) {
    return operation("record", lowerFields(body, fields));
  }
  const held = new Map(fields.map((each) => [each, body.hold(value(body, each.value), each.name)]));
  return operation(
    "record",
    map(sorted.map((each) => [literal(each.name), held.get(each) ?? NOTHING])),
  );
}
