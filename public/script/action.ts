import { closest, FACET, PAGING, RANGE } from './dom.js';
import { isInSingleList, type Tick } from './ticks.js';

/** One thing that a reader did. */
export interface Action {
  /** The link or form that was used; on Back and Forward, the region itself. */
  origin: Element;
  /** The address of the page that it was on. */
  shownUrl: string;
  /** Where it led from that page. */
  url: string;
  tick?: Tick;
  /** A form's second try, after the actions that followed it. */
  isRepeat?: boolean;
}

/** The part of the page whose whole state an action sets. */
function subjectOf({ origin, tick }: Action): Element {
  const singleFacet = tick && isInSingleList(origin) ? closest(origin, FACET) : null;
  return closest(origin, RANGE) ?? singleFacet ?? closest(origin, PAGING) ?? origin;
}

/** Whether the later action leaves nothing of the earlier one, as a second bar does of the first. */
export function replaces(later: Action, earlier: Action): boolean {
  const { tick, origin } = later;
  const needsEarlier = origin.matches('[data-rl-adds]') || (tick && (tick.isReversal || !tick.isOn));
  return !needsEarlier && subjectOf(later) === subjectOf(earlier);
}
