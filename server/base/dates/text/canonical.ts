import { fold } from '../../text.js';
import { latinDigits } from './digits.js';
import { MONTH_SYMBOLS, wordsToSymbols } from './words.js';

export const MONTH = `(?:${MONTH_SYMBOLS.join('|')})`;

/** The 9 of 1828–9 is no day, month or century, whatever follows it. */
export const NOT_A_SHORT_END = String.raw`(?<!(?<![\d/.]|${MONTH} (?:\d\d?,? )?)\d{3,4} ?[-–/] ?)`;

/** The number after one of these counts something other than years. */
export const COUNTING_WORD = String.raw`(?<!\p{L})(?<!\p{L}\. ?)(?:(?:no|nr|pp?|inv|op|vol|fig|pl|dyn)\.|dynasty|dynasties) ?`;

type Rewrite = [pattern: RegExp, replacement: string | ((...match: string[]) => string)];

const rule = (parts: TemplateStringsArray, ...values: string[]): RegExp =>
  new RegExp(String.raw(parts, ...values), 'gu');

function romanValue(numeral: string): number {
  const values = [...numeral].map((letter) => ({ i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 })[letter] ?? 0);
  return values.reduce((sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value), 0);
}

/** As on title pages, from 1400 on. A short one could be a word or a unit, such as mm. */
function romanYear(written: string): string {
  const numeral = written.replace(/[. ]/g, '');
  const isYear = /^m(?:cd|cccc|dc{0,4}|cm|m)(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})$/.test(numeral);
  return isYear && numeral.length > 2 ? String(romanValue(numeral)) : written;
}

const PUNCTUATION: Rewrite[] = [
  [/\s+/g, ' '],
  [/[\p{Cf}\p{Cc}]/gu, ''],
  [/[‐‑−]/g, '-'],
  [/[‒—―─〜]/g, '–'],
  [/،/g, ','],
  [/&/g, ' and '],
  [/^y(?=-?\d{5})/, ''],
  [/(\d+) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/g, '$1-$2-$3'],
  [/(\d+) ?[年년] ?(\d\d?) ?[月월]/g, '$2/$1'],
  [/(?<=0) ?(?:年代|년대)/g, 's'],
  [/(?<=\d) ?(?:世[紀纪]|세기)/g, ' century'],
  [/(?<=\d) ?[年년]/g, ''],
  [/(?<!\p{L})m(?:[. ]{0,2}[mdclxvi]+(?!\p{L})){1,5}/gu, romanYear],
  // A cataloguer's correction replaces what is printed: 1905 [i.e. 1906].
  [/\b\d{4},? [[(]?i\. ?e\.,? (?=\d{4})/g, ''],
  // The year of a sound recording, and a financial year.
  [/\b(?:p|fy)(?=\d{4}\b)/g, ''],
  // Unix and Java print the year last: Mon Jan 02 15:04:05 MST 2006.
  [/^(?:[a-z]{3} )?([a-z]{3} \d\d?) (\d\d:\d\d:\d\d(?: [a-z]{3,4}| [+-]\d{4})?) (\d{4})$/g, '$1 $3 $2'],
  // Digits that a cataloguer supplied: [19]05.
  [/\[(\d{1,3})\](?=\d)|(?<=\d)\[(\d{1,3})\]/g, '$1$2'],
  // Unknown digits, however they are written, become x: 19--, 198-, 198?, 19uu.
  [/(?<![\d:./-])([12]\d)(?:--|\?\?|uu|__)(?!\d)/g, '$1xx'],
  [/(?<![\d:.])([12]\d\d)(?:[?u_]|-(?! ?[\d\p{L}-]))(?![\d\p{L}])/gu, '$1x'],
  // A hyphen that hangs on a word is no minus sign.
  [/-?\b(circa|ca|about|to|or|and|of|in|from)-(?=\d)/g, ' $1 '],
  // An unknown start is no minus sign.
  [/^[[( ]*\?+ ?-/, '–'],
  [/(?<=\d)~(?=\d)/g, '–'],
  [/(?<=^\d{4}) ?\?-(?=\d\d?$)/g, '–'],
  [/[?~%]/g, ''],
  [/[©℗]/g, ' '],
  [/(?<=\d)['’]?(?:s|er)(?!\p{L})(?<=0['’]?(?:s|er))/gu, 'S'],
  [/(?<=\d(?:st|nd|rd|th))[ -]?c(?!\p{L})\.?/gu, ' century'],
  [/^s\. ?(?=[ivx]+\b)|(?<=(?:\d|\b[ivx]+)e) s\.?$/g, ' siglo '],
  [/(?<![\p{L}\d])c(\d\d?)th\b/gu, '$1 century'],
  [/(?<=(?<!\d)\d\d?)(?:st|nd|rd|th|er|eme|e|o|°)(?![\p{L}\d])/gu, ''],
  [/(?<=\d)\.0+$/g, ''],
];

const ERA = '(?:BC|AD|FOREIGN)';
const DASH = ' ?(?:[-–/]|TO|OR) ?';
const DAY = String.raw`(?<![\d/.-])${NOT_A_SHORT_END}\d\d?(?!\d)\.?`;
const ROMAN = String.raw`(?<!\p{L})([ivx]{1,5})(?:e|eme)?(?!\p{L})\.?`;

const SYMBOLS: Rewrite[] = [
  [/ +/g, ' '],
  // Thousands, while brackets still keep numbers apart. With a space between them, only a round number is believed.
  [rule`(?<![\d.,]|${COUNTING_WORD})(\d{1,3})(?:[,.]| (?=\d\d0))(\d{3})(?=(?: ?[-–] ?[\d,. ]+)? ?${ERA})`, '$1$2'],
  // An era that opens a bracket leads what is in it: 1846 (A.H. 1263).
  [rule`[([](?= ?(?:ABOUT )?${ERA} \d)`, '; '],
  // The number before a bracket is no part of a whole date in it: vol. 4 (May 1824).
  [rule`(?<=\d) ?\((?= ?${MONTH} [\d ,–-]*\d{4})`, '; '],
  [/ *(?:[[\](){}<>] *)+/g, ' '],
  // The dashes of "mid-1920s", "early-to-mid" and "pre-1900" are neither minus signs nor ranges.
  [/PART(?:(?:[ –/-]|TO|OR)+PART)* ?[-–]?/g, 'ABOUT '],
  [/(?<=\p{Ll})-(?=\d)(?<!\d[xz]+-)/gu, ' '],
  [/ +/g, ' '],
  // A hyphen that waits for its word: "11th- to 13th-century".
  [/(?<=\d)- (?=TO|OR)/g, ' '],
  [/BETWEEN(.*?)OR/g, '$1TO'],
  // Before 1752 the English year began in March, so early months have two years. The later is today's.
  [
    rule`((?:JAN|FEB|MAR)(?: \d\d?,?)? ?,? )(1[5-7]\d\d)/(\d{1,2})(?![\d/])`,
    (all, start, year, end = '') => (String(Number(year) + 1).endsWith(end) ? `${start}${Number(year) + 1}` : all),
  ],
  [rule`${ROMAN}(?=.{0,12}CENTURY)|(?<=CENTURY.{0,12})${ROMAN}`, (_, a, b) => String(romanValue(a ?? b ?? ''))],
  [rule`(?<!\d\.? ?-? ?)CENTURY (\d\d?(?:${DASH}\d\d?)?)(?!\d)`, '$1 CENTURY'],
  [/DECADE +(\d+0)(?!\d)/g, '$1S'],
  [rule`(?<=\d)([-/.]) (${MONTH}) (?:\1(?=\d))`, '$1$2$1'],
];

/** Two dates that share a part written once: "3–5 May 2017", "May–June 2017", "18th–19th century". */
const SHARED_PARTS: Rewrite[] = [
  [rule`(?<!${COUNTING_WORD}|${MONTH} )(${DAY})(?=(?:${DASH}(?:ABOUT )*\d\d?\.?)+ ?-? ?(CENTURY|MILLENNIUM))`, '$1 $2'],
  [rule`(?<!${MONTH} )(${DAY})(${DASH})(\d\d?\.? (${MONTH} ,? ?\d{3,}))`, '$1 $4$2$3'],
  [rule`(${MONTH}) (\d\d?)(${DASH})(\d\d?)(?:, ?| )(\d{3,})`, '$1 $2, $5$3$1 $4, $5'],
  [rule`(\d{4},? ${MONTH}) (\d\d?)(${DASH})(\d\d?)(?![\d\p{L}]| ${MONTH})`, '$1 $2$3$1 $4'],
  [rule`(\d{4}),? (${MONTH}(?: \d\d?)?)(${DASH})(${MONTH}(?: \d\d?)?)(?![ ,]*\d)`, '$1 $2$3$1 $4'],
  [
    rule`(${MONTH})((?: \d\d?)?)(${DASH})((?:\d\d?\.? )?(${MONTH})(?: \d\d?)? ?,? (\d{4}))`,
    (_, month = '', day, dash, second, secondMonth = '', year) => {
      const crossesNewYear = MONTH_SYMBOLS.indexOf(month) > MONTH_SYMBOLS.indexOf(secondMonth);
      return `${month}${day} ${Number(year) - Number(crossesNewYear)} ${dash} ${second}`;
    },
  ],
];

function rewrite(text: string, rewrites: Rewrite[]): string {
  // The two calls differ only in the overload of `replace` that they pick.
  return rewrites.reduce(
    (result, [pattern, to]) => (typeof to === 'string' ? result.replace(pattern, to) : result.replace(pattern, to)),
    text,
  );
}

/** One spelling for the many ways to write a date: Latin digits, symbols for known words, and nothing left implied. */
export function canonical(text: string, locale: string): string {
  // Only capitals tell the century C19 from the year c19, and B.C. 1840 from "born circa".
  const spelt = latinDigits(text)
    .replace(/\bC(1\d|20)\b(?! ?[BA])/g, '$1th century')
    .replace(/(?<!\d ?)\b(?:b\. ?|B\. )c\.(?= ?\d{4})/g, 'born c.');
  const plain = rewrite(fold(spelt).trim(), PUNCTUATION);
  return rewrite(rewrite(wordsToSymbols(plain, locale), SYMBOLS), SHARED_PARTS).trim();
}
