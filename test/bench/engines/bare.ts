import * as own from '../../../server/backends/engine/layout/own-columns.js';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { scaleOf } from '../../../server/query/scale.js';
import type { Dataset, Shape } from '../dataset.js';
import type { Tallies } from '../peers/peer.js';
import type { Filters, Search } from '../searches.js';

// With the engines' defaults, a top term that one shard ranks low is missed or counted short.
export const TERMS_PER_SHARD = 200;

/** How to ask an engine directly, with one request written as its manual has it and nothing of our backend's. */
export interface BareEngine {
  /** Merges each shard into one segment, as both manuals advise for an index that no longer changes. */
  merge(indexUrl: string): Promise<void>;
  request(search: Search, layout: BareLayout): { path: string; json: object };
  /** Each facet's buckets, by its place in `BareLayout.facets`. */
  read(answer: unknown, layout: BareLayout): { total: number; buckets: Bucket[][] };
  /** The Java heap that it has taken, in bytes. */
  memory(rootUrl: string): Promise<number>;
}

export type Bucket = [value: string, count: number];

/** The names of the fields in an index that `rangelight index --to` wrote. */
export interface BareLayout {
  record: string;
  /** With their boosts, as `name^3`. */
  searched: string[];
  range: { first: string; last: string; ends(range: [number, number]): [number, number] };
  term: string;
  facets: { field: string; isYears: boolean; ignores?: keyof Filters }[];
}

/** Years are counted on the field that holds each span as one string: one pass, where starts and ends would take two. */
export function bareLayout({ config, shape: { ranges, terms } }: Dataset): BareLayout {
  const { schema } = resolveConfig(config);
  const { searchFields, titleField } = schema;
  const { first, last } = own.rangeColumns(ranges[0].field);
  const { startOf } = scaleOf(ranges[0].field);
  return {
    record: own.RECORD.name,
    searched: searchFields.map((name) => `${own.textColumns(name, schema).words.name}^${name === titleField ? 3 : 1}`),
    range: { first: first.name, last: last.name, ends: ([from, to]) => [startOf(from), startOf(to + 1) - 1] },
    term: own.keywordColumn(terms[0].field).name,
    facets: [
      ...ranges.map(({ field }, place) => ({
        field: own.rangeColumns(field).shapes.name,
        isYears: true,
        ignores: place === 0 ? ('range' as const) : undefined,
      })),
      ...terms.map(({ field, excludesOwn }, place) => ({
        field: own.keywordColumn(field).name,
        isYears: false,
        ignores: place === 0 && excludesOwn ? ('term' as const) : undefined,
      })),
    ],
  };
}

export function talliesOf({ total, buckets }: ReturnType<BareEngine['read']>, { ranges, terms }: Shape): Tallies {
  const columns: Tallies['columns'] = {};
  for (const [place, { from, to }] of ranges.entries()) {
    const spans = buckets[place].filter(([span]) => span !== own.NO_SPANS);
    const yearsAt = (end: number) => spans.map(([span, count]): Bucket => [span.split(':').at(end), count]);
    Object.assign(columns, { [from]: yearsAt(0), [to]: yearsAt(-1) });
  }
  for (const [place, { column }] of terms.entries()) columns[column] = buckets[ranges.length + place];
  return { total, columns };
}
