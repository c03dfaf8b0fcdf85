// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { allOf } from '../../../query/filter.js';
import type { Query, TierSort } from '../../../query/query.js';
import type { IndexColumns } from '../columns.js';
import { type Bits, firstBit, listRows } from './bits.js';
import { type FilterRunner, toBits } from './filters.js';
import { Lowest } from './lowest.js';
import { offerByScore, type RankingEvidence } from './ranking.js';
import type { PassingRows } from './scope.js';
import { type SortKeys, sortKeysOf } from './sort-keys.js';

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
  const { sort, offset, limit } = query;
  if (limit === 0 || offset >= scope.size) return { rows: [] };
  const end = Math.min(offset + limit, scope.size);
  if (sort && 'tiers' in sort) return { rows: rowsByTier(scope.bits, sort, runner, end).slice(offset) };
  const lowest = new Lowest(end);
  if (sort) {
    offerByKeys(lowest, scope.bits, sortKeysOf(columns, sort));
    return { rows: lowest.items().slice(offset) };
  }
  if (!evidence) return { rows: [...listRows(scope.bits, end).subarray(offset)] };
  offerByScore(lowest, scope.bits, evidence, columns.wordCounts);
  const scores = lowest.keys().map((key) => -key);
  return { rows: lowest.items().slice(offset), scores: scores.slice(offset) };
}

/** Runs only as many of the filters as it takes to find `wanted` rows. */
function rowsByTier(bits: Bits, { tiers }: TierSort, runner: FilterRunner, wanted: number): number[] {
  const rows = new Set<number>();
  for (const tier of [...tiers, allOf([])]) {
    const passing = toBits(runner.records(tier)).map((word, place) => word & bits[place]!);
    for (const row of rowsIn(passing)) if (rows.add(row).size === wanted) return [...rows];
  }
  return [...rows];
}

function* rowsIn(bits: Bits): Generator<number> {
  for (let place = 0; place < bits.length; place++) {
    for (let word = bits[place]!; word !== 0; word &= word - 1) yield (place << 5) | firstBit(word);
  }
}

function offerByKeys(lowest: Lowest, bits: Bits, [{ codes, keys }, second]: SortKeys): void {
  for (let place = 0; place < bits.length; place++) {
    for (let word = bits[place]!; word !== 0; word &= word - 1) {
      const row = (place << 5) | firstBit(word);
      lowest.offer(keys[codes[row]!]!, row, second ? second.keys[second.codes[row]!] : 0);
    }
  }
}
