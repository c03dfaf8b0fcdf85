import { literal, type Statement } from '../sql.js';
import type { Type } from '../table.js';
import type { Each, Source } from './holder.js';
import { holdsNumbers, rangeEnd } from './numbers.js';
import { type Point, pointOf } from './point.js';
import { textOf } from './texts.js';
import { yearPoint } from './years.js';

const EPOCH = "DATE '1970-01-01'";
/** Just inside the days that a timestamp can hold. */
const [FIRST_DAY, LAST_DAY] = [-2_440_580, 106_750_000];
const INSTANT = "INTERVAL '1 microsecond'";

const [MONTH, DAY] = ['-(0[1-9]|1[0-2])', '-(0[1-9]|[12][0-9]|3[01])'];
const TIME = '[T ]([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]{1,9})?)?';
const OFFSET = '(Z|[+-](0[0-9]|1[0-5])(:?[0-5][0-9])?)';
const ISO_DATE = literal(
  `^([+-]?[0-9]{1,6}|[+-]?[0-9]{4,6}${MONTH}(${DAY})?|(?!0000)[0-9]{4}${MONTH}${DAY}${TIME}${OFFSET}?)$`,
);

export function holdsDates(type: Type): boolean {
  return ['date', 'timestamp', 'timestamptz'].includes(type.kind) || holdsNumbers(type);
}

export function datePoint(statement: Statement, source: Source, timeZone: string): Each<Point> {
  const zone = zoneOf(timeZone);
  if (source.type.kind === 'json') return isoPoint(statement, textOf(source), zone);
  if (holdsNumbers(source.type)) return { from: [], item: yearPoint(statement, source) };
  return { from: [], item: (source.type.range ? periodPoint : calendarPoint)(statement, source, zone) };
}

export function todayIn(statement: Statement, timeZone: string): string {
  const now = `to_timestamp(${statement.value(statement.now / 1000, 'float8')})`;
  return `((${now} AT TIME ZONE ${zoneOf(timeZone)})::date - ${EPOCH})`;
}

/** To Postgres, the zone "+05:00" lies west of Greenwich. */
function zoneOf(timeZone: string): string {
  const [, sign, hours, minutes = '00'] = /^([+-])(\d\d):?(\d\d)?$/.exec(timeZone) ?? [];
  return sign ? `INTERVAL '${sign}${hours}:${minutes}'` : literal(timeZone);
}

/** The first day of a month. The calendar repeats every 400 years, which serves the years that Postgres has no dates for. */
function dayOf(year: string, month: string): string {
  const shifted = `((${year})::int + 1200000)`;
  return `(make_date(2000 + ${shifted} % 400, ${month}, 1) - ${EPOCH} + (${shifted} / 400 - 3005) * 146097)`;
}

/** A timestamp without a zone is taken as it is written. */
function localDate({ kind }: Type, value: string, zone: string): string {
  if (kind === 'date') return value;
  return kind === 'timestamp' ? `(${value})::date` : `((${value}) AT TIME ZONE ${zone})::date`;
}

function daysOf(date: string): string {
  return `CASE WHEN isfinite(${date}) THEN ${date} - ${EPOCH} ELSE extract(epoch FROM ${date})::float8 END`;
}

/** When a day starts, in a column's own type. */
function startOf(statement: Statement, { kind }: Type, day: number, zone: string): string {
  const date = `(${EPOCH} + ${statement.value(Math.max(FIRST_DAY, Math.min(LAST_DAY, day)), 'int')})`;
  if (kind === 'date') return date;
  const midnight = `${date}::timestamp`;
  if (kind === 'timestamp') return midnight;
  // Where clocks go back to midnight, Postgres would take the second one.
  return `least(${midnight} AT TIME ZONE ${zone}, (${midnight} - ${INSTANT}) AT TIME ZONE ${zone} + ${INSTANT})`;
}

function calendarPoint(statement: Statement, { type, read, column }: Source, zone: string): Point {
  const date = (): string => read((value) => localDate(type, value, zone));
  return {
    end: () => daysOf(date()),
    exists: () => `${column ? read() : date()} IS NOT NULL`,
    compare(_, comparison, day) {
      const [value, unit]: [string, Type] = column ? [read(), type] : [date(), { kind: 'date', base: 'date' }];
      if (comparison === '>=') return `${value} >= ${startOf(statement, unit, day, zone)}`;
      return `${value} < ${startOf(statement, unit, day + 1, zone)}`;
    },
    order: { unit: type.kind, key: () => read() },
  };
}

/** A range of dates or of timestamps. */
function periodPoint(statement: Statement, { type, read, column }: Source, zone: string): Point {
  const point = pointOf(statement, (side) =>
    read((range) =>
      rangeEnd(range, side, (bound, isIncluded) => {
        const inward = `${side === 'first' ? '+' : '-'} ${type.kind === 'date' ? '1' : INSTANT}`;
        return daysOf(localDate(type, `CASE WHEN ${isIncluded} THEN ${bound} ELSE ${bound} ${inward} END`, zone));
      }),
    ),
  );
  const mayTouch: Point['mayTouch'] = ({ from, to }) => {
    const bound = (day: number | null): string => (day === null ? 'NULL' : startOf(statement, type, day, zone));
    const after = to === null ? null : Math.max(to, from ?? to) + 1;
    return `${read()} && ${type.range}(${bound(from)}, ${bound(after)}, '[]')`;
  };
  const instant = (): string => `extract(epoch FROM lower(${read()}))`;
  return { ...point, ...(column && { mayTouch }), ...(type.kind !== 'date' && { instant }) };
}

/** A year, or a date as ISO 8601 writes it. Nothing is cast until it is known to be right, since a failed cast fails the page. */
function isoPoint(statement: Statement, text: string, zone: string): Each<Point> {
  const [checked, parts, month, days] = [statement.name(), statement.name(), statement.name(), statement.name()];
  // OFFSET 0 keeps Postgres from working a step out again for each use of it.
  const step = (name: string, columns: string): string => `LATERAL (SELECT ${columns} OFFSET 0) AS ${name}`;
  const iso = `${checked}.iso`;
  const part = (place: number): string => `split_part(ltrim(${iso}, '+-'), '-', ${place})`;
  const [year, lastMonth, day] = [`${parts}.y`, `coalesce(${parts}.m, 12)`, `${parts}.d`];
  const [start, next] = [`${month}.start`, `${month}.next`];
  const isReal = `${start} + ${day} <= ${next}`;
  const instant = `CASE WHEN NOT ${isReal} OR strpos(${iso}, ':') = 0 THEN NULL
    WHEN ${iso} ~ ':.*[Z+-]' THEN ${iso}::timestamptz ELSE ${iso}::timestamp AT TIME ZONE ${zone} END`;
  const timedDay = `${localDate({ kind: 'timestamptz', base: 'timestamptz' }, `${days}.instant`, zone)} - ${EPOCH}`;
  const point = pointOf(statement, (side) => {
    const wholePeriod = side === 'first' ? start : `${next} - 1`;
    return `coalesce(${timedDay}, CASE WHEN ${day} IS NULL THEN ${wholePeriod} WHEN ${isReal} THEN ${start} + ${day} - 1 END)`;
  });
  return {
    from: [
      step(checked, `CASE WHEN ${text} ~ ${ISO_DATE} THEN ${text} END AS iso`),
      step(
        parts,
        `${part(1)}::int * CASE WHEN ${iso} ^@ '-' THEN -1 ELSE 1 END AS y,
          nullif(${part(2)}, '')::int AS m, nullif(left(${part(3)}, 2), '')::int AS d`,
      ),
      step(
        month,
        `${dayOf(year, `coalesce(${parts}.m, 1)`)} AS start,
          ${dayOf(`${year} + ${lastMonth} / 12`, `${lastMonth} % 12 + 1`)} AS next`,
      ),
      step(days, `${instant} AS instant`),
    ],
    item: { ...point, instant: () => `extract(epoch FROM ${days}.instant)` },
  };
}
