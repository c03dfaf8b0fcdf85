import { UnavailableError } from '../../errors.js';
import type { Schema, Searcher } from '../../query/backend.js';
import type { Counts } from '../../query/counts.js';
import { flatten } from '../../query/filter.js';
import type { Query } from '../../query/query.js';
import type { IndexColumns } from './columns.js';
import { explainReadError } from './file/faults.js';
import type { Manifest } from './file/format.js';
import { loadColumns } from './file/load-columns.js';
import { RecordReader } from './file/records.js';
import type { Database } from './file/sqlite.js';
import { answer } from './search/answer.js';
import { TextMatcher } from './text/text-matcher.js';

/** Looks words, ids and records up in SQLite, and has the columns counted. */
export class EmbeddedSearcher implements Searcher {
  #closed = false;

  private constructor(
    private readonly name: string,
    private readonly database: Database,
    private readonly records: RecordReader,
    private readonly matcher: TextMatcher,
    private readonly columns: IndexColumns,
  ) {}

  static async open(database: Database, manifest: Manifest, schema: Schema, name: string): Promise<Searcher> {
    const records = new RecordReader(database);
    const matcher = new TextMatcher(database, manifest, schema);
    return new EmbeddedSearcher(name, database, records, matcher, await loadColumns(database, manifest, schema));
  }

  async search(query: Query, signal?: AbortSignal): Promise<Counts> {
    const checkWanted = (): void => {
      signal?.throwIfAborted();
      if (this.#closed) throw new UnavailableError(`${this.name} has been closed.`);
    };
    try {
      checkWanted();
      const rowOfId = this.#findIds(query);
      const text = query.text.trim() ? await this.matcher.match(query.text, checkWanted) : null;
      const { total, rows, counts } = answer(this.columns, { query, text, rowOfId });
      checkWanted();
      return { total, hits: rows.map((row) => this.records.hitAt(row)), counts };
    } catch (error) {
      throw explainReadError(error, this.name);
    }
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.database.close();
  }

  #findIds({ filters, counts }: Query): Map<string, number> {
    const counted = counts.flatMap((request) => (request.type === 'filters' ? request.filters : []));
    const rowOfId = new Map<string, number>();
    for (const filter of [...Object.values(filters), ...counted].flatMap(flatten)) {
      if (filter.op !== 'id') continue;
      const row = this.records.rowOf(filter.id);
      if (row !== undefined) rowOfId.set(filter.id, row);
    }
    return rowOfId;
  }
}
