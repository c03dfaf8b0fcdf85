import { refuseRawFilters } from './file/check-schema.js';
import { explainWriteError } from './file/faults.js';
import { replaceIndexFile } from './file/replace.js';
import { openForWriting } from './file/sqlite.js';
import { type IndexInput, writeIndex } from './file/write.js';

export interface BuildOptions extends IndexInput {
  out: string;
}

export interface BuildResult {
  count: number;
  warnings: string[];
}

/** Whatever goes wrong, and whenever, `out` is either as it was or the whole new index. */
export async function buildIndex({ out, ...input }: BuildOptions): Promise<BuildResult> {
  refuseRawFilters(input.schema);
  return replaceIndexFile(out, async (draft) => {
    try {
      const database = openForWriting(draft);
      const { count, warnings } = await writeIndex(database, input).finally(() => database.close());
      return { count, warnings };
    } catch (error) {
      throw explainWriteError(error, out);
    }
  });
}
