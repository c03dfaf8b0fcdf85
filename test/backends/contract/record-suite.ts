// What any backend must give for a record's own values: their order in a sort, and their links.
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered, texts } from '../../support/catalog.js';

const RECORDS = numbered([
  { title: 'Volume 10', price: 9.99, from: 1.5, to: 7.25, subject: 'roads; maps', place: 'Kent > Dover' },
  { title: 'volume 2', price: 9.01, from: 1.25, to: 7.5, subject: 'maps', place: [['Kent'], ['Kent', 'a>b']] },
  { title: '“Volume 002b”', price: '9.5', from: 1.75, subject: 'NULL', tags: "['Men', 'Children\\'s']" },
  { title: 'Volume ٣', subject: { name: 'rivers' }, people: [{ role: 'artist|printer' }, { role: 'artist' }] },
]);

const INPUT = {
  columns: {
    subject: { separator: ';', blanks: ['NULL'] },
    tags: { separator: ',' },
    'people.role': { separator: '|' },
  },
};

const CONFIG = {
  facets: {
    price: { kind: 'range', valueType: 'number' },
    size: { kind: 'range', valueType: 'number', field: 'from', endField: 'to' },
    subject: { kind: 'terms', labels: { maps: 'Maps' } },
    tags: { kind: 'terms' },
    place: { kind: 'tree' },
    role: { kind: 'terms', nested: 'people' },
  },
  showFields: ['subject', 'tags', 'place', 'people.role'],
  recordFields: ['subject', 'tags', 'place', 'people.role'],
  sorts: { title: { field: 'title' }, price: { field: 'price' }, size: { field: 'from', type: 'number' } },
};

/** `backendFor` indexes by the schema that it is given. The catalogue itself is not told how the values were read. */
export function describeRecordContract(name, backendFor) {
  describe(`records on ${name}`, () => {
    let site;

    beforeAll(async () => {
      const backend = await backendFor(resolveConfig({ ...CONFIG, input: INPUT }).schema, RECORDS);
      const Result = ({ fields, escape: text }) =>
        fields.flatMap(({ values }) => values.map((value) => `<i title="${text(value.href ?? '')}"></i>`)).join('');
      site = catalogOf([], { ...CONFIG, backend, overrides: { Result } });
    }, 300_000);

    it.each([
      ['sort=price', ['r1', 'r2', 'r0', 'r3']],
      ['sort=price&order=desc', ['r0', 'r2', 'r1', 'r3']],
      ['sort=size', ['r1', 'r0', 'r2', 'r3']],
      ['sort=size&order=desc', ['r1', 'r0', 'r2', 'r3']],
      ['sort=title', ['r1', 'r2', 'r3', 'r0']],
    ])('%s goes by the value of each number', async (query, ids) => {
      expect(await site.ids(query)).toEqual(ids);
    });

    it.each([
      ['r0', ['roads', 'Maps', 'Kent › Dover'], []],
      ['r1', ['Maps', 'Kent', 'Kent › a>b'], []],
      ['r2', ['Men', "Children's"], ['NULL']],
      ['r3', ['artist', 'printer'], ['rivers']],
    ])(
      "%s's page links each value that the index holds, and every link finds the record",
      async (id, linked, plain) => {
        const { $ } = await site.get(`records/${id}`);
        expect([texts($, 'dd a').sort(), texts($, 'dd:not(:has(a))')]).toEqual([linked.toSorted(), plain]);
        for (const { attribs } of $('dd a').toArray()) expect(await site.ids(attribs.href.slice(1))).toContain(id);
      },
    );

    it('keeps the order in which the values were written', async () => {
      expect(texts((await site.get('records/r0')).$, 'dd a').slice(0, 2)).toEqual(['roads', 'Maps']);
    });

    it("gives a result's template the same links", async () => {
      const { $ } = await site.get('?q=10');
      expect(Array.from($('i'), ({ attribs }) => attribs.title)).toEqual([
        '/?f[subject][]=roads',
        '/?f[subject][]=maps',
        '/?f[place][]=Kent%3EDover',
      ]);
    });
  });
}
