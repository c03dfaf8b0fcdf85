import { once } from 'node:events';
import { load } from 'cheerio';
import express from 'express';
import { createCatalog, embeddedBackend } from 'rangelight';
import { clock, configOf, works } from './data.js';

/** Reads the catalogue at `url`, which ends with a slash. A link is followed from there. */
export function readerOf(url) {
  const get = (link = '', headers = {}) => fetch(new URL(link, url), { headers, redirect: 'manual' });

  /** The JSON of the search that a link leads to. */
  const json = async (link = '') => (await get(`search.json${new URL(link, url).search}`)).json();

  /** Every id of a search, in its order. */
  async function order(link = '') {
    const { search } = new URL(link, url);
    const { total, hits } = await json(`${search || '?'}&per_page=100`);
    if (total !== hits.length) throw new Error(`${link} has a total of ${total}, and ${hits.length} hits`);
    return hits.map(({ id }) => id);
  }

  return {
    url,
    get,
    json,
    order,
    ids: async (link = '') => (await order(link)).sort(),
    total: async (link = '') => (await json(link)).total,
    status: async (link = '') => (await get(link)).status,
    page: async (link = '', headers = {}) => load(await (await get(link, headers)).text()),
  };
}

export async function listen(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Mounts a catalogue at /catalog. Its records are the works, unless it is given a backend. */
export async function startCatalog(options, app = express()) {
  const catalog = createCatalog({ backend: embeddedBackend({ records: works }), clock, ...options });
  await catalog.ready;
  const server = await listen(app.use('/catalog', catalog));
  return {
    ...readerOf(`${server.origin}/catalog/`),
    async stop() {
      server.stop();
      await catalog.close();
    },
  };
}

/** The works, with a facet of every kind. */
export const startWorks = (options = {}) => startCatalog({ ...configOf('works'), ...options });

/** A link's parameters, decoded and sorted: neither their order nor their escaping is promised. */
export const paramsOf = (link) =>
  Array.from(new URL(link, 'http://localhost').searchParams, ([name, value]) => `${name}=${value}`).sort();

/** The link that a browser would ask for, once the boxes named in `typed` are filled in. */
export function submitted($, typed) {
  const form = $(`input[name="${Object.keys(typed)[0]}"]:not([type=hidden])`).closest('form');
  const params = new URLSearchParams(form.serializeArray().map(({ name, value }) => [name, value]));
  for (const [name, value] of Object.entries(typed)) {
    if (!params.has(name)) throw new Error(`No form has the box ${name}`);
    params.set(name, value);
  }
  return `${form.attr('action') ?? ''}?${params}`;
}
