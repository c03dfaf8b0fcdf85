import { parseParams, writeParams } from './query-string.js';
import type { Param, SearchState, Selection } from './search-state.js';
import { formNames, type PlainSearch, type UrlFormat } from './url-options.js';

/** The written form of a search, without the `?`. */
export function writeUrl(state: SearchState, format: UrlFormat): string {
  const { customHandler } = format.options;
  if (!customHandler) return writeParams(standardParams(state, format));
  const unhandled = [...state.selections].flatMap(([key, selection]) => unhandledParams(key, selection, format));
  return [customHandler.set(toPlainSearch(state)).replace(/^\?/, ''), writeParams(unhandled)].filter(Boolean).join('&');
}

/** The same as a list, for a form's hidden inputs. */
export function searchParams(state: SearchState, format: UrlFormat): Param[] {
  return format.options.customHandler ? parseParams(writeUrl(state, format)) : standardParams(state, format);
}

function standardParams(state: SearchState, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  const { query, sort, order, size, layout, page, extra } = state.settings;
  const setting = (name: string, value: string | number | undefined): Param[] => (value ? [[name, String(value)]] : []);
  return [
    ...setting(names.query, query),
    // In the facets' order, so that one search has one URL.
    ...[...format.facets.keys()].flatMap((key) => selectionParams(key, state.selection(key), format)),
    ...setting(names.sort, sort),
    ...setting(names.order, order),
    ...setting(names.size, size),
    ...setting(names.layout, layout),
    ...extra,
    ...setting(names.page, page > 1 ? page : undefined),
  ];
}

function selectionParams(key: string, selection: Selection, format: UrlFormat): Param[] {
  const names = format.options.urlParamsMapping;
  const facet = format.facets.get(key);
  const name = `${names.filters}[${key}]${facet?.style === 'plain' ? '' : '[]'}`;
  const params = selection.values.map((value): Param => [name, value]);
  return [
    ...(facet?.codec && params.length > 0 ? facet.codec.write(selection.values) : params),
    ...(selection.missing ? [[names.missing, key] satisfies Param] : []),
    ...unhandledParams(key, selection, format),
  ];
}

/** What neither a codec nor a custom handler is told about. */
function unhandledParams(key: string, { anyOf, open }: Selection, format: UrlFormat): Param[] {
  const names = formNames(format.options);
  return [
    ...anyOf.map((value): Param => [`${names.filters}_inclusive[${key}][]`, value]),
    ...open.map((value): Param => [`${names.open}[${key}][]`, value]),
  ];
}

function toPlainSearch({ settings, selections }: SearchState): PlainSearch {
  const entries = [...selections];
  return {
    ...settings,
    extra: [...settings.extra],
    filters: Object.fromEntries(
      entries.flatMap(([key, { values }]) => (values.length > 0 ? [[key, [...values]]] : [])),
    ),
    missing: entries.filter(([, { missing }]) => missing).map(([key]) => key),
  };
}
