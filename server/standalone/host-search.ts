import type { Json } from '../backends/opensearch/dsl.js';
import type { CatalogConfig } from '../catalog/options/resolve.js';
import { readSearch } from '../catalog/read-search.js';
import { orderOf } from '../catalog/search-sort.js';
import type { Reader } from '../facets/facet.js';
import type { ReaderSearch } from '../facets/reader-search.js';
import { SearchFilters } from '../facets/search-filters.js';
import { isRangeField } from '../query/field.js';
import type { Renderer } from '../render/renderer.js';
import { clauseParams } from '../url/advanced-search.js';
import { Links } from '../url/links.js';
import { queryStringOf } from '../url/query-string.js';
import { type HostDefinition, type HostFacet, hostFacet } from './host-facet.js';
import { type HostAnswer, type Partials, renderPartials } from './host-partials.js';
import type { FieldType } from './options.js';
import { asksOf } from './queries/asks.js';
import type { TypeOfField } from './queries/bounds.js';
import { openSearchBody, solrParams } from './queries/engines.js';
import type { HostQuery } from './queries/host-query.js';
import { type SqlDialect, type SqlSearch, sqlSearch } from './queries/sql.js';
import { type FacetSelection, selectionOf } from './selection.js';
import { tidyUrl } from './tidy-url.js';

/** One reader's search, read from its URL. */
export interface HostSearch {
  /** The typed words, or an empty text. Searching for them is up to you. */
  query: string;
  /** What is chosen in each facet, by its key. */
  selection: Record<string, FacetSelection>;
  /** The key of the chosen sort. */
  sort: string;
  /** How many results come before this page. */
  offset: number;
  /** The size of the page. */
  limit: number;
  /** Why part of the URL was left out. The partials show it, and the page should have status 400. */
  error: string | null;
  /** Where to redirect, if a form or another site wrote this search otherwise than its links do. */
  redirect: string | null;
  /** A body for `_search`, to which you add `query`. */
  openSearch(): Json;
  /** Parameters for a request handler, to which you add `q`. */
  solr(): URLSearchParams;
  /** Conditions with placeholders, for statements of your own. */
  sql(dialect: SqlDialect): SqlSearch;
  /** The HTML of the facets and of the controls around the results. */
  render(answer: HostAnswer): Promise<Partials>;
}

export interface HostSite {
  config: CatalogConfig;
  definitions: HostDefinition[];
  renderer: Renderer;
}

export function hostSearch(url: string, reader: Reader, { config, definitions, renderer }: HostSite): HostSearch {
  const read = (queryString: string): ReaderSearch => forHost(readSearch(queryString, config, reader));
  const search = read(queryStringOf(url));
  const hosts = definitions.map((definition) => hostFacet(definition, search));
  const { query, page, sort = config.sorts[0].key, size: limit = config.pageSizes[0] } = search.state.settings;
  const offset = (page - 1) * limit;
  const error = search.refusal?.reasons[0] ?? [...search.problems.values()][0]?.message ?? null;

  const hostQuery = (): HostQuery => {
    const filters = new SearchFilters(search.state, config.facets, search);
    const order = orderOf(search, config);
    return {
      filters: filters.filters,
      asks: hosts.flatMap((host) => asksOf(host, filters)),
      sorts: [...(order.sort && 'field' in order.sort ? [order.sort] : []), ...(order.thenBy ?? [])],
      idField: config.options.idField,
      offset,
      limit,
      typeOf: fieldTypes(hosts),
    };
  };
  return {
    query,
    selection: Object.fromEntries(hosts.map((host) => [host.configured.key, selectionOf(host)])),
    sort,
    offset,
    limit,
    error,
    redirect: error === null ? tidyUrl(url, read) : null,
    openSearch: () => openSearchBody(hostQuery()),
    solr: () => solrParams(hostQuery()),
    sql: (dialect) => sqlSearch(hostQuery(), dialect),
    render: (answer) => renderPartials(answer, hosts, search, config, renderer),
  };
}

/** A host has none of the router's routes, and the clauses of an advanced search are parameters of its own. */
function forHost({ state, links, ...search }: ReaderSearch): ReaderSearch {
  const { clauses, extra, page } = state.settings;
  return {
    ...search,
    state: state.with({ clauses: undefined, extra: [...extra, ...clauseParams(clauses)], page }),
    links: new Links(links.format, ''),
  };
}

/** What one facet says of a field holds for all. Unless it says otherwise, a range's field holds years or numbers. */
function fieldTypes(hosts: HostFacet[]): TypeOfField {
  const stated = new Map<string, FieldType>();
  for (const { configured, settings } of hosts) {
    // Of the fields that choices test, only a date leaves its type in doubt.
    const fields = configured.facet.fields.filter((field) => configured.kind !== 'choices' || isRangeField(field));
    for (const { name } of fields) if (settings.fieldType) stated.set(name, settings.fieldType);
  }
  const ofRanges = hosts.flatMap(({ configured }) => (configured.kind === 'range' ? configured.facet.field?.name : []));
  return (field) => {
    if (stated.has(field.name) || !isRangeField(field)) return stated.get(field.name);
    return field.type === 'date' && !ofRanges.includes(field.name) ? 'date' : 'integer';
  };
}
