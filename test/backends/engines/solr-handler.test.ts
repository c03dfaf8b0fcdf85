// A site's own /select handler: its filters keep their meaning, and its defaults do not change ours.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Solr macros
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { serve } from '../../cli/command.js';
import { folder } from '../../ingest/files.js';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { BOOKS, foreignIndex, SOLR_FILES, schemaOf } from './foreign-index.js';
import { isSearch, proxyTo } from './proxy.js';
import { backendAt, call, rootOf } from './support.js';

const CONFIG = {
  titleField: 'title_ssi',
  searchFields: ['title_tesim', 'author_tesim'],
  facets: {
    year: { kind: 'range', field: 'start_isi' },
    format: { kind: 'terms', field: 'format_ssim', combine: 'or' },
    language: { kind: 'terms', field: 'language_sim', combine: 'or' },
    place: { kind: 'tree', field: 'place_ssim' },
    city: { kind: 'terms', nested: 'runs', field: 'city_ssi', combine: 'or' },
  },
};
const SEARCHES = [
  '',
  'q=the north river',
  'q=stone&f[format][]=Book&f[format][]=Map&f[year]=1900..1990',
  'f[language][]=fr&f[city][]=Lyon&f[city][]=Leeds',
  'f[format][]=${q}&missing=year',
  'f[place][]=${q}>${rows}&open[place][]=${nothing}',
];

const isBook = (book) => book.format_ssim.includes('Book');
const isFrenchBook = (book) => isBook(book) && book.language_sim.includes('fr');

let index;
let version = 0;

beforeAll(async () => {
  const config = SOLR_FILES['solrconfig.xml'].replace(
    /<requestHandler.*<\/requestHandler>/s,
    `<requestHandler name="/select" class="solr.SearchHandler" useParams="site"/>
     <initParams path="/select"><lst name="defaults"><str name="df">author_tesim</str></lst></initParams>`,
  );
  index = await foreignIndex('solr', BOOKS, { 'solrconfig.xml': config });
});

/** Asks as the site itself would, with none of our settings. */
async function select(...params) {
  const response = await fetch(`${rootOf('solr')}/${index.name}/select?${new URLSearchParams(params)}`);
  return response.json();
}

async function solrTotal(...filters) {
  const { response } = await select(['q', '*:*'], ...['-_nest_path_:*', ...filters].map((filter) => ['fq', filter]));
  return response.numFound;
}

async function setHandler({ appends = {}, invariants = {}, ...defaults }) {
  const site = { ...defaults, version: ++version, _appends_: appends, _invariants_: invariants };
  await call('solr', 'POST', `/${index.name}/config/params`, { set: { site } });
  await vi.waitFor(async () => {
    const { response } = await call('solr', 'GET', `/${index.name}/config/params/site`);
    expect(response.params.site.version).toBe(version);
  });
}

function watchWarnings() {
  const spy = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([sentence]) => sentence);
}

async function expectCatalogOf(records, url = index.url) {
  const site = catalogOf([], { ...CONFIG, backend: backendAt('solr', url) });
  const oracle = catalogOf(records, CONFIG);
  for (const search of SEARCHES) {
    const [{ total, facets }, expected] = [await site.json(encodeURI(search)), await oracle.json(encodeURI(search))];
    expect({ search, total, facets }, String(site.errors)).toEqual({
      search,
      total: expected.total,
      facets: expected.facets,
    });
  }
}

async function open(schema = schemaOf([])) {
  const searcher = await backendAt('solr', index.url).open(schema);
  onTestFinished(() => searcher.close());
  return searcher;
}

describe("a handler's own filters", () => {
  const both = 'format_ssim:Book language_sim:fr';
  it.each([
    ['q.op=AND', { 'q.op': 'AND', appends: { fq: both } }, isFrenchBook],
    ['no q.op', { appends: { fq: both } }, (book) => isBook(book) || book.language_sim.includes('fr')],
    [
      'df, sow and edismax',
      { defType: 'edismax', qf: 'title_tesim', mm: '1', sow: true, 'q.op': 'AND', appends: { fq: 'bo stone' } },
      (book) => book.author_tesim === 'Bo Stone',
    ],
    ['a macro', { hidden: 'Book', appends: { fq: '-format_ssim:"${hidden}"' } }, (book) => !isBook(book)],
    ['a parameter', { roots: 'format_ssim:Book', appends: { fq: '{!query v=$roots}' } }, isBook],
    ['tags', { appends: { fq: ['{!tag=t1}format_ssim:Book', '{!tag=t2}language_sim:fr'] } }, isFrenchBook],
    ['an invariant fq', { 'q.op': 'AND', invariants: { fq: both } }, isFrenchBook],
    [
      'an invariant edismax',
      { qf: 'title_tesim', invariants: { defType: 'edismax' }, appends: { fq: 'format_ssim:Book' } },
      isBook,
    ],
    ['an invariant fq and no echo', { invariants: { fq: 'format_ssim:Book', echoParams: 'none' } }, isBook],
  ])('show what Solr shows, with %s', async (_, handler, isShown) => {
    await setHandler(handler);
    const warnings = watchWarnings();
    const shown = BOOKS.filter(isShown);
    // An invariant fq displaces the one that keeps children out, and matches no child itself.
    expect(await solrTotal()).toBe(shown.length);
    await expectCatalogOf(shown);
    expect(warnings().filter((sentence) => sentence.includes('Solr'))).toEqual([]);
  });

  it.each([
    [{ sort: 'id asc', appends: { fq: '-title_ssi:"${sort}"' } }, /filter -title_ssi.* the parameter "sort"/],
    [{ rule: '{!query v=$q}', appends: { fq: '{!bool filter=$rule}' } }, /filter \{!bool.* the parameter "q"/],
    [{ invariants: { fq: 'format_ssim:Book', defType: 'edismax' } }, /"fq" and "defType" among its invariants/],
    [{ appends: { fq: '{!collapse field=year_ssi}' } }, /collapses records.*"defaults"/],
    [{ appends: { fq: '{!type=collapse field=year_ssi}' }, invariants: { echoParams: 'none' } }, /collapses/],
    [{ invariants: { defType: 'simple' } }, /"defType" among its invariants/],
    [{ invariants: { q: 'format_ssim:Book' } }, /"q" among its invariants/],
    [{ invariants: { rows: '10' } }, /"rows" among its invariants/],
    [{ invariants: { sort: 'id asc' } }, /"sort" among its invariants/],
    [{ invariants: { fl: 'id' } }, /"fl" among its invariants/],
    [{ invariants: { group: true, 'group.field': 'year_ssi' } }, /"group" among its invariants/],
  ])('are refused at start where they cannot be kept: %j', async (handler, message) => {
    await setHandler(handler);
    await expect(open()).rejects.toThrow(message);
  });
});

it.each([{ defType: 'edismax' }, { defType: 'dismax', echoParams: 'none' }, { fl: '*,score' }])(
  'finds and ranks the same under the invariants %j as without them',
  async (invariants) => {
    const answerWith = async (handler) => {
      await setHandler({ qf: 'title_tesim', bq: 'format_ssim:Map^100', ...handler });
      const { total, hits, facets } = await catalogOf([], { ...CONFIG, backend: backendAt('solr', index.url) }).json(
        'q=north&f[format][]=Book&f[format][]=Map',
      );
      return { total, facets, ids: hits.map(({ id }) => id) };
    };
    const expected = await answerWith({});
    expect(expected.total).toBeGreaterThan(20);
    expect(await answerWith({ invariants })).toEqual(expected);
  },
);

describe('a default fq', () => {
  const handler = { fq: ['-format_ssim:Map', 'online_bsi:true'], appends: { fq: 'format_ssim:Book' } };

  it.each([{}, { echoParams: 'none' }])('is named at start, by searching alone, with invariants %j', async (more) => {
    await setHandler({ ...handler, invariants: more });
    const warnings = watchWarnings();
    const proxy = await proxyTo(index.url, (request, pass) =>
      isSearch(request) || request.url.includes('/schema') ? pass() : { status: 403, body: '' },
    );
    await expectCatalogOf(BOOKS.filter(isBook), proxy.url);
    expect(warnings().filter((sentence) => sentence.includes('Solr'))).toEqual([
      expect.stringMatching(/\(fq=-format_ssim:Map, fq=online_bsi:true\).*"appends".*"fixedFilter"/),
    ]);
  });

  it("is one plain line of the command's output", async () => {
    await setHandler(handler);
    const config = join(folder, 'handler.json');
    writeFileSync(config, JSON.stringify(CONFIG));
    const server = await serve([index.url, '--engine', 'solr', '--config', config, '--log-level', 'error']);
    expect((await server.stop()).stderr).toMatch(/^warning: Solr's \/select handler .*format_ssim:Map.*\n$/);
  });
});

describe.each(['OR', 'AND'])('a raw fragment under q.op=%s', (operator) => {
  beforeAll(() => setHandler({ 'q.op': operator, defType: 'edismax', wanted: 'format_ssim:"C++"' }));

  it.each([
    '-format_ssim:Book -format_ssim:Map',
    '-format_ssim:Book OR -format_ssim:Map',
    'NOT format_ssim:(Book OR Map)',
    '(-format_ssim:"Book" AND !format_ssim:Map)',
    '((-format_ssim:Book))',
    '-pages_isi:[10 TO 50}',
    'language_sim:en -format_ssim:Book',
    '(language_sim:en) (language_sim:fr)',
    'language_sim:(en fr)',
    'ann young',
    'format_ssim:"\\"x\\" OR y"',
    '${wanted}',
    '{!query v=$wanted}',
    '{!tag=mine}-format_ssim:Book',
    '{!lucene q.op=OR df="format_ssim"}(-Book)',
    '{!frange l=10 u=50}pages_isi',
    '{!terms f=language_sim}en,de',
  ])('%s means what it does as an fq', async (solr) => {
    const raw = { op: 'raw', solr };
    const searcher = await open(schemaOf([], { rawFilters: [{ option: 'mine', filter: raw }] }));
    const { total, counts } = await searcher.search(
      query({
        filters: { raw },
        counts: [{ type: 'filters', filters: [{ op: 'not', filter: raw }], exclude: ['raw'] }],
      }),
    );
    const expected = await solrTotal(solr);
    expect([total, counts[0].counts[0]]).toEqual([expected, BOOKS.length - expected]);
  });

  it('is refused at start if it cannot mean that inside another query', async () => {
    const filter = { op: 'raw', solr: '{!bool must_not=format_ssim:Book}' };
    await expect(open(schemaOf([], { rawFilters: [{ option: 'mine', filter }] }))).rejects.toThrow(
      /Option "mine".*only excludes/,
    );
  });
});
