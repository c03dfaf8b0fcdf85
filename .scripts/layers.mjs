// Refuses an import that points the wrong way, type imports included. docs/development.md says what each layer is for.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** A layer imports from itself and from the rows above it. Layers in one row know nothing of each other. */
const ROWS = [
  ['base'],
  ['url'],
  ['query'],
  ['facets'],
  ['render'],
  ['ingest'],
  ['backends'],
  ['backends/embedded', 'backends/engine', 'backends/postgres'],
  ['backends/solr', 'backends/opensearch', 'backends/check'],
  ['catalog'],
  ['standalone'],
  ['partials.ts'],
  ['cli', 'index.ts'],
];
// A backend answers queries, and knows nothing of how they are asked for or drawn.
const HIDDEN_FROM_BACKENDS = ['url', 'facets', 'render'];
// These use only what the package exports, which shows that it is enough for anyone's backend.
const OUTSIDERS = ['backends/postgres'];
const SURFACE = 'backends/surface.js';

const RELATIVE_IMPORT = /(?:from |import\(|import )'(\.[^']+)'/g;

const root = process.argv[2] ?? 'server';
const rowOf = (layer) => ROWS.findIndex((row) => row.includes(layer));
const layerOf = (path) => ROWS.flat().findLast((layer) => `${path}/`.startsWith(`${layer}/`));

function mayImport(layer, target) {
  const other = layerOf(target.replace(/\.js$/, '.ts'));
  if (layer === other) return true;
  if (OUTSIDERS.includes(layer)) return target === SURFACE;
  if (layer.startsWith('backends') && HIDDEN_FROM_BACKENDS.includes(other)) return false;
  return other !== undefined && rowOf(other) < rowOf(layer);
}

function faultsIn(file) {
  const layer = layerOf(file);
  if (!layer) return [`${root}/${file} is in no layer.`];
  const imports = readFileSync(`${root}/${file}`, 'utf8').matchAll(RELATIVE_IMPORT);
  return Array.from(imports, ([, specifier]) => posix.join(posix.dirname(file), specifier))
    .filter((target) => !mayImport(layer, target))
    .map((target) => `${root}/${file} may not import ${target}.`);
}

const faults = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) => faultsIn(file.replaceAll('\\', '/')));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
