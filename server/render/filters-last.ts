// While the filters are folded away, the browser script asks for them at the end of a swap's answer, and paints the
// rest without waiting for them. It shares this file.

export const FILTERS_LAST_HEADER = 'Rangelight-Filters-Last';
export const FILTERS_MARK = '<!--rl-filters-->';

/** `html` has a mark before the filters and one after. The result has one where they belong, and one before them. */
export function withFiltersLast(html: string): string {
  const [before = '', filters = '', after = ''] = html.split(FILTERS_MARK);
  // An error unfolds them, and htmx can only preserve an element within one swap.
  const mayWait = filters && !/data-rl-error|hx-preserve/.test(filters);
  return mayWait ? [before, after, filters].join(FILTERS_MARK) : before + filters + after;
}
