import { all, closest, FACET, RANGE } from './dom.js';
import { lightBar, unlight } from './light.js';

const VALUE = '.rl-value';

/** What a click on a value asks for. */
export interface Tick {
  isOn: boolean;
  /** Whether it takes back an earlier click, so that the link itself leads the opposite way. */
  isReversal: boolean;
}

/** What the server said of each value that now shows something else. */
const answered = new Map<Element, boolean>();

export function isTicked(value: Element): boolean {
  return value.hasAttribute('aria-current');
}

export function isInSingleList(value: Element): boolean {
  return closest(value, '.rl-values-single') !== null;
}

export function tickOf(origin: Element): Tick | undefined {
  if (!origin.matches(VALUE)) return undefined;
  const isOn = !isTicked(origin);
  return { isOn, isReversal: answered.get(origin) === isOn };
}

/** Shows what using `origin` does to the ticks and the bars, ahead of the answer. */
export function showTicks(origin: Element, tick: Tick | undefined): void {
  const isClearing = origin.matches(`[data-rl-event=clear],${FACET}`);
  const replacesRange = closest(origin, RANGE) && tick?.isOn !== false && !origin.matches('[data-rl-adds]');
  const isSwitching = replacesRange || (tick?.isOn && isInSingleList(origin));
  const list = closest(origin, `${FACET},dialog`);
  if (list && (isClearing || isSwitching)) for (const value of all(list, VALUE)) show(value, false);
  if (tick) show(origin, tick.isOn);
  lightBar(origin);
}

export function putTicksBack(): void {
  for (const [value, isOn] of answered) show(value, isOn);
  answered.clear();
  for (const facet of all(document, '[data-rl-chosen]')) unlight(facet);
}

function show(value: Element, isOn: boolean): void {
  if (!answered.has(value)) answered.set(value, isTicked(value));
  value.ariaCurrent = isOn ? 'true' : null;
}
