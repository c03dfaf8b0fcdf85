import { fromDay as dateOf, yearOf } from '../base/dates/calendar.js';
import { firstDay, lastDay, makePeriod, type Period, parsePeriod, writePeriod } from '../base/dates/period.js';
import { countBack } from '../base/dates/relative.js';
import { dayInZone } from '../base/dates/zone.js';
import { type Preset, presetValue } from '../facets/kinds/range/presets.js';
import { splitRange } from '../facets/kinds/range/range-text.js';
import { type Bucket, countOf, periodOf } from './buckets.js';

export const RANGE_MODES = Object.freeze({ DEFAULT: 'default', CUSTOM: 'custom' } as const);

export interface DefaultRange {
  label?: string;
  type: string;
  value: number;
}

type Part = string | number | null | undefined;

export interface DateRangeParts {
  fromYear?: Part;
  fromMonth?: Part;
  fromDay?: Part;
  toYear?: Part;
  toMonth?: Part;
  toDay?: Part;
  rangeSeparator?: string;
}

const isBlank = (part: Part): boolean => String(part ?? '').trim() === '';
const dateText = (day: number): string => writePeriod(dateOf(day));

/** A `{year, count}` for every year from `min` to `max`. Buckets that share a year are added up. */
export function getHistogramData(
  buckets: readonly Bucket[],
  min: number,
  max: number,
): { year: number; count: number }[] {
  const data = Array.from({ length: Math.max(0, max - min + 1) }, (_, index) => ({ year: min + index, count: 0 }));
  for (const bucket of buckets) {
    const entry = data[(periodOf(bucket, 'UTC')?.period.year ?? Number.NaN) - min];
    if (entry) entry.count += countOf(bucket) ?? 0;
  }
  return data;
}

/** A preset as of today in UTC. The years start no earlier than `min`; `max` does not cut them short. Null for an unknown type. */
export function resolveDefaultRange(
  range: DefaultRange,
  min: number,
  _max: number,
  separator = '..',
  now: Date = new Date(),
): { yearRange: [number, number]; dateRangeString: string } | null {
  if (range.type !== 'years' && range.type !== 'months') return null;
  const { from, to } = countBack(dayInZone(now.getTime(), 'UTC'), { type: range.type, value: Number(range.value) });
  return {
    yearRange: [Math.min(Math.max(min, yearOf(from)), yearOf(to)), yearOf(to)],
    dateRangeString: dateText(from) + separator + dateText(to),
  };
}

/** Both ends, in order. Null when either is no date, or is open with nothing to fill it. */
function readEnds(value: Part, separator: string, minYear?: Part, maxYear?: Part): [Period, Period] | null {
  const text = String(value ?? '')
    .replace(/[()[\]]/g, '')
    .trim();
  if (!text) return null;
  const [fromText, toText] = splitRange(text, separator) ?? [text, text];
  const from = parsePeriod(fromText.trim() || String(minYear));
  const to = parsePeriod(toText.trim() || String(maxYear));
  if (typeof from === 'string' || typeof to === 'string') return null;
  if (firstDay(from) <= lastDay(to)) return [from, to];
  // An end that we filled in must not turn "2030 and later" into "2020 to 2030".
  if (isBlank(fromText)) return [to, to];
  return isBlank(toText) ? [from, from] : [to, from];
}

/** Fills an open end, doubles a lone value, drops brackets and swaps reversed ends. Null if it is no range of real dates. */
export function normalizeFilterValue(value: Part, separator = '..', minYear?: Part, maxYear?: Part): string | null {
  return readEnds(value, separator, minYear, maxYear)?.map(writePeriod).join(separator) ?? null;
}

/** Null unless the value has both its ends. */
export function parseFilterYears(value: Part, separator = '..'): { fromYear: number; toYear: number } | null {
  const ends = String(value).includes(separator) ? readEnds(value, separator) : null;
  return ends && { fromYear: ends[0].year, toYear: ends[1].year };
}

/** The label of the preset that a value stands for, as today's dates or in our relative form, `last-5-years`. */
export function findDefaultLabel(
  defaultRanges: readonly DefaultRange[] | null | undefined,
  value: Part,
  min: number,
  max: number,
  separator = '..',
  now: Date = new Date(),
): string | null {
  const matches = (range: DefaultRange): boolean =>
    value === presetValue(range as Preset) ||
    value === resolveDefaultRange(range, min, max, separator, now)?.dateRangeString;
  return (value && defaultRanges?.find(matches)?.label) || null;
}

/** Years stay years; any month or day makes both ends full dates. Null if a year is missing or a date does not exist. */
export function buildDateRange({
  fromYear,
  fromMonth,
  fromDay,
  toYear,
  toMonth,
  toDay,
  rangeSeparator = '..',
}: DateRangeParts): string | null {
  const periodOfParts = (monthIfBlank: number, ...parts: Part[]): Period | null => {
    const [year, month, day] = parts.map((part) => (isBlank(part) ? undefined : Number(part)));
    if (year === undefined || ![year, month ?? 1, day ?? 1].every(Number.isInteger)) return null;
    const period = makePeriod(year, month ?? (day === undefined ? undefined : monthIfBlank), day);
    return typeof period === 'string' ? null : period;
  };
  const start = periodOfParts(1, fromYear, fromMonth, fromDay);
  const end = periodOfParts(12, toYear, toMonth, toDay);
  if (!start || !end) return null;
  const [from, to] = firstDay(start) <= lastDay(end) ? [start, end] : [end, start];
  const isYears = from.month === undefined && to.month === undefined;
  return (isYears ? [from.year, to.year] : [dateText(firstDay(from)), dateText(lastDay(to))]).join(rangeSeparator);
}
