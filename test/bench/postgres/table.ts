import type pg from 'pg';
import { type Dataset, type Row, readRows, type Shape } from '../dataset.js';
import { countedColumns } from '../searches.js';

const BATCH = 10_000;

/** The peers' rows as a table, with a stored tsvector and an index on each column and on each span. */
export async function loadTable(pool: pg.Pool, dataset: Dataset): Promise<void> {
  const counted = countedColumns(dataset.shape);
  const columns = counted.map(
    ({ name, isYears, multiple }) => `${name} ${isYears ? 'int' : multiple ? 'text[]' : 'text'}`,
  );
  const given = ['id text', 'title text', 'text text', ...columns];
  const words = "setweight(to_tsvector('simple', title), 'A') || to_tsvector('simple', text)";
  await pool.query(`DROP TABLE IF EXISTS records;
    CREATE TABLE records (${given}, words tsvector GENERATED ALWAYS AS (${words}) STORED)`);
  const insert = (rows: Row[]) =>
    pool.query(`INSERT INTO records SELECT * FROM json_to_recordset($1) AS r (${given})`, [JSON.stringify(rows)]);
  const batch: Row[] = [];
  for await (const row of readRows(dataset)) if (batch.push(row) === BATCH) await insert(batch.splice(0));
  await insert(batch);

  await pool.query('ALTER TABLE records ADD PRIMARY KEY (id)');
  for (const { name, multiple } of [...counted, { name: 'words', multiple: true }]) {
    await pool.query(`CREATE INDEX ON records USING ${multiple ? 'gin' : 'btree'} (${name})`);
  }
  for (const { from, to } of dataset.shape.ranges) {
    if (from !== to) await pool.query(`CREATE INDEX ON records (${from}, ${to})`);
  }
  await pool.query('VACUUM ANALYZE records');
}

/** The same facets, over the table's columns. */
export function configOf({ ranges, terms }: Shape) {
  const facets = [
    ...ranges.map(({ key, from, to }) => [key, { kind: 'range', field: from, ...(to !== from && { endField: to }) }]),
    ...terms.map(({ key, column, excludesOwn }) => [
      key,
      { kind: 'terms', field: column, combine: excludesOwn ? 'or' : 'and' },
    ]),
  ];
  return { searchFields: ['words'], showFields: ['text'], facets: Object.fromEntries(facets) };
}
