import { getOrCompute } from "./maps.ts";

// A constructor that returns another object lets a subclass put its private fields on that object.
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class Borrowed {
  constructor(target: object) {
    return target;
  }
}

/**
 * Computes once for each object. The result lives in a private field of the object itself: in a
 * WeakMap, a result that refers to its key keeps both alive until a full garbage collection.
 */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  class Memo extends Borrowed {
    #value: Value | undefined;

    static of(key: Key): Value {
      if (#value in key) return key.#value as Value;
      const value = compute(key);
      return (new Memo(key).#value = value);
    }
  }
  return (key) => Memo.of(key);
}

/** Computes once for each key, such as a string, and keeps every result. */
export function memoizeByValue<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrCompute(known, key, () => compute(key));
}
