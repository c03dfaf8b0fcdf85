import { setImmediate } from 'node:timers/promises';
import { numbersIn } from '../../facets/results.js';
import type { CountResult, Counts } from '../../query/counts.js';
import type { Filter } from '../../query/filter.js';
import type { Query, ScopedCountRequest } from '../../query/query.js';
import { COUNTS_ONLY } from '../run-search.js';

/** Each may bring a filter that all the others must leave out, so a query grows with the square of their number. */
const MOST_AT_ONCE = 24;
/** A database gives each filter a pass over the records and memory of its own. */
export const MOST_FILTERS = 100;

export type Search = (query: Query) => Promise<Counts>;

interface Waiting {
  request: ScopedCountRequest;
  within?: Filter;
  resolve(result: CountResult | undefined): void;
  reject(error: unknown): void;
}

/** More counts under a query's words and filters. Those asked for together share a query, and one runs at a time. */
export class FollowUps {
  readonly #query: Query;
  readonly #search: Search;
  readonly #waiting: Waiting[] = [];
  #isSending = false;

  constructor(query: Query, search: Search) {
    this.#query = query;
    this.#search = search;
  }

  /** Only among the records that also pass `within`. */
  count(request: ScopedCountRequest, within?: Filter): Promise<CountResult | undefined> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ request, within, resolve, reject });
      if (!this.#isSending) void this.#sendAll();
    });
  }

  /** How many records pass each filter, in as many queries as that takes. */
  async countEach(filters: Filter[], exclude: string[], within?: Filter): Promise<number[]> {
    const parts: Promise<CountResult | undefined>[] = [];
    for (let start = 0; start < filters.length; start += MOST_FILTERS) {
      parts.push(this.count({ type: 'filters', filters: filters.slice(start, start + MOST_FILTERS), exclude }, within));
    }
    return (await Promise.all(parts)).flatMap(numbersIn);
  }

  async #sendAll(): Promise<void> {
    this.#isSending = true;
    while (this.#waiting.length > 0) {
      await setImmediate();
      const batch = this.#nextBatch();
      try {
        const { counts } = await this.#search(this.#queryFor(batch));
        for (const [place, { resolve }] of batch.entries()) resolve(counts[place]);
      } catch (error) {
        for (const { reject } of [...batch, ...this.#waiting.splice(0)]) reject(error);
      }
    }
    this.#isSending = false;
  }

  #nextBatch(): Waiting[] {
    let filters = 0;
    const end = this.#waiting.findIndex(({ request }, place) => {
      if (request.type === 'filters') filters += request.filters.length;
      return place === MOST_AT_ONCE || (place > 0 && filters > MOST_FILTERS);
    });
    return this.#waiting.splice(0, end < 0 ? MOST_AT_ONCE : end);
  }

  #queryFor(batch: Waiting[]): Query {
    const tagAt = (place: number): string => `within:${place}`;
    const own = Object.fromEntries(batch.flatMap(({ within }, place) => (within ? [[tagAt(place), within]] : [])));
    const counts = batch.map(({ request }, place) => ({
      ...request,
      exclude: [...request.exclude, ...Object.keys(own).filter((tag) => tag !== tagAt(place))],
    }));
    return { ...COUNTS_ONLY, text: this.#query.text, filters: { ...this.#query.filters, ...own }, counts };
  }
}
