import { once } from 'node:events';
import { createServer } from 'node:http';
import express from 'express';
import { createCatalog, openSearchBackend, SetupError, solrBackend } from 'rangelight';
import { describe, expect, it, onTestFinished } from 'vitest';
import { run } from './support/command.js';
import { dataPath } from './support/data.js';
import { forThisTest } from './support/fixtures.js';
import { listen, readerOf } from './support/site.js';

const BACKENDS = { solr: solrBackend, opensearch: openSearchBackend };
const BASIC = `Basic ${btoa('reader:p@ss')}`;

/** Stands in for an engine that is down, and notes each request's Authorization header. */
async function downEngine(answer = (response) => response.writeHead(503).end()) {
  const heard = [];
  const server = createServer((request, response) => {
    heard.push(request.headers.authorization);
    answer(response);
  });
  const { origin } = await forThisTest(listen(server));
  return { url: `${origin}/solr/books`, heard, server };
}

async function siteOver(backend, options = {}) {
  const errors = [];
  const catalog = createCatalog({ backend, facets: {}, onError: (error) => errors.push(error), ...options });
  onTestFinished(() => catalog.close());
  const { origin } = await forThisTest(listen(express().use(catalog)));
  return { ...readerOf(`${origin}/`), errors };
}

describe.each(Object.keys(BACKENDS))('the backend for %s', (engine) => {
  const backendAt = (url, options = {}) => BACKENDS[engine]({ url, ...options });

  it.each([
    [{ auth: { username: 'reader', password: 'p@ss' } }, BASIC],
    [{ apiKey: 'made-up' }, 'ApiKey made-up'],
    [{ token: 'made-up' }, 'Bearer made-up'],
  ])('sends %j', async (options, header) => {
    const { url, heard } = await downEngine();
    await (await siteOver(backendAt(url, options))).get();
    expect(new Set(heard)).toEqual(new Set([header]));
  });

  it('takes a list of nodes, with credentials in their URLs', async () => {
    const nodes = [await downEngine(), await downEngine()];
    await (await siteOver(backendAt(nodes.map(({ url }) => url.replace('//', '//reader:p%40ss@'))))).get();
    for (const { heard } of nodes) expect(new Set(heard)).toEqual(new Set([BASIC]));
  });

  it('gives a 503 that keeps the search when the deadline passes', async () => {
    const { url } = await downEngine(() => {});
    const site = await siteOver(backendAt(url, { deadline: 50 }));
    const response = await site.get('?q=lighthouse');
    expect(response.status).toBe(503);
    expect(response.headers.get('retry-after')).toMatch(/^\d+$/);
    expect(response.headers.get('cache-control')).toContain('no-store');
    expect(await response.text()).toContain('lighthouse');
    expect(site.errors).toContainEqual(expect.any(Error));
  });

  it('throws a SetupError that names a wrong option', () => {
    const create = () => backendAt('http://localhost/books', { colour: 'red' });
    expect(create).toThrow(SetupError);
    expect(create).toThrow('colour');
  });
});

it('one search more than limits.concurrentSearches gets a 503 without waiting', async () => {
  const { url, server } = await downEngine(() => {});
  const isAsked = once(server, 'request');
  const site = await siteOver(solrBackend({ url, deadline: 600_000 }), { limits: { concurrentSearches: 1 } });
  await isAsked;
  const first = await Promise.any([site.get('?q=one'), site.get('?q=two')]);
  expect([first.status, first.headers.has('retry-after')]).toEqual([503, true]);
  server.close().closeAllConnections();
});

it.each([
  [{ RANGELIGHT_ENGINE_USERNAME: 'reader', RANGELIGHT_ENGINE_PASSWORD: 'p@ss' }, BASIC],
  [{ RANGELIGHT_ENGINE_API_KEY: 'made-up' }, 'ApiKey made-up'],
  [{ RANGELIGHT_ENGINE_TOKEN: 'made-up' }, 'Bearer made-up'],
])('the command sends %j, and ends with 1 when the engine is down', async (env, header) => {
  const { url, heard } = await downEngine();
  const flags = ['--engine', 'solr', '--config', dataPath('papers.config.json'), '--port', '0'];
  expect((await run(['serve', url, ...flags], env)).status).toBe(1);
  expect(new Set(heard)).toEqual(new Set([header]));
});
