import { fromDay, MS_PER_DAY, toDay } from '../calendar.js';
import { type DateFault, makePeriod } from '../period.js';
import { dayInZone, instantInZone } from '../zone.js';
import { MONTH } from './canonical.js';
import { FORMS, type Parts } from './forms.js';
import type { DateStyle } from './style.js';

/** A date found in a text. */
export interface Mention extends Parts {
  /** The text between the date before and this one. */
  gap: string;
  era?: string;
  /** The era is written before it. */
  eraLeads?: boolean;
  /** A word that we do not know follows it, as in "7 copies". */
  isBeforeWord: boolean;
  /** In epoch milliseconds, if a time of day follows it. */
  instant?: number;
}

const START = new RegExp(String.raw`\d|${MONTH}`, 'g');
const ERA_AFTER = /(?:(?:[ ,]*ABOUT)+,?)? ?(BC|AD|FOREIGN)/y;
/** After another word, B.C. is more likely British Columbia. */
const ERA_BEFORE = /((?<!\p{Ll}[ ,.]*)BC|AD|FOREIGN) (?:ABOUT )*$/u;
const WORD = / \p{Ll}/uy;
const NEXT_YEAR = /(?: ABOUT)* (\d+)/y;
const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.? ?m\b\.?)?`;
const OFFSET = String.raw`(?: ?(z|utc|gmt)\b)?(?: ?([+-])([01]\d|\d(?=:|$)):?([0-5]\d)?(?![\d-]))?`;
const TIME = new RegExp(`(?:t|,? (?:at |TO |ABOUT )?)${CLOCK}${OFFSET}`, 'y');

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** A time with no offset is wall time, so it stays on the day that is written. */
function withTime(parts: Parts, time: string[], timeZone: string | undefined): Parts & { instant?: number } {
  const [, hours, minutes, seconds = '0', half, utc, sign, offsetHours = 0, offsetMinutes = 0] = time;
  const exists = typeof makePeriod(parts.year, parts.month, parts.day) !== 'string';
  if (!timeZone || !exists || parts.day === undefined) return parts;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const midnight = toDay(parts.year, parts.month, parts.day) * MS_PER_DAY;
  const wallTime = midnight + (hour * 60 + Number(minutes)) * 60_000 + millisecondsIn(seconds);
  if (!utc && !sign) return { ...parts, instant: instantInZone(wallTime, timeZone) };
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const instant = wallTime - offset * 60_000;
  return { ...fromDay(dayInZone(instant, timeZone)), instant };
}

/** A leap second stays in its minute, and so on its day. */
function millisecondsIn(seconds: string): number {
  return Math.min(59_999, Math.round(Number(seconds.replace(',', '.')) * 1000));
}

function readFormAt(text: string, index: number, style: DateStyle): [Parts | DateFault, end: number] | undefined {
  for (const { pattern, read } of FORMS) {
    const match = matchAt(pattern, text, index);
    const reading = match && read(match.slice(1), style);
    if (match && reading) return [reading, index + match[0].length];
  }
  return undefined;
}

/** The era after a date, unless it leads the next one, as in "A.D. 1846–7 A.H. 1263" and "1846 A.H. 1263". */
function eraAfter(text: string, end: number, year: number, hasEra: boolean): RegExpExecArray | null {
  const era = matchAt(ERA_AFTER, text, end);
  const [, nextYear] = (era && matchAt(NEXT_YEAR, text, end + era[0].length)) ?? [];
  if (!era || !nextYear) return era;
  const leadsNext = hasEra || era[0].includes('ABOUT') || (era[1] === 'FOREIGN' && Number(nextYear) < year);
  return leadsNext ? null : era;
}

/** The dates in a canonical text, and the text after the last. */
export function findMentions(text: string, style: DateStyle): { mentions: Mention[]; tail: string } | DateFault {
  const mentions: Mention[] = [];
  let end = 0;
  for (let start = matchAt(START, text, 0); start; ) {
    const found = readFormAt(text, start.index, style);
    if (found) {
      const [parts, formEnd] = found;
      if (typeof parts === 'string') return parts;
      const gap = text.slice(end, start.index);
      const time = parts.bare ? null : matchAt(TIME, text, formEnd);
      const timeEnd = formEnd + (time?.[0].length ?? 0);
      const before = ERA_BEFORE.exec(gap)?.[1];
      const hasEra = before !== undefined || (/^[-–]$/.test(gap) && mentions.at(-1)?.eraLeads === true);
      const after = eraAfter(text, timeEnd, parts.year, hasEra);
      end = timeEnd + (after?.[0].length ?? 0);
      mentions.push({
        ...(time ? withTime(parts, time, style.timeZone) : parts),
        gap,
        era: after?.[1] ?? before,
        eraLeads: !after && before !== undefined,
        isBeforeWord: matchAt(WORD, text, end) !== null,
      });
    }
    start = matchAt(START, text, Math.max(end, start.index + 1));
  }
  return { mentions, tail: text.slice(end) };
}
