// Spans that are still going on, for a facet with `openEnd`.
import type { FieldOf } from '../query-parts.js';
import { and, literal, not, or, type Statement } from '../sql.js';
import type { Source } from './holder.js';
import { outermost, type Point, pointOf } from './point.js';
import { isWritten, textOf } from './texts.js';

/** The first days of these years. */
const [YEAR_0, YEAR_1, YEAR_9999] = [-719_528, -719_162, 2_932_532];
const STILL_GOING = literal(
  '^(present|ongoing|current|now|today|date|open|heute|aujourd.hui|presente|oggi|hoy|heden|[.][.]|[*])$',
);

/** A span as one point, which runs to `today` if it has not ended. An end of 'infinity', or a range without one, has not. */
export function untilToday(
  statement: Statement,
  { openEnd }: FieldOf<'date'>,
  [start, end]: [Point, Point?],
  endSource: Source | undefined,
  today: string,
): Point {
  const first = (): string => start.end('first');
  const last = (): string => (end ?? start).end('last');
  const isOpen = (): string =>
    and([
      `${first()} < ${YEAR_9999}`,
      or([
        `${last()} >= ${YEAR_9999}`,
        `(${last()} BETWEEN ${YEAR_0} AND ${YEAR_1 - 1} AND ${first()} >= ${YEAR_1})`,
        ...(endSource && openEnd === 'missing' ? [not(isWritten(endSource))] : []),
        ...(endSource?.type.kind === 'json' ? [`${textOf(endSource)} ~* ${STILL_GOING}`] : []),
      ]),
    ]);
  return pointOf(statement, (side) => {
    const open = side === 'first' ? first() : `greatest(${first()}, ${today})`;
    const closed = outermost(side, [start.end(side), ...(end ? [end.end(side)] : [])]);
    // That something has not ended is no date.
    const isUndated = `${first()} IS NULL AND ${last()} >= ${YEAR_9999}`;
    return `CASE WHEN ${isOpen()} THEN ${open} WHEN ${isUndated} THEN NULL ELSE ${closed} END`;
  });
}
