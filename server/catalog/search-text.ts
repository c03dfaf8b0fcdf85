import { labelFromName } from '../base/label-from-name.js';
import type { LocalText } from '../base/locale/message.js';
import { searchFor, type TextQuery } from '../query/text-query.js';
import type { SearchSettings, SearchState } from '../url/search-state.js';
import type { CatalogConfig } from './options/resolve.js';

export interface SearchScope {
  key: string;
  label: LocalText;
  fields: string[];
}

export function scopesOf({ options }: CatalogConfig): SearchScope[] {
  return Object.entries(options.search.scopes).map(([key, { label, fields }]) => ({
    key,
    label: label ?? labelFromName(key),
    fields,
  }));
}

export function scopeOf({ scope }: Partial<SearchSettings>, config: CatalogConfig): SearchScope | undefined {
  return scope === undefined ? undefined : scopesOf(config).find(({ key }) => key === scope);
}

/** A search's words, as a backend is asked for them. */
export function textOf({ settings }: SearchState, config: CatalogConfig): TextQuery {
  return searchFor(settings.query, scopeOf(settings, config));
}
