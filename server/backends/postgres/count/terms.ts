import { listTerms, type TermCount, type TermsResult } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import type { RequestOf, TermsRequest } from '../query-parts.js';
import { and, isStorable, or, type Statement } from '../sql.js';
import type { Each, Holder, Source } from '../values/holder.js';
import { depthOf, type Node, nodesAt } from '../values/paths.js';
import { isFilled, textsAt, written } from '../values/texts.js';
import { columnsOf, type Scope, type Scopes } from './scopes.js';

/** The values of the levels above, then the value, its count, and whether it is a branch. */
type CountedRow = [above: string[], value: string, count: number, isBranch: boolean];

/** Each level of a pivot is counted under the values that the level above may list. */
export function askTerms(request: RequestOf<'terms'>, scopes: Scopes, layout: Layout): () => TermsResult {
  const levels: TermsRequest[] = [];
  for (let level: TermsRequest | undefined = request; level; level = level.children) levels.push(level);
  const scope = scopes.without(request.exclude);
  const { statement } = scope.holder;

  let above: string | undefined;
  const answers = levels.map((level, depth) => {
    const chain = levels.slice(0, depth + 1);
    const parents = chain.slice(1).map((_, place) => `v${place}`);
    const counted = countsSql(chain, request.objects, scope, layout);
    const sql = listedSql(statement, level, counted, parents, above);
    const name = statement.name();
    statement.define(() => `${name} AS (${sql})`);
    above = name;
    const row = `json_build_array(ARRAY[${parents}]::text[], v${depth}, n, branch)`;
    return statement.ask<CountedRow[] | null>(`SELECT json_agg(${row}) FROM ${name}`);
  });
  return () =>
    resultOf(
      request,
      [],
      answers.map((answer) => byParents(answer() ?? [])),
    );
}

function valuesAt(holder: Holder, { field, parent, descendants, include }: TermsRequest): Each<Node> {
  if (field.type === 'path') {
    return nodesAt(holder, field, descendants ? undefined : [depthOf(parent) + 1, ...include.map(depthOf)]);
  }
  const { from, item } = textsAt(holder, field.name);
  return { from, item: { value: item, isBranch: 'false' } };
}

/** Selects v0, v1 and so on, with how many records have them together, as n. */
function countsSql(
  chain: TermsRequest[],
  objects: RequestOf<'terms'>['objects'],
  scope: Scope,
  layout: Layout,
): string {
  const [{ field }, ...below] = chain as [TermsRequest, ...TermsRequest[]];
  const sole = below.length === 0 && field.type === 'keyword' && !field.nested && scope.holder.source(field.name);
  if (sole && sole.type.list === 'array') return arrayCountsSql(sole, scope);

  const groups = scope.groupedBy(chain.flatMap(({ field }) => columnsOf(field)));
  const paths = [...new Set(chain.map(({ field }) => field.nested))];
  const holders = new Map(paths.map((path) => [path, groups.holder.objects(path)]));
  const holderAt = (path: string | undefined): Holder => holders.get(path)?.item ?? groups.holder;
  const levels = chain.map((level) => valuesAt(holderAt(level.field.nested), level));
  const from = [...holders.values(), ...levels].flatMap((each) => each.from);
  const values = levels.map(({ item }, place) => `${item.value} AS v${place}`);
  const names = levels.map((_, place) => `v${place}`);
  if (from.length === 0) return `SELECT ${values}, ${groups.size} AS n, false AS branch FROM ${groups.from}`;

  const nested = paths.find((path) => path !== undefined);
  const where = objects && nested ? conditionOf(objects, holderAt(nested), layout) : 'true';
  const places = levels.map((_, place) => place + 1);
  const distinct = `SELECT ${values}, bool_or(${levels.at(-1)?.item.isBranch}) AS branch
    FROM ${from} WHERE ${where} GROUP BY ${places}`;
  return `SELECT ${names}, sum(${groups.size}) AS n, bool_or(branch) AS branch
    FROM ${groups.from}, LATERAL (${distinct}) AS own GROUP BY ${names}`;
}

/** The commonest list, at half the cost: a short array shows without a subquery that it has no value twice. */
function arrayCountsSql({ type, read }: Source, scope: Scope): string {
  const list = read();
  const differ = (one: number, other: number): string => `${list}[${one}] <> ${list}[${other}]`;
  const isDistinct = `CASE cardinality(${list}) WHEN 0 THEN true WHEN 1 THEN true WHEN 2 THEN ${differ(1, 2)}
    WHEN 3 THEN ${and([differ(1, 2), differ(1, 3), differ(2, 3)])} END`;
  const items = `unnest(CASE WHEN ${list} IS NULL OR ${isDistinct} THEN ${list} ELSE ARRAY(SELECT DISTINCT unnest(${list})) END)`;
  return `SELECT ${written(type, 'item')} AS v0, count(*) AS n, false AS branch
    FROM (SELECT ${items} AS item FROM ${scope.from}) AS items GROUP BY 1`;
}

/** Leaves out what `listTerms` is sure not to list. It alone knows the reader's alphabet, so a list by name is sent whole. */
function listedSql(
  statement: Statement,
  request: TermsRequest,
  counted: string,
  parents: string[],
  above: string | undefined,
): string {
  const { parent, sort, contains, initial, offset, limit, include } = request;
  const value = `v${parents.length}`;
  const isIncluded = `${value} = ANY (${statement.value(include.filter(isStorable), 'text[]')})`;
  const isBelow = parent === undefined ? [] : [startsWith(statement, value, `${parent}>`)];
  const where = and([
    // OFFSET 0, below, keeps these tests from being run on every row before the grouping.
    isFilled(value),
    or([
      isIncluded,
      and([...isBelow, ...atDepth(statement, request, value), ...mayContain(statement, value, contains)]),
    ]),
    ...(above ? [`(${parents}) IN (SELECT ${parents} FROM ${above})`] : []),
  ]);
  const rows = `FROM (${counted} OFFSET 0) AS counted WHERE ${where}`;
  if (sort === 'name' || contains || initial || limit === null) return `SELECT * ${rows}`;

  const order = `ORDER BY ${isIncluded} DESC, n DESC, ${value} COLLATE "C"`;
  // One more than the page tells whether more follow.
  const most = statement.value(offset + limit + 1 + include.length, 'int8');
  if (!above) return `SELECT * ${rows} ${order} LIMIT ${most}`;
  const ranked = `SELECT *, row_number() OVER (PARTITION BY ${parents} ${order}) AS place ${rows}`;
  return `SELECT * FROM (${ranked}) AS ranked WHERE place <= ${most}`;
}

function startsWith(statement: Statement, value: string, start: string): string {
  return isStorable(start) ? `${value} ^@ ${statement.value(start, 'text')}` : 'false';
}

/** Nodes at the depths of the included ones are counted too, but are not on the level that is asked for. */
function atDepth(statement: Statement, { field, parent, descendants, include }: TermsRequest, value: string): string[] {
  if (field.type !== 'path' || descendants || include.length === 0) return [];
  const step = String.raw`([^\\>]|\\.)+`;
  return [
    `${value} ~ ${statement.value(
      `^${Array(depthOf(parent) + 1)
        .fill(step)
        .join('>')}$`,
      'text',
    )}`,
  ];
}

/** A value in plain ASCII must hold each ASCII word that is sought. */
function mayContain(statement: Statement, value: string, contains = ''): string[] {
  const words = contains.match(/[a-z\d]+/gi)?.map((word) => `%${word.toLowerCase()}%`);
  if (!words) return [];
  const holdsAll = `lower(${value} COLLATE "C") LIKE ALL (${statement.value(words, 'text[]')})`;
  return [`(${holdsAll} OR ${value} ~ '[^ -~]')`];
}

function byParents(rows: CountedRow[]): Map<string, TermCount[]> {
  const lists = new Map<string, TermCount[]>();
  for (const [above, value, count, branch] of rows) {
    const key = JSON.stringify(above);
    const list = lists.get(key) ?? [];
    lists.set(key, list);
    list.push({ value, count, ...(branch && { branch }) });
  }
  return lists;
}

function resultOf(request: TermsRequest, above: string[], levels: Map<string, TermCount[]>[]): TermsResult {
  const { field, parent, descendants, children } = request;
  const counted = levels[above.length]?.get(JSON.stringify(above)) ?? [];
  const isOnLevel = ({ value }: TermCount): boolean =>
    (parent === undefined || value.startsWith(`${parent}>`)) && (descendants || depthOf(value) === depthOf(parent) + 1);
  const listed = listTerms(request, field.type === 'path' ? counted.filter(isOnLevel) : counted);
  const terms = listed.terms.map((term) => ({
    // An included node may be anywhere in the tree.
    ...(term.count === 0 ? (counted.find(({ value }) => value === term.value) ?? term) : term),
    ...(children && { children: resultOf(children, [...above, term.value], levels) }),
  }));
  return { ...listed, terms };
}
