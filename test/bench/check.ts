import assert from 'node:assert/strict';
import type { Shape } from './dataset.js';
import type { Tallies } from './peers/peer.js';
import { TOP_TERMS } from './searches.js';

interface Item {
  value: string;
  count: number;
}

/** What /search.json answers. */
export interface PageCounts {
  total: number;
  facets: Record<string, { items: Item[]; detail?: Item[] }>;
}

const WHOLE_YEARS = /^(-?\d+)?(\.\.|--)?(-?\d+)?$/;

const sumWhere = (counts: Tallies['columns'][string], passes: (year: number) => boolean) =>
  counts.reduce((sum, [year, count]) => (passes(Number(year)) ? sum + count : sum), 0);

/** Throws unless the peer's tallies give the total, every bar of whole years and every listed term of our page. */
export function checkTallies({ total, columns }: Tallies, page: PageCounts, shape: Shape): void {
  assert.equal(total, page.total, 'the total');
  for (const { key, from: starts, to: ends } of shape.ranges) {
    const { items, detail = [] } = page.facets[key];
    for (const { value, count } of [...items, ...detail]) {
      const [written, from, separator, to = separator ? undefined : from] = WHOLE_YEARS.exec(value) ?? [];
      if (!written) continue;
      // A record overlaps a bar if it starts by the bar's end, unless it also ends before the bar's start.
      const started = sumWhere(columns[starts], (year) => year <= Number(to ?? Infinity));
      const over = sumWhere(columns[ends], (year) => year < Number(from ?? -Infinity));
      assert.equal(started - over, count, `the bar ${value} of "${key}"`);
    }
    assert.equal(items.length > 0, sumWhere(columns[starts], () => true) > 0, `whether "${key}" has bars`);
  }
  for (const { key, column } of shape.terms) {
    const { items } = page.facets[key];
    const theirs = new Map(columns[column].map(([value, count]) => [String(value), count]));
    const top = (counts: number[]) => counts.filter(Boolean).sort((a, b) => b - a);
    const ours = top(items.map(({ count }) => count)).slice(0, TOP_TERMS);
    // Values that tie for the last place may differ, so the counts are compared in order, and then value by value.
    assert.deepEqual(top([...theirs.values()]).slice(0, ours.length || 1), ours, `the top counts of "${key}"`);
    for (const { value, count } of items) assert.equal(theirs.get(value) ?? count, count, `"${value}" of "${key}"`);
  }
}

export function checkPage(theirs: PageCounts, page: PageCounts): void {
  assert.deepEqual([theirs.total, theirs.facets], [page.total, page.facets]);
}
