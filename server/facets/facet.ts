import type { Translate, Wording } from '../base/locale/wording.js';
import type { CountResult } from '../query/counts.js';
import type { Field } from '../query/field.js';
import type { Filter, RawFilter } from '../query/filter.js';
import type { CountRequest } from '../query/query.js';
import type { Param, SearchState } from '../url/search-state.js';
import type { FacetModel } from './model.js';

/** A kind of facet. The built-in kinds and an integrator's own are registered alike. */
export interface FacetKind {
  /** The names of the options it takes, beside those that every facet has. Any other is an error. */
  options: readonly string[];
  create(options: Record<string, unknown>, setup: FacetSetup): Facet;
}

export interface FacetSetup {
  key: string;
  /** Where its options sit in the configuration, for errors to name. */
  path: string;
  /** The list of objects that its fields are in. Pass it on in each field. */
  nested?: string;
  timeZone: string;
  /** Another facet of the catalogue, if there is one with that key. */
  facet(key: string): Facet | undefined;
  /** The key of a terms facet on a field. If the catalogue has none, it gains one that is not shown. */
  termsKeyOf?(field: string): string;
}

/** How several selected values combine. A facet's own filter applies to its counts only with `and`. */
export type Combine = 'and' | 'or' | 'single';

/** With `unfiltered`, it counts all the records that the reader may see, whatever the search. */
export type FacetCount = CountRequest & { unfiltered?: boolean };

/** A facet reads its values from the URL, gives its filter, asks for its counts and builds its view. */
export interface Facet {
  /** Every field that its filters and counts use. */
  fields: Field[];
  combine: Combine;
  /** A value in its written form, null for one that selects nothing, or why it cannot be read. */
  read(value: string, reader: Reader): string | null | Problem;
  /** The records that have one selected value. */
  filter(value: string, reader: Reader): Filter;
  counts(context: FacetContext): Record<string, FacetCount>;
  /** Gets the answers under the names that `counts` gave, or none when no search was run. */
  view(counts: Partial<Record<string, CountResult>>, context: FacetContext): FacetView | Promise<FacetView>;

  /** Names of values, for chips. The values themselves when absent. */
  labels?(values: readonly string[], reader: Reader): string[] | Promise<string[]>;
  /** The nodes that it draws, beside these selected values, to lead to them. They count against `limits.filters`. */
  heldOpen?(values: readonly string[]): readonly string[];
  /** Reads the fields of the facet's own form, `f[key][part]`, into values. */
  readForm?(parts: readonly Param[], reader: Reader): FormReading | Problem;
  /** The field that `missing=key` tests. */
  field?: Field;
  /**
   * `list`, the default, is written `f[key][]=…`, and a link adds its value. `plain` is written `f[key]=…`, and a link
   * replaces the value. `path` is a list of paths, which a `field` of that type implies.
   */
  urlStyle?: 'plain' | 'list' | 'path';
  /** The facets that it selects in, when it has no values of its own. */
  members?: readonly string[];
  /** Whether it follows `context.browse`, and so has a page of all its values. */
  browsable?: boolean;
  /** Whether each of its items has a link that leaves the value out. */
  excludable?: boolean;
  /** Whether the catalogue takes all spellings of a value of its keyword `field` for one. */
  merges?: boolean;
  rawFilters?: { option: string; filter: RawFilter }[];
}

export interface FormReading {
  values: string[];
  missing?: boolean;
}

export interface Problem {
  message: string;
  /** Past a limit: no search is run at all. */
  refused?: boolean;
  /** What the reader typed, by form part, to show again. */
  typed?: Record<string, string>;
  /** The form part at fault. */
  part?: string;
}

export function isProblem(reading: unknown): reading is Problem {
  return typeof reading === 'object' && reading !== null && 'message' in reading;
}

/** Who is asking, and when. */
export interface Reader {
  wording: Wording;
  now: Date;
}

/** One page of a facet's values. */
export interface Browse {
  sort?: 'count' | 'name';
  offset: number;
  limit: number;
  contains?: string;
  initial?: string;
  /** In a tree, the node whose children are listed. */
  parent?: string;
}

/** What a kind gets to count and draw one facet under a reader's search. */
export interface FacetContext extends Reader {
  key: string;
  /** Starts the id of each of the facet's elements. */
  id: string;
  title: string;
  state: SearchState;
  selected: readonly string[];
  problem?: Problem;
  browse?: Browse;
  url(state: SearchState): string;
  /** An item whose link adds the value, or removes it when it is selected. */
  item(value: string, label: string, count: number | null): FacetItem;
  /** The page of all its values; or of a tree node's children, or of another facet's under another search. */
  browseUrl(of?: { parent?: string; key?: string; state?: SearchState }): string;
  /** Answers with the number of results of the search that its form's fields make. Absent where the host searches. */
  countUrl?: string;
  /**
   * For a form of the facet's own: the rest of the search as hidden inputs, and the name of each part. What it sends
   * replaces the facet's selection, or with `keepsSelection` joins it.
   */
  form(options?: { keepsSelection?: boolean }): { action: string; hidden: Param[]; nameOf(part: string): string };
}

export interface FacetItem {
  /** Unique on the page and the same after a swap, so that focus can return to it. */
  id: string;
  value: string;
  label: string;
  /** Null when it is not known. */
  count: number | null;
  selected: boolean;
  href: string;
  /** Leaves out the records that have the value. Absent on a selected value, and on one that no result has. */
  excludeUrl?: string;
  items?: FacetItem[];
  /** On a node that can be expanded. One that holds a selected value stays open, and has no link. */
  expander?: { expanded: boolean; href?: string };
  /** Where the rest of its children are listed. */
  moreUrl?: string;
}

export interface FacetView {
  items: FacetItem[];
  /** Finer items within the selection. */
  detail?: FacetItem[];
  /** Ready-made selections, beside the items. */
  presets?: FacetItem[];
  /** Where the values that did not fit are listed. */
  moreUrl?: string;
  /** The order of the items, for a facet that can be browsed. */
  sort?: Browse['sort'];
  /** On a page of values: letters to jump to beyond the reader's alphabet. */
  otherLetters?: string[];
  /** More for its templates. */
  model?: object;
  /** The slot that draws it, or its own template for what stands inside its frame. A list of the items when absent. */
  template?: FacetModel['template'] | FacetTemplate;
  /** Whether it stands above the results when it is the first facet, and not in the sidebar. */
  wide?: boolean;
}

/** A function that returns HTML, or the `file:` URL of an Eta template. */
export type FacetTemplate = ((view: FacetTemplateView) => string) | URL;

/** The facet's view model, the members of its view's `model`, and the helpers that every template gets. */
export interface FacetTemplateView extends FacetModel {
  t: Translate;
  number(value: number): string;
  escape(text: unknown): string;
  slot(name: string, model: object): string;
  /** The list of its items. */
  renderDefault(changes?: Partial<FacetModel>): string;
  [member: string]: unknown;
}
