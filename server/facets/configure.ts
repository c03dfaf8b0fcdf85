import { z } from 'zod';
import { SetupError } from '../base/errors.js';
import { labelFromName } from '../base/label-from-name.js';
import type { LocalText } from '../base/locale/message.js';
import { localText, name, objectWith, optionError, parseOptions, unknownOptions } from '../base/options/parse.js';
import { shapeOf } from '../base/options/shape.js';
import { isRangeField } from '../query/field.js';
import { type FacetCodec, paramCodec, type UrlFacet, type UrlFormat, type UrlOptions } from '../url/format.js';
import type { Facet, FacetKind, FacetSetup } from './facet.js';

export const facetKey = z
  .string()
  .regex(/^(?!__proto__$)[^-[\]:][^[\]:]*$/, 'a facet key cannot be empty, start with "-" or hold brackets or ":"');

/** The options that a facet of any kind has. */
export interface CommonFacetSettings {
  /** "range", "terms", "choices", "tree", "pivot", or the name of one of your own `kinds`. */
  kind: string;
  /**
   * The heading.
   * @default made from the facet's key
   */
  title?: LocalText;
  /**
   * The list of objects that holds the facet's fields.
   * @default none
   */
  nested?: string;
  /**
   * Starts closed, unless it has a selection.
   * @default false
   */
  collapse?: boolean;
  /**
   * Links to the records with no value, when there are any. Choices and pivots have no such link.
   * @default true
   */
  missing?: boolean;
  /**
   * For terms and trees: the search box suggests the facet's values.
   * @default false
   */
  autocomplete?: boolean;
  /**
   * The id by which overrides single this facet out.
   * @default the facet's key
   */
  overridableId?: string;
  /**
   * A URL parameter of its own, as in `?language=fr`.
   * @default none
   */
  param?: string;
  /**
   * Reads and writes URL parameters of its own, where `param` is not enough.
   * @default none
   */
  codec?: FacetCodec;
}

export const commonShape = shapeOf<CommonFacetSettings>()({
  kind: name,
  title: localText.optional(),
  nested: name.optional(),
  collapse: z.boolean().default(false),
  missing: z.boolean().default(true),
  autocomplete: z.boolean().default(false),
  overridableId: name.optional(),
  param: name.optional(),
  codec: objectWith<FacetCodec>('read', 'write')
    .refine((codec) => Array.isArray(codec.params), 'expected "params", the list of its parameters')
    .optional(),
});

const commonOptions = z.looseObject(commonShape);

/** A facet with what the catalogue, rather than its kind, decides about it. */
export interface ConfiguredFacet extends UrlFacet {
  key: string;
  kind: string;
  facet: Facet;
  title: LocalText;
  nested?: string;
  collapse: boolean;
  /** Whether to count and link the records with no value. */
  missing: boolean;
  autocomplete: boolean;
  overridableId: string;
  /** Whether a link selects one range of its field's dates or numbers. */
  isRange: boolean;
}

interface FacetsSetup {
  kinds: Record<string, FacetKind>;
  timeZone: string;
  pathOf(key: string): string;
  /** The caller's own options, which stand beside a facet's. */
  siblingOptions?: string[];
}

export function configureFacets(
  definitions: Record<string, unknown>,
  setup: FacetsSetup,
): Map<string, ConfiguredFacet> {
  const done = new Map<string, ConfiguredFacet>();
  const started = new Set<string>();
  const all = new Map(Object.entries(definitions));
  // A facet may need others first, as a pivot does. One that needs itself finds nothing.
  const configure = (key: string): ConfiguredFacet | undefined => {
    if (!started.has(key) && all.has(key)) {
      started.add(key);
      done.set(
        key,
        configureFacet(key, all.get(key), setup, (nested) => ({
          facet: (other) => configure(other)?.facet,
          termsKeyOf: (field) => termsKeyOf(field, nested, all),
        })),
      );
    }
    return done.get(key);
  };
  // A pivot may add definitions on the way, and those come last.
  for (const key of all.keys()) configure(key);
  return new Map([...all.keys()].map((key) => [key, done.get(key) as ConfiguredFacet]));
}

/** Finds the terms facet on a field among the definitions, or adds one that is named after the field. */
function termsKeyOf(field: string, nested: string | undefined, definitions: Map<string, unknown>): string {
  for (const [key, definition] of definitions) {
    const other = Object(definition);
    if (other.kind === 'terms' && (other.field ?? key) === field && (!nested || other.nested === nested)) return key;
  }
  const key = field.replace(/^-|[[\]:]/g, '_');
  if (!definitions.has(key)) definitions.set(key, { kind: 'terms', field, nested });
  else if (Object(definitions.get(key)).kind === 'terms')
    throw new SetupError(
      `The field "${field}" needs a terms facet of its own, as the key "${key}" is for another field`,
    );
  return key;
}

function configureFacet(
  key: string,
  definition: unknown,
  { kinds, timeZone, pathOf, siblingOptions = [] }: FacetsSetup,
  othersFor: (nested?: string) => Pick<FacetSetup, 'facet' | 'termsKeyOf'>,
): ConfiguredFacet {
  const path = pathOf(key);
  const at = (option: string): string => (path ? `${path}.${option}` : option);
  const { kind, title, nested, collapse, missing, autocomplete, overridableId, param, codec, ...own } = parseOptions(
    commonOptions,
    definition,
    path,
  );
  const maker = Object.hasOwn(kinds, kind) ? kinds[kind] : undefined;
  if (!maker) throw optionError(at('kind'), `"${kind}" is not one of ${Object.keys(kinds).join(', ')}`);
  const unknown = Object.keys(own).filter((option) => !maker.options.includes(option));
  if (unknown.length > 0)
    throw new SetupError(
      unknownOptions(path, unknown, [...Object.keys(commonShape), ...siblingOptions, ...maker.options]),
    );
  if (param && codec) throw optionError(at('param'), 'give either "param" or "codec"');

  const facet = maker.create(own, { key, path, nested, timeZone, ...othersFor(nested) });
  if (autocomplete && !facet.browsable) {
    throw optionError(at('autocomplete'), `a ${kind} facet has no list of values to suggest from`);
  }
  return {
    key,
    kind,
    facet,
    title: title ?? labelFromName(key),
    nested: nested ?? facet.fields[0]?.nested,
    collapse,
    missing: missing && facet.field !== undefined,
    autocomplete,
    overridableId: overridableId ?? key,
    isRange: facet.urlStyle === 'plain' && facet.field !== undefined && isRangeField(facet.field),
    isList: facet.urlStyle !== 'plain',
    isTree: facet.field?.type === 'path' || facet.urlStyle === 'path',
    codec: param ? paramCodec(param) : codec,
  };
}

export function urlFormatOf(
  facets: Iterable<ConfiguredFacet>,
  options: UrlOptions,
  ownsSettings: boolean,
  hasScopes = false,
): UrlFormat {
  const all = [...facets];
  const { scope, ...names } = options.urlParamsMapping;
  const taken = new Set(Object.values(names));
  if (hasScopes && taken.has(scope)) throw optionError('url.urlParamsMapping', 'two settings share a name');
  if (hasScopes) taken.add(scope);
  for (const { key, codec } of all) {
    if (codec && options.customHandler)
      throw optionError('url.customHandler', `it writes every filter, so "${key}" cannot have a param or codec`);
    for (const param of codec?.params ?? []) {
      if (taken.has(param))
        throw new SetupError(`The facet "${key}" cannot have the parameter "${param}", which is already in use`);
      taken.add(param);
    }
  }
  return {
    options,
    ownsSettings,
    hasScopes,
    facets: new Map(all.map((configured) => [configured.key, configured])),
  };
}
