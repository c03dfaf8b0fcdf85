// Which dates get a facet, and which text a result shows for them.
import type { DateColumn } from './date-columns.js';
import type { Known } from './known-exports.js';
import { NAMED, sharedWords } from './names.js';
import { type Profile, ranked, shareOf } from './profile.js';
import { dateRule } from './rules.js';

export interface DateFacetGuess {
  start: DateColumn;
  end?: DateColumn;
  /** For a span, the words that its columns' names share. */
  name: string;
}

const MOST_DATE_FACETS = 3;
const LONGEST_MEAN_DATE_TEXT = 60;

/** A birth and a death stay apart, since a missing death may be unknown or yet to come. */
function pairUp(columns: DateColumn[]): DateFacetGuess[] {
  const free = new Set(columns);
  const spans = new Map<DateColumn, DateFacetGuess>();
  // "EndDate" belongs with "BeginDate" before "Date", so the longer names choose first.
  for (const start of ranked(columns, ({ profile }) => profile.name.length)) {
    const shared = (end: DateColumn): string[] | undefined => sharedWords(start.profile.name, end.profile.name);
    const end = [...free].find(shared);
    if (end && free.delete(end)) spans.set(start, { start, end, name: shared(end)?.join(' ') || 'date' });
  }
  return [...free].map((start) => spans.get(start) ?? { start, name: start.profile.name });
}

/** Whether a column gives the facet's dates again, as "c.1830–41" does beside 1830 and 1841, or a year beside a day. */
function restates({ years, isText }: DateColumn, { start, end = start }: DateFacetGuess): boolean {
  const rows = years.flatMap((year, row) => (year && start.years[row] ? { year, row } : []));
  const agrees = ({ year, row }: { year: number; row: number }): boolean =>
    year === start.years[row] || (isText && year > (start.years[row] ?? year) && year <= (end.years[row] ?? year));
  return shareOf(rows, agrees) > (isText ? 0.7 : 0.9);
}

/** The thing's own date comes first. */
export function guessDateFacets(columns: DateColumn[], known: Known): DateFacetGuess[] {
  const points = ({ start, end, name }: DateFacetGuess): number => {
    const filled = shareOf(start.years, Boolean);
    const place = known.placeIn('date', start.profile.name);
    if (place >= 0 && filled > 0.5) return 100 - place;
    return dateRule(name, start, filled, end !== undefined);
  };
  const kept: DateFacetGuess[] = [];
  for (const guess of ranked(pairUp(columns), points)) {
    const isWanted = kept.length === 0 || (points(guess) >= 0 && shareOf(guess.start.years, Boolean) >= 0.1);
    if (isWanted && !kept.some((other) => restates(guess.start, other))) kept.push(guess);
  }
  return kept.slice(0, MOST_DATE_FACETS);
}

/** A reader would rather see the cataloguer's "c.1830–41" than the two years that were made from it. */
export function guessDateText(main: DateFacetGuess, dates: DateColumn[], texts: Profile[], known: Known): Profile[] {
  const { start, end } = main;
  const dated = start.years.flatMap((year, row) => (year ? { year, row } : []));
  const covers = (profile: Profile): boolean => shareOf(dated, ({ row }) => profile.firsts[row]) > 0.7;
  const mentions = ({ name, firsts, meanLength, isUrl }: Profile): boolean =>
    meanLength < LONGEST_MEAN_DATE_TEXT &&
    !isUrl &&
    !NAMED.code(name) &&
    !NAMED.machinery(name) &&
    shareOf(dated, ({ year, row }) => firsts[row]?.includes(String(year))) > 0.8;
  const text = [
    ...[...dates.map(({ profile }) => profile), ...texts].filter(({ name }) => known.placeIn('dateText', name) >= 0),
    ...dates
      .filter((column) => column.isText && column !== end && restates(column, main))
      .map(({ profile }) => profile),
    ...texts.filter((profile) => end && mentions(profile)),
  ].find((profile) => covers(profile) && !(end && profile === start.profile));
  return text ? [text] : [start, end].flatMap((column) => column?.profile ?? []);
}
