import type { Request } from 'express';
import type { CatalogConfig } from '../catalog/options/resolve.js';
import { picturesOf } from '../catalog/pages/pictures.js';
import type { Backend, Searcher } from '../query/backend.js';
import type { Hit } from '../query/counts.js';
import { NO_TEXT } from '../query/text-query.js';

/** A URL's host may hold a semicolon or a comma, which would end a directive. */
const PLAIN_ORIGIN = /^https?:\/\/[a-z\d-]+(?:\.[a-z\d-]+)*(?::\d+)?$/;
/** nginx takes 4 kB of headers from an upstream. */
const LONGEST_LIST = 2500;
const RECORDS_AT_A_TIME = 2000;

/** The hosts that the command's security policy lets pictures come from: those of the records that readers may see. */
export class PictureHosts {
  readonly #config: CatalogConfig;
  readonly #origins: Set<string>;
  readonly #onFull: () => void;
  #length = 0;

  /** `given` are let in too. `onFull` hears once that the list has no room for another host. */
  constructor(config: CatalogConfig, given: readonly string[], onFull: () => void) {
    this.#config = config;
    this.#origins = new Set(given);
    this.#onFull = onFull;
  }

  get sources(): string[] {
    return [...this.#origins];
  }

  /**
   * The same backend, with each hit's hosts noted. A swap keeps the policy that its page came with, so the first
   * `lookAhead` records are read at start.
   */
  watch(backend: Backend, lookAhead: number): Backend {
    const { imageField, thumbnailField } = this.#config.options;
    if (imageField === undefined && thumbnailField === undefined) return backend;
    return {
      open: async (schema) => {
        const searcher = await backend.open(schema);
        const search = searcher.search.bind(searcher);
        searcher.search = async (query, signal) => {
          const answer = await search(query, signal);
          for (const hit of answer.hits) this.#note(hit);
          return answer;
        };
        await this.#readFirst(lookAhead, searcher).catch(async (error: unknown) => {
          await searcher.close();
          throw error;
        });
        return searcher;
      },
    };
  }

  async #readFirst(count: number, searcher: Searcher): Promise<void> {
    // The command's configuration is JSON, so its filter never looks at a request.
    const fixed = await this.#config.fixedFilter.of({} as Request, new Date());
    const query = { text: NO_TEXT, filters: { ...(fixed && { fixed }) }, sort: null, counts: [] };
    for (let offset = 0, total = 1; offset < Math.min(count, total); offset += RECORDS_AT_A_TIME) {
      ({ total } = await searcher.search({ ...query, offset, limit: RECORDS_AT_A_TIME }));
    }
  }

  #note({ record }: Hit): void {
    for (const address of Object.values(picturesOf(record, this.#config.options, ''))) {
      const origin = /^https?:\/\/[^/]+/.exec(address ?? '')?.[0] ?? '';
      if (this.#length > LONGEST_LIST || this.#origins.has(origin) || !PLAIN_ORIGIN.test(origin)) continue;
      this.#origins.add(origin);
      this.#length += origin.length + 1;
      if (this.#length > LONGEST_LIST) this.#onFull();
    }
  }
}
