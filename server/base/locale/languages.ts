import type { Messages } from './message.js';
import { ar } from './messages/ar.js';
import { de } from './messages/de.js';
import { en } from './messages/en.js';
import { es } from './messages/es.js';
import { fr } from './messages/fr.js';
import { it } from './messages/it.js';

export const SHIPPED_MESSAGES: Readonly<Record<string, Messages>> = { en, de, fr, es, it, ar };

const RIGHT_TO_LEFT = new Set(['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm']);

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(new Intl.Locale(locale).maximize().script ?? '') ? 'rtl' : 'ltr';
}

export function languageOf(locale: string): string {
  return locale.replace(/-.*/s, '').toLowerCase();
}

export function isLocale(text: unknown): text is string {
  try {
    return typeof text === 'string' && Intl.getCanonicalLocales(text).length === 1;
  } catch {
    return false;
  }
}

/** Readers choose the region, so whatever is kept for each locale is kept for only so many. */
export const MOST_LOCALES = 100;

/** `toString` is a well-formed language tag, so a table's inherited members must not answer to one. */
export function forLocale<T>(table: Readonly<Record<string, T>>, locale: string): T | undefined {
  return Object.hasOwn(table, locale) ? table[locale] : undefined;
}
