import { isRecord, type SourceRecord } from '../query/record-path.js';

/** The named fields and nothing else, in the record's own shape. `a.b` keeps only `b` of each object in `a`. */
export function exposedRecord(record: SourceRecord, names: readonly string[]): SourceRecord {
  const entries = Object.entries(record).flatMap(([key, value]): [string, unknown][] => {
    if (names.includes(key)) return [[key, value]];
    const inner = names.filter((name) => name.startsWith(`${key}.`)).map((name) => name.slice(key.length + 1));
    if (inner.length === 0) return [];
    if (Array.isArray(value)) return [[key, value.filter(isRecord).map((item) => exposedRecord(item, inner))]];
    return isRecord(value) ? [[key, exposedRecord(value, inner)]] : [];
  });
  return Object.fromEntries(entries);
}
