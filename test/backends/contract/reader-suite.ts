// What any backend must give a reader who types words.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered, texts } from '../../support/catalog.js';

const PEOPLE = numbered([
  { maker: 'Smith, John', place: 'Kent > St Mary’s Bay', language: 'C++' },
  { maker: 'John Smith', place: 'Kent > Herne Bay', language: 'C' },
  { maker: 'Smith, Anne' },
  { maker: 'Jean Paul Smith de la Tour' },
]);

const LISTS = {
  facets: {
    maker: { kind: 'terms', autocomplete: true },
    code: { kind: 'terms', field: 'maker', labels: { 'Smith, Anne': 'Lady Anne Smith' } },
    place: { kind: 'tree' },
    language: { kind: 'terms' },
  },
};

export function describeReaderContract(name, backendFor) {
  const siteWith = async (config, records) =>
    catalogOf([], { ...config, backend: await backendFor(resolveConfig(config).schema, records) });

  describe(`words in any order on ${name}`, () => {
    let site;
    beforeAll(async () => {
      site = await siteWith(LISTS, PEOPLE);
    }, 300_000);

    it.each([
      ['maker', 'john smith', ['John Smith', 'Smith, John']],
      ['maker', 'smith, joh', ['John Smith', 'Smith, John']],
      ['maker', 'tour jean-paul la smith', ['Jean Paul Smith de la Tour']],
      ['maker', 'tour jean paul smith zz', []],
      ['maker', ',', ['Smith, Anne', 'Smith, John']],
      ['code', 'smith lady', ['Lady Anne Smith']],
      ['place', "bay mary's", ['Kent › St Mary’s Bay']],
      ['language', 'c++', ['C++']],
    ])('lists the values of %s for "%s"', async (key, typed, values) => {
      const { $ } = await site.get(`values/${key}?facet.query=${encodeURIComponent(typed)}`);
      expect(texts($, '.rl-label')).toEqual(values);
    });

    it('suggests them', async () => {
      const { $ } = await site.get('suggestions?q=john+smith');
      expect(texts($, 'a').map((text) => /John Smith|Smith, John/.exec(text)?.[0])).toEqual([
        'John Smith',
        'Smith, John',
      ]);
    });
  });
}
