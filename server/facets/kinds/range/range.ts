import { parseOptions } from '../../../base/options/parse.js';
import type { CountResult } from '../../../query/counts.js';
import type { RangeField } from '../../../query/field.js';
import { anyOf, type Filter } from '../../../query/filter.js';
import type { CountRequest } from '../../../query/query.js';
import type { Param } from '../../../url/search-state.js';
import {
  type Facet,
  type FacetContext,
  type FacetKind,
  type FacetSetup,
  type FormReading,
  isProblem,
  type Problem,
  type Reader,
} from '../../facet.js';
import { numbersIn } from '../../results.js';
import { type RangeOptions, rangeOptions, rangeShape } from './options.js';
import { RangeText } from './range-text.js';
import { readRangeForm } from './read-form.js';
import { type RangeView, rangeView } from './view.js';

export const rangeKind: FacetKind = {
  options: Object.keys(rangeShape),
  create: (options, setup) => new RangeFacet(parseOptions(rangeOptions, options, setup.path), setup),
};

export class RangeFacet implements Facet {
  readonly field: RangeField;
  readonly fields: RangeField[];
  readonly combine = 'or';
  readonly urlStyle = 'plain';
  readonly options: RangeOptions;

  constructor(options: RangeOptions, setup: FacetSetup) {
    const names = { name: options.field ?? setup.key, endName: options.endField, nested: setup.nested };
    const { precision, openEnd, timeZone = setup.timeZone } = options;
    this.field =
      options.valueType === 'date'
        ? { type: 'date', ...names, timeZone, precision, ...(openEnd && { openEnd }) }
        : { type: 'decimal', ...names };
    this.fields = [this.field];
    this.options = options;
  }

  text(context: Reader, selected?: readonly string[]): RangeText {
    return new RangeText(this.options, this.field, context, selected);
  }

  read(value: string, context: Reader): string | null | Problem {
    const range = this.text(context).read(value);
    return isProblem(range) ? range : range.value || null;
  }

  readForm(parts: readonly Param[], context: Reader): FormReading | Problem {
    return readRangeForm(parts, this.text(context), context.wording);
  }

  filter(value: string, context: Reader): Filter {
    const ranges = this.text(context).readAll([value]);
    return anyOf(
      ranges.map(({ interval }) => ({ op: 'range', field: this.field, match: this.options.match, ...interval })),
    );
  }

  labels(values: readonly string[], context: Reader): string[] {
    return this.text(context)
      .readAll(values)
      .map(({ label }) => label);
  }

  counts(context: FacetContext): Record<string, CountRequest> {
    const { match, scale, segments, numSegments, assumedBoundaries, defaultRanges } = this.options;
    const text = this.text(context);
    const counts: Record<string, CountRequest> = {};
    if (segments) {
      const selection = text.readAll(context.selected).map(({ interval }) => interval);
      counts.histogram = {
        type: 'histogram',
        field: this.field,
        match,
        segments: numSegments,
        boundaries: assumedBoundaries,
        scale,
        selection,
      };
    }
    if (defaultRanges.length > 0) {
      const intervals = defaultRanges.map((preset) => text.ofPreset(preset).interval);
      counts.presets = { type: 'intervals', field: this.field, match, intervals };
    }
    return counts;
  }

  view(counts: Partial<Record<string, CountResult>>, context: FacetContext): RangeView {
    return this.viewOf(counts.histogram, numbersIn(counts.presets), context);
  }

  /** For counts that come from a host's own search, which may not know every preset's. */
  viewOf(
    histogram: CountResult | undefined,
    presetCounts: readonly (number | null)[],
    context: FacetContext,
  ): RangeView {
    return rangeView(histogram, presetCounts, this.text(context, context.selected), context);
  }
}
