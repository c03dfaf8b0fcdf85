import { Wording } from '../base/locale/wording.js';
import { optionError, parseOptions } from '../base/options/parse.js';
import { type ConfiguredFacet, configureFacets, urlFormatOf } from '../facets/configure.js';
import { facetContext } from '../facets/context.js';
import type { FacetContext } from '../facets/facet.js';
import { type RangeFacet, rangeKind } from '../facets/kinds/range/range.js';
import type { NamedRange, RangeText } from '../facets/kinds/range/range-text.js';
import { readSelections } from '../facets/read-selections.js';
import { Links } from '../url/links.js';
import { queryStringOf } from '../url/query-string.js';
import { readUrl } from '../url/read-url.js';
import { SearchState } from '../url/search-state.js';
import { partialOptions, type RangeFacetOptions } from './options.js';

// The buckets of one field cannot say which spans overlap a period.
const NEEDS_A_BACKEND = ['endField', 'openEnd', 'match', 'nested'];
// Each selected range is a clause in the host's query, and a band on the chart.
const MOST_RANGES = 100;

/** One range facet on a host's own page, with the request's URL read. */
export interface HostFacet {
  settings: ReturnType<typeof partialOptions.parse>;
  configured: ConfiguredFacet;
  facet: RangeFacet;
  context: FacetContext;
  text: RangeText;
  selection: NamedRange[];
  missing: boolean;
  presets: NamedRange[];
}

export function readHostFacet(options: RangeFacetOptions): HostFacet {
  const settings = parseOptions(partialOptions, options);
  const key = settings.agg.aggName;
  const own = Object.fromEntries(
    Object.entries(settings).filter(([option]) => !Object.hasOwn(partialOptions.shape, option)),
  );
  const unfit = NEEDS_A_BACKEND.find((option) => own[option] !== undefined);
  if (unfit) throw optionError(unfit, 'buckets cannot give right counts for it; use createCatalog with a backend');

  const facets = configureFacets(
    { [key]: { ...own, kind: 'range' } },
    {
      kinds: { range: rangeKind },
      timeZone: 'UTC',
      pathOf: () => '',
      siblingOptions: Object.keys(partialOptions.shape),
    },
  );
  const configured = facets.get(key) as ConfiguredFacet;
  const facet = configured.facet as RangeFacet;
  if (typeof settings.interval === 'string' && facet.field.type !== 'date')
    throw optionError('interval', `"${settings.interval}" is for dates, and valueType is "number"`);
  if (facet.field.type === 'date' && typeof settings.interval === 'number' && !Number.isInteger(settings.interval))
    throw optionError('interval', 'expected a whole number of years');
  if (facet.field.type === 'date' && settings.fieldType === 'decimal')
    throw optionError('fieldType', 'it can be "decimal" only when valueType is "number"');
  const format = urlFormatOf([configured], settings.urlHandling, false);
  const reader = { wording: new Wording(settings.locale, settings.messages), now: settings.clock() };
  const draft = readUrl(queryStringOf(settings.url), format);
  const { selections, problems } = readSelections(draft, facets, reader);
  if (draft.isUnreadable) problems.set(key, { message: reader.wording.t('badAddress') });
  let state = new SearchState({ ...draft.settings, extra: draft.extra }, selections);
  if (state.selected(key).length > MOST_RANGES) {
    problems.set(key, { message: reader.wording.t('filterLimit', { limit: MOST_RANGES }), refused: true });
    state = state.withOnly(key);
  }

  const { idPrefix, path = '' } = settings;
  const links = new Links(format, path);
  const context = facetContext(configured, { ...reader, state, problems, fromForm: draft.fromForm, links, idPrefix });
  const text = facet.text(reader);
  return {
    settings,
    configured,
    facet,
    context,
    text,
    selection: text.readAll(context.selected),
    missing: state.selection(key).missing,
    presets: facet.options.defaultRanges.map((preset) => text.ofPreset(preset)),
  };
}

/** The name of an aggregation beside the buckets: of the records with no value or with one, of finer buckets, or a preset's. */
export function companionName(aggName: string, of: 'missing' | 'present' | 'month' | 'day' | NamedRange): string {
  return `${aggName}_${typeof of === 'string' ? of : of.value.replaceAll('-', '_')}`;
}
