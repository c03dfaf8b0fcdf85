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
  /** The form that adds a range to the selection, once there is one. */
  addRange?: AddRangeModel;
  /** The ranges of a union, but for presets. Each link removes its range. */
  unionItems: FacetItem[];
  /** Where the script asks how many results a range would give. Absent where the host searches. */
  countUrl?: string;
  /** As the boxes of a facet of numbers have it. */
  decimalMark: string;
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
  bands: Stretch[];
  /** Where values are left out between two bars, as between the ranges of a union. */
  breaks: Stretch[];
  ticks: Tick[];
  /** The count at the chart's top edge. */
  peak: string;
  /** How counts become heights. */
  heightScale: 'linear' | 'sqrt';
  /** Names a scale that is not linear. */
  scaleNote?: string;
  /** Round counts under the peak. `y` is from the top. */
  gridlines: { y: number; label: string }[];
  /** The side with the lower bars, where the labels of the peak and the gridlines stand. */
  labelSide: 'start' | 'end';
  /** Whether the bars are drawn as bare links, for the script to complete. Never so for an override. */
  isBare?: boolean;
}

/** In percent of the chart's width. */
export interface Stretch {
  x: number;
  width: number;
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
  slot: Stretch;
  box: { x: number; y: number; width: number; height: number };
  /** The selected parts of its box, when only some of it is selected. */
  shares: Stretch[];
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
  /** Whether several ranges are selected, so that not all between the handles is. */
  isUnion: boolean;
  /** Where it moves by something other than one year or one: by days, weeks, months or round numbers. */
  steps?: {
    /** Equally far apart. Each has what the From box and the To box say with a handle there, and how that is spoken. */
    stops: Record<'from' | 'to', { text: string; label: string }>[];
    /** As the slider's own, for the first and the last stop. */
    inset: [number, number];
  };
}

export interface AddRangeModel extends Omit<RangeFormModel, 'inputs'>, Pick<DateInputsModel, 'toLabel' | 'error'> {
  label: string;
  from: InputModel;
  to: InputModel;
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
