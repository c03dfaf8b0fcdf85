import { z } from 'zod';
import { andThen } from '../../base/and-then.js';
import type { LocalText } from '../../base/locale/message.js';
import { callback, localText, optionError } from '../../base/options/parse.js';
import { isRecord } from '../../base/record.js';
import type { Combine, Reader } from '../facet.js';

type Labels = Record<string, LocalText | undefined> | ReadonlyMap<string, LocalText>;

/** Gives the labels of coded values. A value that it leaves out is shown as it is. */
export type LabelLookup = (values: string[], locale: string) => Labels | Promise<Labels>;

export type Labeller = (value: string) => string;

export type ValueLabels = Record<string, LocalText> | LabelLookup;

export type ValueOrder = keyof typeof ORDERS;

/** -1 is all. */
export const limitOption = z
  .int()
  .refine((limit) => limit === -1 || limit > 0, 'expected a number above 0, or -1 for all');

/** Blacklight calls the order by name `index` or `alpha`, and Richie calls the configured one `conf`. */
const ORDERS = { count: 'count', name: 'name', index: 'name', alpha: 'name' } as const;

export const sortOption = z.enum(['count', 'name', 'index', 'alpha']).transform((given) => ORDERS[given]);

export const configuredSortOption = z.enum(['configured', 'conf']).transform(() => 'configured' as const);

export const labelsOption = z.union(
  [z.record(z.string(), localText), callback<LabelLookup>()],
  'expected labels by value, or a function',
);

export const combineOption = z.enum(['and', 'or']);

export function combineOf({ combine, single }: { combine: 'and' | 'or'; single: boolean }): Combine {
  return single ? 'single' : combine;
}

/** Looks all the values up at once, and returns what names each of them. */
export function labeller(
  source: z.output<typeof labelsOption> | undefined,
  values: readonly string[],
  { wording }: Reader,
): Labeller | Promise<Labeller> {
  if (!source || values.length === 0) return (value) => value;
  const found = typeof source === 'function' ? source([...new Set(values)], wording.locale) : source;
  return andThen(found, (labels): Labeller => {
    if (!isRecord(labels))
      throw optionError('labels', 'the function must return an object or a Map of labels by value');
    const known = labels instanceof Map ? labels : new Map(Object.entries(labels));
    return (value) => wording.text(known.get(value) ?? value);
  });
}
