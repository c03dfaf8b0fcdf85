import { clauseParams } from './advanced-search.js';
import { type CustomUrlHandler, formNames, type PlainSearch, type UrlFormat } from './format.js';
import { parseParams, writeParams } from './query-string.js';
import type { Param, SearchSettings, SearchState, Selection } from './search-state.js';

/** The written form of a search, without the `?`. */
export function writeUrl(state: SearchState, format: UrlFormat): string {
  const { customHandler } = format.options;
  if (!customHandler) return writeParams(standardParams(state, format));
  return writeWithHandler(customHandler, state, format);
}

/** `writeUrl` for a page's hundreds of links. Each differs from the last in a facet or two, and the rest is reused. */
export function urlWriter(format: UrlFormat): (state: SearchState) => string {
  if (format.options.customHandler) return (state) => writeUrl(state, format);
  const opening = reusing((settings: SearchSettings) => openingParams(settings, format));
  const closing = reusing((settings: SearchSettings) => closingParams(settings, format));
  const facets = Array.from(format.facets.keys(), (key) => {
    return { key, write: reusing((selection: Selection) => selectionParams(key, selection, format)) };
  });
  return ({ settings, selections }) => {
    let url = opening(settings);
    for (const { key, write } of facets) {
      const selection = selections.get(key);
      if (selection) url = joined(url, write(selection));
    }
    return joined(url, closing(settings));
  };
}

function reusing<Part>(paramsOf: (part: Part) => Param[]): (part: Part) => string {
  let last: Part | undefined;
  let written = '';
  return (part) => {
    if (part !== last) written = writeParams(paramsOf(part));
    last = part;
    return written;
  };
}

function joined(first: string, second: string): string {
  return first && second ? `${first}&${second}` : first || second;
}

function writeWithHandler(handler: CustomUrlHandler, state: SearchState, format: UrlFormat): string {
  const names = formNames(format.options);
  const { scope, asTyped } = state.settings;
  const search = toPlainSearch(state);
  const written = handler.set(search);
  const unhandled = [...state.selections].flatMap(([key, selection]) => unhandledParams(key, selection, format));
  // A handler that does not know of scopes must not turn a search by author into one of everything.
  if (scope && written === handler.set({ ...search, scope: undefined })) unhandled.push([names.scope, scope]);
  if (asTyped) unhandled.push([names.asTyped, '1']);
  return joined(written.replace(/^\?/, ''), writeParams(unhandled));
}

/** The same as a list, for a form's hidden inputs. */
export function searchParams(state: SearchState, format: UrlFormat): Param[] {
  return format.options.customHandler ? parseParams(writeUrl(state, format)) : standardParams(state, format);
}

function standardParams({ settings, selections }: SearchState, format: UrlFormat): Param[] {
  const params = openingParams(settings, format);
  // In the facets' order, so that one search has one URL.
  for (const key of format.facets.keys()) {
    const selection = selections.get(key);
    if (selection) params.push(...selectionParams(key, selection, format));
  }
  return [...params, ...closingParams(settings, format)];
}

function openingParams({ query, scope, asTyped, clauses }: SearchSettings, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  return [
    ...ifSet(names.query, query),
    ...ifSet(names.scope, scope),
    ...ifSet(names.asTyped, asTyped && 1),
    ...clauseParams(clauses),
  ];
}

function closingParams({ sort, order, size, layout, extra, page }: SearchSettings, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  return [
    ...ifSet(names.sort, sort),
    ...ifSet(names.order, order),
    ...ifSet(names.size, size),
    ...ifSet(names.layout, layout),
    ...extra,
    ...ifSet(names.page, page > 1 ? page : undefined),
  ];
}

function ifSet(name: string, value: string | number | undefined): Param[] {
  return value ? [[name, String(value)]] : [];
}

function selectionParams(key: string, selection: Selection, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  const facet = format.facets.get(key);
  const { values, missing } = selection;
  const name = `${names.filters}[${key}]${facet?.isList === false ? '' : '[]'}`;
  const params: Param[] =
    facet?.codec && values.length > 0 ? [...facet.codec.write(values)] : values.map((value) => [name, value]);
  if (missing) params.push([names.missing, key]);
  params.push(...unhandledParams(key, selection, format));
  return params;
}

/** What neither a codec nor a custom handler is told about. */
function unhandledParams(key: string, { anyOf, excluded, open }: Selection, format: UrlFormat): Param[] {
  if (anyOf.length + excluded.length + open.length === 0) return [];
  const names = formNames(format.options);
  return [
    ...anyOf.map((value): Param => [`${names.filters}_inclusive[${key}][]`, value]),
    ...excluded.map((value): Param => [`${names.filters}[-${key}][]`, value]),
    ...open.map((value): Param => [`${names.open}[${key}][]`, value]),
  ];
}

function toPlainSearch({ settings: { asTyped, scope, clauses, ...settings }, selections }: SearchState): PlainSearch {
  const entries = [...selections];
  return {
    ...settings,
    ...(scope && { scope }),
    extra: [...clauseParams(clauses), ...settings.extra],
    filters: Object.fromEntries(
      entries.flatMap(([key, { values }]) => (values.length > 0 ? [[key, [...values]]] : [])),
    ),
    missing: entries.filter(([, { missing }]) => missing).map(([key]) => key),
  };
}
