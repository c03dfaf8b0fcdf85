import type { Param } from '../../../url/search-state.js';
import type { FacetItem } from '../../facet.js';

/** What a range facet adds to the view model that every facet has. */
export interface RangeModel {
  histogram?: HistogramModel;
  detailHistogram?: HistogramModel;
  /** The next larger period around the selection. */
  zoomOut?: { label: string; href: string };
  slider?: SliderModel;
  form: RangeFormModel;
  defaultFilters?: DefaultFiltersModel;
  customFilter?: CustomFilterModel;
  /** Which of `RANGE_MODES` the selection came by. Null with no selection. */
  activeMode: 'default' | 'custom' | null;
}

export interface HistogramModel {
  id: string;
  kind: 'overview' | 'detail';
  /** The spoken name. */
  name: string;
  /** A visible heading, for the detail chart. */
  heading?: string;
  summary: string;
  data: Bar[];
  /** The first and last year (or number) of the selection, or of the axis when there is none. */
  range: [number, number];
  height?: number;
  /** Whether bars outside the selection are to be dimmed. */
  highlights: boolean;
  /** The selection's exact extent, in percent of the width. */
  bands: { x: number; width: number }[];
  ticks: Tick[];
  /** The count at the chart's top edge. */
  peak: string;
}

/** Lengths are in percent of the chart's width or height. */
export interface Bar extends FacetItem {
  count: number;
  /** The first year (or number); for the "earlier" bar, the last. */
  year: number;
  /** The ends as the form's boxes take them. Empty when open. */
  from: string;
  to: string;
  name: string;
  isOutlier: boolean;
  slot: { x: number; width: number };
  box: { x: number; y: number; width: number; height: number };
  tooltip: TooltipModel;
}

export interface TooltipModel {
  year: number;
  count: number;
  label: string;
  /** The middle of its bar. */
  x: number;
  /** The top of its bar, from the top of the chart. */
  y: number;
  /** Which way it must extend to stay inside the chart. */
  align: 'start' | 'middle' | 'end';
}

export interface Tick {
  x: number;
  label: string;
  align: 'start' | 'middle' | 'end';
  /** The charts that have room for it. */
  fits: 'narrow' | 'wide' | 'both';
}

export interface SliderModel {
  min: number;
  max: number;
  value: [number, number];
  /** The distance from each side of the chart, in percent, that puts a handle under the middle of its year. */
  inset: [number, number];
  labels: [string, string];
  /** How a negative year is spoken, with `{year}` for its digits. Empty for numbers. */
  era: string;
}

export interface RangeFormModel {
  id: string;
  /** The spoken name. */
  name: string;
  action: string;
  hidden: Param[];
  inputs: DateInputsModel;
}

export interface DateInputsModel {
  /** `YYYY` is one row of two boxes; the others are a row for each end. */
  format: 'YYYY' | 'YYYY-MM' | 'YYYY-MM-DD';
  /** By part: `from` and `to`, or `fromYear` to `toDay`. */
  values: Record<string, string>;
  /** Always false in the built-in templates: the form must work whatever the results. */
  disabled: boolean;
  rows: { side: 'from' | 'to'; label: string; inputs: InputModel[] }[];
  toLabel: string;
  error?: { id: string; message: string };
}

export interface InputModel {
  id: string;
  name: string;
  part: string;
  label: string;
  value: string;
  placeholder: string;
  maxlength?: number;
  /** Whether a keypad of digits is enough. A year may need a minus sign or an era. */
  isNumeric: boolean;
  invalid: boolean;
}

export interface DefaultFiltersModel {
  /** Each link selects its range, or clears it when it is selected. */
  ranges: FacetItem[];
  activeLabel: string | null;
}

export interface CustomFilterModel extends RangeFormModel {
  label: string;
  /** Whether the selection names a month or a day. */
  checked: boolean;
  expanded: boolean;
  dateError: string | null;
  activeFilter: string | null;
}
