import { latinDigits } from '../../../base/dates/text/digits.js';
import type { Wording } from '../../../base/locale/wording.js';
import { nextDown, withoutDust } from '../../../base/number.js';
import { type DecimalMark, readNumber } from '../../../base/read-number.js';
import { excludedEnd, MAX_NUMBER, ROUND_NUMBERS } from '../../../query/scale.js';
import { type NumberFormats, numberFormats } from './number-formats.js';
import type { End, Unit } from './units.js';

// A slider has about as many places as a sidebar has pixels.
const MOST_STEPS = 250;
// Intl writes 0.0000001 where String writes 1e-7.
// Not a formatter: making a process's first one would slow the import down.
const PLAIN = { useGrouping: false, maximumSignificantDigits: 21 };
const LONGEST_PLAIN = 40;

export function numberUnit(wording: Wording, format?: Intl.NumberFormatOptions): Unit {
  const formats = numberFormats(wording.locale, format);
  const endAt = (value: number): End => {
    const text = writeNumber(value);
    const typed = text.replace('.', formats.decimalMark);
    return { first: value, last: value, text, typed, label: formats.label(value), position: value };
  };
  const endBefore = (value: number): End => {
    const end = endAt(value);
    return { ...end, last: nextDown(value), text: `<${end.text}`, typed: `<${end.typed}`, isExcluded: true };
  };
  return {
    read(text, source) {
      const isExcluded = text.startsWith('<');
      const digits = text.slice(Number(isExcluded));
      const value = source === 'typed' ? readTyped(digits, formats) : readWritten(digits);
      if (value === undefined) return { message: wording.t('unreadableNumber', { text }) };
      if (Math.abs(value) > MAX_NUMBER)
        return { message: wording.t('numberLimit', { text, limit: MAX_NUMBER }), refused: true };
      return { from: endAt(value), to: isExcluded ? endBefore(value) : endAt(value) };
    },
    rangeOf({ from, to }) {
      const start = from === null ? null : endAt(from);
      if (to === null) return { from: start, to };
      const excluded = excludedEnd(to);
      return { from: start, to: excluded === undefined ? endAt(to) : endBefore(excluded) };
    },
    endAt,
    stepFor(min, max, hasFractions) {
      const step = max > min ? ROUND_NUMBERS.startOf(ROUND_NUMBERS.stepOf(nextDown((max - min) / MOST_STEPS)) + 1) : 1;
      return hasFractions ? step : Math.max(1, step);
    },
    words: { upTo: 'orLess', onward: 'orMore', below: 'less', above: 'more' },
  };
}

function writeNumber(value: number): string {
  const text = String(value);
  const plain = text.includes('e') ? value.toLocaleString('en', PLAIN) : text;
  return plain.length <= LONGEST_PLAIN ? plain : text;
}

/** The other mark is taken too, where the first gives no number: "9,50" in English, and "9.50" in German. */
function readWith(mark: DecimalMark, text: string): number | undefined {
  const plain = text.replace(/\p{Cf}/gu, '').trim();
  return readNumber(plain, mark) ?? readNumber(plain, mark === '.' ? ',' : '.');
}

/** A URL means the same in every language. A point has a digit on both sides, or `1...5` would be a range. */
function readWritten(text: string): number | undefined {
  return /^\.|\.$/.test(text) ? undefined : readWith('.', text);
}

function readTyped(text: string, { decimalMark, signs }: NumberFormats): number | undefined {
  const bare = signs.reduce((rest, sign) => rest.replace(sign, ''), text);
  const number = readWith(decimalMark, bare.replace(/[%٪]/, ''));
  return number !== undefined && /[%٪]/.test(bare) ? withoutDust(number / 100) : number;
}

/** A month or a day, in the digits of any script. */
export function readWholeNumber(text: string): number | undefined {
  const plain = latinDigits(text.normalize('NFKC')).replace(/\p{Cf}/gu, '');
  return /^\+?\d+$/.test(plain) ? Number(plain) : undefined;
}
