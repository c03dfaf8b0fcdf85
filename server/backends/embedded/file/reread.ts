// An index holds every record whole, so a column that it lacks can be read from the records, at the cost of time.
import type { InputOptions } from '../../../base/options/input.js';
import { RecordTyper } from '../../../ingest/typed-record.js';
import type { Schema } from '../../../query/backend.js';
import { type Field, fieldKey, twinOf } from '../../../query/field.js';
import { type BuiltColumns, ColumnsWriter } from './columns-writer.js';
import type { Manifest } from './format.js';
import type { RecordReader } from './records.js';

/**
 * Format 1 rounded a range facet's numbers down, and had no flags. Any other column is not read anew, since the
 * build may never have settled how its values are written.
 */
export function canReread(field: Field, { fields }: Manifest): boolean {
  // The date field beside it is checked by itself.
  if (field.type === 'sortTime') return true;
  if (field.type === 'flag') return fields.some(({ name, nested }) => name === field.name && !nested);
  const twin = twinOf(field);
  return twin !== undefined && fields.some((held) => fieldKey(held) === fieldKey(twin));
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

  /** One column for each field, in one pass. */
  async columnsOf(fields: Field[]): Promise<BuiltColumns> {
    const writer = new ColumnsWriter(fields);
    if (fields.length === 0) return writer.build();
    const typer = new RecordTyper({ idField: '', fields, input: this.#input });
    for await (const { record } of this.#records.all(this.#count)) writer.add(typer.type(record));
    return writer.build();
  }
}
