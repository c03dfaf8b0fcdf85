import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { maxUnpackedBytes, PAST_LIMIT } from './limits.js';
import { fileError, readError } from './source.js';

const CHUNK_BYTES = 64 * 1024;

/** Refuses what is not a file on disk: a pipe could not be read twice. */
export async function sizeOfFile(path: string): Promise<number> {
  const status = await stat(path).catch((error: unknown) => Promise.reject(readError(path, error)));
  if (status.isDirectory()) throw fileError(path, undefined, 'it is a folder, not a file');
  if (!status.isFile()) throw fileError(path, undefined, 'it is a pipe or a device; save the records to a file first');
  return status.size;
}

export async function isGzipped(path: string): Promise<boolean> {
  const file = await open(path).catch((error: unknown) => Promise.reject(readError(path, error)));
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close());
  return buffer[0] === 0x1f && buffer[1] === 0x8b;
}

/** A file's bytes, unpacked if they are gzipped, whatever the file is called. */
export async function* readBytes(path: string): AsyncGenerator<Buffer> {
  await sizeOfFile(path);
  const gzipped = await isGzipped(path);
  const file = createReadStream(path, { highWaterMark: CHUNK_BYTES });
  // A failure anywhere in the pipeline reaches the loop below.
  const stream = gzipped ? pipeline(file, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : file;
  let total = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total > maxUnpackedBytes(file.bytesRead)) throw fileError(path, undefined, PAST_LIMIT.unpacked);
      yield chunk;
    }
  } catch (error) {
    throw readError(path, error);
  }
}

export async function firstBytes(path: string): Promise<Buffer> {
  for await (const chunk of readBytes(path)) return chunk;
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
