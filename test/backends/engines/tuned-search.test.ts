// A site's own relevance. The reference is always the engine's answer to the request that the site itself would send.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Solr macros
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { askAsSite, libraryIndex } from './sites/library.js';
import { repositoryIndex } from './sites/repository.js';
import { backendAt, call, ENGINES, loaded } from './support.js';

async function found(site, params) {
  const { total, hits } = await site.json(`${new URLSearchParams({ per_page: '100', ...params })}`);
  expect(site.errors).toEqual([]);
  return { total, ids: hits.map(({ id }) => id) };
}

const rewritten = async (site, search) => (await site.json(search)).instead?.href;

async function matchesOf(backend, config, text) {
  const searcher = await backend.open(resolveConfig(config).schema);
  onTestFinished(() => searcher.close());
  return (await searcher.search(query({ text, limit: 1 }))).hits[0].matches;
}

describe.runIf(ENGINES.includes('solr'))("Solr's handler", () => {
  let index;
  let site;
  const byAuthor = { qf: '${author_qf}', pf: '${author_pf}', 'spellcheck.dictionary': 'author' };
  const configWith = (solr, more = {}) => ({
    titleField: 'title_tsim',
    searchFields: ['title_tsim', 'author_tsim'],
    search: {
      relevance: { solr },
      scopes: {
        author: { fields: ['author_tsim'], relevance: { solr: byAuthor } },
        plain: { fields: ['title_tsim'] },
      },
    },
    sorts: { best: {} },
    facets: { format: { kind: 'terms', combine: 'or' } },
    ...more,
  });
  const siteWith = (solr, more) => catalogOf([], { ...configWith(solr, more), backend: backendAt('solr', index.url) });

  beforeAll(async () => {
    index = await libraryIndex();
    site = siteWith({});
  });

  const SEARCHES = [
    'history',
    'river garden',
    'the history of art',
    'art music war xyzzy',
    '"river garden"',
    'art -war',
  ];

  it.each([
    ...SEARCHES,
    '',
    '-war',
    '+music art war',
    'art AND music AND war',
    'paint*',
    'self-portrait',
    "o'brien müller art",
    'zeppelin',
    '2000000',
  ])('gives the total and the order of %j', async (q) => {
    const expected = await askAsSite(index, { q });
    expect(expected.total).toBeGreaterThan(0);
    expect(await found(site, { q })).toEqual(expected);
  });

  it.each([
    ['a DisMax handler', { qt: '/older' }, {}],
    ['further parameters', { mm: 1, qf: 'title_tsim', bq: ['format:Score^9', 'language_ssim:French^4'] }, undefined],
  ])('does so for %s', async (_, solr, sent) => {
    const other = siteWith(solr);
    const params = sent ?? { ...solr, bq: solr.bq.join(' ') };
    for (const q of SEARCHES)
      expect(await found(other, { q })).toEqual(await askAsSite(index, { ...params, q }, solr.qt));
  });

  it("searches a scope with the scope's parameters, and one that has none in the usual way", async () => {
    const q = 'will garden xyzzy';
    const expected = await askAsSite(index, { ...byAuthor, q });
    expect(expected.total).toBeGreaterThan(0);
    expect(await found(site, { q, search_field: 'author' })).toEqual(expected);
    expect((await found(site, { q: 'river garden xyzzy', search_field: 'plain' })).total).toBe(0);
  });

  it('counts each value by the same words, and finds either of two whatever mm is', async () => {
    const q = 'art music war';
    const { facets } = await site.json(`q=${q}&f[format][]=Map`);
    for (const { value, count } of facets.format.items)
      expect(count).toBe((await askAsSite(index, { q, fq: `format:${value}` })).total);
    const either = await askAsSite(index, { q: 'art music', mm: 1 });
    expect((await found(site, { q: 'art OR music' })).total).toBe(either.total);
  });

  it.each([
    'donor_ssim:anonymous',
    '+donor_ssim:anon*',
    '\\donor_ssim\\\\:anonymous',
    '{!lucene}donor_ssim:anonymous',
    '{!edismax qf=donor_ssim}anonymous',
    '_query_:"{!lucene}*:*"',
    '_val_:1',
    '*:*',
    'xyzzy"} OR *:* OR {!lucene v="',
    "xyzzy' qf='donor_ssim' v='anonymous",
    '${spellcheck.dictionary:history}',
    '$qf',
    'histery~2',
    '/hist.*y/',
    'NOT xyzzy',
    '(',
    '\\',
  ])('reaches no other field, parameter or syntax by %s', async (q) => {
    expect((await found(site, { q })).total).toBe(0);
  });

  it('finds nothing by stop words alone', async () => {
    const titles = siteWith({ qf: 'title_tsim' });
    expect((await found(titles, { q: 'the' })).total).toBe(0);
    expect(await rewritten(titles, 'q=the xyzzy plugh')).toBeUndefined();
  });

  it("mends a slip by the handler's spell checker, which knows fields that are not stored", async () => {
    expect(await rewritten(site, 'q=zepelin')).toBe('?q=zeppelin');
    expect(await rewritten(site, 'q=conspirasy')).toBe('?q=conspiracy');
    expect(await rewritten(site, 'q=stoen&search_field=author')).toBe('?q=stone&search_field=author');
  });

  it.each([
    ['the handler', { qt: '/public' }, {}],
    ['fixedFilter', {}, { fixedFilter: { not: { field: 'format', eq: 'Secret' } } }],
  ])('offers no word of a record that %s hides', async (_, solr, more) => {
    const hiding = siteWith(solr, more);
    expect([await hiding.total('q=conspiracy'), await rewritten(hiding, 'q=conspirasy')]).toEqual([0, undefined]);
  });

  it('says what the words found in each hit', async () => {
    const matches = await matchesOf(backendAt('solr', index.url), configWith({}), 'paintings');
    expect(matches).toEqual({ title_tsim: ['painting'] });
  });

  it.each([
    [{ qf: 'tittle' }, /"search.relevance": Solr cannot run it.*tittle/],
    [{ uf: '*' }, /"search.relevance.solr": "uf" does not bear/],
    [{ qt: '/../admin' }, /"search.relevance.solr.qt": expected the name/],
    [{ qt: '/absent' }, /absent/],
  ])('refuses %j at start', async (solr, message) => {
    await expect(siteWith(solr).catalog.ready).rejects.toThrow(message);
  });
});

describe("an OpenSearch site's query", () => {
  let index;
  const TEMPLATES = {
    query_string: (words) => ({ query_string: { query: words } }),
    boosted: (words) => ({
      function_score: {
        query: {
          bool: {
            must: {
              multi_match: { query: words, fields: ['*.title.stems^4', '*.publisher'], minimum_should_match: '67%' },
            },
            should: [{ match_phrase: { 'metadata.title': { query: words, boost: 9 } } }],
          },
        },
        field_value_factor: { field: 'stats.all_versions.unique_views', modifier: 'log2p' },
      },
    }),
  };
  const configWith = (opensearch) => ({
    titleField: 'metadata.title',
    search: { relevance: { opensearch } },
    facets: { status: { kind: 'terms', field: 'access.status' } },
  });
  const siteWith = (template) =>
    catalogOf([], { ...configWith(template), backend: backendAt('opensearch', index.url) });

  async function askDirectly(query) {
    const body = { query, size: 100, sort: ['_score', 'id'] };
    const { hits } = await call('opensearch', 'POST', `/${index.name}/_search`, body);
    return { total: hits.total.value, ids: hits.hits.map(({ _source }) => _source.id) };
  }

  beforeAll(async () => {
    index = await repositoryIndex();
  });

  it.each(Object.entries(TEMPLATES))('gives the total and the order of %s', async (_, template) => {
    const site = siteWith(template('{{q}}'));
    for (const q of ['ocean', 'climate model', 'soil river xyzzy', 'lighthouse']) {
      const expected = await askDirectly(template(q));
      expect([q, expected.total > 0, await found(site, { q })]).toEqual([q, true, expected]);
    }
    const without = { bool: { must: template('ocean'), must_not: template('lighthouse') } };
    expect(await found(site, { q: 'ocean -lighthouse' })).toEqual(await askDirectly(without));
    const phrase = await askDirectly({ match_phrase: { 'metadata.title': 'ocean climate' } });
    expect((await found(site, { q: '"ocean climate"' })).total).toBe(phrase.total);
  });

  it('asks for both of two words that AND joins', async () => {
    const both = await askDirectly(TEMPLATES.query_string('ocean AND soil'));
    expect(await found(siteWith(TEMPLATES.query_string('{{q}}')), { q: 'ocean AND soil' })).toEqual(both);
  });

  it('mends a slip, and does not cut it into a word and a scrap because any one word is enough', async () => {
    const site = siteWith(TEMPLATES.query_string('{{q}}'));
    expect(await rewritten(site, 'q=oceanxq')).toBeUndefined();
    expect(await rewritten(site, 'q=climatte')).toBe('?q=climate');
  });

  it('lets nothing typed reach another field, or be syntax', async () => {
    const site = siteWith(TEMPLATES.query_string('{{q}}'));
    expect((await askDirectly(TEMPLATES.query_string('internal_notes.note:plagiarism'))).total).toBe(200);
    const typed = ['internal_notes.note:plagiarism', 'internal_notes.\\*:plagiarism', '_exists_:id', '*:*', 'oceen~1'];
    for (const q of [...typed, '/oc.*n/', '>b', 'NOT xyzzy', 'x<NOT<y', '[b TO z]', '(x', 'x\\', '"}}{{q}}'])
      expect([q, (await found(site, { q })).total]).toEqual([q, 0]);
  });

  it('says what the words found in each hit', async () => {
    const config = configWith(TEMPLATES.boosted('{{q}}'));
    const matches = await matchesOf(backendAt('opensearch', index.url), config, 'ocean');
    expect(matches).toEqual({ 'metadata.title': ['ocean'] });
  });

  it('still answers when a text is too long to highlight', async () => {
    const { name, url } = await repositoryIndex();
    await call('opensearch', 'PUT', `/${name}/_settings`, { 'index.highlight.max_analyzed_offset': 3 });
    const site = catalogOf([], {
      ...configWith(TEMPLATES.query_string('{{q}}')),
      backend: backendAt('opensearch', url),
    });
    expect((await found(site, { q: 'submarine' })).total).toBe(1);
  });

  it.each([
    [{ match_all: {} }, /expected "\{\{q\}\}" where/],
    [{ wrapper: { query: '{{q}}' } }, /cannot stand at "wrapper.query"/],
    [{ query_string: { query: 'id:{{q}}' } }, /cannot stand at "query_string.query"/],
    [{ multi_match: { query: 'x', fields: ['{{q}}'] } }, /cannot stand at "multi_match.fields"/],
    [{ multi_match: { query: '{{q}}', typo: 1 } }, /"search.relevance": OpenSearch cannot run it/],
  ])('refuses %j at start', async (template, message) => {
    await expect(siteWith(template).catalog.ready).rejects.toThrow(message);
  });

  it('is refused by any other backend, and by an index that Rangelight loaded', async () => {
    const plain = { facets: {} };
    const tuned = { ...plain, search: { relevance: { opensearch: TEMPLATES.query_string('{{q}}') } } };
    const ours = await loaded('opensearch', resolveConfig(plain).schema, [{ id: 'a', title: 'A' }]);
    const ready = (backend) => catalogOf([], { ...tuned, backend }).catalog.ready;
    await expect(ready(undefined)).rejects.toThrow('search.relevance is for Solr or OpenSearch');
    await expect(ready(backendAt('opensearch', ours))).rejects.toThrow('loaded by Rangelight');
    await expect(ready(backendAt('solr', index.url))).rejects.toThrow('"search.relevance" has no "solr"');
  });
});
