import {
  buildDateRange,
  extractBuckets,
  findDefaultLabel,
  getHistogramData,
  getKey,
  normalizeFilterValue,
  parseFilterYears,
  RANGE_MODES,
  resolveDefaultRange,
} from 'rangelight';
import { expect, it, onTestFinished, vi } from 'vitest';

const buckets = [
  { key: 1990, doc_count: 2 },
  { key: Date.UTC(1992), key_as_string: '1992', doc_count: 5 },
];

it('extractBuckets, getKey and getHistogramData', () => {
  expect(extractBuckets({ year: { buckets } }, 'year')).toEqual(buckets);
  expect(extractBuckets(undefined, 'year')).toEqual([]);
  expect(buckets.map(getKey)).toEqual([1990, '1992']);
  expect(getHistogramData(buckets, 1990, 1992)).toMatchObject([
    { year: 1990, count: 2 },
    { year: 1991, count: 0 },
    { year: 1992, count: 5 },
  ]);
});

it('resolveDefaultRange and findDefaultLabel count back from today', () => {
  vi.useFakeTimers({ now: new Date('2023-08-31T12:00:00Z'), toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  const preset = { label: 'Half a year', type: 'months', value: 6 };
  expect(resolveDefaultRange(preset, 1900, 2023, '..')).toMatchObject({
    yearRange: [2023, 2023],
    dateRangeString: '2023-02-28..2023-08-31',
  });
  expect(findDefaultLabel([preset], '2023-02-28..2023-08-31', 1900, 2023, '..')).toBe('Half a year');
  expect(findDefaultLabel([preset], '1990..1995', 1900, 2023, '..')).toBeNull();
});

it.each([
  ['1960..', '1960..2000'],
  ['..1960', '1800..1960'],
  ['1960', '1960..1960'],
  ['[1960..1970]', '1960..1970'],
  ['2021-02-30..2022', null],
])('normalizeFilterValue of %s is %s', (value, expected) => {
  expect(normalizeFilterValue(value, '..', 1800, 2000)).toBe(expected);
});

it('parseFilterYears', () => {
  expect(parseFilterYears('1960-05-01..1970', '..')).toEqual({ fromYear: 1960, toYear: 1970 });
  expect(parseFilterYears('-500---100', '--')).toEqual({ fromYear: -500, toYear: -100 });
  expect(parseFilterYears('soon', '..')).toBeNull();
});

it.each([
  [{ fromYear: 960, toYear: 1970, rangeSeparator: '--' }, '960--1970'],
  [{ fromYear: 2019, toYear: 2020, toMonth: 2, rangeSeparator: '..' }, '2019-01-01..2020-02-29'],
  [{ fromYear: 2019, fromMonth: 4, fromDay: 9, toYear: 2020, toMonth: 5, toDay: 6 }, '2019-04-09..2020-05-06'],
  [{ fromYear: 2019, fromMonth: 4, fromDay: 31, toYear: 2020 }, null],
])('buildDateRange of %j is %s', (parts, expected) => {
  expect(buildDateRange(parts)).toBe(expected);
});

it('RANGE_MODES', () => {
  expect(RANGE_MODES).toMatchObject({ DEFAULT: 'default', CUSTOM: 'custom' });
});
