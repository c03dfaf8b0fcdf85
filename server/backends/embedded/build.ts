import { availableParallelism } from 'node:os';
import { refuseRawFilters } from './file/check-schema.js';
import { explainWriteError } from './file/faults.js';
import { replaceIndexFile } from './file/replace.js';
import { type IndexInput, writeIndexFile } from './file/write.js';

/** Fewer records are indexed in about the time that a thread takes to warm up. */
const LEAST_FOR_THREAD = 10_000;

export interface BuildOptions extends IndexInput {
  out: string;
  /** How many records there are, if that is known. */
  expected?: number;
}

export interface BuildResult {
  count: number;
  warnings: string[];
}

/** Whatever goes wrong, and whenever, `out` is either as it was or the whole new index. */
export async function buildIndex({ out, expected = 0, ...input }: BuildOptions): Promise<BuildResult> {
  refuseRawFilters(input.schema);
  const inThread = expected >= LEAST_FOR_THREAD && availableParallelism() > 1;
  return replaceIndexFile(out, async (draft) => {
    try {
      const { count, warnings } = await writeIndexFile(draft, input, inThread);
      return { count, warnings };
    } catch (error) {
      throw explainWriteError(error, out);
    }
  });
}
