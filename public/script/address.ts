/** A URL without its query, its fragment or a closing slash. */
export function pageOf(url: string): string {
  return url.replace(/\/?([?#].*)?$/, '');
}

export function paramsOf(url: string): URLSearchParams {
  return new URL(url).searchParams;
}

export function withParams(url: string, params: Iterable<[string, unknown]>): string {
  const result = new URL(url);
  result.search = `${new URLSearchParams([...params] as string[][])}`;
  return result.href;
}

/** Where a link leads. For a facet, that is the search without it. */
export function linkUrl(link: Element): string {
  const href = link.getAttribute('href');
  if (href === null) return new URL(link.getAttribute('data-rl-clear') ?? '', location.href).href;
  return new URL(href.replace(/#.*/s, ''), document.baseURI).href;
}

export function formUrl(form: Element, fields: Iterable<[string, unknown]>): string {
  // Read as an attribute, since a host's parameter may well be named "action".
  return withParams(new URL(form.getAttribute('action') ?? '', location.href).href, fields);
}
