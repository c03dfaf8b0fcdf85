import { type FieldOf, type FilterOf, keysOf, type RangeField } from '../query-parts.js';
import { and, or, some } from '../sql.js';
import { datePoint, todayIn } from './dates.js';
import type { Each, Holder, Source } from './holder.js';
import { numberPoint, roundedDown } from './numbers.js';
import { untilToday } from './open-ends.js';
import { outermost, type Point, type Side } from './point.js';

export type MeasuredField = RangeField | FieldOf<'number'>;

/** It covers all of its points: a start, and perhaps an end. Either may be missing, and they may be the wrong way round. */
export type Span = Point[];

export function pointAt({ statement }: Holder, source: Source, field: MeasuredField): Each<Point> {
  if (field.type === 'date') return datePoint(statement, source, field.timeZone);
  return { from: [], item: (field.type === 'integer' ? roundedDown : numberPoint)(statement, source) };
}

/** A span that is still going on ends today, or `forSorting` after all others. */
export function spansAt(holder: Holder, field: MeasuredField, forSorting = false): Each<Span> {
  const { statement } = holder;
  const items = holder.items(keysOf(field));
  const points = items.item.map((source) => pointAt(holder, source, field));
  const from = [...items.from, ...points.flatMap((point) => point.from)];
  const span = points.map(({ item }) => item);
  if (field.type !== 'date' || !field.openEnd) return { from, item: span };
  const today = forSorting ? "'Infinity'::float8" : todayIn(statement, field.timeZone);
  return { from, item: [untilToday(statement, field, span as [Point, Point?], items.item[1], today)] };
}

export function endOf(span: Span, side: Side): string {
  return outermost(
    side,
    span.map((point) => point.end(side)),
  );
}

export function exists(span: Span): string {
  return or(span.map((point) => point.exists()));
}

export function hasSpanIn(holder: Holder, { field, match, ...interval }: Omit<FilterOf<'range'>, 'op'>): string {
  const { from, to } = interval;
  const spans = spansAt(holder, field);
  const span = spans.item;
  if (from === null && to === null) return some(spans.from, exists(span));
  const [sole] = span.length === 1 ? span : [];
  const narrowing = sole?.mayTouch ? [sole.mayTouch(interval)] : [];

  if (match === 'overlap') {
    const startsInTime = to === null ? [] : [or(span.map((point) => point.compare('first', '<=', to)))];
    const endsInTime = from === null ? [] : [or(span.map((point) => point.compare('last', '>=', from)))];
    return some(spans.from, and([...narrowing, ...startsInTime, ...endsInTime]));
  }
  const isInside = (point: Point): string =>
    and([
      ...(from === null ? [] : [point.compare('first', '>=', from)]),
      ...(to === null ? [] : [point.compare('last', '<=', to)]),
    ]);
  const noneOutside = sole ? [] : span.map((point) => `(${isInside(point)} OR (${point.exists()}) IS NOT TRUE)`);
  return some(spans.from, and([...narrowing, or(span.map(isInside)), ...noneOutside]));
}
