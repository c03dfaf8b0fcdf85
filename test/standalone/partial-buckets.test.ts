import { afterEach, describe, expect, it, vi } from 'vitest';
import { rangeFacetView } from '../../server/index.js';
import { TODAY } from '../support/catalog.js';

const base = { agg: { aggName: 'year' }, url: '?', clock: () => TODAY };
const viewOf = (buckets, options) => rangeFacetView({ ...base, aggregations: { year: { buckets } }, ...options });
const keyed = (...keys) => keys.map((key) => ({ key, doc_count: 2 }));
const counts = (items) => items.map(({ value, count }) => `${value}:${count}`).join(' ');
afterEach(() => vi.restoreAllMocks());

describe('buckets wider than one', () => {
  it.each([
    [keyed(1910, 1920), {}, '1910..1919:2 1920..1929:2'],
    [keyed(1910), {}, '1910..1919:2'],
    [keyed(1901, 1911, 1931, 1941), {}, '1901..1910:2 1911..1920:2 1921..1930:0 1931..1940:2 1941..1950:2'],
    [keyed(1900, 1950), { interval: 25 }, '1900..1924:2 1925..1949:0 1950..1974:2'],
    [keyed(1910, 1915), { interval: 1 }, '1910:2 1911:0 1912:0 1913:0 1914:0 1915:2'],
    [keyed(0), { valueType: 'number' }, ''],
    [keyed(0, 50), { valueType: 'number' }, '0..49:2 50..99:2'],
    [[{ val: '1990-01-01T00:00:00Z', count: 2 }], {}, '1990..1999:2'],
  ])('draws %j with %j no finer than they are', (buckets, options, bars) => {
    expect(counts(viewOf(buckets, options).items)).toBe(bars);
  });

  it('divides a selection into whole buckets, or not at all', () => {
    const detail = (range) => counts(viewOf(keyed(1910, 1920), { url: `?f[year]=${range}` }).detail);
    expect([detail('1900..1929'), detail('1910..1914')]).toEqual(['1900..1909:0 1910..1919:2 1920..1929:2', '']);
  });

  it('counts no preset from a year of records that have days', () => {
    const options = { precision: 'day', defaultRanges: [{ type: 'months', value: 6 }] };
    expect(viewOf([{ key: 2026, doc_count: 12 }], options).defaultFilters.ranges[0].count).toBeNull();
  });
});

describe('buckets with from and to', () => {
  const range = (from, to) => ({ from, to, doc_count: 2 });

  it.each([
    [[range(undefined, 1910), range(1910, 1920), range(1920, 1930)], '..1909:2 1910..1919:2 1920..1929:2', true],
    [[range(1910, 1919), range(1920, 1929)], '1910..1919:2 1920..1929:2', true],
    [[range(1800, 1900), range(1900, 1910)], '1800..1899:2 1900..1909:2', false],
    [[range('2020-01-01', '2020-03-01'), range('2020-03-01', '2020-03-05T10:00Z')], '2020-01..2020-02:2', false],
  ])('draws %j as they are, with a slider if they are even', (buckets, bars, hasSlider) => {
    const view = viewOf(buckets);
    expect([counts(view.items), view.slider !== undefined]).toEqual([bars, hasSlider]);
  });
});

describe("a host's slips", () => {
  const buckets = keyed(1901);
  const rows = [
    { year: 1901, count: '2' },
    { year: null, count: '5' },
  ];

  it.each([[{ year: { buckets: rows } }], [{ year: rows }], [rows]])('reads the rows in %j', (aggregations) => {
    expect(counts(rangeFacetView({ ...base, aggregations }).items)).toBe('1901:2');
  });

  it.each([
    [{ aggregations: { years: { buckets } } }, 'there is no aggregation "year". Did you mean "years"?'],
    [{ aggregations: Promise.resolve({}) }, 'a promise'],
    [{ aggregations: { year: Promise.resolve({}) } }, 'a promise'],
    [{ aggregations: { year: { buckets: Promise.resolve([]) } } }, 'a promise'],
    [{ aggregations: { aggregations: { year: { buckets } } } }, 'pass its member "aggregations"'],
    [{ aggregations: { buckets } }, 'expected it under its name'],
    [{ aggregations: '{}' }, 'parse the answer first'],
    [{ aggregations: { year: [{ made: 1901, n: 2 }] } }, 'the first has { made, n }'],
    [{ aggregations: { year: keyed(1901, 1905) }, interval: 10 }, 'the key 1905 does not start a bucket'],
    [{ valueType: 'number', interval: 'month' }, 'is for dates'],
    [{ kind: 'terms' }, 'Option "kind": only a range facet'],
  ])('names the one in %j', (options, message) => {
    expect(() => rangeFacetView({ ...base, ...options })).toThrow(message);
  });

  it.each([
    [{ type: { buckets } }, 'There is no aggregation "year"'],
    [{ year: { buckets, sum_other_doc_count: 9 } }, 'leaves values out'],
  ])('draws no chart for %j, and warns once', (aggregations, message) => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    for (const _ of [1, 2]) expect(rangeFacetView({ ...base, aggregations }).items).toEqual([]);
    expect(warn.mock.calls.map(([text]) => text)).toEqual([expect.stringContaining(message)]);
  });

  it.each([[null], [[]], [{ count: 0 }], [{ year_missing: { doc_count: 1 } }]])('finds none in %j', (aggregations) => {
    const warn = vi.spyOn(process, 'emitWarning');
    expect([rangeFacetView({ ...base, kind: 'range', aggregations }).items, warn.mock.calls]).toEqual([[], []]);
  });
});
