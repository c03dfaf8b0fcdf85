import { z } from 'zod';
import { type CustomUrlHandler, DEFAULT_PARAM_NAMES, type ParamNames, type UrlOptions } from '../state/url-options.js';
import { name, objectWith } from './parse-options.js';

const paramName = name.regex(/^[^[\]]+$/, 'a parameter name cannot hold brackets');

const paramNames = Object.fromEntries(
  Object.entries(DEFAULT_PARAM_NAMES).map(([setting, fallback]) => [setting, paramName.default(fallback)]),
) as Record<keyof ParamNames, z.ZodDefault<z.ZodString>>;

export const urlOptions = z.strictObject({
  urlParamsMapping: z
    .strictObject(paramNames)
    .refine((names) => new Set(Object.values(names)).size === Object.keys(names).length, 'two settings share a name')
    .prefault({}),
  urlFilterSeparator: name.default('+'),
  urlParamValidator: objectWith<NonNullable<UrlOptions['urlParamValidator']>>('isValid').optional(),
  urlParser: objectWith<NonNullable<UrlOptions['urlParser']>>('parse').optional(),
  customHandler: objectWith<CustomUrlHandler>('get', 'set').optional(),
  keepHistory: z.boolean().default(true),
  enabled: z.boolean().default(true),
});
