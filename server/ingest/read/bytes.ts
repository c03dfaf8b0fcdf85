import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { maxUnpackedBytes, PAST_LIMIT } from './limits.js';
import { onDisk } from './pipes.js';
import { fileError, readError, type Stored } from './source.js';

/** The records of a small chunk are done with before a garbage collection has to copy them. */
const CHUNK_BYTES = 64 * 1024;
/** Each read waits for a thread, which is slow when all cores are busy. */
const READ_BYTES = 8 * CHUNK_BYTES;

/** A file's bytes as they are stored. */
export async function* storedBytes({ path, open }: Stored): AsyncGenerator<Buffer> {
  try {
    const stream: Readable = await (open?.() ?? createReadStream(await onDisk(path), { highWaterMark: READ_BYTES }));
    for await (const bytes of stream as AsyncIterable<Buffer>) {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
    }
  } catch (error) {
    throw readError(path, error);
  }
}

export async function isGzipped(stored: Stored): Promise<boolean> {
  for await (const chunk of storedBytes(stored)) return chunk[0] === 0x1f && chunk[1] === 0x8b;
  return false;
}

/** A file's bytes, unpacked if they are gzipped, whatever the file is called. */
export async function* readBytes(stored: Stored): AsyncGenerator<Buffer> {
  if (!(await isGzipped(stored))) return yield* storedBytes(stored);
  const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
  let total = 0;
  try {
    // A failure anywhere in the pipeline reaches this loop.
    for await (const chunk of pipeline(storedBytes(stored), gunzip, () => {}) as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > maxUnpackedBytes(gunzip.bytesWritten)) throw fileError(stored.path, undefined, PAST_LIMIT.unpacked);
      yield chunk;
    }
  } catch (error) {
    throw readError(stored.path, error);
  }
}

export async function firstBytes(stored: Stored): Promise<Buffer> {
  for await (const chunk of readBytes(stored)) return chunk;
  return Buffer.alloc(0);
}

/** Cuts chunks anew, so that none ends inside a UTF-8 character. */
export async function* wholeCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const tail = bytes.subarray(-3);
    const lead = tail.findLastIndex((byte) => byte >= 0xc0);
    const cut = lead < 0 ? bytes.length : bytes.length - tail.length + lead;
    carried = bytes.subarray(cut);
    yield bytes.subarray(0, cut);
  }
  yield carried;
}
