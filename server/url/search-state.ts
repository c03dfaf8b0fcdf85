export type Layout = 'list' | 'grid';
export type Order = 'asc' | 'desc';
export type Param = [name: string, value: string];

/** What is chosen in one facet. */
export interface Selection {
  values: readonly string[];
  /** Values of which one is enough, in a facet that otherwise needs all: Blacklight's `f_inclusive`. */
  anyOf: readonly string[];
  /** Values that a record must not have, whatever else is chosen. */
  excluded: readonly string[];
  /** Records with no value. */
  missing: boolean;
  /** Expanded nodes of a tree or a pivot. They filter nothing. */
  open: readonly string[];
}

export const NO_SELECTION: Selection = { values: [], anyOf: [], excluded: [], missing: false, open: [] };

/** Further words from an advanced search. Of the clauses that `should` match, a record needs one. */
export interface SearchClause {
  op: 'must' | 'should' | 'must_not';
  query: string;
  scope?: string;
  /** That scope's fields. */
  fields?: string[];
}

/** An absent setting is the catalogue's default. */
export interface SearchSettings {
  query: string;
  /** The key of the fields that the words are sought in. */
  scope?: string;
  /** The words are not rewritten, even if they find nothing. */
  asTyped?: true;
  clauses?: readonly SearchClause[];
  sort?: string;
  order?: Order;
  size?: number;
  layout?: Layout;
  page: number;
  /** The host's own parameters, which every link keeps. */
  extra: readonly Param[];
}

export function isFiltering({ values, anyOf, excluded, missing }: Selection): boolean {
  return values.length > 0 || anyOf.length > 0 || excluded.length > 0 || missing;
}

function including(values: readonly string[], value: string): readonly string[] {
  return values.includes(value) ? values : [...values, value];
}

function isWhole(settings: Partial<SearchSettings>): settings is SearchSettings {
  return settings.query !== undefined && settings.page !== undefined && settings.extra !== undefined;
}

/** A search as its URL holds it. It never changes: each method returns a new one. */
export class SearchState {
  readonly settings: Readonly<SearchSettings>;
  readonly selections: ReadonlyMap<string, Selection>;
  readonly #selections = new Map<string, Selection>();
  #firstPage: SearchSettings | undefined;

  constructor(settings: Partial<SearchSettings> = {}, selections: Iterable<[string, Selection]> = []) {
    this.settings = isWhole(settings) ? settings : { query: '', page: 1, extra: [], ...settings };
    this.selections = this.#selections;
    for (const [key, one] of selections) this.#put(key, one);
  }

  /** Only while it is being made. */
  #put(key: string, selection: Selection): void {
    if (isFiltering(selection) || selection.open.length > 0) this.#selections.set(key, selection);
    else this.#selections.delete(key);
  }

  selection(key: string): Selection {
    return this.selections.get(key) ?? NO_SELECTION;
  }

  selected(key: string): string[] {
    const { values, anyOf } = this.selection(key);
    return values.length + anyOf.length === 0 ? [] : [...new Set([...values, ...anyOf])];
  }

  /** Any change returns to page 1, unless it names a page. */
  with(changes: Partial<SearchSettings>, selections: Iterable<[string, Selection]> = this.selections): SearchState {
    return new SearchState({ ...this.settings, page: 1, ...changes }, selections);
  }

  /** Other words may be rewritten again, and no words need no scope. */
  withQuery(query: string): SearchState {
    return this.with({ query, asTyped: undefined, ...(query === '' && { scope: undefined }) });
  }

  withSelection(key: string, changes: Partial<Selection>): SearchState {
    // Each of a page's hundreds of links comes through here, so nothing is copied that can be shared.
    this.#firstPage ??= this.settings.page === 1 ? this.settings : this.with({}).settings;
    return this.#changing(key, changes, this.#firstPage);
  }

  #changing(key: string, changes: Partial<Selection>, settings: SearchSettings): SearchState {
    const old = this.selection(key);
    const { values = old.values, anyOf = old.anyOf, excluded = old.excluded } = changes;
    const { missing = old.missing, open = old.open } = changes;
    const next = new SearchState(settings, this.selections);
    next.#put(key, { values, anyOf, excluded, missing, open });
    return next;
  }

  /** Makes these values, or none, the only ones selected in the facet. What is left out stays out. */
  withOnly(key: string, ...values: string[]): SearchState {
    return this.withSelection(key, { values, anyOf: [], missing: false });
  }

  withValue(key: string, value: string): SearchState {
    return this.withSelection(key, { values: including(this.selection(key).values, value) });
  }

  withoutValues(key: string, ...unwanted: string[]): SearchState {
    const { values, anyOf } = this.selection(key);
    const wanted = (value: string): boolean => !unwanted.includes(value);
    return this.withSelection(key, { values: values.filter(wanted), anyOf: anyOf.filter(wanted) });
  }

  withExcluded(key: string, value: string): SearchState {
    return this.withSelection(key, { excluded: including(this.selection(key).excluded, value) });
  }

  withoutExcluded(key: string, ...values: string[]): SearchState {
    return this.withSelection(key, { excluded: this.selection(key).excluded.filter((one) => !values.includes(one)) });
  }

  /** Drops all that a facet filters by. */
  withoutFacet(key: string): SearchState {
    return this.withSelection(key, { ...NO_SELECTION, open: this.selection(key).open });
  }

  /** The results stay the same, so the page does too. */
  withOpen(key: string, open: string[]): SearchState {
    return this.#changing(key, { open }, this.settings);
  }

  /** Drops the words and the filters, and keeps how results are shown. */
  cleared(): SearchState {
    return this.withQuery('').with({ clauses: undefined }, []);
  }

  get isFiltered(): boolean {
    return this.settings.query !== '' || this.hasFilters;
  }

  /** Whether anything but the words in the box narrows the search. */
  get hasFilters(): boolean {
    return Boolean(this.settings.clauses?.length) || [...this.selections.values()].some(isFiltering);
  }
}
