import { isRecord, type SourceRecord } from '../../base/record.js';
import { MAX_COLUMNS } from '../read/limits.js';
import type { RecordFile } from '../read/source.js';
import { Evidence } from './evidence.js';

/** What a pass over a file has shown. */
export interface Survey {
  count: number;
  /** In the file's order. A key inside objects or lists of objects has a dotted name. */
  columns: Map<string, Evidence>;
  /** Records from all over the file; the same ones on every run. */
  sample: SourceRecord[];
}

/** What a configuration wants to know. */
export interface Wanted {
  /** Whether each of these has any value. */
  columns: readonly string[];
  /** How these write their dates and numbers, which any one value may settle. */
  inDoubt: readonly string[];
}

const SAMPLE_RECORDS = 10_000;
const SAMPLE_LENGTH = 16_000_000;
const DEEPEST_COLUMN = 8;
const FIRST_RECORDS = 100;

/** `a.b.c` may be a key itself, or lie inside `a` or `a.b`. */
function namesLeadingTo(columns: readonly string[]): Set<string> {
  const stepLists = columns.map((column) => column.split('.'));
  return new Set(stepLists.flatMap((steps) => steps.map((_, index) => steps.slice(0, index + 1).join('.'))));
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

/** Looks at each record of a file once, however often the file is read through it. */
export class Surveyor {
  readonly #file: RecordFile;
  readonly #wanted: Wanted | undefined;
  readonly #wantedKeys: Set<string> | undefined;
  readonly #columns = new Map<string, Evidence>();
  readonly #sample = new Sample();
  /** Once every wanted column has shown a value, only the names that lead to those in doubt are followed. */
  #followed: Set<string> | undefined;
  count = 0;

  /** With `wanted`, other columns are looked at only in the first records, which is enough to list them. */
  constructor(file: RecordFile, wanted?: Wanted) {
    this.#file = file;
    this.#wanted = wanted;
    this.#wantedKeys = wanted && namesLeadingTo(wanted.columns);
  }

  /** Of the records so far. */
  get survey(): Survey {
    return { count: this.count, columns: this.#columns, sample: this.#sample.records };
  }

  /** The file's batches, from its start. */
  async *batches(): AsyncGenerator<SourceRecord[]> {
    let position = 0;
    for await (const batch of this.#file.batches()) {
      for (const record of batch) if (++position > this.count) this.#add(record);
      if (!this.#followed && this.#wanted?.columns.every((column) => this.#columns.get(column)?.filled)) {
        this.#followed = namesLeadingTo(this.#wanted.inDoubt);
      }
      yield batch;
    }
  }

  /** False if it stopped at `enough` records, before the file's end. */
  async read(onProgress?: (count: number) => void, enough = Number.POSITIVE_INFINITY): Promise<boolean> {
    for await (const _batch of this.batches()) {
      onProgress?.(this.count);
      if (this.count >= enough) return false;
    }
    return true;
  }

  #add(record: SourceRecord): void {
    this.count++;
    // Under a configuration, the sample serves only to find the lists in a table's cells.
    if (!this.#wanted || this.#file.isTable) this.#sample.add(record, this.count);
    const keys = this.count > FIRST_RECORDS ? (this.#followed ?? this.#wantedKeys) : undefined;
    for (const key in record) if (!keys || keys.has(key)) this.#visit(key, record[key], 1);
  }

  #visit(name: string, value: unknown, depth: number): void {
    if (this.#followed?.has(name) === false) return;
    if (Array.isArray(value)) {
      for (const item of value) this.#visit(name, item, depth);
    } else if (isRecord(value)) {
      if (depth < DEEPEST_COLUMN) for (const key in value) this.#visit(`${name}.${key}`, value[key], depth + 1);
    } else {
      if (!this.#columns.has(name) && this.#columns.size < MAX_COLUMNS) this.#columns.set(name, new Evidence());
      this.#columns.get(name)?.add(value, this.count);
    }
  }
}
