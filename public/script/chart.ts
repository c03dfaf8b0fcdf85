import { completeBars } from './bare-bars.js';
import { all, BAR, click, closest, first, listen } from './dom.js';
import { lightRange } from './light.js';
import { preview, revert, submit } from './range.js';
import { hideReadout, offerBar, showRange } from './readout.js';
import type { Ends } from './spans.js';
import { pauseSwap, resumeSwap } from './swap.js';

const SLIP_PIXELS = 5;

export function enhanceChart(chart: HTMLElement, facet: HTMLElement): void {
  completeBars(chart);
  const bars = all<SVGAElement>(chart, BAR);
  delete chart.dataset.preview;
  watchKeys(chart, bars);
  watchDrags(chart, bars, facet);
}

function indexIn(bars: SVGAElement[], target: EventTarget | null): number {
  return bars.indexOf(closest(target, BAR) as SVGAElement);
}

/** The bar at a horizontal position, or the nearest one. */
function indexAt(bars: SVGAElement[], x: number): number {
  const leftOf = (bar: SVGAElement): number => (bar.firstElementChild as Element).getBoundingClientRect().left;
  const index = bars.findLastIndex((bar) => leftOf(bar) <= x);
  return Math.max(0, index);
}

function watchKeys(chart: HTMLElement, bars: SVGAElement[]): void {
  // The chart is one tab stop, which arrow keys move. A screen reader keeps those keys for itself, except in a toolbar.
  first(chart, '[role=group]')?.setAttribute('role', 'toolbar');
  let tabStop = bars.find((bar) => bar.ariaCurrent) ?? bars[0];
  for (const bar of bars) bar.tabIndex = bar === tabStop ? 0 : -1;
  listen<KeyboardEvent>(chart, 'keydown', (event) => {
    const at = indexIn(bars, event.target);
    const steps: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: bars.length - 1 };
    const next = steps[event.key];
    if (event.key === 'Escape') chart.dataset.quiet = '';
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    bars[next]?.focus();
  });
  listen<FocusEvent>(chart, 'focusin pointerover', ({ type, target, relatedTarget }) => {
    delete chart.dataset.quiet;
    const bar = bars[indexIn(bars, target)];
    if (type !== 'focusin' || !bar || !tabStop) return;
    tabStop.tabIndex = -1;
    tabStop = bar;
    bar.tabIndex = 0;
    if (relatedTarget && indexIn(bars, relatedTarget) < 0) introduceChart(bar, chart);
  });
}

/** Orca does not say what a link is inside, so the bar by which the focus enters describes its chart. */
function introduceChart(bar: SVGAElement, chart: Element): void {
  const own = bar.ariaDescription;
  const toolbar = first(chart, '[role=toolbar]');
  // Other screen readers would give the summary twice.
  toolbar?.removeAttribute('aria-describedby');
  const texts = [own, toolbar?.ariaLabel, first(chart, '[id$=-summary]')?.textContent];
  bar.ariaDescription = texts.filter(Boolean).join('. ');
  bar.onblur = () => {
    bar.ariaDescription = own;
  };
}

function watchDrags(chart: HTMLElement, bars: SVGAElement[], facet: HTMLElement): void {
  listen(chart, 'dragstart', (event) => event.preventDefault());
  listen<PointerEvent>(chart, 'pointerdown', (down) => {
    const start = indexIn(bars, down.target);
    if (start < 0 || down.button) return;
    const drag = new AbortController();
    const isFinger = down.pointerType === 'touch';
    let hasMoved = false;
    const follow = (event: PointerEvent): void => {
      // A click that slips a pixel onto the next thin bar is no drag.
      if (!hasMoved && Math.abs(event.clientX - down.clientX) < SLIP_PIXELS) return;
      const end = indexAt(bars, event.clientX);
      // A bar is thinner than a finger, so a finger selects nothing by sliding. It is told which bar is beneath it.
      if (isFinger) offerBar(bars[end] as SVGAElement, chart);
      else hasMoved ||= end !== start;
      if (!hasMoved) return;
      pauseSwap();
      const low = Math.min(start, end);
      const high = Math.max(start, end);
      const ends: Ends = [bars[low]?.dataset.from ?? '', bars[high]?.dataset.to ?? ''];
      preview(facet, ends);
      lightRange(chart, ends, facet);
      showRange(ends, chart, facet);
    };
    // The browser cancels a finger that goes up or down, and scrolls the page.
    const cancel = (): void => {
      drag.abort();
      hideReadout();
      if (hasMoved) revert(facet);
      resumeSwap();
    };
    const finish = (event: PointerEvent): void => {
      drag.abort();
      if (isFinger) return;
      hideReadout();
      // A press and release on one bar is a click, and the link takes it from there.
      const isClick = indexIn(bars, document.elementFromPoint(event.clientX, event.clientY)) === start;
      if (isClick) resumeSwap();
      else if (hasMoved) submit(facet);
      else click(bars[start]);
    };
    addEventListener('pointermove', follow, drag);
    addEventListener('pointerup', finish, drag);
    addEventListener('pointercancel', cancel, drag);
    addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), drag);
  });
}
