import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';
import { embeddedBackend } from '../../../server/backends/embedded/backend.js';
import { SCHEMA } from '../contract/backend-schema.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rangelight-embedded-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A searcher that is closed when the test ends. */
export async function open(options, schema = SCHEMA) {
  const searcher = await embeddedBackend('records' in options ? { onWarning() {}, ...options } : options).open(schema);
  onTestFinished(() => searcher.close());
  return searcher;
}

/** Worker threads and child processes cannot load TypeScript, so their tests run a compiled copy of today's source. */
export async function compileEmbedded(): Promise<{ folder: string; remove: () => void }> {
  const folder = mkdtempSync(join(ROOT, 'node_modules', '.rangelight-test-'));
  await build({
    entryPoints: ['backend', 'build', 'worker'].map((name) => join(ROOT, 'server/backends/embedded', `${name}.ts`)),
    outdir: folder,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return { folder, remove: () => rmSync(folder, { recursive: true }) };
}
