import { DatabaseSync } from '@photostructure/sqlite';
import { describe } from 'vitest';
import { hostSuite, PRODUCTS, sqlHost } from './host-suite.js';

const COLUMNS = {
  id: 'TEXT',
  brand_ssi: 'TEXT',
  aisle_ssi: 'TEXT',
  shelf_ssi: 'TEXT',
  stars_isi: 'INTEGER',
  online_bsi: 'BOOLEAN',
  price_dbsi: 'REAL',
  year_isi: 'INTEGER',
  added_dtsi: 'TEXT',
};
const names = Object.keys(COLUMNS);

describe.each([
  ['a table', null, (name) => `${name} ${COLUMNS[name]}`],
  ["columns of no type, with an import's empty texts", '', (name) => name],
])("a host's own search on SQLite, over %s", (_, absent, define) => {
  hostSuite(() => {
    const db = new DatabaseSync(':memory:');
    db.exec(`CREATE TABLE products (${names.map(define)})`);
    const insert = db.prepare(`INSERT INTO products VALUES (${names.map(() => '?')})`);
    const stored = (value) => (typeof value === 'boolean' ? Number(value) : value);
    for (const product of PRODUCTS)
      insert.run(...names.map((name) => stored(product[name] ?? (name === 'price_dbsi' ? null : absent))));
    return sqlHost('sqlite', (text, values) => db.prepare(text).all(...values));
  });
});
