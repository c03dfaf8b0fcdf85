import { compareCodePoints } from '../../../base/text.js';
import type { FieldValues, Span } from '../../../ingest/typed-record.js';
import { type Field, isRangeField } from '../../../query/field.js';
import type { StoredColumn } from '../columns.js';
import { SetCoder } from './set-coder.js';

type Value = FieldValues[number];

/** Collects one field's values into a Column. */
export class ColumnBuilder {
  readonly #field: Field;
  readonly #coder = new SetCoder();
  readonly #values: Value[] = [];
  readonly #placeOf = new Map<string | number, number>();

  constructor(field: Field) {
    this.#field = field;
  }

  codeOf(values: FieldValues): number {
    return this.#coder.codeOf(values.map((value) => this.#place(value)));
  }

  addRow(code: number): void {
    this.#coder.addRow(code);
  }

  finish(): StoredColumn {
    this.#placeOf.clear();
    const valueAt = (place: number): Value => this.#values[place] as Value;
    const ordered = [...this.#values.keys()].sort((a, b) => compare(valueAt(a), valueAt(b)));
    const renumber = new Int32Array(ordered.length);
    for (const [rank, place] of ordered.entries()) renumber[place] = rank;
    const values = ordered.map(valueAt);
    const { type } = this.#field;
    const spans = isRangeField(this.#field) ? (values as Span[]) : [];
    return {
      ...this.#coder.finish(renumber),
      // Most dates have no time of day, and their rows then take no room.
      ...(type === 'sortTime' && values.length === 0 && { codes: new Int32Array() }),
      // Sorting needs only the order of a sortText field's values, which their numbers now give.
      terms: Buffer.from(JSON.stringify(type === 'keyword' || type === 'path' ? values : [])),
      lows: Float64Array.from(type === 'number' ? (values as number[]) : spans.map(([from]) => from)),
      highs: Float64Array.from(spans, ([, to]) => to),
    };
  }

  #place(value: Value): number {
    const key = typeof value === 'object' ? spanKey(value) : value;
    let place = this.#placeOf.get(key);
    if (place === undefined) {
      place = this.#values.push(value) - 1;
      this.#placeOf.set(key, place);
    }
    return place;
  }
}

const SHORT_SPAN = 2 ** 20;

/** A number is much quicker to look up than a text, and holds whole spans exactly, unless they are enormous. */
function spanKey([from, to]: Span): number | string {
  const fits = Number.isInteger(from) && Number.isInteger(to) && to - from < SHORT_SPAN && Math.abs(from) < 2 ** 32;
  return fits ? from * SHORT_SPAN + (to - from) : `${from} ${to}`;
}

function compare(a: Value, b: Value): number {
  if (typeof a === 'string') return compareCodePoints(a, b as string);
  if (typeof a === 'number') return a - (b as number);
  return a[0] - (b as Span)[0] || a[1] - (b as Span)[1];
}
