import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { isIndexFile, readIndexInfo } from '../backends/embedded/info.js';
import { contentOf } from '../ingest/read/many/content.js';
import { buildFromFiles } from './build.js';
import { cacheFolder, markAsUsed, pruneCache } from './cache-folder.js';
import { type FileFlags, inputFrom } from './flags.js';
import type { RawConfig } from './prepare.js';
import { tell } from './report.js';
import { VERSION } from './version.js';

/** By content, since a copy or a checkout can change a file and keep its size and time. */
async function fingerprintOf(paths: string[]): Promise<string> {
  const hash = createHash('sha256');
  for (const path of paths) for await (const bytes of contentOf(path)) hash.update(bytes);
  return `${VERSION} ${hash.digest('hex')}`;
}

/** The index that `serve` keeps for one file of records under one configuration. */
export class CachedIndex {
  readonly path: string;
  /** What was said when the index was built, to be said again when it is reused. */
  readonly #reportPath: string;
  readonly #records: string[];
  readonly #config: RawConfig | undefined;
  readonly #flags: FileFlags;
  readonly #folder = cacheFolder();

  constructor(records: string[], config: RawConfig | undefined, flags: FileFlags) {
    const settings = JSON.stringify([...records.map((path) => resolve(path)), config, inputFrom(flags)]);
    const name = createHash('sha256').update(settings).digest('hex').slice(0, 32);
    this.path = join(this.#folder, `${name}.rangelight`);
    this.#reportPath = join(this.#folder, `${name}.txt`);
    this.#records = records;
    this.#config = config;
    this.#flags = flags;
  }

  /** `open` is tried on the index that is there. If that is stale, missing or damaged, it is built anew. */
  async use<T>(open: (index: string) => Promise<T>): Promise<T> {
    const fingerprint = await fingerprintOf(this.#records);
    const reused = await this.#reuse(fingerprint, open).catch(() => undefined);
    if (reused) return reused;
    await this.#build(fingerprint);
    return open(this.path);
  }

  async #reuse<T>(fingerprint: string, open: (index: string) => Promise<T>): Promise<T | undefined> {
    if (readIndexInfo(this.path).source !== fingerprint) return undefined;
    const report = fs.readFileSync(this.#reportPath, 'utf8');
    for (const path of [this.path, this.#reportPath]) markAsUsed(path);
    const opened = await open(this.path);
    tell(report, 'Reusing the index, since the file and the configuration are unchanged.');
    return opened;
  }

  async #build(fingerprint: string): Promise<void> {
    pruneCache(this.#folder);
    // A build will not replace what it cannot recognise, and an index that is damaged enough is that.
    if (fs.existsSync(this.path) && !isIndexFile(this.path)) fs.rmSync(this.path);
    const files = { paths: this.#records, config: this.#config, flags: this.#flags };
    const { report } = await buildFromFiles({ ...files, out: this.path, fingerprint });
    fs.writeFileSync(this.#reportPath, report.join('\n'));
  }
}
