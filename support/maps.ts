/** The value under `key`, computed on first use. */
export function getOrCompute<K, V>(
  cache: { has(key: K): boolean; get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as V;
}
