// The configurations in docs/blacklight.md and docs/invenio.md, as written, on indexes of those sites' shapes.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Solr macros
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { catalogOf, texts } from '../../support/catalog.js';
import { askAsSite, HOLDINGS, libraryIndex } from './sites/library.js';
import { DEPOSITS, isPublic, repositoryIndex } from './sites/repository.js';
import { backendAt, call, ENGINES } from './support.js';

const recipeIn = (page) => JSON.parse(/```json\n(.*?)```/s.exec(readFileSync(`docs/${page}.md`, 'utf8'))[1]);

async function found(site, search) {
  const { total, hits, notices } = await site.json(encodeURI(search).replaceAll('%25', '%'));
  expect([notices, site.errors, total > 0]).toEqual([[], [], true]);
  return { total, ids: hits.map(({ id }) => id) };
}

async function expectCountsBehindLinks(site, search) {
  const { facets } = await site.json(search);
  const items = Object.values(facets).flatMap(({ items }) => items.flatMap((item) => [item, ...(item.items ?? [])]));
  expect(items.length).toBeGreaterThan(10);
  for (const { href, count } of items.filter((item) => item.count > 0 && !item.selected))
    expect([href, await site.total(href)]).toEqual([href, count]);
}

describe.runIf(ENGINES.includes('solr'))('the recipe for Blacklight', () => {
  const RELEVANCE = 'score desc, pub_date_si desc, title_si asc';
  const within = (scope) => ({ qf: `\${${scope}_qf}`, pf: `\${${scope}_pf}` });
  let index;
  let site;
  const siteWith = (changes) =>
    catalogOf(
      [],
      { ...recipeIn('blacklight'), ...changes, backend: backendAt('solr', index.url) },
      { mount: '/catalog' },
    );

  beforeAll(async () => {
    index = await libraryIndex();
    site = siteWith({});
  });

  it.each([
    ['', {}],
    ['q=the history of art&search_field=all_fields', { q: 'the history of art' }],
    ['q=garden&search_field=author&page=2', { q: 'garden', ...within('author'), start: 10 }],
    ['q=rivers maps&search_field=title', { q: 'rivers maps', ...within('title') }],
    ['q=art&search_field=subject&per_page=50', { q: 'art', ...within('subject'), rows: 50 }],
    ['q=war&f[format][]=Book&sort=year-desc', { q: 'war', fq: 'format:Book', sort: 'pub_date_si desc, title_si asc' }],
    ['sort=author', { sort: 'author_si asc, title_si asc' }],
    ['sort=title_si asc, pub_date_si desc', { sort: 'title_si asc, pub_date_si desc' }],
    ['range[pub_date_ssim][begin]=1900&range[pub_date_ssim][end]=1950', { fq: 'pub_date_ssim:[1900 TO 1950]' }],
    ['range[-pub_date_ssim][]=[* TO *]', { fq: '-pub_date_ssim:*' }],
    ['f_inclusive[format][]=Map&f_inclusive[format][]=Score', { fq: 'format:(Map OR Score)' }],
    [
      'search_field=advanced&op=must&clause[0][field]=title&clause[0][query]=rivers&clause[1][field]=author&clause[1][query]=will',
      { q: 'rivers', ...within('title'), fq: 'author_tsim:will' },
    ],
  ])('answers ?%s as Solr answers Blacklight', async (search, params) => {
    expect(await found(site, search)).toEqual(await askAsSite(index, { sort: RELEVANCE, rows: 10, ...params }));
  });

  it('has the count behind each link', () => expectCountsBehindLinks(site, 'q=art+music+war'));

  it('shows a record at /catalog/ID', async () => {
    const [{ id, title_tsim }] = HOLDINGS;
    const { status, $ } = await site.get(`/catalog/${id}`);
    expect([status, texts($, 'h1')]).toEqual([200, title_tsim]);
  });

  it('marks what Solr found', async () => {
    const { $ } = await siteWith({ search: { relevance: { solr: {} } } }).get('?q=painted');
    expect(new Set(texts($, 'mark'))).toEqual(new Set(['painting']));
  });

  it('serves a hierarchy whose steps are joined by colons', async () => {
    const shelved = siteWith({ facets: { shelf_ssim: { kind: 'tree', separator: ':' } } });
    const under = (path) => HOLDINGS.filter((book) => book.shelf_ssim.some((one) => one.startsWith(path))).length;
    for (const path of ['N', 'N:Fine arts', 'D:History:Asia > East'])
      expect(await shelved.total(`f[shelf_ssim][]=${encodeURI(path)}`)).toBe(under(path));
    const { $ } = await shelved.get('?f[shelf_ssim][]=D:History&open[shelf_ssim][]=D:History');
    expect(texts($, '.rl-value')).toContain(`Asia > East ${under('D:History:Asia')}`);
  });
});

describe('the recipe for InvenioRDM', () => {
  const VISIBLE = [{ 'access.record': 'public' }, { deletion_status: 'P' }, { 'versions.is_latest': true }];
  const NEWEST = { created: 'desc' };
  const [type, subtype] = ['type', 'subtype'].map((name) => (value) => ({
    term: { [`metadata.resource_type.props.${name}`]: value },
  }));
  let index;
  let site;

  beforeAll(async () => {
    index = await repositoryIndex();
    site = catalogOf([], { ...recipeIn('invenio'), backend: backendAt('opensearch', index.url) });
  });

  it.each([
    ['', { sort: [NEWEST] }],
    ['q=soil nunez&l=list&p=1&s=10&sort=bestmatch', { words: 'soil nunez' }],
    [
      'q=ocean&sort=mostviewed&p=2',
      { words: 'ocean', sort: [{ 'stats.all_versions.unique_views': 'desc' }], from: 10 },
    ],
    [
      'f=resource_type:publication%2Binner:publication-article&f=resource_type:dataset&sort=newest',
      { filter: { bool: { should: [subtype('publication-article'), type('dataset')] } }, sort: [NEWEST] },
    ],
    ['f=resource_type:publication&sort=oldest', { filter: type('publication'), sort: ['created'] }],
    [
      'f=subject:Biology&sort=newest',
      { filter: { term: { 'metadata.combined_subjects': 'FOS::Biology' } }, sort: [NEWEST] },
    ],
    [
      'f=publication_date:1990..1999&sort=newest',
      {
        filter: { range: { 'metadata.publication_date_range': { gte: '1990-01-01', lte: '1999-12-31' } } },
        sort: [NEWEST],
      },
    ],
  ])('answers ?%s as OpenSearch answers InvenioRDM', async (search, { words, filter = [], ...page }) => {
    const must = words ? { query_string: { query: words } } : [];
    const query = { bool: { must, filter: [...VISIBLE.map((term) => ({ term })), filter].flat() } };
    const { hits } = await call('opensearch', 'POST', `/${index.name}/_search`, {
      query,
      sort: ['_score', NEWEST],
      ...page,
    });
    expect(await found(site, search)).toEqual({
      total: hits.total.value,
      ids: hits.hits.map(({ _source }) => _source.id),
    });
  });

  it('has the count behind each link', () => expectCountsBehindLinks(site, 'q=soil'));

  it('shows nothing of a restricted, deleted or earlier record', async () => {
    expect(await site.total('')).toBe(DEPOSITS.filter(isPublic).length);
    const statuses = await Promise.all(
      DEPOSITS.slice(0, 4).map(async ({ id }) => (await site.get(`records/${id}`)).status),
    );
    expect(statuses).toEqual([200, 404, 404, 404]);
    expect((await site.json('q=submarnie')).instead).toBeUndefined();
  });

  it('says that it does not show all versions', async () => {
    expect((await site.json('f=allversions:true')).notices).toEqual([expect.stringContaining('“allversions”')]);
  });
});
