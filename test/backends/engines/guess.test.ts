// The command on an engine's URL, with no configuration.
import { describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { run, serve } from '../../cli/command.js';
import { catalogOf } from '../../support/catalog.js';
import { foreignIndex } from './foreign-index.js';
import { askAsSite, HOLDINGS, libraryIndex } from './sites/library.js';
import { DEPOSITS, repositoryIndex } from './sites/repository.js';
import { backendAt, ENGINES, loaded, newIndex } from './support.js';

const WARNING = /^warning: .*shows every record and field that it can read.*"fixedFilter"/m;

/** What `inspect` prints, once a catalogue has started with it. */
async function inspected(engine, url) {
  const { status, stdout, stderr } = await run(['inspect', url, '--engine', engine]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(WARNING)]);
  const config = JSON.parse(stdout);
  const site = catalogOf([], { ...config, backend: backendAt(engine, url) });
  expect([(await site.get('')).status, site.errors]).toEqual([200, []]);
  const kinds = Object.fromEntries(Object.values(config.facets).map(({ field, kind }) => [field, kind]));
  return { config, site, kinds };
}

it("guesses a library's core: its years, its counted and sorted twins, and its handler's relevance", async () => {
  const index = await libraryIndex();
  const { config, site, kinds } = await inspected('solr', index.url);
  expect(config).toMatchObject({ idField: 'id', titleField: 'title_tsim', sorts: { title: { field: 'title_si' } } });
  // Nothing gives `author_si` back, so only Solr's own list of fields shows it.
  expect(kinds).toMatchObject({ pub_date_ssim: 'range', format: 'terms', subject_ssim: 'terms', author_si: 'terms' });
  expect(config.facets.subject_ssim.title).toBe('Subject');
  expect(await site.total('q=art+music+war')).toBe((await askAsSite(index, { q: 'art music war' })).total);
  expect(await site.total('f[format][]=Map')).toBe(HOLDINGS.filter(({ format }) => format[0] === 'Map').length);
});

it("guesses a repository's index, and serves all of it with a warning", async () => {
  const { url } = await repositoryIndex();
  const { config, kinds } = await inspected('opensearch', url);
  expect(config).toMatchObject({ idField: 'id', titleField: 'metadata.title' });
  expect(Object.entries(kinds)[0]).toEqual(['metadata.publication_date_range', 'range']);
  expect(kinds).toMatchObject({ 'access.status': 'terms', 'files.types': 'terms' });

  const server = await serve([url, '--engine', 'opensearch', '--log-level', 'silent']);
  expect(await server.total()).toBe(DEPOSITS.length);
  expect((await server.stop()).stderr).toMatch(WARNING);
});

describe.each(ENGINES)('on %s', (engine) => {
  it('keeps of its guesses what an index of many odd types can serve', async () => {
    const { kinds, site } = await inspected(engine, (await foreignIndex(engine)).url);
    expect([Object.values(kinds).includes('range'), kinds.format_ssim]).toEqual([true, 'terms']);
    expect(await site.total('q=river')).toBeGreaterThan(0);
  });

  it('offers of an index that Rangelight loaded just what it was loaded with', async () => {
    const records = HOLDINGS.map(({ id, title_tsim, pub_date_si, format, language_ssim }) => ({
      id,
      title: title_tsim[0],
      year: pub_date_si,
      format: format[0],
      language: language_ssim[0],
    }));
    const { schema } = resolveConfig({ facets: { year: { kind: 'range' }, format: { kind: 'terms' } } });
    const { kinds } = await inspected(engine, await loaded(engine, schema, records));
    expect(kinds).toEqual({ year: 'range', format: 'terms' });
  });

  it('says when there is no such index, or nothing in it', async () => {
    const failure = async (url) => (await run(['inspect', url, '--engine', engine])).stderr;
    expect(await failure(newIndex(engine).url)).toMatch(/^error: There is no "rangelight_test/);
    if (engine === 'solr') expect(await failure((await foreignIndex(engine, [])).url)).toMatch(/^error: .*no records/);
  });
});
