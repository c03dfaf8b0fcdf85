import { describe, expect, it } from 'vitest';
import { catalogOf, hrefs, texts } from '../support/catalog.js';

const span = (length) => Array.from({ length }, (_, index) => index);
const params = (length, paramOf) => span(length).map(paramOf).join('&');
const everyItem = (items = []) => items.flatMap((item) => [item, ...everyItem(item.items)]);
const SMALL_PAGE = 20_000;

describe('a refused page', () => {
  const site = catalogOf([{ s: ['a>b'], type: 'map' }], { facets: { s: { kind: 'tree' }, type: { kind: 'terms' } } });
  const deep = params(100, (number) => `f[s][]=${number}${'>a'.repeat(11)}`);
  const long = params(100, (number) => `f[type][]=${'x'.repeat(50)}${number}`);

  it.each([
    ['100 values of 12 steps', `?${deep}`, '100 filters'],
    ['characters that grow when encoded', `?x=${'|'.repeat(3000)}`, '8,000 characters'],
    ['thousands of empty parameters', `?${'a&'.repeat(3000)}`, '8,000 characters'],
    ["a route's own parameter", `values/type?facet.parent=${'x'.repeat(9000)}`, '8,000 characters'],
    ["a route's parameter that grows", `values/type?facet.parent=${'|'.repeat(3000)}`, '8,000 characters'],
    ['a path for links', `values/type?f[type][]=map&facet.path=/${'x'.repeat(9000)}`, '8,000 characters'],
    ['a long search past another limit', `?${long}&per_page=101`, '100 results'],
  ])('for %s is small, and runs no search', async (_, url, limit) => {
    const before = site.queries.length;
    const { status, text, $ } = await site.get(url);
    expect([status, site.queries.length - before]).toEqual([400, 0]);
    expect($('.rl-notice').text()).toContain(`limit of ${limit}`);
    expect(text.length).toBeLessThan(SMALL_PAGE);
  });

  it('links to all of the search that was allowed', async () => {
    expect(hrefs((await site.get(`?${long}&per_page=101`)).$, '.rl-notice a')).toEqual([`?${long}`]);
  });
});

describe('a tree', () => {
  const records = span(30).flatMap((top) => span(20).map((child) => ({ s: [[`t${top}`, `c${child}`]] })));
  const site = catalogOf(records, { facets: { s: { kind: 'tree', limit: 30, combine: 'or' } } });
  const opened = params(30, (top) => `open[s][]=t${top}`);

  it('lists in full only the levels opened last, and gives the rest a More link', async () => {
    const { $ } = await site.get(`?${opened}`);
    const sizeOf = (top) => $(`#rl-f-s-v-t${top}`).siblings('ul').find('.rl-value').length;
    expect(span(30).map(sizeOf)).toEqual(span(30).map((top) => (top < 18 ? 0 : 20)));
    expect(site.queries.at(-1).counts.length).toBeLessThanOrEqual(15);
    expect(texts((await site.get($('#rl-f-s-v-t0-more').attr('href'))).$, '.rl-value')).toHaveLength(20);
  });

  it('lists every selected node, and the level of the last', async () => {
    const { items } = (await site.json(`${params(20, (top) => `f[s][]=t${top}>c7`)}&${opened}`)).facets.s;
    const selected = everyItem(items).filter((item) => item.selected);
    expect(selected.map(({ value, count }) => `${value} ${count}`).sort()).toEqual(
      span(20)
        .map((top) => `t${top}>c7 1`)
        .sort(),
    );
    expect(['t0', 't19'].map((top) => items.find(({ value }) => value === top).items.length)).toEqual([1, 20]);
  });

  it('does not refuse the link to one deep node, however low the limit', async () => {
    const deep = catalogOf([{ s: [span(30)] }], { facets: { s: { kind: 'tree' } }, limits: { filters: 1 } });
    const [link] = hrefs((await deep.get('records/r0')).$, 'dd a');
    expect(await deep.total(link.slice(1))).toBe(1);
  });
});

it('a pivot lists every selected value, but not under each of the others', async () => {
  const terms = { kind: 'terms', combine: 'or' };
  const records = span(33).map((number) => ({ a: `a${number}`, b: `b${number}`, c: `c${number}` }));
  const site = catalogOf(records, {
    facets: { a: terms, b: terms, c: terms, abc: { kind: 'pivot', facets: ['a', 'b', 'c'] } },
  });
  const query = params(33, (number) => ['a', 'b', 'c'].map((key) => `f[${key}][]=${key}${number}`).join('&'));
  const items = everyItem((await site.json(query)).facets.abc.items);
  const selected = new Set(items.filter((item) => item.selected).map(({ value }) => value));
  expect([...selected].sort()).toEqual(records.flatMap(Object.values).sort());
  expect(items.length).toBeLessThan(400);
  const { count, href } = items.find(({ value }) => value === 'b20');
  expect([count, await site.total(href)]).toEqual([1, 32]);
});
