// Numbers in a date field, which are years.
import { type SpanGroup, yearOf } from '../../surface.js';
import { keysOf, type RangeField } from '../query-parts.js';
import type { Statement } from '../sql.js';
import type { Holder, Source } from './holder.js';
import { asDouble, numberPoint } from './numbers.js';
import { type Point, pointOf } from './point.js';

const MAX_YEAR = 999_999;
/** From the start of the year -1,199,999, which is 3,000 cycles of 400 years before the year 1. */
const DAYS_BEFORE_EPOCH = 3000 * 146_097 + 719_162;

/** By plain arithmetic, over the years before it, counted from a start where none of them is negative. */
function newYearOf(year: string): string {
  const years = `((${year})::int + 1199999)`;
  return `(${years} * 1461::int8 / 4 - ${years} / 100 + ${years} / 400 - ${DAYS_BEFORE_EPOCH})`;
}

export function yearPoint(statement: Statement, source: Source): Point {
  const years = numberPoint(statement, source);
  const point = pointOf(statement, (side) => {
    const year = source.type.kind === 'integer' ? years.end(side) : `floor(${years.end(side)})`;
    const day = side === 'first' ? newYearOf(year) : `${newYearOf(`${year} + 1`)} - 1`;
    const unbounded = source.type.range ? `WHEN abs(${year}) = 'Infinity' THEN ${year}` : '';
    return `CASE WHEN ${year} BETWEEN ${-MAX_YEAR} AND ${MAX_YEAR} THEN ${day} ${unbounded} END`;
  });
  const { mayTouch } = years;
  const yearAt = (day: number | null): number | null => (day === null ? null : yearOf(day));
  if (mayTouch) return { ...point, mayTouch: ({ from, to }) => mayTouch({ from: yearAt(from), to: yearAt(to) }) };
  if (source.type.kind !== 'integer' || source.type.range) return point;

  const between = (first: number, last: number): string =>
    `${source.read()} BETWEEN ${statement.value(first, 'int')} AND ${statement.value(last, 'int')}`;
  const exists = (): string => between(-MAX_YEAR, MAX_YEAR);
  return {
    end: point.end,
    exists,
    compare(side, comparison, day) {
      if (comparison === '<=') return between(-MAX_YEAR, side === 'first' ? yearOf(day) : yearOf(day + 1) - 1);
      return between(side === 'last' ? yearOf(day) : yearOf(day - 1) + 1, MAX_YEAR);
    },
    order: { unit: 'year', key: () => `CASE WHEN ${exists()} THEN ${asDouble(source)} END` },
  };
}

/** The field's columns, if each holds just a whole year and no span runs to today. */
export function yearColumns(holder: Holder, field: RangeField): string[] | undefined {
  if (field.type !== 'date' || field.openEnd || field.nested) return undefined;
  const sources = keysOf(field).map(holder.source);
  const areYears = sources.every(({ type }) => type.kind === 'integer' && !type.range && !type.list);
  return areYears ? sources.map(({ read }) => read()) : undefined;
}

/** The days that the values of such columns cover. Either may be missing, and they may be the wrong way round. */
export function spansOfYears(...values: (number | null | undefined)[]): SpanGroup['spans'] {
  const years = values.filter((year): year is number => typeof year === 'number' && Math.abs(year) <= MAX_YEAR);
  return years.length > 0 ? [[firstDayOf(Math.min(...years)), firstDayOf(Math.max(...years) + 1) - 1]] : [];
}

/** What `newYearOf` gives. */
function firstDayOf(year: number): number {
  const years = year + 1_199_999;
  return Math.floor((years * 1461) / 4) - Math.floor(years / 100) + Math.floor(years / 400) - DAYS_BEFORE_EPOCH;
}
