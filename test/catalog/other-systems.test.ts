// Options as Blacklight and Richie document them.
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { catalogOf, texts } from '../support/catalog.js';

const records = [
  { format: 'Map', 'dc:language': 'fr' },
  { format: 'Map', 'dc:language': 'en' },
  { format: 'Book', 'dc:language': 'en' },
];
const choices = Object.fromEntries(['Map', 'Book'].map((eq) => [eq, { where: { field: 'format', eq } }]));
const labelsOf = async (facet) =>
  (await catalogOf(records, { facets: { one: facet } }).json()).facets.one.items.map(({ label }) => label);

describe.each(['alpha', 'index'])('the sort %s', (sort) => {
  it.each([
    { kind: 'terms', field: 'format' },
    { kind: 'tree', field: 'format' },
    { kind: 'choices', choices },
    { kind: 'pivot', facets: ['format', 'dc:language'] },
  ])('orders a $kind facet by name', async (facet) => {
    expect(await labelsOf({ ...facet, sort })).toEqual(['Book', 'Map']);
  });

  it('orders the page of values by name', async () => {
    const { $ } = await catalogOf(records, { facets: { format: { kind: 'terms' } } }).get(
      `values/format?facet.sort=${sort}`,
    );
    expect(texts($, '.rl-value')).toEqual(['Book 1', 'Map 2']);
  });
});

it('the sort conf keeps the order of choices', async () => {
  const { Map: map, Book: book } = choices;
  expect(await labelsOf({ kind: 'choices', choices: { Book: book, Map: map, Atlas: map }, sort: 'conf' })).toEqual([
    'Book',
    'Map',
    'Atlas',
  ]);
});

describe.each(['facets', 'fields'])('a pivot whose %s name fields', (option) => {
  const pivot = { kind: 'pivot', [option]: ['format', 'dc:language'] };

  it('selects in facets that are not shown, and have chips', async () => {
    const site = catalogOf(records, { facets: { pivot } });
    const { facets } = await site.json();
    const { href, count } = facets.pivot.items[0].items[0];
    expect([Object.keys(facets), href, count, await site.ids(href)]).toEqual([
      ['pivot'],
      '?f[format][]=Map&f[dc_language][]=en',
      1,
      ['r1'],
    ]);
    expect(texts((await site.get(href)).$, '.rl-chip bdi')).toEqual(['Map', 'en']);
  });

  it('uses the terms facet that a field already has', async () => {
    const site = catalogOf(records, {
      facets: { pivot, type: { kind: 'terms', field: 'format', labels: { Map: 'Chart' } } },
    });
    expect((await site.json()).facets.pivot.items[0]).toMatchObject({ label: 'Chart', href: '?f[type][]=Map' });
  });
});

it.each([
  [{}, 'expected either "facets" or "fields"'],
  [{ facets: ['type', 'format'] }, 'a facet is listed twice'],
  [{ fields: ['type', 'format'] }, 'the key "type" is for another field'],
])('refuses a pivot with %j', (options, message) => {
  const facets = { type: { kind: 'terms', field: 'format' }, pivot: { kind: 'pivot', ...options } };
  expect(() => resolveConfig({ facets })).toThrow(message);
});
