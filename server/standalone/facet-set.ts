import { z } from 'zod';
import { Wording } from '../base/locale/wording.js';
import { locale, optionError, parseOptions } from '../base/options/parse.js';
import type { Given } from '../base/options/shape.js';
import { mapValues } from '../base/record.js';
import { resolveConfig } from '../catalog/options/resolve.js';
import { catalogOptions, type SiteSettings } from '../catalog/options/schema.js';
import type { SortSettings } from '../catalog/options/sort-options.js';
import type { CustomFacetOptions, FacetOptions } from '../catalog/options/types.js';
import { type PresentationSettings, presentationShape } from '../render/options.js';
import { Renderer } from '../render/renderer.js';
import { defineFacet } from './host-facet.js';
import { type HostSearch, hostSearch } from './host-search.js';
import { type CountsSettings, countsShape, requestUrl } from './options.js';

interface FacetSetSettings
  extends PresentationSettings,
    Pick<SiteSettings, 'kinds' | 'pageSizes' | 'timeZone' | 'limits' | 'url'> {
  /** The facets by key, as for the router. The key is the facet's name in URLs. */
  facets: Record<string, (Exclude<FacetOptions, { kind: 'pivot' }> | CustomFacetOptions) & CountsSettings>;
  /**
   * The sorts on offer, by key. The first is the default.
   * @default your own order alone
   */
  sorts?: Record<string, SortSettings>;
  /**
   * The column that ends every SQL order, so that tied rows keep their page.
   * @default "id"
   */
  idField?: string;
  /**
   * The language, as a tag such as "de-CH". `read` can be given another.
   * @default "en"
   */
  locale?: string;
}

export interface FacetSetOptions extends Given<FacetSetSettings> {}

export interface FacetSet {
  /** Reads a request's URL, such as `req.originalUrl`. What a reader wrote never makes it throw. */
  read(url: string | URL, options?: { locale?: string | undefined }): HostSearch;
}

export const facetSetOptions = catalogOptions
  .pick({
    facets: true,
    kinds: true,
    sorts: true,
    pageSizes: true,
    idField: true,
    timeZone: true,
    limits: true,
    url: true,
  })
  .extend({ ...presentationShape, locale: locale.default('en') });

const hostFacetOptions = z.looseObject(countsShape);
const readOptions = z.strictObject({ url: requestUrl, locale });

/** Facets over a search that the host runs itself. Throws a SetupError at once if an option is wrong. */
export function createFacets(options: FacetSetOptions): FacetSet {
  const { facets, kinds, timeZone, sorts = { relevance: {} }, ...given } = parseOptions(facetSetOptions, options);
  const [byFit] = Object.entries<SortSettings>(sorts).find(([, { closestTo }]) => closestTo) ?? [];
  if (byFit) throw optionError(`sorts.${byFit}.closestTo`, 'it needs createCatalog with a backend');

  const described = mapValues(facets, (facet, key) => {
    const path = `facets.${key}`;
    const { interval, fieldType, cumulative = false, ...own } = parseOptions(hostFacetOptions, facet, path);
    const setup = { kinds, timeZone, path, siblingOptions: Object.keys(countsShape) };
    return { own, definition: defineFacet(key, own, { interval, fieldType, cumulative }, setup) };
  });
  const definitions = Object.values(described).map(({ definition }) => definition);
  const config = resolveConfig({ ...options, sorts, facets: mapValues(described, ({ own }) => own) });
  const renderer = new Renderer(
    given,
    definitions.map(({ configured }) => configured.overridableId),
  );

  return {
    read(address, chosen) {
      const { url, locale } = parseOptions(readOptions, {
        ...chosen,
        url: address,
        locale: chosen?.locale ?? given.locale,
      });
      const reader = { wording: new Wording(locale, given.messages), now: given.clock() };
      return hostSearch(url, reader, { config, definitions, renderer });
    },
  };
}
