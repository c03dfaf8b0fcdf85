// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { allOf } from '../../../query/filter.js';
import type { Query, TierSort } from '../../../query/query.js';
import type { IndexColumns } from '../columns.js';
import { type Bits, firstBit, listRows } from './bits.js';
import { type FilterRunner, toBits } from './filters.js';
import { Lowest } from './lowest.js';
import { offerByScore, type RankingEvidence } from './ranking.js';
import type { PassingRows } from './scope.js';
import { type Keys, keyOfRow, sortKeysOf, tieBreakBy } from './sort-keys.js';

export interface PageOfRows {
  rows: number[];
  /** Only when the rows are ranked by their words. */
  scores?: number[];
}

/** The rows of the requested page. Ties, and records in no other order, keep the order in which they were indexed. */
export function pageOfRows(
  columns: IndexColumns,
  scope: PassingRows,
  query: Query,
  evidence: RankingEvidence | undefined,
  runner: FilterRunner,
): PageOfRows {
  const { sort, thenBy = [], offset, limit } = query;
  if (limit === 0 || offset >= scope.size) return { rows: [] };
  const end = Math.min(offset + limit, scope.size);
  const laterKeys = thenBy.flatMap((later) => sortKeysOf(columns, later));
  if (sort && 'tiers' in sort) return { rows: rowsByTier(scope.bits, sort, laterKeys, runner, end).slice(offset) };
  if (sort || !evidence) {
    const keys = [...(sort ? sortKeysOf(columns, sort) : []), ...laterKeys];
    return { rows: firstRows(scope.bits, keys, end).slice(offset) };
  }
  const lowest = new Lowest(end, tieBreakBy(laterKeys));
  offerByScore(lowest, scope.bits, evidence, columns.wordCounts);
  const scores = lowest.keys().map((key) => -key);
  return { rows: lowest.items().slice(offset), scores: scores.slice(offset) };
}

/** Runs only as many of the filters as it takes to find `wanted` rows. */
function rowsByTier(bits: Bits, { tiers }: TierSort, keys: Keys[], runner: FilterRunner, wanted: number): number[] {
  // A tier holds those before it, so its first rows that are new are enough to fill the rest.
  const rows = new Set<number>();
  for (const tier of [...tiers, allOf([])]) {
    const passing = toBits(runner.records(tier)).map((word, place) => word & bits[place]!);
    for (const row of firstRows(passing, keys, wanted)) if (rows.add(row).size === wanted) return [...rows];
  }
  return [...rows];
}

function firstRows(bits: Bits, [first, ...later]: Keys[], wanted: number): number[] {
  if (!first) return [...listRows(bits, wanted)];
  const lowest = new Lowest(wanted, tieBreakBy(later));
  for (let place = 0; place < bits.length; place++) {
    for (let word = bits[place]!; word !== 0; word &= word - 1) {
      const row = (place << 5) | firstBit(word);
      lowest.offer(keyOfRow(first, row), row);
    }
  }
  return lowest.items();
}
