// Indexing, and native maps and sets that find their keys by Ball's equality.
import { checkRange } from "./errors.js";
import { equals, hash } from "./operators.js";
import { asList, Double, MapEntry, Record } from "./values.js";

export function listGet(list, index) {
  if (!(index >= 0 && index < list.length)) checkRange(index, 0, list.length - 1);
  return list[index];
}

export function listSet(list, index, value) {
  if (!(index >= 0 && index < list.length)) checkRange(index, 0, list.length - 1);
  list[index] = value;
}

export const stringAt = (string, index) => string[checkRange(index, 0, string.length - 1)];
export const stringCodeUnitAt = (string, index) =>
  string.charCodeAt(checkRange(index, 0, string.length - 1));

export function elements(value) {
  if (value instanceof Set) return [...value];
  if (value instanceof Map) return Array.from(value, ([key, item]) => new MapEntry(key, item));
  return typeof value === "string" ? value.split("") : asList(value);
}

// Native collections compare objects by identity. Keys that compare by value are also filed by
// their hash in an index beside the collection, which gives the equal key that is stored.
const indexes = new WeakMap();
let hasDoubleKeys = false;

const comparesByValue = (key) =>
  typeof key === "object" &&
  key !== null &&
  (key.$$equals !== undefined || key instanceof Double || key instanceof Record);

function bucketOf(collection, key) {
  let index = indexes.get(collection);
  if (index === undefined) {
    indexes.set(collection, (index = new Map()));
    for (const stored of collection.keys()) {
      if (comparesByValue(stored)) bucketOf(collection, stored).push(stored);
    }
  }
  const code = hash(key);
  if (!index.has(code)) index.set(code, []);
  return index.get(code);
}

/** The key of the collection that equals `key`, or else `key` itself. */
export function storedKey(collection, key) {
  if (typeof key === "string") return key;
  if (key instanceof Double) {
    hasDoubleKeys = true;
    if (collection.has(key.value)) return key.value + 0;
  } else if (!comparesByValue(key)) {
    const mayBeBoxed = hasDoubleKeys && typeof key === "number" && indexes.has(collection);
    if (!mayBeBoxed) return key ?? null;
  }
  const isMatch = (stored) => collection.has(stored) && equals(stored, key);
  return bucketOf(collection, key).find(isMatch) ?? key;
}

function keyToStore(collection, key) {
  const stored = storedKey(collection, key);
  if (comparesByValue(stored) && !collection.has(stored)) bucketOf(collection, key).push(key);
  return stored;
}

export function removeKey(collection, key) {
  const stored = storedKey(collection, key);
  if (!collection.delete(stored)) return false;
  if (comparesByValue(stored)) {
    const bucket = bucketOf(collection, stored);
    if (bucket.includes(stored)) bucket.splice(bucket.indexOf(stored), 1);
  }
  return true;
}

export function removeAllKeys(collection) {
  collection.clear();
  indexes.delete(collection);
}

export const mapGet = (map, key) => map.get(storedKey(map, key)) ?? null;
export const mapHas = (map, key) => map.has(storedKey(map, key));
export const setHas = mapHas;

export function mapSet(map, key, value) {
  map.set(keyToStore(map, key), value);
}

export function mapOf(entries) {
  const map = new Map();
  for (const [key, value] of entries) mapSet(map, key, value);
  return map;
}

export function setAdd(set, element) {
  const { size } = set;
  return set.add(keyToStore(set, element)).size > size;
}

export function setOf(list) {
  const set = new Set();
  for (const element of list) setAdd(set, element);
  return set;
}
