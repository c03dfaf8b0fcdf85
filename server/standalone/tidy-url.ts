import type { ReaderSearch } from '../facets/reader-search.js';
import { asciiUrl, parseParams, queryStringOf } from '../url/query-string.js';
import { writeUrl } from '../url/write-url.js';

/** The search as its links write it, or null if the URL differs from that only in order or encoding. */
export function tidyUrl(url: string, read: (queryString: string) => ReaderSearch): string | null {
  const written = (queryString: string): string => {
    const { state, links } = read(queryString);
    return writeUrl(state, links.format);
  };
  const given = queryStringOf(url);
  const tidy = written(given);
  // A codec of the host's may never settle on one form, which would send the reader round in circles.
  if (areAlike(given, tidy) || !areAlike(tidy, written(tidy))) return null;
  // Relative, so that it holds behind a proxy that moves the page, and can never name another site.
  const page = url
    .replace(/[?#].*/s, '')
    .replace(/^\w+:\/\/[^/]*/, '')
    .split(/[/\\]/)
    .at(-1);
  return asciiUrl(tidy ? `?${tidy}` : `./${page}`);
}

function areAlike(...queryStrings: [string, string]): boolean {
  const [one, other] = queryStrings.map((queryString) => JSON.stringify(parseParams(queryString).sort()));
  return one === other;
}
