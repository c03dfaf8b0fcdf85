import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';

export const WRONG_CHECKSUM = 'its checksum is wrong';

/** yauzl leaves the checksum to its caller, and damaged data often unpacks without a fault. */
export async function* checkedBytes(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const bytes of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    checksum = crc32(bytes, checksum);
    yield bytes;
  }
  if (checksum !== entry.crc32) throw new Error(WRONG_CHECKSUM);
}
