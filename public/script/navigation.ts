import { formUrl, linkUrl } from './address.js';
import { all, BAR, closest, emit, FACET, first, listen, RANGE } from './dom.js';
import { giveUpStart } from './head-start.js';
import { endsOf } from './range.js';
import { foresee, swapIn } from './swap.js';

// An expander's fragment is only there to bring a reader without scripts back to it.
const SWAPPABLE_LINK = 'a[href]:not([target],[download],[href*="#"]),a[data-rl-stay]';

/** Links and forms work by themselves. This tells the host about them, and has htmx load them where it can. */
export function watchNavigation(): void {
  // In the capture phase, so that the host hears, and may cancel, before its own hx-boost acts.
  document.addEventListener('click', tellOfLink, true);
  document.addEventListener('submit', tellOfRange, true);
  listen(document, 'pointerdown pointerup', foreseeTap);
  listen(document, 'pointercancel', giveUpStart);
  listen(document, 'click', followLink);
  listen(document, 'submit', sendForm);
  listen(document, 'change', ({ target }) => closest<HTMLFormElement>(target, '[data-rl-auto]')?.requestSubmit());
  listen(document, 'keydown', moveInSuggestions);
}

function tellOfLink(event: Event): void {
  const link = closest(event.target, '[data-rl-event]');
  if (!link) return;
  const { rlEvent = '', value } = link.dataset;
  if (!emit(link, rlEvent, { value, href: link.getAttribute('href') })) event.preventDefault();
}

function tellOfRange(event: Event): void {
  const facet = closest(event.target, RANGE);
  const [from, to] = endsOf(event.target as Element);
  if (facet && !emit(facet, 'change', { from, to })) event.preventDefault();
}

function foreseeTap({ target, type, pointerType }: PointerEvent): void {
  const link = pointerType === 'touch' && closest(target, SWAPPABLE_LINK);
  // A finger seldom lands on a chart in order to scroll. On any other link, it must lift first.
  if (link && link.matches(BAR) === (type === 'pointerdown')) foresee(linkUrl(link), link);
}

function followLink(event: MouseEvent): void {
  const link = closest(event.target, SWAPPABLE_LINK);
  const isModified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  if (!link || event.defaultPrevented || isModified) return;
  // A swap can land between the clicks of a double click, and put another link under the second.
  const isSecondClick = event.detail > 1 && closest(link, `${FACET},.rl-value,[data-rl-once]`);
  if (isSecondClick || swapIn(linkUrl(link), link)) event.preventDefault();
}

function sendForm(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  // Read as an attribute, since a host's parameter may well be named "method".
  const method = form.getAttribute('method') ?? 'get';
  if (event.defaultPrevented || method.toLowerCase() !== 'get') return;
  if (swapIn(formUrl(form, new FormData(form, event.submitter)), form)) event.preventDefault();
}

/** Arrow keys go from the search box through its suggestions, and Escape dismisses them. */
function moveInSuggestions(event: KeyboardEvent): void {
  const form = closest(event.target, 'form');
  const popup = form && first(form, '[data-rl-popup]:has(a)');
  if (!popup) return;
  const stops = all(form, '[type=search],a');
  const at = stops.indexOf(event.target as HTMLElement);
  // The menu of scopes has its own use for the arrow keys.
  if (closest(event.target, 'select')) return;
  const steps: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Escape: 0 };
  const next = stops[steps[event.key] ?? -1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  if (event.key === 'Escape') popup.replaceChildren();
}
