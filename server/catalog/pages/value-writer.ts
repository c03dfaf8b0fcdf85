import { fromDay, MS_PER_DAY } from '../../base/dates/calendar.js';
import { periodEndingOn, periodStartingOn } from '../../base/dates/period.js';
import { type RecordDateStyle, readRecordDate } from '../../base/dates/record-date.js';
import { mayHoldTime, readRecordTimes } from '../../base/dates/record-time.js';
import { dayInZone, startOfDayInZone } from '../../base/dates/zone.js';
import { MOST_LOCALES } from '../../base/locale/languages.js';
import { remembered } from '../../base/locale/remembered.js';
import type { Wording } from '../../base/locale/wording.js';
import { type ColumnOptions, optionsForColumn } from '../../base/options/input.js';
import { readNumber } from '../../base/read-number.js';
import { numberFormats } from '../../facets/kinds/range/number-formats.js';
import { RangeFacet } from '../../facets/kinds/range/range.js';
import { dateStyleOf } from '../../ingest/values/readers.js';
import { fullNamesOf } from '../../query/field.js';
import type { CatalogConfig } from '../options/resolve.js';

/** Writes one of a record's values for a reader. */
export type ValueWriter = (text: string) => string;

const PLAIN_NUMBER = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const WHOLE_YEAR = /^[+-]?\d+(?:\.0+)?$/;
const ISO_MONTH = /^\d{4}-\d\d$/;
const ISO_DAY = /^\d{4}-\d\d-\d\d$/;
const DAY_IN_FIGURES = /^\d+([./-])\d\d?\1\d+$/;
const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|UTC|[+-]\d\d:?\d\d)?$/;
const MOST_ZONES_A_LOCALE = 4;

const clockFor = remembered(MOST_LOCALES * MOST_ZONES_A_LOCALE, (key: string) => {
  const [locale, timeZone] = key.split(' ');
  const zone = timeZone ? ({ timeZone, timeZoneName: 'short' } as const) : { timeZone: 'UTC' };
  return new Intl.DateTimeFormat(locale, { hour: 'numeric', minute: '2-digit', ...zone });
});

/**
 * Only what a machine wrote is rewritten. A cataloguer's "c.1830–41" says more than any reading of it.
 * `isQuantity` says that the field holds numbers, where the configuration does not.
 */
export function valueWriter(name: string, wording: Wording, config: CatalogConfig, isQuantity = false): ValueWriter {
  const { schema, options, facets } = config;
  if (name === schema.idField || schema.search?.idFields.includes(name)) return (text) => text;
  const column = optionsForColumn(options.input, name);
  const field = schema.fields.find(
    (one) => ['date', 'decimal', 'integer', 'number'].includes(one.type) && fullNamesOf(one).includes(name),
  );
  if (field ? field.type !== 'date' : isQuantity) {
    const [format] = [...facets.values()].flatMap(({ facet }) =>
      facet instanceof RangeFacet && fullNamesOf(facet.field).includes(name) ? (facet.options.format ?? []) : [],
    );
    return numberWriter(column, format, wording);
  }
  const style = dateStyleOf(column, field?.type === 'date' ? field.timeZone : options.timeZone);
  if (field) return (text) => timestampText(text, style, wording) ?? dateText(text, style, wording) ?? text;
  // Nothing says what this field holds: 1851 may be a year or a count, but an ISO date can be nothing else.
  return (text) => (ISO_DAY.test(text) ? dateText(text, style, wording) : timestampText(text, style, wording)) ?? text;
}

/** "1851–1852", or "500–400 BCE". Ends that have spaces or signs of their own stand apart from the dash. */
export function spanText(start: string | undefined, end: string | undefined, { t }: Wording): string | undefined {
  if (start === undefined || end === undefined || start === end) return start ?? end;
  const [startYear = '', endYear = ''] = [start, end].map((text) => /\p{Nd}+/u.exec(text)?.[0]);
  if (start === t('yearBCE', { year: startYear })) {
    if (end === t('yearBCE', { year: endYear })) return t('yearBCE', { year: `${startYear}–${endYear}` });
    if (end === endYear) return `${start} – ${t('yearCE', { year: end })}`;
  }
  return /[\s−–-]/.test(start + end) ? `${start} – ${end}` : `${start}–${end}`;
}

function numberWriter(
  { decimal }: ColumnOptions,
  format: Intl.NumberFormatOptions | undefined,
  { locale }: Wording,
): ValueWriter {
  const { label } = numberFormats(locale, format);
  return (text) => {
    // "1,234" has two readings until the column's mark is known, and "£5" would lose its sign.
    const isClear = PLAIN_NUMBER.test(text) || (decimal !== undefined && (format?.currency || !/\p{Sc}/u.test(text)));
    const number = isClear ? (readNumber(text, decimal) ?? readNumber(text)) : undefined;
    return number === undefined || Math.abs(number) >= 1e15 ? text : label(number);
  };
}

function dateText(text: string, style: RecordDateStyle, wording: Wording): string | undefined {
  const isNumber = style.numbers ? PLAIN_NUMBER.test(text) : WHOLE_YEAR.test(text);
  if (!isNumber && !ISO_MONTH.test(text) && !DAY_IN_FIGURES.test(text)) return undefined;
  const [instant] = mayHoldTime(text, style) && isNumber ? readRecordTimes(text, style) : [];
  const spans = readRecordDate(text, style);
  const [from, to] = (typeof spans !== 'string' && spans.length === 1 && spans[0]) || [];
  if (from === undefined || to === undefined) return undefined;
  if (instant !== undefined) return instantText(instant, style.timeZone, wording);
  if (from === to) return wording.period(fromDay(from));
  // Of 05/06/2017 with no known order, only the year was read.
  if (DAY_IN_FIGURES.test(text)) return undefined;
  const [first, last] = [periodStartingOn(from), periodEndingOn(to)];
  if (first.month === undefined && last.month === undefined)
    return spanText(wording.year(first.year), wording.year(last.year), wording);
  return wording.period({ year: first.year, month: first.month ?? 1 });
}

function timestampText(text: string, style: RecordDateStyle, wording: Wording): string | undefined {
  const [, day, time, offset] = TIMESTAMP.exec(text) ?? [];
  if (!day || typeof readRecordDate(day, style) === 'string') return undefined;
  const instant = Date.parse(`${day}T${time}${offset?.replace('UTC', 'Z') ?? 'Z'}`);
  return Number.isNaN(instant) ? undefined : instantText(instant, offset && style.timeZone, wording);
}

/** With no zone, the time is a clock's, given as if in UTC. Midnight is how databases write a plain day. */
function instantText(instant: number, timeZone: string | undefined, wording: Wording): string {
  const day = timeZone ? dayInZone(instant, timeZone) : Math.floor(instant / MS_PER_DAY);
  const date = wording.period(fromDay(day));
  if (instant === startOfDayInZone(day, timeZone ?? 'UTC')) return date;
  return wording.t('dateAndTime', { date, time: clockFor(`${wording.locale} ${timeZone ?? ''}`).format(instant) });
}
