import type { Request, Response } from 'express';
import { z } from 'zod';
import type { LocalText } from '../../base/locale/message.js';
import { type InputOptions, inputOptions } from '../../base/options/input.js';
import { callback, locale, localText, name, objectWith, positiveInteger, timeZone } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';
import { facetKey } from '../../facets/configure.js';
import type { FacetKind } from '../../facets/facet.js';
import type { Where } from '../../query/where.js';
import { type PresentationSettings, presentationShape } from '../../render/options.js';
import type { HostedPage } from '../../render/page-models.js';
import { type UrlSettings, urlOptions } from '../../url/options.js';
import { type LimitsSettings, limitsOptions } from './limits.js';
import { originOption, type RoutesSettings, routesOptions } from './routes.js';
import { searchOptions, type TextSearchSettings } from './search-options.js';
import { type SortSettings, sortOptions } from './sort-options.js';

export type FixedFilterFunction = (request: Request) => Where | null | Promise<Where | null>;

export type SendPage = (request: Request, response: Response, page: HostedPage) => unknown;

/** The configuration. Each facet in it is checked by its kind. */
export interface SiteSettings extends PresentationSettings {
  /** The facets by key. The key is the facet's name in URLs. */
  facets: Record<string, unknown>;
  /**
   * Your own kinds of facet, by name.
   * @default {}
   */
  kinds?: Record<string, FacetKind>;
  /**
   * The keys of the facets to show, in order. A hidden facet still filters, and has chips.
   * @default all of them
   */
  showFacets?: string[];
  /**
   * If the first facet is a range, it stands above the results and not in the sidebar.
   * @default true
   */
  wideFirstFacet?: boolean;
  /**
   * The heading, and the end of each page's title.
   * @default Catalogue, in the reader's language
   */
  title?: LocalText;
  /**
   * A line under the heading.
   * @default none
   */
  description?: LocalText;
  /**
   * The field that identifies a record.
   * @default "id"
   */
  idField?: string;
  /**
   * The field that names a record.
   * @default "title"
   */
  titleField?: string;
  /**
   * The fields in which typed words are looked for.
   * @default the title field
   */
  searchFields?: string[];
  /**
   * How typed words are matched: their language, identifiers and scopes.
   * @default words as typed, and the id
   */
  search?: TextSearchSettings;
  /**
   * The fields of a result.
   * @default the first three fields of the shown facets
   */
  showFields?: string[];
  /**
   * The fields of a record's page.
   * @default `showFields` and the shown facets' fields
   */
  recordFields?: string[];
  /**
   * A field with the record's own address. Only http and https are linked.
   * @default none
   */
  linkField?: string;
  /**
   * A field with the address of the record's picture: http, https or a path on this site.
   * @default none
   */
  imageField?: string;
  /**
   * A field with the address of a smaller picture, for results.
   * @default `imageField`
   */
  thumbnailField?: string;
  /**
   * Fields that templates and JSON get in `record`, and that no built-in page shows.
   * @default []
   */
  extraFields?: string[];
  /**
   * Labels by field name, in place of a facet's title or the field's name.
   * @default {}
   */
  fieldLabels?: Record<string, LocalText>;
  /**
   * How files and their values are read.
   * @default found from the records
   */
  input?: InputOptions;
  /**
   * The sorts on offer, by key. The first is the default.
   * @default best match, closest fit, newest, oldest and title
   */
  sorts?: Record<string, SortSettings>;
  /**
   * The page sizes on offer. The first is the default.
   * @default 20, 50 and 100, as far as `limits` allow
   */
  pageSizes?: number[];
  /**
   * How results are laid out until the reader switches.
   * @default "list"
   */
  layout?: 'list' | 'grid';
  /**
   * The zone in which timestamps fall into days, and in which today is reckoned.
   * @default "UTC"
   */
  timeZone?: string;
  /**
   * The languages on offer. With more than one, the page has a switch.
   * @default those shipped, and those in `messages`
   */
  locales?: string[];
  /**
   * A language tag, or a function that picks one for each request.
   * @default the reader's choice among `locales`
   */
  locale?: string | ((request: Request) => string | undefined);
  /**
   * A condition that no URL can lift, or a function that gives one for each request, or null for none.
   * @default none
   */
  fixedFilter?: Where | FixedFilterFunction;
  /**
   * The fields that a `fixedFilter` function tests, with their types.
   * @default {}
   */
  filterFields?: Record<string, 'text' | 'number' | 'date'>;
  /**
   * Limits on what one request may ask for.
   * @default each limit's own
   */
  limits?: LimitsSettings;
  /**
   * How a search is written in the URL.
   * @default the usual format
   */
  url?: UrlSettings;
  /**
   * Where readers see the catalogue, if a proxy moves it.
   * @default the mount path
   */
  basePath?: string;
  /**
   * The scheme and host of the full addresses in sitemaps, feeds, downloads and sharing tags.
   * @default the request's own
   */
  origin?: string;
  /**
   * Turns off the download, the feed or the sitemap, as in `{ csv: false }`.
   * @default all are served
   */
  routes?: RoutesSettings;
  /**
   * Further paths that show a record, such as "/:id" for Blacklight's /catalog/ID.
   * @default []
   */
  recordPaths?: string[];
  /**
   * Addresses of stylesheets to load after the built-in one.
   * @default []
   */
  stylesheets?: string[];
  /**
   * Sends each whole page inside your own layout, as in `(req, res, page) => res.render('site', { page })`.
   * @default the `Layout` slot
   */
  sendPage?: SendPage;
}

export const catalogOptions = z.strictObject(
  shapeOf<SiteSettings>()({
    facets: z.record(facetKey, z.unknown()),
    kinds: z
      .record(
        name,
        objectWith<FacetKind>('create').refine(
          (kind) => Array.isArray(kind.options),
          'expected "options", a list of names',
        ),
      )
      .default({}),
    showFacets: z.array(name).optional(),
    wideFirstFacet: z.boolean().default(true),

    title: localText.optional(),
    description: localText.optional(),
    idField: name.default('id'),
    titleField: name.default('title'),
    searchFields: z.array(name).min(1).optional(),
    search: searchOptions.prefault({}),
    showFields: z.array(name).optional(),
    recordFields: z.array(name).optional(),
    linkField: name.optional(),
    imageField: name.optional(),
    thumbnailField: name.optional(),
    extraFields: z.array(name).default([]),
    fieldLabels: z.record(name, localText).default({}),
    input: inputOptions.optional(),

    sorts: z
      .record(name, sortOptions)
      .refine((sorts) => Object.keys(sorts).length > 0, 'expected at least one')
      .optional(),
    pageSizes: z.array(positiveInteger).min(1).optional(),
    layout: z.enum(['list', 'grid']).default('list'),
    timeZone: timeZone.default('UTC'),
    locales: z.array(locale).min(1).optional(),
    locale: z
      .union([locale, callback<(request: Request) => string | undefined>()], 'expected a language tag or a function')
      .optional(),

    // Checked in resolve.ts, where a fault inside the condition can be named.
    fixedFilter: z.custom<Where | FixedFilterFunction>().optional(),
    filterFields: z.record(name, z.enum(['text', 'number', 'date'])).default({}),
    limits: limitsOptions.prefault({}),

    url: urlOptions.prefault({}),
    basePath: z
      .string()
      .regex(/^(\/[^/\\?#\s]+)*\/?$/, 'expected a path such as "/library/catalog"')
      .optional(),
    origin: originOption.optional(),
    routes: routesOptions.prefault({}),
    recordPaths: z
      .array(z.string().regex(/^(\/[\w-]+)*\/:id(\/[\w-]+)*$/, 'expected a path such as "/:id" or "/items/:id"'))
      .default([]),
    stylesheets: z.array(name).default([]),
    sendPage: callback<SendPage>().optional(),
    ...presentationShape,
  }),
);

export type ParsedCatalogOptions = z.output<typeof catalogOptions>;
