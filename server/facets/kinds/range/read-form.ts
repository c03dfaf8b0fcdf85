import { makePeriod, writePeriod } from '../../../base/dates/period.js';
import type { Wording } from '../../../base/locale/wording.js';
import type { Param } from '../../../url/search-state.js';
import { type FormReading, isProblem, type Problem } from '../../facet.js';
import { readWholeNumber } from './number-unit.js';
import type { NamedRange, RangeText } from './range-text.js';
import { dateProblem } from './units.js';

export const SIDES = ['from', 'to'] as const;
export type Side = (typeof SIDES)[number];

const DATE_PARTS = SIDES.flatMap((side) => [`${side}Year`, `${side}Month`, `${side}Day`]);

/**
 * Two boxes cannot hold a preset, several ranges or "undated". So the form also sends what its boxes showed (`shown`)
 * and what was selected (`keep`, empty for undated), and boxes that still show the same leave the selection as it was.
 */
const KNOWN_PARTS = new Set([...SIDES, ...DATE_PARTS, 'shown', 'keep']);

export function readRangeForm(parts: readonly Param[], text: RangeText, wording: Wording): FormReading | Problem {
  const unknown = parts.find(([part]) => !KNOWN_PARTS.has(part));
  if (unknown) return { message: wording.t('unknownPart', { text: unknown[0] }) };

  const typed = Object.fromEntries(parts);
  const isCustom = DATE_PARTS.some((part) => part in typed);
  const range = isCustom ? readCustomDates(typed, text, wording) : text.readEnds(typed.from ?? '', typed.to ?? '');
  if (isProblem(range)) return range;
  if (range.value !== typed.shown) return { values: [range.value] };
  const kept = parts.filter(([part]) => part === 'keep').map(([, value]) => value);
  return { values: kept, missing: kept.includes('') };
}

function readCustomDates(typed: Record<string, string>, text: RangeText, wording: Wording): NamedRange | Problem {
  const from = readCustomEnd('from', typed, text, wording);
  if (isProblem(from)) return { ...from, typed };
  const to = readCustomEnd('to', typed, text, wording);
  return isProblem(to) ? { ...to, typed } : text.readEnds(from, to);
}

/** The end in its written form, or empty when it is open. */
function readCustomEnd(side: Side, typed: Record<string, string>, text: RangeText, wording: Wording): string | Problem {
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
