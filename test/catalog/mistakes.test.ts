// An integrator's slips are named, and none lets a URL give a 500.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { assetTags, createCatalog, embeddedBackend, readRangeSelection } from '../../server/index.js';
import { catalogOf, numbered, texts } from '../support/catalog.js';

const records = [{ year: 1900, type: 'map', access: 'closed', runs: [{ language: 'en' }] }];
const facets = { year: { kind: 'range' }, type: { kind: 'terms' } };

it.each([
  [{ fixedFilter: { not: { field: 'acess', eq: 'closed' } } }, '"acess"'],
  [{ searchFields: ['titel'], showFields: ['typ'] }, '"titel", "typ"'],
  [{ facets: { year: { kind: 'range', endField: 'yeer' } } }, '"yeer"'],
  [{ facets: { language: { kind: 'terms', nested: 'run' } } }, '"run.language"'],
  [{ facets: { language: { kind: 'terms', nested: 'runs' } } }, undefined],
])('with %j, the fields that no record has are %s', async (options, names) => {
  const onWarning = vi.fn();
  const backend = embeddedBackend({ records: numbered(records), onWarning });
  await catalogOf([], { backend, facets, ...options }).catalog.ready;
  expect(onWarning.mock.calls).toEqual(names ? [[`No record has a value for ${names}.`]] : []);
});

it.each([
  [{ backend: undefined, records }, 'such as embeddedBackend({ records })'],
  [{ clock: Date.now }, 'Option "clock": expected a function that returns a Date'],
  [{ overrides: { 'RangeFacet.Histogram': () => '' } }, '"RangeFacet.Histogram" is not a slot'],
  [{ overrides: { 'RangeFacet.element.yeer': () => '' } }, "is for no facet. The facets' ids are year, type"],
])('%o is refused at start', (options, message) => {
  expect(() => createCatalog({ backend: embeddedBackend({ records }), facets, ...options })).toThrow(message);
});

it('names the template that does not compile, and the path that assetTags needs', () => {
  const templates = mkdtempSync(join(tmpdir(), 'rangelight-templates-'));
  onTestFinished(() => rmSync(templates, { recursive: true }));
  writeFileSync(join(templates, 'Result.eta'), '<% if ( %>');
  expect(() => catalogOf(records, { facets, templates })).toThrow(/^Option "templates": Result.eta: Bad[^\n]*$/);
  expect(() => assetTags()).toThrow('needs the path where assets() is mounted');
});

it.each([undefined, ['Map']])('reports a label look-up that returns %j', async (labels) => {
  const site = catalogOf(records, { facets: { type: { kind: 'terms', labels: () => labels } } });
  await site.get('');
  expect(site.errors[0].message).toContain('must return an object or a Map of labels');
});

const customHandler = {
  get: (queryString) => JSON.parse(new URLSearchParams(queryString).get('state') ?? '{}'),
  set: (search) => `state=${encodeURIComponent(JSON.stringify(search))}`,
};

it.each(['%7Bbad', 'null', '{"missing":3}', '{"extra":[1]}', '{"extra":7}'])(
  'answers 400 when a custom handler cannot read state=%s',
  async (state) => {
    const { status, $ } = await catalogOf(records, { facets, url: { customHandler } }).get(`?state=${state}`);
    expect([status, texts($, '.rl-notice')]).toEqual([400, ['This address cannot be read. Search without it']]);
    const partial = { agg: { aggName: 'year' }, url: `?state=${state}`, urlHandling: { customHandler } };
    expect(readRangeSelection(partial).error).toBe('This address cannot be read.');
  },
);

it("takes a handler's lone value for a list of one", async () => {
  const site = catalogOf(records, { facets, url: { customHandler } });
  expect(await site.total('state={"filters":{"year":"1901"}}')).toBe(0);
});

it('keeps search engines from a page past the last result', async () => {
  const { $ } = await catalogOf(records, { facets }).get('?page=2');
  expect($('meta[name=robots]').attr('content')).toBe('noindex');
});
