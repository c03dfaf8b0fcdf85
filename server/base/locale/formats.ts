import { directionOf, MOST_LOCALES } from './languages.js';
import { remembered } from './remembered.js';

/** A locale's Intl objects, which are slow to make. */
export interface Formats {
  direction: 'ltr' | 'rtl';
  /** The language's name in itself. */
  name: string;
  plural(count: number): Intl.LDMLPluralRule;
  number(value: number): string;
  year(value: number): string;
  month: Intl.DateTimeFormat;
  day: Intl.DateTimeFormat;
  monthTick: Intl.DateTimeFormat;
  dayTick: Intl.DateTimeFormat;
}

// Several pages' worth.
const MOST_NUMBERS = 2048;

export const formatsFor = remembered(MOST_LOCALES, (locale: string): Formats => {
  const dates = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  // A page writes each bar's years and count several times, and a call into Intl costs far more than a look-up.
  const numbers = (options?: Intl.NumberFormatOptions): ((value: number) => string) => {
    const { format } = new Intl.NumberFormat(locale, options);
    // The cache takes -0 for 0, so it must not be written "-0".
    return remembered(MOST_NUMBERS, (value: number) => format(value === 0 ? 0 : value));
  };
  const plurals = new Intl.PluralRules(locale);
  return {
    direction: directionOf(locale),
    name: new Intl.DisplayNames(locale, { type: 'language' }).of(locale) ?? locale,
    plural: remembered(MOST_NUMBERS, (count: number) => plurals.select(count)),
    number: numbers(),
    year: numbers({ useGrouping: false }),
    month: dates({ year: 'numeric', month: 'long' }),
    day: dates({ year: 'numeric', month: 'long', day: 'numeric' }),
    monthTick: dates({ month: 'short' }),
    dayTick: dates({ month: 'short', day: 'numeric' }),
  };
});
