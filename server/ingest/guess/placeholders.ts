// Databases write 0 and 9999 where they have no year: for "unknown", or for "not yet".
import { OPEN_YEAR } from '../../query/open-end.js';
import { isOpenEndCell, isOpenText } from '../values/spans.js';
import type { DateColumn } from './date-columns.js';
import type { DateFacetGuess } from './dates.js';

export interface Placeholders {
  /** By column. */
  blanks: Map<string, string[]>;
  openEnd?: 'marked' | 'missing';
}

const LONGEST_LIFE = 100;
const NEAR_ZERO = 300;

const isReal = (year: number | undefined): year is number => year !== undefined && year !== 0 && year !== OPEN_YEAR;
const median = (years: number[]): number => years.toSorted((a, b) => a - b)[years.length >> 1] ?? 0;

/** Among many dates from antiquity, a few zeros are meant. */
function zerosIn({ profile, years }: DateColumn): string[] {
  const ancient = years.filter((year) => isReal(year) && Math.abs(year) < NEAR_ZERO);
  const areMeant = ancient.length > 0 && ancient.length >= years.filter((year) => year === 0).length;
  return areMeant ? [] : [...profile.evidence.zeros];
}

/** If it is the latest spans that end in 0, they have not ended. Otherwise their ends are just unknown. */
function zeroIsOpen(start: DateColumn, end: DateColumn): boolean {
  const startsOf = (hasEnd: (year: number | undefined) => boolean): number[] =>
    start.years.filter((_, row) => hasEnd(end.years[row])).filter(isReal);
  const [open, closed] = [median(startsOf((year) => year === 0)), median(startsOf(isReal))];
  return open >= closed && open > new Date().getFullYear() - LONGEST_LIFE;
}

export function findPlaceholders({ start, end }: DateFacetGuess): Placeholders {
  const blanks = new Map([[start.profile.name, [...zerosIn(start), ...start.profile.evidence.nines]]]);
  const isMarked = (end ?? start).profile.values.some(end ? isOpenEndCell : isOpenText);
  const marked = isMarked || end?.profile.evidence.nines.size ? 'marked' : undefined;
  if (!end) return { blanks, openEnd: marked };

  const zeros = zerosIn(end);
  const isOpen = zeros.length > 0 && zeroIsOpen(start, end);
  // Beside ends that are left blank, the zeros have to stay as a mark.
  const hasBlankEnds = start.years.some((year, row) => isReal(year) && end.profile.firsts[row] === undefined);
  if (isOpen && hasBlankEnds) return { blanks, openEnd: 'marked' };
  return { blanks: blanks.set(end.profile.name, zeros), openEnd: isOpen ? 'missing' : marked };
}
