import { z } from 'zod';
import { name } from '../../../base/options/parse.js';
import { shapeOf } from '../../../base/options/shape.js';
import {
  combineOption,
  labelsOption,
  limitOption,
  sortOption,
  type ValueLabels,
  type ValueOrder,
} from '../list-options.js';

export interface TermsSettings {
  /**
   * The field with one value or a list of them.
   * @default the facet's key
   */
  field?: string;
  /**
   * Whether a record must have all the selected values, or any of them.
   * @default "and"
   */
  combine?: 'and' | 'or';
  /**
   * Allows one value at a time; a click switches.
   * @default false
   */
  single?: boolean;
  /**
   * How many values to list, or -1 for all.
   * @default 8
   */
  limit?: number;
  /**
   * By "count", or by "name" in the reader's alphabet. A list of values puts those first, in that order.
   * @default "count"
   */
  sort?: ValueOrder | string[];
  /**
   * Hides rarer values. 0 also lists the values that `sort` or `labels` name and no result has.
   * @default 1
   */
  minCount?: number;
  /**
   * Labels for coded values: an object, or a function that looks them up.
   * @default the values themselves
   */
  labels?: ValueLabels;
  /**
   * Lists values that differ only in case, accents or closing punctuation as one, under the commonest spelling.
   * @default false
   */
  merge?: boolean;
}

export const termsOptions = z.strictObject(
  shapeOf<TermsSettings>()({
    field: name.optional(),
    combine: combineOption.default('and'),
    single: z.boolean().default(false),
    limit: limitOption.default(8),
    sort: z.union([sortOption, z.array(z.string())], 'expected "count", "name" or a list of values').default('count'),
    minCount: z.int().min(0).default(1),
    labels: labelsOption.optional(),
    merge: z.boolean().default(false),
  }),
);
