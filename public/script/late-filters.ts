// On a phone the router's filters are folded away, and are more than half of an answer. So they are asked for last,
// and put in once the rest has been painted.
import { FILTERS_LAST_HEADER, FILTERS_MARK } from '../../server/render/filters-last.js';
import { afterPaint, first, listen } from './dom.js';
import { type Context, htmx } from './htmx.js';

export const FILTERS = '.rl-sidebar-facets';

const PATIENCE_MS = 10_000;

let expected: Promise<string> | undefined;
/** Set while the page lacks its filters. */
let waiting: (() => void)[] | undefined;

/** Does `step` now, or else when the filters have come. */
export function onceWhole(step: () => void): void {
  if (waiting) waiting.push(step);
  else step();
}

export const lacksFilters = (): boolean => waiting !== undefined;

const areFolded = (region: Element): boolean => first(region, FILTERS)?.checkVisibility?.() === false;

export function askForFiltersLast(headers: Record<string, string>, region: Element): void {
  if (areFolded(region)) headers[FILTERS_LAST_HEADER] = 'true';
}

/** Gives htmx the answer as soon as all but the filters has come, or else whole and in its right order. */
export function readInParts(context: Context, region: Element, needsWhole?: () => boolean): void {
  const response = context.response?.raw;
  const body = context.request.headers[FILTERS_LAST_HEADER] && response?.body;
  if (!body) return;
  response.text = async () => {
    const [reader, decoder] = [body.getReader(), new TextDecoder()];
    let text = '';
    const readParts = async (wanted: number): Promise<string[]> => {
      const { done, value } = await reader.read();
      text += decoder.decode(value, { stream: !done });
      const parts = text.split(FILTERS_MARK);
      return done || parts.length >= wanted ? parts : readParts(wanted);
    };
    const [before = '', after = '', start] = await readParts(3);
    const filters = readParts(Infinity).then((parts) => parts[2] ?? '');
    // A view transition takes a picture of the new page, which must be whole for that.
    const mayWait = start !== undefined && !context.transition && !needsWhole?.() && areFolded(region);
    if (!mayWait) return before + (await filters) + after;
    context.filters = filters;
    return before + after;
  };
}

/** For an answer that has just replaced the page, before anything is told of it. */
export function expectFilters({ filters }: Context): void {
  expected = filters;
  if (filters) waiting ??= [];
}

/** For an answer that broke off. Loading at once could undo whatever the reader has gone on to. */
function loadWhenUnfolded(region: Element, url: string): void {
  const load = (): unknown => areFolded(region) || location.assign(url);
  listen(region, 'change', load);
  load();
}

/** Makes the page whole, once it has been painted and its filters have come. */
export async function addFilters({ filters, request, response }: Context, fresh: Element): Promise<void> {
  if (filters) {
    const tooLate = new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS));
    const [text] = await Promise.all([Promise.race([filters.catch(() => {}), tooLate]), afterPaint()]);
    // A later answer has taken over.
    if (filters !== expected) return;
    const target = fresh.isConnected && first(fresh, FILTERS);
    htmx()?.process(fresh);
    if (target && text)
      htmx()?.swap({ text, request, response, target, sourceElement: target, swap: 'innerHTML settle:0' });
    else if (target) loadWhenUnfolded(fresh, response?.raw.url ?? '');
  }
  const steps = waiting ?? [];
  waiting = undefined;
  for (const step of steps) step();
}
