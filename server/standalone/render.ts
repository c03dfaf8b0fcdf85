import { isRecord } from '../base/record.js';
import { facetModel } from '../facets/model.js';
import { Renderer } from '../render/renderer.js';
import type { Helpers, RangeFacetModel } from '../render/slots.js';
import { readAggregation } from './aggregation.js';
import { bucketChart } from './bucket-chart.js';
import { BucketCounts } from './bucket-counts.js';
import { countOf } from './buckets.js';
import { includable } from './eta-views.js';
import { companionName, readHostFacet } from './host-facet.js';
import type { RangeFacetOptions } from './options.js';

/** The view model of a range facet over the host's own buckets, for the host's templates. */
export function rangeFacetView(options: RangeFacetOptions): RangeFacetModel & Helpers {
  const { settings, configured, facet, context, presets } = readHostFacet(options);
  const { aggregations, agg } = settings;
  const buckets = new BucketCounts(readAggregation(aggregations, agg.aggName, facet), facet.field, settings);
  const companion = (of: Parameters<typeof companionName>[1]): number | null =>
    isRecord(aggregations) ? countOf(aggregations[companionName(agg.aggName, of)]) : null;

  const request = facet.counts(context).histogram;
  const histogram = request?.type === 'histogram' ? bucketChart(buckets, request) : undefined;
  const presetCounts = presets.map((preset) => companion(preset) ?? buckets.count(preset.interval));
  const view = facet.viewOf(histogram, presetCounts, context);
  if (histogram && !histogram.suitsSlider) view.model.slider = undefined;
  const model = facetModel(configured, context, view, companion('missing'), settings.urlHandling) as RangeFacetModel;
  return includable(model, new Renderer(settings).helpers(context.wording, {}, configured.overridableId));
}

/** The HTML of a range facet over the host's own buckets. */
export function renderRangeFacet(options: RangeFacetOptions): string {
  const view = rangeFacetView(options);
  return view.slot('RangeFacet', view);
}
