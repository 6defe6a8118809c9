// Deciding how far a type can be trusted. A slot keeps its declared or inferred type until a value
// that cannot have that type is seen to flow into it. A dynamic value is checked when it arrives.
import { type Facts, PROGRAM } from "./facts.ts";
import type { Expression, Typed } from "./ir.ts";
import { convert, list, map, operation, UNREACHED } from "./nodes.ts";
import {
  DYNAMIC,
  FUNCTION,
  hintOf,
  instanceOf,
  isUpcast,
  lineageOf,
  NUM,
  sameRepresentation,
  type Type,
  withoutNull,
} from "./types.ts";

// The types of values that were seen to break a declared type. No other declared type is trusted
// to hold them, as it would be with any other dynamic value.
const MIXED: Type = { kind: "dynamic" };
const MIXED_NUMBER: Type = { kind: "dynamic", hint: { kind: "num" } };

// Once a program is seen to break one declared type, none is relied on for a value of unknown type.
const BREAKS_TYPES = "breaks its types";

export const isNumeric = (type: Type): boolean =>
  type.kind === "int" || type.kind === "double" || hintOf(type)?.kind === "num";

const isNullType = (type: Type) => hintOf(type)?.kind === "null";
const admitsNull = (type: Type) => isNullType(type) || hintOf(type)?.kind === "nullable";
const isUnknown = (type: Type) =>
  type.kind === "dynamic" && (!type.hint || type.hint.kind === "parameter");

export function nullable(type: Type): Type {
  if (admitsNull(type) || (type.kind === "dynamic" && !type.hint)) return type;
  return type.kind === "void" ? DYNAMIC : { kind: "dynamic", hint: { kind: "nullable", type } };
}

function isSameParameter(a: Type, b: Type): boolean {
  const [first, second] = [hintOf(a), hintOf(b)];
  return first?.kind === "parameter" && second?.kind === "parameter" && first.name === second.name;
}

/** A type that holds the values of both. */
export function join(a: Type, b: Type): Type {
  if (a === b || isSameParameter(a, b)) return a;
  if (isNullType(a) || isNullType(b)) return nullable(isNullType(a) ? b : a);
  if (admitsNull(a) || admitsNull(b)) return nullable(join(withoutNull(a), withoutNull(b)));
  if (a.kind !== b.kind || a.kind === "dynamic") return joinUnlike(a, b);
  if ("element" in a && "element" in b) {
    return { kind: a.kind, element: join(a.element, b.element) };
  }
  if (a.kind === "map" && b.kind === "map") {
    return { kind: "map", key: join(a.key, b.key), value: join(a.value, b.value) };
  }
  if (a.kind === "object" && b.kind === "object") {
    const common = lineageOf(a.class).find((each) => lineageOf(b.class).includes(each));
    return common ? instanceOf(common) : DYNAMIC;
  }
  return a.kind === "function" ? FUNCTION : a;
}

function joinUnlike(a: Type, b: Type): Type {
  const isMixed =
    [a, b].some((each) => each === MIXED || each === MIXED_NUMBER) ||
    contradicts(a, b) ||
    contradicts(b, a);
  if (isNumeric(a) && isNumeric(b)) return isMixed ? MIXED_NUMBER : NUM;
  return isMixed ? MIXED : DYNAMIC;
}

/** Whether no value but null could have both types. */
function contradicts(wanted: Type, actual: Type): boolean {
  const [to, from] = [withoutNull(wanted), withoutNull(actual)];
  if (isUnknown(to) || isNullType(from)) return false;
  if (isUnknown(from)) return from === MIXED;
  if (isNumeric(to) && isNumeric(from)) {
    return to.kind === "int" && (from.kind === "double" || from === MIXED_NUMBER);
  }
  return !sameRepresentation(to, from) && !isUpcast(from, to) && !isUpcast(to, from);
}

/** What a collection is said to hold or a function to give, unless the program breaks its types. */
export const trusted = (facts: Facts, type: Type): Type =>
  facts.has(PROGRAM, BREAKS_TYPES) || type.kind === "void" ? DYNAMIC : type;

/** An encoder that sees no types cannot tell whether `{}` is a map or a set. */
function asDeclaredCollection(value: Expression, declared: Type): Expression {
  const [content = value] =
    value.kind === "operation" && value.operation === "setOf" ? value.arguments : [];
  const { kind } = withoutNull(declared);
  if (kind === "map" && content.kind === "list" && content.elements.length === 0) return map([]);
  if (kind === "set" && content.kind === "map" && content.entries.length === 0) {
    return operation("setOf", list([]));
  }
  return value;
}

/** A value on its way into a collection whose elements are said to have this type. */
export function asElement(facts: Facts, value: Expression, type: Type): Expression {
  const unboxed = value.kind === "convert" && value.type.kind === "dynamic" ? value.value : value;
  const bare = asDeclaredCollection(unboxed, type);
  const isStrayNull = isNullType(bare.type) && type.kind !== "dynamic";
  if (isStrayNull || contradicts(type, bare.type)) facts.note(PROGRAM, BREAKS_TYPES);
  const wanted = withoutNull(trusted(facts, type));
  return wanted.kind === "double" && bare.type.kind === "int"
    ? convert(bare, wanted)
    : withElements(facts, bare, wanted);
}

/** Checks what a collection holds against what it is about to be taken for. */
function withElements(facts: Facts, value: Expression, type: Type): Expression {
  if (value.kind === "list" && type.kind === "list") {
    return list(
      value.elements.map((each) => asElement(facts, each, type.element)),
      type,
    );
  }
  if (value.kind === "map" && type.kind === "map") {
    const entries = value.entries.map(
      ([key, item]) =>
        [asElement(facts, key, type.key), asElement(facts, item, type.value)] as const,
    );
    return map(entries, type);
  }
  const actual = argumentsOf(withoutNull(value.type));
  if (argumentsOf(type).some((wanted, index) => contradicts(wanted, actual[index] ?? DYNAMIC))) {
    facts.note(PROGRAM, BREAKS_TYPES);
  }
  return value;
}

function argumentsOf(type: Type): Type[] {
  if (type.kind === "map") return [type.key, type.value];
  return "element" in type ? [type.element] : [];
}

/** A local, parameter, result, field or variable. Slots with one key are one slot. */
export class Slot implements Typed {
  readonly type: Type;
  readonly declared: Type;

  /** `isDeclared` is false when `first` is only the type of the first value. */
  constructor(
    private readonly facts: Facts,
    readonly key: string,
    private readonly first: Type,
    private readonly isDeclared = true,
  ) {
    const has = (fact: string) => facts.has(key, fact);
    const number = has("contradicted") ? MIXED_NUMBER : NUM;
    const widened = has("any number") ? (admitsNull(first) ? nullable(number) : number) : first;
    this.declared = has("anything") ? DYNAMIC : widened;
    if (has("anything")) this.type = has("contradicted") ? MIXED : DYNAMIC;
    else if (has("unchecked") || facts.has(PROGRAM, "untyped")) this.type = DYNAMIC;
    else this.type = has("null") ? nullable(widened) : widened;
  }

  /** The value as the slot stores it. If it does not fit, the slot is wider in the next round. */
  accept(given: Expression): Expression {
    const value = this.isDeclared ? asDeclaredCollection(given, this.first) : given;
    const [wanted, actual] = [withoutNull(this.type), withoutNull(value.type)];
    if (value === UNREACHED || isUnknown(wanted)) return convert(value, this.type);
    if (admitsNull(value.type) && !admitsNull(this.type)) this.admitNull();
    if (!isNullType(actual) && !this.fits(wanted, actual, value)) {
      this.facts.note(this.key, isNumeric(wanted) && isNumeric(actual) ? "any number" : "anything");
      if (contradicts(wanted, actual)) {
        this.facts.note(this.key, "contradicted");
        if (this.isDeclared) this.facts.note(PROGRAM, BREAKS_TYPES);
      }
    }
    const isChecked =
      actual.kind === "dynamic" &&
      !isNullType(actual) &&
      !(wanted.kind === "dynamic" && isNumeric(actual));
    if (isChecked && this.facts.has(PROGRAM, BREAKS_TYPES)) this.facts.note(this.key, "unchecked");
    const isWidened = wanted.kind === "double" && value.type.kind === "int";
    return convert(
      isWidened ? convert(value, wanted) : withElements(this.facts, value, wanted),
      this.type,
    );
  }

  admitNull(): void {
    if (!isUnknown(this.type) && !admitsNull(this.type)) this.facts.note(this.key, "null");
  }

  /** The result of a function that was declared void is used after all. */
  admitAnything(): void {
    this.facts.note(this.key, "anything");
  }

  private fits(wanted: Type, actual: Type, value: Expression): boolean {
    if (this.isDeclared) return !contradicts(wanted, actual);
    if (wanted.kind === "dynamic") return isNumeric(wanted) && isNumeric(actual);
    if (wanted.kind === "double" && actual.kind === "int") return value.kind === "literal";
    return sameRepresentation(wanted, actual) || isUpcast(actual, wanted);
  }
}
