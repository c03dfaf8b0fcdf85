// An interval as the bounds that a host's field takes, when all we know of that field is its `fieldType`.
import { escapeTerm, quote } from '../../backends/solr/literals.js';
import { toDay, yearOf } from '../../base/dates/calendar.js';
import { startOfDayInZone } from '../../base/dates/zone.js';
import { nextUp } from '../../base/number.js';
import { optionError } from '../../base/options/parse.js';
import { clamp } from '../../facets/kinds/range/geometry.js';
import type { Field, RangeField } from '../../query/field.js';
import type { Interval, RawFilter } from '../../query/filter.js';
import type { FieldType } from '../options.js';

// What a JavaScript Date can write, which is far more than any engine's dates hold.
export const LAST_YEAR = 270_000;
const DAYS: [number, number] = [toDay(-LAST_YEAR), toDay(LAST_YEAR)];

const [INT_MIN, INT_MAX] = [-(2 ** 31), 2 ** 31 - 1];

/** What the host's field holds. Undefined is text. */
export type TypeOfField = (field: Field) => FieldType | undefined;

/** In the field's own terms: years, numbers or epoch milliseconds. */
export type Bounds = { gte?: number; lte?: number; lt?: number };

export function boundsOf({ from, to }: Interval, field: RangeField, fieldType?: FieldType): Bounds {
  const ends = (first: (from: number) => number, last: (to: number) => Bounds): Bounds => ({
    gte: from === null ? undefined : first(from),
    ...(to === null ? {} : last(to)),
  });
  if (field.type !== 'date') {
    if (fieldType === 'date') throw optionError('fieldType', 'it cannot be "date" when valueType is "number"');
    return ends(Number, (last) => (field.type === 'integer' ? { lt: last + 1 } : asWritten(last)));
  }
  if (fieldType !== 'date') return ends(yearOf, (last) => ({ lte: yearOf(last) }));
  const startOf = (day: number): number => startOfDayInZone(clamp(day, DAYS), field.timeZone);
  return ends(startOf, (last) => ({ lte: startOf(last + 1) - 1 }));
}

/** `..<20` comes as the last double before 20, which a narrower field would round back to 20. */
function asWritten(last: number): Bounds {
  return String(nextUp(last)).length < String(last).length || last === -Number.MIN_VALUE
    ? { lt: nextUp(last) }
    : { lte: last };
}

export interface Part {
  bounds: Bounds;
  isLenient: boolean;
}

/**
 * An engine may refuse a bound that the field's type cannot hold, and we do not know whether it has 32 bits or 64, or
 * fractions. So such a range is asked in a lenient form, which matches nothing where it would be refused, beside the
 * part of it that any field can answer.
 */
export function partsOf(bounds: Bounds, fieldType: FieldType = 'integer', takesFractions = false): Part[] {
  const fits = (bound = 0): boolean =>
    bound >= INT_MIN && bound <= INT_MAX && (takesFractions || Number.isInteger(bound));
  if (fieldType !== 'integer' || Object.values(bounds).every(fits)) return [{ bounds, isLenient: false }];
  const last = bounds.lt === undefined ? Math.floor(bounds.lte ?? INT_MAX) : Math.ceil(bounds.lt) - 1;
  const [gte, lte] = [Math.max(Math.ceil(bounds.gte ?? INT_MIN), INT_MIN), Math.min(last, INT_MAX)];
  const whole = gte <= lte ? [{ bounds: { gte, lte }, isLenient: false }] : [];
  return [{ bounds, isLenient: true }, ...whole];
}

export function lenientRange(name: string, bounds: Bounds): Required<RawFilter> {
  const query = writeBounds(bounds);
  return {
    op: 'raw',
    solr: `{!edismax uf=* qf=${quote(name)} pf='' pf2='' pf3='' bq='' bf=''}${escapeTerm(name)}:${query}`,
    opensearch: { query_string: { query, default_field: name, lenient: true } },
  };
}

/** In Lucene's syntax, such as `[10 TO 20}`. */
export function writeBounds({ gte, lte, lt }: Bounds, write: (bound: number) => string = String): string {
  const term = (bound: number | undefined): string => (bound === undefined ? '*' : write(bound));
  return `[${term(gte)} TO ${term(lt ?? lte)}${lt === undefined ? ']' : '}'}`;
}
