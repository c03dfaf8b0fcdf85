import { expect, it } from 'vitest';
import type { SourceRecord } from '../../../server/base/record.js';
import type { Searcher } from '../../../server/query/backend.js';
import type { HistogramResult, TermsResult } from '../../../server/query/counts.js';
import type { RangeField } from '../../../server/query/field.js';
import type { Filter, Interval, Match } from '../../../server/query/filter.js';
import { type CountRequest, type Query, type ScopedCountRequest, TEXT_TAG } from '../../../server/query/query.js';
import { essentials } from './backend-properties.js';
import { between, FIELDS, query, terms } from './backend-schema.js';

const { kind, tags, subjects, price, title, made, shown, language, staff, opens } = FIELDS;

const AWKWARD = ['C++', 'a:b', 'R&D', '50%', '"x" OR y', '<b>', '*', 'a\\b', "it's", '{!lucene}x', '$q', 'a,b'];

export const EXAMPLE_RECORDS: SourceRecord[] = [
  { id: 'y1900', kind: 'decade', made: 1900, title: 'Study', note: 'harbour', price: [5, 50] },
  { id: 'y1909', kind: 'decade', made: 1909, title: 'Harbour', note: 'study', price: 20 },
  { id: 'y1910', kind: 'decade', made: 1910, title: '“Apples”' },
  { id: 'span', kind: 'span', made: 1920, finished: 2000, title: 'Café de nuit', note: 'Arles' },
  { id: 'backwards', kind: 'span', made: 1960, finished: 1950, title: 'Straße in Łódź' },
  { id: 'twice', kind: 'days', shown: ['1901', '1905'] },
  { id: 'may', kind: 'days', shown: '2017-05-24' },
  { id: 'midnight', kind: 'days', shown: '2020-01-01T00:00:00Z' },
  ...[-8600, -300, 0, 95, 950].map((year) => ({ id: `old${year}`, kind: 'old', made: year })),
  ...AWKWARD.map((value) => ({ id: value, kind: 'awkward', tags: [value] })),
  {
    id: 'zoo',
    subjects: [
      ['nature', 'animals', 'cat'],
      ['nature', 'animals', 'dog'],
      ['nature', 'plants'],
    ],
  },
  { id: 'garden', subjects: [['nature', 'plants'], ['a>b']] },
  {
    id: 'mixed',
    runs: [
      { language: 'en', opens: '2022-09', staff: ['Ada'] },
      { language: 'fr', opens: '2023-01', staff: ['Bo'] },
    ],
  },
  {
    id: 'english',
    runs: [
      { language: 'en', opens: '2023-03', staff: ['Cy'] },
      { language: 'en', opens: '2023-09', staff: ['Ada', 'Cy'] },
    ],
  },
];

const range = (field: RangeField, interval: Interval, match: Match = 'overlap'): Filter => ({
  op: 'range',
  field,
  match,
  ...interval,
});
const ofKind = (value: string): Filter => ({ op: 'in', field: kind, values: [value] });
const english: Filter = { op: 'in', field: language, values: ['en'] };

/** Cases small enough to check by eye, whose answers do not come from the naive implementation. */
export function examples(searcher: () => Searcher): void {
  const idsOf = async (parts: Partial<Query>) => (await searcher().search(query(parts))).hits.map(({ id }) => id);
  const passing = async (...filters: Filter[]) => (await idsOf({ filters: { f: { op: 'all', filters } } })).sort();
  const count = async <Result>(request: CountRequest & Partial<ScopedCountRequest>, parts: Partial<Query> = {}) => {
    const { counts } = await searcher().search(query({ ...parts, counts: [{ exclude: [], ...request }] }));
    return counts.map(essentials)[0] as Result;
  };
  const listed = ({ terms }: TermsResult) => terms.map(({ value, count }) => `${value} ${count}`);
  const histogram = { type: 'histogram', match: 'overlap', segments: 12, selection: [] as Interval[] } as const;

  it('gives a hit its id and stored fields', async () => {
    const { total, hits } = await searcher().search(query({ filters: { id: { op: 'id', id: 'span' } } }));
    expect(total).toBe(1);
    expect(hits).toMatchObject([{ id: 'span', record: { title: 'Café de nuit', note: 'Arles', kind: 'span' } }]);
  });

  it.each([
    ['CAFE', ['span']],
    ['nuit arles', ['span']],
    ['strasse lodz', ['backwards']],
    ['  apples ', ['y1910']],
    ['cafe harbour', []],
    ['cafe or harbour', []],
    ['note:arles', []],
    ['"café', ['span']],
    ['(nuit) +arles~', ['span']],
    ['*', []],
    ['?!', []],
  ])('takes the text %j as words that must all occur', async (text, ids) => {
    expect(await idsOf({ text })).toEqual(ids);
  });

  it('puts a match in the title before one elsewhere', async () => {
    expect(await idsOf({ text: 'harbour' })).toEqual(['y1909', 'y1900']);
    expect(await idsOf({ text: 'study' })).toEqual(['y1900', 'y1909']);
  });

  it.each(AWKWARD)('keeps the value and the id %j as text', async (value) => {
    expect(await passing({ op: 'in', field: tags, values: [value] })).toEqual([value]);
    expect(await passing({ op: 'id', id: value })).toEqual([value]);
    expect(listed(await count(terms(tags, { limit: 0, include: [value] })))).toEqual([`${value} 1`]);
  });

  it.each([
    [range(made, between(1900, 1909)), ['y1900', 'y1909']],
    [range(made, between(1940, 1970)), ['backwards', 'span']],
    [range(made, between(1940, 1970), 'within'), ['backwards']],
    [range(made, between('1909-12-31', '1909-12-31')), ['y1909']],
    [range(made, between(-500, -100)), ['old-300']],
    [range(made, between(0, 100)), ['old0', 'old95']],
    [range(made, between(null, -1)), ['old-300', 'old-8600']],
    [range(shown, between(1902, '2017-05')), ['may', 'twice']],
    [range(shown, between(1902, 1904)), []],
    [range(shown, between(2020, null)), ['midnight']],
    [{ op: 'compare', field: price, gt: 5, lt: 50 }, ['y1909']],
    [{ op: 'in', field: subjects, values: ['nature>animals'] }, ['zoo']],
    [{ op: 'in', field: subjects, values: ['a\\>b'] }, ['garden']],
    [{ op: 'any', filters: [] }, []],
  ] as [Filter, string[]][])('filters by %j', async (filter, ids) => {
    expect(await passing(filter)).toEqual(ids);
  });

  it('counts a record once in a bar, however many of its dates fall there', async () => {
    const request = { ...histogram, field: shown, selection: [between(1900, 1909)] };
    const { extent, overview, detail } = await count<HistogramResult>({ ...request, boundaries: [1900, 2019] });
    expect(extent).toEqual([1901, 2020]);
    expect(overview[0]).toEqual({ ...between(1900, 1909), count: 1 });
    expect(overview.at(-1)).toEqual({ ...between(2020, null), count: 1 });
    expect(detail.map((bar) => bar.count)).toEqual([0, 1, 0, 0, 0, 1, 0, 0, 0, 0]);
  });

  it('draws no bars when no record has a value', async () => {
    const result = await count({ ...histogram, field: made }, { filters: { kind: ofKind('days') } });
    expect(result).toEqual({ type: 'histogram', extent: null, overview: [], detail: [] });
  });

  it('leaves out the filters and the text that a count excludes', async () => {
    const parts = { text: 'harbour', filters: { year: range(made, between(1909, 1910)) } };
    const without = async (...exclude: string[]) =>
      listed(await count({ ...terms(kind, { limit: 1 }), exclude }, parts));
    expect(await without()).toEqual(['decade 1']);
    expect(await without('year')).toEqual(['decade 2']);
    expect(await without(TEXT_TAG)).toEqual(['decade 2']);
    expect(await without('year', TEXT_TAG, 'unused')).toEqual(['awkward 12']);
  });

  it('lists included values after the page, with a count of zero if need be', async () => {
    const result = await count<TermsResult>(terms(kind, { offset: 1, limit: 2, include: ['span', 'old', 'none'] }));
    expect(listed(result)).toEqual(['old 5', 'days 3', 'span 2', 'none 0']);
    expect(result.more).toBe(true);
  });

  it('counts a record once in a tree node, and says which nodes have more below', async () => {
    expect((await count<TermsResult>(terms(subjects, { parent: 'nature' }))).terms).toEqual([
      { value: 'nature>plants', count: 2 },
      { value: 'nature>animals', count: 1, branch: true },
    ]);
  });

  it('holds nested filters to one object, and counts records', async () => {
    const in2023 = range(opens, between(2023, 2023));
    const nested = (...filters: Filter[]): Filter => ({ op: 'nested', path: 'runs', filter: { op: 'all', filters } });
    expect(await passing(nested(english, in2023))).toEqual(['english']);
    expect(await passing(nested(english), nested(in2023))).toEqual(['english', 'mixed']);
    expect(await passing(nested({ op: 'not', filter: english }))).toEqual(['mixed']);
    expect(listed(await count({ ...terms(language), objects: in2023 }))).toEqual(['en 1', 'fr 1']);
  });

  it('counts the children of a nested value in the same object', async () => {
    const result = await count<TermsResult>(terms(language, { children: terms(staff) }));
    expect(result.terms.map(({ children }) => children && listed(children))).toEqual([['Ada 2', 'Cy 1'], ['Bo 1']]);
  });

  it.each([
    [price, 'asc', ['y1900', 'y1909', 'y1910']],
    [price, 'desc', ['y1900', 'y1909', 'y1910']],
    [made, 'desc', ['y1910', 'y1909', 'y1900']],
    [title, 'asc', ['y1910', 'y1909', 'y1900']],
  ] as const)('sorts by %j, %s', async (field, order, ids) => {
    expect(await idsOf({ filters: { kind: ofKind('decade') }, sort: { field, order } })).toEqual(ids);
  });
}
