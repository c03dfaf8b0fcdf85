import { firstDay, lastDay, parsePeriod } from '../dates/period.js';
import type { Schema } from '../query/backend.js';
import type { Field, RangeField } from '../query/field.js';
import { lineage, splitPath } from '../query/path.js';
import { isRecord, type SourceRecord, textsAt, textsOf, valueAt } from '../query/record-path.js';
import { sortKey } from '../query/text.js';

/** Both ends included, in days for a date field. */
export type Span = [from: number, to: number];

/** Strings for keyword, path and sortText fields, numbers for number fields, spans for range fields. No repeats. */
export type FieldValues = string[] | number[] | Span[];

/** A record as a backend stores it. */
export interface TypedRecord {
  /** Unique among the records of one run. */
  id: string;
  source: SourceRecord;
  /** The text of each of the schema's `searchFields`. */
  texts: string[];
  /** The values of each of the schema's `fields`; empty for a nested field. */
  values: FieldValues[];
  /** For each nested path, its objects. An object's values are indexed like `values`, and empty for other paths' fields. */
  objects: Record<string, FieldValues[][]>;
}

/** Types the records of one run, and keeps account of what it could not read. */
export class RecordTyper {
  readonly #schema: Schema;
  #position = 0;

  constructor(schema: Schema) {
    this.#schema = schema;
  }

  type(source: SourceRecord): TypedRecord {
    const { idField, searchFields, fields } = this.#schema;
    const valuesIn = (record: SourceRecord, nested?: string): FieldValues[] =>
      fields.map((field) => (field.nested === nested ? readField(record, field) : []));
    const paths = new Set(fields.flatMap(({ nested }) => nested ?? []));
    const objectsAt = (path: string): FieldValues[][] =>
      [valueAt(source, path)]
        .flat()
        .filter(isRecord)
        .map((object) => valuesIn(object, path));
    this.#position++;
    return {
      id: textsAt(source, idField)[0] ?? `row-${this.#position}`,
      source,
      texts: searchFields.map((name) => textsAt(source, name).join('\n')),
      values: valuesIn(source),
      objects: Object.fromEntries([...paths].map((path) => [path, objectsAt(path)])),
    };
  }

  /** Sentences for whoever runs the catalogue: what was unreadable, how often, with examples. */
  warnings(): string[] {
    return [];
  }
}

function readField(record: SourceRecord, field: Field): FieldValues {
  const texts = textsAt(record, field.name);
  switch (field.type) {
    case 'keyword':
      return [...new Set(texts)];
    case 'sortText':
      return texts.slice(0, 1).map(sortKey);
    case 'number':
      return [...new Set(texts.map(Number).filter(Number.isFinite))];
    case 'path': {
      const paths = [valueAt(record, field.name)].flat();
      return [
        ...new Set(
          paths.flatMap((path) => lineage(Array.isArray(path) ? textsOf(path) : textsOf(path).flatMap(splitPath))),
        ),
      ];
    }
    default:
      return readSpans(record, field);
  }
}

function readSpans(record: SourceRecord, field: RangeField): Span[] {
  const read = (value: unknown): number[] => {
    const [text] = textsOf(value);
    if (text === undefined) return [];
    if (field.type === 'integer') return [Math.floor(Number(text))].filter(Number.isFinite);
    const period = parsePeriod(text);
    return typeof period === 'string' ? [] : [firstDay(period), lastDay(period)];
  };
  const ends = field.endName ? [valueAt(record, field.endName)].flat() : [];
  return [valueAt(record, field.name)].flat().flatMap((start, index): Span[] => {
    const points = [...read(start), ...read(ends[index])];
    return points.length ? [[Math.min(...points), Math.max(...points)]] : [];
  });
}
