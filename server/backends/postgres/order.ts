import type { Query } from '../surface.js';
import { conditionOf } from './conditions.js';
import type { Layout } from './layout.js';
import type { Sort } from './query-parts.js';
import type { Holder } from './values/holder.js';
import { outermost } from './values/point.js';
import { endOf, type MeasuredField, spansAt } from './values/spans.js';
import { isFilled, textOf, textsAt } from './values/texts.js';

/** An ORDER BY list. The id settles every tie, so that pages neither repeat nor skip a row. */
export function orderOf({ sort, thenBy = [], text }: Query, holder: Holder, layout: Layout): string[] {
  const first = (): string[] => {
    if (!sort) return layout.text.relevance(text, holder.statement).map((key) => `${holder.row(key)} DESC`);
    if ('field' in sort) return sortKeys(sort, holder, layout);
    const tiers = sort.tiers.map((tier, place) => `WHEN ${conditionOf(tier, holder, layout)} THEN ${place}`);
    return [`CASE ${tiers.join(' ')} END`];
  };
  const others = thenBy.flatMap((key) => sortKeys(key, holder, layout));
  return [...first(), ...others, holder.source(layout.schema.idField).read()];
}

export function sortKeys({ field, order }: Sort, holder: Holder, layout: Layout): string[] {
  const keys = field.type === 'sortText' ? [textKey(holder, field.name, layout)] : measuredKeys(holder, field, order);
  if (order === 'asc') return keys;
  // An ordinary index, read backwards, has NULLs first.
  const { column } = holder.source(field.name);
  return keys.map((key) => (column?.isRequired && key === column.sql ? `${key} DESC` : `${key} DESC NULLS LAST`));
}

/** A column that names its collation, or that is not text, has its own order. */
function textKey(holder: Holder, name: string, { table, folding }: Layout): string {
  const source = holder.source(name);
  const { from, item } = textsAt(holder, name);
  if (from.length > 0) return `(SELECT ${folding.sortKey(item)} FROM ${from} WHERE ${isFilled(item)} LIMIT 1)`;
  const isText = source.type.kind === 'text' || source.type.kind === 'looseText';
  return isText && !table.columns.get(name)?.hasOwnCollation ? folding.sortKey(textOf(source)) : source.read();
}

function measuredKeys(holder: Holder, field: MeasuredField, order: Sort['order']): string[] {
  const { from, item: span } = spansAt(holder, field, true);
  const side = order === 'asc' ? 'first' : 'last';
  const unit = span[0]?.order?.unit;
  const own = span.flatMap((point) => (point.order && point.order.unit === unit ? [point.order] : []));
  const instants = span.flatMap((point) => point.instant?.() ?? []);
  const keys =
    own.length === span.length
      ? [
          outermost(
            side,
            own.map(({ key }) => key()),
          ),
        ]
      : [endOf(span, side), ...(instants.length > 0 ? [outermost(side, instants)] : [])];
  return from.length > 0 ? keys.map((key) => `(SELECT ${order === 'asc' ? 'min' : 'max'}(${key}) FROM ${from})`) : keys;
}
