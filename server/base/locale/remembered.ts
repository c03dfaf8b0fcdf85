/**
 * Keeps up to `most` of a slow function's results. Readers choose what is asked, so no cache may just grow. It starts
 * afresh when full: a page looks up thousands, and noting which was used last would double the cost of each.
 */
export function remembered<Key extends string | number, Value extends NonNullable<unknown>>(
  most: number,
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size >= most) known.clear();
      known.set(key, value);
    }
    return value;
  };
}
