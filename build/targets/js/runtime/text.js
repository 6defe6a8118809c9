// The printed form of every value, and the trimming that both strings and numbers need.
import { Double, isInt, typeName } from "./values.js";

export function doubleText(value) {
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

export function text(value) {
  if (typeof value === "string") return value;
  if (value == null) return "null";
  if (typeof value === "number") return isInt(value) ? String(value) : doubleText(value);
  if (typeof value === "function") return "Closure";
  if (typeof value !== "object") return String(value);
  if (value instanceof Double) return doubleText(value.value);
  if (value.$$text !== undefined) return value.$$text();
  if (Array.isArray(value)) return enclose("[", value, text, "]");
  if (value instanceof Set) return enclose("{", value, text, "}");
  if (value instanceof Map) return enclose("{", value, pairText, "}");
  return `Instance of '${typeName(value)}'`;
}

const pairText = ([key, value]) => `${text(key)}: ${text(value)}`;

const beingPrinted = new Set();

function enclose(open, collection, itemText, close) {
  if (beingPrinted.has(collection)) return `${open}...${close}`;
  beingPrinted.add(collection);
  try {
    return open + Array.from(collection, (item) => itemText(item)).join(", ") + close;
  } finally {
    beingPrinted.delete(collection);
  }
}

const BLANK = /[\s\u0085]/;

export function trimStart(string) {
  let start = 0;
  while (start < string.length && BLANK.test(string[start])) start++;
  return string.slice(start);
}

export function trimEnd(string) {
  let end = string.length;
  while (end > 0 && BLANK.test(string[end - 1])) end--;
  return string.slice(0, end);
}
