// A Solr collection of the shape that Blacklight sites have: years as strings, a field that copies all text, and a
// handler whose defaults hold the site's relevance.
import fc from 'fast-check';
import { createCollection } from '../foreign-index.js';
import { call, newIndex, rootOf } from '../support.js';

const SEARCH_DEFAULTS = `
  <str name="q.alt">*:*</str>
  <str name="qf">id title_tsim^8 author_tsim^3 subject_tsim all_text_timv</str>
  <str name="pf">title_tsim^20</str>
  <str name="mm">2&lt;-1 5&lt;80%</str>
  <str name="ps">2</str><str name="tie">0.05</str>
  <str name="bq">format:Map^2</str>
  <str name="title_qf">title_tsim</str><str name="title_pf">title_tsim^5</str>
  <str name="author_qf">author_tsim</str><str name="author_pf"></str>
  <str name="subject_qf">subject_tsim</str><str name="subject_pf"></str>
  <str name="facet">true</str><str name="facet.field">format</str>
  <str name="spellcheck">true</str><str name="spellcheck.count">5</str><str name="spellcheck.extendedResults">true</str>`;

const handler = (name, parser, more = '') => `
  <requestHandler name="${name}" class="solr.SearchHandler">
    <lst name="defaults"><str name="defType">${parser}</str>${SEARCH_DEFAULTS}</lst>${more}
    <arr name="last-components"><str>spellcheck</str></arr>
  </requestHandler>`;

const checker = (name, field) => `
  <lst name="spellchecker">
    <str name="name">${name}</str><str name="field">${field}</str><str name="classname">solr.DirectSolrSpellChecker</str>
  </lst>`;

const CONFIG = `<config>
  <luceneMatchVersion>9.0</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler class="solr.DirectUpdateHandler2"><updateLog/></updateHandler>
  ${handler('/select', 'edismax')}
  ${handler('/older', 'dismax')}
  ${handler('/public', 'edismax', '<lst name="appends"><str name="fq">-format:Secret</str></lst>')}
  <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
    ${checker('default', 'spell')}${checker('title', 'spell')}${checker('author', 'author_tsim')}${checker('subject', 'spell')}
  </searchComponent>
</config>`;

const analysed = (name, ...filters) => `
  <fieldType name="${name}" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      ${['lowercase', 'asciiFolding', ...filters].map((filter) => `<filter name="${filter}"/>`).join('')}
    </analyzer>
  </fieldType>`;

const SCHEMA = `<schema name="library" version="1.5">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField" sortMissingLast="true"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  ${analysed('words')}${analysed('english', 'stop', 'porterStem')}
  <field name="id" type="string"/>
  <field name="_version_" type="long"/>
  <field name="format" type="string" multiValued="true"/>
  <field name="title_tsim" type="english" multiValued="true"/>
  <field name="all_text_timv" type="words" stored="false" multiValued="true"/>
  <field name="spell" type="words" stored="false" multiValued="true"/>
  <dynamicField name="*_tsim" type="words" multiValued="true"/>
  <dynamicField name="*_tim" type="words" stored="false" multiValued="true"/>
  <dynamicField name="*_si" type="string" stored="false"/>
  <dynamicField name="*_ssim" type="string" multiValued="true"/>
  <copyField source="*_tsim" dest="all_text_timv"/>
  <copyField source="title_tsim" dest="all_text_timv"/>
  <copyField source="contents_tim" dest="all_text_timv"/>
  <copyField source="title_tsim" dest="spell"/>
  <copyField source="contents_tim" dest="spell"/>
</schema>`;

const WORDS = 'history art rivers river garden maps northern letters painting music war self-portrait'.split(' ');
const SUBJECTS = ['Art', 'Music', 'Rivers', 'History'];
const SHELVES = ['N:Fine arts', 'N:Fine arts:Painting', 'M:Music', 'D:History:Europe', 'D:History:Asia > East'];

const drawn = fc.record({
  words: fc.shuffledSubarray(WORDS, { minLength: 1, maxLength: 4 }),
  author: fc.constantFrom('Stone, Ann', 'Garden, Will', 'Müller, Bo', "O'Brien, Cy", 'Stone, Will'),
  subjects: fc.subarray(SUBJECTS, { maxLength: 2 }),
  year: fc.option(fc.integer({ min: 1890, max: 2015 }), { nil: undefined, freq: 9 }),
  format: fc.constantFrom('Book', 'Book', 'Map', 'Score'),
  language: fc.constantFrom('English', 'French', 'Tibetan'),
  shelves: fc.subarray(SHELVES, { maxLength: 2 }),
});

export const HOLDINGS = fc.sample(drawn, { seed: 16, numRuns: 240, unbiased: true }).map((book, place) => {
  const title = `${place % 2 ? 'The ' : ''}${book.words.join(place % 3 ? ' ' : ' of ')}`;
  return {
    id: String(2_000_000 + ((place * 7919) % 1000)),
    title_tsim: [title],
    title_si: title.toLowerCase(),
    author_tsim: [book.author],
    author_si: book.author,
    subject_tsim: book.subjects,
    subject_ssim: book.subjects,
    pub_date_si: book.year?.toString(),
    pub_date_ssim: book.year ? [String(book.year)] : [],
    format: [place === 5 ? 'Secret' : book.format],
    language_ssim: [book.language],
    shelf_ssim: book.shelves,
    contents_tim: { 3: 'zeppelin', 5: 'conspiracy' }[place],
    donor_ssim: ['anonymous'],
  };
});

export async function libraryIndex() {
  const index = newIndex('solr');
  await createCollection(index.name, { 'solrconfig.xml': CONFIG, 'schema.xml': SCHEMA });
  await call('solr', 'POST', `/${index.name}/update?commit=true`, HOLDINGS);
  return index;
}

/** What the site gets when it sends these parameters itself. */
export async function askAsSite({ name }, params, path = '/select') {
  const query = new URLSearchParams({ rows: '100', fl: 'id', ...params });
  const { response } = await (await fetch(`${rootOf('solr')}/${name}${path}?${query}`)).json();
  return { total: response.numFound, ids: response.docs.map(({ id }) => id) };
}
