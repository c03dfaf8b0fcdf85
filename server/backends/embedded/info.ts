import { explainReadError } from './file/faults.js';
import { type Manifest, openIndexFile, readManifest } from './file/format.js';

export { isIndexFile } from './file/format.js';

export type IndexSummary = Pick<Manifest, 'count' | 'config' | 'source' | 'warnings'>;

/** Throws a SetupError if the file is missing, foreign, cut short, damaged or of a newer format. */
export function readIndexInfo(path: string): IndexSummary {
  const database = openIndexFile(path);
  try {
    const { count, config, source, warnings } = readManifest(database);
    return { count, config, source, warnings };
  } catch (error) {
    throw explainReadError(error, path);
  } finally {
    database.close();
  }
}
