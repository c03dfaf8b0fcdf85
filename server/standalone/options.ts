import { z } from 'zod';
import { type Given, locale, positiveInteger } from '../base/options/parse.js';
import { type commonShape, facetKey } from '../facets/configure.js';
import type { rangeOptions } from '../facets/kinds/range/options.js';
import { presentationShape } from '../render/options.js';
import { urlOptions } from '../url/options.js';
import { isLocalPath } from '../url/query-string.js';

/** Whatever is not named here is for the range facet, which checks it. */
export const partialOptions = z.looseObject({
  agg: z.strictObject({ aggName: facetKey }),
  url: z.union(
    [z.string(), z.instanceof(URL).transform(String)],
    'expected the URL of the request, such as req.originalUrl',
  ),
  aggregations: z.unknown().optional(),
  path: z.string().refine(isLocalPath, 'expected a path such as "/search"').optional(),
  kind: z
    .literal('range', 'only a range facet can be drawn from buckets; use createCatalog for other kinds')
    .optional(),
  interval: z
    .union(
      [positiveInteger, z.enum(['day', 'week', 'month', 'quarter', 'year'])],
      'expected a whole number, or "day", "week", "month", "quarter" or "year"',
    )
    .optional(),
  fieldType: z.enum(['integer', 'date']).default('integer'),
  locale: locale.default('en'),
  urlHandling: urlOptions.prefault({}),
  ...presentationShape,
});

type Known<Schema extends z.ZodObject> = z.input<z.ZodObject<Schema['shape']>>;

export type RangeFacetOptions = Known<typeof partialOptions> &
  z.input<
    z.ZodObject<Pick<typeof commonShape, 'title' | 'collapse' | 'missing' | 'overridableId' | 'param' | 'codec'>>
  > &
  Given<Omit<z.input<typeof rangeOptions>, 'endField' | 'match'>>;
