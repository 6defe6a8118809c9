// Converting values that cross the package's API. A shape says what a place was declared to hold:
// "int", "double", "any", "opaque" (nothing to convert), { list }, { set }, { key, value } or
// { parameters, result }. A collection is copied only when something in it has to change.
import { mapOf, setOf } from "./containers.js";
import { error } from "./errors.js";
import { wrap } from "./integers.js";
import { box, Double, MapEntry, Record, StringBuffer } from "./values.js";

export function importInt(value) {
  if (Number.isSafeInteger(value)) return value + 0;
  if (typeof value === "bigint" || Number.isInteger(value)) return wrap(BigInt(value));
  throw new TypeError(`expected an integer, but got ${String(value)}`);
}

const isPlainObject = (value) =>
  typeof value === "object" && [null, Object.prototype].includes(Object.getPrototypeOf(value));

const shapeOf = (shape, part) => shape[part] ?? (shape === "opaque" ? "opaque" : "any");

/** A JavaScript value as Ball code holds it in a dynamic place. */
export function importValue(value, shape, open = new Set()) {
  if (value == null) return null;
  if (shape === "opaque") return value;
  if (shape === "int" || typeof value === "bigint") return importInt(value);
  if (typeof value === "number") {
    return shape === "double" || Object.is(value, -0) ? box(value) : value;
  }
  if (typeof value === "function") return adapt(value, shape, exportValue, importValue);
  if (ArrayBuffer.isView(value)) return importValue(Array.from(value), shape, open);
  if (open.has(value)) return value;
  if (!isPlainObject(value)) return convertItems(value, shape, importValue, open);
  open.add(value);
  const map = convertItems(new Map(Object.entries(value)), shape, importValue, open);
  open.delete(value);
  return map;
}

/** A dynamic Ball value as JavaScript code expects it. */
export function exportValue(value, shape, open = new Set()) {
  if (typeof value === "function") {
    return shape === "opaque" ? value : adapt(value, shape, importValue, exportValue);
  }
  if (typeof value !== "object" || value === null || open.has(value)) return value;
  if (value instanceof Double) return value.value;
  if (value instanceof StringBuffer) return value.text;
  const exported = (part) => exportValue(part, "any", open);
  if (value instanceof MapEntry) return { key: exported(value.key), value: exported(value.value) };
  if (value instanceof Record) return Object.fromEntries(exported(value.parts));
  return convertItems(value, shape, exportValue, open);
}

function convertItems(value, shape, convert, open) {
  let hasChanged = false;
  const converter = (part) => (item) => {
    const converted = convert(item, shapeOf(shape, part), open);
    hasChanged ||= !Object.is(converted, item);
    return converted;
  };
  open.add(value);
  let copy;
  if (Array.isArray(value)) copy = Array.from(value, converter("list"));
  else if (value instanceof Set) copy = setOf(Array.from(value, converter("set")));
  else if (value instanceof Map) {
    const [convertKey, convertValue] = [converter("key"), converter("value")];
    copy = mapOf(Array.from(value, ([key, item]) => [convertKey(key), convertValue(item)]));
  }
  open.delete(value);
  return hasChanged ? copy : value;
}

// A function that crosses back is itself again.
const originals = new WeakMap();

function adapt(target, shape, convertArgument, convertResult) {
  const original = originals.get(target);
  if (original?.convertResult === convertArgument) return original.target;
  const adapted = (...values) => {
    const converted = values.map((value, index) =>
      value === undefined ? value : convertArgument(value, shape.parameters?.[index] ?? "any"),
    );
    return convertResult(target(...converted), shapeOf(shape, "result"));
  };
  originals.set(adapted, { target, convertResult });
  return adapted;
}

export const importEntry = ({ key, value }) =>
  new MapEntry(importValue(key, "any"), importValue(value, "any"));
export const importRecord = (parts) => new Record(importValue(parts, "any"));
export const importBuffer = (text) => Object.assign(new StringBuffer(), { text });

export function registered(implementation, module, registration) {
  if (implementation !== undefined) return implementation;
  throw error("StateError", `the host module ${module} is missing: call ${registration}() first`);
}
