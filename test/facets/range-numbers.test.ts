import { describe, expect, it } from 'vitest';
import { createCatalog, embeddedBackend, rangeFacetView } from '../../server/index.js';
import { catalogOf, submitted } from '../support/catalog.js';

const number = { kind: 'range', valueType: 'number' };
const prices = catalogOf(
  [1.125, 9.5, 9.99, 10.49, 1125].map((price) => ({ price })),
  { facets: { price: { ...number, format: { style: 'currency', currency: 'EUR' } } } },
);

/** The view over these values, each in a bucket of its own. */
function viewOf(keys, options = {}, selected = '') {
  return rangeFacetView({
    agg: { aggName: 'x' },
    url: `?${selected && `f[x]=${selected}`}`,
    aggregations: { x: { numBuckets: keys.length, buckets: keys.map((val) => ({ val, count: 1 })) } },
    valueType: 'number',
    ...options,
  });
}
const steps = (length, step) => Array.from({ length }, (_, at) => at * step);
const ticksIn = ({ histogram }) => histogram.ticks.filter(({ fits }) => fits !== 'wide').map(({ label }) => label);

describe('the boxes', () => {
  it.each([
    ['en', '9.50', '', '9.5..'],
    ['en', '9,50', '1,125', '9.5..1125'],
    ['de', '9,50', '1.125', '9.5..1125'],
    ['de', '1,125', '9.50', '1.125..9.5'],
    ['fr', '1 125,5 €', '', '1125.5..'],
    ['ar', '٩٫٥', '', '9.5..'],
    ['en', '€9.50', '< 20', '9.5..<20'],
    ['en', '<20', '', '..<20'],
    ['en', '20', '<10', '10..20'],
    ['en', '−.5', '1e-7', '-0.5..0.0000001'],
    ['en', '7%', '', '0.07..'],
  ])('in %s take "%s" and "%s" for %s', async (locale, from, to, written) => {
    const params = new URLSearchParams({ 'f[price][from]': from, 'f[price][to]': to, locale });
    const { headers } = await prices.get(`?${params}`);
    expect(new URL(headers.location, 'http://a').searchParams.get('f[price]')).toBe(written);
  });

  it.each(['en', 'de', 'ar'])(
    'in %s change nothing when sent untouched, and the URL means the same',
    async (locale) => {
      const query = `f[price]=1.125..%3C9.99&locale=${locale}`;
      const { $ } = await prices.get(`?${query}`);
      const { headers } = await prices.get(submitted($, 'form:has([name="f[price][from]"])').replace(/^[^?]*/, ''));
      expect(new URL(headers.location, 'http://a').searchParams.get('f[price]')).toBe('1.125..<9.99');
      expect(await prices.ids(query)).toEqual(['r0', 'r1']);
    },
  );
});

describe('labels', () => {
  const euros = { style: 'currency', currency: 'EUR' };

  it.each([
    [{}, '0.0005..<0.001', '0.0005 to under 0.001'],
    [{}, '..<1000', 'Under 1,000'],
    [{ locale: 'de' }, '9.5..<1250', '9,5 bis unter 1.250'],
    [{ format: euros }, '9.5..9.995', '€9.50 to €9.995'],
    [{ format: { ...euros, maximumFractionDigits: 0 } }, '9.5..10', '€9.5 to €10'],
    [{ format: { style: 'percent' } }, '0.07..0.075', '7% to 7.5%'],
    [{ format: { style: 'unit', unit: 'kilometer' } }, '5..', '5 km or more'],
  ])('with %j name %s as %s', (options, range, label) => {
    const { detailHistogram } = viewOf([0.0006, 0.0007, 0.071, 0.072, 6.5, 9.6, 9.701, 90], options, range);
    expect(detailHistogram.name).toContain(label);
  });

  it.each([
    [steps(50, 20_000), {}, ['0', '200K', '400K', '600K', '800K']],
    [steps(50, 20_000), { format: euros }, ['€0', '€200K', '€400K', '€600K', '€800K']],
    [steps(50, 0.02), {}, ['0', '0.2', '0.4', '0.6', '0.8']],
    [[0, 1, 2e9], { scale: 'log', format: { style: 'unit', unit: 'byte' } }, ['≤0', '100', '10K', '1M', '100M']],
  ])('on an axis are short and round (%#)', (keys, options, labels) => {
    expect(ticksIn(viewOf(keys, options))).toEqual(labels);
  });

  it.each([
    [31, ['Feb 1', 'Feb 8', 'Feb 15', 'Feb 22'], 'January 27, 2020 to February 26, 2020'],
    [150, ['Feb', 'Mar', 'Apr', 'May', 'Jun'], 'January 27, 2020 to June 28, 2020'],
    [400, ['2020', 'Mar', 'May', 'Jul', 'Sep', 'Nov', '2021', 'Mar'], 'January 2020 to March 2021'],
    [2200, ['2020', '2022', '2024', '2026'], 'January 2020 to March 2026'],
  ])('over %i days are %j', (days, labels, span) => {
    const instants = steps(days, 86_400_000).map((after) => new Date(Date.parse('2020-01-27') + after).toISOString());
    const view = viewOf(instants, { valueType: 'date', fieldType: 'date', precision: 'day' });
    expect([ticksIn(view), view.histogram.summary]).toEqual([labels, expect.stringContaining(span)]);
    expect([view.histogram.range[0], view.histogram.data[0].year]).toEqual([2020, 2020]);
  });
});

it('leads out of a selection of fractions by powers of ten', () => {
  const outOf = (range) => viewOf([0.301, 0.5], {}, range).zoomOut.label;
  expect(['0.3..<0.32', '0.3..<0.4'].map(outOf)).toEqual(['Zoom out: 0.3 to under 0.4', 'Zoom out: 0 to under 1']);
});

it.each([
  [{ ...number, format: { style: 'currency' } }, /format.*[Cc]urrency code/],
  [{ ...number, format: { currency: 'EUR' } }, /format.*"style": "currency"/],
  [{ ...number, format: { maximumDigits: 2 } }, /format.*no option "maximumDigits"/],
  [{ kind: 'range', scale: 'log' }, /scale.*for numbers/],
  [{ kind: 'range', assumedBoundaries: [1900.5, 2000] }, /assumedBoundaries.*whole years/],
])('refuses %j', (x, message) => {
  expect(() => createCatalog({ backend: embeddedBackend({ records: [] }), facets: { x } })).toThrow(message);
});
