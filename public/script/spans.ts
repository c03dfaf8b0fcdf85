// Reads the plain forms in which the server writes an end. Anything else that a reader types is left to the server.
import { first } from './dom.js';

/** What the two boxes say. */
export type Ends = [from: string, to: string];

/** In years or in numbers, from the start up to the end. March 2020 is about 2020.17 to 2020.25. */
export type Span = [start: number, end: number];

// Near enough to draw by: every month has 31 days.
const DAYS_A_YEAR = 12 * 31;

/** The year, and any month and day. Empty for anything else. */
export function datePartsOf(text: string): number[] {
  return /^(-?\d+)(?:-(\d\d?))?(?:-(\d\d?))?$/.exec(text)?.slice(1).filter(Boolean).map(Number) ?? [];
}

/** NaN when it cannot be read. */
export function spanOf(text: string, facet: Element): Span {
  const [year = 0, month, day] = datePartsOf(text);
  if (month) {
    const at = (dayOfMonth: number): number => year + ((month - 1) * 31 + dayOfMonth) / DAYS_A_YEAR;
    return [at((day ?? 1) - 1), at(day ?? 31)];
  }
  const decimalMark = first(facet, '[data-rl-mark]')?.dataset.rlMark ?? '.';
  const number = Number(text.replace('<', '').replace(decimalMark, '.'));
  // Where bars end as 10..<20 does, a number is a point. A year or a whole number takes up one.
  return [number, first(facet, '[data-to^="<"]') ? number : number + 1];
}
