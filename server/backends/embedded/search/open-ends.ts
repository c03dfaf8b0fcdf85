import { toDay } from '../../../base/dates/calendar.js';
import { fieldKey } from '../../../query/field.js';
import { OPEN_END, OPEN_YEAR, type OpenField, todayIn } from '../../../query/open-end.js';
import type { Column, IndexColumns } from '../columns.js';
import { columnOf } from './lookup.js';

const OPEN_YEAR_START = toDay(OPEN_YEAR);

// Much is derived from a column, so one copy serves for the whole day.
const latest = new WeakMap<Column, { today: number; closed: Column }>();

function closedOn(today: number, column: Column): Column {
  const known = latest.get(column);
  if (known?.today === today) return known.closed;
  const highs = column.lows.map((low, span) => {
    const high = column.highs[span] as number;
    return high === OPEN_END && low < OPEN_YEAR_START ? Math.max(low, today) : high;
  });
  const closed = { ...column, highs };
  latest.set(column, { today, closed });
  return closed;
}

/** The same columns, with the spans that are still going on ending today. */
export function columnsAsOf(now: number | undefined, columns: IndexColumns): IndexColumns {
  const closed = (field: OpenField): [string, Column] => [
    fieldKey(field),
    closedOn(todayIn(field, now), columnOf(columns, field)),
  ];
  const { fields, openFields } = columns;
  return openFields.length === 0 ? columns : { ...columns, fields: new Map([...fields, ...openFields.map(closed)]) };
}
