import { describe } from 'vitest';
import { hostSuite, PRODUCTS, sqlHost } from '../../../standalone/host-suite.js';
import { poolOf } from './support.js';

describe.each([
  ['numeric', 'price_dbsi numeric(8, 2), year_isi integer, added_dtsi timestamptz'],
  ['real', 'price_dbsi real, year_isi smallint, added_dtsi date'],
])("a host's own search on PostgreSQL, with %s prices", (_, columns) => {
  hostSuite(async () => {
    const pool = poolOf({ settings: '-c TimeZone=UTC' });
    await pool.query(`DROP TABLE IF EXISTS products;
      CREATE TABLE products (id text, brand_ssi varchar, aisle_ssi text, shelf_ssi text,
         stars_isi integer, online_bsi boolean, ${columns})`);
    const load = 'INSERT INTO products SELECT * FROM json_populate_recordset(NULL::products, $1)';
    await pool.query(load, [JSON.stringify(PRODUCTS)]);
    return sqlHost('postgres', async (text, values) => (await pool.query(text, values)).rows);
  });
});
