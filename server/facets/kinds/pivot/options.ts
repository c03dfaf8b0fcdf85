import { z } from 'zod';
import { name } from '../../../base/options/parse.js';
import { shapeOf } from '../../../base/options/shape.js';
import { limitOption, sortOption, type ValueOrder } from '../list-options.js';

const levelNames = z.array(name).min(2).optional();

export interface PivotSettings {
  /**
   * The keys of two or more terms facets, outermost first. Give either this or `fields`.
   * @default none
   */
  facets?: string[];
  /**
   * Two or more fields, outermost first. Give either this or `facets`.
   * @default none
   */
  fields?: string[];
  /**
   * How many values to list at each level, or -1 for all.
   * @default 8
   */
  limit?: number;
  /**
   * By "count", or by "name" in the reader's alphabet.
   * @default "count"
   */
  sort?: ValueOrder;
  /**
   * Whether inner levels start closed. `false` shows every level at once.
   * @default true
   */
  collapsing?: boolean;
}

export const pivotOptions = z.strictObject(
  shapeOf<PivotSettings>()({
    facets: levelNames,
    fields: levelNames,
    limit: limitOption.default(8),
    sort: sortOption.default('count'),
    collapsing: z.boolean().default(true),
  }),
);
