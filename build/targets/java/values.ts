// Code that knows its Java type: literals, and the conversions between types.
import type { Constant } from "../../lower/ir.ts";
import type { Type } from "../../lower/types.ts";
import { quoted } from "../code-writer.ts";
import { toPascalCase } from "../identifiers.ts";
import { callOf, type Code, Level, primary, within } from "../precedence.ts";
import { jdkMember } from "./operations.ts";
import type { SourceFile } from "./source-file.ts";
import {
  boxOf,
  instanceType,
  isFunctional,
  isPrimitive,
  isSame,
  type JavaType,
  named,
  NUMBER,
  OBJECT,
  RUNTIME,
  shownType,
  supertypeOf,
  unchecked,
} from "./types.ts";

export interface Value extends Code {
  readonly type: JavaType;
  /** A generic call, whose type arguments become those that its place wants. */
  readonly isInferred?: boolean;
}

const NULL_TYPE = named("null");

/** Of code whose type is only known to be a reference, and so is cast before any use. */
export const UNKNOWN = named("?");

// A class file holds at most 65,535 bytes in a constant, and a unit takes up to three. Constants
// that are joined with `+` count as one, so only short literals are left as constants.
const LONGEST_CONSTANT = 500;
const LONGEST_PIECE = 20_000;

const NULLABLE_CONVERSIONS = new Map<JavaType["name"], string>([
  ["java.lang.Long", "asNullableInt"],
  ["java.lang.Double", "asNullableDouble"],
]);

export function stringLiteral(file: SourceFile, text: string): string {
  if (text.length <= LONGEST_CONSTANT) return quoted(text);
  const pieces = text.match(new RegExp(`[^]{1,${LONGEST_PIECE}}`, "g")) ?? [];
  return `${file.helper("joined")}(${pieces.map(quoted).join(", ")})`;
}

function doubleLiteral(file: SourceFile, value: number): string {
  if (Number.isNaN(value)) return jdkMember(file, "Double.NaN");
  if (!Number.isFinite(value)) {
    return jdkMember(file, `Double.${value > 0 ? "POSITIVE" : "NEGATIVE"}_INFINITY`);
  }
  return Object.is(value, -0) ? "-0.0" : String(value).replace(/^-?\d+$/, "$&.0");
}

export function literal(file: SourceFile, value: Constant, type: Type): Value {
  let text = String(value);
  if (typeof value === "bigint") text += "L";
  if (typeof value === "number") text = doubleLiteral(file, value);
  if (typeof value === "string") text = stringLiteral(file, value);
  return {
    text,
    level: text.startsWith("-") ? Level.Prefix : Level.Primary,
    type: value === null ? NULL_TYPE : shownType(type, new Map()),
  };
}

/** A call of the runtime. */
export const helperCall = (
  file: SourceFile,
  name: string,
  values: readonly Code[],
  type: JavaType,
): Value => ({
  ...callOf(file.helper(name), values),
  type,
  isInferred: file.context.runtime.methods.get(name)?.isGeneric,
});

export const castTo = (file: SourceFile, type: JavaType, value: Code): Value => ({
  text: `(${file.type(type)}) ${within(Level.Primary, value)}`,
  level: Level.Prefix,
  type,
});

/** The value with the static type Object, which any test or comparison accepts. */
export const asObject = (file: SourceFile, value: Value): Value =>
  isSame(value.type, OBJECT) ? value : castTo(file, OBJECT, value);

function isAssignable({ type, isInferred }: Value, wanted: JavaType): boolean {
  if (isSame(wanted, OBJECT) || type === NULL_TYPE || isSame(boxOf(type), wanted)) return true;
  if (isSame(wanted, NUMBER)) return type.name === "long" || type.name === "double";
  const inherited = supertypeOf(type, wanted.name);
  return inherited !== undefined && (isInferred === true || isSame(inherited, wanted));
}

/** The value for a place of the wanted type, where the IR has made sure of the representation. */
export function coerced(file: SourceFile, value: Value, wanted: JavaType): Code {
  if (isAssignable(value, wanted)) return value;
  if (isFunctional(wanted)) {
    return callOf(file.helper("adapt"), [value, primary(`${file.rawType(wanted)}.class`)]);
  }
  return callOf(file.helper(NULLABLE_CONVERSIONS.get(wanted.name) ?? "cast"), [value]);
}

/** An object as one of `owner`, with type arguments under which Java checks nothing that Ball does not. */
export function receiver(file: SourceFile, value: Value, owner: JavaType["name"]): Value {
  const actual = supertypeOf(value.type, owner);
  if (actual && isSame(actual, unchecked(actual))) return { ...value, type: actual };
  return retyped(file, value, typeof owner === "string" ? OBJECT : instanceType(owner));
}

/** A cast that needs no place to infer its type from. */
export const retyped = (file: SourceFile, value: Value, type: JavaType): Value => ({
  ...callOf(`${file.imported(`${RUNTIME}.Values`)}.<${file.type(type)}>cast`, [value]),
  type,
});

/** The checked conversion of a dynamic value, or of an object to its subclass. */
export function narrowed(file: SourceFile, value: Value, to: Type): Value {
  const type = to.kind === "function" ? OBJECT : shownType(to, new Map());
  if (!["object", "buffer", "entry", "record", "error"].includes(to.kind)) {
    return helperCall(file, `as${toPascalCase(to.kind)}`, [value], type);
  }
  const checked = callOf(file.helper("as"), [value, primary(`${file.rawType(type)}.class`)]);
  return { ...checked, type: type.arguments.length > 0 ? UNKNOWN : type };
}

export const defaultValue = (type: JavaType): string => {
  if (!isPrimitive(type)) return "null";
  return type.name === "boolean" ? "false" : "0";
};
