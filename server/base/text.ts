import { latinDigits } from './dates/text/digits.js';

// Letters that readers take for accented ones, but which Unicode does not decompose.
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
// Accents, and Hebrew and Arabic points. The vowel signs of Indic scripts tell words apart, so they stay.
const ACCENT = /[\u0300-\u036f]|[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7]|[\u064b-\u065f\u0670]/g;
const BEYOND_ASCII = /[^ -~]/;

/** Text without case or accents. */
export function fold(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').toLowerCase().replace(ACCENT, '').normalize('NFC');
  return bare.replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

// What catalogue rules put at the end of a field. A question mark says "perhaps", and the signs of C++ and C# are a name.
const CLOSING_MARKS = ' .,;:/。、،؛।';

export function withoutClosingMarks(text: string): string {
  let end = text.length;
  while (end > 0 && CLOSING_MARKS.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** The same for values that differ only in case, accents or closing punctuation. */
export function mergeKey(value: string): string {
  const folded = fold(value);
  return withoutClosingMarks(folded) || folded;
}

/** Folded, and without the quotes and brackets that often open a title. */
export function sortKey(text: string): string {
  const folded = fold(text);
  return folded.replace(/^[^\p{L}\p{N}]+/u, '') || folded;
}

/** A `sortKey` in which each number is led by its length, so that "Volume 2" comes before "Volume 10". */
export function naturalKey(text: string): string {
  return latinDigits(sortKey(text)).replace(/0*(\d{1,99})/g, (_, digits: string) => {
    return String(digits.length).padStart(2, '0') + digits;
  });
}

/** The marks of ʻAbd, ʿAli and ʻŌahu. Unicode calls them letters, but catalogues file such a name under its next one. */
export const UNFILED_LETTERS = 'ʹʺʻʼʽʾʿ';
const FIRST_FILED = new RegExp(`(?![${UNFILED_LETTERS}])[\\p{L}\\p{N}]`, 'u');

export const NO_LETTER = '#';

/** The letter that a value is filed under, in lower case, or `#` when it starts with a digit or has no letter. */
export function initialOf(text: string): string {
  const [first = ''] = FIRST_FILED.exec(fold(text)) ?? [];
  return /\p{L}/u.test(first) ? first : NO_LETTER;
}

/** The order of UTF-8 bytes, which is how Solr and OpenSearch break ties. */
export function compareCodePoints(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let index = 0;
  while (index < shared && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
