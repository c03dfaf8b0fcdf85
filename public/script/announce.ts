import { first } from './dom.js';

let liveRegion: HTMLElement | undefined;

/** Puts the page's one live region where it is heard: a modal dialog silences everything outside it. */
export function placeLiveRegion(): HTMLElement {
  // A page restored from htmx 2's cache brings a copy of its own.
  liveRegion = first(document, '[data-rl-live]') ?? liveRegion ?? document.createElement('div');
  Object.assign(liveRegion, { className: 'rl-hidden', role: 'status', ariaLive: 'polite' });
  liveRegion.dataset.rlLive = '';
  const parent = first(document, 'dialog:modal') ?? document.body;
  if (liveRegion.parentNode !== parent) parent.append(liveRegion);
  return liveRegion;
}

export function announce(content: Element): void {
  const selector = '[data-rl-announce]';
  const speaker = content.matches(selector) ? content : first(content, selector);
  // A box that has the focus speaks its own error.
  const total = first(content, '[aria-invalid]:focus') && first(content, '.rl-total');
  const text = total?.textContent ?? speaker?.getAttribute('data-rl-announce');
  if (!text) return;
  const region = placeLiveRegion();
  // Emptied first, so that an unchanged count is spoken again.
  region.textContent = '';
  setTimeout(() => {
    region.textContent = text;
  }, 100);
}
