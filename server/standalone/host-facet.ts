import { Wording } from '../base/locale/wording.js';
import { optionError } from '../base/options/parse.js';
import { isRecord } from '../base/record.js';
import { BUILT_IN_KINDS } from '../catalog/options/resolve.js';
import { type ConfiguredFacet, configureFacets, urlFormatOf } from '../facets/configure.js';
import { facetContext } from '../facets/context.js';
import type { FacetContext, FacetKind } from '../facets/facet.js';
import { readSelections } from '../facets/read-selections.js';
import type { ReaderSearch } from '../facets/reader-search.js';
import { keysOf } from '../query/field.js';
import type { UrlOptions } from '../url/format.js';
import { Links } from '../url/links.js';
import { queryStringOf } from '../url/query-string.js';
import { readUrl } from '../url/read-url.js';
import { SearchState } from '../url/search-state.js';
import { type CountsSettings, facetOptions, type ParsedFacetOptions } from './options.js';

/** The buckets of one field cannot say which spans overlap a period, or which records two spellings share. */
const NEEDS_A_BACKEND = ['endField', 'openEnd', 'match', 'nested', 'merge', 'autocomplete'];
const UNFIT = 'buckets cannot give right counts for it; use createCatalog with a backend';
// Each selected value is a clause in the host's query, and a band on a chart.
const MOST_SELECTED = 100;
/** A host has no page of values, so "More" opens this node, which lengthens the facet's lists where they stand. */
const MORE = '*';
const LONGEST_LIST = 1000;

/** One facet as the host describes it. */
export interface HostDefinition {
  configured: ConfiguredFacet;
  /** The same after "More". */
  lengthened(): ConfiguredFacet;
  settings: CountsSettings;
  /** The values of a choices facet, in the order of its filters. */
  choices?: string[];
}

/** One facet on a host's own page, with the request's URL read. */
export interface HostFacet extends Omit<HostDefinition, 'lengthened'> {
  context: FacetContext;
  urlOptions: UrlOptions;
}

export interface HostSetup {
  kinds: Record<string, FacetKind>;
  timeZone: string;
  /** Where the facet's options sit, for errors to name. */
  path: string;
  siblingOptions: string[];
}

/** `options` are those that the router's facet would take. */
export function defineFacet(
  key: string,
  options: Record<string, unknown>,
  settings: CountsSettings,
  { kinds, timeZone, path, siblingOptions }: HostSetup,
): HostDefinition {
  const refuse = (option: string, problem: string): never => {
    throw optionError(path ? `${path}.${option}` : option, problem);
  };
  const unfit = options.kind === 'pivot' ? 'kind' : NEEDS_A_BACKEND.find((option) => options[option]);
  if (unfit) refuse(unfit, UNFIT);

  const setup = { kinds: { ...BUILT_IN_KINDS, ...kinds }, timeZone, pathOf: () => path, siblingOptions };
  const configure = (changes?: object): ConfiguredFacet =>
    configureFacets({ [key]: { ...options, ...changes } }, setup).get(key) as ConfiguredFacet;
  const configured = configure();
  if (configured.facet.fields.some((field) => field.nested || keysOf(field).length > 1)) refuse('kind', UNFIT);
  checkSettings(configured, settings, refuse);
  return {
    configured,
    lengthened: () => (['terms', 'tree'].includes(configured.kind) ? configure({ limit: LONGEST_LIST }) : configured),
    settings,
    choices: options.kind === 'choices' && isRecord(options.choices) ? Object.keys(options.choices) : undefined,
  };
}

function checkSettings(
  { kind, facet: { field } }: ConfiguredFacet,
  { interval, fieldType }: CountsSettings,
  refuse: (option: string, problem: string) => never,
): void {
  if (kind === 'terms' && fieldType === 'date') refuse('fieldType', 'dates need a range facet');
  if (kind !== 'range') return;
  const isDate = field?.type === 'date';
  if (fieldType === 'boolean') refuse('fieldType', 'a range cannot be "boolean"');
  if (typeof interval === 'string' && !isDate)
    refuse('interval', `"${interval}" is for dates, and valueType is "number"`);
  if (isDate && typeof interval === 'number' && !Number.isInteger(interval))
    refuse('interval', 'expected a whole number of years');
  if (isDate && fieldType === 'decimal') refuse('fieldType', 'it can be "decimal" only when valueType is "number"');
}

export function hostFacet({ lengthened, ...definition }: HostDefinition, search: ReaderSearch): HostFacet {
  const { state, links } = search;
  const { key } = definition.configured;
  const { open } = state.selection(key);
  const isLengthened = open.includes(MORE);
  const configured = isLengthened ? lengthened() : definition.configured;
  const browseUrl = (): string => (isLengthened ? '' : links.to(state.withOpen(key, [...open, MORE])));
  const context = { ...facetContext(configured, search), browseUrl };
  return { ...definition, configured, context, urlOptions: links.format.options };
}

/** For a facet that is drawn alone. Every parameter but its own is the host's. */
export function readHostFacet(given: ParsedFacetOptions): HostFacet {
  const { agg, kind, kinds, idPrefix, path = '' } = given;
  const key = agg.aggName;
  const siblingOptions = Object.keys(facetOptions.shape);
  const own = Object.fromEntries(Object.entries(given).filter(([option]) => !siblingOptions.includes(option)));
  if (kind === 'choices' && isRecord(own.choices)) own.choices = withConditions(own.choices);
  const definition = defineFacet(key, { ...own, kind }, given, { kinds, timeZone: 'UTC', path: '', siblingOptions });

  const format = urlFormatOf([definition.configured], given.urlHandling, false);
  const reader = { wording: new Wording(given.locale, given.messages), now: given.clock() };
  const draft = readUrl(queryStringOf(given.url), format);
  const { selections, problems } = readSelections(draft, new Map([[key, definition.configured]]), reader);
  if (draft.isUnreadable) problems.set(key, { message: reader.wording.t('badAddress') });
  let state = new SearchState({ ...draft.settings, extra: draft.extra }, selections);
  if (state.selected(key).length + state.selection(key).excluded.length > MOST_SELECTED) {
    problems.set(key, { message: reader.wording.t('filterLimit', { limit: MOST_SELECTED }), refused: true });
    state = state.withoutFacet(key);
  }
  const links = new Links(format, path);
  return hostFacet(definition, { ...reader, state, problems, fromForm: draft.fromForm, links, idPrefix });
}

/** A host that filters and counts by itself need only name its choices. */
function withConditions(choices: Record<string, unknown>): Record<string, unknown> {
  const completed = (choice: unknown): unknown =>
    isRecord(choice) && !choice.where && !choice.raw ? { ...choice, where: { any: [] } } : choice;
  return Object.fromEntries(Object.entries(choices).map(([value, choice]) => [value, completed(choice)]));
}
