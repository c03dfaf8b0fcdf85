import type { Param, SearchSettings } from './search-state.js';

/** A facet's part of a URL, before its kind has read it. */
export interface FacetDraft {
  values: string[];
  anyOf: string[];
  excluded: string[];
  missing: boolean;
  open: string[];
  /** Named parts, as a form sends them: `f[year][from]`. */
  parts: Param[];
}

/** A URL taken apart, with nothing yet checked against the catalogue. */
export class UrlDraft {
  readonly settings: Partial<SearchSettings> = {};
  readonly extra: Param[] = [];
  readonly facets = new Map<string, FacetDraft>();
  /** Whether one of our forms wrote the URL, which then has a shorter written form. */
  fromForm = false;
  isUnreadable = false;

  facet(key: string): FacetDraft {
    const draft = this.facets.get(key) ?? { values: [], anyOf: [], excluded: [], missing: false, open: [], parts: [] };
    this.facets.set(key, draft);
    return draft;
  }
}
