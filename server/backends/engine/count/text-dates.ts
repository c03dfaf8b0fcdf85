// Counting and sorting by dates that an index holds as text.
import { yearOf } from '../../../base/dates/calendar.js';
import type { Span } from '../../../ingest/typed-record.js';
import type { Interval, Match } from '../../../query/filter.js';
import { any, type Clause } from '../clause.js';
import type { Page, RoundAnswer, SortKey } from '../engine.js';
import type { Call } from '../http/transport.js';
import type { Inspected } from '../inspect.js';
import type { TextDates } from '../layout/text-dates.js';
import { Rounds, UNFILTERED, WHOLE } from '../rounds.js';
import { type Shape, spreadOfShapes, sum, type UncheckedSpread } from './binning.js';
import { Counter, type Tools } from './counter.js';

// A tier takes up to 4 of the 1,024 clauses that a query may have.
const MOST_TIERS = 200;

/** Brings the lists of odd texts up to date. */
export async function listOddTexts({ index, layout, hints }: Inspected, call: Call): Promise<void> {
  const counter = new Counter({ rounds: new Rounds(index, call, UNFILTERED), layout, hints }, WHOLE);
  await Promise.all(
    layout.textDates.map(async ({ field, dates }) => {
      const among = counter.over(field).narrow(dates.hasOddText);
      dates.setTexts((await among.allTerms({ column: dates.column })).map(({ value }) => value));
    }),
  );
}

/** The spans of each text that is a date, in days. */
async function shapesIn(columns: TextDates[], counter: Counter): Promise<Shape[]> {
  const lists = columns.map(async (dates) =>
    (await counter.allTerms({ column: dates.column })).map(({ value, count }) => ({
      spans: dates.spansOf(value),
      count,
    })),
  );
  return (await Promise.all(lists)).flat().filter(({ spans }) => spans.length > 0);
}

export async function spreadOfTexts(columns: TextDates[], match: Match, counter: Counter): Promise<UncheckedSpread> {
  const inYears = ([from, to]: Span): Span => [yearOf(from), yearOf(to)];
  const shapes = (await shapesIn(columns, counter)).map(({ spans, count }) => ({ spans: spans.map(inYears), count }));
  // A record with both a start and an end makes two entries, so the engine then counts the bars.
  return { spread: spreadOfShapes(shapes, match), entries: [sum(shapes.map(({ count }) => count))] };
}

/**
 * An engine would put `95` after `1905`, so each date that the results have is a tier. One request takes only so many
 * tiers. The dates are therefore cut into blocks, and each block gives its own part of the page.
 */
export async function pageByTextDates(
  columns: TextDates[],
  order: SortKey['order'],
  page: Page,
  tools: Tools,
): Promise<RoundAnswer> {
  const counter = new Counter(tools, WHOLE);
  const touching = (days: Interval): Clause => any(...columns.map((dates) => dates.matching(days, 'overlap')));
  const isUp = order === 'asc';
  const spans = (await shapesIn(columns, counter)).flatMap((shape) => shape.spans);
  const days = [...new Set(spans.map(([from, to]) => (isUp ? from : to)))].sort((a, b) => (isUp ? a - b : b - a));
  const blocks = Array.from({ length: Math.ceil(days.length / MOST_TIERS) || 1 }, (_, place) =>
    days.slice(place * MOST_TIERS, (place + 1) * MOST_TIERS),
  );
  const before = (day: number): Interval => (isUp ? { from: null, to: day - 1 } : { from: day + 1, to: null });
  const earlier = blocks.slice(1).map(([first]) => touching(before(first as number)));
  const starts = [0, ...(await Promise.all(earlier.map((clause) => counter.count(clause))))];

  const parts: RoundAnswer[] = [];
  for (const [place, block] of blocks.entries()) {
    const offset = Math.max(page.offset, starts[place] as number);
    const limit = Math.min(page.offset + page.limit, starts[place + 1] ?? Infinity) - offset;
    if (limit <= 0) continue;
    const tiers = [earlier[place - 1] ?? [], block.map((day) => touching({ from: day, to: day }))].flat();
    parts.push(await tools.rounds.page({ ...page, tiers: tiers.length > 0 ? tiers : undefined, offset, limit }));
  }
  return { ...(parts[0] as RoundAnswer), hits: parts.flatMap(({ hits }) => hits) };
}
