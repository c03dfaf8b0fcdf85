import { DuckDBInstance, type DuckDBPreparedStatement } from '@duckdb/node-api';
import type { Dataset } from '../dataset.js';
import { type CountedColumn, countedColumns, type Filters, PAGE_SIZE, TOP_TERMS } from '../searches.js';
import type { OpenPeer } from './peer.js';

/** An in-memory table, with terms as ENUMs, which DuckDB groups by their codes. */
function loadingSql({ rowsFile }: Dataset, columns: CountedColumn[]): string {
  const types = columns.map(({ name, isYears }) => `${name}: '${isYears ? 'INTEGER' : 'VARCHAR[]'}'`);
  const terms = columns.filter(({ isYears }) => !isYears);
  const cast = ({ name, isYears, multiple }: CountedColumn) =>
    isYears ? name : `${multiple ? `${name}::${name}_type[]` : `${name}[1]::${name}_type`} AS ${name}`;
  return `
    CREATE TABLE raw AS FROM read_json('${rowsFile.replaceAll("'", "''")}', columns = {id: 'VARCHAR', title: 'VARCHAR', ${types}});
    ${terms.map(({ name }) => `CREATE TYPE ${name}_type AS ENUM (SELECT DISTINCT unnest(${name}) FROM raw);`).join('')}
    CREATE TABLE records AS SELECT id, title, ${columns.map(cast)} FROM raw;
    DROP TABLE raw;
    ANALYZE;`;
}

/** One prepared statement gives all the counts, on every core. Text search is an extension that is not bundled. */
export const open: OpenPeer = async (dataset) => {
  const counted = countedColumns(dataset.shape);
  const [{ from, to }] = dataset.shape.ranges;
  const [terms] = dataset.shape.terms;
  const connection = await (await DuckDBInstance.create()).connect();
  await connection.run(loadingSql(dataset, counted));

  const matching = ({ range, term }: Filters, ignores?: keyof Filters) => {
    const value = `$term::${terms.column}_type`;
    const conditions = [
      range && ignores !== 'range' && `${from} <= $to AND ${to} >= $from`,
      term && ignores !== 'term' && (terms.multiple ? `${value} IN ${terms.column}` : `${terms.column} = ${value}`),
    ];
    return `records WHERE ${conditions.filter(Boolean).join(' AND ') || 'true'}`;
  };
  const countsSql = (filters: Filters) => {
    const groups = counted.map(({ name, isYears, multiple, ignores }) => {
      const values = `SELECT ${multiple ? `unnest(${name})` : name} AS value FROM ${matching(filters, ignores)}`;
      const top = isYears ? '' : `ORDER BY n DESC LIMIT ${TOP_TERMS}`;
      const counts = `SELECT value, count(*) AS n FROM (${values}) WHERE value IS NOT NULL GROUP BY value ${top}`;
      return `SELECT '${name}', value::VARCHAR, n::INTEGER FROM (${counts})`;
    });
    return [`SELECT 'total', '', count(*)::INTEGER FROM ${matching(filters)}`, ...groups].join(' UNION ALL ');
  };
  const prepared = new Map<string, DuckDBPreparedStatement>();
  const run = async (sql: string, values: Record<string, string | number>) => {
    const statement = prepared.get(sql) ?? (await connection.prepare(sql));
    prepared.set(sql, statement);
    statement.bind(values);
    return (await statement.runAndReadAll()).getRows();
  };

  return async (search) => {
    const { range, term, page } = search;
    const values = { ...(range && { from: range[0], to: range[1] }), ...(term && { term }) };
    const rows = await run(countsSql(search), values);
    const hitsSql = `SELECT id, title FROM ${matching(search)} LIMIT ${PAGE_SIZE} OFFSET $offset`;
    await run(hitsSql, { ...values, offset: (page - 1) * PAGE_SIZE });
    return () => {
      const listed = (name: string) => rows.filter((row) => row[0] === name).map((row) => row.slice(1));
      return {
        total: listed('total')[0][1],
        columns: Object.fromEntries(counted.map(({ name }) => [name, listed(name)])),
      };
    };
  };
};
