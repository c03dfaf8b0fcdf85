import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromDay, MAX_YEAR, monthsBefore, toDay } from '../../server/base/dates/calendar.js';
import { firstDay, lastDay, parsePeriod, writePeriod } from '../../server/base/dates/period.js';
import { dayInZone, startOfDayInZone } from '../../server/base/dates/zone.js';

const seeded = { seed: 1582, numRuns: 300 };
const day = (text) => firstDay(parsePeriod(text));
const written = (one) => writePeriod(fromDay(one));

describe('the calendar', () => {
  it('agrees with Date wherever Date reaches', () => {
    const agrees = fc.property(fc.integer({ min: -90_000_000, max: 90_000_000 }), (one) => {
      const date = new Date(one * 86_400_000);
      expect(fromDay(one)).toEqual({
        year: date.getUTCFullYear(),
        month: date.getUTCMonth() + 1,
        day: date.getUTCDate(),
      });
    });
    fc.assert(agrees, seeded);
  });

  it('reads back every day that it writes', () => {
    const days = fc.integer({ min: toDay(-MAX_YEAR), max: toDay(MAX_YEAR, 12, 31) });
    fc.assert(
      fc.property(days, (one) => day(written(one)) === one),
      seeded,
    );
  });

  it.each([
    ['1976', '1976-01-01', '1976-12-31'],
    ['2024-02', '2024-02-01', '2024-02-29'],
    ['1900-02', '1900-02-01', '1900-02-28'],
    ['95', '0095-01-01', '0095-12-31'],
    ['0', '0000-01-01', '0000-12-31'],
    ['-500', '-0500-01-01', '-0500-12-31'],
  ])('takes %s as the period %s to %s', (text, first, last) => {
    expect([firstDay, lastDay].map((edge) => written(edge(parsePeriod(text))))).toEqual([first, last]);
  });

  it.each([
    ['2021-08-31', 6, '2021-02-28'],
    ['2020-08-31', 6, '2020-02-29'],
    ['2024-02-29', 12, '2023-02-28'],
    ['2021-01-15', 25, '2018-12-15'],
  ])('counts back from %s by %i months to %s', (today, months, expected) => {
    expect(written(monthsBefore(day(today), months))).toBe(expected);
  });
});

describe('time zones', () => {
  it.each([
    ['2020-01-01T00:00Z', 'UTC', '2020-01-01'],
    ['2020-01-01T00:00Z', 'America/New_York', '2019-12-31'],
    ['2019-12-31T18:15Z', 'Asia/Kathmandu', '2020-01-01'],
  ])('puts %s in %s on %s', (instant, zone, expected) => {
    expect(written(dayInZone(Date.parse(instant), zone))).toBe(expected);
  });

  it.each([
    ['2021-07-01', 'Europe/London', '2021-06-30T23:00:00.000Z'],
    // Clocks went from 23:59 to 01:00.
    ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00:00.000Z'],
    // Clocks went from 00:59 back to 00:00.
    ['2021-11-07', 'America/Havana', '2021-11-07T04:00:00.000Z'],
  ])('starts %s in %s at %s', (date, zone, expected) => {
    expect(new Date(startOfDayInZone(day(date), zone)).toISOString()).toBe(expected);
  });
});
