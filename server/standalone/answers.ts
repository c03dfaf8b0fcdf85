import { andThen } from '../base/and-then.js';
import { isRecord } from '../base/record.js';
import { excludedItems } from '../facets/exclusions.js';
import type { FacetContext, FacetCount, FacetItem, FacetView } from '../facets/facet.js';
import { type FacetModel, facetModel } from '../facets/model.js';
import type { CountResult } from '../query/counts.js';
import type { RangeField } from '../query/field.js';
import type { Filter } from '../query/filter.js';
import type { FiltersRequest, IntervalsRequest, TermsRequest } from '../query/query.js';
import { checkPlace, readAggregation } from './aggregation.js';
import { bucketChart } from './bucket-chart.js';
import { BucketCounts } from './bucket-counts.js';
import { BOOLEANS_AS_NUMBERS, countOf, extractBuckets, getKey, holderOf, keyed } from './buckets.js';
import type { HostFacet } from './host-facet.js';
import { bucketsName, companionName, numberName, selectedName } from './names.js';
import { ValueCounts } from './value-counts.js';

/** These draw an item with no count. An integrator's kind is given numbers, or else no answer. */
const TAKE_UNKNOWN_COUNTS = ['range', 'terms', 'choices', 'tree'];

/** The model of a facet of any kind, with the host's aggregations in the place of a backend. */
export function hostModel(host: HostFacet, aggregations: Record<string, unknown>): FacetModel | Promise<FacetModel> {
  const { configured, context, urlOptions } = host;
  const answers = new Answers(host, aggregations);
  const requests = Object.entries(configured.facet.counts(context));
  const counts = Object.fromEntries(requests.map(([name, request]) => [name, answers.to(request, name)]));
  const missing = countOf(aggregations[companionName(configured.key, 'missing')]);

  return andThen<FacetItem[], FacetModel>(excludedItems(configured, context), (excluded) =>
    andThen(configured.facet.view(counts, answers.context), (view) => ({
      ...facetModel(configured, context, answers.suitsSlider ? view : withoutSlider(view), missing, urlOptions),
      excluded,
    })),
  );
}

function withoutSlider(view: FacetView): FacetView {
  return { ...view, model: { ...view.model, slider: undefined } };
}

class Answers {
  /** False once a chart has bars that a slider would not line up with. */
  suitsSlider = true;
  readonly #host: HostFacet;
  readonly #aggregations: Record<string, unknown>;
  readonly #takesUnknown: boolean;
  readonly #values = new Map<string, ValueCounts>();
  readonly #buckets = new Map<string, BucketCounts>();

  constructor(host: HostFacet, aggregations: Record<string, unknown>) {
    this.#host = host;
    this.#aggregations = aggregations;
    this.#takesUnknown = TAKE_UNKNOWN_COUNTS.includes(host.configured.kind);
  }

  /** The facet's context, whose items have no count where the host's values settle none. */
  get context(): FacetContext {
    const { context } = this.#host;
    const values = this.#takesUnknown ? this.#values.get(context.key) : undefined;
    return values ? { ...context, item: (value, label) => context.item(value, label, values.of(value)) } : context;
  }

  to(request: FacetCount, name: string): CountResult | undefined {
    if (request.type === 'terms') return this.#terms(request);
    if (request.type === 'histogram') {
      const chart = bucketChart(this.#bucketsOf(request), request);
      this.suitsSlider &&= chart.suitsSlider;
      return chart;
    }
    const derived = request.type === 'filters' ? this.#ofFilters(request) : this.#ofIntervals(request);
    const counts = derived.map(
      (derive, at) => countOf(this.#aggregations[numberName(this.#host, name, at)]) ?? derive(),
    );
    return this.#takesUnknown || !counts.includes(null) ? { type: 'numbers', counts: counts as number[] } : undefined;
  }

  #terms(request: TermsRequest): CountResult {
    const values = this.#valuesOf(request);
    const answer = values.answer(request);
    if (this.#takesUnknown) return answer;
    return { ...answer, terms: answer.terms.filter(({ value }) => values.of(value) !== null) };
  }

  #ofIntervals(request: IntervalsRequest): (() => number | null)[] {
    // A facet with no chart need have no buckets.
    const hasBuckets = bucketsName(this.#host, request) in this.#aggregations;
    return request.intervals.map((interval) => () => (hasBuckets ? this.#bucketsOf(request).count(interval) : null));
  }

  #ofFilters({ filters, unfiltered }: FiltersRequest & FacetCount): (() => number | null)[] {
    const { choices } = this.#host;
    if (choices) return choices.map((value) => () => this.#ofChoice(value));
    return filters.map((filter) => () => (unfiltered ? null : this.#ofFilter(filter)));
  }

  /** A bucket of the choice's name, a query facet of Solr's, or a column of a single row. */
  #ofChoice(value: string): number | null {
    const { key } = this.#host.configured;
    const given = this.#aggregations[key];
    if (given === undefined) checkPlace(this.#aggregations, key);
    const buckets = extractBuckets(this.#aggregations, key);
    const members = holderOf(this.#aggregations, key) ? buckets[0] : given;
    const member = isRecord(members) && Object.hasOwn(members, value) ? members[value] : undefined;
    const bucket = buckets.find((row) => countOf(row) !== null && String(getKey(keyed(row, [key]))) === value);
    return countOf(bucket) ?? countOf(member) ?? countOf({ count: member });
  }

  /** Only a test of one value, or of one interval, can be read from buckets. */
  #ofFilter(filter: Filter): number | null {
    if (filter.op === 'range') return this.#bucketsOf(filter).count(filter);
    if (filter.op !== 'in' || filter.values.length !== 1) return null;
    const [values, value] = [this.#valuesOf(filter), filter.values[0] as string];
    return values.of(value) ?? values.of(String(BOOLEANS_AS_NUMBERS.get(value) ?? value));
  }

  #valuesOf(request: Pick<TermsRequest, 'field'>): ValueCounts {
    const { context, settings } = this.#host;
    const name = bucketsName(this.#host, request);
    const known = this.#values.get(name);
    if (known) return known;
    const values = new ValueCounts(this.#aggregations, name, request.field, settings.cumulative);
    for (const [place, value] of context.selected.entries()) {
      const count = countOf(this.#aggregations[selectedName(name, place)]);
      if (count !== null) values.settle(value, count);
    }
    this.#values.set(name, values);
    return values;
  }

  #bucketsOf(request: { field: RangeField }): BucketCounts {
    const name = bucketsName(this.#host, request);
    const { field } = request;
    const buckets =
      this.#buckets.get(name) ??
      new BucketCounts(readAggregation(this.#aggregations, name, field), field, this.#host.settings);
    this.#buckets.set(name, buckets);
    return buckets;
  }
}
