// Operators on values whose types are known only at run time.
import {
  intAdd,
  intDivide,
  intModulo,
  intMultiply,
  intRemainder,
  intSubtract,
  doubleToInt,
} from "./integers.js";
import { text } from "./text.js";
import { asDouble, box, Double, isDouble, isInt, isNumber, Record } from "./values.js";

export function doubleModulo(a, b) {
  const remainder = a % b;
  return remainder < 0 ? remainder + Math.abs(b) : remainder + 0;
}

export function add(a, b) {
  if (isInt(a) && isInt(b)) return intAdd(a, b);
  if (typeof a === "string" || typeof b === "string") return text(a) + text(b);
  if (Array.isArray(a) && Array.isArray(b)) return a.concat(b);
  return box(asDouble(a) + asDouble(b));
}

export const subtract = (a, b) =>
  isInt(a) && isInt(b) ? intSubtract(a, b) : box(asDouble(a) - asDouble(b));

export function multiply(a, b) {
  if (isInt(a) && isInt(b)) return intMultiply(a, b);
  if (typeof a === "string" && isInt(b)) return b > 0 ? a.repeat(Number(b)) : "";
  return box(asDouble(a) * asDouble(b));
}

export const divide = (a, b) =>
  isInt(a) && isInt(b) ? intDivide(a, b) : doubleToInt(asDouble(a) / asDouble(b));
export const modulo = (a, b) =>
  isInt(a) && isInt(b) ? intModulo(a, b) : box(doubleModulo(asDouble(a), asDouble(b)));
export const remainder = (a, b) =>
  isInt(a) && isInt(b) ? intRemainder(a, b) : box(asDouble(a) % asDouble(b));

const areAlike = (a, b) => (typeof a === "string" ? typeof b === "string" : isInt(a) && isInt(b));

export const less = (a, b) => (areAlike(a, b) ? a < b : asDouble(a) < asDouble(b));
export const lessOrEqual = (a, b) => (areAlike(a, b) ? a <= b : asDouble(a) <= asDouble(b));
export const greater = (a, b) => less(b, a);
export const greaterOrEqual = (a, b) => lessOrEqual(b, a);

export function compare(a, b) {
  if (areAlike(a, b)) return a < b ? -1 : Number(a > b);
  const [x, y] = [asDouble(a), asDouble(b)];
  if (x < y || x > y) return x < y ? -1 : 1;
  if (Number.isNaN(x) || Number.isNaN(y)) return Number.isNaN(x) - Number.isNaN(y);
  return Object.is(y, -0) - Object.is(x, -0);
}

export function equals(a, b) {
  if (a == null || b == null) return a == null && b == null;
  if (isNumber(a)) return isNumber(b) && (areAlike(a, b) ? a === b : asDouble(a) === asDouble(b));
  if (a.$$equals !== undefined) return a.$$equals(b);
  if (!(a instanceof Record && b instanceof Record)) return a === b;
  const isShared = ([name, part]) => b.parts.has(name) && equals(part, b.parts.get(name));
  return a.parts.size === b.parts.size && [...a.parts].every(isShared);
}

export const identical = (a, b) =>
  isDouble(a) && isDouble(b) ? Object.is(asDouble(a), asDouble(b)) : (a ?? null) === (b ?? null);

const identities = new WeakMap();
let lastIdentity = 0;

export function hash(value) {
  if (isInt(value)) return value;
  if (value instanceof Double) return value.value + 0;
  if (typeof value === "number" && Math.abs(value) <= 2 ** 63 && Number.isInteger(value)) {
    return doubleToInt(value);
  }
  if (value !== Object(value)) return textHash(text(value));
  if (value.$$equals !== undefined) return value.$$hash?.() ?? 0;
  if (value instanceof Record) {
    return [...value.parts.values()].reduce((sum, part) => intAdd(sum, hash(part)), 0);
  }
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value);
}

function textHash(string) {
  let result = 0;
  for (let index = 0; index < string.length; index++) {
    result = (result * 31 + string.charCodeAt(index)) & 0x3fffffff;
  }
  return result;
}
