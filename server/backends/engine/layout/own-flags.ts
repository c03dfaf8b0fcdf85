import { SetupError, warnProcess } from '../../../base/errors.js';
import { FaultLog } from '../../../ingest/values/faults.js';
import { fieldReader } from '../../../ingest/values/field-reader.js';
import type { Schema } from '../../../query/backend.js';
import type { Hit } from '../../../query/counts.js';
import { type Field, type FlagField, fieldKey } from '../../../query/field.js';
import { all, any, between, type Clause, type EngineColumn, exists, NOTHING, not, oneOf } from '../clause.js';
import type { IndexInfo } from '../engine.js';
import type { Call } from '../http/transport.js';
import * as own from './own-columns.js';
import { hitOf } from './own-document.js';

const RECORDS_PER_REQUEST = 1_000;
// OpenSearch takes 65,536 values in a terms query.
const MOST_EXCEPTIONS = 50_000;

interface LoadedIndex {
  index: IndexInfo;
  schema: Schema;
  order: EngineColumn | undefined;
  begin(): Call;
}

/** A column of the values that a flag is about. With none, the index was loaded with no thought of that name. */
export function valueColumnOf({ name }: FlagField, index: IndexInfo, { fields }: Schema): EngineColumn | undefined {
  const namesakes = fields.filter((field) => field.name === name && !field.nested && field.type !== 'flag');
  const candidates: Field[] = [{ type: 'keyword', name }, ...namesakes];
  const columns = candidates.map((field) => own.columnsOfField(field)[0] as EngineColumn);
  return columns.find((column) => index.columnNames.includes(column.name));
}

/**
 * Tests flags in an index that we loaded. For a flag that has no column, the stored records are read once. The test is
 * then a guess from the columns that are there, corrected by the ids of the records for which the guess is wrong.
 */
export class OwnFlags {
  readonly #loaded: LoadedIndex;
  readonly #id: EngineColumn;
  readonly #readings = new Map<string, Promise<void>>();
  readonly #standIns = new Map<string, Clause>();

  constructor(loaded: LoadedIndex) {
    this.#loaded = loaded;
    this.#id = own.idColumn(loaded.schema.idField);
  }

  get hasReadRecords(): boolean {
    return this.#standIns.size > 0;
  }

  async prepare(flags: FlagField[]): Promise<void> {
    for (const flag of flags.filter((one) => !this.#has(own.flagColumn(one)))) {
      const key = fieldKey(flag);
      const reading =
        this.#readings.get(key) ??
        this.#read(flag).catch((error: unknown) => {
          // An engine that was down is asked again.
          if (!(error instanceof SetupError)) this.#readings.delete(key);
          throw error;
        });
      this.#readings.set(key, reading);
      await reading;
    }
  }

  clauseOf(flag: FlagField): Clause {
    return this.#standIns.get(fieldKey(flag)) ?? exists(own.flagColumn(flag));
  }

  #has({ name }: EngineColumn): boolean {
    return this.#loaded.index.columnNames.includes(name);
  }

  async #read(flag: FlagField): Promise<void> {
    const advice = `List "${flag.name}" in filterFields, if fixedFilter is a function. ${own.LOAD_AGAIN}`;
    warnProcess(
      `The index lacks a column that fixedFilter needs for "${flag.name}", so every record is read. ${advice}`,
    );
    const read = fieldReader(flag, this.#loaded.schema.input, new FaultLog());
    const exceptionsAmong = async (among: Clause, isRaised: boolean): Promise<Clause> => {
      const ids: string[] = [];
      for await (const { id, record } of this.#records(among)) {
        if (read(record, id).length > 0 === isRaised) ids.push(id);
        if (ids.length > MOST_EXCEPTIONS) throw new SetupError(`fixedFilter cannot test "${flag.name}". ${advice}`);
      }
      return oneOf(this.#id, ids);
    };
    // Most values can be read, so a record that has one is in the column that it was read into.
    const valueColumn = flag.flag === 'present' && valueColumnOf(flag, this.#loaded.index, this.#loaded.schema);
    const guess = valueColumn ? exists(valueColumn) : NOTHING;
    const wronglyRaised = await exceptionsAmong(guess, false);
    const missed = await exceptionsAmong(not(guess), true);
    this.#standIns.set(fieldKey(flag), any(all(guess, not(wronglyRaised)), missed));
  }

  async *#records(among: Clause): AsyncGenerator<Hit> {
    const { index, order, begin } = this.#loaded;
    if (!order) throw new SetupError(`The index lacks its column of load order. ${own.LOAD_AGAIN}`);
    const fields = [this.#id.name, own.RECORD.name, order.name];
    const page = { sort: [], tieBreak: order, offset: 0, limit: RECORDS_PER_REQUEST, fields };
    let lastPosition = 0;
    while (among !== NOTHING) {
      const filters = { rest: all(among, between(order, { gt: lastPosition })) };
      const { hits } = await index.search({ text: undefined, filters, page, groups: [] }, begin());
      if (hits.length === 0) return;
      for (const hit of hits) yield hitOf(hit, this.#id);
      lastPosition = Number(hits.at(-1)?.fields[order.name]);
    }
  }
}
