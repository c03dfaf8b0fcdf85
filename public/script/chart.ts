import { all, closest, listen } from './dom.js';
import { lightBars, preview, revert, submit } from './range.js';

const BAR = '[data-from]';

export function enhanceChart(chart: HTMLElement, facet: HTMLElement): void {
  const bars = all<SVGAElement>(chart, BAR);
  const indexOf = (target: EventTarget | null): number => bars.indexOf(closest(target, BAR) as SVGAElement);
  delete chart.dataset.preview;

  // The chart is one tab stop, which arrow keys move.
  const makeTabStop = (stop: number): void => {
    for (const [index, bar] of bars.entries()) bar.tabIndex = index === stop ? 0 : -1;
  };
  makeTabStop(
    Math.max(
      0,
      bars.findIndex((bar) => bar.ariaCurrent),
    ),
  );
  listen<KeyboardEvent>(chart, 'keydown', (event) => {
    const at = indexOf(event.target);
    const steps: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: bars.length - 1 };
    const next = steps[event.key];
    if (event.key === 'Escape') chart.dataset.quiet = '';
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    bars[next]?.focus();
  });
  listen(chart, 'focusin pointerover', ({ type, target }) => {
    delete chart.dataset.quiet;
    if (type === 'focusin' && indexOf(target) >= 0) makeTabStop(indexOf(target));
  });

  listen(chart, 'dragstart', (event) => event.preventDefault());
  listen<PointerEvent>(chart, 'pointerdown', (down) => {
    const start = indexOf(down.target);
    if (start < 0 || down.button) return;
    const drag = new AbortController();
    let end = start;
    let hasMoved = false;
    const follow = (event: PointerEvent): void => {
      // A click that slips a pixel onto the next thin bar is no drag.
      if (!hasMoved && Math.abs(event.clientX - down.clientX) < 5) return;
      end = Math.max(
        0,
        bars.findLastIndex((bar) => (bar.firstElementChild as Element).getBoundingClientRect().left <= event.clientX),
      );
      hasMoved ||= end !== start;
      if (!hasMoved) return;
      const low = Math.min(start, end);
      const high = Math.max(start, end);
      preview(facet, [bars[low]?.dataset.from ?? '', bars[high]?.dataset.to ?? '']);
      lightBars(chart, (_, index) => index >= low && index <= high);
    };
    const cancel = (): void => {
      drag.abort();
      if (hasMoved) revert(facet);
    };
    const finish = (event: PointerEvent): void => {
      drag.abort();
      // A press and release on one bar is a click, and the link takes it from there.
      if (indexOf(document.elementFromPoint(event.clientX, event.clientY)) === start) return;
      if (hasMoved) submit(facet);
      else bars[start]?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true }));
    };
    addEventListener('pointermove', follow, drag);
    addEventListener('pointerup', finish, drag);
    addEventListener('pointercancel', cancel, drag);
    addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), drag);
  });
}
