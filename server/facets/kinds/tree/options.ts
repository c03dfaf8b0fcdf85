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

export interface TreeSettings {
  /**
   * The field with paths such as "nature>plants".
   * @default the facet's key
   */
  field?: string;
  /**
   * What stands between the steps of a path in the field, such as ":" or "/".
   * @default ">"
   */
  separator?: string;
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
   * How many nodes to list at each level, or -1 for all.
   * @default 20
   */
  limit?: number;
  /**
   * By "count", or by "name" in the reader's alphabet.
   * @default "count"
   */
  sort?: ValueOrder;
  /**
   * Hides rarer nodes. 0 also lists the nodes that only records outside the results have.
   * @default 1
   */
  minCount?: number;
  /**
   * Labels for coded steps: an object, or a function that looks them up.
   * @default the steps themselves
   */
  labels?: ValueLabels;
  /**
   * Shows only what is below this node, given as a path or as its steps.
   * @default the whole tree
   */
  root?: string | string[];
}

export const treeOptions = z.strictObject(
  shapeOf<TreeSettings>()({
    field: name.optional(),
    separator: name.default('>'),
    combine: combineOption.default('and'),
    single: z.boolean().default(false),
    limit: limitOption.default(20),
    sort: sortOption.default('count'),
    minCount: z.int().min(0).default(1),
    labels: labelsOption.optional(),
    root: z
      .union([name, z.array(name).min(1)], 'expected a path such as "nature>plants", or a list of steps')
      .optional(),
  }),
);
