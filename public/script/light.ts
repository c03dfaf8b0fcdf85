// Shades a chart for a range that has not been searched for yet, in place of the shading that the server drew.
import { all, BAR, closest, RANGE } from './dom.js';
import { type Ends, type Span, spanOf } from './spans.js';

export function lightRange(chart: HTMLElement, ends: Ends, facet: Element): void {
  const spanBetween = (from = '', to = ''): Span => [
    from ? spanOf(from, facet)[0] : -Infinity,
    to ? spanOf(to, facet)[1] : Infinity,
  ];
  const typed = spanBetween(...ends);
  if (typed.some(Number.isNaN)) return;
  const [from, to] = typed[0] < typed[1] ? typed : spanBetween(ends[1], ends[0]);
  chart.dataset.preview = '';
  for (const bar of all(chart, BAR)) {
    const [start, end] = spanBetween(bar.dataset.from, bar.dataset.to);
    if (!bar.toggleAttribute('data-lit', from < end && to > start)) continue;
    // The stylesheet cuts the shading down to this share. An outlier bar has no width to take a share of.
    const percent = (length: number): number => (100 * Math.max(0, length)) / (end - start) || 0;
    bar.style.setProperty('--rl-before', `${percent(from - start)}%`);
    bar.style.setProperty('--rl-after', `${percent(end - to)}%`);
  }
}

/** Shades a facet's charts for the bar that `origin` chooses. Any other of its links takes that shading away. */
export function lightBar(origin: Element): void {
  const facet = closest(origin, RANGE);
  if (!facet || origin.matches('form')) return;
  unlight(facet);
  const { from, to = '' } = document.getElementById(origin.id.replace(/-row$/, ''))?.dataset ?? {};
  if (from === undefined) return;
  facet.dataset.rlChosen = '';
  for (const chart of all(facet, '[data-rl-chart]')) lightRange(chart, [from, to], facet);
}

export function unlight(facet: Element): void {
  facet.removeAttribute('data-rl-chosen');
  for (const chart of all(facet, '[data-preview]')) delete chart.dataset.preview;
}
