// Builds dist/. With --package it leaves out the demo, which an installed package does not carry.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const require = createRequire(import.meta.url);
const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });
const isPackage = process.argv.includes('--package');

/** Writes each rem as --rl-rem, but for that property itself and for queries, which cannot read a property. */
function inOwnUnit(css) {
  const keptOrLength = /(--rl-rem:[^;}]*|@(?:media|container)[^{]*)|(?<![\w.-])(-?[\d.]+)rem\b/g;
  return css.replace(keptOrLength, (_, kept, length) => kept ?? `calc(${length}*var(--rl-rem))`);
}

/** Empties the functions behind the options and calls of noUiSlider that we never use, so that the minifier drops all they call. */
function withoutUnusedSliderParts(bundler) {
  const unused = `pips removePips tooltips removeTooltips updateOptions eventHover enable disable destroy valueReset
    valueSetHandle getDistance getAbsoluteDistance testTooltips testMargin testLimit testPadding testSnap testFormat
    testAriaFormat testAnimationDuration testHandleAttributes testDocumentElement getNextSteps removeEvent
    isSliderDisabled isHandleDisabled`.replace(/\s+/g, '|');
  const start = `function (?:${unused})|Spectrum.prototype.(?:${unused}) = function `;
  const declaration = new RegExp(`^( *)(${start})\\(.*?^\\1}`, 'gms');
  const member = new RegExp(`^ +\\w+: (?:{ r: false, t: )?(?:${unused})(?: })?,.*\n`, 'gm');
  bundler.onLoad({ filter: /nouislider\.mjs$/ }, ({ path }) => ({
    contents: readFileSync(path, 'utf8')
      .replace(declaration, '$2() {}')
      .replace(member, '')
      // Its complaints are all about options, which are ours and never change.
      .replace(/new Error\("noUiSlider: .*\);/g, 'new Error("noUiSlider");')
      // The class names of its pips and tooltips.
      .replace(/^ {4}(?:tooltip|pips|marker|value)\w*: ".*\n/gm, ''),
  }));
}

async function buildBrowserFiles() {
  const { build } = await import('esbuild');
  const { minify } = await import('terser');
  const common = { bundle: true, minify: true, logLevel: 'warning' };
  const styles = await build({ ...common, entryPoints: ['public/styles/main.css'], write: false });
  mkdirSync('dist/public', { recursive: true });
  writeFileSync('dist/public/rangelight.css', inOwnUnit(styles.outputFiles[0].text));
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['public/script/main.ts'],
    target: 'es2022',
    // noUiSlider's tests for Internet Explorer.
    define: { 'window.navigator.pointerEnabled': 'false', 'window.navigator.msPointerEnabled': 'false' },
    plugins: [{ name: 'unused slider parts', setup: withoutUnusedSliderParts }],
    write: false,
  });
  // A second minifier earns its place: all scripts together must stay under 30 kB gzipped.
  const preamble = '/*! Includes noUiSlider, (c) Léon Gersen, MIT licence */';
  const compress = { passes: 2, pure_getters: true, unsafe_arrows: true };
  const { code } = await minify(outputFiles[0].text, { ecma: 2020, compress, format: { preamble } });
  writeFileSync('dist/public/rangelight.js', code);
  copyFileSync(require.resolve('htmx.org/dist/htmx.min.js'), 'dist/public/htmx.js');
  copyFileSync('public/icon.svg', 'dist/public/icon.svg');
}

/** Writes the templates and assets into the module that would otherwise read them. */
async function embedPackageFiles() {
  const path = 'dist/render/package-files.js';
  const readers = Object.entries(await import(`../${path}`));
  const functions = readers.map(([name, read]) => `export const ${name} = () => (${JSON.stringify(read())});\n`);
  writeFileSync(path, functions.join(''));
}

/** Node takes longer to find and link some 200 modules, half of them zod's, than to run them. */
async function bundlePartials() {
  const { build } = await import('esbuild');
  // Both entry points must throw the one SetupError.
  const sharedErrors = (bundler) =>
    bundler.onResolve({ filter: /\/errors\.js$/ }, ({ resolveDir, path }) =>
      resolve(resolveDir, path) === resolve('dist/base/errors.js')
        ? { path: './base/errors.js', external: true }
        : null,
    );
  // Only as a namespace can zod lose the parts that we never use, such as its 50 languages.
  const lessOfZod = (bundler) =>
    bundler.onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace("import { z } from 'zod'", "import * as z from 'zod'"),
    }));
  const { dependencies, peerDependencies } = require('../package.json');
  await build({
    entryPoints: ['dist/partials.js'],
    outfile: 'dist/partials.bundle.js',
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== 'zod'),
    plugins: [sharedErrors, lessOfZod].map((setup) => ({ name: setup.name, setup })),
    banner: { js: `/*! Includes zod.\n\n${readFileSync('node_modules/zod/LICENSE', 'utf8')}*/` },
    logLevel: 'warning',
  });
}

// npm also runs this after an install without dev dependencies, where the build that is there must do.
if (isPackage && !existsSync('node_modules/typescript')) process.exit(0);

// A file that has moved would otherwise stay behind, and be packed.
rmSync('dist', { recursive: true, force: true });
await buildBrowserFiles();
node(join(dirname(require.resolve('typescript/package.json')), 'bin/tsc'));
await embedPackageFiles();
await bundlePartials();
chmodSync('dist/cli/main.js', 0o755);
if (!isPackage) node('dist/cli/demo/build.js', 'dist/cli/demo/web-features.rangelight');
