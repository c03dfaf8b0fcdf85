import { parseOptions } from '../base/options/parse.js';
import type { RangeFacet } from '../facets/kinds/range/range.js';
import type { NamedRange } from '../facets/kinds/range/range-text.js';
import { type HostFacet, readHostFacet } from './host-facet.js';
import { type ParsedFacetOptions, partialOptions, type RangeFacetOptions } from './options.js';

export interface HostRange extends HostFacet {
  facet: RangeFacet;
  selection: NamedRange[];
  missing: boolean;
  presets: NamedRange[];
}

/** Undefined for a facet of another kind. */
export function asRange(host: HostFacet): HostRange | undefined {
  const { configured, context } = host;
  if (configured.kind !== 'range') return undefined;
  const facet = configured.facet as RangeFacet;
  const text = facet.text(context);
  return {
    ...host,
    facet,
    selection: text.readAll(context.selected),
    missing: context.state.selection(context.key).missing,
    presets: facet.options.defaultRanges.map((preset) => text.ofPreset(preset)),
  };
}

export function parseRangeOptions(options: RangeFacetOptions): ParsedFacetOptions {
  return { ...parseOptions(partialOptions, options), kind: 'range', kinds: {} };
}

export function readHostRange(options: RangeFacetOptions): HostRange {
  return asRange(readHostFacet(parseRangeOptions(options))) as HostRange;
}
