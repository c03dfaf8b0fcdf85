import type { Param } from './search-state.js';

/** What follows the `?` of a URL, a path or a bare query string. Hosts' query parsers lose too much to rely on. */
export function queryStringOf(url: string): string {
  return /^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? '';
}

export function parseParams(queryString: string): Param[] {
  // The `&` keeps URLSearchParams from dropping a `?` that is part of the first name.
  return [...new URLSearchParams(`&${queryString}`)];
}

/** Turns what a query parser returns back into parameters: `{ f: { a: ['x'] } }` is `f[a]=x`. */
export function flattenParams(value: unknown, name = ''): Param[] {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value.flatMap((item) => flattenParams(item, name));
  if (typeof value !== 'object') return [[name, String(value)]];
  return Object.entries(value).flatMap(([key, inner]) => flattenParams(inner, name ? `${name}[${key}]` : key));
}

// A page has hundreds of links, and most of their names and values need no encoding.
const PLAIN_TEXT = /^[\w.-]*$/;
const PLAIN_NAME = /^[\w.[\]-]*$/;

export function encodeText(text: string): string {
  return PLAIN_TEXT.test(text) ? text : encodeURIComponent(text.toWellFormed());
}

/** For a header or robots.txt, which hold only printable ASCII. What is already encoded stays as it is. */
export function asciiUrl(url: string): string {
  return url.replace(/[^!-~]+/g, encodeText);
}

/** Brackets in names stay readable. */
export function encodeName(name: string): string {
  return PLAIN_NAME.test(name) ? name : encodeText(name).replace(/%5B|%5D/g, decodeURIComponent);
}

export function writeParams(params: readonly Param[]): string {
  let written = '';
  for (const [name, value] of params) written += `${written && '&'}${encodeName(name)}=${encodeText(value)}`;
  return written;
}

/** A path that no browser can take for another origin, with no query of its own. */
export function isLocalPath(path: string): boolean {
  return path.startsWith('/') && !/\/\/|[\\?#\s\p{Cc}]/u.test(path);
}
