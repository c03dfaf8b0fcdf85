import { z } from 'zod';
import { SetupError, UnavailableError } from '../../base/errors.js';
import { callback, parseOptions } from '../../base/options/parse.js';
import type { SourceRecord } from '../../base/record.js';
import { RecordTyper } from '../../ingest/typed-record.js';
import type { Schema } from '../../query/backend.js';
import { asSetupError } from './http/faults.js';
import { Transport } from './http/transport.js';
import { requireFragments } from './inspect.js';
import { loadColumn, ownColumns } from './layout/own-columns.js';
import { documentMaker } from './layout/own-document.js';
import { deliver, type Parcel } from './load/deliver.js';
import { type IndexWriter, type LoadTarget, newGeneration } from './load/writer.js';
import { type ConnectionOptions, connectionOptions } from './options.js';

export interface RejectedRecord {
  id: string;
  /** Its place in the input, from 1. */
  position: number;
  reason: string;
}

export interface LoadOptions extends ConnectionOptions {
  engine: LoadTarget;
  records: Iterable<SourceRecord> | AsyncIterable<SourceRecord>;
  schema: Schema;
  shards?: number;
  /** Copies besides the first. By default one, if there is a second node to hold it. */
  replicas?: number;
  /** Told how many records the engine has dealt with so far. */
  onProgress?: (count: number) => void;
  onRejected?: (rejected: RejectedRecord) => void;
  /** Stops the load, and removes what it has written. */
  signal?: AbortSignal;
}

export interface LoadResult {
  /** The records now in the index. */
  count: number;
  rejected: number;
  warnings: string[];
}

// For one request: making a collection or committing can take a busy cluster minutes.
const DEFAULT_DEADLINE_MS = 300_000;
const BATCH_RECORDS = 1_000;
const BATCH_CHARACTERS = 4_000_000;
const BATCHES_IN_FLIGHT = 2;

const loadOptions = connectionOptions.safeExtend({
  engine: z.custom<LoadTarget>(),
  records: z.custom<LoadOptions['records']>(),
  schema: z.custom<Schema>(),
  shards: z.int().min(1).optional(),
  replicas: z.int().min(0).optional(),
  onProgress: callback<LoadOptions['onProgress']>().optional(),
  onRejected: callback<LoadOptions['onRejected']>().optional(),
  signal: z.instanceof(AbortSignal).optional(),
});

/** Whatever goes wrong, and whenever, the name leads either to what it did before or to the whole new index. */
export async function loadRecords(options: LoadOptions): Promise<LoadResult> {
  const { engine, schema, shards = 1, replicas, deadline = DEFAULT_DEADLINE_MS } = parseOptions(loadOptions, options);
  requireFragments(engine, schema);
  const transport = new Transport(engine.name, { ...options, deadline });
  const generation = newGeneration(transport.index);
  const writer = engine.writer(transport, generation);
  try {
    await writer.checkTarget();
    let result: LoadResult;
    try {
      await writer.create([...ownColumns(schema).columns, loadColumn(generation)], { shards, replicas });
      result = await writeAll(options, writer, generation);
      await verify(result, writer);
      options.signal?.throwIfAborted();
    } catch (error) {
      // If this fails too, the next load removes it.
      await writer.remove(generation).catch(() => {});
      throw error;
    }
    await writer.publish();
    return { ...result, warnings: [...result.warnings, ...(await removeOlder(generation, writer))] };
  } catch (error) {
    throw asSetupError(error);
  } finally {
    transport.close();
  }
}

async function writeAll(options: LoadOptions, writer: IndexWriter, generation: string): Promise<LoadResult> {
  const { records, schema, onProgress, onRejected } = options;
  const typer = new RecordTyper(schema);
  const makeDocument = documentMaker(schema, [ownColumns(schema).order, loadColumn(generation)]);
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  const inFlight = new Set<Promise<void>>();
  let [position, done, rejected, characters] = [0, 0, 0, 0];
  let batch: Parcel[] = [];

  const reject = ({ id, position }: Parcel, reason: string): void => {
    rejected++;
    onRejected?.({ id, position, reason });
  };
  const send = (parcels: Parcel[]): void => {
    const sending = deliver(parcels, writer, reject, signal)
      .then(() => {
        done += parcels.length;
        onProgress?.(done);
      })
      .catch((error: unknown) => failure.abort(error))
      .finally(() => inFlight.delete(sending));
    inFlight.add(sending);
  };

  try {
    for await (const source of records) {
      signal.throwIfAborted();
      const record = typer.type(source);
      const encoded = writer.encode(makeDocument(record, ++position), String(position));
      batch.push({ id: record.id, position, encoded });
      characters += encoded.length;
      if (batch.length < BATCH_RECORDS && characters < BATCH_CHARACTERS) continue;
      if (inFlight.size >= BATCHES_IN_FLIGHT) await Promise.race(inFlight);
      send(batch);
      [batch, characters] = [[], 0];
    }
    if (batch.length > 0) send(batch);
  } catch (error) {
    failure.abort(error);
  }
  // A batch that arrived after its index was removed would make OpenSearch create the index again.
  await Promise.all(inFlight);
  signal.throwIfAborted();
  return { count: position - rejected, rejected, warnings: typer.warnings() };
}

async function verify({ count, rejected }: LoadResult, writer: IndexWriter): Promise<void> {
  if (count === 0 && rejected > 0) throw new SetupError('The engine rejected every record, so nothing was changed.');
  const held = await writer.commit();
  if (held !== count)
    throw new UnavailableError(`The engine took ${count} records but holds ${held}, so nothing was changed.`);
  await writer.checkTarget();
}

/** Gives a warning if it cannot: the load itself has worked. */
async function removeOlder(generation: string, writer: IndexWriter): Promise<string[]> {
  try {
    for (const other of await writer.generations()) if (other < generation) await writer.remove(other);
    return [];
  } catch (error) {
    return [
      `An earlier copy of the index could not be removed, and the next load will try again. ${(error as Error).message}`,
    ];
  }
}
