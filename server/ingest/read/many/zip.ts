import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { crc32, inflateRawSync } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { SetupError } from '../../../base/errors.js';
import { maxUnpackedBytes, PAST_LIMIT } from '../limits.js';
import { fileError } from '../source.js';
import { checkedBytes, WRONG_CHECKSUM } from '../zip-entry.js';

const DEFLATED = 8;
const PART_OF_DOCUMENT = /^(?:_rels\/\.rels|mimetype)$/;

/** With an entry for each record, streams and other threads would take seven times as long as reading on this one. */
class DirectReader extends yauzl.RandomAccessReader {
  readonly #file: string;
  readonly #descriptor: number;

  constructor(file: string) {
    super();
    this.#file = file;
    this.#descriptor = openSync(file, 'r');
  }

  bytesAt(position: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.#descriptor, bytes, 0, length, position) < length) throw new Error('it ends too soon');
    return bytes;
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null) => void,
  ): void {
    let failure: Error | null = null;
    try {
      this.bytesAt(position, length).copy(into, offset);
    } catch (error) {
      failure = error as Error;
    }
    queueMicrotask(() => done(failure));
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return createReadStream(this.#file, { start, end: end - 1 });
  }

  /** Whoever opened it releases it, since yauzl would not after a failed start. */
  release(): void {
    closeSync(this.#descriptor);
  }
}

export interface ZipEntry {
  name: string;
  size: number;
  open(): Promise<Readable>;
  whole(): Promise<Buffer>;
}

function damaged(path: string, error: unknown): Error {
  if (error instanceof SetupError) return error;
  return fileError(path, undefined, `it is damaged or cut short (${(error as Error).message})`);
}

async function unpack(zip: ZipFile, reader: DirectReader, entry: Entry): Promise<Buffer> {
  const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const packed = reader.bytesAt(fileDataStart, entry.compressedSize);
  const maxOutputLength = entry.uncompressedSize || 1;
  const bytes = entry.compressionMethod === DEFLATED ? inflateRawSync(packed, { maxOutputLength }) : packed;
  if (crc32(bytes) !== entry.crc32) throw new Error(WRONG_CHECKSUM);
  return bytes;
}

async function* streamed(zip: ZipFile, entry: Entry, path: string): AsyncGenerator<Buffer> {
  try {
    yield* checkedBytes(zip, entry);
  } catch (error) {
    throw damaged(path, error);
  }
}

/** The entries of the zip file at `file`, which `path` names. Undefined for a document, such as a workbook. */
export async function zipEntries(path: string, file: string, toClose: (() => void)[]): Promise<ZipEntry[] | undefined> {
  const reader = new DirectReader(file);
  toClose.push(() => reader.release());
  const { size } = statSync(file);
  const entries: ZipEntry[] = [];
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(reader, size, { autoClose: false });
    let room = maxUnpackedBytes(size);
    for await (const entry of zip.eachEntry()) {
      const name = entry.fileName;
      if (PART_OF_DOCUMENT.test(name)) return undefined;
      room -= entry.uncompressedSize;
      if (room < 0) throw fileError(path, undefined, PAST_LIMIT.unpacked);
      if (entry.isEncrypted() || ![0, DEFLATED].includes(entry.compressionMethod))
        throw fileError(
          path,
          undefined,
          'it has a password, or is packed in a rare way; unpack it, and give the folder',
        );
      entries.push({
        name,
        size: entry.uncompressedSize,
        open: async () => Readable.from(streamed(zip, entry, `${path}/${name}`)),
        whole: () => unpack(zip, reader, entry).catch((error) => Promise.reject(damaged(`${path}/${name}`, error))),
      });
    }
  } catch (error) {
    throw damaged(path, error);
  }
  return entries;
}
