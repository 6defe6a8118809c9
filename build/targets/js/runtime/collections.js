// Lists, maps and sets beyond indexing.
import { mapGet, removeAllKeys, removeKey } from "./containers.js";
import { checkRange, error } from "./errors.js";
import { equals } from "./operators.js";
import { text } from "./text.js";
import { asBool, asDouble, asInt } from "./values.js";

function nonEmpty(list) {
  if (list.length === 0) throw error("StateError", "No element");
  return list;
}

export const listFirst = (list) => nonEmpty(list)[0];
export const listLast = (list) => nonEmpty(list)[list.length - 1];

export function listSingle(list) {
  if (list.length > 1) throw error("StateError", "Too many elements");
  return listFirst(list);
}

export function listInsert(list, index, element) {
  list.splice(checkRange(index, 0, list.length), 0, element);
}

export const listRemoveAt = (list, index) =>
  list.splice(checkRange(index, 0, list.length - 1), 1)[0];

export function listRemoveLast(list) {
  if (list.length === 0) throw error("RangeError", "the list is empty");
  return list.pop();
}

export function listAddAll(list, others) {
  for (let index = 0, { length } = others; index < length; index++) list.push(others[index]);
}

export function listClear(list) {
  list.length = 0;
}

export const listIndexOf = (list, wanted) => list.findIndex((element) => equals(element, wanted));

export function listSlice(list, start, end) {
  checkRange(start, 0, list.length);
  return list.slice(start, end == null ? undefined : checkRange(asInt(end), start, list.length));
}

export const listReversed = (list) => list.slice().reverse();
export const listJoin = (list, separator) => list.map((element) => text(element)).join(separator);
export const listFilled = (count, element) =>
  Array(checkRange(count, 0, 2 ** 32 - 1)).fill(element);
export const listMap = (list, transform) => list.map((element) => transform(element));
export const listFilter = (list, accepts) => list.filter((element) => asBool(accepts(element)));
export const listIndexWhere = (list, accepts) =>
  list.findIndex((element) => asBool(accepts(element)));

export function listSort(list, order) {
  list.sort((a, b) => asDouble(order(a, b)));
}

export function mapRemove(map, key) {
  const value = mapGet(map, key);
  removeKey(map, key);
  return value;
}

export const mapKeys = (map) => [...map.keys()];
export const mapValues = (map) => [...map.values()];
export { removeAllKeys as mapClear, removeAllKeys as setClear, removeKey as setRemove };
