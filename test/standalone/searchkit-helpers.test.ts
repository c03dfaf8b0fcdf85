import { describe, expect, it } from 'vitest';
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
} from '../../server/index.js';

const now = new Date('2021-08-31T12:00:00Z');

describe("React-SearchKit's helpers", () => {
  it('extractBuckets and getKey', () => {
    for (const nothing of [undefined, null, {}, { years: {} }, { years: { buckets: null } }])
      expect(extractBuckets(nothing, 'years')).toEqual([]);
    const buckets = [
      { key: 1e12, key_as_string: '2001', doc_count: 2 },
      { key: 0, doc_count: 1 },
    ];
    expect(extractBuckets({ years: { buckets } }, 'years').map(getKey)).toEqual(['2001', 0]);
    expect(extractBuckets({ years: { buckets: { 1990: { doc_count: 4 } } } }, 'years')).toEqual([
      { key: '1990', doc_count: 4 },
    ]);
  });

  it('getHistogramData has every year, from any kind of key', () => {
    const buckets = [
      { key: 1, doc_count: 3 },
      { key: -1, doc_count: 5 },
      { key: -62_135_596_800_000, key_as_string: '0001-01-01T00:00:00.000Z', doc_count: 1 },
      { key: 50, doc_count: 9 },
    ];
    expect(getHistogramData(buckets, -1, 1)).toEqual([
      { year: -1, count: 5 },
      { year: 0, count: 0 },
      { year: 1, count: 4 },
    ]);
  });

  it('resolveDefaultRange and findDefaultLabel', () => {
    const ranges = [
      { label: 'Half a year', type: 'months', value: 6 },
      { label: 'Five years', type: 'years', value: 5 },
    ];
    expect(resolveDefaultRange(ranges[0], 1990, 2021, '..', now)).toEqual({
      yearRange: [2021, 2021],
      dateRangeString: '2021-02-28..2021-08-31',
    });
    expect(resolveDefaultRange(ranges[1], 2018, 2020, '--', now)).toEqual({
      yearRange: [2018, 2021],
      dateRangeString: '2016-08-31--2021-08-31',
    });
    expect(resolveDefaultRange({ type: 'weeks', value: 1 }, 0, 1, '..')).toBeNull();
    const labelOf = (value) => findDefaultLabel(ranges, value, 1990, 2021, '..', now);
    expect(['2016-08-31..2021-08-31', 'last-6-months', '2016..2020', '', undefined].map(labelOf)).toEqual([
      'Five years',
      'Half a year',
      null,
      null,
      null,
    ]);
  });

  it.each([
    ['1950..', '..', '1950..2020'],
    ['..1950', '..', '1900..1950'],
    ['1976', '..', '1976..1976'],
    ['[1910 to 1920)', ' to ', '1910 to 1920'],
    ['-500---100', '--', '-500---100'],
    ['95..950', '..', '95..950'],
    ['1950..1910', '..', '1910..1950'],
    ['2030..', '..', '2030..2030'],
    ['2024-02-29..2024-03', '..', '2024-02-29..2024-03'],
    ['2021-01-01..2021-02-31', '..', null],
    ['1910.1920', '..', null],
    ['', '..', null],
  ])('normalizeFilterValue(%j, %j) is %j', (value, separator, expected) => {
    expect(normalizeFilterValue(value, separator, 1900, 2020)).toBe(expected);
  });

  it.each([
    ['1900-05-01..1950', '..', { fromYear: 1900, toYear: 1950 }],
    ['-500--0', '--', { fromYear: -500, toYear: 0 }],
    ['1900..', '..', null],
    ['soon..later', '..', null],
    [null, '..', null],
  ])('parseFilterYears(%j, %j) is %j', (value, separator, expected) => {
    expect(parseFilterYears(value, separator)).toEqual(expected);
  });

  it.each([
    [{ fromYear: 0, toYear: '95' }, '0..95'],
    [{ fromYear: -500, toYear: -100, rangeSeparator: '--' }, '-500---100'],
    [{ fromYear: '2020', fromMonth: '', toYear: '2024', toMonth: '2' }, '2020-01-01..2024-02-29'],
    [{ fromYear: 950, fromDay: 5, toYear: 951 }, '0950-01-05..0951-12-31'],
    [{ fromYear: 2020, toYear: 2021, toMonth: 2, toDay: 31 }, null],
    [{ fromYear: 'x', toYear: 2021 }, null],
    [{ toYear: 2021 }, null],
  ])('buildDateRange(%j) is %j', (parts, expected) => {
    expect(buildDateRange(parts)).toBe(expected);
  });

  it('RANGE_MODES', () => {
    expect(RANGE_MODES).toEqual({ DEFAULT: 'default', CUSTOM: 'custom' });
  });
});
