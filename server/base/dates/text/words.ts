import { MOST_LOCALES } from '../../locale/languages.js';
import { remembered } from '../../locale/remembered.js';
import { fold } from '../../text.js';

export const MONTH_SYMBOLS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];

/** Month names in these are read whatever the page's language. Arabic has several regional sets. */
const LOCALES = ['en', 'en-GB', 'de', 'de-AT', 'fr', 'es', 'it', 'nl', 'pt', 'ar', 'ar-SY', 'ar-DZ', 'ar-MA'];

const ORDINALS =
  `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
  fifteenth sixteenth seventeenth eighteenth nineteenth twentieth twenty-first`.split(/\s+/);

/** Each symbol with the phrases that stand for it. Dots and spaces inside a phrase are optional. */
const PHRASES: Record<string, string> = {
  BC: `b.c., b.c.e., v. Chr., v. u. Z., vor Christus, av. J.-C., avant J.-C., avant Jésus-Christ, av. n. è., AEC,
    a. C., a. de C., a. e. c., antes de Cristo, avanti Cristo, ق.م, قبل الميلاد`,
  AD: `a.d., c.e., n. Chr., u. Z., nach Christus, ap. J.-C., apr. J.-C., après J.-C., après Jésus-Christ, d. C., d. de C.,
    e. c., después de Cristo, dopo Cristo, م, ميلادي`,
  // Years of other calendars and years before the present must not be taken for years of the common era.
  FOREIGN: 'a.h., hijri, hijra, hegira, v.s., samvat, saka, anno mundi, b.p., cal b.p., هـ, ه, هجري',
  CENTURY:
    'century, centuries, cent, Jahrhundert, Jahrhunderts, Jh, siècle, siècles, siglo, siglos, secolo, sec, القرن',
  MILLENNIUM: 'millennium, millennia, millenium, Jahrtausend, Jt, millénaire, milenio, millennio',
  DECADE: 'années, años, anni, década, decennio, عقد',
  TO: 'to, until, till, through, bis, à, au, al, hasta, fino al, إلى, حتى',
  BETWEEN: 'between, zwischen, entre, tra, fra, بين',
  OR: 'or, and, oder, und, ou, et, y, o, e, أو, و',
  ABOUT: `c, ca, circa, approx, approximately, about, around, probably, possibly, perhaps, likely, um, etwa, vers, env, hacia, verso, حوالي, نحو,
    cop, copyright, spring, summer, autumn, fall, winter`,
  // A part of a period counts as the whole.
  PART: `early, mid, middle, late, beginning, end, Anfang, Mitte, Ende, frühes, spätes, début, milieu, fin, principios,
    mediados, finales, inizio, metà`,
  // These carry no meaning of their own.
  '': 'the, of, in, from, year, dated, im, von, vom, Jahr, Jahre, le, les, du, en, de, del, el, los, desde, il, dal, nel, من, عام, سنة',
};

interface Vocabulary {
  pattern: RegExp;
  /** By a phrase's letters alone. */
  symbols: Map<string, string>;
}

const lettersOf = (phrase: string): string => phrase.replace(/[^\p{L}\p{M}]/gu, '');

function namesIn(locale: string, options: Intl.DateTimeFormatOptions, part: string, dates: number[]): string[] {
  const format = new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  return dates.map((date) => format.formatToParts(date).find(({ type }) => type === part)?.value ?? '');
}

function calendarPhrases(locale: string): [phrase: string, symbol: string][] {
  const months = MONTH_SYMBOLS.map((_, month) => Date.UTC(2001, month));
  const week = [1, 2, 3, 4, 5, 6, 7].map((day) => Date.UTC(2001, 0, day));
  // Some languages inflect a month's name when a day goes with it.
  const monthForms: Intl.DateTimeFormatOptions[] = [
    { month: 'long' },
    { month: 'short' },
    { month: 'long', day: 'numeric' },
    { month: 'short', day: 'numeric' },
  ];
  const [before = '', after = ''] = namesIn(locale, { era: 'short' }, 'era', [Date.UTC(-500, 0), 0]);
  return [
    ...namesIn(locale, { weekday: 'long' }, 'weekday', week).map((name): [string, string] => [name, '']),
    [before, 'BC'],
    [after, 'AD'],
    ...monthForms.flatMap((form) =>
      namesIn(locale, form, 'month', months).map((name, month): [string, string] => [name, MONTH_SYMBOLS[month] ?? '']),
    ),
  ];
}

/** A, E, O and Y are words in some languages, but not in A1234, nor in 185O mistyped for 1850. */
const STRAY_LETTER = '[aeoy]\\d|(?<=\\d)[aeoy](?![\\p{L}.])';

let sharedPhrases: [string, string][] | undefined;

function buildVocabulary(locale: string): Vocabulary {
  sharedPhrases ??= [
    ...LOCALES.flatMap(calendarPhrases),
    ...Object.entries(PHRASES).flatMap(([symbol, list]) =>
      list.split(',').map((phrase): [string, string] => [phrase, symbol]),
    ),
  ];
  const ownPhrases = LOCALES.includes(locale) ? [] : calendarPhrases(locale);
  const phrases = [...sharedPhrases, ...ownPhrases]
    .map(([phrase, symbol]): [string, string] => [fold(phrase), symbol])
    .filter(([phrase]) => lettersOf(phrase) && !/\p{N}/u.test(phrase));
  const patterns = new Set(phrases.map(([phrase]) => phrase.match(/[\p{L}\p{M}]+/gu)?.join('[. -]{0,2}') ?? ''));
  const longestFirst = [...patterns].sort((a, b) => b.length - a.length).join('|');
  return {
    pattern: new RegExp(`(?<!\\p{L})(?!${STRAY_LETTER})(?:${longestFirst})(?![\\p{L}\\p{M}])(?:\\.(?!\\.))?`, 'gu'),
    symbols: new Map(phrases.map(([phrase, symbol]) => [lettersOf(phrase), symbol])),
  };
}

const vocabularyFor = remembered(MOST_LOCALES, buildVocabulary);

const ORDINAL_CENTURY = new RegExp(`\\b(${ORDINALS.join('|')})\\b(?=.{0,40}\\b(?:centur|millenn))`, 'g');

const anyOf = (words: string): string => `(?:${words.split(/\s+/).join('|')})`;
const WHICH =
  anyOf(`[1-4][.]? first second third fourth last final latter erstes? zweites? letztes? premiere? seconde deuxieme
  derniere? primera? segund[ao] prim[ao] second[ao] ultimo`);
const SHARE = anyOf('half quarter third decades? halfte viertel drittel moitie quart tiers mitad cuarto meta quarto');

/** "First half", "2. Hälfte" and "last quarter", whose numbers are no dates. */
const FRACTION = new RegExp(String.raw`(?<![\p{L}\d])${WHICH}[ -]?${SHARE}(?!\p{L})`, 'gu');

/** Replaces each known word of a folded text with its symbol, in capitals. Unknown words stay in lower case. */
export function wordsToSymbols(text: string, locale: string): string {
  if (!/\p{L}/u.test(text)) return text;
  const vocabulary = vocabularyFor(locale);
  return text
    .replace(FRACTION, 'mid')
    .replace(ORDINAL_CENTURY, (word) => String(ORDINALS.indexOf(word) + 1))
    .replace(vocabulary.pattern, (phrase) => ` ${vocabulary.symbols.get(lettersOf(phrase)) ?? phrase} `);
}
