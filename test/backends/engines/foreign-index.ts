// Indexes as their owners would have made them: Blacklight's dynamic fields on Solr, and a plain mapping on OpenSearch.
import fc from 'fast-check';
import { call, newIndex } from './support.js';

const SOLR_CONFIG = `<config>
  <luceneMatchVersion>9.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2"><updateLog/></updateHandler>
  <query><filterCache size="512"/></query>
  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="defType">edismax</str><str name="qf">title_tesim</str><str name="q.op">AND</str>
      <str name="rows">3</str><str name="fl">id</str><str name="sort">id desc</str><str name="wt">xml</str>
      <str name="facet">true</str><str name="facet.field">format_ssim</str><str name="shards.tolerant">true</str>
    </lst>
  </requestHandler>
</config>`;

const SOLR_SCHEMA = `<schema name="library" version="1.6">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="boolean" class="solr.BoolField"/>
  <fieldType name="int" class="solr.IntPointField" docValues="true"/>
  <fieldType name="bare_int" class="solr.IntPointField"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <fieldType name="double" class="solr.DoublePointField" docValues="true"/>
  <fieldType name="date" class="solr.DatePointField" docValues="true"/>
  <fieldType name="dates" class="solr.DateRangeField"/>
  <fieldType name="_nest_path_" class="solr.NestPathField"/>
  <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer class="solr.StandardTokenizerFactory"/>
      <filter class="solr.LowerCaseFilterFactory"/>
      <filter class="solr.StopFilterFactory"/>
    </analyzer>
  </fieldType>
  <field name="id" type="string"/>
  <field name="_version_" type="long"/>
  <field name="_root_" type="string" stored="false"/>
  <field name="_nest_path_" type="_nest_path_"/>
  <dynamicField name="*_tesim" type="text" multiValued="true"/>
  <dynamicField name="*_ssi" type="string"/>
  <dynamicField name="*_ssim" type="string" multiValued="true"/>
  <dynamicField name="*_sim" type="string" stored="false" multiValued="true"/>
  <dynamicField name="*_bsi" type="boolean"/>
  <dynamicField name="*_isi" type="int"/>
  <dynamicField name="*_isim" type="int" multiValued="true"/>
  <dynamicField name="*_lsi" type="long"/>
  <dynamicField name="*_bare" type="bare_int"/>
  <dynamicField name="*_dbsi" type="double"/>
  <dynamicField name="*_dtsi" type="date"/>
  <dynamicField name="*_dtsim" type="date" multiValued="true"/>
  <dynamicField name="*_drsi" type="dates"/>
  <dynamicField name="*_drsim" type="dates" multiValued="true"/>
</schema>`;

export const SOLR_FILES = { 'solrconfig.xml': SOLR_CONFIG, 'schema.xml': SOLR_SCHEMA };

const typed = (type, names) => Object.fromEntries(names.split(' ').map((name) => [name, { type }]));

const PROPERTIES = {
  ...typed('keyword', 'format_ssim language_sim title_ssi year_ssi last_ssi years_ssim place_ssim'),
  ...typed('integer', 'pub_date_isim start_isi end_isi pages_isi'),
  ...typed('date', 'added_dtsi shown_dtsim opened_dtsi closed_dtsi'),
  ...typed('date_range', 'covers_drsi periods_drsim'),
  ...typed('integer_range', 'years_range'),
  title_tesim: { type: 'text', analyzer: 'stop' },
  author_tesim: { type: 'text', analyzer: 'stop', fields: { raw: { type: 'keyword' } } },
  year_bare: { type: 'integer', doc_values: false },
  precise_dtsi: { type: 'date_nanos' },
  online_bsi: { type: 'boolean' },
  bytes_lsi: { type: 'long' },
  price_dbsi: { type: 'double' },
  runs: { type: 'nested', properties: { ...typed('keyword', 'city_ssi'), ...typed('integer', 'year_isi') } },
};

const WORDS = ['river', 'stone', 'map', 'letters', 'garden', 'north'];
const PLACES = ['Europe', 'Europe>France', 'Europe>France>Paris', 'Europe>Spain', 'Asia>Japan', 'A\\>B>C (1)'];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 6 });
const year = fc.oneof(
  { weight: 30, arbitrary: fc.integer({ min: 1890, max: 2020 }) },
  fc.constantFrom(0, 95, -500, 9999),
);
const near = fc.integer({ min: 1990, max: 2012 });
// Many fall within hours of New Year, where a time zone decides the year.
const instant = fc
  .tuple(near, fc.oneof(fc.integer({ min: -8, max: 8 }), fc.integer({ min: 0, max: 8760 })))
  .map(([inYear, hours]) => new Date(Date.UTC(inYear, 0, 1, hours)).toISOString());
const day = instant.map((text) => text.slice(0, 10));
const period = fc.tuple(day, day).map((ends) => ends.sort());
const some = (arbitrary, maxLength = 3) => fc.uniqueArray(arbitrary, { maxLength, selector: String });

const books = fc.record({
  title_tesim: fc.subarray(WORDS, { minLength: 1, maxLength: 3 }).map((words) => `The ${words.join(' ')}`),
  author_tesim: fc.constantFrom('Ann North', 'Bo Stone', 'Cy Young'),
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a Solr macro
  format_ssim: some(fc.constantFrom('Book', 'Map', 'C++', '"x" OR y', '${q}', '{!lucene}*:*')),
  language_sim: some(fc.constantFrom('en', 'fr', 'de'), 2),
  place_ssim: some(fc.constantFrom(...PLACES)),
  title_ssi: maybe(fc.constantFrom(...WORDS)),
  year_ssi: year.map(String),
  online_bsi: maybe(fc.boolean()),
  price_dbsi: maybe(fc.integer({ min: -20, max: 400 }).map((quarters) => quarters / 4)),
  pages_isi: maybe(fc.integer({ min: 1, max: 120 })),
  pub_date_isim: some(year),
  year_bare: maybe(year),
  start_isi: maybe(year),
  end_isi: maybe(year),
  added_dtsi: maybe(instant),
  precise_dtsi: maybe(instant),
  shown_dtsim: some(instant),
  opened_dtsi: maybe(instant),
  closed_dtsi: maybe(instant),
  covers: maybe(period),
  periods: some(period, 2),
  years: maybe(fc.tuple(year, year).map((ends) => ends.sort((a, b) => a - b))),
  runs: fc.array(fc.record({ city_ssi: fc.constantFrom('Leeds', 'Lyon', 'Lodz'), year_isi: near }), { maxLength: 3 }),
});

/** As the embedded backend reads them: a native range is a start field and an end field. */
export const BOOKS = fc.sample(books, { seed: 5, numRuns: 300, unbiased: true }).map((book, place) => ({
  ...book,
  id: `b${place}`,
  covers_drsi: book.covers?.[0],
  covers_drsi_end: book.covers?.[1],
  periods_drsim: book.periods.map(([from]) => from),
  periods_drsim_end: book.periods.map(([, to]) => to),
  years_range: book.years?.[0],
  years_range_end: book.years?.[1],
}));

export function documentOf(engine, { covers, periods, years, runs, ...book }) {
  const plain = Object.fromEntries(Object.entries(book).filter(([name]) => name === 'id' || name in PROPERTIES));
  if (engine === 'solr') {
    const range = ([from, to]) => `[${from} TO ${to}]`;
    const children = runs.map((run, place) => ({ id: `${book.id}/${place}`, ...run }));
    const spans = { covers_drsi: covers && range(covers), periods_drsim: periods.map(range), years_range: undefined };
    return { ...plain, ...spans, runs: children.length > 0 ? children : undefined };
  }
  const range = ([from, to]) => ({ gte: from, lte: `${to}T23:59:59.999Z` });
  const spans = { covers_drsi: covers && range(covers), periods_drsim: periods.map(range) };
  return { ...plain, ...spans, id: undefined, years_range: years && { gte: years[0], lte: years[1] }, runs };
}

/** A Solr collection of two shards. `files` take the place of the usual ones. */
export async function createCollection(name, files = {}) {
  for (const [file, text] of Object.entries({ ...SOLR_FILES, ...files })) {
    const path = `/admin/configs?action=UPLOAD&name=${name}&filePath=${file}`;
    await call('solr', 'POST', path, text, 'application/octet-stream');
  }
  await call('solr', 'GET', `/admin/collections?action=CREATE&name=${name}&collection.configName=${name}&numShards=2`);
}

/** On OpenSearch, a document's `id` becomes its `_id`. */
export async function addDocuments(engine, name, documents) {
  if (engine === 'solr') return call(engine, 'POST', `/${name}/update?commit=true`, documents);
  const lines = documents.flatMap(({ id, ...document }) => [{ index: { _id: id } }, document]);
  const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const { errors, items } = await call(engine, 'POST', `/${name}/_bulk?refresh=true`, body, 'application/x-ndjson');
  if (errors) throw new Error(JSON.stringify(items.find(({ index }) => index.error)));
}

/** Makes a two-shard index of these books, and gives its name and URL. `settings` are OpenSearch's, or Solr's files. */
export async function foreignIndex(engine, records = BOOKS, settings = {}) {
  const { name, url } = newIndex(engine);
  if (engine === 'solr') await createCollection(name, settings);
  else {
    const layout = { number_of_shards: 2, number_of_replicas: 0, ...settings };
    await call(engine, 'PUT', `/${name}`, { settings: layout, mappings: { properties: PROPERTIES } });
  }
  const documents = records.map((book) => ({ ...documentOf(engine, book), id: book.id }));
  if (documents.length > 0) await addDocuments(engine, name, documents);
  return { name, url };
}

export const date = (name, more = {}) => ({ type: 'date', name, timeZone: 'UTC', precision: 'day', ...more });
export const keyword = (name, more = {}) => ({ type: 'keyword', name, ...more });
export const schemaOf = (fields, more = {}) => ({
  idField: 'id',
  titleField: 'title_tesim',
  searchFields: ['title_tesim', 'author_tesim'],
  storedFields: ['id', 'title_tesim'],
  fields,
  rawFilters: [],
  ...more,
});
