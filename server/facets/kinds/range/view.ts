import type { CountResult } from '../../../query/counts.js';
import type { Interval } from '../../../query/filter.js';
import type { FacetContext, FacetView } from '../../facet.js';
import { axisOf, chartModel, sliderModel } from './chart-model.js';
import { customFilter, rangeForm } from './form-models.js';
import { clamp } from './geometry.js';
import type { DefaultFiltersModel, RangeModel } from './models.js';
import { presetValue } from './presets.js';
import type { RangeText } from './range-text.js';
import { coveredBy, periodAround } from './reach.js';

export interface RangeView extends FacetView {
  model: RangeModel;
}

/** `presetCounts` are in the order of `defaultRanges`. */
export function rangeView(
  histogram: CountResult | undefined,
  presetCounts: readonly (number | null)[],
  text: RangeText,
  context: FacetContext,
): RangeView {
  const { options, field, selection } = text;
  const { extent = null, overview = [], detail = [] } = histogram?.type === 'histogram' ? histogram : {};
  const span = extent ? text.ofInterval(coveredBy(overview, extent, field)).label : '';
  const axis = overview.length > 0 ? axisOf(overview, text) : options.assumedBoundaries;
  const hint =
    axis && extent && overview.length > 0 ? ([clamp(extent[0], axis), clamp(extent[1], axis)] as const) : axis;

  const detailChart = chartModel('detail', detail, selection.map(({ label }) => label).join(', '), text, context);
  const model: RangeModel = {
    histogram: chartModel('overview', overview, span, text, context),
    detailHistogram: detail.some(({ count }) => count > 0) ? detailChart : undefined,
    zoomOut: overview.length > 0 ? zoomOut(overview, text, context) : undefined,
    slider: axis && sliderModel(axis, overview, text, context),
    form: rangeForm(text, context, hint),
    defaultFilters: options.defaultRanges.length > 0 ? defaultFilters(presetCounts, text, context) : undefined,
    customFilter: options.enableCustomRange ? customFilter(text, context) : undefined,
    activeMode: selection[0] ? (selection[0].preset ? 'default' : 'custom') : null,
  };
  return {
    items: model.histogram?.data ?? [],
    detail: detailChart?.data ?? [],
    presets: model.defaultFilters?.ranges,
    template: 'RangeFacet',
    wide: true,
    model,
  };
}

function defaultFilters(
  counts: readonly (number | null)[],
  text: RangeText,
  context: FacetContext,
): DefaultFiltersModel {
  const { options, selection } = text;
  const { key, state, url } = context;
  const ranges = options.defaultRanges.map((preset, index) => {
    const { value, label } = text.ofPreset(preset);
    const item = context.item(value, label, counts[index] ?? null);
    const chosen = selection.filter((range) => range.preset && presetValue(range.preset) === value);
    const next =
      chosen.length > 0 ? state.withoutValues(key, ...chosen.map((range) => range.value)) : state.withOnly(key, value);
    return { ...item, selected: chosen.length > 0, href: url(next) };
  });
  return { ranges, activeLabel: ranges.find(({ selected }) => selected)?.label ?? null };
}

/** The way back up from a drill-down. */
function zoomOut(overview: readonly Interval[], text: RangeText, context: FacetContext): RangeModel['zoomOut'] {
  const { field, selection } = text;
  const { from = null, to = null } =
    selection.length === 1 && !selection[0]?.preset ? (selection[0]?.interval ?? {}) : {};
  if (from === null || to === null) return undefined;
  const around = periodAround({ from, to }, overview, field);
  if (!around) return undefined;
  const { value, label } = text.ofInterval(around);
  return {
    label: context.wording.t('zoomOut', { label }),
    href: context.url(context.state.withOnly(context.key, value)),
  };
}
