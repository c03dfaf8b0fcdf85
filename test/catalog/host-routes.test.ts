// An app's own routes keep their paths, though the catalogue is mounted ahead of them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import express from 'express';
import { afterAll, expect, it } from 'vitest';
import { createCatalog, embeddedBackend } from '../../server/index.js';
import { visitor } from '../support/catalog.js';

const folder = mkdtempSync(join(tmpdir(), 'rangelight-host-'));
writeFileSync(join(folder, 'sitemap.xml'), 'Theirs');
const records = [{ id: 'a', title: 'Map', year: 1801 }];
const catalog = createCatalog({ backend: embeddedBackend({ records }), facets: { year: { kind: 'range' } } });
afterAll(() => catalog.close().then(() => rmSync(folder, { recursive: true })));

const theirs = (_request, response) => response.send('Theirs');
const passes = (_request, _response, next) => next();
const site = () => express().use(catalog);
const textAt = async (app, path) => (await visitor(app).get(path)).text;

it.each(['/sitemap.xml', '/sitemap-1.xml', '/search.csv', '/search.atom', '/merge', '/facets/year/count'])(
  'leaves %s to a later route',
  async (path) => {
    expect(await textAt(site().get(path, theirs), `${path}?q=map`)).toBe('Theirs');
  },
);

it.each([
  ['a pattern', site().get('/:name.xml', theirs), '/sitemap.xml'],
  ['a router', site().use(express.Router().all('/sitemap.xml', theirs)), '/sitemap.xml'],
  ['a static file', site().use(express.static(folder)), '/sitemap.xml'],
  ['a route under the mount path', express().use('/c', catalog).get('/c/search.csv', theirs), '/c/search.csv'],
  ['a route of an inner app', express().use('/c', site().get('/search.csv', theirs)), '/c/search.csv'],
  ['a route of an outer app', express().use('/c', site()).get('/c/search.csv', theirs), '/c/search.csv'],
])('gives way to %s', async (_, app, path) => {
  expect(await textAt(app, path)).toBe('Theirs');
});

it.each([
  ['a page for any name', site().get('/:slug', theirs).get('/*rest', theirs)],
  ['middleware that takes all the rest', site().use(theirs)],
  ['a route for POST', site().post('/search.csv', theirs)],
  ['static files without this one', site().use(express.static(folder, { fallthrough: false }))],
  ['a guard that has let the request in', express().get('/search.csv', passes).all('/*rest', passes).use(catalog)],
])('does not give way to %s', async (_, app) => {
  expect(await textAt(app, '/search.csv')).toContain('a,Map,1801');
});

it("keeps the search page, and the script's merges", async () => {
  const { get } = visitor(site().get(['/', '/merge'], theirs));
  expect((await get('/')).$('.rl-hit h3').text()).toBe('Map');
  expect((await get('/merge?onto=&from=&to=%3Fq%3Dmap')).headers.location).toBe('/?q=map');
});
