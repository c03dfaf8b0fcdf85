import type { UrlOptions } from '../url/format.js';
import { isFiltering } from '../url/search-state.js';
import type { ConfiguredFacet } from './configure.js';
import { joinsMissing } from './context.js';
import type { FacetContext, FacetItem, FacetTemplate, FacetView } from './facet.js';

/** What every facet's templates get, whatever its kind. */
export interface FacetModel extends Omit<FacetView, 'template' | 'model'> {
  key: string;
  id: string;
  kind: string;
  overridableId: string;
  /** The slot that draws it. */
  template: 'Facet' | 'RangeFacet';
  /** What its kind brought to draw the inside of its frame. */
  ownTemplate?: FacetTemplate;
  title: string;
  hasActiveFilter: boolean;
  clearUrl: string;
  collapsed: boolean;
  /** Whether a click switches the value rather than adding it. */
  single: boolean;
  /** The records with no value. */
  missing?: FacetItem;
  /** The values that are left out. Each one's link lets it back in. */
  excluded?: FacetItem[];
  /** Why part of the URL could not be read. */
  error?: string;
  /** What a swap does to the address bar. */
  history: HistoryMode;
}

export type HistoryMode = 'push' | 'replace' | 'off';

export function historyMode({ enabled, keepHistory }: UrlOptions): HistoryMode {
  if (!enabled) return 'off';
  return keepHistory ? 'push' : 'replace';
}

export function missingLabel({ facet }: ConfiguredFacet, { wording }: Pick<FacetContext, 'wording'>): string {
  return wording.t(facet.field?.type === 'date' ? 'undated' : 'noValue');
}

export function facetModel(
  configured: ConfiguredFacet,
  context: FacetContext,
  { template = 'Facet', model, ...view }: FacetView,
  missingCount: number | null,
  urlOptions: UrlOptions,
): FacetModel {
  const { key, kind, facet, overridableId } = configured;
  const { id, title, state, problem } = context;
  const members = facet.members ?? [key];
  const hasActiveFilter = members.some((member) => isFiltering(state.selection(member)));
  const hasOpenNode = state.selection(key).open.length > 0;
  const showsMissing = (configured.missing && missingCount !== null) || state.selection(key).missing;
  // Members that follow a spread are added many times more slowly.
  return Object.assign({}, model, view, {
    key,
    id,
    kind,
    overridableId,
    template: typeof template === 'string' ? template : 'Facet',
    // A kind that borrows the range's slot has a chart to show, unless it says otherwise.
    wide: view.wide ?? template === 'RangeFacet',
    title,
    hasActiveFilter,
    clearUrl: context.url(members.reduce((next, member) => next.withoutFacet(member), state)),
    // A pivot's members show their own selection, so it need not open for them.
    collapsed: configured.collapse && !isFiltering(state.selection(key)) && !hasOpenNode && !problem,
    single: facet.combine === 'single',
    missing: showsMissing ? missingItem(configured, context, missingCount) : undefined,
    error: problem?.message,
    history: historyMode(urlOptions),
    ...(typeof template !== 'string' && { ownTemplate: template }),
  });
}

function missingItem(configured: ConfiguredFacet, context: FacetContext, count: number | null): FacetItem {
  const { key, state } = context;
  const { missing } = state.selection(key);
  // In a list of ticked values it is one more tick. Anywhere else it replaces the selection, as a bar does.
  const isAdded = missing || configured.facet.combine === 'and' || (joinsMissing(configured) && configured.isList);
  return {
    id: `${context.id}-missing`,
    value: '',
    label: missingLabel(configured, context),
    count,
    selected: missing,
    href: context.url((isAdded ? state : state.withOnly(key)).withSelection(key, { missing: !missing })),
  };
}
