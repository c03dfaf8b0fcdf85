import { z } from 'zod';
import { name, objectWith } from '../base/options/parse.js';
import { type CustomUrlHandler, DEFAULT_PARAM_NAMES, type ParamNames, type UrlOptions } from './format.js';

const paramName = name.regex(/^[^[\]]+$/, 'a parameter name cannot hold brackets');

/** React-SearchKit's names for our settings. Its hidden parameters are none of ours, and are kept like any other. */
const SEARCHKIT_SETTINGS = { queryString: 'query', sortBy: 'sort', sortOrder: 'order', hiddenParams: null } as const;

type Setting = keyof ParamNames | keyof typeof SEARCHKIT_SETTINGS;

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

export const urlOptions = z.strictObject({
  urlParamsMapping: z
    .strictObject(paramNames)
    .transform(withDefaults)
    .refine((names) => new Set(Object.values(names)).size === Object.keys(names).length, 'two settings share a name')
    .prefault({}),
  urlFilterSeparator: name.default('+'),
  urlParamValidator: objectWith<NonNullable<UrlOptions['urlParamValidator']>>('isValid').optional(),
  urlParser: objectWith<NonNullable<UrlOptions['urlParser']>>('parse').optional(),
  customHandler: objectWith<CustomUrlHandler>('get', 'set').optional(),
  keepHistory: z.boolean().default(true),
  enabled: z.boolean().default(true),
});
