// The cases behind test/backends/contract/access-suite.ts, by name, and the mistakes that must show nothing.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { prepareFile } from '../../server/cli/prepare.js';
import { embeddedBackend } from '../../server/index.js';
import { catalogOf, texts } from '../support/catalog.js';

const isOpen = { field: 'closedUntil', exists: false };

it.each([
  [{ closedUntil: 'indefinitely' }, { fixedFilter: isOpen, facets: { closedUntil: { kind: 'range' } } }],
  [{ closedUntil: 'indefinitely' }, { fixedFilter: isOpen, filterFields: { closedUntil: 'date' } }],
  [{ closedUntil: { year: 2050 } }, { fixedFilter: isOpen }],
  [{ closedUntil: 'indefinitely' }, { fixedFilter: { not: { field: 'closedUntil', gt: '2026' } } }],
  [
    { withdrawn: 1990 },
    {
      fixedFilter: { field: 'released', exists: true },
      facets: { released: { kind: 'range', endField: 'withdrawn' } },
    },
  ],
  [{ group: 1 }, { fixedFilter: () => ({ field: 'group', in: [] }), filterFields: { group: 'number' } }],
])('hides %j under %o', async (record, options) => {
  const site = catalogOf([record], { facets: {}, ...options });
  expect([(await site.get('records/r0')).status, await site.total(), site.errors]).toEqual([404, 0, []]);
});

it.each([
  [{ field: 'level', gte: 0, lte: undefined }, '"fixedFilter.lte": it is undefined'],
  [{ any: [{ field: 'level', gte: 0, eq: undefined }] }, '"fixedFilter.any.0.eq": it is undefined'],
  [{ field: 'level', gte: 0, not: undefined }, '"fixedFilter.not": it is undefined'],
  [{ field: 'level', gte: 0, lte: Number.NaN }, '"fixedFilter.lte": expected a number'],
])('fails the request for %o, and refuses it at start', async (where, cause) => {
  const options = { facets: {}, filterFields: { level: 'number' } };
  const site = catalogOf([{ level: 9 }], { ...options, fixedFilter: () => where });
  expect([(await site.get('records/r0')).status, site.errors[0].message]).toEqual([
    500,
    expect.stringContaining(cause),
  ]);
  expect(() => catalogOf([], { ...options, fixedFilter: where })).toThrow(cause);
});

it('says when a function tests a listed field as another type', async () => {
  const fixedFilter = () => ({ field: 'level', eq: '9' });
  const site = catalogOf([{ level: 9 }], { facets: {}, filterFields: { level: 'number' }, fixedFilter });
  await site.get('');
  expect(site.errors[0].message).toContain('tests "level" as text, but it is listed here as "number"');
});

async function siteOfCsv(lines, config) {
  const folder = mkdtempSync(join(tmpdir(), 'rangelight-access-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'records.csv'), lines.join('\n'));
  const file = await prepareFile(join(folder, 'records.csv'), { config });
  return catalogOf([], { ...file.config, backend: embeddedBackend({ records: file.records(), onWarning: () => {} }) });
}

it("reads a file's tested column in one way, whatever facet it has", async () => {
  const lines = ['id,title,until', '1,Hall,1990|open', '2,Gate,1990', '3,Lane,open', '4,Mill,1990|2050'];
  const fixedFilter = { not: { field: 'until', gt: '2026' } };
  const [bare, faceted] = [
    await siteOfCsv(lines, { fixedFilter, facets: {} }),
    await siteOfCsv(lines, { fixedFilter, facets: { until: { kind: 'terms' } } }),
  ];
  expect([await bare.ids(), await faceted.ids()]).toEqual([['2'], ['2']]);
});

it("links each value of a cell that a file's reader split", async () => {
  const lines = ['id,title,subject', '1,Hall,maps; roads', '2,Gate,maps', '3,Lane,roads'];
  const site = await siteOfCsv(lines, { facets: { subject: { kind: 'terms' } } });
  const { $ } = await site.get('records/1');
  const found = await Promise.all(Array.from($('dd a'), ({ attribs }) => site.ids(attribs.href.slice(1))));
  expect([texts($, 'dd a'), found.map(String)]).toEqual([
    ['maps', 'roads'],
    ['1,2', '1,3'],
  ]);
});
