import type { Wording } from '../../../base/locale/wording.js';
import type { Param } from '../../../url/search-state.js';
import { type FormReading, isProblem, type Problem } from '../../facet.js';
import type { RangeText } from './range-text.js';
import { DATE_PARTS, readCustomDates, SIDES } from './read-custom-dates.js';

/** The boxes of the form that adds a range to those selected. */
export const ADD_PARTS = { from: 'addFrom', to: 'addTo' } as const;

/**
 * Two boxes cannot hold a preset, several ranges or "undated". So the form also sends what its boxes showed (`shown`)
 * and what was selected (`keep`, empty for undated), and boxes that still show the same leave the selection as it was.
 */
const KNOWN_PARTS = new Set([
  ...SIDES,
  ...DATE_PARTS,
  ...Object.values(ADD_PARTS),
  'fromWas',
  'toWas',
  'shown',
  'keep',
]);

export function readRangeForm(parts: readonly Param[], text: RangeText, wording: Wording): FormReading | Problem {
  const unknown = parts.find(([part]) => !KNOWN_PARTS.has(part));
  if (unknown) return { message: wording.t('unknownPart', { text: unknown[0] }) };

  const typed = Object.fromEntries(parts);
  if (ADD_PARTS.from in typed || ADD_PARTS.to in typed) return readAddedRange(typed, text);
  const isCustom = DATE_PARTS.some((part) => part in typed);
  const range = isCustom ? readCustomDates(typed, text, wording) : text.readEnds(typed.from ?? '', typed.to ?? '');
  if (isProblem(range)) return range;
  if (range.value !== typed.shown) return { values: [range.value] };
  const kept = parts.filter(([part]) => part === 'keep').map(([, value]) => value);
  return { values: kept, missing: kept.includes('') };
}

/** The ranges that it joins come in the same address, as any selection does. */
function readAddedRange(typed: Record<string, string>, text: RangeText): FormReading | Problem {
  const range = text.readEnds(typed[ADD_PARTS.from] ?? '', typed[ADD_PARTS.to] ?? '');
  if (!isProblem(range)) return { values: [range.value] };
  return { ...range, typed, part: range.part === 'to' ? ADD_PARTS.to : ADD_PARTS.from };
}
