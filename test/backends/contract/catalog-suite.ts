// What any backend must give through the router, for every facet kind and their combinations.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { exampleFile } from '../../docs/run-example.js';
import { catalogOf, hrefs, numbered } from '../../support/catalog.js';
import { CONFIG, LISTED_VALUES, NEEDS_ALL, NOW, naiveIds, RECORDS, searches } from './catalog-model.js';
import { describeExportContract } from './export-suite.js';
import { describeLetterContract } from './letter-suite.js';
import { describeMergeContract } from './merge-suite.js';
import { describeTreeContract } from './tree-suite.js';

const everyItem = (items = []) => items.flatMap((item) => [item, ...everyItem(item.items)]);
const keysOfKind = (...kinds) => Object.keys(CONFIG.facets).filter((key) => kinds.includes(CONFIG.facets[key].kind));

/** The search with one value of a facet chosen, and the facet's own filter dropped unless it needs all its values. */
function choosing(query, key, name, value) {
  const isOwn = ([param, text]) => param.startsWith(`f[${key}]`) || (param === 'missing' && text === key);
  const kept = [...new URLSearchParams(query)].filter((param) => NEEDS_ALL.has(key) || !isOwn(param));
  return new URLSearchParams([...kept, [name, value]]).toString();
}

export function describeCatalogContract(name, backendFor) {
  describeTreeContract(name, backendFor);
  describeMergeContract(name, backendFor);
  describeLetterContract(name, backendFor);
  describeExportContract(name, backendFor);
  describe(`a catalogue on ${name}`, () => {
    let site;
    // The answers are fetched once, and each property below looks at all of them.
    const answers = [];

    beforeAll(async () => {
      const backend = await backendFor(resolveConfig(CONFIG).schema, RECORDS);
      site = catalogOf([], { ...CONFIG, backend, clock: () => NOW });
      await site.catalog.ready;
      for (const query of ['', ...fc.sample(searches, { seed: 2026, numRuns: 120 })]) {
        answers.push({ query, ...(await site.json(`${query}&per_page=200`)) });
      }
    }, 300_000);

    it('tries searches that find something, and searches that find nothing', () => {
      expect(site.errors).toEqual([]);
      expect(answers.filter(({ total }) => total > 0 && total < RECORDS.length).length).toBeGreaterThan(50);
      expect(answers.filter(({ total }) => total === 0).length).toBeGreaterThan(2);
    });

    it('finds the records that a naive filter finds', () => {
      for (const { query, total, hits } of answers) {
        const expected = naiveIds(query);
        expect({ query, total, ids: hits.map(({ id }) => id).sort() }).toEqual({
          query,
          total: expected.length,
          ids: expected.sort(),
        });
      }
    });

    it('leads from record to record in the order of the results, across their pages', async () => {
      for (const { query } of answers.filter(({ total }) => total > 5).slice(0, 4)) {
        const pages = await Promise.all([1, 2, 3].map((page) => site.get(`?${query}&per_page=2&page=${page}`)));
        const listed = pages.flatMap(({ $ }) => hrefs($, '.rl-hit h3 a'));
        const followed = listed.slice(0, 1);
        while (followed.length < 6) followed.push((await site.get(followed.at(-1))).$('[rel=next]').attr('href'));
        expect({ query, followed }).toEqual({ query, followed: listed });
      }
    });

    it('gives each bar, preset and pivot item the number of results behind its link', () => {
      for (const { query, facets } of answers) {
        for (const key of keysOfKind('range', 'pivot')) {
          const { kind, items, detail = [], presets = [] } = facets[key];
          const adding =
            kind === 'range'
              ? [...items, ...detail, ...presets.filter(({ selected }) => !selected)]
              : everyItem(items).filter(({ selected }) => !selected);
          const wrong = adding.filter(({ count, href }) => count !== naiveIds(href).length);
          expect({ query, key, wrong }).toEqual({ query, key, wrong: [] });
        }
      }
    });

    it("answers a bar's own link with the bar's count", async () => {
      const bars = answers.flatMap(({ facets }) =>
        keysOfKind('range').flatMap((key) => [...facets[key].items, ...facets[key].detail]),
      );
      for (const { href, count } of fc.sample(fc.constantFrom(...bars.filter((bar) => bar.count > 0).slice(0, 5000)), {
        seed: 7,
        numRuns: 40,
      })) {
        expect({ href, total: await site.total(href) }).toEqual({ href, total: count });
      }
    });

    it('draws at most 60 bars, which leave no dated record out and keep their shape under a selection', async () => {
      for (const { query, facets } of answers) {
        for (const key of keysOfKind('range'))
          expect(Math.max(facets[key].items.length, facets[key].detail.length)).toBeLessThanOrEqual(60);
        const reached = new Set(facets.made.items.flatMap(({ href }) => naiveIds(href)));
        expect({ query, reached: reached.size }).toEqual({
          query,
          reached: naiveIds(choosing(query, 'made', 'f[made]', '-9999..')).length,
        });
      }
      const shape = ({ facets }) => facets.seen.items.map(({ value, count }) => [value, count]);
      expect(shape(await site.json('f[seen]=2019-03'))).toEqual(shape(answers[0]));
    });

    it("counts terms, choices and tree nodes under every filter but their own, or all with 'and'", () => {
      for (const { query, facets } of answers) {
        for (const key of keysOfKind('terms', 'choices', 'tree')) {
          const wrong = everyItem(facets[key].items).filter(
            ({ value, count }) => count !== naiveIds(choosing(query, key, `f[${key}][]`, value)).length,
          );
          expect({ query, key, wrong }).toEqual({ query, key, wrong: [] });
        }
      }
    });

    it("takes away just a value's records by the link that leaves it out, and gives them back", async () => {
      const offered = answers.flatMap(({ query, facets }) =>
        keysOfKind('terms', 'tree').flatMap((key) =>
          everyItem(facets[key].items).flatMap((item) => (item.excludeUrl ? [{ ...item, query, key }] : [])),
        ),
      );
      for (const { query, key, value, excludeUrl } of fc.sample(fc.constantFrom(...offered), {
        seed: 5,
        numRuns: 25,
      })) {
        const { hits, facets } = await site.json(`${excludeUrl}&per_page=200`);
        const having = naiveIds(String(new URLSearchParams([[`f[${key}][]`, value]])));
        const back = facets[key].excluded.find((item) => item.value === value);
        const expected = naiveIds(back.href).filter((id) => !having.includes(id));
        expect({ excludeUrl, ids: hits.map(({ id }) => id).sort() }).toEqual({ excludeUrl, ids: expected.sort() });
        if (CONFIG.facets[key].kind === 'terms') expect(naiveIds(back.href)).toEqual(naiveIds(query));
      }
    });

    it('counts the records with no value', () => {
      for (const { query, facets } of answers) {
        for (const key of keysOfKind('range', 'terms', 'tree')) {
          const count = naiveIds(choosing(query, key, 'missing', key)).length;
          expect({ query, key, count: facets[key].missing.count }).toEqual({ query, key, count });
          // Among "or" values the link adds to what is found; elsewhere it finds just what it counts.
          const { href, selected } = facets[key].missing;
          if (NEEDS_ALL.has(key) && !selected) expect([href, naiveIds(href).length]).toEqual([href, count]);
        }
      }
    });

    it('lists the commonest values, and every selected one', () => {
      for (const { query, facets } of answers) {
        for (const [key, values] of Object.entries(LISTED_VALUES)) {
          const { limit = 8, single } = CONFIG.facets[key];
          const counts = values
            .map((value) => naiveIds(choosing(query, key, `f[${key}][]`, value)).length)
            .filter(Boolean);
          const largest = (list) => list.sort((a, b) => b - a).slice(0, limit);
          expect(largest(facets[key].items.map(({ count }) => count).filter(Boolean)), `${key} in ${query}`).toEqual(
            largest(counts),
          );
          const chosen = [...new Set(new URLSearchParams(query).getAll(`f[${key}][]`))].slice(single ? -1 : 0);
          expect(
            facets[key].items
              .filter(({ selected }) => selected)
              .map(({ value }) => value)
              .sort(),
          ).toEqual(chosen.sort());
        }
        const nodes = everyItem(facets.subject.items).filter(({ selected }) => selected);
        expect(new Set(nodes.map(({ value }) => value))).toEqual(
          new Set(new URLSearchParams(query).getAll('f[subject][]')),
        );
      }
    });

    it("searches within a facet's values, under the current search", async () => {
      const { $ } = await site.get('values/tag?f[language][]=en&facet.query=ETE');
      const count = naiveIds('f[language][]=en&f[tag][]=Été').length;
      expect(
        $('.rl-value')
          .toArray()
          .map((link) => $(link).text()),
      ).toEqual([`Été ${count}`]);
    });

    it('shows a record by its id, and no record for another', async () => {
      expect((await site.get('records/r7')).$('h1').text()).toBe(RECORDS[7].title);
      expect((await site.get('records/r7%22%20OR%20*')).status).toBe(404);
    });

    it("runs the docs' own kind of facet, alone and nested", async () => {
      const { switchKind } = await import(exampleFile('own-kind.js'));
      const facets = { online: { kind: 'switch', label: 'Online only' }, free: { kind: 'switch', nested: 'runs' } };
      const config = { kinds: { switch: switchKind }, facets };
      const records = numbered([
        { online: true, runs: [{ free: true }, { free: true }] },
        { online: true, runs: [{ free: false }] },
        { online: false, runs: [{ free: true }] },
        {},
      ]);
      const own = catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, records) });
      const [online] = (await own.json()).facets.online.items;
      expect(online).toEqual({
        value: 'yes',
        label: 'Online only',
        count: 2,
        selected: false,
        href: '?f[online][]=yes',
      });
      const [free] = (await own.json(online.href)).facets.free.items;
      expect([free.count, await own.ids(free.href)]).toEqual([1, ['r0']]);
      expect((await own.get('?f[online][]=maybe')).status).toBe(400);
    }, 120_000);
  });
}
