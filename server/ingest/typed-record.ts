import { isRecord, type SourceRecord, valueAt } from '../base/record.js';
import type { Schema } from '../query/backend.js';
import { FaultLog } from './values/faults.js';
import { type FieldReader, type FieldValues, fieldReader } from './values/field-reader.js';
import { IdGiver } from './values/ids.js';

export type { Span } from './values/readers.js';
export type { FieldValues };

/** A record as a backend stores it. Its lists of values may be shared, so they are not to be changed. */
export interface TypedRecord {
  /** Unique among the records of one run. */
  id: string;
  source: SourceRecord;
  /** The values of each of the schema's `fields`; empty for a nested field. */
  values: FieldValues[];
  /** For each nested path, its objects. An object's values are indexed like `values`, and empty for other paths' fields. */
  objects: Record<string, FieldValues[][]>;
}

const NO_VALUES: FieldValues = [];

/** Types the records of one run, and keeps account of what it could not read. */
export class RecordTyper {
  readonly #ids: IdGiver;
  readonly #fields: { nested: string | undefined; read: FieldReader; faults: FaultLog }[];
  readonly #nestedPaths: string[];

  constructor({ idField, fields, input }: Pick<Schema, 'idField' | 'fields' | 'input'>) {
    this.#ids = new IdGiver(idField);
    this.#fields = fields.map((field) => {
      const faults = new FaultLog();
      return { nested: field.nested, read: fieldReader(field, input, faults), faults };
    });
    this.#nestedPaths = [...new Set(fields.flatMap(({ nested }) => nested ?? []))];
  }

  type(source: SourceRecord): TypedRecord {
    const id = this.#ids.idOf(source);
    const objects: TypedRecord['objects'] = {};
    for (const path of this.#nestedPaths) {
      const value = valueAt(source, path);
      const items: unknown[] = Array.isArray(value) ? value : [value];
      objects[path] = items.filter(isRecord).map((object) => this.#valuesIn(object, id, path));
    }
    return { id, source, values: this.#valuesIn(source, id), objects };
  }

  /** Sentences for whoever runs the catalogue: what was unreadable, how often, with examples. */
  warnings(): string[] {
    // Two fields over one column find the same faults.
    return [...new Set([...this.#ids.warnings(), ...this.#fields.flatMap(({ faults }) => faults.warnings())])];
  }

  #valuesIn(record: SourceRecord, id: string, path?: string): FieldValues[] {
    return this.#fields.map(({ nested, read }) => (nested === path ? read(record, id) : NO_VALUES));
  }
}
