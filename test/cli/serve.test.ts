import { once } from 'node:events';
import { readdirSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { load } from 'cheerio';
import { pino } from 'pino';
import request from 'supertest';
import { describe, expect, it } from 'vitest';
import { createApp } from '../../server/cli/app.js';
import { save } from '../ingest/files.js';
import { run, serve, WORKS } from './command.js';

describe('serve', () => {
  it('makes a catalogue of a file, and says what it guessed and could not read', async () => {
    const file = save('works.csv', WORKS);
    const server = await serve([file]);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await server.total('f[year]=1900..1909')).toBe(2);
    expect(await server.total('f[type][]=print')).toBe(3);
    expect(await (await fetch(server.url)).text()).toContain('Harbour');
    const { status, stderr } = await server.stop();
    expect(status).toBe(0);
    expect(stderr).toMatch(/dates +year/);
    expect(stderr).toContain('warning: "year": left out 1 value with no readable date, such as "n.d." (id 4).');
    expect(readdirSync(dirname(file))).toEqual(['works.csv']);
  });

  it('reads the dates that readers type', async () => {
    const { url } = await serve([save('works.csv', WORKS)]);
    const written = async (box, text) =>
      new URL((await fetch(`${url}?f[year][${box}]=${encodeURIComponent(text)}`)).url).searchParams.get('f[year]');
    expect(await written('from', '1920s')).toBe('1920..');
    expect(await written('to', '١٩٢٠')).toBe('..1920');
    expect(await written('to', 'march 2020')).toBe('..2020-03');
    for (const box of ['from', 'to']) expect(await written(box, '1900 – 1950')).toBe('1900..1950');
  });

  it('is fit to stand on a network', async () => {
    const server = await serve([save('works.csv', WORKS), '--trust-proxy', '1']);
    const get = (path, headers = {}) => fetch(server.url + path, { headers });
    const { headers } = await get('?q=snow', { authorization: 'Basic secret', 'x-forwarded-for': '192.0.2.7' });
    expect(headers.get('content-security-policy')).toContain("default-src 'self'");
    expect(headers.get('content-security-policy')).not.toMatch(/unsafe|upgrade/);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(headers.get('content-encoding')).toMatch(/gzip|br/);
    expect(headers.has('x-powered-by')).toBe(false);
    expect((await get('healthz')).status).toBe(200);
    const robots = await (await get('robots.txt')).text();
    expect(robots).toContain('Disallow: /*?*f%5B');
    expect(await (await fetch(/^Sitemap: (.*)/m.exec(robots)[1])).text()).toContain(`<loc>${server.url}records/`);
    const missing = await get('nowhere');
    expect([missing.status, await missing.text()]).toEqual([404, expect.stringContaining('role="search"')]);
    const malformed = await get('records/%E0');
    expect([malformed.status, /\.js:\d/.test(await malformed.text())]).toEqual([400, false]);

    const { stderr } = await server.stop();
    const log = stderr.match(/^\{.*/gm).map((line) => JSON.parse(line));
    expect(log[0]).toMatchObject({ url: '/?q=snow', status: 200, ip: '192.0.2.7' });
    expect(stderr).not.toContain('secret');
  });

  it('logs the stack of an unexpected error, and shows the reader none of it', async () => {
    const lines = [];
    const logger = pino({ level: 'error' }, { write: (line) => lines.push(JSON.parse(line)) });
    const catalog = () => {
      throw new Error('inner detail');
    };
    const { status, text, headers } = await request(createApp({ catalog, robots: () => '', logger })).get('/');
    expect([status, load(text)('body').text().trim()]).toEqual([500, 'Internal Server ErrorGo to the catalogue']);
    expect(headers['content-security-policy']).toContain("default-src 'self'");
    expect(lines).toMatchObject([{ err: { stack: expect.stringContaining('inner detail') } }]);
  });

  it('answers a request that is under way at SIGTERM, and takes no new one', async () => {
    const server = await serve([save('works.csv', WORKS)]);
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1').setEncoding('utf8');
    await once(socket, 'connect');
    socket.write('GET /search.json HTTP/1.1\r\nHost: x\r\n');
    await server.total();
    const draining = new Promise((resolve) =>
      server.child.stderr.on('data', (text) => /draining/.test(text) && resolve()),
    );
    const ended = server.stop();
    await draining;
    await expect(fetch(server.url)).rejects.toThrow();
    socket.write('\r\n');
    expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 200.*"total":4/s);
    expect((await ended).status).toBe(0);
  });

  it('reuses its index until the file or the configuration changes, or the index is damaged', async () => {
    const file = save('works.csv', WORKS);
    const cache = join(dirname(file), 'rangelight');
    const config = save('c.json', '{ "facets": { "year": { "kind": "range" } } }');
    const visit = async () => {
      const server = await serve([file, '--config', config], { env: { XDG_CACHE_HOME: dirname(file) } });
      const total = await server.total('f[year]=1900');
      const { stderr } = await server.stop();
      expect(stderr).toContain('"n.d."');
      return { total, reused: stderr.includes('Reusing') };
    };
    expect(await visit()).toEqual({ total: 1, reused: false });
    expect(await visit()).toEqual({ total: 1, reused: true });

    const { atime, mtime } = statSync(file);
    writeFileSync(file, WORKS.replace('1910', '1900'));
    utimesSync(file, atime, mtime);
    expect(await visit()).toEqual({ total: 2, reused: false });

    truncateSync(
      join(
        cache,
        readdirSync(cache).find((name) => name.endsWith('.rangelight')),
      ),
      10,
    );
    expect(await visit()).toEqual({ total: 2, reused: false });

    writeFileSync(config, '{ "facets": { "year": { "kind": "range", "endField": "id" } } }');
    expect(await visit()).toEqual({ total: 3, reused: false });
  });

  it('falls back on the temporary folder when there is no cache folder', async () => {
    const file = save('works.csv', WORKS);
    const server = await serve([file], { env: { XDG_CACHE_HOME: file, TMPDIR: dirname(file) } });
    expect(await server.total()).toBe(4);
  });

  it('says so when the port is taken', async () => {
    const file = save('works.csv', WORKS);
    const { port } = new URL((await serve([file])).url);
    const { status, stderr } = await run(['serve', file], { env: { PORT: port } });
    expect([status, stderr]).toEqual([1, expect.stringContaining(`port ${port}: the port is in use`)]);
  });
});
