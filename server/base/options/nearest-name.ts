import { closestMatch } from 'leven';

/** What React-SearchKit, Blacklight and Richie call our options, as docs/migrating.md lists them. */
const OTHER_NAMES: Record<string, string[]> = {
  title: ['label', 'human_name'],
  label: ['title', 'human_name'],
  labels: ['helper_method'],
  kind: ['range', 'pivot', 'query', 'childAgg'],
  facets: ['pivot', 'add_facet_field', 'FILTERS_CONFIGURATION'],
  showFacets: ['RICHIE_FILTERS_PRESENTATION'],
  showFields: ['add_index_field'],
  recordFields: ['add_show_field'],
  sorts: ['add_sort_field'],
  pageSizes: ['per_page'],
  url: ['urlHandlerApi'],
  urlHandling: ['urlHandlerApi'],
  combine: ['tag', 'ex'],
  single: ['is_drilldown'],
  autocomplete: ['is_autocompletable'],
  minCount: ['min_doc_count'],
  sort: ['sorting'],
  root: ['reverse_id'],
  choices: ['values', 'fragment_map', 'query'],
  raw: ['fq'],
  segments: ['chart_js'],
};

const bare = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

/** The known name that differs only in case and underscores, or in a few letters. */
export function nearestSpelling(name: string, known: readonly string[]): string | undefined {
  const maxDistance = Math.min(3, Math.ceil(name.length / 3));
  const nearest = closestMatch(bare(name), known.map(bare), { maxDistance });
  return known.find((one) => bare(one) === nearest);
}

/** A question that offers the nearest known option, with a space before it. Empty when none is near. */
export function optionHint(name: string, known: readonly string[]): string {
  const isOurNameForIt = (option: string): boolean =>
    Object.hasOwn(OTHER_NAMES, option) && OTHER_NAMES[option]?.map(bare).includes(bare(name)) === true;
  const nearest = known.findLast(isOurNameForIt) ?? nearestSpelling(name, known);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}
