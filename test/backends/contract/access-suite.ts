// Which records are hidden depends on the condition and the records, and on nothing else.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered } from '../../support/catalog.js';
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

const OPEN_TITLES = ['Harbour at Dusk', 'Harbour Lights', 'Garden Party', 'Carden Hall', 'Water Mill', 'Colour Study'];
// Each would tempt or tip a rewrite: as a nearer or commoner spelling, a joined word, an ending, or words found together.
const SEALED_TITLES = [
  ...['Harbor', 'Harbor View', 'Confidential Report', 'Watercolour', 'Garden Lights', 'Dusk Party Mill', 'Mill Hall'],
  'Harbours',
  ...Array(5).fill('Carden Study'),
  ...[...'abcdefghijklmnopqrstuvwxyz'].map((letter) => `Ligh${letter}s`),
];
const TEMPTING_SEARCHES = [
  ...[
    'harbor',
    'harbr',
    'harbuors',
    'confidental',
    'confid',
    'water colour',
    'harborview',
    'warden',
    'garden lights',
    'lighes',
  ],
  ...['dusk party mill', 'harbour dusk party mill hall study', 'confidential harbour', 'harbour 1900s', 'mill 1950'],
  ...['harbour&f[type][]=sealed', 'carden&f[year]=1950', 'harbour -dusk -lights'],
];

/** `fixedRuns` is how many conditions each get an index of their own. */
export function describeAccessContract(name, backendFor, fixedRuns) {
  const siteWith = async (config, records = RECORDS) => {
    const site = catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, records) });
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

    it('have no say in a rewrite or an offer: each page is that of a catalogue without them', async () => {
      const recordsOf = (titles, type, year) => titles.map((title) => ({ title, type, year }));
      const open = recordsOf(OPEN_TITLES, 'open', 1905);
      const config = {
        facets: { year: { kind: 'range' }, type: { kind: 'terms' } },
        search: { language: 'en' },
        fixedFilter: { field: 'type', eq: 'open' },
        // Not by best match, which weighs a word by all the records of the index.
        sorts: { title: { field: 'title' } },
      };
      const alone = await siteWith(config, numbered(open));
      const beside = await siteWith(config, numbered([...open, ...recordsOf(SEALED_TITLES, 'sealed', 1950)]));
      let rewritten = 0;
      for (const search of TEMPTING_SEARCHES) {
        for (const url of ['', 'search.json', 'facets/type'].map((route) => `${route}?q=${encodeURI(search)}`)) {
          expect({ url, text: (await beside.get(url)).text }).toEqual({ url, text: (await alone.get(url)).text });
        }
        if ((await alone.json(`q=${encodeURI(search)}`)).instead) rewritten++;
      }
      expect(rewritten).toBeGreaterThan(8);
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
