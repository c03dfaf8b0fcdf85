import { z } from 'zod';
import type { LocalText } from '../../base/locale/message.js';
import { locale, localText, name } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';
import { LANGUAGES } from '../../base/stems.js';
import type { SearchSchema } from '../../query/backend.js';

export interface RelevanceSettings {
  /**
   * Parameters for Solr, such as `qf`, over the handler's own. `qt` names a handler other than /select.
   * @default none
   */
  solr?: Record<string, string | number | boolean | string[]>;
  /**
   * A query for OpenSearch, with "{{q}}" where the words go.
   * @default none
   */
  opensearch?: Record<string, unknown>;
}

export interface ScopeSettings {
  /**
   * Its name in the menu.
   * @default its key, as words
   */
  label?: LocalText;
  /** The fields in which it looks. They need not be among `searchFields`. */
  fields: string[];
  /**
   * Your engine's own way to search in this scope.
   * @default none, so every word must be in one of `fields`
   */
  relevance?: RelevanceSettings;
}

export interface TextSearchSettings {
  /**
   * The language of the records, such as "en". Words then match their other forms.
   * @default none, so words match only as typed
   */
  language?: string;
  /**
   * Fields of ISBNs, shelfmarks and the like, matched whole whatever their punctuation or case. The id always is.
   * @default []
   */
  idFields?: string[];
  /**
   * Narrower searches, by their name in the URL, for a menu beside the search box.
   * @default {}
   */
  scopes?: Record<string, ScopeSettings>;
  /**
   * Hands the words to your own Solr handler or OpenSearch query, which then decides what they find, and in what order.
   * @default none
   */
  relevance?: RelevanceSettings;
}

const primaryTag = (tag: string): string => tag.toLowerCase().replace(/-.*/, '');

const language = locale.refine(
  (tag) => Object.hasOwn(LANGUAGES, primaryTag(tag)),
  `expected one of ${Object.keys(LANGUAGES).join(', ')}. Leave it out for any other language`,
);

const solrValue = z.union([z.string(), z.number(), z.boolean(), z.array(z.string())], 'expected a text or a number');

const relevanceOptions = z
  .strictObject(
    shapeOf<RelevanceSettings>()({
      solr: z.record(name, solrValue).optional(),
      opensearch: z.record(name, z.unknown()).optional(),
    }),
  )
  .refine(({ solr, opensearch }) => solr ?? opensearch, 'expected "solr", "opensearch" or both');

const scopeOptions = z.strictObject(
  shapeOf<ScopeSettings>()({
    label: localText.optional(),
    fields: z.array(name).min(1),
    relevance: relevanceOptions.optional(),
  }),
);

export const searchOptions = z.strictObject(
  shapeOf<TextSearchSettings>()({
    language: language.optional(),
    idFields: z.array(name).default([]),
    scopes: z.record(name, scopeOptions).default({}),
    relevance: relevanceOptions.optional(),
  }),
);

export function searchSchemaOf({
  language,
  idFields,
  scopes,
  relevance,
}: z.output<typeof searchOptions>): SearchSchema {
  const tuned = [
    ...(relevance ? [{ option: 'search.relevance', ...relevance }] : []),
    ...Object.entries(scopes).flatMap(([scope, own]) =>
      own.relevance ? [{ option: `search.scopes.${scope}.relevance`, scope, ...own.relevance }] : [],
    ),
  ];
  return {
    language: language && primaryTag(language),
    idFields: [...new Set(idFields)],
    scopeFields: [...new Set(Object.values(scopes).flatMap(({ fields }) => fields))],
    ...(tuned.length > 0 && { relevance: tuned }),
  };
}
