import { isRecord, type SourceRecord } from '../../base/record.js';

/** For each key to keep: all that it holds, or only the named parts of that. */
type Kept = Map<string, 'whole' | string[]>;

const keptFor = new WeakMap<readonly string[], Kept>();

/** The named fields and nothing else, in the record's own shape. `a.b` keeps only `b` of each object in `a`. */
export function exposedRecord(record: SourceRecord, names: readonly string[]): SourceRecord {
  const kept = keptFor.get(names) ?? keptOf(names);
  keptFor.set(names, kept);
  const entries: [string, unknown][] = [];
  for (const key of Object.keys(record)) {
    const value = record[key];
    const inner = kept.get(key);
    if (inner === 'whole') entries.push([key, value]);
    else if (inner === undefined) continue;
    else if (Array.isArray(value)) entries.push([key, value.filter(isRecord).map((one) => exposedRecord(one, inner))]);
    else if (isRecord(value)) entries.push([key, exposedRecord(value, inner)]);
  }
  return Object.fromEntries(entries);
}

function keptOf(names: readonly string[]): Kept {
  const kept: Kept = new Map(names.map((name) => [name, 'whole']));
  for (const name of names) {
    // Any dot may be the one that leads into an object, since a key can hold dots too.
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const inner = kept.get(name.slice(0, dot)) ?? [];
      if (inner !== 'whole') kept.set(name.slice(0, dot), [...inner, name.slice(dot + 1)]);
    }
  }
  return kept;
}
