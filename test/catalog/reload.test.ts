import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { buildIndex } from '../../server/backends/embedded/build.js';
import { resolveConfig } from '../../server/catalog/options/resolve.js';
import { embeddedBackend } from '../../server/index.js';
import { folder } from '../ingest/files.js';
import { catalogOf, texts } from '../support/catalog.js';

const facets = { edition: { kind: 'terms' } };
const edition = (count) =>
  Array.from({ length: count }, (_, row) => ({ id: `r${row}`, title: `Harbour ${count}`, edition: `e${count}` }));

/** A backend that tells how many of its searchers are open, and runs `beforeSearch` first. */
function watched(backend, beforeSearch = () => {}) {
  const seen = {
    opened: 0,
    stillOpen: 0,
    async open(schema) {
      const searcher = await backend.open(schema);
      seen.opened++;
      seen.stillOpen++;
      return {
        search: async (query, signal) => {
          await beforeSearch();
          return searcher.search(query, signal);
        },
        nearWords: (request) => searcher.nearWords(request),
        close: () => {
          seen.stillOpen--;
          return searcher.close();
        },
      };
    },
  };
  return seen;
}

describe('reload', () => {
  it('takes up a list that has changed, and not before', async () => {
    const records = edition(2);
    const site = catalogOf([], { facets, backend: embeddedBackend({ records }) });
    await site.catalog.ready;
    records.push({ id: 'new', title: 'Snow', edition: 'e2' });
    expect(await site.total()).toBe(2);
    await site.catalog.reload();
    expect([await site.total(), await site.ids('q=snow')]).toEqual([3, ['new']]);
  });

  it('takes up a replaced index file, and keeps the old one when the new is missing or no index', async () => {
    const file = join(folder, 'reloaded.rangelight');
    const build = (count) =>
      buildIndex({
        records: edition(count),
        schema: resolveConfig({ facets }).schema,
        out: file,
        config: null,
        source: '',
      });
    await build(2);
    const site = catalogOf([], { facets, backend: embeddedBackend({ file }) });
    await site.catalog.ready;
    await build(5);
    await site.catalog.reload();
    expect(await site.total('q=harbour')).toBe(5);

    rmSync(file);
    await expect(site.catalog.reload()).rejects.toThrow('reloaded.rangelight');
    writeFileSync(file, 'id,title\n');
    await expect(site.catalog.reload()).rejects.toThrow('is not a Rangelight index');
    expect([await site.total('q=harbour'), site.errors]).toEqual([5, []]);
  });

  it.each([
    ['throws', () => Promise.reject(new Error('no database')), 'no database'],
    ['gives nothing', () => undefined, 'gave no list of records'],
    ['gives what is no record', () => [...edition(1), 7], 'Record 2 is not an object'],
  ])('keeps the old records when the function %s, and works again afterwards', async (_, bad, message) => {
    const answers = [() => edition(2), bad, async () => edition(3)];
    const site = catalogOf([], { facets, backend: embeddedBackend({ records: () => answers.shift()() }) });
    await site.catalog.ready;
    await expect(site.catalog.reload()).rejects.toThrow(message);
    expect(await site.total()).toBe(2);
    await site.catalog.reload();
    expect(await site.total()).toBe(3);
  });

  it('does not take a spent generator for an empty catalogue', async () => {
    const site = catalogOf([], { facets, backend: embeddedBackend({ records: edition(2).values() }) });
    await site.catalog.ready;
    await expect(site.catalog.reload()).rejects.toThrow('Pass a list, or a function');
    expect(await site.total()).toBe(2);
  });

  it('mends a start that failed', async () => {
    const records = [7];
    const site = catalogOf([], { facets, backend: embeddedBackend({ records }) });
    await expect(site.catalog.ready).rejects.toThrow('not an object');
    records.splice(0, 1, ...edition(4));
    await site.catalog.reload();
    expect(await site.total()).toBe(4);
  });

  it('answers a page of several queries from the data that it began with, and then releases that', async () => {
    let records = edition(2);
    const reloadOnce = vi.fn().mockImplementationOnce(() => {
      records = [{ id: 'other', title: 'Snow' }];
      return site.catalog.reload();
    });
    const backend = watched(embeddedBackend({ records: () => records }), reloadOnce);
    const site = catalogOf([], { facets, backend });
    const { $ } = await site.get('?q=harbuor');
    expect(texts($, '.rl-hit h3')).toEqual(['Harbour 2', 'Harbour 2']);
    expect([await site.ids(), backend.stillOpen]).toEqual([['other'], 1]);
  });

  it('gives no failed or mixed answer under load', async () => {
    let count = 1;
    const backend = watched(embeddedBackend({ records: () => edition(count) }), () => sleep(2));
    const site = catalogOf([], { facets, backend });
    const totals = new Set();
    async function read() {
      while (count < 12) {
        const { status, body } = await site.get('search.json?q=harbour');
        const { total, hits } = body;
        expect([status, hits.length, body.facets.edition.items[0].value]).toEqual([200, total, `e${total}`]);
        totals.add(total);
      }
    }
    async function reload() {
      while (count < 12) {
        await vi.waitUntil(() => totals.has(count), { interval: 1, timeout: 20_000 });
        count++;
        await site.catalog.reload();
      }
    }
    await Promise.all([reload(), ...Array.from({ length: 6 }, read)]);
    expect([site.errors, backend.opened, backend.stillOpen]).toEqual([[], 12, 1]);
  });

  it('runs once more for all the calls that come during a reload', async () => {
    const later = [];
    let count = 1;
    const records = () => {
      const now = edition(count);
      if (count === 2) for (count of [3, 4]) later.push(site.catalog.reload());
      return now;
    };
    const backend = watched(embeddedBackend({ records }));
    const site = catalogOf([], { facets, backend });
    await site.catalog.ready;
    count = 2;
    await site.catalog.reload();
    await Promise.all(later);
    expect([await site.total(), backend.opened]).toEqual([4, 3]);
  });

  it('leaves nothing open when the catalogue is closed during it', async () => {
    let closing;
    const records = vi.fn(() => edition(1));
    const backend = watched(embeddedBackend({ records }));
    const { catalog } = catalogOf([], { facets, backend });
    await catalog.ready;
    records.mockImplementation(() => {
      closing = catalog.close();
      return edition(2);
    });
    await expect(catalog.reload()).rejects.toThrow('closed');
    await closing;
    expect([backend.opened, backend.stillOpen]).toEqual([2, 0]);
  });
});
