// The engines are real. A proxy in front of them adds what a network or a sick server would.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { UnavailableError } from '../../../server/base/errors.js';
import { SetupError } from '../../../server/index.js';
import { run, serve } from '../../cli/command.js';
import { catalogOf } from '../../support/catalog.js';
import { query } from '../contract/backend-schema.js';
import { isSearch, proxyTo } from './proxy.js';
import { BACKENDS, backendAt, ENGINES, loaded } from './support.js';
import { CONFIG, SCHEMA, works } from './works.js';

const SECRET = 's3cr3t/p@ss,word';
const BASIC = `Basic ${btoa(`reader:${SECRET}`)}`;
const never = () => new Promise(() => {});
const withPassword = (url) => url.replace('://', `://reader:${encodeURIComponent(SECRET)}@`);

const folder = mkdtempSync(join(tmpdir(), 'rangelight-tls-'));
const [certFile, keyFile, configFile] = ['cert.pem', 'key.pem', 'config.json'].map((name) => join(folder, name));
const NEW_CERTIFICATE = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
execFileSync('openssl', [...NEW_CERTIFICATE.split(' '), '-out', certFile, '-keyout', keyFile], { stdio: 'ignore' });
const [cert, key] = [certFile, keyFile].map((file) => readFileSync(file, 'utf8'));
const MUTUAL_TLS = { cert, key, ca: cert, requestCert: true };
writeFileSync(configFile, JSON.stringify(CONFIG));
afterAll(() => rmSync(folder, { recursive: true }));

const PARTIAL_ANSWERS = {
  solr: [
    (answer) => Object.assign(answer.responseHeader, { partialResults: true }),
    (answer) => Object.assign(answer.responseHeader, { partialResults: 'omitted' }),
    (answer) => Object.assign(answer.response, { numFoundExact: false }),
    (answer) => delete answer.facets,
  ],
  opensearch: [
    (answer) => Object.assign(answer, { timed_out: true }),
    (answer) => Object.assign(answer._shards, { successful: 1, failed: 1 }),
    (answer) => Object.assign(answer._shards, { successful: 1, failed: 0 }),
    (answer) => Object.assign(answer.hits.total, { relation: 'gte' }),
  ],
};

describe.each(ENGINES)('the connection to %s', (engine) => {
  let url;
  beforeAll(async () => {
    url = await loaded(engine, SCHEMA, works(400));
  });

  const open = async (target, options = {}) => {
    const searcher = await backendAt(engine, target, options).open(SCHEMA);
    onTestFinished(searcher.close);
    return searcher;
  };
  const totalAt = async (target, options = {}) => (await (await open(target, options)).search(query())).total;
  /** A node that is well until it is given a `fault`. */
  const node = async () => {
    const proxy = await proxyTo(url, (request, pass) => (proxy.fault ? proxy.fault(request, pass) : pass()));
    return proxy;
  };
  // Like some gateways, it quotes the credentials that it refuses.
  const guard = (wanted) => (request, pass) =>
    request.headers.authorization === wanted ? pass() : { status: 401, body: { error: request.headers.authorization } };
  const siteAt = async (target, options = {}) => {
    const site = catalogOf([], { ...CONFIG, backend: backendAt(engine, target, options) });
    await site.catalog.ready;
    return site;
  };

  it.each([
    [{ auth: { username: 'reader', password: SECRET } }, BASIC],
    [{ apiKey: 'a2V5' }, 'ApiKey a2V5'],
    [{ token: 'a.b.c' }, 'Bearer a.b.c'],
  ])('signs in with %j', async (options, header) => {
    expect(await totalAt((await proxyTo(url, guard(header))).url, options)).toBe(400);
  });

  it('takes a password from the URL, and shows it in no page, error or object', async () => {
    const proxy = await node();
    proxy.fault = guard(BASIC);
    const site = await siteAt(withPassword(proxy.url));
    const pages = [await site.get('')];
    for (const fault of [
      guard('another'),
      () => 'drop',
      ({ headers }) => ({ status: 500, body: { error: headers.authorization } }),
    ]) {
      proxy.fault = fault;
      pages.push(await site.get(''), await site.get('search.json'));
    }
    proxy.fault = guard('another');
    const refusal = await open(withPassword(proxy.url)).catch((error) => error);
    expect(refusal).toBeInstanceOf(SetupError);
    expect(refusal.message).toContain('wants other credentials');
    expect(pages.map(({ status }) => status)).toEqual([200, ...Array(6).fill(503)]);
    const backend = backendAt(engine, withPassword(proxy.url));
    const seen = inspect([pages.map(({ text }) => text), site.errors, refusal, backend], {
      depth: 9,
      maxStringLength: null,
    });
    for (const form of ['s3cr3t', BASIC.slice(6)]) expect(seen).not.toContain(form);
  });

  it('follows no redirect, so credentials go to no other server', async () => {
    const other = await node();
    const proxy = await proxyTo(url, () => ({ status: 307, headers: { location: other.url } }));
    await expect(open(proxy.url, { token: 'abc' })).rejects.toThrow('status 307');
    expect(other.requests).toEqual([]);
  });

  it("checks the server's certificate, and shows its own", async () => {
    const [plain, mutual] = [await proxyTo(url, undefined, { cert, key }), await proxyTo(url, undefined, MUTUAL_TLS)];
    await expect(open(plain.url)).rejects.toThrow(/self-signed.*"tls" option/);
    await expect(open(plain.url, { tls: { ca: cert, servername: 'other.test' } })).rejects.toThrow(SetupError);
    await expect(open(mutual.url, { tls: { ca: cert } })).rejects.toThrow('cannot be reached');
    expect(await totalAt(plain.url, { tls: { ca: cert } })).toBe(400);
    expect(await totalAt(plain.url, { tls: { rejectUnauthorized: false } })).toBe(400);
    expect(await totalAt(mutual.url, { tls: { ca: cert, cert, key } })).toBe(400);
  });

  it('gives the command its credentials from the environment, and keeps them out of its log', async () => {
    let check = guard(BASIC);
    const proxy = await proxyTo(url, (request, pass) => check(request, pass), MUTUAL_TLS);
    const flags = [
      '--engine',
      engine,
      '--config',
      configFile,
      '--tls-ca',
      certFile,
      '--tls-cert',
      certFile,
      '--tls-key',
      keyFile,
    ];
    const env = { RANGELIGHT_ENGINE_USERNAME: 'reader', RANGELIGHT_ENGINE_PASSWORD: SECRET };
    const server = await serve([`${proxy.url},${withPassword(proxy.url)}`, ...flags, '--deadline', '60000'], { env });
    expect(await server.total('f[type][]=print')).toBe(100);
    check = guard('another');
    expect(await server.total()).toBe(null);
    for (const { stdout, stderr } of [await server.stop(), await run(['serve', withPassword(proxy.url), ...flags])]) {
      expect(stderr).toContain('wants other credentials');
      for (const form of ['s3cr3t', BASIC.slice(6)]) expect(stdout + stderr).not.toContain(form);
    }
  });

  it('takes the nodes in turn, over connections that stay open', async () => {
    const nodes = [await node(), await node()];
    const searcher = await open(nodes.map((proxy) => proxy.url));
    for (const { requests } of nodes) requests.length = 0;
    for (let turn = 0; turn < 10; turn++) await searcher.search(query());
    expect(nodes.map(({ requests }) => [requests.length, new Set(requests.map(({ port }) => port)).size])).toEqual([
      [5, 1],
      [5, 1],
    ]);
  });

  it.each([
    ['drops the connection', () => 'drop'],
    ['is overloaded', () => ({ status: 429, body: '' })],
    ['is behind a gateway that fails', () => ({ status: 502, body: '<h1>Bad gateway</h1>' })],
    ['breaks off its answer', async (_, pass) => ({ status: 200, body: (await pass()).body.slice(0, 90) })],
    ['stalls', never],
  ])('asks another node when one %s', async (_, fault) => {
    const [sick, well] = [await node(), await node()];
    const searcher = await open([sick.url, well.url], { deadline: fault === never ? 8000 : 60_000 });
    sick.fault = fault;
    const asked = await sick.searchesDuring(async () => {
      for (let turn = 0; turn < 2; turn++) expect((await searcher.search(query())).total).toBe(400);
    });
    expect(asked).toBe(1);
  });

  it('tries again only once', async () => {
    const nodes = [await node(), await node(), await node()];
    const searcher = await open(nodes.map((proxy) => proxy.url));
    for (const proxy of nodes) Object.assign(proxy, { fault: () => 'drop' }).requests.length = 0;
    await expect(searcher.search(query())).rejects.toThrow(UnavailableError);
    expect(nodes.map(({ requests }) => requests.length).sort()).toEqual([0, 1, 1]);
  });

  it('gives a 503 page that keeps the search when the engine is slow or dead', async () => {
    const proxy = await node();
    const site = await siteAt(proxy.url, { deadline: 4000 });
    for (const fault of [never, () => 'drop']) {
      proxy.fault = fault;
      const { status, $ } = await site.get('?q=harbour&f[year]=1850..1899');
      const typed = ['q', 'f[year][from]', 'f[year][to]'].map((name) => $(`input[name="${name}"]`).val());
      expect([status, ...typed]).toEqual([503, 'harbour', '1850', '1899']);
      await proxy.requests.at(-1).closed;
    }
    expect(site.errors.map(({ message }) => message)).toEqual([
      expect.stringContaining('did not answer in time'),
      expect.stringContaining('cannot be reached'),
    ]);
  });

  it('starts to serve by itself when an engine that was down at start comes up', async () => {
    const proxy = await node();
    proxy.fault = () => 'drop';
    const site = catalogOf([], { ...CONFIG, backend: backendAt(engine, proxy.url) });
    expect((await site.get('')).status).toBe(503);
    proxy.fault = undefined;
    expect(await site.total('q=harbour')).toBe(200);
  });

  it('hangs up when the reader leaves, and tells the engine how long it may take', async () => {
    const proxy = await node();
    const server = await serve([proxy.url, '--engine', engine, '--config', configFile, '--deadline', '600000']);
    Object.assign(proxy, { fault: never }).requests.length = 0;
    const reader = new AbortController();
    const reading = fetch(server.url, { signal: reader.signal }).catch(() => {});
    const request = await vi.waitUntil(() => proxy.requests.find(isSearch), 30_000);
    reader.abort();
    await Promise.all([reading, request.closed]);
    expect(engine === 'solr' ? request.url : request.body).toMatch(/(timeAllowed=|"timeout":")(59\d{4}|600000)/);
    expect((await server.stop()).stderr).not.toContain('request failed');
    expect(proxy.requests).toHaveLength(1);
  });

  it.each(PARTIAL_ANSWERS[engine])('shows no count from a partial answer (%#)', async (spoil) => {
    const proxy = await node();
    const site = await siteAt(proxy.url);
    proxy.fault = async (_, pass) => {
      const body = JSON.parse((await pass()).body);
      spoil(body);
      return { status: 200, body };
    };
    const { status, body } = await site.get('search.json');
    expect([status, body.total]).toEqual([503, null]);
    expect(site.errors[0].message).toContain('only part of an answer');
  });

  it.each([
    [{ url: 'localhost:9200/works' }, 'starts with http://'],
    [{ url: withPassword('http://127.0.0.1:9200') }, 'ends with the name'],
    [{ url: ['http://127.0.0.1/a', 'http://127.0.0.1/b'] }, 'the same collection or index'],
    [{ url: 'http://localhost:1/s3cr3t@127.0.0.1/works' }, 'percent-encoded'],
    [{ apiKey: 'a', token: 'b' }, 'only one of'],
    [{ token: 's3cr3t\n' }, 'printable ASCII'],
    [{ tls: { ca: 'ca.pem' } }, 'not its path'],
    [{ timeout: 5 }, 'Unknown option "timeout"'],
  ])('refuses the options %j', (options, message) => {
    const make = () => BACKENDS[engine]({ url, ...options });
    expect(make).toThrow(message);
    expect(make).not.toThrow('s3cr3t');
  });
});
