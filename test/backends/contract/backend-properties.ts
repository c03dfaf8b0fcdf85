import { expect } from 'vitest';
import type { SourceRecord } from '../../../server/base/record.js';
import type { Searcher } from '../../../server/query/backend.js';
import type { CountResult, TermsResult } from '../../../server/query/counts.js';
import { allOf, type Filter } from '../../../server/query/filter.js';
import { type Query, TEXT_TAG } from '../../../server/query/query.js';
import { NO_TEXT } from '../../../server/query/text-query.js';
import { matching, naiveCount, sortedValues, sortValueOf } from './naive-backend.js';

/** A backend may leave out `branch` when it is false, and the children of a value that no record has. */
export function essentials<Result extends CountResult>(result: Result): Result {
  if (result.type !== 'terms') return result;
  const terms = result.terms.map(({ value, count, branch, children }) => ({
    value,
    count,
    ...(branch && { branch }),
    ...(children && count > 0 && { children: essentials<TermsResult>(children) }),
  }));
  return { ...result, terms };
}

export async function expectNaiveAnswer(searcher: Searcher, records: SourceRecord[], query: Query) {
  const { total, hits, counts } = await searcher.search(query);
  const expected = matching(records, query);
  expect(total).toBe(expected.length);
  expect(counts.map(essentials)).toEqual(
    query.counts.map((request) => essentials(naiveCount(records, query, request))),
  );

  const { sort, offset, limit } = query;
  const found = hits.flatMap(({ id }) => expected.find((record) => record.id === id) ?? []);
  expect(hits).toHaveLength(expected.slice(offset, offset + limit).length);
  expect(new Set(found).size, 'each hit is a different matching record').toBe(hits.length);
  if (!sort) return;
  const page = sortedValues(expected, sort).slice(offset, offset + limit);
  expect(found.map((record) => sortValueOf(record, sort))).toEqual(page);
}

/** Follows some bars of each histogram, as a reader would, and compares the results with the bar's count. */
export async function expectBarsToLeadToTheirCounts(searcher: Searcher, query: Query) {
  const { counts } = await searcher.search(query);
  for (const [index, request] of query.counts.entries()) {
    const result = counts[index];
    if (request.type !== 'histogram' || result?.type !== 'histogram') continue;
    const { field, match, objects, exclude } = request;
    const kept = Object.entries(query.filters).filter(([tag]) => !exclude.includes(tag));
    const bars = [...result.overview, ...result.detail];
    for (const { from, to, count } of bars.filter((_, at) => at % 7 === 0 || at === bars.length - 1)) {
      const range: Filter = { op: 'range', field, match, from, to };
      const bar: Filter = field.nested
        ? { op: 'nested', path: field.nested, filter: allOf(objects ? [objects, range] : [range]) }
        : range;
      const text = exclude.includes(TEXT_TAG) ? NO_TEXT : query.text;
      const behind = await searcher.search({
        ...query,
        text,
        filters: { ...Object.fromEntries(kept), bar },
        counts: [],
      });
      expect(behind.total, `the bar from ${from} to ${to}`).toBe(count);
    }
  }
}
