// Declared types, from text to IR types. Whatever is not understood is dynamic.
import { parseType, type TypeSyntax } from "../../language/source/types.ts";
import { nullable, Slot } from "./inference.ts";
import {
  BOOL,
  BUFFER,
  DOUBLE,
  DYNAMIC,
  INT,
  listOf,
  NUM,
  STRING,
  type Type,
  VOID,
} from "./types.ts";
import { ancestry, type ClassInfo, type Unit, withoutModule } from "./unit.ts";

const SIMPLE_TYPES = new Map([
  ["int", INT],
  ["double", DOUBLE],
  ["num", NUM],
  ["bool", BOOL],
  ["String", STRING],
  ["StringBuffer", BUFFER],
]);

const FUTURES = new Set(["Future", "FutureOr"]);
const SEQUENCES = new Set(["Iterable", "Stream"]);

/** Parses type text, and replaces an alias by what it names and a future by its result. */
export function syntaxOf(unit: Unit, text: string | undefined): TypeSyntax | undefined {
  const syntax = text ? parseType(text) : undefined;
  return syntax && unaliased(unit, syntax);
}

export function unaliased(
  unit: Unit,
  syntax: TypeSyntax,
  seen: readonly string[] = [],
): TypeSyntax {
  const name = withoutModule(syntax.name);
  if (unit.classByName.has(name) || seen.includes(name)) return { ...syntax, name };
  const alias = unit.aliases.get(name);
  const target = alias ? parseType(alias) : FUTURES.has(name) ? syntax.args[0] : undefined;
  if (!target) return { ...syntax, name };
  return unaliased(unit, { ...target, nullable: target.nullable || syntax.nullable }, [
    ...seen,
    name,
  ]);
}

/** Whether every value of the type is an instance of its class in the target language. */
export const isRepresentable = (unit: Unit, info: ClassInfo): boolean =>
  info.definition.metadata?.kind !== "mixin" &&
  unit.classes.every((each) => !each.supertypes.has(info.name) || ancestry(each).includes(info));

// An alias may name itself in its own arguments.
const DEEPEST_TYPE = 8;

export function typeOf(
  unit: Unit,
  written: TypeSyntax | undefined,
  parameters: readonly string[],
  depth = 0,
): Type {
  if (!written || depth > DEEPEST_TYPE) return DYNAMIC;
  const syntax = unaliased(unit, written);
  const inner = (each: TypeSyntax | undefined) => typeOf(unit, each, parameters, depth + 1);
  const type = parameters.includes(syntax.name)
    ? ({ kind: "dynamic", hint: { kind: "parameter", name: syntax.name } } as const)
    : namedType(unit, syntax, inner);
  return syntax.nullable ? nullable(type) : type;
}

function namedType(
  unit: Unit,
  syntax: TypeSyntax,
  inner: (each: TypeSyntax | undefined) => Type,
): Type {
  const { name, args, parts, returns } = syntax;
  const info = unit.classByName.get(name);
  if (info) {
    if (!isRepresentable(unit, info)) return DYNAMIC;
    const isComplete = args.length === info.ir.typeParameters.length;
    return { kind: "object", class: info.ir, arguments: isComplete ? args.map(inner) : [] };
  }
  if (name === "List") return listOf(inner(args[0]));
  if (name === "Set") return { kind: "set", element: inner(args[0]) };
  if (name === "Map") return { kind: "map", key: inner(args[0]), value: inner(args[1]) };
  if (name !== "Function") return SIMPLE_TYPES.get(name) ?? DYNAMIC;
  if (!parts || parts.some((part) => part.isOptional || part.name)) return { kind: "function" };
  const result = returns?.name === "void" ? VOID : inner(returns);
  return {
    kind: "function",
    signature: { parameters: parts.map((part) => inner(part.type)), result },
  };
}

export const declaredType = (
  unit: Unit,
  text: string | undefined,
  parameters: readonly string[] = [],
): Type => typeOf(unit, syntaxOf(unit, text), parameters);

/** A declared type as the first guess for a slot. An iterable is a list until it proves otherwise. */
export function guessOf(
  unit: Unit,
  text: string | undefined,
  parameters: readonly string[],
  isResult = false,
): Guess {
  const syntax = syntaxOf(unit, text);
  if (isResult && syntax?.name === "void") return { type: VOID, isDeclared: true };
  if (syntax && SEQUENCES.has(syntax.name) && !unit.classByName.has(syntax.name)) {
    return { type: typeOf(unit, { ...syntax, name: "List" }, parameters), isDeclared: false };
  }
  return { type: typeOf(unit, syntax, parameters), isDeclared: true };
}

export interface Guess {
  readonly type: Type;
  readonly isDeclared: boolean;
}

export const slotOf = (unit: Unit, key: string, { type, isDeclared }: Guess): Slot =>
  new Slot(unit.facts, key, type, isDeclared);
