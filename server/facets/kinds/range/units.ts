import { fromDay, MAX_YEAR } from '../../../base/dates/calendar.js';
import {
  type DateFault,
  firstDay,
  lastDay,
  type Period,
  periodEndingOn,
  periodStartingOn,
  writePeriod,
} from '../../../base/dates/period.js';
import { latinDigits } from '../../../base/dates/text/digits.js';
import { readTypedDate } from '../../../base/dates/typed-date.js';
import type { MessageKey } from '../../../base/locale/message.js';
import type { Wording } from '../../../base/locale/wording.js';
import { withoutNegativeZero } from '../../../base/number.js';
import type { Interval } from '../../../query/filter.js';
import { MAX_NUMBER } from '../../../query/scale.js';
import type { Problem } from '../../facet.js';

/** One end of a range: a period, which runs from its first day to its last, or a number. */
export interface End {
  first: number;
  last: number;
  /** As the URL has it. */
  text: string;
  label: string;
  /** The year, or the number. */
  position: number;
  period?: Period;
}

export interface Range {
  from: End | null;
  to: End | null;
}

/** All that differs between a facet of dates and a facet of numbers. */
export interface Unit {
  /** A text may cover more than one end, as `1920s` does. */
  read(text: string): { from: End; to: End } | Problem;
  rangeOf(interval: Interval): Range;
  words: Record<'upTo' | 'onward' | 'below' | 'above', MessageKey>;
}

export function dateProblem(fault: DateFault, text: string, { t }: Wording): Problem {
  if (fault === 'tooLarge') return { message: t('yearLimit', { text, limit: String(MAX_YEAR) }), refused: true };
  return { message: t(fault === 'impossible' ? 'impossibleDate' : 'unreadableDate', { text }) };
}

export function dateUnit(wording: Wording): Unit {
  const endOf = (period: Period): End => ({
    first: firstDay(period),
    last: lastDay(period),
    text: writePeriod(period),
    label: wording.period(period),
    position: period.year,
    period,
  });
  return {
    read(text) {
      const typed = readTypedDate(text, wording.locale);
      return typeof typed === 'string'
        ? dateProblem(typed, text, wording)
        : { from: endOf(typed.first), to: endOf(typed.last) };
    },
    rangeOf({ from, to }) {
      // Both ends are written as finely as either needs: "January 2020 to June 2020", not "2020 to June 2020".
      const shortest = [from === null ? null : periodStartingOn(from), to === null ? null : periodEndingOn(to)];
      const needs = (part: 'month' | 'day'): boolean => shortest.some((period) => period?.[part] !== undefined);
      const endOn = (day: number | null): End | null => {
        if (day === null) return null;
        const date = fromDay(day);
        return endOf(needs('day') ? date : { year: date.year, month: needs('month') ? date.month : undefined });
      };
      return { from: endOn(from), to: endOn(to) };
    },
    words: { upTo: 'andEarlier', onward: 'andLater', below: 'earlier', above: 'later' },
  };
}

export function numberUnit(wording: Wording): Unit {
  const endOf = (value: number): End => ({
    first: value,
    last: value,
    text: String(value),
    label: wording.number(value),
    position: value,
  });
  return {
    read(text) {
      const value = readWholeNumber(text, wording);
      if (value === undefined) return { message: wording.t('unreadableNumber', { text }) };
      if (Math.abs(value) <= MAX_NUMBER) return { from: endOf(value), to: endOf(value) };
      return { message: wording.t('numberLimit', { text, limit: MAX_NUMBER }), refused: true };
    },
    rangeOf: ({ from, to }) => ({ from: from === null ? null : endOf(from), to: to === null ? null : endOf(to) }),
    words: { upTo: 'orLess', onward: 'orMore', below: 'less', above: 'more' },
  };
}

/** Takes other scripts' digits, and thousands marked by spaces or as the page's locale marks them. */
export function readWholeNumber(text: string, wording: Wording): number | undefined {
  const groupMark = wording
    .number(1_000_000)
    .replace(/\p{Nd}/gu, '')
    .charAt(0);
  const plain = latinDigits(text.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace('−', '-')
    .trim()
    .replace(/(?<=\d)\D(?=\d{3}(?!\d))/g, (mark) => (mark === ' ' || mark === groupMark ? '' : mark));
  return /^[+-]?\d+$/.test(plain) ? withoutNegativeZero(Number(plain)) : undefined;
}
