import { z } from 'zod';
import type { LocalText } from '../../base/locale/message.js';
import { locale, localText, name } from '../../base/options/parse.js';
import { shapeOf } from '../../base/options/shape.js';
import { LANGUAGES } from '../../base/stems.js';
import type { SearchSchema } from '../../query/backend.js';

export interface ScopeSettings {
  /**
   * Its name in the menu.
   * @default its key, as words
   */
  label?: LocalText;
  /** The fields in which it looks. They need not be among `searchFields`. */
  fields: string[];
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
}

const primaryTag = (tag: string): string => tag.toLowerCase().replace(/-.*/, '');

const language = locale.refine(
  (tag) => Object.hasOwn(LANGUAGES, primaryTag(tag)),
  `expected one of ${Object.keys(LANGUAGES).join(', ')}. Leave it out for any other language`,
);

const scopeOptions = z.strictObject(
  shapeOf<ScopeSettings>()({ label: localText.optional(), fields: z.array(name).min(1) }),
);

export const searchOptions = z.strictObject(
  shapeOf<TextSearchSettings>()({
    language: language.optional(),
    idFields: z.array(name).default([]),
    scopes: z.record(name, scopeOptions).default({}),
  }),
);

export function searchSchemaOf({ language, idFields, scopes }: z.output<typeof searchOptions>): SearchSchema {
  return {
    language: language && primaryTag(language),
    idFields: [...new Set(idFields)],
    scopeFields: [...new Set(Object.values(scopes).flatMap(({ fields }) => fields))],
  };
}
