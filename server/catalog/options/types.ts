import type { Given } from '../../base/options/shape.js';
import type { CommonFacetSettings } from '../../facets/configure.js';
import type { ChoicesSettings } from '../../facets/kinds/choices/options.js';
import type { PivotSettings } from '../../facets/kinds/pivot/options.js';
import type { RangeSettings } from '../../facets/kinds/range/options.js';
import type { TermsSettings } from '../../facets/kinds/terms/options.js';
import type { TreeSettings } from '../../facets/kinds/tree/options.js';
import type { SiteSettings } from './schema.js';

interface RangeFacet extends Given<CommonFacetSettings & RangeSettings> {
  /** A range of dates or numbers, with a chart and a slider. */
  readonly kind: 'range';
}

interface TermsFacet extends Given<CommonFacetSettings & TermsSettings> {
  /** A list of a field's values. */
  readonly kind: 'terms';
}

interface ChoicesFacet extends Given<CommonFacetSettings & ChoicesSettings> {
  /** A list of conditions that you define. */
  readonly kind: 'choices';
}

interface TreeFacet extends Given<CommonFacetSettings & TreeSettings> {
  /** Values in a hierarchy, which opens level by level. */
  readonly kind: 'tree';
}

interface PivotFacet extends Given<CommonFacetSettings & PivotSettings> {
  /** One facet's values under another's. */
  readonly kind: 'pivot';
}

export type FacetOptions = RangeFacet | TermsFacet | ChoicesFacet | TreeFacet | PivotFacet;

/** Any text. Written so, an editor still offers the built-in names, and the compiler remembers which one was given. */
type KindName = FacetOptions['kind'] | (string & {});

/** A facet of a kind registered under `kinds`, or one read from JSON. It is checked at start all the same. */
export type CustomFacetOptions = Given<Omit<CommonFacetSettings, 'kind'>> & {
  /** A built-in kind, or the name of one of your own `kinds`. */
  readonly kind: KindName;
  [option: string]: unknown;
};

export type AnyFacets = Record<string, FacetOptions | CustomFacetOptions>;

/** The configuration, which is the same object in JSON and in TypeScript. */
export interface CatalogSettings extends Given<Omit<SiteSettings, 'facets'>> {
  /** The facets by key. The key is the facet's name in URLs. */
  facets: AnyFacets;
}
