// The package as an integrator gets it, outside the checkout. The git cases take the last commit.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { examples } from '../docs/examples.js';
import { followTutorial } from '../docs/tutorial.js';

const scratch = mkdtempSync(join(tmpdir(), 'rangelight-package-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// npm's own variables would point an install back at the checkout.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|^NODE_ENV$/.test(name))),
  XDG_CACHE_HOME: join(scratch, 'cache'),
  PORT: '0',
};

async function run(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** Runs a shell command until the test ends, and gives what answers at the address that it prints. */
async function serving(cwd, command) {
  const child = spawn(command, { cwd, env, shell: true, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  for await (const text of child.stdout.iterator({ destroyOnReturn: false })) {
    const port = /http:\/\/[\w.]+:(\d+)\//.exec(text)?.[1];
    if (!port) continue;
    child.stdout.resume();
    return (path) => fetch(`http://127.0.0.1:${port}/${path}`);
  }
  throw new Error(`"${command}" ended with status ${await closed}`);
}

const tarball = () => readdirSync(scratch).find((file) => file.endsWith('.tgz'));

const SOURCES = {
  async 'npm pack'() {
    // Packing builds the whole package, so it is done once.
    if (!tarball()) await run('.', 'npm', 'pack', '--pack-destination', scratch);
    return join(scratch, tarball());
  },
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const app = join(scratch, source.replaceAll(' ', '-'));
  const write = (name, text) => writeFileSync(join(app, name), text);

  beforeAll(async () => {
    mkdirSync(app);
    write('package.json', '{ "type": "module" }');
    await run(app, 'npm', 'install', '--no-audit', '--prefer-offline', await SOURCES[source]());
  });

  it('draws the partial, loading no router, backend or native module', async () => {
    write(
      'watch.js',
      `export function resolve(name, context, next) {
        if (/express|sqlite|piscina|router\\.js|open\\.js/.test(name)) throw new Error('Loaded ' + name);
        return next(name, context);
      }`,
    );
    write('register.js', "(await import('node:module')).register('./watch.js', import.meta.url);");
    write('partial.js', examples.get('eta-host.js'));
    const watched = (file) => run(app, process.execPath, '--import', './register.js', file);
    expect(await watched('partial.js')).toContain('aria-label="1905: 2 results"');

    write('catalog.js', examples.get('router.js'));
    await expect(watched('catalog.js')).rejects.toThrow('Loaded express');
  });

  it('serves a file with the command, assets and all', async () => {
    write('works.csv', 'id,title,year\n1,Harbour,1900\n2,Garden,1909\n3,Snow,1910\n');
    const get = await serving(app, 'npx --no-install rangelight serve works.csv');
    expect((await (await get('search.json?f[year]=1900..1909')).json()).total).toBe(2);
    const paths = (await (await get('')).text()).match(/assets\/[\w.]+/g);
    expect(await Promise.all(paths.map(async (path) => (await get(path)).status))).toEqual([200, 200, 200, 200]);
  });

  it('has types that take the examples, and refuse a wrong option', async () => {
    write('own-kind.js', examples.get('own-kind.js'));
    write('eta-host.ts', examples.get('eta-host.js'));
    write(
      'typed.ts',
      `import express from 'express';
      import { createCatalog, embeddedBackend, type FacetOptions, renderRangeFacet, type View } from 'rangelight';
      import { createFacets, renderFacet } from 'rangelight/facets';
      import { switchKind } from './own-kind.js';
      const Result = (view: View<'Result'>): string => view.escape(view.title);
      const backend = embeddedBackend({ records: [] });
      const facets = { year: { kind: 'range' }, online: { kind: 'switch' } };
      express().use(createCatalog({ backend, facets, kinds: { switch: switchKind }, overrides: { Result } }));
      interface Work { id: string }
      const works: Work[] = [];
      const range = { defaultRanges: [{ type: 'years', value: 5 }], assumedBoundaries: [1900, 2000] } as const;
      const settings = { searchFields: ['id'], facets: { year: { kind: 'range', ...range } } } as const;
      settings.facets.year satisfies FacetOptions;
      createCatalog({ backend: embeddedBackend({ records: works }), ...settings });
      renderRangeFacet({ agg: { aggName: 'year' }, url: '/', ...range });
      const tree = { kind: 'tree', agg: { aggName: 'aisle' }, url: '/', root: 'Home', cumulative: true } as const;
      renderFacet(tree);
      renderFacet({ kind: 'switch', kinds: { switch: switchKind }, agg: { aggName: 'on' }, url: '/', label: 'On' });
      const search = createFacets({ facets: { made: { kind: 'range', fieldType: 'date' } } }).read('/');
      search.sql('postgres').counts.made?.values satisfies unknown[] | undefined;
      // @ts-expect-error
      renderFacet({ ...tree, limit: 'all' });
      // @ts-expect-error
      renderRangeFacet({ agg: { aggName: 'year' }, url: '/', precision: 'week' });`,
    );
    const flags = ['--noEmit', '--strict', '--allowJs', '--checkJs', '--module', 'nodenext', '--target', 'es2023'];
    expect(await run(app, resolve('node_modules/.bin/tsc'), ...flags, 'typed.ts', 'eta-host.ts')).toBe('');
  });
});

it('takes a reader through the tutorial', async () => {
  const packed = await SOURCES['npm pack']();
  await followTutorial(scratch, (others) => `npm install --no-audit --prefer-offline "${packed}"${others}`);
});

it("compiles and runs in a strict app on Express 4, with the app's own Express", async () => {
  const app = join(scratch, 'express-4');
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  const packages = ['express@4', '@types/express@4', await SOURCES['npm pack']()];
  await run(app, 'npm', 'install', '--no-audit', '--prefer-offline', ...packages);
  const installed = JSON.parse(await run(app, 'npm', 'query', '[name=express], [name=@types/express]'));
  expect(installed.map(({ version }) => version[0])).toEqual(['4', '4']);

  writeFileSync(
    join(app, 'app.ts'),
    `import express, { type Request } from 'express';
    import { assets, createCatalog, embeddedBackend } from 'rangelight';
    const catalog = createCatalog({
      backend: embeddedBackend({ records: [{ id: 'a', title: 'Map', year: 1801 }] }),
      facets: { year: { kind: 'range' } },
      fixedFilter: async (request: Request) => (request.query.fail ? Promise.reject(new Error('No session')) : null),
      onError: () => {},
    });
    const app = express().use('/static', assets()).use('/catalog', catalog, express.static('.'));
    const server = app.get('/catalog/search.csv', (_, response) => void response.send('Ours')).listen(0, '127.0.0.1', () => {
      console.log('http://127.0.0.1:' + Object(server.address()).port + '/');
    });`,
  );
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023'];
  expect(await run(app, resolve('node_modules/.bin/tsc'), ...flags, 'app.ts')).toBe('');

  const get = await serving(app, 'node app.js');
  const failed = await get('catalog/search.json?fail=1');
  expect([failed.status, (await failed.json()).total]).toEqual([500, null]);
  expect((await (await get('catalog/search.json?f[year]=1800..1810')).json()).total).toBe(1);
  const paths = ['catalog', 'catalog/records/a', 'catalog/records/b', 'catalog/records/%E0', 'static/rangelight.css'];
  expect(await Promise.all(paths.map(async (path) => (await get(path)).status))).toEqual([200, 200, 404, 400, 200]);
  writeFileSync(join(app, 'sitemap.xml'), 'Ours');
  const files = ['search.csv', 'sitemap.xml', 'search.atom'].map(async (name) => (await get(`catalog/${name}`)).text());
  expect(await Promise.all(files)).toEqual(['Ours', 'Ours', expect.stringContaining('<feed')]);

  writeFileSync(join(app, 'works.csv'), 'id,title,year\n1,Harbour,1900\n');
  const command = await serving(app, 'npx --no-install rangelight serve works.csv');
  expect((await (await command('search.json')).json()).total).toBe(1);
});

it('is clean under publint', async () => {
  expect(await run('.', 'npx', 'publint', '--strict')).toContain('All good');
});

it('serves the demo from a fresh clone with npm start, and by the Procfile without dev dependencies', async () => {
  const clone = join(scratch, 'clone');
  await run('.', 'git', 'clone', '--quiet', '.', clone);
  const total = async (get) => (await (await get('search.json?f[released]=2015..2019')).json()).total;
  const found = await total(await serving(clone, 'npm start'));
  expect(found).toBeGreaterThan(1000);

  await run(clone, 'npm', 'prune', '--omit=dev', '--no-audit');
  const command = readFileSync(join(clone, 'Procfile'), 'utf8').replace('web:', '').trim();
  // The later flag keeps the test on loopback.
  expect(await total(await serving(clone, `${command} --host 127.0.0.1`))).toBe(found);
}, 900_000);
