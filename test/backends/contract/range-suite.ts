// Fractions, logarithmic bars and short periods, as a reader meets them. Links are read with no code of the package's.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { resolveConfig } from '../../../server/catalog/options/resolve.js';
import { catalogOf, numbered } from '../../support/catalog.js';
import { isInRange } from '../../support/ranges.js';
import { describeOpenEnds } from './open-end-suite.js';

const DAY = 86_400_000;
const iso = (day) => new Date(day * DAY).toISOString().slice(0, 10);
const START = Date.parse('2020-01-27') / DAY;
/** How many days each group of records is spread over. */
const SPREADS = [1, 11, 12, 31, 60, 61, 77, 84, 200, 366, 1800, 2200, 3900];

const RECORDS = numbered(
  Array.from({ length: 600 }, (_, at) => {
    const spread = SPREADS[at % SPREADS.length];
    const turn = Math.floor(at / SPREADS.length);
    return {
      spread,
      price: [9.99, 10.49, 10, -0.5][at] ?? 11 + (at % 7),
      chance: ((at * 7919) % 6007) / 6007,
      bytes: at < 3 ? -at : Math.round(1.03 ** at),
      weight: at === 0 ? 0 : Number((0.003 * 1.02 ** at).toPrecision(3)),
      day: iso(START + Math.min(spread - 1, Math.ceil((turn * (spread - 1)) / 45))),
    };
  }),
);

const number = { kind: 'range', valueType: 'number' };
const FACETS = {
  spread: { kind: 'terms' },
  price: number,
  chance: number,
  bytes: { ...number, scale: 'log' },
  weight: { ...number, scale: 'log' },
  day: { kind: 'range', precision: 'day' },
  month: { kind: 'range', field: 'day', precision: 'month' },
  year: { kind: 'range', field: 'day' },
};

export function describeRangeContract(name, backendFor) {
  describeOpenEnds(name, backendFor);
  describe(`fractions and short periods on ${name}`, { timeout: 120_000 }, () => {
    let backend;
    let site;
    beforeAll(async () => {
      backend = await backendFor(resolveConfig({ facets: FACETS }).schema, RECORDS);
      site = catalogOf([], { facets: FACETS, backend });
    }, 120_000);
    const valuesOf = async (key, query = '') => (await site.json(query)).facets[key].items.map(({ value }) => value);

    it.each([
      ['9..10', ['r0', 'r2']],
      ['9..<10', ['r0']],
      ['9.995..10.49', ['r1', 'r2']],
      ['..<0', ['r3']],
      ['-0.5', ['r3']],
      ['10..<10', []],
    ])('finds by the price %s just %j', async (range, ids) => {
      expect((await site.ids(`f[price]=${encodeURIComponent(range)}`)).sort()).toEqual(ids);
    });

    it('draws values between 0 and 1 as a histogram, on round numbers', async () => {
      const bars = await valuesOf('chance');
      expect([bars.length, bars[0], bars[15], bars.at(-1)]).toEqual([50, '0..<0.02', '0.3..<0.32', '0.98..<1']);
      const { detail } = (await site.json('f[chance]=0.3..%3C0.32')).facets.chance;
      expect([detail.length, detail[1].value]).toEqual([20, '0.301..<0.302']);
    });

    it('keeps half-open bars when a filter leaves only whole numbers', async () => {
      expect((await valuesOf('price', 'f[spread][]=60')).slice(0, 2)).toEqual(['11..<12', '12..<13']);
    });

    it('gives a logarithmic chart bars from 1, 2 and 5, after one for zero and below', async () => {
      expect((await valuesOf('bytes')).slice(0, 5)).toEqual(['..0', '1', '2..4', '5..9', '10..19']);
      expect((await valuesOf('weight')).slice(0, 3)).toEqual(['..0', '0.002..<0.005', '0.005..<0.01']);
    });

    it.each([
      ['day', 1, 1, '2020-01-27'],
      ['day', 31, 31, '2020-01-27'],
      ['day', 61, 31, '2020-01-27..2020-01-28'],
      ['day', 84, 12, '2020-01-27..2020-02-02'],
      ['day', 366, 13, '2020-01'],
      ['day', 2200, 25, '2020-01..2020-03'],
      ['month', 84, 4, '2020-01'],
      ['year', 366, 2, '2020'],
    ])('draws by %s, over %i days, %i bars from %s', async (key, spread, count, first) => {
      const bars = await valuesOf(key, `f[spread][]=${spread}`);
      expect([bars.length, bars[0]]).toEqual([count, first]);
    });

    it('counts in every bar the records behind its link, and leaves no record out', async () => {
      const selection = fc.oneof(
        fc.constant([]),
        fc.tuple(fc.constantFrom('price', 'chance', 'bytes', 'weight'), fc.constantFrom('0.25..12', '..<0.7', '0.1..')),
        fc.tuple(fc.constantFrom('day', 'month'), fc.constantFrom('2020-02-10..', '2020-02', '..2020-03-03')),
      );
      const property = fc.asyncProperty(fc.option(fc.constantFrom(...SPREADS)), selection, async (spread, chosen) => {
        const [key, range] = chosen;
        const params = [...(spread ? [['f[spread][]', spread]] : []), ...(key ? [[`f[${key}]`, range]] : [])];
        const { facets } = await site.json(String(new URLSearchParams(params)));
        const fieldOf = (facet) => FACETS[facet].field ?? facet;
        for (const facet of Object.keys(FACETS).slice(1)) {
          const values = RECORDS.filter((record) => !spread || record.spread === spread)
            .filter((record) => !key || key === facet || isInRange(range, record[fieldOf(key)]))
            .map((record) => record[fieldOf(facet)]);
          const { items, detail = [] } = facets[facet];
          for (const { value, count } of [...items, ...detail]) {
            expect([value, count]).toEqual([value, values.filter((one) => isInRange(value, one)).length]);
            expect(value).not.toMatch(/\.\d{11}/);
          }
          expect(items.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
        }
      });
      await fc.assert(property, { seed: 13, numRuns: 30 });
    });

    it("rounds down for a kind of one's own that asks a range facet's index for whole numbers", async () => {
      const field = { type: 'integer', name: 'price' };
      const create = () => ({
        fields: [field],
        combine: 'single',
        read: (value) => value,
        filter: (value) => ({ op: 'range', field, match: 'overlap', from: Number(value), to: Number(value) }),
        counts: () => ({}),
        view: () => ({ items: [] }),
      });
      const own = catalogOf([], { kinds: { own: { options: [], create } }, facets: { n: { kind: 'own' } }, backend });
      const found = async (value) => (await own.ids(`f[n][]=${value}`)).sort();
      expect([await found(9), await found(10), await found(-1)]).toEqual([['r0'], ['r1', 'r2'], ['r3']]);
    });
  });
}
