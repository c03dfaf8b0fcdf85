// The commands of docs/frameworks.md, with each bundle run where the package and its files are not.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { texts } from '../support/catalog.js';
import { examples, pages } from './examples.js';
import { serveFile } from './run-example.js';

const [PARTIALS, ROUTER] = Array.from(pages.get('docs/frameworks.md').matchAll(/^```sh\n(.*?)^```/gms), ([, sh]) => sh);
const root = mkdtempSync(join(tmpdir(), 'rangelight-bundle-'));
afterAll(() => rmSync(root, { recursive: true }));

/** Gives the bundle's path. It has only these packages beside it. */
function bundled(source, command, packages = []) {
  const folder = mkdtempSync(join(root, 'app'));
  for (const name of packages) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  const app = resolve('.cache/examples/bundled.js');
  mkdirSync(dirname(app), { recursive: true });
  writeFileSync(app, source);
  // Even a warning is a fault.
  const script = `${resolve('node_modules/.bin')}/${command.trim().replace('app.js', app)} --log-level=warning 2>&1`;
  expect(execFileSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' })).toBe('');
  return join(folder, /--outfile=(\S+)/.exec(command)[1]);
}

it.each([
  ['CommonJS', PARTIALS],
  ['ESM', PARTIALS.replace('=cjs', '=esm').replace('.cjs', '.mjs')],
])('rangelight/facets survives as %s, with no Express or native module', async (_, command) => {
  const file = bundled(examples.get('hono-host.js'), command);
  expect(readFileSync(file, 'utf8').match(/node_modules\/(express|@photostructure|piscina)\b/g)).toBeNull();
  const get = await serveFile(file);
  const { $ } = await get('/');
  expect(texts($, '.rl-value')).toEqual(['Ferro 3', 'Oakes 2']);
  expect((await get($('link').attr('href'))).text).toContain('.rl-value');
});

it('the router survives, with its embedded backend and a language', async () => {
  const source = examples.get('router.js');
  expect(source).toContain("language: 'en'");
  const packages = ['@photostructure/sqlite', 'porter2', '@orama/stemmers', '@orama/stopwords'];
  const get = await serveFile(bundled(source, ROUTER, packages));
  const { $ } = await get('/catalog?q=letters');
  expect(texts($, '.rl-hit h3')).toEqual(['Letter from Dover']);
  expect((await get($('link[rel=stylesheet]').attr('href'))).status).toBe(200);
});

it('the assets are exports, and both entry points throw the one SetupError', async () => {
  const { resolve: find } = createRequire(import.meta.url);
  const [main, partials] = [await import('rangelight'), await import('rangelight/facets')];
  for (const file of ['rangelight.css', 'rangelight.js', 'htmx.js'])
    expect(readFileSync(find(`rangelight/assets/${file}`), 'utf8')).toBe(await partials.assetResponse(file).text());
  expect(() => partials.renderFacet({})).toThrow(main.SetupError);
});
