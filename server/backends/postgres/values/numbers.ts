import { literal, type Statement } from '../sql.js';
import type { Type } from '../table.js';
import { type Source, sourceOf } from './holder.js';
import { type Point, pointOf, type Side } from './point.js';
import { textOf } from './texts.js';

const NUMBER = literal('^[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9][0-9]?)?$');
// With two digits of exponent, a text this long is well within a double.
const LONGEST_NUMBER = 60;
/** A double tells apart all decimals of so many digits. */
const EXACT_DIGITS = 15;
/** A double less this share of itself is the double before it. */
const LEAST_STEP = 2 ** -53 * (1 + 2 ** -52);

export function holdsNumbers({ kind }: Type): boolean {
  return ['integer', 'numeric', 'real', 'double', 'json'].includes(kind);
}

export function mayHoldFractions({ kind, digits }: Type): boolean {
  return kind !== 'integer' && digits?.scale !== 0;
}

/** NULL for NaN, which Postgres puts above every number. */
export function asDouble(source: Source): string {
  const { kind } = source.type;
  if (kind === 'integer') return source.read();
  if (kind === 'json') {
    const text = textOf(source);
    return `CASE WHEN length(${text}) <= ${LONGEST_NUMBER} AND ${text} ~ ${NUMBER} THEN (${text})::float8 END`;
  }
  // By way of its text, a real is the 9.99 that was stored, and not 9.989999771118164.
  return `nullif(${source.read()}${kind === 'real' ? '::text' : ''}::float8, 'NaN')`;
}

export function numberPoint(statement: Statement, source: Source): Point {
  const { kind, range, digits } = source.type;
  if (range) return rangePoint(statement, source);
  const point = pointOf(statement, () => asDouble(source));
  if (kind === 'json') return point;
  const mayBeNaN = kind !== 'integer';
  const isExact = kind === 'integer' || kind === 'double' || (digits !== undefined && digits.precision <= EXACT_DIGITS);
  const compare: Point['compare'] = (_, comparison, bound) => {
    const wholeType = Number.isSafeInteger(bound) && kind === 'integer' ? 'int8' : 'numeric';
    const test = `${source.read()} ${comparison} ${statement.value(bound, kind === 'double' ? 'float8' : wholeType)}`;
    return mayBeNaN && comparison.startsWith('>') ? `(${test} AND ${source.read()} < 'NaN')` : test;
  };
  return {
    ...point,
    ...(isExact && { compare }),
    order: { unit: 'number', key: () => (mayBeNaN ? `nullif(${source.read()}, 'NaN')` : source.read()) },
  };
}

/** The same without its fraction. */
export function roundedDown(statement: Statement, source: Source): Point {
  const point = numberPoint(statement, source);
  return mayHoldFractions(source.type) ? pointOf(statement, (side) => `floor(${point.end(side)})`) : point;
}

/** The end of a range, as `read` gives it from the bound's value and whether that is included. */
export function rangeEnd(range: string, side: Side, read: (bound: string, isIncluded: string) => string): string {
  const [bound, infinity] = side === 'first' ? ['lower', '-Infinity'] : ['upper', 'Infinity'];
  const finite = read(`${bound}(${range})`, `${bound}_inc(${range})`);
  return `CASE WHEN ${bound}_inf(${range}) THEN '${infinity}'::float8 ELSE ${finite} END`;
}

function rangePoint(statement: Statement, { type, read, column }: Source): Point {
  const point = pointOf(statement, (side) =>
    rangeEnd(read(), side, (bound, isIncluded) => {
      const number = asDouble(sourceOf(bound, type));
      const step =
        type.kind === 'integer' ? '1' : `greatest(least(abs(${number}), 1e300) * ${LEAST_STEP}, ${Number.MIN_VALUE})`;
      return `CASE WHEN ${isIncluded} THEN ${number} ELSE ${number} ${side === 'first' ? '+' : '-'} ${step} END`;
    }),
  );
  const mayTouch: Point['mayTouch'] = ({ from, to }) => {
    const most = type.base === 'int4' ? 2 ** 31 - 2 : Number.MAX_SAFE_INTEGER;
    const bound = (value: number): string => statement.value(Math.abs(value) > most ? null : value, type.base);
    const [low, high] = [Math.floor(from ?? -Infinity) - 1, Math.ceil(to ?? Infinity) + 1];
    return `${read()} && ${type.range}(${bound(Math.min(low, high))}, ${bound(high)}, '[]')`;
  };
  return { ...point, ...(column && { mayTouch }) };
}
