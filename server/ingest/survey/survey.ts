import { isRecord, type SourceRecord } from '../../base/record.js';
import { MAX_COLUMNS } from '../read/limits.js';
import type { RecordFile } from '../read/source.js';
import { Evidence } from './evidence.js';

/** What one pass over a file has shown. */
export interface Survey {
  count: number;
  /** In the file's order. A key inside objects or lists of objects has a dotted name. */
  columns: Map<string, Evidence>;
  /** Records from all over the file; the same ones on every run. */
  sample: SourceRecord[];
}

const SAMPLE_RECORDS = 10_000;
const SAMPLE_LENGTH = 16_000_000;
const DEEPEST_COLUMN = 8;
const FIRST_RECORDS = 100;

/** `a.b.c` may be a key itself, or lie inside `a` or `a.b`. */
function keysLeadingTo(column: string): string[] {
  return column.split('.').map((_, index, steps) => steps.slice(0, index + 1).join('.'));
}

/** Spreads positions evenly over 0 to 1, so that a pattern in the rows cannot line up with the sample. */
function scatter(position: number): number {
  const mixed = Math.imul(position ^ (position >>> 15), 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** Keeps a share of the records, and halves the share whenever it holds too much. */
class Sample {
  #kept: { json: string; lot: number }[] = [];
  #share = 1;
  #length = 0;

  add(record: SourceRecord, position: number): void {
    // The first record draws 0, so the sample is never empty.
    const lot = scatter(position - 1);
    if (lot >= this.#share) return;
    const json = JSON.stringify(record);
    this.#kept.push({ json, lot });
    this.#length += json.length;
    while (this.#kept.length > SAMPLE_RECORDS || (this.#length > SAMPLE_LENGTH && this.#kept.length > 1)) {
      this.#share /= 2;
      this.#kept = this.#kept.filter((one) => one.lot < this.#share);
      this.#length = this.#kept.reduce((sum, one) => sum + one.json.length, 0);
    }
  }

  get records(): SourceRecord[] {
    return this.#kept.map(({ json }) => JSON.parse(json));
  }
}

/** With `wanted`, other columns are looked at only in the first records, which is enough to list them. */
export async function surveyRecords(
  file: RecordFile,
  wanted: readonly string[] | undefined,
  onProgress?: (count: number) => void,
): Promise<Survey> {
  const wantedKeys = wanted && new Set(wanted.flatMap(keysLeadingTo));
  // Under a configuration, the sample serves only to find the lists in a table's cells.
  const isSampled = !wanted || file.isTable;
  const columns = new Map<string, Evidence>();
  const sample = new Sample();
  let count = 0;

  const visit = (name: string, value: unknown, depth: number): void => {
    if (Array.isArray(value)) {
      for (const item of value) visit(name, item, depth);
    } else if (isRecord(value)) {
      if (depth < DEEPEST_COLUMN) for (const key in value) visit(`${name}.${key}`, value[key], depth + 1);
    } else {
      if (!columns.has(name) && columns.size < MAX_COLUMNS) columns.set(name, new Evidence());
      columns.get(name)?.add(value, count);
    }
  };
  for await (const batch of file.batches()) {
    for (const record of batch) {
      count++;
      if (isSampled) sample.add(record, count);
      for (const key in record)
        if (count <= FIRST_RECORDS || (wantedKeys?.has(key) ?? true)) visit(key, record[key], 1);
    }
    onProgress?.(count);
  }
  return { count, columns, sample: sample.records };
}
