// Whatever field of a Solr schema passes the check at start must work afterwards.
import { beforeAll, describe, expect, it } from 'vitest';
import { catalogOf } from '../../support/catalog.js';
import { addDocuments, foreignIndex, SOLR_FILES } from './foreign-index.js';
import { backendAt } from './support.js';

const MORE = `
  <fieldType name="float" class="solr.FloatPointField" docValues="true"/>
  <fieldType name="sortable" class="solr.SortableTextField">
    <analyzer><tokenizer name="standard"/></analyzer>
  </fieldType>
  <fieldType name="folded" class="solr.TextField">
    <analyzer><tokenizer name="keyword"/><filter name="lowercase"/></analyzer>
  </fieldType>
  <field name="pub" type="string"/>
  <dynamicField name="*_fsi" type="float"/>
  <dynamicField name="*_tesi" type="text"/>
  <dynamicField name="*_sortable" type="sortable"/>
  <dynamicField name="*_folded" type="folded"/>
</schema>`;

const NAMES = ['pub-date_isi', 'dc:date_isi', 'dc:date_isim', '245a_isi', 'año_isi'];
const TITLES = ['Zoo animals', 'Maps', undefined, 'Birds of York'];
const YEARS = [1990, -5, undefined, 1950];
const RECORDS = TITLES.map((title, at) => ({
  id: `r${at}`,
  'dc:title_ssi': title ?? 'Untitled',
  ...Object.fromEntries(NAMES.map((name) => [name, YEARS[at]])),
  ...Object.fromEntries(['tesi', 'sortable', 'folded', 'ssim'].map((type) => [`title_${type}`, title])),
  price_fsi: [9.99, 9.99, 0.1][at],
  hash_lsi: ['9007199254740993', '9007199254740992'][at],
}));

describe('the fields of a Solr schema', () => {
  let index;
  beforeAll(async () => {
    index = await foreignIndex('solr', [], { 'schema.xml': SOLR_FILES['schema.xml'].replace('</schema>', MORE) });
    await addDocuments('solr', index.name, RECORDS);
  });
  const siteWith = (options) =>
    catalogOf([], { backend: backendAt('solr', index.url), titleField: 'dc:title_ssi', facets: {}, ...options });

  it.each(NAMES)('counts, sorts by and shows one named %s', async (field) => {
    const facets = { year: { kind: 'range', field }, size: { kind: 'range', valueType: 'number', field } };
    const site = siteWith({ facets: { ...facets, exact: { kind: 'terms', field } }, showFields: [field] });
    expect(await Promise.all(['newest', 'oldest', 'title'].map((sort) => site.ids(`sort=${sort}`)))).toEqual([
      ['r0', 'r3', 'r1', 'r2'],
      ['r1', 'r3', 'r0', 'r2'],
      ['r3', 'r1', 'r2', 'r0'],
    ]);
    expect(await site.ids('f[year]=1900..1960&f[size]=1950&f[exact][]=1950&sort=fit')).toEqual(['r3']);
    const { $ } = await site.get('records/r3');
    expect([$('h1').text(), $('dl').text(), ...site.errors]).toEqual([TITLES[3], expect.stringMatching(/1,?950/)]);
  });

  it.each(['title_sortable', 'title_folded'])('sorts by %s, which keeps the whole text', async (field) => {
    expect(await siteWith({ sorts: { title: { field } } }).ids()).toEqual(['r3', 'r1', 'r0', 'r2']);
  });

  it.each(['title_tesi', 'title_ssim'])('refuses at start to sort by %s', async (field) => {
    await expect(siteWith({ sorts: { title: { field } } }).catalog.ready).rejects.toThrow(
      `"${field}" cannot be sorted by`,
    );
  });

  it.each([
    ['price_fsi', { 9.99: 2, 0.1: 1 }],
    ['hash_lsi', { '9007199254740993': 1, '9007199254740992': 1 }],
  ])('lists the values of %s as they were written', async (field, expected) => {
    const site = siteWith({ facets: { x: { kind: 'terms', field } } });
    const { items } = (await site.json()).facets.x;
    expect(Object.fromEntries(items.map(({ value, count }) => [value, count]))).toEqual(expected);
    for (const { value, count } of items) expect(await site.total(`f[x][]=${value}`)).toBe(count);
  });
});
