import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';
import { renderRangeFacet } from 'rangelight';
import { expect, it } from 'vitest';
import { about, configOf, countOf, madeIn, ofType, TEMPLATES, works } from './support/data.js';
import { facetsOf, temporaryFolder } from './support/fixtures.js';
import { paramsOf, submitted } from './support/site.js';
import { SLOTS } from './support/slots.js';

const root = temporaryFolder();

function folderWith(files) {
  const folder = mkdtempSync(join(root, 'views'));
  for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, `${name}.eta`), source);
  return folder;
}

/** Copies with one edit each: a comment, which shows that they were used. */
function copiesOf(slots) {
  const copyOf = (slot) => `${readFileSync(join(TEMPLATES, `${slot}.eta`), 'utf8')}<!--copy of ${slot}-->`;
  return folderWith(Object.fromEntries(slots.map((slot) => [slot, copyOf(slot)])));
}

/** The links that lead to the search with just these parameters. */
const linksTo = ($, query, within = 'body') =>
  $(`${within} a[href]:not([href^="#"])`).filter(
    (_, link) => `${paramsOf($(link).attr('href'))}` === `${paramsOf(query)}`,
  );

function expectValue($, query, count) {
  const links = linksTo($, query, '[data-rl-facet]');
  expect(links.length, query).toBeGreaterThan(0);
  expect(links.text(), query).toContain(`${count}`);
}

async function expectWorkingPages(slots) {
  const { year, acquired, type, studio, subject } = configOf('works').facets;
  const site = await facetsOf(
    { year, acquired, type, studio, subject },
    { templates: copiesOf(slots), linkField: 'url' },
  );
  const links = ['', '?f[year]=1820..1899&open[subject][]=nature', '?f[year][from]=soon', 'records/w01', 'values/type'];
  const pages = await Promise.all(links.map((link) => site.page(link)));
  const [home, filtered, faulty, record, values] = pages;
  const html = pages.map(($) => $.html()).join();
  for (const slot of slots) expect(html).toContain(`<!--copy of ${slot}-->`);
  expect(html).not.toMatch(/undefined|NaN|\[object Object\]/);

  expectValue(home, '?f[type][]=map', countOf(ofType('map')));
  expectValue(home, '?missing=type', countOf(ofType(undefined)));
  expectValue(
    home,
    '?f[acquired]=last-5-years',
    countOf((work) => work.acquired >= '2019-12-31'),
  );
  expect(home('a[href^="/catalog/values/studio"]').length).toBeGreaterThan(0);
  expect(home('a[href^="/catalog/records/w01"]').text()).toContain(works[0].title);
  expect(home('script[src*=rangelight], link[href*=rangelight]').length).toBeGreaterThanOrEqual(2);
  const bar = (await site.json()).facets.year.items.find(({ count }) => count > 2);
  expect(await site.total(linksTo(home, bar.href, '[data-rl-facet=year]').attr('href'))).toBe(bar.count);

  const plants = countOf((work) => madeIn(1820, 1899)(work) && about('nature>plants')(work));
  expectValue(filtered, `${links[1]}&f[subject][]=nature>plants`, plants);
  // The chip, and the facet's Clear link.
  expect(linksTo(filtered, '?open[subject][]=nature').length).toBeGreaterThanOrEqual(2);

  expect(await site.total(submitted(home, { 'f[year][from]': '1900', 'f[year][to]': '1920' }))).toBe(
    countOf(madeIn(1900, 1920)),
  );
  const since = submitted(filtered, { 'f[acquired][fromYear]': '2020', 'f[acquired][fromMonth]': '3' });
  expect(await site.total(since)).toBe(countOf((work) => madeIn(1820, 1899)(work) && work.acquired >= '2020-03'));
  expect(faulty('[name="f[year][from]"]').val()).toBe('soon');
  expect(faulty('[data-rl-facet=year]').text()).toContain('soon');

  expect(record('body').text()).toContain(works[0].title);
  expect(record(`a[href="${works[0].url}"]`).length).toBeGreaterThan(0);
  expect(linksTo(record, '?f[type][]=map').length).toBeGreaterThan(0);
  expect(linksTo(values, '?f[type][]=globe').text()).toContain(`${countOf(ofType('globe'))}`);
}

it('the copied templates work all together', () => expectWorkingPages(SLOTS));

it.each(SLOTS)('a copy of %s works among the defaults', (slot) => expectWorkingPages([slot]));

it('the copied templates draw the partial', () => {
  const buckets = [1901, 1902, 1903].map((key) => ({ key, doc_count: 7 }));
  const options = { agg: { aggName: 'year' }, url: '/search?x=1', aggregations: { year: { buckets } } };
  const $ = load(renderRangeFacet({ ...options, templates: TEMPLATES }));
  expectValue($, '?f[year]=1902&x=1', 7);
  expect(paramsOf(submitted($, { 'f[year][from]': '1902' }))).toEqual(
    expect.arrayContaining(['f[year][from]=1902', 'x=1']),
  );
});

it("the look-up goes from a facet's function and file to any facet's, and a file can include a partial", async () => {
  const templates = folderWith({
    'Facet.Values.element.type': '2<%~ it.renderDefault() %>',
    'Facet.Values.element': "<%~ include('_four') %>",
    _four: '4',
  });
  const overrides = {
    'Facet.Values.element.type': ({ renderDefault }) => `<p id="order">1${renderDefault()}</p>`,
    'Facet.Values.element': ({ renderDefault }) => `3${renderDefault()}`,
  };
  const site = await facetsOf({ type: { kind: 'terms' } }, { templates, overrides });
  expect((await site.page())('#order').text()).toBe('1234');
});
