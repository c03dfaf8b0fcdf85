import { LRUCache } from 'lru-cache';

/** Keeps a slow function's `most` results that were last used. Readers choose what is asked, so no cache may just grow. */
export function remembered<Key extends string | number, Value extends NonNullable<unknown>>(
  most: number,
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new LRUCache<Key, Value>({ max: most });
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      known.set(key, value);
    }
    return value;
  };
}
