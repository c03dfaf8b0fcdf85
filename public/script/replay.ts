import type { Action } from './action.js';
import { formUrl, linkUrl, paramsOf } from './address.js';
import { completeBars } from './bare-bars.js';
import { all, BAR, boxesOf, closest, isRouters, PAGING, RANGE } from './dom.js';
import { mergeOnServer, mergeParams } from './merge.js';
import { isTicked } from './ticks.js';

/** A page that has come, and is not shown. */
export interface Answer {
  url: string;
  html: string;
  isRefusal: boolean;
}

/** Where an action leads when it is done on the answer. Undefined when it has nothing left to do there. */
export function replay(action: Action, { url, html }: Answer, region: HTMLElement): string | undefined {
  const { origin, tick } = action;
  const page = new DOMParser().parseFromString(html, 'text/html');
  completeBars(page);
  const twin = twinOf(origin, page);
  if (twin instanceof HTMLFormElement) return resend(action, twin);
  if (twin) return tick?.isOn === isTicked(twin) ? undefined : linkUrl(twin);

  // The answer no longer has the control: it has fewer pages, other bars, or other values at the top of a list.
  if (closest(origin, PAGING)) return undefined;
  return typeBar(origin, page) ?? (isRouters(region) ? mergeOnServer : mergeParams)(url, action);
}

/** The same control on another page: by its id, or else by what it says, if that leaves no doubt. */
export function twinOf(control: Element, page: Document): Element | null {
  // A form's `id` property is shadowed by a field of that name.
  const id = control.getAttribute('id');
  if (id) return page.getElementById(id);
  const holder = closest(control, '[id]');
  const onlyOneIn = (root: Element | null): Element | null => {
    const alike = root ? all(root, control.localName).filter((other) => nameOf(other) === nameOf(control)) : [];
    return new Set(alike.map(linkUrl)).size === 1 ? (alike[0] ?? null) : null;
  };
  return holder && onlyOneIn(holder) && onlyOneIn(page.getElementById(holder.id));
}

function nameOf(control: Element): string | null {
  return control.matches('form') ? visibleNames(control).join() : (control.ariaLabel ?? control.textContent);
}

function visibleNames(form: Element): string[] {
  return all<HTMLInputElement>(form, '[name]:not([type=hidden])').map(({ name }) => name);
}

/** The fields that the reader saw, with the hidden ones of the answer's form. */
function resend({ origin, url }: Action, twin: HTMLFormElement): string {
  const visible = visibleNames(origin);
  const seen = [...paramsOf(url)].filter(([name]) => visible.includes(name));
  const hidden = [...new FormData(twin)].filter(([name]) => !visible.includes(name));
  return formUrl(twin, [...seen, ...hidden]);
}

/** A bar is the same as its two ends in the facet's boxes. */
function typeBar(origin: Element, page: Document): string | undefined {
  const facet = origin.matches(BAR) && page.getElementById(closest(origin, RANGE)?.id ?? '');
  const [from, to] = facet ? boxesOf(facet) : [];
  if (!from?.form || !to) return undefined;
  from.value = origin.getAttribute('data-from') ?? '';
  to.value = origin.getAttribute('data-to') ?? '';
  return formUrl(from.form, new FormData(from.form));
}
