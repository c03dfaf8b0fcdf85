import { all, BAR, closest, listen } from './dom.js';
import { lightBars, preview, revert, submit } from './range.js';
import { pauseSwap, resumeSwap } from './swap.js';

export function enhanceChart(chart: HTMLElement, facet: HTMLElement): void {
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
  // The chart is one tab stop, which arrow keys move.
  const makeTabStop = (stop: number): void => {
    for (const [index, bar] of bars.entries()) bar.tabIndex = index === stop ? 0 : -1;
  };
  const firstSelected = bars.findIndex((bar) => bar.ariaCurrent);
  makeTabStop(Math.max(0, firstSelected));
  listen<KeyboardEvent>(chart, 'keydown', (event) => {
    const at = indexIn(bars, event.target);
    const steps: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: bars.length - 1 };
    const next = steps[event.key];
    if (event.key === 'Escape') chart.dataset.quiet = '';
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    bars[next]?.focus();
  });
  listen(chart, 'focusin pointerover', ({ type, target }) => {
    delete chart.dataset.quiet;
    const index = indexIn(bars, target);
    if (type === 'focusin' && index >= 0) makeTabStop(index);
  });
}

function watchDrags(chart: HTMLElement, bars: SVGAElement[], facet: HTMLElement): void {
  listen(chart, 'dragstart', (event) => event.preventDefault());
  listen<PointerEvent>(chart, 'pointerdown', (down) => {
    const start = indexIn(bars, down.target);
    if (start < 0 || down.button) return;
    const drag = new AbortController();
    let hasMoved = false;
    const follow = (event: PointerEvent): void => {
      // A click that slips a pixel onto the next thin bar is no drag.
      if (!hasMoved && Math.abs(event.clientX - down.clientX) < 5) return;
      const end = indexAt(bars, event.clientX);
      hasMoved ||= end !== start;
      if (!hasMoved) return;
      pauseSwap();
      const low = Math.min(start, end);
      const high = Math.max(start, end);
      preview(facet, [bars[low]?.dataset.from ?? '', bars[high]?.dataset.to ?? '']);
      lightBars(chart, (_, index) => index >= low && index <= high);
    };
    const cancel = (): void => {
      drag.abort();
      if (hasMoved) revert(facet);
      resumeSwap();
    };
    const finish = (event: PointerEvent): void => {
      drag.abort();
      // A press and release on one bar is a click, and the link takes it from there.
      const isClick = indexIn(bars, document.elementFromPoint(event.clientX, event.clientY)) === start;
      if (isClick) resumeSwap();
      else if (hasMoved) submit(facet);
      else bars[start]?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
    };
    addEventListener('pointermove', follow, drag);
    addEventListener('pointerup', finish, drag);
    addEventListener('pointercancel', cancel, drag);
    addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), drag);
  });
}
