import type { Layout, Order, Param } from './search-state.js';

export const DEFAULT_PARAM_NAMES = {
  query: 'q',
  scope: 'search_field',
  asTyped: 'as_typed',
  sort: 'sort',
  order: 'order',
  page: 'page',
  size: 'per_page',
  layout: 'view',
  filters: 'f',
  missing: 'missing',
  open: 'open',
};

/** Blacklight asks for the records with no value by leaving this one out. */
export const ANY_VALUE = '[* TO *]';

export type ParamNames = typeof DEFAULT_PARAM_NAMES;

/** Gives one facet parameters of its own, such as `?language=fr`. */
export interface FacetCodec {
  /** The parameters that belong to the facet. */
  params: string[];
  read(params: URLSearchParams): string[];
  write(values: readonly string[]): Param[];
}

/** A search in plain data, for a custom handler. */
export interface PlainSearch {
  query?: string;
  /** A key of `search.scopes`. */
  scope?: string;
  sort?: string;
  order?: Order;
  page?: number;
  size?: number;
  layout?: Layout;
  /** Values by facet key. */
  filters?: Record<string, string[]>;
  /** Keys of the facets that ask for records with no value. */
  missing?: string[];
  /** Parameters that are not the search's, to keep in every link. */
  extra?: Param[];
}

/** Takes over the URL's format. Query strings have no leading `?`. */
export interface CustomUrlHandler {
  get(queryString: string): PlainSearch;
  set(search: PlainSearch): string;
}

export interface UrlOptions {
  urlParamsMapping: ParamNames;
  urlFilterSeparator: string;
  urlParamValidator?: { isValid(name: string, value: string): boolean };
  urlParser?: { parse(queryString: string): Record<string, unknown> };
  customHandler?: CustomUrlHandler;
  keepHistory: boolean;
  enabled: boolean;
}

export interface UrlFacet {
  /** Whether it is written `f[type][]=…`, and not `f[year]=…`. */
  isList: boolean;
  /** Whether its values are paths, which React-SearchKit writes as a chain of filters. */
  isTree: boolean;
  codec?: FacetCodec;
}

/** All that reading and writing a URL needs to know. */
export interface UrlFormat {
  options: UrlOptions;
  facets: ReadonlyMap<string, UrlFacet>;
  /** False where the host runs the search: the words, sort and size are then the host's own parameters. */
  ownsSettings: boolean;
  /** Without scopes, their parameter is the host's own. */
  hasScopes?: boolean;
}

export function paramCodec(name: string): FacetCodec {
  return {
    params: [name],
    read: (params) => params.getAll(name),
    write: (values) => values.map((value) => [name, value]),
  };
}

const HANDLER_FORM_NAMES = Object.fromEntries(
  Object.keys(DEFAULT_PARAM_NAMES).map((setting) => [setting, `rl_${setting}`]),
) as ParamNames;

/** The names of our forms' fields. A custom handler cannot know them, so beside one they keep out of its way. */
export function formNames({ customHandler, urlParamsMapping }: UrlOptions): ParamNames {
  return customHandler ? HANDLER_FORM_NAMES : urlParamsMapping;
}
