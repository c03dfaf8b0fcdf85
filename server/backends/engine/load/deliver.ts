import { setTimeout as sleep } from 'node:timers/promises';
import { EngineError, hasStatus } from '../http/faults.js';
import type { IndexWriter } from './writer.js';

export interface Parcel {
  id: string;
  /** The record's place in the input, from 1. */
  position: number;
  encoded: string;
}

const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 30_000;
// About a minute in all.
const MOST_PAUSES = 8;

/** Gets a batch into the engine, waiting while it is busy. Every record is either written or passed to `reject`. */
export async function deliver(
  batch: Parcel[],
  writer: IndexWriter,
  reject: (parcel: Parcel, reason: string) => void,
  signal: AbortSignal,
): Promise<void> {
  let left = batch;
  for (let pauses = 0; ; pauses++) {
    let setback: EngineError;
    try {
      const failures = await writer.write(left.map(({ encoded }) => encoded));
      const failed = failures.map((failure) => ({ ...failure, parcel: left[failure.place] as Parcel }));
      for (const { parcel, reason } of failed.filter(({ passing }) => !passing)) reject(parcel, reason);
      const waiting = failed.filter(({ passing }) => passing);
      if (!waiting[0]) return;
      // While the engine takes some, it is slow and not stuck.
      if (waiting.length < left.length) pauses = 0;
      left = waiting.map(({ parcel }) => parcel);
      setback = new EngineError(`The engine stays too busy to take records: ${waiting[0].reason}`, {});
    } catch (error) {
      // The batch is too large, or Solr stopped at a record that it cannot take. Halving finds which.
      if (hasStatus(error, 400, 413)) {
        if (left.length === 1) return reject(left[0] as Parcel, error.reason || error.message);
        const middle = left.length >> 1;
        await deliver(left.slice(0, middle), writer, reject, signal);
        return deliver(left.slice(middle), writer, reject, signal);
      }
      if (!(error instanceof EngineError) || error.lasting) throw error;
      setback = error;
    }
    if (pauses === MOST_PAUSES) throw setback;
    const pause = Math.max(setback.retryAfterMs, FIRST_PAUSE_MS * 2 ** pauses);
    await sleep(Math.min(pause, LONGEST_PAUSE_MS), undefined, { signal });
  }
}
