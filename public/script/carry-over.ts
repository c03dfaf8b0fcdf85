import { all, first, listen } from './dom.js';

type Foldable = HTMLDetailsElement & HTMLInputElement;

/** A box that the reader has typed in since the last request left. */
let typing: HTMLInputElement | undefined;

export function forgetTyping(): void {
  typing = undefined;
}

listen(document, 'input', (event) => {
  if (event.target instanceof HTMLInputElement) typing = event.target;
});

/** Notes what the reader has open, focused and half typed. Returns what puts it back in the content that replaces it. */
export function carryOver(old: Element, scrolls: boolean): (fresh: Element) => void {
  const folds = all<Foldable>(old, '[data-rl-keep]');
  const focused = old.contains(document.activeElement) && document.activeElement;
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

    const heading = first(fresh, '[data-rl-heading]');
    if (scrolls) heading?.scrollIntoView();
    if (!focused && !scrolls) return;
    const same = focused && twin(focused as HTMLElement);
    if (same) same.focus({ preventScroll: true });
    if (document.activeElement !== same) heading?.focus({ preventScroll: true });
  };
}
