// What a search finds, and in what order, on the embedded backend and in the indexes that we load.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parseText } from '../../../server/query/text-query.js';
import { FIELDS, query, SCHEMA } from './backend-schema.js';
import { searches, TEXT_RECORDS } from './text-properties.js';

const TIMEOUT = 300_000;

const schemaIn = (language) => ({
  ...SCHEMA,
  fields: [FIELDS.kind],
  search: { language, idFields: ['isbn'], scopeFields: ['maker', 'note', 'isbn'] },
});

const AWKWARD_TITLES = [
  'Study -Sketch',
  'Black OR White',
  'M*A*S*H',
  '"Yes" -"No more"',
  '12" x 8"',
  '?',
  '-273',
  'AND',
  'Rock AND Roll*',
];
const FILLER = 'one two three four five six seven eight nine ten';
// Over the 50 that Lucene's fuzzy query takes, and all sorted before the visible word.
const HIDDEN_NEIGHBOURS = [...'bcdefghijklmnopqrstuvwxy'].flatMap((letter) => [
  `a${letter}zure`,
  `az${letter}ure`,
  `azu${letter}re`,
]);

const RECORDS = Object.entries({
  curly: { title: 'St Paul’s Cathedral' },
  bare: { title: 'St Pauls from the Thames' },
  constable: { title: 'Salisbury Cathedral', note: 'John Constable' },
  ampersand: { title: 'Dusk', note: 'Gilbert & George' },
  spelt: { title: 'Gilbert and George at Home' },
  hawaii: { title: 'Hawaiʻi' },
  obrien: { title: 'O`Brien’s Œuvre' },
  hyphen: { title: 'A water-colour box, 1-2' },
  closed: { title: 'Watercolour' },
  tokyo: { title: '東京都の地図' },
  mention: { title: 'N01506', note: '9780306406157' },
  N01506: { title: 'Ophelia' },
  isbn: { title: 'Signals', isbn: ['0306406152 (pbk.); 9780306406157', 'PR 6045 .O72'] },
  11: { title: 'Apollo' },
  horses: { title: 'Horses' },
  horse: { title: 'Hunt', note: `${FILLER} horse` },
  dog: { title: 'Dog bites man' },
  man: { title: 'Man bites dog' },
  scattered: { title: 'Red gate one two three four barn' },
  reversed: { title: 'Barn red gate one two three four' },
  close: { title: 'Red one barn gate two three four' },
  together: { title: 'Red barn gate one two three four five six' },
  once: { title: 'Report', note: `${FILLER} ${FILLER} turbine wing` },
  thrice: { title: 'Report', note: `turbine ${FILLER} turbine ${FILLER} turbine` },
  sketch: { title: 'Turner Sketch' },
  turner: { title: 'Turner' },
  lists: { title: 'Lists', note: ['alpha beta', 'gamma delta'], maker: 'Picasso' },
  visible: { title: 'Lazure landscapes', kind: 'open' },
  hidden: { title: 'Secret', note: HIDDEN_NEIGHBOURS.join(' '), kind: 'hidden' },
  ...Object.fromEntries(AWKWARD_TITLES.map((title, at) => [`awkward${at}`, { title }])),
}).map(([id, record]) => ({ id, ...record }));

export function describeTextContract(name, open) {
  const using = (schema, records) => {
    let searcher: Awaited<ReturnType<typeof open>>;
    beforeAll(async () => {
      searcher = await open(schema, records);
    }, TIMEOUT);
    afterAll(() => searcher?.close());
    return () => searcher;
  };

  describe.each([undefined, 'en'])(`${name} backend: words, in the language %s`, (language) => {
    const searcher = using(schemaIn(language), RECORDS);
    const find = async (typed, fields?) =>
      (await searcher().search({ ...query(), text: parseText(typed, fields) })).hits.map(({ id }) => id);

    it.each([
      [
        ['st pauls', "St Paul's", 'st paulʼs', '"st pauls"', '"St Paul’s"'],
        ['bare', 'curly'],
      ],
      [['"st pauls cathedral"', 'paul cathedral'], ['curly']],
      [["Constable's Salisbury cathedral"], ['constable']],
      [
        ['gilbert and george', 'gilbert & george', '"gilbert and george"', '"gilbert & george"'],
        ['ampersand', 'spelt'],
      ],
      [['hawaii', "Hawai'i", 'Hawaiʻi'], ['hawaii']],
      [['obriens', "o'brien", 'brien oeuvre'], ['obrien']],
      [
        ['watercolour', 'water-colour', 'water‑col*'],
        ['closed', 'hyphen'],
      ],
      [['water colour', '"a watercolour box"', '"water colour box"'], ['hyphen']],
      [['"東京都"', '東京*', '"の地図"'], ['tokyo']],
      [['978-0-306-40615-7', '978 0 306 40615 7', '0-306-40615-2', 'pr6045 o72', 'signals pr6045.o72'], ['isbn']],
      [['ophelia n01506', 'n.01506'], ['N01506']],
      [['11'], ['11']],
      [['turner -sketch', 'turner AND -sket*', 'turner -"turner sketch"'], ['turner']],
      [['"gamma delta"', 'beta gamma'], ['lists']],
      [['"beta gamma"', '"地図の"', 'box 12', 'apollo 11', '0306', 'picasso', '!'], []],
    ])('by %j finds %j', async (typings, ids) => {
      for (const typed of typings) expect((await find(typed)).sort(), typed).toEqual(ids);
    });

    it.each(AWKWARD_TITLES)('puts the title %j first when it is pasted', async (title) => {
      expect((await find(title))[0]).toBe(`awkward${AWKWARD_TITLES.indexOf(title)}`);
    });

    it.each([
      ['n01506', ['N01506', 'mention']],
      ['9780306406157', ['isbn', 'mention']],
      ['horse', language ? ['horse', 'horses'] : ['horse']],
      ['horses', language ? ['horses', 'horse'] : ['horses']],
      ['gilbert and dusk', ['ampersand']],
      ['cathedral and constable', ['constable']],
      ['man bites dog', ['man', 'dog']],
      ['red barn', ['together', 'close', 'reversed', 'scattered']],
      ['turbine', ['thrice', 'once']],
    ])('ranks %j as %j', async (typed, ids) => {
      expect(await find(typed)).toEqual(ids);
    });

    it('looks only in the fields of a scope', async () => {
      expect(await find('picasso', ['maker'])).toEqual(['lists']);
      expect(await find('n01506', ['title'])).toEqual(['mention']);
      expect(await find('978-0306406157', ['isbn'])).toEqual(['isbn']);
    });

    it('gives the words near a word, however many hidden ones are nearer', async () => {
      const filters = { fixed: { op: 'not', filter: { op: 'in', field: FIELDS.kind, values: ['hidden'] } } };
      const words = ['Cathedarl', 'slisbbury', 'Ophleia', 'dus', 'ophxxia', 'azure'];
      const near = await searcher().nearWords({ words, filters });
      expect(near.slice(0, -1)).toEqual([['cathedral'], ['salisbury'], ['ophelia'], [], []]);
      expect(near.at(-1)).toContain('lazure');
    });
  });

  describe.each([undefined, 'en'])(
    `${name} backend: operators, in the language %s`,
    { timeout: TIMEOUT },
    (language) => {
      const searcher = using(schemaIn(language), TEXT_RECORDS);

      it('finds and counts what a naive reading does', async () => {
        const search = searches(language !== undefined);
        const property = fc.asyncProperty(search, search, async (asked, counted) => {
          const filters = [{ op: 'text', text: parseText(counted.typed, counted.fields) }];
          const { total, hits, counts } = await searcher().search({
            ...query({ limit: TEXT_RECORDS.length, counts: [{ type: 'filters', filters, exclude: [] }] }),
            text: parseText(asked.typed, asked.fields),
          });
          const expected = TEXT_RECORDS.filter(asked.matches);
          expect(hits.map(({ id }) => id).sort()).toEqual(expected.map(({ id }) => id).sort());
          expect([total, counts[0].counts]).toEqual([expected.length, [expected.filter(counted.matches).length]]);
        });
        await fc.assert(property, { seed: 3, numRuns: 150, unbiased: true });
      });

      it('keeps one order across pages', async () => {
        const page = async (offset, limit) =>
          (await searcher().search(query({ text: 'red OR horse OR river', offset, limit }))).hits.map(({ id }) => id);
        const whole = await page(0, 300);
        expect(whole.length).toBeGreaterThan(210);
        expect([...(await page(0, 70)), ...(await page(70, 140)), ...(await page(210, 90))]).toEqual(whole);
      });

      it('answers whatever is typed', async () => {
        const piece = fc.oneof(
          fc.constantFrom(...'"“*-:^~/\\()[]{}$!&|+?\' ', ' OR ', ' AND ', 'red'),
          fc.string({ unit: 'binary', maxLength: 2 }),
        );
        const property = fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (pieces) => {
          const { total, hits } = await searcher().search(query({ text: pieces.join(''), limit: 5 }));
          expect(hits).toHaveLength(Math.min(total, 5));
        });
        await fc.assert(property, { seed: 4, numRuns: 100 });
      });
    },
  );
}
