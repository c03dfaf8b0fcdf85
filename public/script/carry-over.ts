import { addRows } from './bare-bars.js';
import { all, closest, FACET, first, HEADING, listen, moveFocus, PAGING } from './dom.js';
import { FILTERS, lacksFilters, onceWhole } from './late-filters.js';
import { buildShown } from './when-shown.js';

const SIDEBAR = '.rl-sidebar';

type Foldable = HTMLDetailsElement & HTMLInputElement;

/** The boxes that the reader has typed in since the last request left. */
let typing: (HTMLInputElement | HTMLSelectElement)[] = [];

/** Words that were typed in the search box and not sent outlast a change in a facet. */
export function forgetTyping(origin: Element): void {
  typing = typing.filter((box) => closest(origin, FACET) && closest(box, '[role=search]'));
}

listen(document, 'input', ({ target }) => {
  const isScope = target instanceof HTMLSelectElement && closest(target, '[role=search]');
  if (target instanceof HTMLInputElement || isScope) typing = [...typing.filter(({ id }) => id !== target.id), target];
});

const topOf = (element: Element): number => element.getBoundingClientRect().top;

function twinIn<T extends Element>(content: Element, { id }: T): T | null {
  return id ? first<T>(content, `#${CSS.escape(id)}`) : null;
}

/** A fold is a `details` element, or a checkbox that stands for one. */
function keepFold(old: Foldable, next: Foldable | null): void {
  if (!next) return;
  const state = old.type ? 'checked' : 'open';
  const showsError = next[state] && first(next.parentNode as Element, '[data-rl-error]');
  if (!showsError) next[state] = old[state];
}

/** Notes what the reader has open, in view, focused and half typed. Returns what puts it back in the content that replaces it. */
export function carryOver(old: Element, origin: Element): (fresh: Element) => void {
  const isPaging = closest(origin, PAGING);
  const facet = closest(origin, FACET);
  const facetTop = facet ? topOf(facet) : 0;
  const top = scrollY;
  const sidebarTop = first(old, SIDEBAR)?.scrollTop ?? 0;
  const folds = all<Foldable>(old, '[data-rl-keep]');
  const focused = old.contains(document.activeElement) && document.activeElement;
  const wasByKeys = first(old, ':focus-visible');
  const keepFoldsAndTyping = (content: Element): void => {
    for (const fold of folds) keepFold(fold, twinIn(content, fold));
    // What has just been opened may hold the control that had the focus.
    addRows(content);
    buildShown();
    for (const typed of typing) {
      const box = twinIn(content, typed);
      if (box) box.value = typed.value;
    }
  };
  return (fresh) => {
    keepFoldsAndTyping(fresh);
    if (lacksFilters()) onceWhole(() => all(document, FILTERS).forEach(keepFoldsAndTyping));

    // The browser loses its place when the content under it is replaced. The facet that was used stays where it was.
    const sameFacet = facet && twinIn(fresh, facet);
    const sidebar = first(fresh, SIDEBAR);
    const drift = (): number => (sameFacet ? topOf(sameFacet) - facetTop : 0);
    const heading = first(fresh, HEADING);
    const isInSidebar = closest(origin, SIDEBAR);
    scrollTo({ top, behavior: 'instant' });
    // Beside the results, the sidebar stays in view and scrolls by itself, so they can go back to their start.
    if (heading && (isPaging || (isInSidebar && topOf(heading) < 0))) heading.scrollIntoView();
    if (sidebar) sidebar.scrollTop = isInSidebar ? drift() : sidebarTop;
    scrollBy({ top: drift(), behavior: 'instant' });
    if (!focused && !isPaging) return;
    const same = focused && twinIn(fresh, focused as HTMLElement);
    moveFocus(same);
    if (document.activeElement !== same) moveFocus(heading);
    if (wasByKeys) document.activeElement?.scrollIntoView({ block: 'nearest' });
  };
}
