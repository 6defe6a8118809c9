import { getOrCompute } from "./maps.ts";

/** Computes once for each object, and forgets the result when the object is collected. */
export function memoize<Key extends object, Value extends NonNullable<unknown>>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}

/** Computes once for each key, such as a string, and keeps every result. */
export function memoizeByValue<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrCompute(known, key, () => compute(key));
}
