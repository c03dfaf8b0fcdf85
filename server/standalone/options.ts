import { z } from 'zod';
import { locale, name } from '../base/options/parse.js';
import { type Given, shapeOf } from '../base/options/shape.js';
import { catalogOptions, type SiteSettings } from '../catalog/options/schema.js';
import { type CommonFacetSettings, facetKey } from '../facets/configure.js';
import type { ChoicesSettings } from '../facets/kinds/choices/options.js';
import type { RangeSettings } from '../facets/kinds/range/options.js';
import type { TermsSettings } from '../facets/kinds/terms/options.js';
import type { TreeSettings } from '../facets/kinds/tree/options.js';
import { type PresentationSettings, presentationShape } from '../render/options.js';
import { type UrlSettings, urlOptions } from '../url/options.js';
import { isLocalPath } from '../url/query-string.js';

interface Aggregation {
  /** The aggregation's name, which is also the facet's key in the URL. */
  aggName: string;
}

export type FieldType = 'integer' | 'decimal' | 'date' | 'boolean';

/** What only the host can say of a facet's field and its counts. */
export interface CountsSettings {
  /**
   * How wide a bucket is: so many years or numbers, or a unit of the calendar.
   * @default found from the buckets' keys
   */
  interval?: number | 'day' | 'week' | 'month' | 'quarter' | 'year';
  /**
   * What the field holds. A range needs "date" for dates, and "decimal" for fractions that its buckets may not show.
   * @default years or whole numbers for a range, and otherwise text
   */
  fieldType?: FieldType;
  /**
   * For a tree: whether each node has a bucket, which counts the records below it too.
   * @default true for an engine's buckets in renderFacet, and otherwise false
   */
  cumulative?: boolean;
}

export const countsShape = shapeOf<CountsSettings>()({
  interval: z
    .union(
      [z.number().positive(), z.enum(['day', 'week', 'month', 'quarter', 'year'])],
      'expected a number, or "day", "week", "month", "quarter" or "year"',
    )
    .optional(),
  fieldType: z.enum(['integer', 'decimal', 'date', 'boolean']).optional(),
  cumulative: z.boolean().optional(),
});

export const requestUrl = z.union(
  [z.string(), z.instanceof(URL).transform(String)],
  'expected the URL of the request, such as req.originalUrl',
);

interface PartialSettings extends PresentationSettings, Pick<CountsSettings, 'interval'> {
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
   * `renderFacet` draws the other kinds.
   * @default a range
   */
  kind?: 'range';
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
    url: requestUrl,
    aggregations: z.unknown().optional(),
    path: z.string().refine(isLocalPath, 'expected a path such as "/search"').optional(),
    kind: z
      .literal('range', 'only a range facet can be drawn by this function; use renderFacet for other kinds')
      .optional(),
    interval: countsShape.interval,
    fieldType: z.enum(['integer', 'decimal', 'date']).default('integer'),
    locale: locale.default('en'),
    urlHandling: urlOptions.prefault({}),
    ...presentationShape,
  }),
);

export const facetOptions = partialOptions.extend({ ...countsShape, kind: name, kinds: catalogOptions.shape.kinds });

export type ParsedFacetOptions = z.output<typeof facetOptions>;

type SharedSettings = Pick<CommonFacetSettings, 'title' | 'collapse' | 'missing' | 'overridableId' | 'param' | 'codec'>;

type FacetSettings = SharedSettings & Omit<RangeSettings, 'endField' | 'openEnd' | 'match'>;

/** A host may fill these in one by one, so they are not read-only. */
type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface RangeFacetOptions extends Writable<Given<PartialSettings & FacetSettings>> {}

type WithKind<Kind, Settings> = Given<
  Omit<PartialSettings, 'kind' | 'fieldType'> & CountsSettings & SharedSettings & Pick<SiteSettings, 'kinds'> & Settings
> & {
  /** "range", "terms", "choices", "tree", or the name of one of your own `kinds`. */
  readonly kind: Kind;
};

export type RenderFacetOptions =
  | WithKind<'range', FacetSettings>
  | WithKind<'terms', Omit<TermsSettings, 'merge'>>
  | WithKind<'choices', ChoicesSettings>
  | WithKind<'tree', TreeSettings>
  | (WithKind<string, Required<Pick<SiteSettings, 'kinds'>>> & { [option: string]: unknown });
