import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

it.each([
  ['catalog/a.ts', "import { b } from '../facets/b.js';", ''],
  ['backends/solr/a.ts', "import { b } from '../engine/b.js';", ''],
  ['url/a.ts', "import type { B } from '../facets/b.js';", 'url/a.ts may not import facets/b.js'],
  ['backends/engine/a.ts', "await import('../solr/b.js');", 'may not import backends/solr/b.js'],
  ['backends/solr/a.ts', "export * from '../opensearch/b.js';", 'may not import backends/opensearch/b.js'],
  ['backends/embedded/a.ts', "import { b } from '../../facets/b.js';", 'may not import facets/b.js'],
  ['backends/postgres/a.ts', "import { b } from '../surface.js';", ''],
  ['backends/postgres/a.ts', "import { b } from '../words.js';", 'may not import backends/words.js'],
  ['backends/postgres/b/a.ts', "import type { B } from '../../../query/b.js';", 'may not import query/b.js'],
  ['misc/a.ts', '', 'misc/a.ts is in no layer'],
])('the check of layers, for %s with %j, says %j', (file, source, fault) => {
  const root = mkdtempSync(join(tmpdir(), 'rangelight-layers-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), source);
  const { status, stderr } = spawnSync(process.execPath, ['.scripts/layers.mjs', root], { encoding: 'utf8' });
  expect([status, stderr]).toEqual(fault ? [1, expect.stringContaining(fault)] : [0, '']);
});
