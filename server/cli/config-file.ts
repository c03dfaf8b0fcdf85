import { SetupError } from '../base/errors.js';
import { resolveConfig } from '../catalog/options/resolve.js';
import { findEncoding } from '../ingest/read/encoding.js';
import { openJson } from '../ingest/read/json.js';
import { fileError, type Source } from '../ingest/read/source.js';
import type { RawConfig } from './prepare.js';

/** Read as records are, so it too may have a byte-order mark or comments, and a fault has a line number. */
export async function readConfigFile(path: string): Promise<RawConfig> {
  const source: Source = { path, input: {}, names: [], notes: new Set() };
  const file = await openJson(source, await findEncoding(source), true);
  const objects: RawConfig[] = [];
  for await (const batch of file.batches()) if (objects.push(...batch) > 1) break;
  const [config] = objects;
  if (!config || objects.length > 1)
    throw fileError(path, undefined, 'expected a configuration, which is one JSON object');
  try {
    resolveConfig(config);
  } catch (error) {
    throw error instanceof SetupError ? fileError(path, undefined, error.message.replaceAll('\n', '; ')) : error;
  }
  return config;
}
