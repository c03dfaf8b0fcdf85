import { type Dataset, readRows, type Shape } from './dataset.js';
import { seededRandom } from './generate.js';

// What a page shows by default.
export const PAGE_SIZE = 20;
export const TOP_TERMS = 8;

export const WITHOUT_TEXT = ['everything', 'wide range', 'narrow range', 'range and term'] as const;
export const KINDS = [...WITHOUT_TEXT, 'rare word', 'common word'] as const;
export type Kind = (typeof KINDS)[number];

export interface Filters {
  /** On the first range facet, both ends included. */
  range?: [from: number, to: number];
  /** On the first terms facet. */
  term?: string;
}

export interface Search extends Filters {
  word?: string;
  page: number;
}

export type Workload = Record<Kind, { warmUp: Search[]; timed: Search[] }>;

const WARM_UP = 60;
const TIMED = 60;

function byCount(counts: Map<string, number>, keep: (value: string, count: number) => boolean): string[] {
  const kept = [...counts].filter(([value, count]) => keep(value, count));
  return kept.sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

/** Draws searches from the data. Ends, terms, words and pages all vary, so a cache of whole answers gains little. */
export async function planWorkload(dataset: Dataset): Promise<Workload> {
  const { count, shape } = dataset;
  const years: number[] = [];
  const [terms, words] = [new Map<string, number>(), new Map<string, number>()];
  const add = (counts: Map<string, number>, values: Iterable<string>) => {
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  };
  for await (const row of readRows(dataset)) {
    const year = row[shape.ranges[0].from];
    if (typeof year === 'number') years.push(year);
    add(terms, [row[shape.terms[0].column] ?? []].flat() as string[]);
    add(words, new Set(`${row.title} ${row.text}`.split(' ')));
  }
  years.sort((a, b) => a - b);
  const isPlain = (word: string) => /^[a-z]{4,}$/.test(word);
  const common = byCount(words, (word, having) => isPlain(word) && having > count / 2);
  const rare = byCount(words, (word, having) => isPlain(word) && having >= count / 10_000 && having <= count / 1000);
  if (!common.length) {
    common.push(...byCount(words, isPlain).slice(0, 3));
    console.error(`No word is in half of the records, so "common word" uses ${common.join(', ')}.`);
  }
  if (!rare.length) rare.push(...byCount(words, isPlain).slice(-100));
  const commonTerms = byCount(terms, () => true).slice(0, 4);

  const random = seededRandom(2);
  const whole = (least: number, most: number) => least + Math.floor(random() * (most - least + 1));
  const anyOf = (values: string[]) => values[whole(0, values.length - 1)];
  const yearAt = (share: number) => years[Math.floor(share * years.length)];
  const wide = (): Filters['range'] => [whole(yearAt(0.02), yearAt(0.2)), whole(yearAt(0.7), yearAt(0.98))];
  const narrow = (): Filters['range'] => {
    const from = whole(yearAt(0.02), yearAt(0.98));
    return [from, from + whole(0, 4)];
  };
  const draw: Record<Kind, () => Search> = {
    everything: () => ({ page: whole(1, 10) }),
    'wide range': () => ({ range: wide(), page: 1 }),
    'narrow range': () => ({ range: narrow(), page: 1 }),
    'range and term': () => ({ range: wide(), term: anyOf(commonTerms), page: 1 }),
    'rare word': () => ({ word: anyOf(rare), page: 1 }),
    'common word': () => ({ word: anyOf(common), page: whole(1, 10) }),
  };
  const searches = (kind: Kind, length: number) => Array.from({ length }, draw[kind]);
  const plans = KINDS.map((kind) => [kind, { warmUp: searches(kind, WARM_UP), timed: searches(kind, TIMED) }]);
  return Object.fromEntries(plans);
}

export function queryString({ word, range, term, page }: Search, shape: Shape): string {
  const params = new URLSearchParams();
  if (word) params.set('q', word);
  if (range) params.set(`f[${shape.ranges[0].key}]`, range.join('..'));
  if (term) params.set(`f[${shape.terms[0].key}][]`, term);
  if (page > 1) params.set('page', String(page));
  return `?${params}`;
}

export interface CountedColumn {
  name: string;
  /** Years are all counted, and terms only to the top few. */
  isYears: boolean;
  multiple: boolean;
  /** The filter that does not apply to this column's counts. */
  ignores?: keyof Filters;
}

/** What a peer counts: starts and ends by year, from which any bar follows, and terms. */
export function countedColumns({ ranges, terms }: Shape): CountedColumn[] {
  return [
    ...ranges.flatMap(({ from, to }, place) =>
      [...new Set([from, to])].map((name) => ({
        name,
        isYears: true,
        multiple: false,
        ignores: place === 0 ? ('range' as const) : undefined,
      })),
    ),
    ...terms.map(({ column, multiple, excludesOwn }, place) => ({
      name: column,
      isYears: false,
      multiple,
      ignores: place === 0 && excludesOwn ? ('term' as const) : undefined,
    })),
  ];
}

/** For a peer that cannot leave a filter out of one count: the fewest searches that do. The first gives the results. */
export function splitByFilters(search: Search, columns: CountedColumn[]): (Filters & { columns: CountedColumn[] })[] {
  const { range, term } = search;
  return [undefined, 'range', 'term']
    .map((left) => ({
      range: left === 'range' ? undefined : range,
      term: left === 'term' ? undefined : term,
      columns: columns.filter(({ ignores }) => (ignores && search[ignores] ? ignores : undefined) === left),
    }))
    .filter(({ columns }, place) => place === 0 || columns.length > 0);
}
