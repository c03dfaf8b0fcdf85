import { directionOf } from './languages.js';

/** A locale's Intl objects, which are slow to make. */
export interface Formats {
  direction: 'ltr' | 'rtl';
  /** The language's name in itself. */
  name: string;
  plurals: Intl.PluralRules;
  number: Intl.NumberFormat;
  year: Intl.NumberFormat;
  month: Intl.DateTimeFormat;
  day: Intl.DateTimeFormat;
  monthTick: Intl.DateTimeFormat;
  dayTick: Intl.DateTimeFormat;
}

// Readers choose the region, so the cache needs a bound.
const MOST_LOCALES = 100;
const cache = new Map<string, Formats>();

export function formatsFor(locale: string): Formats {
  const known = cache.get(locale);
  if (known) return known;
  const dates = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  const formats: Formats = {
    direction: directionOf(locale),
    name: new Intl.DisplayNames(locale, { type: 'language' }).of(locale) ?? locale,
    plurals: new Intl.PluralRules(locale),
    number: new Intl.NumberFormat(locale),
    year: new Intl.NumberFormat(locale, { useGrouping: false }),
    month: dates({ year: 'numeric', month: 'long' }),
    day: dates({ year: 'numeric', month: 'long', day: 'numeric' }),
    monthTick: dates({ month: 'short' }),
    dayTick: dates({ month: 'short', day: 'numeric' }),
  };
  if (cache.size >= MOST_LOCALES) cache.clear();
  cache.set(locale, formats);
  return formats;
}
