import { UnavailableError } from '../../base/errors.js';
import type { Schema, Searcher } from '../../query/backend.js';
import type { Counts } from '../../query/counts.js';
import { flatten } from '../../query/filter.js';
import type { Query } from '../../query/query.js';
import { writeText } from '../../query/text-query.js';
import { type JobRunner, openJobRunner } from './counter.js';
import { explainReadError } from './file/faults.js';
import type { Manifest } from './file/format.js';
import { loadColumns } from './file/load-columns.js';
import { RecordReader } from './file/records.js';
import { Rereader } from './file/reread.js';
import type { Database } from './file/sqlite.js';
import { TextMatcher } from './text/text-matcher.js';
import { UnlistedFlags } from './unlisted-flags.js';

export interface OpenIndex {
  /** For messages. */
  name: string;
  database: Database;
  manifest: Manifest;
}

export async function openSearcher(
  index: OpenIndex,
  schema: Schema,
  warn: (sentence: string) => void,
): Promise<Searcher> {
  const { database, manifest } = index;
  const records = new RecordReader(database);
  const matcher = new TextMatcher(database, manifest, schema);
  const rereader = new Rereader(records, manifest, schema);
  const counter = await openJobRunner(await loadColumns(database, manifest, schema, rereader), warn);
  return new EmbeddedSearcher(index, records, matcher, new UnlistedFlags(schema, rereader), counter);
}

/** Only this thread uses SQLite, through one connection, so replacing the file never mixes two indexes in a search. */
class EmbeddedSearcher implements Searcher {
  readonly #index: OpenIndex;
  readonly #records: RecordReader;
  readonly #matcher: TextMatcher;
  readonly #flags: UnlistedFlags;
  readonly #counter: JobRunner;
  #closed = false;

  constructor(index: OpenIndex, records: RecordReader, matcher: TextMatcher, flags: UnlistedFlags, counter: JobRunner) {
    this.#index = index;
    this.#records = records;
    this.#matcher = matcher;
    this.#flags = flags;
    this.#counter = counter;
  }

  async search(query: Query, signal?: AbortSignal): Promise<Counts> {
    const checkWanted = (): void => {
      signal?.throwIfAborted();
      if (this.#closed) throw new UnavailableError(`${this.#index.name} has been closed.`);
    };
    try {
      checkWanted();
      const rowOfId = this.#findIds(query);
      const text = writeText(query.text) ? await this.#matcher.match(writeText(query.text), checkWanted) : null;
      const rowsOfFlag = await this.#flags.rowsFor(query);
      checkWanted();
      const { total, rows, values, counts } = await this.#counter.answer({ query, text, rowOfId, rowsOfFlag }, signal);
      checkWanted();
      const hits = rows.map((row, place) => ({ ...this.#records.hitAt(row), values: values?.[place] }));
      return { total, hits, counts };
    } catch (error) {
      checkWanted();
      throw explainReadError(error, this.#index.name);
    }
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#index.database.close();
    await this.#counter.close();
  }

  #findIds({ filters, counts }: Query): Map<string, number> {
    const counted = counts.flatMap((request) => (request.type === 'filters' ? request.filters : []));
    const rowOfId = new Map<string, number>();
    for (const filter of [...Object.values(filters), ...counted].flatMap(flatten)) {
      if (filter.op !== 'id') continue;
      const row = this.#records.rowOf(filter.id);
      if (row !== undefined) rowOfId.set(filter.id, row);
    }
    return rowOfId;
  }
}
