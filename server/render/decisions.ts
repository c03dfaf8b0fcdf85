// What templates would otherwise work out for themselves. It is worked out as each is drawn, and not with its model, so
// that it also holds for a model that an override has changed or made.
import type { Translate } from '../base/locale/wording.js';
import { exclusionId } from '../facets/exclusions.js';
import type { FacetItem } from '../facets/facet.js';
import { TEXT_NAMES, usualTexts } from '../facets/kinds/range/bar-rules.js';
import type { Bar, HistogramModel, RangeModel, SliderModel } from '../facets/kinds/range/models.js';
import type { FacetModel } from '../facets/model.js';
import type { ValueListModel, ValueRow } from './page-models.js';
import { recordText, resultText } from './record-decisions.js';

/** What a decision may depend on, beside its model. */
export interface Drawing {
  t: Translate;
  /** Whether the browser script will complete the charts' bars. */
  hasBareBars?: boolean;
}

function showsMissing(missing: FacetItem | undefined): boolean {
  return Boolean(missing?.count || missing?.selected);
}

function facetValues(facet: FacetModel): { valueList?: ValueListModel } {
  const { id, title, items, moreUrl, missing, excluded = [], single } = facet;
  const hasValues = items.length > 0 || excluded.length > 0 || showsMissing(missing);
  return { valueList: hasValues ? { id, title, items, moreUrl, missing, excluded, single } : undefined };
}

/** An integrator's own kind may have more to draw than its items. */
const LIST_KINDS = ['terms', 'choices', 'tree', 'pivot'];

/** A list with nothing to offer is folded away. */
function facetFrame({ kind, items, hasActiveFilter, error }: FacetModel): { isIdle: boolean } {
  return { isIdle: LIST_KINDS.includes(kind) && !hasActiveFilter && !error && items.every(({ count }) => count === 0) };
}

function valueList(list: ValueListModel, { t }: Drawing): { rows: ValueRow[]; showsMissing: boolean } {
  return { rows: list.items.map((item) => valueRow(item, list.single, t)), showsMissing: showsMissing(list.missing) };
}

function valueRow(item: FacetItem, single: boolean, t: Translate): ValueRow {
  const { id, label, items = [], moreUrl, excludeUrl } = item;
  const { expanded = true, href } = item.expander ?? {};
  const row: ValueRow = { item };
  if (excludeUrl) row.exclude = { id: exclusionId(id), href: excludeUrl, label: t('exclude', { label }) };
  if (href) {
    const action = t(expanded ? 'collapse' : 'expand', { label });
    row.expander = { id: `${id}-x`, href: `${href}#${id}-x`, expanded, label: action };
  }
  if (expanded && (items.length > 0 || moreUrl)) row.children = { id, title: label, items, moreUrl, single };
  return row;
}

interface RangeContent extends Pick<RangeModel, 'histogram' | 'detailHistogram'> {
  showsMissing: boolean;
  errorOutsideForms?: string;
}

function rangeContent(range: FacetModel & RangeModel, { hasBareBars }: Drawing): RangeContent {
  // The script lays bars out as the built-in kind does where no break parts them.
  const bareIfPossible = (chart: HistogramModel | undefined): HistogramModel | undefined =>
    hasBareBars && range.kind === 'range' && chart?.breaks.length === 0 ? { ...chart, isBare: true } : chart;
  const isInAForm = range.form.inputs.error || range.customFilter?.dateError || range.addRange?.error;
  return {
    histogram: bareIfPossible(range.histogram),
    detailHistogram: bareIfPossible(range.detailHistogram),
    showsMissing: showsMissing(range.missing),
    errorOutsideForms: isInAForm ? undefined : range.error,
  };
}

/** The script lists the bars that it has completed. */
function rangeList({ detailHistogram, histogram }: RangeModel): { lists: { chart: HistogramModel; bars?: Bar[] }[] } {
  const charts = [detailHistogram, histogram].filter((chart) => chart !== undefined);
  const barsOf = (chart: HistogramModel): Bar[] => chart.data.filter(({ count }) => count > 0);
  return { lists: charts.map((chart) => (chart.isBare ? { chart } : { chart, bars: barsOf(chart) })) };
}

/** One bar has no shape to show, so its summary is written out. */
function histogram({ data }: HistogramModel): { showsSummary: boolean } {
  return { showsSummary: data.length === 1 };
}

/** `unusual` has the texts that the script could not work out. */
function bareBars({ data }: HistogramModel): { bareBars: { bar: Bar; unusual: string[][] }[] } {
  const unusualIn = (bar: Bar): string[][] => {
    const usual = usualTexts(bar.value, bar.name);
    return TEXT_NAMES.filter((name) => bar[name] !== usual[name]).map((name) => [name, bar[name]]);
  };
  return { bareBars: data.map((bar) => ({ bar, unusual: unusualIn(bar) })) };
}

/** `settings` is the JSON from which the script builds the slider. */
function slider({ min, max, value, inset, labels, era, isUnion, steps }: SliderModel): { settings: string } {
  // In one text, since each quotation mark takes six characters in an attribute.
  const stops = steps?.stops
    .map(({ from, to }) => (from.text === to.text ? [from] : [from, to]))
    .map((ends) => ends.flatMap(({ text, label }) => [text, label]).join(';'))
    .join('|');
  return { settings: JSON.stringify({ min, max, value, inset: steps?.inset ?? inset, labels, era, isUnion, stops }) };
}

const DECISIONS = {
  Result: resultText,
  Record: recordText,
  'Facet.element': facetFrame,
  'Facet.Values.element': facetValues,
  ValueList: valueList,
  RangeContent: rangeContent,
  RangeList: rangeList,
  BareBars: bareBars,
  'RangeFacet.Histogram.element': histogram,
  'RangeFacet.Slider.element': slider,
};

/** The members that a template gets beside those of its model. */
export type Decisions<Name> = Name extends keyof typeof DECISIONS ? ReturnType<(typeof DECISIONS)[Name]> : unknown;

type Decide = (model: object, drawing: Drawing) => object;

export function decisionsFor(name: string, model: object, drawing: Drawing): object | undefined {
  return (DECISIONS[name as keyof typeof DECISIONS] as Decide | undefined)?.(model, drawing);
}
