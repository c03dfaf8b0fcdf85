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
  const [first, last] = [endOf(spans.item, 'first'), endOf(spans.item, 'last')];
  const lists = (...columns: string[]): string => `json_build_array(${columns.map((sql) => `array_agg(${sql})`)})`;
  const { statement } = groups.holder;
  const hasFractions = askFractions(field, scopes.table);

  if (from.length > 0) {
    const all = `to_json(ARRAY(SELECT ARRAY[${first}, ${last}] FROM ${from} WHERE ${where}))`;
    const answer = statement.ask<[number[] | null, [End, End][][]]>(
      `SELECT ${lists(groups.size, all)} FROM ${groups.from}`,
    );
    const groupsOf = ([counts, ends]: ReturnType<typeof answer>): SpanGroup[] =>
      counts?.map((count, place) => ({ count, spans: (ends[place] ?? []).map((span) => spanOf(...span)) })) ?? [];
    return () => countBars(request, groupsOf(answer()), hasFractions());
  }
  // There may be a group for nearly every row, so they are sent as leanly as can be.
  const ends = first === last ? [first] : [first, last];
  const answer = statement.ask<[number[] | null, End[], End[]?]>(
    `SELECT ${lists(groups.size, ...ends)} FROM ${groups.from} WHERE ${where}`,
  );
  const groupsOf = ([counts, firsts, lasts = firsts]: ReturnType<typeof answer>): SpanGroup[] =>
    counts?.map((count, place) => ({ count, spans: [spanOf(firsts[place], lasts[place])] })) ?? [];
  return () => countBars(request, groupsOf(answer()), hasFractions());
}

function spanOf(first?: End, last?: End): [number, number] {
  // Adding zero turns -0 into 0.
  return [Number(first) + 0, Number(last) + 0];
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
