import { z } from 'zod';
import { isTimeZone } from '../dates/zone.js';
import { SetupError } from '../errors.js';
import { isLocale } from '../locale/languages.js';
import { optionHint } from './nearest-name.js';

export const name = z.string().min(1);
export const localText = z.union(
  [z.string(), z.record(z.string(), z.string())],
  'expected a text, or texts by language',
);
export const locale = z.string().refine(isLocale, 'expected a language tag such as "en" or "de-CH"');
export const timeZone = z.string().refine(isTimeZone, 'expected a time zone such as "Europe/London"');
export const positiveInteger = z.int().min(1);

export function callback<T>(): z.ZodCustom<T, T> {
  return z.custom<T>((value) => typeof value === 'function', 'expected a function');
}

/** Keeps the object itself, so that a class instance still has its `this`. */
export function objectWith<T>(...methods: string[]): z.ZodCustom<T, T> {
  const hasMethods = (value: unknown): boolean =>
    methods.every((method) => typeof Object(value)[method] === 'function');
  return z.custom<T>(hasMethods, `expected an object with ${methods.map((method) => `${method}()`).join(' and ')}`);
}

export function optionError(path: string, problem: string): SetupError {
  return new SetupError(`Option "${path}": ${problem}`);
}

/** A line for each of `names`, with the nearest of the options that are `known` at that path. */
export function unknownOptions(path: string, names: readonly string[], known: readonly string[]): string {
  return names.map((one) => `Unknown option "${path ? `${path}.` : ''}${one}".${optionHint(one, known)}`).join('\n');
}

/**
 * `path` is where these options sit in the configuration, for errors to name.
 * `siblings` are options beside them that the caller has taken out, for hints to offer.
 */
export function parseOptions<S extends z.ZodType>(
  schema: S,
  options: unknown,
  path = '',
  siblings: readonly string[] = [],
): z.output<S> {
  // Zod shows the schema that refused some keys only while it words the issue.
  const knownBeside = new Map<string[], string[]>();
  const result = schema.safeParse(options, {
    error(issue) {
      if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject)
        knownBeside.set(issue.keys, [
          ...Object.keys(issue.inst.shape),
          ...(issue.inst === Object(schema) ? siblings : []),
        ]);
      return undefined;
    },
  });
  if (result.success) return result.data;
  throw new SetupError(result.error.issues.map((issue) => describe(issue, path, knownBeside)).join('\n'));
}

function describe(issue: z.core.$ZodIssue, prefix: string, knownBeside: Map<string[], string[]>): string {
  const path = [prefix, ...issue.path.map(String)].filter(Boolean);
  if (issue.code === 'unrecognized_keys')
    return unknownOptions(path.join('.'), issue.keys, knownBeside.get(issue.keys) ?? []);
  const message = (issue.code === 'invalid_key' && issue.issues[0]?.message) || issue.message;
  const problem = message.replace(/^Invalid (?:input|option): /, '');
  return path.length > 0 ? optionError(path.join('.'), problem).message : `The options: ${problem}`;
}
