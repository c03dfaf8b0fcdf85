import type { Schema } from '../../query/backend.js';
import { type FlagField, fieldKey } from '../../query/field.js';
import { flagsIn } from '../../query/filter.js';
import type { Query } from '../../query/query.js';
import type { StoredColumn } from './columns.js';
import type { Rereader } from './file/reread.js';
import { type Bits, bitsOfCodes } from './search/bits.js';

// A flag's column has two sets: the empty one, and the flag.
const IS_RAISED = Uint8Array.of(0, 1);

/** Flags that the schema does not list have no column. Each is read from the records when a query first needs it. */
export class UnlistedFlags {
  readonly #listed: Set<string>;
  readonly #rereader: Rereader;
  readonly #known = new Map<string, Promise<Bits>>();

  constructor(schema: Schema, rereader: Rereader) {
    this.#listed = new Set(schema.fields.map(fieldKey));
    this.#rereader = rereader;
  }

  /** The rows that have each such flag in the query, by `fieldKey`. */
  async rowsFor({ filters }: Query): Promise<Map<string, Bits>> {
    const rows = new Map<string, Bits>();
    for (const flag of flagsIn(Object.values(filters))) {
      const key = fieldKey(flag);
      if (this.#listed.has(key)) continue;
      const reading = this.#known.get(key) ?? this.#read(flag);
      this.#known.set(key, reading);
      rows.set(key, await reading);
    }
    return rows;
  }

  async #read(flag: FlagField): Promise<Bits> {
    const [column] = (await this.#rereader.columnsOf([flag])).fields;
    return bitsOfCodes((column as StoredColumn).codes, IS_RAISED);
  }
}
