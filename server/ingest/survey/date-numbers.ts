import type { NumberMeaning } from '../../base/dates/record-date.js';
import type { ColumnOptions } from '../../base/options/input.js';
import { option } from '../read/source.js';
import { columnOption, type Finding } from './column-style.js';
import type { Evidence, NumberSize } from './evidence.js';

const TAKEN_FOR: Partial<Record<NumberMeaning, string>> = {
  days: "its numbers for a spreadsheet's day numbers",
  daysOrYears: "its five-digit numbers for a spreadsheet's day numbers, and the shorter ones for years",
  yearMonths: 'its six-digit numbers for a year and a month',
  unixSeconds: 'its numbers for seconds since 1970',
  unixMilliseconds: 'its numbers for milliseconds since 1970',
};

/** One stray 19500 among years is a slip of the hand, not a day. */
const LEAST_SHARE_OF_DAYS = 0.05;

function meaningOf({ sizes, numberCount }: Evidence, expectsDays: boolean): NumberMeaning | undefined {
  const share = (...wanted: NumberSize[]): number => wanted.reduce((sum, size) => sum + sizes[size], 0) / numberCount;
  if (share('yearMonth') > 0.9) return 'yearMonths';
  if (!expectsDays) return undefined;
  // Early in 1970, either kind of time is a small number.
  if (share('milliseconds') > 0.5) return 'unixMilliseconds';
  if (share('seconds') > 0.5) return 'unixSeconds';
  if (share('day') < LEAST_SHARE_OF_DAYS) return undefined;
  // The days of 1902 to 1905 look like years. A column that has them has the days of the next years too.
  return sizes.year > sizes.earlyDay ? 'daysOrYears' : 'days';
}

/** `expectsDays` is whether the column's name, or the facet's precision, promises more than years. */
export function findNumbers(column: string, evidence: Evidence, given: ColumnOptions, expectsDays: boolean): Finding {
  const { sizes, numberCount, filled } = evidence;
  if (numberCount === 0) return {};
  const name = columnOption(column, 'numbers');
  const numbers = meaningOf(evidence, expectsDays);
  if (numbers) return { options: { numbers }, note: `took ${TAKEN_FOR[numbers]}. If that is wrong, set ${name}.` };
  if (sizes.twoDigits === filled) {
    if (given.shortYearsFrom !== undefined) return { options: { numbers: 'shortYears' } };
    const advice = `If they are cut short, set ${option('shortYearsFrom')} to the earliest year, such as 1930`;
    return { note: `took its two-digit numbers for years of the first century. ${advice}.` };
  }
  if (sizes.day + sizes.distant + sizes.yearMonth === 0) return {};
  const others = `For a spreadsheet's day numbers set ${name} to "daysOrYears", and for plain numbers give the facet valueType: "number"`;
  return { note: `took its numbers above 9999 for years. ${others}.` };
}
