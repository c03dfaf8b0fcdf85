import type { CountResult } from '../../../query/counts.js';
import type { Interval } from '../../../query/filter.js';
import type { FacetContext, FacetItem, FacetView } from '../../facet.js';
import { axisOf, chartModel } from './chart-model.js';
import { addRangeForm, customFilter, rangeForm } from './form-models.js';
import { clamp } from './geometry.js';
import type { DefaultFiltersModel, RangeModel, SliderModel } from './models.js';
import { numberFormats } from './number-formats.js';
import { presetValue } from './presets.js';
import type { RangeText } from './range-text.js';
import { coveredBy, periodAround } from './reach.js';
import { sliderModel } from './slider-model.js';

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
  const slider = axis && sliderModel(axis, overview, text, context);

  const detailChart = chartModel('detail', detail, selection.map(({ label }) => label).join(', '), text, context);
  const model: RangeModel = {
    histogram: chartModel('overview', overview, span, text, context),
    detailHistogram: detail.some(({ count }) => count > 0) ? detailChart : undefined,
    zoomOut: overview.length > 0 ? zoomOut(overview, text, context) : undefined,
    slider,
    form: rangeForm(text, context, hintsOf(axis, overview.length > 0 ? extent : null, slider, text)),
    defaultFilters: options.defaultRanges.length > 0 ? defaultFilters(presetCounts, text, context) : undefined,
    customFilter: options.enableCustomRange ? customFilter(text, context) : undefined,
    addRange: selection.length > 0 ? addRangeForm(text, context) : undefined,
    unionItems: selection.length > 1 ? unionItems(text, context) : [],
    countUrl: context.countUrl,
    decimalMark: numberFormats(context.wording.locale).decimalMark,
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

/** What the empty boxes show: where the results start and end, in the slider's unit. */
function hintsOf(
  axis: [number, number] | undefined,
  extent: [number, number] | null,
  slider: SliderModel | undefined,
  { field, unit }: RangeText,
): (string | undefined)[] {
  const stops = field.type === 'date' && slider?.steps?.stops;
  if (stops) return [stops[0]?.from.text, stops.at(-1)?.to.text];
  return axis ? (extent ?? axis).map((end) => unit.endAt(clamp(end, axis)).typed) : [];
}

/** A preset is left out, as it has a link of its own. */
function unionItems({ selection }: RangeText, context: FacetContext): FacetItem[] {
  return selection.filter(({ preset }) => !preset).map(({ value, label }) => context.item(value, label, null));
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
