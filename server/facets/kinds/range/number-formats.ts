import { MOST_LOCALES } from '../../../base/locale/languages.js';
import { remembered } from '../../../base/locale/remembered.js';
import type { DecimalMark } from '../../../base/read-number.js';

/** How one facet's numbers are shown in one locale. */
export interface NumberFormats {
  /** In the facet's `format`, with more digits where that would round the number to another. */
  label(value: number): string;
  /** For an axis, where room is short: $5 for $5.00, and 5km for 5 kilometres. */
  axis(value: number): string;
  /** Shorter still: 250K. */
  compact(value: number): string;
  decimalMark: DecimalMark;
  /** The currency or unit that labels carry, which a reader may type too. */
  signs: string[];
}

const EVERY_DIGIT = {
  minimumSignificantDigits: 1,
  maximumSignificantDigits: 15,
  roundingIncrement: 1,
  roundingPriority: 'auto',
} as const;
const MOST_LABELS = 2048;
const MOST_FORMATS_A_LOCALE = 4;

const significantDigits = (format: Intl.NumberFormat, value: number): string =>
  format
    .formatToParts(value)
    .flatMap(({ type, value }) => (type === 'integer' || type === 'fraction' ? value : []))
    .join('')
    .replace(/^0+|0+$/g, '');

function makeFormats(locale: string, options: Intl.NumberFormatOptions): NumberFormats {
  const formatWith = (more: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { ...options, ...more });
  const [wanted, exact] = [formatWith({}), formatWith(EVERY_DIGIT)];
  const inLatin = [formatWith({ numberingSystem: 'latn' }), formatWith({ ...EVERY_DIGIT, numberingSystem: 'latn' })];
  const isRounded = (value: number): boolean =>
    new Set(inLatin.map((format) => significantDigits(format, value))).size > 1;
  // A unit after a compact number reads badly: a billion bytes would be "1BB".
  const style = options.style === 'unit' ? 'decimal' : options.style;
  const compact = formatWith({ ...EVERY_DIGIT, style, notation: 'compact', compactDisplay: 'short' });
  const axis = formatWith({ ...EVERY_DIGIT, unitDisplay: 'narrow' });
  const mark = new Intl.NumberFormat(locale).formatToParts(0.5).find(({ type }) => type === 'decimal');
  const signs = [2, 1].flatMap((value) => wanted.formatToParts(value));
  return {
    label: remembered(MOST_LABELS, (value: number) => (isRounded(value) ? exact : wanted).format(value)),
    axis: remembered(MOST_LABELS, (value: number) => axis.format(value)),
    compact: remembered(MOST_LABELS, (value: number) => compact.format(value)),
    decimalMark: mark?.value === ',' ? ',' : '.',
    signs: signs.filter(({ type }) => type === 'currency' || type === 'unit').map(({ value }) => value),
  };
}

const formatsByKey = remembered(MOST_LOCALES * MOST_FORMATS_A_LOCALE, (key: string) =>
  makeFormats(...(JSON.parse(key) as [string, Intl.NumberFormatOptions])),
);

export function numberFormats(locale: string, options: Intl.NumberFormatOptions = {}): NumberFormats {
  return formatsByKey(JSON.stringify([locale, options]));
}
