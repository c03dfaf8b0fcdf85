// Which records are hidden depends on the condition and the records, and on nothing else.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';
import { conditions, FACET_SETS, FILTER_FIELDS, RECORDS, visibleUnder } from './access-model.js';

const wordsIn = (text) => [...new Set(text.match(/mark\d+x/g))].sort();
const fromHeader = (request) => JSON.parse(request.get('X-Condition'));

async function expectOnlyVisible(site, where, facets) {
  const get = (url) => site.get(url, { 'X-Condition': JSON.stringify(where) });
  const visible = visibleUnder(where);
  const words = visible.map(({ word }) => word).sort();
  const { body } = await get('search.json?per_page=100');
  expect({ where, errors: site.errors, total: body.total, words: wordsIn(JSON.stringify(body)) }).toEqual({
    where,
    errors: [],
    total: visible.length,
    words,
  });

  const hidden = RECORDS.filter((record) => !visible.includes(record));
  const ofFacets = facets.word ? ['facets/word', 'values/word?facet.sort=name', 'suggestions?q=mark'] : [];
  for (const route of ['?per_page=100&sort=title&order=desc', ...ofFacets]) {
    const { status, text } = await get(route);
    const leaked = wordsIn(text).filter((word) => !words.includes(word));
    expect({ where, route, status, leaked }).toEqual({ where, route, status: 200, leaked: [] });
  }
  if (facets.year) {
    const counted = body.facets.year.items.reduce((sum, { count }) => sum + count, 0);
    expect({ where, counted }).toEqual({ where, counted: visible.length });
  }
  for (const [record, status, total] of [
    [hidden.at(-1), 404, 0],
    [visible.at(-1), 200, 1],
  ]) {
    if (!record) continue;
    const answers = [
      (await get(`records/${record.id}`)).status,
      (await get(`search.json?q=${record.word}`)).body.total,
    ];
    expect({ where, answers }).toEqual({ where, answers: [status, total] });
  }
}

/** `fixedRuns` is how many conditions each get an index of their own. */
export function describeAccessContract(name, backendFor, fixedRuns) {
  const siteWith = async (config) => {
    const site = catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, RECORDS) });
    await site.catalog.ready;
    return site;
  };
  const sample = fc.sample(conditions, { seed: 2026, numRuns: 40 });
  const telling = sample.filter((where) => visibleUnder(where).length % RECORDS.length > 0);

  describe(`hidden records on ${name}`, () => {
    it('tries conditions that hide some records and show others', () => {
      expect(telling.length).toBeGreaterThan(20);
    });

    it.each(Object.entries(FACET_SETS))('are the same on every route with %s', async (_, facets) => {
      const perRequest = await siteWith({ facets, filterFields: FILTER_FIELDS, fixedFilter: fromHeader });
      for (const where of sample) await expectOnlyVisible(perRequest, where, facets);
      for (const where of telling.slice(0, fixedRuns)) {
        await expectOnlyVisible(await siteWith({ facets, fixedFilter: where }), where, facets);
      }
    });

    it("are the same when a function tests a facet's field that filterFields does not list", async () => {
      const facets = { closedUntil: { kind: 'range' }, withdrawn: { kind: 'range', endField: 'closedUntil' } };
      const site = await siteWith({ facets, fixedFilter: fromHeader });
      for (const where of [
        { field: 'closedUntil', exists: false },
        { field: 'withdrawn', exists: true },
        { not: { field: 'closedUntil', gt: '2026' } },
      ]) {
        await expectOnlyVisible(site, where, facets);
      }
    });
  });
}
