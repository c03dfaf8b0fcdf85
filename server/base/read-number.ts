import { latinDigits } from './dates/text/digits.js';
import { withoutNegativeZero } from './number.js';

export type DecimalMark = '.' | ',';

const WHOLE_NUMBER = /^-?\d{1,15}$/;
const LONGEST_NUMBER = 60;
/** Words, and fractions or powers, whose digits would run into the others once normalised. */
const NO_NUMBER = /[a-df-z]|\p{No}/iu;

function numberPattern(decimal: string, group: string): RegExp {
  // The middle groups may have two digits, as in India.
  const grouped = String.raw`[1-9]\d{0,2}(?:[${group} '’]\d{2,3})*[${group} '’]\d{3}`;
  return new RegExp(String.raw`^([+-]?)(${grouped}|\d+|(?=[${decimal}]\d))(?:[${decimal}](\d*))?(e[+-]?\d+)?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };

/** Undefined for anything but one number, with or without digit grouping and a currency sign. */
export function readNumber(text: string, decimal: DecimalMark = '.'): number | undefined {
  if (WHOLE_NUMBER.test(text)) return withoutNegativeZero(Number(text));
  if (text.length > LONGEST_NUMBER || NO_NUMBER.test(text)) return undefined;
  const plain = latinDigits(text.normalize('NFKC'))
    .replace('−', '-')
    .replace('٫', decimal)
    .replaceAll('٬', ' ')
    .replace(/^([+-]?)\p{Sc} ?| ?\p{Sc}$/u, '$1')
    .replace(/(?<=\d[.,])[-–]{1,2}$/, '00');
  const [, sign, whole, fraction = '', exponent = ''] = PATTERNS[decimal].exec(plain) ?? [];
  if (whole === undefined) return undefined;
  const number = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  return Number.isFinite(number) ? withoutNegativeZero(number) : undefined;
}
