interface Cache<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The key's value in a `Map` or a `WeakMap`, which is made and stored if there is none. */
export function cached<K, V>(cache: Cache<K, V>, key: K, create: () => NoInfer<V>): V {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = create();
  cache.set(key, value);
  return value;
}
