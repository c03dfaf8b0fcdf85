import { type Filter, listTerms, type TermCount, type TermsResult } from '../../surface.js';
import { conditionOf } from '../conditions.js';
import type { Layout } from '../layout.js';
import type { RequestOf, TermsRequest } from '../query-parts.js';
import { and, isStorable, or, type Statement } from '../sql.js';
import type { Each, Holder } from '../values/holder.js';
import { depthOf, type Node, nodesAt } from '../values/paths.js';
import { isQuicklyFilled, textsAt } from '../values/texts.js';
import { columnsOf, type Scope, type Scopes } from './scopes.js';

/** Values with their counts, as SQL. */
interface Counted {
  from: string;
  /** One for each level of a pivot, from the top. */
  values: string[];
  size: string;
  isBranch?: string;
}

/** The values are v0, v1 and so on. */
type ListedRow = Record<`v${number}`, string> & { n: number; branch?: boolean };

/** Each level of a pivot is counted under the values that the level above may list. */
export function askTerms(request: RequestOf<'terms'>, scopes: Scopes, layout: Layout): () => TermsResult {
  const levels: TermsRequest[] = [];
  for (let level: TermsRequest | undefined = request; level; level = level.children) levels.push(level);
  const scope = scopes.without(request.exclude);
  const { statement } = scope.holder;

  let above: string | undefined;
  const answers = levels.map((level, depth) => {
    const counted = countedIn(scope, levels.slice(0, depth + 1), request.objects, layout);
    const sql = listedSql(statement, level, counted, above);
    if (level.children) {
      const name = statement.name();
      statement.define(() => `${name} AS (${sql})`);
      above = name;
    }
    return statement.ask<ListedRow[] | null>(
      `SELECT json_agg(listed) FROM ${level.children ? above : `(${sql})`} AS listed`,
    );
  });
  return () =>
    resultOf(
      request,
      [],
      answers.map((answer, depth) => byParents(answer() ?? [], depth)),
    );
}

function valuesAt(holder: Holder, { field, parent, descendants, include }: TermsRequest): Each<Node> {
  if (field.type === 'path') {
    return nodesAt(holder, field, descendants ? undefined : [depthOf(parent) + 1, ...include.map(depthOf)]);
  }
  const { from, item } = textsAt(holder, field.name);
  return { from, item: { value: item, isBranch: 'false' } };
}

function namesOf(values: unknown[]): string[] {
  return values.map((_, place) => `v${place}`);
}

function named(values: string[]): string[] {
  return values.map((value, place) => `${value} AS v${place}`);
}

/** How many records have the values of these levels together. */
function countedIn(scope: Scope, chain: TermsRequest[], objects: Filter | undefined, layout: Layout): Counted {
  // OFFSET 0 keeps the tests on a value from being run on every row, before the grouping.
  const selected = (sql: string): Counted => ({
    from: `(${sql} OFFSET 0) AS counted`,
    values: namesOf(chain),
    size: 'n',
  });
  const [{ field }, ...below] = chain as [TermsRequest, ...TermsRequest[]];
  const array = below.length === 0 && scope.arrayCounts(field);
  if (array) return selected(array.values);

  const groups = scope.groupedBy(chain.flatMap(({ field }) => columnsOf(field)));
  const paths = [...new Set(chain.map(({ field }) => field.nested))];
  const holders = new Map(paths.map((path) => [path, groups.holder.objects(path)]));
  const holderAt = (path: string | undefined): Holder => holders.get(path)?.item ?? groups.holder;
  const levels = chain.map((level) => valuesAt(holderAt(level.field.nested), level));
  const from = [...holders.values(), ...levels].flatMap((each) => each.from);
  const values = levels.map(({ item }) => item.value);
  if (from.length === 0) return { from: groups.from, values, size: groups.size };

  const nested = paths.find((path) => path !== undefined);
  const where = objects && nested ? conditionOf(objects, holderAt(nested), layout) : 'true';
  const places = levels.map((_, place) => place + 1);
  const distinct = `SELECT ${named(values)}, bool_or(${levels.at(-1)?.item.isBranch}) AS branch
    FROM ${from} WHERE ${where} GROUP BY ${places}`;
  const sums = `SELECT ${namesOf(chain)}, sum(${groups.size}) AS n, bool_or(branch) AS branch
    FROM ${groups.from}, LATERAL (${distinct}) AS own GROUP BY ${places}`;
  return { ...selected(sums), isBranch: 'branch' };
}

/** Leaves out what `listTerms` is sure not to list. It alone knows the reader's alphabet, so a list by name is sent whole. */
function listedSql(statement: Statement, request: TermsRequest, counted: Counted, above: string | undefined): string {
  const { parent, sort, contains, initial, offset, limit, include } = request;
  const { from, values, size, isBranch } = counted;
  const [parents, value] = [values.slice(0, -1), values.at(-1) as string];
  const isIncluded =
    include.length > 0 ? [`${value} = ANY (${statement.value(include.filter(isStorable), 'text[]')})`] : [];
  const isSought = [
    ...(parent === undefined ? [] : [startsWith(statement, value, `${parent}>`)]),
    ...atDepth(statement, request, value),
    ...mayContain(statement, value, contains),
  ];
  const where = and([
    isQuicklyFilled(value),
    ...(isSought.length > 0 ? [or([...isIncluded, and(isSought)])] : []),
    ...(above ? [`(${parents}) IN (SELECT ${namesOf(parents)} FROM ${above})`] : []),
  ]);
  const columns = [...named(values), `${size} AS n`, ...(isBranch ? [isBranch] : [])];
  const rows = `FROM ${from} WHERE ${where}`;
  if (sort === 'name' || contains || initial || limit === null) return `SELECT ${columns} ${rows}`;

  const order = `ORDER BY ${[...isIncluded, size].map((key) => `${key} DESC`)}, ${value} COLLATE "C"`;
  // One more than the page tells whether more follow.
  const most = statement.value(offset + limit + 1 + include.length, 'int8');
  if (!above) return `SELECT ${columns} ${rows} ${order} LIMIT ${most}`;
  const ranked = `SELECT ${columns}, row_number() OVER (PARTITION BY ${parents} ${order}) AS place ${rows}`;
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

function byParents(rows: ListedRow[], depth: number): Map<string, TermCount[]> {
  const lists = new Map<string, TermCount[]>();
  for (const row of rows) {
    const key = JSON.stringify(Array.from({ length: depth }, (_, place) => row[`v${place}`]));
    const list = lists.get(key) ?? [];
    lists.set(key, list);
    list.push({ value: row[`v${depth}`] as string, count: row.n, ...(row.branch && { branch: true }) });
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
