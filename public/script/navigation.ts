import { all, closest, emit, FACET, first, listen, RANGE } from './dom.js';
import { endsOf } from './range.js';
import { swapIn } from './swap.js';

/** Links and forms work by themselves. This tells the host about them, and has htmx load them where it can. */
export function watchNavigation(): void {
  // In the capture phase, so that the host hears, and may cancel, before its own hx-boost acts.
  document.addEventListener(
    'click',
    (event) => {
      const link = closest(event.target, '[data-rl-event]');
      if (
        link &&
        !emit(link, link.dataset.rlEvent ?? '', { value: link.dataset.value, href: link.getAttribute('href') })
      )
        event.preventDefault();
    },
    true,
  );

  listen<MouseEvent>(document, 'click', (event) => {
    // An expander's fragment is only there to bring a reader without scripts back to it.
    const link = closest(event.target, 'a[href]:not([target],[download],[href*="#"]),a[data-rl-stay]');
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    // A swap can land between the clicks of a double click, and put another link under the second.
    if (event.detail > 1 && closest(link, `${FACET},[data-rl-once]`)) event.preventDefault();
    else if (swapIn(new URL(link.getAttribute('href')?.split('#')[0] ?? '', document.baseURI).href, link))
      event.preventDefault();
  });

  document.addEventListener(
    'submit',
    (event) => {
      const facet = closest(event.target, RANGE);
      const [from, to] = endsOf(event.target as Element);
      if (facet && !emit(facet, 'change', { from, to })) event.preventDefault();
    },
    true,
  );

  listen(document, 'submit', (event) => {
    const form = event.target as HTMLFormElement;
    // Read as attributes, since a host's parameter may well be named "action" or "method".
    if (event.defaultPrevented || (form.getAttribute('method') ?? 'get').toLowerCase() !== 'get') return;
    const url = new URL(form.getAttribute('action') ?? '', location.href);
    url.search = `${new URLSearchParams(new FormData(form, (event as SubmitEvent).submitter) as never)}`;
    if (swapIn(url.href, form)) event.preventDefault();
  });

  listen(document, 'change', ({ target }) => closest<HTMLFormElement>(target, '[data-rl-auto]')?.requestSubmit());

  // Arrow keys go from the search box through its suggestions, and Escape dismisses them.
  listen<KeyboardEvent>(document, 'keydown', (event) => {
    const form = closest(event.target, 'form');
    const popup = form && first(form, '[data-rl-popup]:has(a)');
    if (!popup) return;
    const stops = all(form, '[type=search],a');
    const at = stops.indexOf(event.target as HTMLElement);
    const steps: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Escape: 0 };
    const next = stops[steps[event.key] ?? -1];
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (event.key === 'Escape') popup.replaceChildren();
  });
}
