import type { Messages } from './message.js';
import { en } from './messages/en.js';

export const SHIPPED_MESSAGES: Readonly<Record<string, Messages>> = { en };

const RIGHT_TO_LEFT = new Set(['Arab', 'Hebr', 'Thaa', 'Syrc', 'Nkoo', 'Adlm']);

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.has(new Intl.Locale(locale).maximize().script ?? '') ? 'rtl' : 'ltr';
}

export function languageOf(locale: string): string {
  return locale.replace(/-.*/s, '').toLowerCase();
}

export function isLocale(text: string): boolean {
  try {
    return Intl.getCanonicalLocales(text).length === 1;
  } catch {
    return false;
  }
}
