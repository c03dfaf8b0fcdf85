import { type DateFault, firstDay, lastDay, makePeriod, type Period } from '../period.js';
import { canonical, MONTH } from './canonical.js';
import { findMentions, type Mention } from './mentions.js';
import type { DateStyle } from './style.js';

/** From the start of one period to the end of another. */
export interface Extent {
  first: Period;
  last: Period;
}

/** Longer text is prose, and its numbers are no date of the record. */
const MAX_TEXT_LENGTH = 300;

/** 1998–02 ends in 2002, but 1950–13 is a slip, not a span to 2013. */
const LONGEST_SPAN_INTO_NEXT_CENTURY = 30;

const RANGE_GAP = /^(?:-{1,2}|–|\/|\.{2,3}|TO)-?$/;
const SHORT_GAP = /^(?:-|–|\/|TO|OR)$/;
const UNKNOWN_WORD = new RegExp(String.raw`[^\dA-Z .,;/+–-]|${MONTH}|CENTURY|DECADE|BC|FOREIGN`);

/** What stands before a number that counts something else: a shelf mark's letters, "no." or "p.". */
const NUMBERED = /\p{Ll}$|(?<!\p{L})(?<!\p{L}\. ?)(?:no|nr|pp?|inv|op)\. ?$|#$/u;

const joinerOf = (gap: string): string => gap.replace(/ABOUT|AD|[ +]/g, '');

/** A hyphen just before a year is its sign unless it is needed to join two dates. */
function isNegative({ gap }: Mention, previous: Mention | undefined, typed: boolean): boolean {
  const joiner = joinerOf(gap);
  if (!previous) return (gap.endsWith('-') && /^(?:\.\.)?\/?-$/.test(joiner)) || (typed && gap === '–');
  if (gap === '--') return previous.era === 'BC';
  return gap.endsWith('-') && /^(?:-{1,2}|–|\/|\.{2,3}|TO|OR|[,;])-$/.test(joiner);
}

/** The 41 of 1830–41 takes its first digits from the year before it. */
function completeYear(mention: Mention, previous: Mention | undefined): Mention | DateFault {
  const { bare, year, gap, era } = mention;
  const follows = previous && previous.year >= 100 && previous.era !== 'BC' && SHORT_GAP.test(joinerOf(gap));
  if (!follows || !bare || bare.length > 2 || era === 'BC') return mention;
  const unit = 10 ** bare.length;
  const ahead = year - (previous.year % unit);
  if (previous.month !== undefined || (ahead < 0 && ahead + unit > LONGEST_SPAN_INTO_NEXT_CENTURY)) return 'impossible';
  return { ...mention, year: previous.year + ((ahead + unit) % unit), bare: undefined };
}

/** Puts the dates into groups of one, or of several that a dash joins, with their signs and full years. */
function groupMentions(mentions: Mention[], typed: boolean): Mention[][] | DateFault {
  const groups: Mention[][] = [];
  let previous: Mention | undefined;
  for (const written of mentions) {
    const signed = isNegative(written, previous, typed) ? { ...written, era: 'BC' } : written;
    const mention = completeYear(signed, previous);
    if (typeof mention === 'string') return mention;
    const joiner = joinerOf(mention.gap);
    // In "500–400 BC" the era is written once for both.
    const sharesEra = RANGE_GAP.test(joiner) || joiner === 'OR';
    if (previous && sharesEra) previous.era ??= written.era;
    if (previous && RANGE_GAP.test(joiner)) groups.at(-1)?.push(mention);
    else groups.push([mention]);
    previous = mention;
  }
  return groups;
}

/** Whether the numbers of a group are years, and not a volume, a size or part of a shelf mark. */
function holdsYears(group: Mention[], context: { alone: boolean; prose: boolean; typed: boolean }): boolean {
  const doubtful = group.filter(({ bare, era, year }) => bare && !era && (year < 1000 || year > 2999));
  if (group.some(({ era, bare, gap }) => era === 'FOREIGN' || (bare && NUMBERED.test(gap)))) return false;
  if (doubtful.length === 0) return true;
  if (context.prose || doubtful.some(({ years }) => years)) return false;
  if (!context.typed && doubtful.some(({ year }) => year > 9999)) return false;
  // Beside another date, 5750 is a year of another calendar.
  if (!context.alone)
    return doubtful.every(({ year, gap }) => year >= 100 && (context.typed || year < 1000) && !/^[., ]$/.test(gap));
  // 12/05 and 3-4 may be a day and a month, or a fraction.
  const [, second] = group;
  return !(second && doubtful.length > 1 && /^[-/]$/.test(second.gap) && second.year <= 31) && group.length <= 2;
}

function extentOf({ year, month, day, years = 1, century, era }: Mention): Extent | DateFault {
  const start = era !== 'BC' ? year : century ? -century * 100 : -(year + years - 1);
  const first = makePeriod(start, month, day);
  const last = years === 1 ? first : makePeriod(start + years - 1);
  if (typeof first === 'string') return first;
  return typeof last === 'string' ? last : { first, last };
}

/** The shortest extent that covers them all, which also puts reversed ends in order. */
export function covering(extents: Extent[]): Extent {
  return extents.reduce((a, b) => ({
    first: firstDay(b.first) < firstDay(a.first) ? b.first : a.first,
    last: lastDay(b.last) > lastDay(a.last) ? b.last : a.last,
  }));
}

/** Every date and span in a text; at least one. */
export function readDateText(text: string, givenStyle: DateStyle): Extent[] | DateFault {
  if (text.length > MAX_TEXT_LENGTH) return 'unreadable';
  const symbols = canonical(text, givenStyle.locale);
  // Nobody writes "circa" before an ISO month.
  const style = symbols.startsWith('ABOUT') ? { ...givenStyle, yearSpans: true } : givenStyle;
  const found = findMentions(symbols, style);
  if (typeof found === 'string') return found;
  const groups = groupMentions(found.mentions, style.typed);
  if (typeof groups === 'string') return groups;

  const prose = UNKNOWN_WORD.test(found.tail) || found.mentions.some(({ gap }) => UNKNOWN_WORD.test(gap));
  const dated = groups.filter((group) => holdsYears(group, { alone: groups.length === 1, prose, typed: style.typed }));
  // Nothing that a reader typed is passed over, and an open end cannot be told in one extent.
  const openEnded = /[-–/]|\.\.|TO/.test(found.tail) || /\/|\.\.|TO/.test(found.mentions[0]?.gap ?? '');
  if (dated.length === 0 || (style.typed && (prose || openEnded || dated.length < groups.length))) return 'unreadable';

  const extents: Extent[] = [];
  for (const group of dated) {
    const ends = group.map(extentOf);
    const fault = ends.find((end) => typeof end === 'string');
    if (fault) return fault;
    extents.push(covering(ends.filter((end) => typeof end !== 'string')));
  }
  return extents;
}
