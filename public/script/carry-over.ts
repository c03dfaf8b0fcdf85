import { all, closest, FACET, first, listen } from './dom.js';

type Foldable = HTMLDetailsElement & HTMLInputElement;

/** A box that the reader has typed in since the last request left. */
let typing: HTMLInputElement | undefined;

/** Words that were typed in the search box and not sent outlast a click in a facet. */
export function forgetTyping(origin: Element | null): void {
  if (!closest(origin, FACET) || !closest(typing ?? null, '[role=search]')) typing = undefined;
}

listen(document, 'input', (event) => {
  if (event.target instanceof HTMLInputElement) typing = event.target;
});

const topOf = (element: Element): number => element.getBoundingClientRect().top;

/** Notes what the reader has open, in view, focused and half typed. Returns what puts it back in the content that replaces it. */
export function carryOver(old: Element, origin: Element): (fresh: Element) => void {
  const isPaging = closest(origin, '[data-rl-paging]');
  const facet = closest(origin, FACET);
  const facetTop = facet && topOf(facet);
  const top = scrollY;
  const folds = all<Foldable>(old, '[data-rl-keep]');
  const focused = old.contains(document.activeElement) && document.activeElement;
  const wasByKeys = first(old, ':focus-visible');
  const typed = typing;
  return (fresh) => {
    const twin = <T extends Element>(element: T): T | null =>
      element.id ? first<T>(fresh, `#${CSS.escape(element.id)}`) : null;
    for (const fold of folds) {
      const next = twin(fold);
      const state = fold.type ? 'checked' : 'open';
      // An error stays in view.
      if (next && !(next[state] && first(next.parentNode as Element, '[data-rl-error]'))) next[state] = fold[state];
    }
    const box = typed && twin(typed);
    if (box) box.value = typed.value;

    // The browser loses its place when the content under it is replaced. The facet that was used stays where it was.
    const sameFacet = facet && twin(facet);
    scrollTo({ top: sameFacet ? scrollY + topOf(sameFacet) - (facetTop ?? 0) : top, behavior: 'instant' });
    const heading = first(fresh, '[data-rl-heading]');
    if (isPaging) heading?.scrollIntoView();
    if (!focused && !isPaging) return;
    const same = focused && twin(focused as HTMLElement);
    if (same) same.focus({ preventScroll: true });
    if (document.activeElement !== same) heading?.focus({ preventScroll: true });
    if (wasByKeys) document.activeElement?.scrollIntoView({ block: 'nearest' });
  };
}
