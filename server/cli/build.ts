import { buildIndex } from '../backends/embedded/build.js';
import type { PreparedFile } from './prepare.js';
import { counting, withProgress } from './progress.js';

/** `source` is a fingerprint by which the index can be reused. */
export function buildWithProgress(file: PreparedFile, out: string, source = ''): ReturnType<typeof buildIndex> {
  const { count, schema, config } = file;
  return withProgress('Indexing', count, (update) =>
    buildIndex({ records: counting(file.records(), update), expected: count, schema, out, config, source }),
  );
}
