import type { CustomUrlHandler, UrlFormat } from './format.js';
import { flattenParams, parseParams, writeParams } from './query-string.js';
import { readFilterParam } from './read-filter-params.js';
import { readPlainSettings, readSettingParam } from './read-setting-params.js';
import type { Param } from './search-state.js';
import { UrlDraft } from './url-draft.js';

export function readUrl(queryString: string, format: UrlFormat): UrlDraft {
  try {
    return takeApart(queryString, format);
  } catch {
    // An integrator's parser, codec or handler has thrown. If it also fails on no query at all, the URL is not to blame.
    return Object.assign(takeApart('', format), { isUnreadable: true });
  }
}

function takeApart(queryString: string, format: UrlFormat): UrlDraft {
  const { urlParser, urlParamValidator, customHandler } = format.options;
  const parsed = urlParser ? flattenParams(urlParser.parse(queryString)) : parseParams(queryString);
  const params = parsed.filter(([name, value]) => urlParamValidator?.isValid(name, value) ?? true);

  const draft = new UrlDraft();
  const others: Param[] = [];
  for (const param of takeCodecParams(params, draft, format)) {
    const settings = readSettingParam(param, format);
    if (settings) Object.assign(draft.settings, settings);
    else if (!readFilterParam(param, draft, format)) others.push(param);
  }
  if (customHandler) readWithHandler(customHandler, others, draft, format);
  else draft.extra.push(...others);
  return draft;
}

/** Returns the parameters that belong to no facet's codec. */
function takeCodecParams(params: Param[], draft: UrlDraft, { facets }: UrlFormat): Param[] {
  let rest = params;
  for (const [key, { codec }] of facets) {
    const own = rest.filter(([name]) => codec?.params.includes(name));
    if (!codec || own.length === 0) continue;
    draft.facet(key).values.push(...codec.read(new URLSearchParams(own)));
    rest = rest.filter((param) => !own.includes(param));
  }
  return rest;
}

function readWithHandler(handler: CustomUrlHandler, params: Param[], draft: UrlDraft, format: UrlFormat): void {
  const search = handler.get(writeParams(params));
  // Links may have these two beside the handler's own parameters.
  const { scope, asTyped, ...formSettings } = draft.settings;
  draft.fromForm ||= Object.keys(formSettings).length > 0;
  // What our own form fields say is newer than the rest of the URL.
  Object.assign(draft.settings, { ...readPlainSettings(search, format), ...draft.settings });
  for (const [name, value] of search.extra ?? []) draft.extra.push([String(name), String(value)]);
  // Where the host runs the search, its other filters pass through us and back to its handler.
  const isKept = (key: string): boolean => format.facets.has(key) || !format.ownsSettings;
  for (const [key, values] of Object.entries(search.filters ?? {})) {
    if (isKept(key)) draft.facet(key).values.push(...[values].flat().map(String));
  }
  for (const key of (search.missing ?? []).filter(isKept)) draft.facet(key).missing = true;
}
