// What the templates of the router's pages get. server/catalog/pages builds them.
import type { SourceRecord } from '../base/record.js';
import type { FacetItem } from '../facets/facet.js';
import type { Layout, Param } from '../url/search-state.js';

export interface LayoutModel {
  /** The document's title. */
  title: string;
  lang: string;
  dir: 'ltr' | 'rtl';
  /** HTML for the head: our stylesheet and scripts. */
  assets: string;
  icon: string;
  stylesheets: string[];
  canonical?: string;
  noindex: boolean;
  /** For search engines and links' previews. */
  description?: string;
  /** On a record's page. */
  sharing?: SharingModel;
  /** The address of the search's Atom feed. */
  feed?: string;
}

/** What Open Graph tags say. Its addresses are full ones. */
export interface SharingModel {
  title: string;
  siteName: string;
  url: string;
  image?: string;
}

/** What a host's own layout is given. */
export interface HostedPage extends LayoutModel {
  /** HTML for the head: the title, our stylesheets and scripts, and what crawlers are told. */
  head: string;
  /** HTML for the main part of the body. */
  content: string;
}

/** A stretch of a text that the search matched. It is drawn only if the text does have it at that place. */
export interface Mark {
  start: number;
  text: string;
  /** In a snippet: the result shows this word elsewhere, so the excerpt need not reach it. */
  isRepeat?: boolean;
}

export interface FieldValue {
  /** Whole, with a date or a number written for the reader. */
  text: string;
  /** In order. */
  marks?: Mark[];
  /** Searches for the value, where a facet lists it. */
  href?: string;
}

export interface FieldModel {
  name: string;
  label: string;
  values: FieldValue[];
  /** On the start of a range whose end field is shown too: the two as one, to draw in place of both. */
  span?: { label: string; endName: string; values: FieldValue[] };
}

export interface ResultModel {
  id: string;
  title: string;
  titleMarks?: Mark[];
  /** The record's page. */
  href: string;
  /** The record's own web address, from `linkField`. */
  link?: string;
  /** Whether the catalogue has pictures, so that a record without one keeps the room for it. */
  hasPictureFrame?: boolean;
  /** The address of its picture. */
  image?: string;
  /** The address of a smaller one, or else the same. */
  thumbnail?: string;
  /** Those that it has. */
  fields: FieldModel[];
  /** A value from the record's page, with matched words that the title and `fields` lack. */
  snippet?: FieldModel;
  /** Only the configured fields. */
  record: SourceRecord;
}

export interface RecordModel extends ResultModel {
  backUrl: string;
  /** When the record is on the page of results that its address names. */
  place?: RecordPlace;
}

export interface RecordPlace {
  /** Counted from 1, among `total` results. */
  number: number;
  total: number;
  /** Its id in the list of results. */
  anchor: string;
  /** The pages of its neighbours. */
  previous?: string;
  next?: string;
}

export interface Chip {
  id: string;
  /** The facet's key. Null for the search text. */
  key: string | null;
  title: string;
  label: string;
  /** The title and the label together. */
  text: string;
  /** Whether the value is left out, which its label then says. */
  excluded?: boolean;
  removeUrl: string;
}

export interface ChipsModel {
  chips: Chip[];
  startOverUrl: string;
}

export interface SelectModel {
  id: string;
  name: string;
  label: string;
  options: { value: string; label: string; selected: boolean }[];
}

export interface SearchBoxModel {
  id: string;
  /** The search page, on any other. */
  action?: string;
  /** The name of the text's parameter. */
  name: string;
  value: string;
  maxlength: number;
  /** The menu of `search.scopes`, if there are any. */
  scopes?: SelectModel;
  /** The rest of the search, which the form must send too. */
  hidden: Param[];
  /** Where suggestions come from, when a facet offers any. */
  suggestUrl?: string;
}

export interface ToolbarModel {
  /** The rest of the search, which the form must send too. */
  hidden: Param[];
  /** The order and the page size, where there is a choice. */
  selects: SelectModel[];
  layouts: { id: string; layout: Layout; label: string; href: string; current: boolean }[];
}

export interface PagingModel {
  /** The spoken name, where the pages are not those of the results. */
  label?: string;
  previous?: string;
  next?: string;
  /** Null is a gap. */
  pages: ({ number: number; href: string; current: boolean } | null)[];
}

export interface Notice {
  text: string;
  action?: { label: string; href: string };
}

export interface Suggestion extends FacetItem {
  /** The facet's title. */
  title: string;
}

/** A link to another search, which the reader may prefer. */
export interface OfferModel {
  id: string;
  label: string;
  href: string;
  /** Never 0. */
  count: number;
}

/** The same search as a file and as a feed, where those are served. */
export interface ExportLinksModel {
  csv?: { label: string; href: string };
  feed?: { label: string; href: string };
}

export interface ResultsModel {
  /** The page's. Links to the results lead to this id with `-results` added. */
  id: string;
  /** The total, in words. */
  heading: string;
  /** For the live region. */
  announcement: string;
  toolbar?: ToolbarModel;
  chips: ChipsModel;
  notices: Notice[];
  suggestions: Suggestion[];
  /** The same search, with the date among its words as a filter. */
  periodOffer?: OfferModel;
  layout: Layout;
  results: ResultModel[];
  /** The number of the first result on this page. */
  start: number;
  /** What to say when this page has no results. Each offer lifts something that narrows the search. */
  empty?: { heading: string; hint?: string; offers?: OfferModel[]; action?: Notice['action'] };
  paging?: PagingModel;
  exports?: ExportLinksModel;
}

export interface ValueListModel {
  /** The facet's, or in a tree the parent node's. */
  id: string;
  title: string;
  items: FacetItem[];
  /** Whether a click switches the value rather than adding it. */
  single: boolean;
  /** The records with no value. */
  missing?: FacetItem;
  /** The values that are left out. */
  excluded?: FacetItem[];
  /** Where the values that did not fit are listed. */
  moreUrl?: string;
}

export interface ValueRow {
  item: FacetItem;
  /** The link that leaves the value out. */
  exclude?: { id: string; href: string; label: string };
  /** The link that opens or closes a node. */
  expander?: { id: string; href: string; expanded: boolean; label: string };
  /** The list under an open node. */
  children?: ValueListModel;
}
