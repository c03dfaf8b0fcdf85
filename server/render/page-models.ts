// What the templates of the router's pages get. server/catalog/pages builds them.
import type { SourceRecord } from '../base/record.js';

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
}

export interface FieldValue {
  text: string;
  /** Searches for the value, where a facet lists it. */
  href?: string;
}

export interface FieldModel {
  name: string;
  label: string;
  values: FieldValue[];
}

export interface ResultModel {
  id: string;
  title: string;
  /** The record's page. */
  href: string;
  /** The record's own web address, from `linkField`. */
  link?: string;
  /** Those that it has. */
  fields: FieldModel[];
  /** Only the configured fields. */
  record: SourceRecord;
}

export interface RecordModel extends ResultModel {
  backUrl: string;
}

export interface Chip {
  id: string;
  /** The facet's key. Null for the search text. */
  key: string | null;
  title: string;
  label: string;
  /** The title and the label together. */
  text: string;
  removeUrl: string;
}

export interface ChipsModel {
  chips: Chip[];
  startOverUrl: string;
}
