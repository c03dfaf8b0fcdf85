import type { CountResult } from '../../../query/counts.js';
import { type CountRequest, type Query, type ScopedCountRequest, TEXT_TAG } from '../../../query/query.js';
import type { IndexColumns } from '../columns.js';
import type { TextMatch } from '../text/text-matcher.js';
import type { Mask } from './bits.js';
import { FilterRunner, type LookedUp, toBits } from './filters.js';
import { type PageOfRows, pageOfRows } from './hits.js';
import { columnsAsOf } from './open-ends.js';
import { countHistogram, countIntervals } from './ranges.js';
import { bitsOf, countAmong } from './row-set.js';
import { valueReader } from './row-values.js';
import { PassingRows } from './scope.js';
import { beginSearch } from './scratch.js';
import { countTerms } from './terms.js';

/** A query, with all that had to be looked up in SQLite for it. The rest needs only the columns. */
export interface Job extends LookedUp {
  query: Query;
  /** Null when the query has no text. */
  text: TextMatch | null;
}

export interface Answer extends PageOfRows {
  total: number;
  /** For each row, its values in each of the query's `hitValues`. */
  values?: string[][][];
  counts: CountResult[];
}

/** `checkWanted` is called between steps, and throws if the search should stop. */
export function answer(stored: IndexColumns, job: Job, checkWanted = (): void => {}): Answer {
  const { query, text } = job;
  checkWanted();
  beginSearch();
  const columns = columnsAsOf(query.now, stored);
  const runner = new FilterRunner(columns, job);
  const conditions = Object.entries(query.filters).map(([tag, filter]) => ({
    tag,
    bits: toBits(runner.records(filter)),
  }));
  if (text) conditions.push({ tag: TEXT_TAG, bits: bitsOf(text.rows, columns.count) });

  const scopes = new Map<string, PassingRows>();
  const scopeWithout = (exclude: string[]): PassingRows => {
    const applied = conditions.filter(({ tag }) => !exclude.includes(tag));
    const key = JSON.stringify(applied.map(({ tag }) => tag));
    const scope =
      scopes.get(key) ??
      new PassingRows(
        applied.map(({ bits }) => bits),
        columns.count,
      );
    scopes.set(key, scope);
    return scope;
  };

  const count = (request: ScopedCountRequest): CountResult => {
    checkWanted();
    const records = scopeWithout(request.exclude);
    if (request.type === 'filters') {
      // A rewrite counts dozens of texts, most of which find few records or none.
      const counts = request.filters.map((filter) =>
        filter.op === 'text'
          ? countAmong(runner.rowsOfText(filter.text), records.bits)
          : records.countPassing(runner.records(filter)),
      );
      return { type: 'numbers', counts };
    }
    const objects = new Map<string, Mask>();
    const path = nestedPathOf(request);
    if (request.objects && path !== undefined) objects.set(path, runner.objects(request.objects, path));
    const among = { columns, records, objects };
    if (request.type === 'terms') return countTerms(request, among);
    return request.type === 'histogram' ? countHistogram(request, among) : countIntervals(request, among);
  };

  const results = scopeWithout([]);
  const { rows, scores } = pageOfRows(stored, results, query, text?.evidence, runner);
  const readers = query.hitValues?.map((field) => valueReader(columns, field));
  return {
    total: results.size,
    rows,
    scores,
    values: readers && rows.map((row) => readers.map((read) => read(row))),
    counts: query.counts.map(count),
  };
}

/** The path whose objects a request's `objects` filter tests: that of its first nested field. */
function nestedPathOf(request: Exclude<CountRequest, { type: 'filters' }>): string | undefined {
  return (
    request.field.nested ?? (request.type === 'terms' && request.children ? nestedPathOf(request.children) : undefined)
  );
}
