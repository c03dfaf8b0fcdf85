import { isRecord, type SourceRecord } from '../../base/record.js';

/** The named fields and nothing else, in the record's own shape. `a.b` keeps only `b` of each object in `a`. */
export function exposedRecord(record: SourceRecord, names: readonly string[]): SourceRecord {
  const dotted = names.filter((name) => name.includes('.'));
  const entries: [string, unknown][] = [];
  for (const key of Object.keys(record)) {
    const value = record[key];
    const inner = dotted.filter((name) => name.startsWith(`${key}.`)).map((name) => name.slice(key.length + 1));
    if (names.includes(key)) entries.push([key, value]);
    else if (inner.length === 0) continue;
    else if (Array.isArray(value)) entries.push([key, value.filter(isRecord).map((one) => exposedRecord(one, inner))]);
    else if (isRecord(value)) entries.push([key, exposedRecord(value, inner)]);
  }
  return Object.fromEntries(entries);
}
