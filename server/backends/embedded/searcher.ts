import { UnavailableError } from '../../base/errors.js';
import type { NearWordsRequest, Schema, Searcher } from '../../query/backend.js';
import type { Counts } from '../../query/counts.js';
import { type Filter, flatten } from '../../query/filter.js';
import type { Query } from '../../query/query.js';
import { isBlank } from '../../query/text-query.js';
import { closedWord } from '../words.js';
import { type JobRunner, openJobRunner } from './counter.js';
import { explainReadError } from './file/faults.js';
import type { Manifest } from './file/format.js';
import { loadColumns } from './file/load-columns.js';
import { openRecords, type RecordReader } from './file/records.js';
import { Rereader } from './file/reread.js';
import type { Database } from './file/sqlite.js';
import type { Answer, Job } from './search/answer.js';
import { allBits } from './search/bits.js';
import type { LookedUp } from './search/filters.js';
import { Closeness, RERANKED } from './text/closeness.js';
import { openTextIndex, type TextIndex } from './text/text-index.js';
import { TextMatcher } from './text/text-matcher.js';
import { UnlistedFlags } from './unlisted-flags.js';

export interface OpenIndex {
  /** For messages. */
  name: string;
  database: Database;
  manifest: Manifest;
}

interface Parts extends OpenIndex {
  schema: Schema;
  records: RecordReader;
  words: TextIndex;
  flags: UnlistedFlags;
  counter: JobRunner;
}

export async function openSearcher(
  index: OpenIndex,
  schema: Schema,
  warn: (sentence: string) => void,
): Promise<Searcher> {
  const { database, manifest } = index;
  const records = openRecords(database);
  const words = await openTextIndex(database, manifest, schema, records);
  try {
    const rereader = new Rereader(records, manifest, schema);
    const counter = await openJobRunner(
      await loadColumns(database, manifest, schema, rereader, words.wordCounts),
      warn,
    );
    return new EmbeddedSearcher({
      ...index,
      schema,
      records,
      words,
      flags: new UnlistedFlags(schema, rereader),
      counter,
    });
  } catch (error) {
    words.close();
    throw error;
  }
}

/** Only this thread uses SQLite, through one connection, so replacing the file never mixes two indexes in a search. */
class EmbeddedSearcher implements Searcher {
  readonly #parts: Parts;
  #closed = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  search(query: Query, signal?: AbortSignal): Promise<Counts> {
    const { schema, records, words } = this.#parts;
    return this.#reading(signal, async (checkWanted) => {
      const matcher = new TextMatcher(words, schema, checkWanted);
      const isRanked = query.sort === null && query.limit > 0;
      const text = isBlank(query.text) ? undefined : await matcher.match(query.text, isRanked);
      const job = { query, text: text?.match ?? null, ...(await this.#lookUp(query, matcher)) };
      checkWanted();
      const { total, rows, values, counts } = await this.#answer(
        job,
        new Closeness(words.postings, text?.typed ?? []),
        signal,
      );
      checkWanted();
      const hits = rows.map((row, place) => {
        const { id, record } = records.hitAt(row);
        return { id, record, values: values?.[place] };
      });
      return { total, hits, counts };
    });
  }

  nearWords({ words }: NearWordsRequest, signal?: AbortSignal): Promise<string[][]> {
    return this.#reading(signal, async () => words.map((word) => this.#parts.words.vocabulary.near(closedWord(word))));
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    this.#parts.database.close();
    this.#parts.words.close();
    await this.#parts.counter.close();
  }

  /** `checkWanted` throws if the work should stop. */
  async #reading<T>(signal: AbortSignal | undefined, work: (checkWanted: () => void) => Promise<T>): Promise<T> {
    const { name } = this.#parts;
    const checkWanted = (): void => {
      signal?.throwIfAborted();
      if (this.#closed) throw new UnavailableError(`${name} has been closed.`);
    };
    try {
      checkWanted();
      return await work(checkWanted);
    } catch (error) {
      checkWanted();
      throw explainReadError(error, name);
    }
  }

  /** Only this thread can read the places of words, so it takes the best rows and orders them again. */
  async #answer(job: Job, closeness: Closeness, signal: AbortSignal | undefined): Promise<Answer> {
    const { counter } = this.#parts;
    const { offset, limit } = job.query;
    if (!closeness.matters || offset >= RERANKED) return counter.answer(job, signal);
    const query = { ...job.query, offset: 0, limit: Math.max(RERANKED, offset + limit) };
    const { total, counts, rows, scores = [], values } = await counter.answer({ ...job, query }, signal);
    const places = closeness.reorder(rows, scores).slice(offset, offset + limit);
    const onPage = <T>(list: T[]): T[] => places.map((place) => list[place] as T);
    return { total, counts, rows: onPage(rows), values: values && onPage(values) };
  }

  async #lookUp(query: Query, matcher: TextMatcher): Promise<LookedUp> {
    const { records, flags, manifest, words } = this.#parts;
    const lookedUp: LookedUp = { rowOfId: new Map(), rowsOfText: new Map(), rowsOfFlag: await flags.rowsFor(query) };
    for (const filter of filtersIn(query)) {
      if (filter.op === 'id') {
        const row = records.rowOf(filter.id);
        if (row !== undefined) lookedUp.rowOfId.set(filter.id, row);
      } else if (filter.op === 'text') {
        const rows = isBlank(filter.text)
          ? words.builder.ofBits(allBits(manifest.count))
          : await matcher.rowsOf(filter.text);
        lookedUp.rowsOfText.set(JSON.stringify(filter.text), rows);
      }
    }
    return lookedUp;
  }
}

function filtersIn({ filters, counts }: Query): Filter[] {
  const counted = counts.flatMap((request) => (request.type === 'filters' ? request.filters : []));
  return [...Object.values(filters), ...counted].flatMap(flatten);
}
