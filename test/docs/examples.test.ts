import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { submitted, texts } from '../support/catalog.js';
import { examples, pages } from './examples.js';
import { exampleFile, serveExample } from './run-example.js';

async function checkBrands(name) {
  const get = await serveExample(name);
  const { $ } = await get('/?q=kept');
  expect(texts($, '.rl-value')).toEqual(['Ferro 3', 'Oakes 2']);
  expect(texts((await get(`/${$('.rl-value').attr('href')}`)).$, '[aria-current]')).toEqual(['Ferro 3']);
  const { text, headers } = await get($('link').attr('href'));
  expect([text.includes('.rl-value'), headers.get('content-type')]).toEqual([true, 'text/css; charset=utf-8']);
  expect(headers.get('cache-control')).toContain('immutable');
  expect((await get('/static/other.js')).status).toBe(404);
}

const CHECKS = {
  'fastify-host.js': checkBrands,
  'hono-host.js': checkBrands,
  // The browser tests go shopping.
  'shop.js'(name) {
    const lines = examples.get(name).trimEnd().split('\n');
    expect([lines.length < 60, lines.filter((line) => line.length > 120)]).toEqual([true, []]);
  },
  async 'own-buckets.js'(name) {
    const get = await serveExample(name);
    const { $ } = await get('/search?q=kept&page=2');
    const bar = await get(`/search${$('[aria-label="1905: 2 results"]').attr('href')}`);
    const typed = await get(`/search${submitted($, 'form', { 'f[year][to]': '1912' })}`);
    expect([bar.$('h1').text(), typed.$('h1').text()]).toEqual(['2 results', '4 results']);
    expect((await get($('script').attr('src'))).status).toBe(200);
    expect((await get('/search?f[year]=soon')).status).toBe(400);
  },
  'own-backend.js'(name) {
    expect(`${execFileSync(process.execPath, [exampleFile(name)])}`).toBe('The backend keeps the contract.\n');
  },
  'eta-host.js'(name) {
    expect(`${execFileSync(process.execPath, [exampleFile(name)])}`).toMatch(/^<aside>.*1905: 2 results.*<\/aside>/s);
  },
  async 'router.js'(name) {
    const { $ } = await (await serveExample(name))('/catalog?f[year]=1807..1851-05');
    expect(texts($, '.rl-hit h3').sort()).toEqual(['Letter from Dover', 'Map of Essex']);
  },
  async 'gallery.js'(name) {
    const { $ } = await (await serveExample(name))('/?q=bronze+lion');
    expect([$('img').attr('src'), texts($, 'mark')]).toEqual(['/photos/a.jpg', ['lions', 'bronze']]);
    expect(texts($, '.rl-hit dl > div')).toEqual(['Made1851–1852', 'Price£1,200.00', 'NoteCast in bronze.']);
  },
  async 'overrides.js'(name) {
    const { $ } = await (await serveExample(name))('/');
    expect(texts($, '.card').sort()).toEqual(['Essex', 'Kent & Sussex']);
    expect([$('figure').length, $('[data-rl-facet=year] figure .rl-bars').length]).toEqual([1, 1]);
    expect(texts($, '.rl-tip')).toContain('Maps of 1950: 1');
  },
  async 'own-layout.js'(name) {
    const get = await serveExample(name);
    for (const path of ['/catalog', '/catalog/records/a', '/catalog/records/none']) {
      const { $ } = await get(path);
      expect([$('body > header').text(), $('main > .rl').length]).toEqual(['Signed in as archivist', 1]);
    }
    expect((await get('/catalog')).$('a[href="/edit/a"]').length).toBe(1);
  },
  async 'public-site.js'(name) {
    const get = await serveExample(name);
    const { $, headers } = await get('/catalog');
    expect([texts($, '.rl-hit h3'), headers.get('content-encoding') !== null]).toEqual([['Parish map'], true]);
    expect((await get('/catalog/records/b')).status).toBe(404);
    expect((await get('/robots.txt')).text).toContain('Disallow: /catalog/search.json');
  },
};

it.each(Object.keys(CHECKS))('%s does what its page says', (name) => CHECKS[name](name));

it('runs every example', () => {
  // The contract suite runs the one on every backend, and the tests of PostgreSQL run the other.
  expect([...examples.keys()].sort()).toEqual([...Object.keys(CHECKS), 'own-kind.js', 'library.js'].sort());
});

it('shows only configurations that are accepted', () => {
  const blocks = [...pages.values()].flatMap((text) =>
    Array.from(text.matchAll(/^```json\n(.*?)^```/gms), ([, json]) => JSON.parse(json)),
  );
  const configurations = blocks.filter((block) => (block.facets || block.sorts) && !block.hits);
  expect(configurations.length).toBeGreaterThan(3);
  for (const options of configurations) expect(() => resolveConfig({ facets: {}, ...options })).not.toThrow();
});
