import { joinPath } from '../base/tree-path.js';
import { ANY_VALUE, DEFAULT_PARAM_NAMES, formNames, type UrlFormat } from './format.js';
import type { Param } from './search-state.js';
import type { UrlDraft } from './url-draft.js';

// A name such as f[year][from], f[type][] or f[type].
const BRACKETED = /^([^[]+)\[([^\]]+)\](.*)$/s;
const LIST_SUFFIX = /^(?:\[\d*\])?$/;
const SEARCHKIT_LINK = /^([\p{L}\p{N}_.-]+):(.*)$/su;
const BLACKLIGHT_ENDS = new Map([
  ['[begin]', 'from'],
  ['[end]', 'to'],
]);

/** Takes in a parameter that selects in a known facet, in any form we read. False when it is no such parameter. */
export function readFilterParam([name, value]: Param, draft: UrlDraft, format: UrlFormat): boolean {
  const names = formNames(format.options);
  if (name === names.filters) return readSearchKitFilter(value, draft, format);
  if (name === names.missing && format.facets.has(value)) {
    draft.facet(value).missing = true;
    return true;
  }

  const [, prefix, key = '', suffix = ''] = BRACKETED.exec(name) ?? [];
  // A renamed filter parameter marks a second catalogue on the page, and Blacklight's belongs to the first.
  const isBlacklightRange = prefix === 'range' && names.filters === DEFAULT_PARAM_NAMES.filters;
  const negated = key.startsWith('-') ? format.facets.get(key.slice(1)) : undefined;
  if (negated && value === ANY_VALUE && (prefix === names.filters || isBlacklightRange)) {
    draft.facet(key.slice(1)).missing = true;
    return true;
  }
  // A host that runs the search is never told to leave a range out, so there the parameter is its own.
  if (negated && prefix === names.filters && LIST_SUFFIX.test(suffix) && (negated.isList || format.ownsSettings)) {
    draft.facet(key.slice(1)).excluded.push(value);
    return true;
  }
  if (!format.facets.has(key)) return false;

  const facet = draft.facet(key);
  const isList = LIST_SUFFIX.test(suffix);
  const blacklightEnd = BLACKLIGHT_ENDS.get(suffix);
  if (prefix === names.filters && isList) facet.values.push(value);
  else if (prefix === names.filters) {
    facet.parts.push([suffix.replace(/^\[|\]$/g, ''), value]);
    draft.fromForm = true;
  } else if (prefix === `${names.filters}_inclusive` && isList) facet.anyOf.push(value);
  else if (prefix === names.open && isList) facet.open.push(value);
  else if (isBlacklightRange && blacklightEnd) facet.parts.push([blacklightEnd, value]);
  else if (isBlacklightRange && suffix === '[missing]') facet.missing ||= value === 'true';
  else return false;
  return true;
}

/** The facet that a parameter would select in, if the catalogue had it. A form's empty box selects nothing. */
export function filterKeyIn([name, value]: Param, format: UrlFormat): string | undefined {
  const { filters } = formNames(format.options);
  if (name === filters) return SEARCHKIT_LINK.exec(value)?.[1];
  const [, prefix, key] = BRACKETED.exec(name) ?? [];
  const isBlacklightRange = prefix === 'range' && filters === DEFAULT_PARAM_NAMES.filters;
  const isFilter = prefix === filters || prefix === `${filters}_inclusive` || isBlacklightRange;
  return isFilter && value !== '' ? key?.replace(/^-/, '') : undefined;
}

/** React-SearchKit writes `year:1900..1950`, and a child after a separator: `subject:nature+subject:plants`. */
function readSearchKitFilter(text: string, draft: UrlDraft, { options, facets, ownsSettings }: UrlFormat): boolean {
  const links: Param[] = [];
  for (const piece of text.split(options.urlFilterSeparator)) {
    const [, key, value = ''] = SEARCHKIT_LINK.exec(piece) ?? [];
    const previous = links.at(-1);
    if (key) links.push([key, value]);
    // Only a separator before another `key:` splits, so that C++ stays one value.
    else if (previous) previous[1] += options.urlFilterSeparator + piece;
    else return false;
  }
  const [[parent = ''] = []] = links;
  if (!facets.has(parent)) return false;
  // A child may go by a key of its own, as InvenioRDM's `inner` does. Under a tree it is the next step.
  for (const link of links.filter(([key]) => !facets.has(key))) {
    if (facets.get(parent)?.isTree) link[0] = parent;
    else if (ownsSettings) draft.extra.push([formNames(options).filters, link.join(':')]);
  }
  for (const [key, { isTree }] of facets) {
    const values = links.filter(([linkKey]) => linkKey === key).map(([, value]) => value);
    if (values.length > 0) draft.facet(key).values.push(...(isTree ? [joinPath(values)] : values));
  }
  return true;
}
