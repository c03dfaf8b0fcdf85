// The Tate collection (Tate, CC0), imported as its owner would: plain columns where the values are tidy, and jsonb elsewhere.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { hasOutsideData, TATE } from '../../../support/outside-data.js';
import { pool, siteOn } from './support.js';

const COLUMNS = `id text PRIMARY KEY, title text, artist text, "dateText" text, medium text, classification text,
  "startYear" integer, "endYear" integer, "acquisitionYear" smallint, width numeric(7,1), movements text[],
  subjects jsonb, contributors jsonb`;
const numberIn = (value) => (/^\d+(\.\d+)?$/.test(value) ? Number(value) : null);

it.skipIf(!hasOutsideData)('gives every known total of Tate', { timeout: 600_000 }, async () => {
  const lines = gunzipSync(readFileSync(TATE.artworks)).toString().trim().split('\n');
  const rows = lines.map((line) => {
    // The one date in prose, which an integer column cannot take.
    const work = JSON.parse(line.replace('"startYear":"c.1997-9","endYear":null', '"startYear":1997,"endYear":1999'));
    return {
      ...work,
      startYear: numberIn(work.startYear),
      endYear: numberIn(work.endYear),
      width: numberIn(work.width),
    };
  });
  await pool.query(`CREATE TABLE works (${COLUMNS})`);
  await pool.query('INSERT INTO works SELECT * FROM json_populate_recordset(NULL::works, $1)', [JSON.stringify(rows)]);
  // Counting every facet for each search would take minutes.
  const site = await siteOn('works', { ...JSON.parse(readFileSync(TATE.config, 'utf8')), showFacets: [] });
  const cases = Object.values(JSON.parse(readFileSync(TATE.totals, 'utf8'))).flat();
  const totals = [];
  for (const { query } of cases) totals.push({ query, total: await site.total(query) });
  expect(totals.length).toBeGreaterThan(25);
  expect(totals).toEqual(cases.map(({ query, total }) => ({ query, total })));
});
