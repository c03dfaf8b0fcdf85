import { z } from 'zod';
import { positiveInteger } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';

export interface LimitsSettings {
  /**
   * The most characters of search text.
   * @default 500
   */
  queryLength?: number;
  /**
   * The most selected values and opened nodes.
   * @default 100
   */
  filters?: number;
  /**
   * The most results on a page.
   * @default 100
   */
  pageSize?: number;
  /**
   * How far paging goes, in results.
   * @default 10000
   */
  resultDepth?: number;
  /**
   * The most records in `/search.csv`.
   * @default the same as `resultDepth`
   */
  downloadRows?: number;
  /**
   * The most characters in a query string.
   * @default 8000
   */
  addressLength?: number;
  /**
   * The most searches running or waiting. One more gets a 503.
   * @default 64
   */
  concurrentSearches?: number;
}

export const limitsOptions = z.strictObject(
  shapeOf<LimitsSettings>()({
    queryLength: positiveInteger.default(500),
    filters: positiveInteger.default(100),
    pageSize: positiveInteger.default(100),
    resultDepth: positiveInteger.default(10_000),
    downloadRows: positiveInteger.optional(),
    addressLength: positiveInteger.default(8000),
    concurrentSearches: positiveInteger.default(64),
  }),
);

export type Limits = z.output<typeof limitsOptions>;

export function downloadLimit({ downloadRows, resultDepth }: Limits): number {
  return downloadRows ?? resultDepth;
}
