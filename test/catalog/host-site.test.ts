import { describe, expect, it } from 'vitest';
import { catalogOf, texts } from '../support/catalog.js';

const records = [{ year: 1900 }, { year: 1950 }];
const facets = { year: { kind: 'range' } };

function prepare(app) {
  app.use((request, response, next) => {
    response.locals.user = request.get('X-User');
    next();
  });
}

const inLayout = (_request, response, { head, content }) =>
  response.send(`<head>${head}</head><header>${response.locals.user}</header><main>${content}</main>`);

describe("the host's own site", () => {
  it("shows overrides the request and its locals, in a facet's slots and in a swap too", async () => {
    const whose = ({ request, locals, renderDefault }) =>
      `${renderDefault()}<i class="whose">${locals.user} ${request.query.q}</i>`;
    const overrides = { Chips: whose, 'RangeFacet.Slider.element.year': whose };
    const site = catalogOf(records, { facets, overrides }, { prepare });
    const [page, swap] = await Promise.all([
      site.get('?q=record', { 'X-User': 'one' }),
      site.get('?q=Record', { 'X-User': 'two', 'HX-Request': 'true' }),
    ]);
    expect(texts(page.$, '.whose')).toEqual(['one record', 'one record']);
    expect(texts(swap.$, '.whose')).toEqual(['two Record', 'two Record']);
    expect(page.headers['cache-control']).toBe('private, no-cache');
  });

  it.each([
    ['', 200],
    ['records/r0', 200],
    ['records/none', 404],
    ['?f[year]=soon', 400],
  ])('wraps the page at "%s", with its status, title and assets', async (path, status) => {
    const wrapped = await catalogOf(records, { facets, sendPage: inLayout }, { prepare }).get(path, {
      'X-User': 'one',
    });
    const plain = await catalogOf(records, { facets }).get(path);
    const headOf = ({ $ }) => `${$('head > :is(title, script, [rel=stylesheet], [rel=canonical], [name=robots])')}`;
    expect([wrapped.status, wrapped.$('body > header').text()]).toEqual([status, 'one']);
    expect([headOf(wrapped), wrapped.$('main').html()]).toEqual([headOf(plain), plain.$('main').html()]);
    expect(wrapped.headers['cache-control']).toBe('private, no-cache');
  });

  it('leaves swaps and JSON unwrapped', async () => {
    const site = catalogOf(records, { facets, sendPage: inLayout });
    expect((await site.get('', { 'HX-Request': 'true' })).text).not.toContain('<main>');
    expect(await site.total()).toBe(2);
  });

  it.each([
    ['throws', () => JSON.parse('{'), 'JSON'],
    ['rejects', async () => JSON.parse('{'), 'JSON'],
    ['names no view', (_request, response) => response.render('absent'), 'No default engine'],
  ])('answers 500, and reports it, when the layout %s', async (_, sendPage, cause) => {
    const site = catalogOf(records, { facets, sendPage });
    expect((await site.get('')).status).toBe(500);
    expect(site.errors.map(String)).toEqual([expect.stringContaining(cause)]);
  });
});
