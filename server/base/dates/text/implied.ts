// What a date leaves to its neighbours: its sign, its era and its first digits.
import type { DateFault } from '../period.js';
import { joinerOf, joinsClosely, joinsSpan } from './gaps.js';
import type { Mention } from './mentions.js';

/** 1998–02 ends in 2002, but 1950–13 is a slip, not a span to 2013. */
const LONGEST_SPAN_INTO_NEXT_CENTURY = 30;
/** 1496–504 ends in 1504, but 1070–664 has more likely lost its era. */
const LONGEST_SPAN_TO_THREE_DIGITS = 100;
/** "A.H. 1263/1264" is two years of one calendar, and "A.H. 1263/1846" one year in two. */
const MOST_APART_IN_ONE_CALENDAR = 10;

/** A hyphen just before a year is its sign, unless it is needed to join two dates or a word stands before it. */
function isNegative({ gap, century }: Mention, previous: Mention | undefined, typed: boolean): boolean {
  if (century) return false;
  const joiner = gap.replace(/ABOUT|[ +]/g, '');
  if (!previous) return (gap.endsWith('-') && /^(?:\.\.)?\/?-$/.test(joiner)) || (typed && gap === '–');
  if (gap === '--') return previous.era === 'BC';
  return gap.endsWith('-') && /^(?:-{1,2}|–|\/|\.{2,3}|TO|OR|[,;])-$/.test(joiner);
}

/** As the 7 of "1850 or 7 copies" is. */
const isCounting = ({ isBeforeWord, era, gap }: Mention): boolean => isBeforeWord && !era && !joinsSpan(gap);

/** Whether this era, written for one of two neighbours, is the other's too. */
function isShared(era: string | undefined, first: Mention, second: Mention): boolean {
  const joiner = joinerOf(second.gap);
  if (isCounting(second)) return false;
  if (era === 'FOREIGN' && (joiner === '/' || joiner === 'OR'))
    return second.year < 100 || Math.abs(second.year - first.year) <= MOST_APART_IN_ONE_CALENDAR;
  return joinsSpan(second.gap) || (joiner === 'OR' && Boolean(first.century) === Boolean(second.century));
}

/** An era is written once for dates that are joined: before the first, as in "A.H. 1263–4", or after the last. */
function withEras(written: Mention[], typed: boolean): Mention[] {
  const mentions = written.map((mention) => ({ ...mention }));
  for (const [at, mention] of mentions.entries()) {
    const previous = mentions[at - 1];
    if (previous?.eraLeads && !mention.era && isShared(previous.era, previous, mention))
      Object.assign(mention, { era: previous.era, eraLeads: true });
  }
  for (const [at, mention] of [...mentions.entries()].reverse()) {
    const next = mentions[at + 1];
    if (next && !next.eraLeads && isShared(next.era, mention, next)) mention.era ??= next.era;
  }
  for (const [at, mention] of mentions.entries()) {
    const isSigned = !written[at]?.era && isNegative(mention, mentions[at - 1], typed);
    if (isSigned) mention.era = 'BC';
  }
  return mentions;
}

/** The 41 of 1830–41 takes its first digits from the year before it. */
function withAllDigits(mention: Mention, previous: Mention | undefined): Mention | DateFault {
  const { bare, year, gap, era } = mention;
  if (!bare || !previous || previous.century || !joinsClosely(gap) || era === 'FOREIGN') return mention;
  if (isCounting(mention) || /AD|BC/.test(gap)) return mention;
  const unit = 10 ** bare.length;
  if (previous.year < Math.max(unit, 100) || previous.era === 'FOREIGN' || bare.length > 3) return mention;
  if (era === 'BC' || previous.era === 'BC') {
    // 480/79 BC is a Greek year, while 332–30 BC ends in 30 BC.
    const isNextYear = joinerOf(gap) === '/' && era === previous.era && (previous.year - 1) % unit === year;
    return isNextYear ? { ...mention, year: previous.year - 1, bare: undefined } : mention;
  }
  const ahead = (year - (previous.year % unit) + unit) % unit;
  const full = { ...mention, year: previous.year + ahead, bare: undefined };
  if (bare.length === 3) return ahead > 0 && ahead <= LONGEST_SPAN_TO_THREE_DIGITS ? full : mention;
  const wraps = year < previous.year % unit;
  return previous.month !== undefined || (wraps && ahead > LONGEST_SPAN_INTO_NEXT_CENTURY) ? 'impossible' : full;
}

/** The same dates, each with its own era and all its digits. */
export function withImplied(written: Mention[], typed: boolean): Mention[] | DateFault {
  const mentions: Mention[] = [];
  for (const one of withEras(written, typed)) {
    const mention = withAllDigits(one, mentions.at(-1));
    if (typeof mention === 'string') return mention;
    mentions.push(mention);
  }
  return mentions;
}
