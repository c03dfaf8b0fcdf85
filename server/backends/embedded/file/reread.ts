// An index holds every record whole, so a column that it lacks can be read from the records, at the cost of time.
import type { InputOptions } from '../../../base/options/input.js';
import { FaultLog } from '../../../ingest/values/faults.js';
import { fieldReader } from '../../../ingest/values/field-reader.js';
import type { Schema } from '../../../query/backend.js';
import { type Field, fieldKey } from '../../../query/field.js';
import type { StoredColumn } from '../columns.js';
import { ColumnBuilder } from './column-builder.js';
import type { Manifest } from './format.js';
import type { RecordReader } from './records.js';

/**
 * Format 1 sorted numbers by a range facet's column, and had no flags. Any other column is not read anew, since the
 * build may never have settled how its values are written.
 */
export function canReread(field: Field, { fields }: Manifest): boolean {
  if (field.type === 'flag') return fields.some(({ name, nested }) => name === field.name && !nested);
  if (field.type !== 'number') return false;
  const wholeNumbers = fieldKey({ ...field, type: 'integer' });
  return fields.some((held) => fieldKey(held) === wholeNumbers);
}

export class Rereader {
  readonly #records: RecordReader;
  readonly #count: number;
  readonly #input: InputOptions | undefined;

  constructor(records: RecordReader, { count, config }: Manifest, schema: Schema) {
    this.#records = records;
    this.#count = count;
    // The build's own settings made the other columns.
    this.#input = config ? (config as Pick<Schema, 'input'>).input : schema.input;
  }

  /** One column for each field, in one pass. No field may be nested. */
  async columnsOf(fields: Field[]): Promise<StoredColumn[]> {
    if (fields.length === 0) return [];
    const columns = fields.map((field) => ({
      read: fieldReader(field, this.#input, new FaultLog()),
      builder: new ColumnBuilder(field),
    }));
    for await (const { id, record } of this.#records.all(this.#count)) {
      for (const { read, builder } of columns) builder.addRow(builder.codeOf(read(record, id)));
    }
    return columns.map(({ builder }) => builder.finish());
  }
}
