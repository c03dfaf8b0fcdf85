import { z } from 'zod';
import type { LocalText } from '../../base/locale/message.js';
import { localText, name } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';

export interface SortKeySettings {
  /** The field to sort by. Records without it come last. */
  field: string;
  /**
   * How the field's values are compared.
   * @default that of a range facet on the field, or else text
   */
  type?: 'text' | 'number' | 'date';
  /**
   * The direction. A span sorts by its start going up, and by its end going down.
   * @default "asc"
   */
  order?: 'asc' | 'desc';
}

export interface SortSettings extends Omit<SortKeySettings, 'field'> {
  /**
   * Its name in the menu.
   * @default made from the sort's key
   */
  label?: LocalText;
  /**
   * The field to sort by. Records without it come last.
   * @default none, which puts the best match first
   */
  field?: string;
  /**
   * In place of `field`, the key of a range facet: records that fit its selection most closely come first.
   * @default none
   */
  closestTo?: string;
  /**
   * Further fields, each of which decides between the records that are still tied.
   * @default []
   */
  thenBy?: SortKeySettings[];
}

const sortKeyShape = shapeOf<SortKeySettings>()({
  field: name,
  type: z.enum(['text', 'number', 'date']).optional(),
  order: z.enum(['asc', 'desc']).default('asc'),
});

export const sortOptions = z
  .strictObject(
    shapeOf<SortSettings>()({
      ...sortKeyShape,
      label: localText.optional(),
      field: name.optional(),
      closestTo: name.optional(),
      thenBy: z.array(z.strictObject(sortKeyShape)).default([]),
    }),
  )
  .refine(
    ({ closestTo, field, type, order }) => !closestTo || (!field && !type && order === 'asc'),
    '"closestTo" takes no "field", "type" or "order"',
  );
