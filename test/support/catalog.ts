import { load } from 'cheerio';
import express from 'express';
import request from 'supertest';
import { afterAll } from 'vitest';
import { createCatalog, embeddedBackend } from '../../server/index.js';

export const TODAY = new Date('2026-08-31T12:00:00Z');

const opened = [];
afterAll(() => Promise.all(opened.splice(0).map((close) => close())));

/** Wraps an app in what tests ask of it: a page as parsed HTML, or a search as JSON. */
export function visitor(app, mount = '') {
  const server = app.listen(0, '127.0.0.1');
  const listening = new Promise((resolve) => server.once('listening', resolve));
  opened.push(() => server.close().closeAllConnections());
  const get = async (url, headers = {}) => {
    await listening;
    const response = await request(server)
      .get(url.startsWith('/') ? url : `${mount}/${url}`)
      .set(headers);
    return Object.assign(response, { $: load(response.type === 'text/html' ? response.text : '') });
  };
  const json = async (query = '') => (await get(`search.json?${query.replace(/^\?/, '')}`)).body;
  return {
    get,
    json,
    total: async (query) => (await json(query)).total,
    ids: async (query) => (await json(query)).hits.map(({ id }) => id),
  };
}

/** A catalogue over these records. `queries` is everything that its backend was asked. */
export function catalogOf(records, options, { mount = '', prepare = (_app) => {} } = {}) {
  const { backend = embeddedBackend({ records: numbered(records), onWarning: () => {} }), ...settings } = options;
  const queries = [];
  const errors = [];
  const watched = {
    async open(schema) {
      const searcher = await backend.open(schema);
      const search = (query, signal) => {
        queries.push(query);
        return searcher.search(query, signal);
      };
      return { search, nearWords: searcher.nearWords?.bind(searcher), close: () => searcher.close() };
    },
  };
  const catalog = createCatalog({
    clock: () => TODAY,
    onError: (error) => errors.push(error),
    ...settings,
    backend: watched,
  });
  opened.push(catalog.close);
  const app = express();
  prepare(app);
  app.use(mount || '/', catalog);
  return { ...visitor(app, mount), catalog, queries, errors };
}

export function numbered(records) {
  return records.map((record, index) => ({ id: `r${index}`, title: `Record ${index}`, ...record }));
}

/** The URL that a browser would ask for on submitting this form, with these boxes changed. */
export function submitted($, selector, changes = {}) {
  const fields = $(selector).serializeArray();
  const params = fields.map(({ name, value }) => [name, changes[name] ?? value]);
  return `${$(selector).attr('action') ?? ''}?${new URLSearchParams(params)}`;
}

export function texts($, selector) {
  return $(selector)
    .toArray()
    .map((element) => $(element).text().replace(/\s+/g, ' ').trim());
}

export function hrefs($, selector = 'a[href]') {
  return $(selector)
    .toArray()
    .map(({ attribs }) => attribs.href);
}
