// Merged spellings, against a plain count over records that are made from known groups of spellings.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, hrefs, texts } from '../../support/catalog.js';

const COMMON = [
  ['Oil', 'oil', 'Oil.', 'OIL ;'],
  ['Été', 'ete', 'ÉTÉ,'],
  ['C', 'c.'],
  ['C++', 'c++'],
  ['C#'],
  ['Turner', 'turner'],
  ['Turner?'],
];
// More than one list from the backend holds, so that some spellings are always past its end.
const RARE = Array.from({ length: 150 }, (_, at) => (at % 3 ? [`Rare ${at}`] : [`Rare ${at}`, `rare ${at}.`]));
const GROUPS = [...COMMON, ...RARE];
const groupOf = (value) => GROUPS.find((group) => group.includes(value));

const common = fc.constantFrom(...COMMON.flat());
const tag = fc.oneof(common, fc.constantFrom(...RARE.flat()));
const record = fc.record({
  title: fc.constantFrom('map', 'river'),
  type: fc.constantFrom('book', 'print'),
  tags: fc.uniqueArray(tag, { maxLength: 6 }),
  medium: common,
  runs: fc.array(fc.record({ place: common, mode: fc.constantFrom('live', 'Live', 'taped') }), { maxLength: 3 }),
});
const RECORDS = fc.sample(record, { seed: 15, numRuns: 400 }).map((one, at) => ({ ...one, id: `r${at}`, open: 'yes' }));
const HIDDEN = Array.from({ length: 80 }, (_, at) => ({ id: `h${at}`, title: 'map', tags: ['oIL'], medium: 'oIL' }));

const CONFIG = {
  fixedFilter: { field: 'open', eq: 'yes' },
  recordFields: ['tags'],
  facets: {
    type: { kind: 'terms', combine: 'or' },
    tags: { kind: 'terms', merge: true, limit: 3, autocomplete: true },
    medium: { kind: 'terms', merge: true, combine: 'or', sort: 'name', minCount: 2 },
    exact: { kind: 'terms', field: 'tags' },
    place: { kind: 'terms', merge: true, nested: 'runs', combine: 'or' },
    mode: { kind: 'terms', merge: true, nested: 'runs', combine: 'or' },
    byType: { kind: 'pivot', facets: ['type', 'tags'], limit: 2 },
    byMedium: { kind: 'pivot', facets: ['medium', 'type'], limit: 2 },
    byPlace: { kind: 'pivot', facets: ['place', 'mode'], limit: 2 },
  },
};

function found(query) {
  const params = new URLSearchParams(query.replace(/^.*\?/, ''));
  const spellings = (value) => groupOf(value) ?? (value === 'taped' ? [value] : ['live', 'Live']);
  const has = (held, value) => [held].flat().some((one) => spellings(value).includes(one));
  const chosen = (key) => params.getAll(`f[${key}][]`);
  const hasAny = (held, key) => chosen(key).length === 0 || chosen(key).some((value) => has(held, value));
  return RECORDS.filter(
    (r) =>
      [null, r.title].includes(params.get('q')) &&
      (chosen('type').length === 0 || chosen('type').includes(r.type)) &&
      chosen('exact').every((value) => r.tags.includes(value)) &&
      chosen('tags').every((value) => has(r.tags, value)) &&
      !params.getAll('f[-tags][]').some((value) => has(r.tags, value)) &&
      hasAny(r.medium, 'medium') &&
      (chosen('place').length + chosen('mode').length === 0 ||
        r.runs.some((run) => hasAny(run.place, 'place') && hasAny(run.mode, 'mode'))),
  ).length;
}

const QUERIES = ['', 'q=map', 'f[tags][]=oil', 'f[-tags][]=ete&f[type][]=book', 'f[mode][]=live', 'f[exact][]=c.'];
const everyItem = (items = []) => items.flatMap((item) => [item, ...everyItem(item.items)]);
const countOf = (query, value) => found(`${query}&f[tags][]=${encodeURIComponent(value)}`);

export function describeMergeContract(name, backendFor) {
  describe(`merged spellings on ${name}`, () => {
    let site;
    beforeAll(async () => {
      const backend = await backendFor(resolveConfig(CONFIG).schema, [...HIDDEN, ...RECORDS]);
      site = catalogOf([], { ...CONFIG, backend });
    }, 300_000);

    it.each(QUERIES)('count the records behind each link of "%s", and list the commonest', async (query) => {
      const { total, facets } = await site.json(query);
      expect(total).toBe(found(query));
      for (const [key, { items }] of Object.entries(facets)) {
        const isAlternative = CONFIG.facets[key].combine === 'or' && query.includes(`f[${key}]`);
        const adding = everyItem(items).filter(({ selected }) => !selected && !isAlternative);
        expect(items.length, key).toBeGreaterThan(0);
        expect(adding.filter(({ href, count }) => count !== found(href))).toEqual([]);
      }
      const largest = GROUPS.map(([value]) => countOf(query, value)).sort((a, b) => b - a);
      expect(facets.tags.items.map(({ count }) => count)).toEqual(largest.slice(0, 3));
    });

    it.each(['count', 'name'])('list each value once by %s, under its commonest visible spelling', async (sort) => {
      const listed = [];
      for (let href = `values/tags?facet.sort=${sort}`; href; ) {
        const { $ } = await site.get(href);
        listed.push(...texts($, '.rl-value'));
        href = $('a[rel~=next]').attr('href');
      }
      const having = (value) => RECORDS.filter(({ tags }) => tags.includes(value)).length;
      const expected = GROUPS.filter(([value]) => countOf('', value) > 0).map((group) => {
        const [commonest] = group.toSorted((a, b) => having(b) - having(a) || (a < b ? -1 : 1));
        return `${commonest} ${countOf('', commonest)}`;
      });
      expect(listed.toSorted()).toEqual(expected.toSorted());
      const counts = listed.map((text) => Number(text.split(' ').at(-1)));
      if (sort === 'count') expect(counts).toEqual(counts.toSorted((a, b) => b - a));
    });

    it('take any spelling in a URL, and treat a hidden one like one that no record has', async () => {
      const [listed, ...others] = await Promise.all(
        ['Oil', 'Oil.', 'oIL', 'OiL'].map((value) => site.json(`f[tags][]=${value}`)),
      );
      expect(listed.facets.tags.items.filter(({ selected }) => selected)).toHaveLength(1);
      for (const other of others) expect(other).toEqual(listed);
      expect(JSON.stringify(listed)).not.toContain('oIL');
    });

    it('agree in suggestions, in the search among values and on a record', async () => {
      const oil = countOf('', 'Oil');
      expect(texts((await site.get('suggestions?q=oil')).$, '.rl-count')).toEqual([String(oil)]);
      expect(texts((await site.get('values/tags?facet.query=oil.')).$, '.rl-count')).toEqual([String(oil)]);
      const { id } = RECORDS.find(({ tags }) => tags.includes('Oil.'));
      const link = hrefs((await site.get(`records/${id}`)).$).find((href) => href.endsWith('Oil.'));
      expect(await site.total(link.replace(/^.*\?/, ''))).toBe(oil);
      expect(site.errors).toEqual([]);
    });
  });
}
