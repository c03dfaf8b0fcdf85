import type { z } from 'zod';
import type { Given } from '../../base/options/parse.js';
import type { commonShape } from '../../facets/configure.js';
import type { choicesOptions } from '../../facets/kinds/choices/choices.js';
import type { pivotOptions } from '../../facets/kinds/pivot/pivot.js';
import type { rangeOptions } from '../../facets/kinds/range/options.js';
import type { termsOptions } from '../../facets/kinds/terms/terms.js';
import type { treeOptions } from '../../facets/kinds/tree/tree.js';
import type { catalogOptions } from './schema.js';

export type CommonFacetOptions = Given<Omit<z.input<z.ZodObject<typeof commonShape>>, 'kind'>>;

type Kind<Name extends string, Schema extends z.ZodType> = { kind: Name } & Given<z.input<Schema>>;

export type FacetOptions = CommonFacetOptions &
  (
    | Kind<'range', typeof rangeOptions>
    | Kind<'terms', typeof termsOptions>
    | Kind<'choices', typeof choicesOptions>
    | Kind<'tree', typeof treeOptions>
    | Kind<'pivot', typeof pivotOptions>
  );

/** A facet of a kind registered under `kinds`, or one read from JSON. It is checked at start all the same. */
export type CustomFacetOptions = CommonFacetOptions & { kind: string; [option: string]: unknown };

/** The configuration, which is the same object in JSON and in TypeScript. */
export interface CatalogSettings extends Given<Omit<z.input<typeof catalogOptions>, 'facets'>> {
  facets: Record<string, FacetOptions | CustomFacetOptions>;
}
