// The kinds of value that JavaScript lacks, and checked conversions from dynamic values.
import { BallError, error } from "./errors.js";
import { text } from "./text.js";

/** A whole double in a dynamic place, where a bare number would be taken for an int. */
export class Double {
  constructor(value) {
    this.value = value;
  }

  valueOf() {
    return this.value;
  }
}

export class MapEntry {
  constructor(key, value) {
    this.key = key;
    this.value = value;
  }

  $$text() {
    return `MapEntry(${text(this.key)}: ${text(this.value)})`;
  }
}

export class Record {
  constructor(parts) {
    this.parts = parts;
  }

  $$text() {
    const label = (name) => (/^\$\d+$/.test(name) ? "" : `${name}: `);
    return `(${Array.from(this.parts, ([name, part]) => label(name) + text(part)).join(", ")})`;
  }
}

export class StringBuffer {
  static $$name = "StringBuffer";

  text = "";

  $$text() {
    return this.text;
  }
}

export class Enum {
  constructor(index, name) {
    this.index = index;
    this.name = name;
    // An enum's own fields may take the two names above.
    Object.defineProperties(this, { $$index: { value: index }, $$name: { value: name } });
  }

  $$text() {
    return `${this.constructor.$$name}.${this.$$name}`;
  }

  toString() {
    return this.$$text();
  }
}

class Token {
  static $$name = "Type";

  constructor(text) {
    this.text = text;
  }

  $$text() {
    return this.text;
  }
}

const tokens = new Map();

export function token(text) {
  if (!tokens.has(text)) tokens.set(text, new Token(text));
  return tokens.get(text);
}

/** As a constructor's first argument: allocate only. */
export const BLANK = Symbol("blank");

export const box = (double) => (Number.isSafeInteger(double) ? new Double(double) : double);
export const isInt = (value) => Number.isSafeInteger(value) || typeof value === "bigint";
export const isDouble = (value) =>
  typeof value === "number" ? !Number.isSafeInteger(value) : value instanceof Double;
export const isNumber = (value) =>
  typeof value === "number" || typeof value === "bigint" || value instanceof Double;

export function typeName(value) {
  if (value == null) return "Null";
  if (isNumber(value)) return isInt(value) ? "int" : "double";
  if (typeof value === "string") return "String";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "function") return "Function";
  if (value instanceof BallError) return value.name;
  return Array.isArray(value) ? "List" : className(value.constructor ?? Object);
}

const className = (type) => type.$$name ?? type.name;

function mismatch(value, wanted) {
  throw error("TypeError", `type '${typeName(value)}' is not a subtype of type '${wanted}'`);
}

export const asInt = (value) => (isInt(value) ? value : mismatch(value, "int"));
export const asBool = (value) => (typeof value === "boolean" ? value : mismatch(value, "bool"));
export const asString = (value) => (typeof value === "string" ? value : mismatch(value, "String"));
export const asList = (value) => (Array.isArray(value) ? value : mismatch(value, "List"));
export const asFunction = (value) =>
  typeof value === "function" ? value : mismatch(value, "Function");
export const as = (value, type) =>
  value instanceof type ? value : mismatch(value, className(type));

export function asDouble(value) {
  if (typeof value === "number") return value;
  if (value instanceof Double) return value.value;
  return typeof value === "bigint" ? Number(value) : mismatch(value, "num");
}

export function notNull(value) {
  if (value == null) throw error("TypeError", "Null check operator used on a null value");
  return value;
}

export const entry = (key, value) => new MapEntry(key, value);
export const record = (parts) => new Record(parts);
export const buffer = () => new StringBuffer();

export function bufferWrite(target, text) {
  target.text += text;
}

export function bufferClear(target) {
  target.text = "";
}

export function member(value, name) {
  const parts = value instanceof Record ? value.parts : value;
  if (parts instanceof Map && parts.has(name)) return parts.get(name);
  throw error("NoSuchMethodError", `${typeName(value)} has no member '${name}'`);
}

/** Records a closure's parameter names, for calls with named arguments. */
export const withNames = (names, closure) => Object.assign(closure, { $names: names });

export function callNamed(closure, positional, named) {
  if (closure.$names === undefined) return closure(...positional, Object.fromEntries(named));
  const byName = new Map(named);
  return closure(
    ...closure.$names.map((name, index) =>
      byName.has(name) ? byName.get(name) : positional[index],
    ),
  );
}

/** Where `print` writes. A program's launcher replaces these. */
export const streams = {
  output: (line) => console.log(line),
  error: (line) => console.error(line),
};
