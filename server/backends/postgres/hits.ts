import type { Hit, Query } from '../surface.js';
import { conditionOf } from './conditions.js';
import type { Scopes } from './count/scopes.js';
import type { Layout } from './layout.js';
import { orderOf } from './order.js';
import type { ListedField } from './query-parts.js';
import { and } from './sql.js';
import type { Column } from './table.js';
import { markingFor } from './text/matches.js';
import { isBlank } from './text/text-search.js';
import { type Holder, locate } from './values/holder.js';
import { nodesAt } from './values/paths.js';
import { isFilled, textOf, textsAt, written } from './values/texts.js';

/** More than this is a download, where no word is marked. */
const MOST_MARKED_HITS = 200;

/** The page's ids are found first, so that only its own rows are read whole. */
export function askHits(query: Query, scopes: Scopes, layout: Layout): () => Hit[] {
  if (query.limit === 0) return () => [];
  const { table, schema } = layout;
  const { holder } = scopes.table;
  const { statement } = holder;

  // In the table, an index may give the first rows in order. Words and views cost too much to work out twice.
  const isDirect = isBlank(query.text) && !table.isView;
  const rows = isDirect ? scopes.table : scopes.without([]);
  const where = and(isDirect ? scopes.filtersWithout([]).map((filter) => conditionOf(filter, holder, layout)) : []);
  const ids = `SELECT ${rows.holder.source(schema.idField).read()} FROM ${rows.from} WHERE ${where}
    ORDER BY ${orderOf(query, rows.holder, layout)}
    LIMIT ${statement.value(query.limit, 'int8')} OFFSET ${statement.value(query.offset, 'int8')}`;

  const id = holder.source(schema.idField);
  const columns = [...new Set(schema.storedFields.flatMap((name) => locate(table, name)?.column ?? []))];
  const values = (query.hitValues ?? []).map((field) => valuesOf(holder, field));
  const marking = query.limit <= MOST_MARKED_HITS ? markingFor(query.text, columns, statement, layout) : undefined;
  const hit = `ROW(${[`${id.read()}::text`, textOf(id), ...columns.map(shown), ...values, ...(marking?.texts ?? [])]})`;
  // The filters are tested again, lest a hidden row share an id with one that is not.
  const visible = Object.values(query.filters).map((filter) => conditionOf(filter, holder, layout));
  const found = `SELECT json_agg(${hit}) FROM ${table.from} WHERE ${and([`${id.read()} = ANY (page.ids)`, ...visible])}`;
  const answer = statement.ask<[(string | null)[], object[] | null]>(
    `SELECT json_build_array(page.ids::text[], (${found})) FROM (SELECT ARRAY(${ids}) AS ids OFFSET 0) AS page`,
  );
  const keyedHit = (row: object): [string | null, Hit] => {
    const [key, id, ...cells] = Object.values(row);
    const entries = cells.splice(0, columns.length).map((cell, place) => [columns[place]?.name, cell]);
    const record = Object.fromEntries(entries.filter(([, cell]) => cell !== null));
    return [key, { id, record, values: cells.splice(0, values.length), matches: marking?.read(cells) }];
  };
  return () => {
    const [keys, unordered] = answer();
    const hits = new Map(unordered?.map(keyedHit));
    return keys.flatMap((key) => hits.get(key) ?? []);
  };
}

function valuesOf(row: Holder, field: ListedField): string {
  const { name, nested } = field;
  const holders = row.objects(nested);
  const nodes = field.type === 'path' ? nodesAt(holders.item, field) : undefined;
  const { from, item } = nodes ? { from: nodes.from, item: nodes.item.value } : textsAt(holders.item, name);
  const sources = [...holders.from, ...from];
  return `ARRAY(SELECT DISTINCT ${item} ${sources.length > 0 ? `FROM ${sources}` : ''} WHERE ${isFilled(item)})`;
}

/** A column as a record has it. */
function shown({ sql, type }: Column): string {
  const one = (value: string): string | undefined => {
    if (type.range) return rangeText({ sql: value, type });
    if (type.kind === 'ltree') return `replace(${value}::text, '.', '>')`;
    if (type.kind === 'looseText') return `${value}::text`;
    // JavaScript would round it.
    const isHuge = `${value} NOT BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`;
    const mayBeHuge = type.base === 'int8' || type.kind === 'numeric';
    return mayBeHuge ? `CASE WHEN ${isHuge} THEN to_json(${value}::text) ELSE to_json(${value}) END` : undefined;
  };
  const converted = one(type.list ? 'item' : sql);
  if (!converted) return sql;
  return type.list ? `(SELECT json_agg(${converted}) FROM unnest(${sql}) AS items (item))` : converted;
}

/** With both ends included: `1830–1841`, where Postgres writes `[1830,1842)`. */
function rangeText({ sql, type }: Pick<Column, 'sql' | 'type'>): string {
  const endType = { ...type, range: undefined };
  const isDiscrete = type.kind === 'integer' || type.kind === 'date';
  const [first, last] = [`lower(${sql})`, `(upper(${sql})${isDiscrete ? ' - 1' : ''})`].map(
    (end) => `coalesce(${written(endType, end)}, '')`,
  );
  return `CASE WHEN NOT isempty(${sql}) THEN CASE WHEN ${first} = ${last} THEN ${first} ELSE ${first} || '–' || ${last} END END`;
}
