import { z } from 'zod';
import { locale } from '../base/options/parse.js';
import { type Given, shapeOf } from '../base/options/shape.js';
import { type CommonFacetSettings, facetKey } from '../facets/configure.js';
import type { RangeSettings } from '../facets/kinds/range/options.js';
import { type PresentationSettings, presentationShape } from '../render/options.js';
import { type UrlSettings, urlOptions } from '../url/options.js';
import { isLocalPath } from '../url/query-string.js';

interface Aggregation {
  /** The aggregation's name, which is also the facet's key in the URL. */
  aggName: string;
}

interface PartialSettings extends PresentationSettings {
  /** Names the aggregation that holds the facet's buckets. */
  agg: Aggregation;
  /** The request's URL, such as `req.originalUrl`. */
  url: string | URL;
  /**
   * The engine's `aggregations`, or Solr's `facets`.
   * @default none
   */
  aggregations?: unknown;
  /**
   * Where links and the form lead.
   * @default the current page
   */
  path?: string;
  /**
   * No other kind can be drawn from buckets.
   * @default a range
   */
  kind?: 'range';
  /**
   * How wide a bucket is: so many years or numbers, or a unit of the calendar.
   * @default found from the buckets' keys
   */
  interval?: number | 'day' | 'week' | 'month' | 'quarter' | 'year';
  /**
   * "date" if your field holds dates, not years. "decimal" if it has fractions that the buckets' keys may not show.
   * @default "integer"
   */
  fieldType?: 'integer' | 'decimal' | 'date';
  /**
   * The language, as a tag such as "de-CH".
   * @default "en"
   */
  locale?: string;
  /**
   * How the search is written in the URL.
   * @default the usual format
   */
  urlHandling?: UrlSettings;
}

/** Whatever is not named here is for the range facet, which checks it. */
export const partialOptions = z.looseObject(
  shapeOf<PartialSettings>()({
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
        [z.number().positive(), z.enum(['day', 'week', 'month', 'quarter', 'year'])],
        'expected a number, or "day", "week", "month", "quarter" or "year"',
      )
      .optional(),
    fieldType: z.enum(['integer', 'decimal', 'date']).default('integer'),
    locale: locale.default('en'),
    urlHandling: urlOptions.prefault({}),
    ...presentationShape,
  }),
);

type FacetSettings = Pick<CommonFacetSettings, 'title' | 'collapse' | 'missing' | 'overridableId' | 'param' | 'codec'> &
  Omit<RangeSettings, 'endField' | 'openEnd' | 'match'>;

/** A host may fill these in one by one, so they are not read-only. */
type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface RangeFacetOptions extends Writable<Given<PartialSettings & FacetSettings>> {}
