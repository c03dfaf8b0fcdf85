import { clauseParams } from './advanced-search.js';
import { type CustomUrlHandler, formNames, type PlainSearch, type UrlFormat } from './format.js';
import { parseParams, writeParams } from './query-string.js';
import type { Param, SearchState, Selection } from './search-state.js';

/** The written form of a search, without the `?`. */
export function writeUrl(state: SearchState, format: UrlFormat): string {
  const { customHandler } = format.options;
  if (!customHandler) return writeParams(standardParams(state, format));
  return writeWithHandler(customHandler, state, format);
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
  return [written.replace(/^\?/, ''), writeParams(unhandled)].filter(Boolean).join('&');
}

/** The same as a list, for a form's hidden inputs. */
export function searchParams(state: SearchState, format: UrlFormat): Param[] {
  return format.options.customHandler ? parseParams(writeUrl(state, format)) : standardParams(state, format);
}

function standardParams(state: SearchState, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  const { query, scope, asTyped, clauses, sort, order, size, layout, page, extra } = state.settings;
  const params: Param[] = [];
  const add = (name: string, value: string | number | undefined): void => {
    if (value) params.push([name, String(value)]);
  };
  add(names.query, query);
  add(names.scope, scope);
  add(names.asTyped, asTyped && 1);
  params.push(...clauseParams(clauses));
  // In the facets' order, so that one search has one URL.
  for (const key of format.facets.keys()) {
    const selection = state.selections.get(key);
    if (selection) params.push(...selectionParams(key, selection, format));
  }
  add(names.sort, sort);
  add(names.order, order);
  add(names.size, size);
  add(names.layout, layout);
  params.push(...extra);
  add(names.page, page > 1 ? page : undefined);
  return params;
}

function selectionParams(key: string, selection: Selection, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  const facet = format.facets.get(key);
  const name = `${names.filters}[${key}]${facet?.isList === false ? '' : '[]'}`;
  const params = selection.values.map((value): Param => [name, value]);
  return [
    ...(facet?.codec && params.length > 0 ? facet.codec.write(selection.values) : params),
    ...(selection.missing ? [[names.missing, key] satisfies Param] : []),
    ...unhandledParams(key, selection, format),
  ];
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
