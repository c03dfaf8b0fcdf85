// The search box on an index that we did not write, whose title drops stop words and holds stems while its author does not.
import { beforeAll, describe, expect, it } from 'vitest';
import { catalogOf, texts } from '../../support/catalog.js';
import { createCollection, SOLR_FILES } from './foreign-index.js';
import { backendAt, call, ENGINES, newIndex } from './support.js';

const RECORDS = [
  ['art', 'The history of art', 'Ernst Gombrich'],
  ['war', 'A history of war', 'The Tate'],
  ['will', 'Sea shore paintings', 'Will Smith'],
  ['ann', 'Landscape painting', 'Ann Smith'],
  ['snow', 'Snow storm', 'William Turner'],
  ['cathedral', 'Salisbury cathedral in a storm', 'John Constable'],
  ['water', 'Watercolour sketches', 'William Turner'],
  ['hidden', 'Submarine landscapes', 'Naval Office'],
].map(([id, title, author]) => ({ id, title, author, shelf: id === 'hidden' ? 'closed' : 'open' }));

const SOLR_FIELDS = `
  <fieldType name="english" class="solr.TextField">
    <analyzer><tokenizer name="standard"/><filter name="lowercase"/><filter name="stop"/><filter name="porterStem"/></analyzer>
  </fieldType>
  <fieldType name="names" class="solr.TextField">
    <analyzer><tokenizer name="standard"/><filter name="lowercase"/></analyzer>
  </fieldType>
  <field name="title" type="english"/><field name="author" type="names"/><field name="shelf" type="string"/>
</schema>`;

async function indexOn(engine) {
  const { name, url } = newIndex(engine);
  if (engine === 'solr') {
    await createCollection(name, { 'schema.xml': SOLR_FILES['schema.xml'].replace('</schema>', SOLR_FIELDS) });
    await call(engine, 'POST', `/${name}/update?commit=true`, RECORDS);
    return url;
  }
  const [text, keyword] = [{ type: 'text' }, { type: 'keyword' }];
  const properties = { id: keyword, title: { ...text, analyzer: 'english' }, author: text, shelf: keyword };
  await call(engine, 'PUT', `/${name}`, { settings: { number_of_replicas: 0 }, mappings: { properties } });
  for (const record of RECORDS) await call(engine, 'PUT', `/${name}/_doc/${record.id}?refresh=true`, record);
  return url;
}

describe.each(ENGINES)('words in an index that we did not write, on %s', (engine) => {
  let site;

  beforeAll(async () => {
    site = catalogOf([], {
      searchFields: ['title', 'author'],
      search: { language: 'en', scopes: { title: { fields: ['title'] }, author: { fields: ['author'] } } },
      sorts: { best: {} },
      facets: { shelf: { kind: 'terms' } },
      fixedFilter: { field: 'shelf', eq: 'open' },
      backend: backendAt(engine, await indexOn(engine)),
    });
  });

  const idsOf = async (typed) => (await site.ids(`q=${encodeURI(typed)}`)).sort().join(' ');

  it.each([
    ['the history of art', 'art'],
    ['the history of art by gombrich', 'art'],
    ['the history', 'art war'],
    ['the history of xyzzy', ''],
    ['will smith', 'will'],
    ['the', 'war'],
    ['to be or not to be', ''],
    ['the of', ''],
    ['history -the', 'art'],
    ['history -of', 'art war'],
    ['"history of art"', 'art'],
    ['"art history"', ''],
    ['history -"history of war"', 'art'],
    ['painted -sea', 'ann'],
    ['-turner -smith -history', 'cathedral'],
    ['turner OR constable storm', 'cathedral snow'],
    ['the storm OR sketch', 'cathedral snow water'],
    ['the hist*', 'art war'],
    ['the "snow storm"', 'snow'],
    ['storm AND turner', 'snow'],
    ['LANDSC*', 'ann'],
    ['landscape*', 'ann'],
    ['painting*', 'ann will'],
    ['painti*', ''],
    ['storm -cath*', 'snow'],
    ['the history&search_field=title', 'art war'],
    ['william&search_field=title', ''],
  ])('%s finds %j', async (typed, ids) => {
    expect([await idsOf(typed), site.errors]).toEqual([ids, []]);
  });

  it.each([
    ['gombrish', 'gombrich', 1],
    ['the histroy of art', 'the history of art', 1],
    ['landscpe', 'landscape', 1],
    ['paintngs', 'paintings', 2],
    ['salisbery cathedrel', 'salisbury cathedral', 1],
    ['water colour', 'watercolour', 1],
    ['seashore', 'sea shore', 1],
    ['cathe', 'cathe*', 1],
    ['"storm snow"', 'storm snow', 1],
    ['famous snow storm', 'snow storm', 1],
    ['snow storm turner gombrich', 'snow storm turner', 1],
    ['which paintings of a storm did turner make', 'paintings OR storm OR turner', 5],
    ['stomr -snow', 'storm -snow', 1],
  ])('shows for %s the results of %s', async (typed, shown, total) => {
    const { instead } = await site.json(`q=${encodeURI(typed)}`);
    expect([new URLSearchParams(instead?.href).get('q'), instead?.total]).toEqual([shown, total]);
    const { $ } = await site.get(`?q=${encodeURI(typed)}`);
    expect([$('input[name=q][type=search]').val(), texts($, '.rl-notice').join()]).toEqual([
      shown,
      expect.stringContaining('Search exactly as typed'),
    ]);
  });

  it('takes no word from a hidden record', async () => {
    expect((await site.json('q=submarnie')).instead).toBeUndefined();
    expect((await site.json('q=landscapse')).instead?.href).toBe('?q=landscape');
  });
});
