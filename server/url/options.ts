import { z } from 'zod';
import { name, objectWith } from '../base/options/parse.js';
import { shapeOf } from '../base/options/shape.js';
import { type CustomUrlHandler, DEFAULT_PARAM_NAMES, type ParamNames, type UrlOptions } from './format.js';

const paramName = name.regex(/^[^[\]]+$/, 'a parameter name cannot hold brackets');

/** React-SearchKit's names for our settings. Its hidden parameters are none of ours, and are kept like any other. */
const SEARCHKIT_SETTINGS = { queryString: 'query', sortBy: 'sort', sortOrder: 'order', hiddenParams: null } as const;

/** The names of a search's parameters. */
interface ParamMapping {
  /**
   * The parameter for the typed words.
   * @default "q"
   */
  query?: string;
  /**
   * One of `search.scopes`. Without any, the parameter is the host's own.
   * @default "search_field"
   */
  scope?: string;
  /**
   * Keeps words that find nothing from being rewritten.
   * @default "as_typed"
   */
  asTyped?: string;
  /**
   * The parameter for the sort's key.
   * @default "sort"
   */
  sort?: string;
  /**
   * The parameter for the sort's direction.
   * @default "order"
   */
  order?: string;
  /**
   * The parameter for the page's number.
   * @default "page"
   */
  page?: string;
  /**
   * The parameter for the page's size.
   * @default "per_page"
   */
  size?: string;
  /**
   * The parameter for list or grid.
   * @default "view"
   */
  layout?: string;
  /**
   * What stands before the brackets of a filter, as in `f[year]`.
   * @default "f"
   */
  filters?: string;
  /**
   * The parameter that asks for records with no value.
   * @default "missing"
   */
  missing?: string;
  /**
   * What stands before the brackets of an opened node.
   * @default "open"
   */
  open?: string;
  /**
   * React-SearchKit's name for `query`.
   * @default none
   */
  queryString?: string;
  /**
   * React-SearchKit's name for `sort`.
   * @default none
   */
  sortBy?: string;
  /**
   * React-SearchKit's name for `order`.
   * @default none
   */
  sortOrder?: string;
  /**
   * Accepted for React-SearchKit's sake; it changes nothing.
   * @default none
   */
  hiddenParams?: string;
}

type Setting = keyof ParamMapping;

const paramNames = Object.fromEntries(
  Object.keys({ ...DEFAULT_PARAM_NAMES, ...SEARCHKIT_SETTINGS }).map((setting) => [setting, paramName.optional()]),
) as Record<Setting, z.ZodOptional<z.ZodString>>;

function withDefaults(given: Partial<Record<Setting, string>>, context: z.RefinementCtx): ParamNames {
  const names = { ...DEFAULT_PARAM_NAMES };
  for (const setting of Object.keys(names) as (keyof ParamNames)[]) names[setting] = given[setting] ?? names[setting];
  for (const [theirs, ours] of Object.entries(SEARCHKIT_SETTINGS)) {
    const param = given[theirs as Setting];
    if (!ours || !param) continue;
    if ((given[ours] ?? param) !== param) context.addIssue(`give either "${theirs}" or "${ours}"`);
    names[ours] = param;
  }
  return names;
}

const areDistinct = (names: string[]): boolean => new Set(names).size === names.length;

export interface UrlSettings {
  /**
   * Other names for the search's parameters, such as `{ page: 'p' }`.
   * @default the usual names
   */
  urlParamsMapping?: ParamMapping;
  /**
   * What stands between parent and child in a React-SearchKit filter.
   * @default "+"
   */
  urlFilterSeparator?: string;
  /**
   * Is asked about each parameter. One that fails is dropped.
   * @default none
   */
  urlParamValidator?: UrlOptions['urlParamValidator'];
  /**
   * Turns a query string into an object of parameters, nested or flat.
   * @default the built-in parser
   */
  urlParser?: UrlOptions['urlParser'];
  /**
   * Takes over the URL's format, for reading and for writing.
   * @default none
   */
  customHandler?: CustomUrlHandler;
  /**
   * Whether a swap adds a history entry. `false` replaces the current one.
   * @default true
   */
  keepHistory?: boolean;
  /**
   * Whether a swap changes the address bar.
   * @default true
   */
  enabled?: boolean;
}

export const urlOptions = z.strictObject(
  shapeOf<UrlSettings>()({
    urlParamsMapping: z
      .strictObject(paramNames)
      .transform(withDefaults)
      .refine(({ scope, ...names }) => areDistinct(Object.values(names)), 'two settings share a name')
      .prefault({}),
    urlFilterSeparator: name.default('+'),
    urlParamValidator: objectWith<NonNullable<UrlOptions['urlParamValidator']>>('isValid').optional(),
    urlParser: objectWith<NonNullable<UrlOptions['urlParser']>>('parse').optional(),
    customHandler: objectWith<CustomUrlHandler>('get', 'set').optional(),
    keepHistory: z.boolean().default(true),
    enabled: z.boolean().default(true),
  }),
);
