// A page's answers in SQL as someone would write it who knows the table: one statement, with nothing of our backend's.
import type { Shape } from '../dataset.js';
import type { Tallies } from '../peers/peer.js';
import { type CountedColumn, countedColumns, PAGE_SIZE, type Search, splitByFilters, TOP_TERMS } from '../searches.js';

/** Which is quicker depends on how many rows match, so all are timed. */
export const FORMS = [
  'a scan for each facet',
  'one scan, with GROUPING SETS',
  'GROUPING SETS, and a scan for lists',
] as const;

export function statementFor(search: Search, shape: Shape, form: (typeof FORMS)[number]) {
  const values: unknown[] = [];
  const param = (value: unknown) => `$${values.push(value)}`;
  const [{ from, to }] = shape.ranges;
  const [terms] = shape.terms;
  const words = search.word && `plainto_tsquery('simple', ${param(search.word)})`;
  const whereOf = ({ range, term }: Partial<Search>) =>
    [
      words && `words @@ ${words}`,
      range && `${from} <= ${param(range[1])} AND ${to} >= ${param(range[0])}`,
      term && (terms.multiple ? `${terms.column} @> ARRAY[${param(term)}]` : `${terms.column} = ${param(term)}`),
    ]
      .filter(Boolean)
      .join(' AND ') || 'true';

  const listed = ({ name, isYears }: CountedColumn, counts: string) => {
    const top = isYears ? '' : `ORDER BY n DESC LIMIT ${TOP_TERMS + 1}`;
    return `'${name}', (SELECT json_agg(json_build_array(v, n)) FROM (SELECT * FROM ${counts} WHERE v IS NOT NULL ${top}) t)`;
  };
  const grouped = ({ name, multiple }: CountedColumn, rows: string) =>
    `SELECT v, count(*) AS n FROM (SELECT ${multiple ? `unnest(${name})` : name} AS v FROM ${rows}) r GROUP BY v`;

  const [definitions, answers]: string[][] = [[], []];
  for (const [place, { columns, ...filters }] of splitByFilters(search, countedColumns(shape)).entries()) {
    const where = whereOf(filters);
    let rows = `records WHERE ${where}`;
    const [single, multiple] = [false, true].map((wanted) => columns.filter((one) => one.multiple === wanted));
    // Without a filter, each column's index is quicker to read than the table.
    const inSets = form !== FORMS[0] && where !== 'true' ? single : [];
    if (form === FORMS[1] && inSets.length > 0 && multiple.length > 0) {
      definitions.push(`found${place} AS MATERIALIZED (SELECT ${columns.map(({ name }) => name)} FROM ${rows})`);
      rows = `found${place} WHERE true`;
    }
    const names = inSets.map(({ name }) => name);
    if (names.length > 0) {
      const sets = `SELECT ${names}, grouping(${names}) AS set, count(*) AS n FROM ${rows} GROUP BY GROUPING SETS (${names})`;
      definitions.push(`sets${place} AS (${sets})`);
    }
    for (const column of columns) {
      const { name } = column;
      // grouping() has a bit for each column, which is 0 in that column's own set.
      const set = 2 ** names.length - 1 - 2 ** (names.length - 1 - names.indexOf(name));
      const counts = names.includes(name)
        ? `SELECT ${name} AS v, n FROM sets${place} WHERE set = ${set}`
        : grouped(column, rows);
      definitions.push(`by_${name} AS (${counts})`);
      const missing = column.multiple
        ? `count(*) FROM ${rows} AND ${name}[1] IS NULL`
        : `n FROM by_${name} WHERE v IS NULL`;
      answers.push(listed(column, `by_${name}`), `'no_${name}', (SELECT ${missing})`);
    }
    if (place === 0)
      answers.push(`'total', (SELECT ${single[0] ? `sum(n) FROM by_${single[0].name}` : `count(*) FROM ${rows}`})`);
  }

  const order = words ? `ts_rank(words, ${words}) DESC, id` : 'id';
  const shown = ['id', 'title', 'text', ...countedColumns(shape).map(({ name }) => name)];
  const marked = words
    ? ['title', 'text'].map((name) => `ts_headline('simple', ${name}, ${words}) AS marked_${name}`)
    : [];
  const hits = `SELECT ${[...shown, ...marked]} FROM records WHERE ${whereOf(search)}
    ORDER BY ${order} LIMIT ${PAGE_SIZE} OFFSET ${param((search.page - 1) * PAGE_SIZE)}`;
  const start = definitions.length > 0 ? `WITH ${definitions.join(', ')}` : '';
  const text = `${start} SELECT json_build_object(${answers}, 'hits', (SELECT json_agg(h) FROM (${hits}) h)) AS page`;
  return { text, values };
}

export function talliesOf(page: Record<string, never>, shape: Shape): Tallies {
  const columns = countedColumns(shape).map(({ name }) => [name, page[name] ?? []]);
  return { total: page.total ?? 0, columns: Object.fromEntries(columns) };
}
