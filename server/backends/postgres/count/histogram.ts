import { type CountResult, countBars, type SpanGroup } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import { keysOf, type RangeField, type RequestOf } from '../query-parts.js';
import { and, some } from '../sql.js';
import { mayHoldFractions } from '../values/numbers.js';
import { endOf, exists, spansAt } from '../values/spans.js';
import { columnsOf, type Rows, type Scopes } from './scopes.js';

/** JSON has an infinite end as a text. */
type End = number | string;

/** Bars depend on the values, and asking for those first would take a second statement. So the bars are counted here. */
export function askHistogram(request: RequestOf<'histogram'>, scopes: Scopes, layout: Layout): () => CountResult {
  const { field, objects, exclude } = request;
  const groups = scopes.without(exclude).groupedBy(columnsOf(field));
  const holders = groups.holder.objects(field.nested);
  const spans = spansAt(holders.item, field);
  const from = [...holders.from, ...spans.from];
  const where = and([exists(spans.item), ...(objects ? [conditionOf(objects, holders.item, layout)] : [])]);
  const ends = `ARRAY[${endOf(spans.item, 'first')}, ${endOf(spans.item, 'last')}]::float8[]`;
  const size = `${groups.size}::float8`;
  const rows =
    from.length > 0
      ? `SELECT json_agg(${size} || ARRAY(SELECT unnest(${ends}) FROM ${from} WHERE ${where})) FROM ${groups.from}`
      : `SELECT json_agg(${size} || ${ends}) FROM ${groups.from} WHERE ${where}`;
  const answer = groups.holder.statement.ask<End[][] | null>(rows);
  const hasFractions = askFractions(field, scopes.table);
  return () => countBars(request, (answer() ?? []).map(groupOf), hasFractions());
}

function groupOf([count, ...ends]: End[]): SpanGroup {
  const spans: SpanGroup['spans'] = [];
  for (let place = 0; place < ends.length; place += 2) {
    // Adding zero turns -0 into 0.
    spans.push([Number(ends[place]) + 0, Number(ends[place + 1]) + 0]);
  }
  return { count: Number(count), spans };
}

/** It stops at the first row that has one. */
function askFractions(field: RangeField, table: Rows): () => boolean {
  if (field.type !== 'decimal') return () => false;
  const holders = table.holder.objects(field.nested);
  if (!keysOf(field).some((key) => mayHoldFractions(holders.item.source(key).type))) return () => false;
  const spans = spansAt(holders.item, field);
  const ends = [endOf(spans.item, 'first'), endOf(spans.item, 'last')];
  const isFraction = [...new Set(ends)].map((end) => `${end} <> floor(${end})`).join(' OR ');
  return table.holder.statement.ask(`SELECT ${some([table.from, ...holders.from, ...spans.from], isFraction)}`);
}
