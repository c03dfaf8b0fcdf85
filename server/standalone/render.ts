import { isPromise } from '../base/and-then.js';
import { SetupError } from '../base/errors.js';
import { parseOptions } from '../base/options/parse.js';
import { Renderer } from '../render/renderer.js';
import type { Helpers, RangeFacetModel } from '../render/slots.js';
import { hostModel } from './answers.js';
import { includable } from './eta-views.js';
import { byName, gather } from './gather.js';
import { readHostFacet } from './host-facet.js';
import { parseRangeOptions } from './host-range.js';
import { facetOptions, type RangeFacetOptions, type RenderFacetOptions } from './options.js';

/** The view model of a range facet over the host's own buckets, for the host's templates. */
export function rangeFacetView(options: RangeFacetOptions): RangeFacetModel & Helpers {
  const given = parseRangeOptions(options);
  const host = readHostFacet(given);
  const { key, overridableId } = host.configured;
  const model = hostModel(host, byName(given.aggregations, key)) as RangeFacetModel;
  return includable(model, new Renderer(given).helpers(host.context.wording, {}, overridableId));
}

/** The HTML of a range facet over the host's own buckets. */
export function renderRangeFacet(options: RangeFacetOptions): string {
  const view = rangeFacetView(options);
  return view.slot('RangeFacet', view);
}

/** The HTML of a facet of any kind over the host's own counts. */
export function renderFacet(options: RenderFacetOptions): string {
  const given = parseOptions(facetOptions, options);
  const host = readHostFacet(given);
  const { key, kind } = host.configured;
  const model = hostModel(host, kind === 'range' ? byName(given.aggregations, key) : gather(given.aggregations, host));
  if (isPromise(model)) {
    // The reason that matters is the one that is thrown here.
    model.then(undefined, () => {});
    throw new SetupError(
      `renderFacet cannot wait for the labels or the view of "${key}". Look them up first, or use createFacets.`,
    );
  }
  return new Renderer(given).helpers(host.context.wording, {}).slot(model.template, model);
}
