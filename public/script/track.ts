import { spanOf } from './spans.js';

/** The places that a handle can take, which are numbered in ones. Side 0 is the lower end, and side 1 the upper. */
export interface Track {
  min: number;
  max: number;
  /** What a box says with its handle here, and how that is spoken if the server has said. */
  textAt(position: number, side: number): [text: string, label?: string];
  /** NaN for text that only the server can read. */
  positionOf(text: string, side: number): number;
}

/** Without `stops`, a position is the year or the number itself. */
export function trackOf({ min, max, stops }: { min: number; max: number; stops?: string }, facet: Element): Track {
  if (!stops) {
    return { min, max, textAt: (year) => [`${year}`], positionOf: (text) => Math.floor(spanOf(text, facet)[0]) };
  }
  // Each is a text and its label. A week has those of its first day, and then those of its last.
  const fields = stops.split('|').map((stop) => stop.split(';'));
  const textAt = (position: number, side: number) => fields[position]?.slice(-2 * side) as [string, string];
  return {
    min: 0,
    max: fields.length - 1,
    textAt,
    positionOf(text, side) {
      const valueOfText = (one: string): number => spanOf(one, facet)[side] as number;
      const wanted = valueOfText(text);
      const distances = fields.map((_, position) => Math.abs(valueOfText(textAt(position, side)[0]) - wanted));
      return Number.isNaN(wanted) ? wanted : distances.indexOf(Math.min(...distances));
    },
  };
}
