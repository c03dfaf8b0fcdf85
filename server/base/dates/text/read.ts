import { type DateFault, firstDay, lastDay, makePeriod, type Period } from '../period.js';
import { canonical } from './canonical.js';
import { hasUnknownWord, joinsSpan, leadsNumbering } from './gaps.js';
import { withImplied } from './implied.js';
import { findMentions, type Mention } from './mentions.js';
import type { DateStyle } from './style.js';

/** From the start of one period to the end of another. */
export interface Extent {
  first: Period;
  last: Period;
}

/** Longer text is prose, and its numbers are no date of the record. */
const MAX_TEXT_LENGTH = 300;

/** One date, or several that a dash joins. Those of another calendar are left out. */
function groupMentions(mentions: Mention[]): Mention[][] {
  const groups: Mention[][] = [];
  for (const [at, mention] of mentions.entries()) {
    if (mention.era === 'FOREIGN') continue;
    const isJoined = at > 0 && mentions[at - 1]?.era !== 'FOREIGN' && joinsSpan(mention.gap);
    if (isJoined) groups.at(-1)?.push(mention);
    else groups.push([mention]);
  }
  return groups;
}

/** 900–1000 is a span, but in 28–1959 and 1959–328 the short number is a piece of something else. */
function joinsPiece(group: Mention[], doubtful: Mention[]): boolean {
  const hasPiece = doubtful.some((one) => one.year < 1000 && (one.year < 100 || one !== group[0]));
  return hasPiece && group.some(({ year, era }) => year >= 1000 && era !== 'BC');
}

/** Whether the numbers of a group are years, and not a volume, a size or part of a shelf mark. */
function holdsYears(group: Mention[], context: { alone: boolean; prose: boolean; typed: boolean }): boolean {
  const doubtful = group.filter(({ bare, era, year }) => bare && !era && (year < 1000 || year > 2999));
  if (group.some(({ bare, gap, year }) => bare && leadsNumbering(gap, year))) return false;
  if (doubtful.length === 0) return true;
  if (context.prose || doubtful.some(({ years }) => years)) return false;
  if (!context.typed && (doubtful.some(({ year }) => year > 9999) || joinsPiece(group, doubtful))) return false;
  // Beside another date, 5750 is a year of another calendar.
  if (!context.alone)
    return doubtful.every(({ year, gap }) => year >= 100 && (context.typed || year < 1000) && !/^[., ]$/.test(gap));
  // 12/05 and 3-4 may be a day and a month, or a fraction.
  const [, second] = group;
  return !(second && doubtful.length > 1 && /^[-/]$/.test(second.gap) && second.year <= 31) && group.length <= 2;
}

function extentOf({ year, month, day, years = 1, century, era }: Mention): Extent | DateFault {
  const start = era !== 'BC' ? year : century ? -century * years : -(year + years - 1);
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
  const mentions = withImplied(found.mentions, style.typed);
  if (typeof mentions === 'string') return mentions;
  const groups = groupMentions(mentions);

  const prose = hasUnknownWord(found.tail) || mentions.some(({ gap }) => hasUnknownWord(gap));
  const dated = groups.filter((group) => holdsYears(group, { alone: groups.length === 1, prose, typed: style.typed }));
  // Nothing that a reader typed is passed over, and an open end cannot be told in one extent.
  const openEnded = /[-–/]|\.\.|TO/.test(found.tail) || /\/|\.\.|TO/.test(found.mentions[0]?.gap ?? '');
  const passesOver = prose || openEnded || dated.flat().length < mentions.length;
  if (dated.length === 0 || (style.typed && passesOver)) return 'unreadable';

  const extents: Extent[] = [];
  for (const group of dated) {
    const ends = group.map(extentOf);
    const fault = ends.find((end) => typeof end === 'string');
    if (fault) return fault;
    extents.push(covering(ends.filter((end) => typeof end !== 'string')));
  }
  return extents;
}
