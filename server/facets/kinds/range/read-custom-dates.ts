import { makePeriod, writePeriod } from '../../../base/dates/period.js';
import type { Wording } from '../../../base/locale/wording.js';
import { isProblem, type Problem } from '../../facet.js';
import { contains } from './geometry.js';
import { readWholeNumber } from './number-unit.js';
import type { NamedRange, RangeText } from './range-text.js';
import { dateProblem } from './units.js';

export const SIDES = ['from', 'to'] as const;
export type Side = (typeof SIDES)[number];

/** What a form sent, by part. */
type Typed = Record<string, string>;

const partsOf = (side: Side): string[] => [`${side}Year`, `${side}Month`, `${side}Day`];

export const DATE_PARTS = SIDES.flatMap(partsOf);

/**
 * Each end has a main box and the three of Custom Dates, which all showed the date in `fromWas` or `toWas`. What the
 * reader has changed since is what counts. A form without those two is one of Custom Dates alone.
 */
export function readCustomDates(sent: Typed, text: RangeText, wording: Wording): NamedRange | Problem {
  const [ofFrom = {}, ofTo = {}] = SIDES.map((side) => changedBoxes(side, sent, text));
  const typed = { ...ofFrom, ...ofTo };
  const from = readEnd('from', typed, text, wording);
  if (isProblem(from)) return { ...from, typed };
  const to = readEnd('to', typed, text, wording);
  if (isProblem(to)) return { ...to, typed };
  const range = text.readEnds(from, to);
  return isProblem(range) ? { ...range, typed } : range;
}

/** The boxes that speak for one end. The others only repeat what was shown, and would contradict them. */
function changedBoxes(side: Side, sent: Typed, text: RangeText): Typed {
  const [yearPart = '', monthPart = ''] = partsOf(side);
  const custom = Object.fromEntries(partsOf(side).map((part) => [part, sent[part] ?? '']));
  const [main, was] = [sent[side], sent[`${side}Was`]];
  if (main === undefined || was === undefined) return custom;

  const reading = text.unit.read(was, 'written');
  const { year = '', month = '', day = '' } = (isProblem(reading) ? undefined : reading[side].period) ?? {};
  const [isYearSame, ...areOthersSame] = [year, month, day].map(
    (shown, index) => Object.values(custom)[index]?.trim() === String(shown),
  );
  if (isYearSame && areOthersSame.every(Boolean)) return { [side]: main };
  if (main.trim() === was) return custom;
  // A new year in the main box, and a new month for it.
  const takesYear = isYearSame && custom[monthPart] && readWholeNumber(main.trim().replace(/^-/, '')) !== undefined;
  return takesYear ? { ...custom, [yearPart]: main } : { ...custom, [side]: main };
}

/** Where both kinds of box have a date, one must lie within the other, and the finer is taken. */
function readEnd(side: Side, typed: Typed, text: RangeText, wording: Wording): string | Problem {
  const custom = readCustomEnd(side, typed, text, wording);
  const main = typed[side]?.trim() ?? '';
  if (isProblem(custom) || !custom || !main) return custom || main;
  const [ofMain, ofCustom] = [text.readEnds(main, main), text.readEnds(custom, custom)];
  if (isProblem(ofMain) || isProblem(ofCustom)) return main;
  if (contains(ofMain.interval, ofCustom.interval)) return custom;
  if (contains(ofCustom.interval, ofMain.interval)) return main;
  return { message: wording.t('datesDiffer', { text: main, other: custom }), part: `${side}Year` };
}

/** The end in its written form, or empty when it is open. */
function readCustomEnd(side: Side, typed: Typed, text: RangeText, wording: Wording): string | Problem {
  const [year = '', month = '', day = ''] = ['Year', 'Month', 'Day'].map((part) => typed[side + part]?.trim() ?? '');
  const at = (part: string, problem: Problem): Problem => ({ ...problem, part: side + part });
  if (day && !month) return at('Month', { message: wording.t('incompleteDate') });
  if (month && !year) return at('Year', { message: wording.t('incompleteDate') });
  if (!year) return '';

  const years = text.unit.read(year, 'typed');
  if (isProblem(years)) return at('Year', years);
  if (!month) return years[side].text;
  const whole = [year, month, day].filter(Boolean).join('-');
  // Zero is no month and no day, so text that is no number is refused with the numbers that are out of range.
  const [monthNumber, dayNumber] = [month, day].map((part) => (part ? (readWholeNumber(part) ?? 0) : undefined));
  const period = makePeriod(years[side].position, monthNumber, dayNumber);
  if (typeof period !== 'string') return writePeriod(period);
  const isMonthRight = typeof makePeriod(years[side].position, monthNumber) !== 'string';
  return at(isMonthRight ? 'Day' : 'Month', dateProblem(period, whole, wording));
}
