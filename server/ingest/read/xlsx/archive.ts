import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { SetupError } from '../../../base/errors.js';
import { isGzipped, readBytes } from '../bytes.js';
import { MAX_NESTING, MAX_RECORD_LENGTH, MAX_SHARED_TEXT_BYTES, maxUnpackedBytes, PAST_LIMIT } from '../limits.js';
import { onDisk } from '../pipes.js';
import { fileError, type Stored } from '../source.js';
import { checkedBytes } from '../zip-entry.js';

/** Element names come without their namespace prefix. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Markup takes more room than the text of a row. */
const LONGEST_ITEM = MAX_RECORD_LENGTH * 2;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A zip file is read from its end, so one that is itself packed has to be unpacked whole first. */
async function openZip(stored: Stored): Promise<ZipFile> {
  const options = { lazyEntries: true, autoClose: false };
  if (!stored.open && !(await isGzipped(stored))) return yauzl.openPromise(await onDisk(stored.path), options);
  const chunks: Buffer[] = [];
  for await (const chunk of readBytes(stored)) chunks.push(chunk);
  return yauzl.fromBufferPromise(Buffer.concat(chunks), options);
}

function damaged(path: string, error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  return fileError(path, undefined, `the workbook is damaged or cut short (${(error as Error).message})`);
}

/** The XML parts of a workbook. */
export class Archive {
  readonly #path: string;
  readonly #zip: ZipFile;
  readonly #entries = new Map<string, Entry>();

  private constructor(path: string, zip: ZipFile) {
    this.#path = path;
    this.#zip = zip;
  }

  static async open(stored: Stored): Promise<Archive> {
    const { path } = stored;
    let archive: Archive | undefined;
    try {
      archive = new Archive(path, await openZip(stored));
      await archive.#list();
      return archive;
    } catch (error) {
      archive?.close();
      throw damaged(path, error);
    }
  }

  /** yauzl fails when a part outgrows its declared size, so the declared sizes can be trusted. */
  async #list(): Promise<void> {
    let room = maxUnpackedBytes(this.#zip.fileSize);
    for await (const entry of this.#zip.eachEntry()) {
      room -= entry.uncompressedSize;
      if (room < 0) throw fileError(this.#path, undefined, PAST_LIMIT.unpacked.replace(/;.*/, ''));
      if (/sharedStrings/i.test(entry.fileName) && entry.uncompressedSize > MAX_SHARED_TEXT_BYTES) {
        throw fileError(this.#path, undefined, `${PAST_LIMIT.sharedText}; save it as CSV`);
      }
      this.#entries.set(entry.fileName.toLowerCase(), entry);
    }
  }

  has(part: string): boolean {
    return this.#entries.has(part.toLowerCase());
  }

  /** Pauses after each chunk. A missing part is empty. */
  async *stream(part: string, handlers: XmlHandlers): AsyncGenerator<void> {
    const entry = this.#entries.get(part.toLowerCase());
    if (!entry) return;
    const parser = new SaxesParser({ position: false, xmlns: false });
    let [depth, sinceItem] = [0, 0];
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > MAX_NESTING) throw fileError(this.#path, undefined, PAST_LIMIT.nesting);
      handlers.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => {
      // Rows stand at the third level.
      if (--depth <= 2) sinceItem = 0;
      handlers.close?.(localName(name));
    });
    parser.on('text', (text) => handlers.text?.(text));
    parser.on('cdata', (text) => handlers.text?.(text));
    try {
      const decoder = new TextDecoder();
      for await (const bytes of checkedBytes(this.#zip, entry)) {
        sinceItem += bytes.length;
        if (sinceItem > LONGEST_ITEM) throw fileError(this.#path, undefined, PAST_LIMIT.record);
        parser.write(decoder.decode(bytes, { stream: true }));
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(this.#path, error);
    }
  }

  /** A part's text, one character a byte, for a search that needs no parsing. */
  async *rawText(part: string): AsyncGenerator<string> {
    const entry = this.#entries.get(part.toLowerCase());
    if (!entry) return;
    try {
      for await (const bytes of checkedBytes(this.#zip, entry)) yield bytes.toString('latin1');
    } catch (error) {
      throw damaged(this.#path, error);
    }
  }

  async read(part: string, handlers: XmlHandlers): Promise<void> {
    for await (const _pause of this.stream(part, handlers));
  }

  close(): void {
    this.#zip.close();
  }
}
