// What templates would otherwise work out for themselves. It is worked out as each is drawn, and not with its model, so
// that it also holds for a model that an override has changed or made.
import type { Translate } from '../base/locale/wording.js';
import { exclusionId } from '../facets/exclusions.js';
import type { FacetItem } from '../facets/facet.js';
import type { Bar, HistogramModel, RangeModel, SliderModel } from '../facets/kinds/range/models.js';
import type { FacetModel } from '../facets/model.js';
import type { ValueListModel, ValueRow } from './page-models.js';
import { recordText, resultText } from './record-decisions.js';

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

function valueList(list: ValueListModel, t: Translate): { rows: ValueRow[]; showsMissing: boolean } {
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

function rangeContent(range: FacetModel & RangeModel): {
  showsMissing: boolean;
  errorOutsideForms?: string;
} {
  const isInAForm = range.form.inputs.error || range.customFilter?.dateError || range.addRange?.error;
  return {
    showsMissing: showsMissing(range.missing),
    errorOutsideForms: isInAForm ? undefined : range.error,
  };
}

function rangeList({ detailHistogram, histogram }: RangeModel): { lists: { chart: HistogramModel; bars: Bar[] }[] } {
  const charts = [detailHistogram, histogram].filter((chart) => chart !== undefined);
  return { lists: charts.map((chart) => ({ chart, bars: chart.data.filter(({ count }) => count > 0) })) };
}

/** One bar has no shape to show, so its summary is written out. */
function histogram({ data }: HistogramModel): { showsSummary: boolean } {
  return { showsSummary: data.length === 1 };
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
  'RangeFacet.Histogram.element': histogram,
  'RangeFacet.Slider.element': slider,
};

/** The members that a template gets beside those of its model. */
export type Decisions<Name> = Name extends keyof typeof DECISIONS ? ReturnType<(typeof DECISIONS)[Name]> : unknown;

export function decisionsFor(name: string, model: object, t: Translate): object | undefined {
  const decide = DECISIONS[name as keyof typeof DECISIONS] as ((model: object, t: Translate) => object) | undefined;
  return decide?.(model, t);
}
