// The start of a large file nearly always settles what the whole of it will, so its records can be used while the rest
// is surveyed. That saves parsing them twice. If the rest settles anything otherwise, what was made is thrown away.
import { isDeepStrictEqual } from 'node:util';
import { SetupError } from '../base/errors.js';
import type { SourceRecord } from '../base/record.js';
import { type OpenedFile, type PreparedFile, settleFile } from './prepare.js';
import { withProgress } from './progress.js';

/** So many records are surveyed first, and what they settled is checked each time that so many more have been. */
const STRETCH = 100_000;

class SettledOtherwise extends Error {}

/** Undefined while there is a doubt that would stop the command. */
function settledSoFar(opened: OpenedFile): PreparedFile | undefined {
  try {
    return settleFile({ ...opened, source: { ...opened.source, notes: new Set() } });
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

async function* checkedRecords(opened: OpenedFile, early: PreparedFile): AsyncGenerator<SourceRecord> {
  const { surveyor } = opened;
  const stillHolds = (): boolean => isDeepStrictEqual(settledSoFar(opened)?.config, early.config);
  let checkedAt = surveyor.count;
  let isWanted = true;
  for await (const batch of surveyor.batches()) {
    if (isWanted && surveyor.count >= checkedAt + STRETCH) {
      isWanted = stillHolds();
      checkedAt = surveyor.count;
    }
    if (isWanted) for (const record of batch) yield record;
  }
  if (!isWanted || !stillHolds()) throw new SettledOtherwise();
}

/**
 * Surveys a file to its end. Gives what `use` made of the records meanwhile, if it was tried and the settings held.
 * `use` must read them all, and leave nothing behind if they throw.
 */
export async function surveyWhileUsing<T>(
  opened: OpenedFile,
  use: (file: PreparedFile) => Promise<T>,
): Promise<T | undefined> {
  const { file, surveyor, given, tidier } = opened;
  const survey = (enough?: number): Promise<boolean> =>
    withProgress('Reading', undefined, (onProgress) => surveyor.read(onProgress, enough));
  // Tidying, and a table's way of quoting, can change the first records once the last have been seen.
  const mayUse = given && !tidier && !file.isTable;
  if (await survey(mayUse ? STRETCH : undefined)) return undefined;

  const early = settledSoFar(opened);
  if (!early) return void (await survey());
  try {
    return await use({ ...early, records: () => checkedRecords(opened, early) });
  } catch (error) {
    if (error instanceof SettledOtherwise) return undefined;
    throw error;
  }
}
