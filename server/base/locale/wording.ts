import type { Period } from '../dates/period.js';
import { type Formats, formatsFor } from './formats.js';
import { forLocale, languageOf, SHIPPED_MESSAGES } from './languages.js';
import type { LocalText, MessageKey, Messages } from './message.js';
import { en } from './messages/en.js';
import { remembered } from './remembered.js';

export type MessageOverrides = Record<string, Partial<Messages>>;

export type Translate = (key: MessageKey, values?: Record<string, string | number>) => string;

// A leap year, so that every day exists. Only the month and day are taken from it.
const STAND_IN_YEAR = 2000;
const MOST_MESSAGES = 2048;

/** A message's plain text at the even places, and the names of its placeholders at the odd ones. */
const piecesOf = remembered(MOST_MESSAGES, (message: string) => message.split(/\{(\w+)\}/));

/** Every word and figure that a reader sees, in one locale. */
export class Wording {
  readonly locale: string;
  readonly language: string;
  readonly direction: 'ltr' | 'rtl';
  readonly #formats: Formats;
  readonly #catalogues: (Partial<Messages> | undefined)[];
  readonly #messages = new Map<MessageKey, Messages[MessageKey]>();

  constructor(locale: string, overrides: MessageOverrides = {}) {
    this.locale = locale;
    this.language = languageOf(locale);
    this.#formats = formatsFor(locale);
    this.direction = this.#formats.direction;
    this.#catalogues = [
      forLocale(overrides, locale),
      forLocale(overrides, this.language),
      forLocale(SHIPPED_MESSAGES, this.language),
      overrides.en,
    ];
  }

  readonly t: Translate = (key, values = {}) => {
    const message = this.#messages.get(key) ?? this.#findMessage(key);
    const text =
      typeof message === 'string'
        ? message
        : ((message as Record<string, string>)[this.#formats.plural(Number(values.count))] ?? message.other);
    const pieces = piecesOf(text);
    let filled = pieces[0] as string;
    for (let place = 1; place < pieces.length; place += 2) {
      const name = pieces[place] as string;
      const value = Object.hasOwn(values, name) ? values[name] : undefined;
      filled += (typeof value === 'number' ? this.number(value) : (value ?? `{${name}}`)) + pieces[place + 1];
    }
    return filled;
  };

  #findMessage(key: MessageKey): Messages[MessageKey] {
    const message = this.#catalogues.find((messages) => messages?.[key] !== undefined)?.[key] ?? en[key];
    this.#messages.set(key, message);
    return message;
  }

  /** Falls back to the language without its region, then to the first text given. */
  text(text: LocalText): string {
    if (typeof text === 'string') return text;
    return forLocale(text, this.locale) ?? forLocale(text, this.language) ?? Object.values(text)[0] ?? '';
  }

  number(value: number): string {
    return this.#formats.number(value);
  }

  year(year: number): string {
    const digits = this.#formats.year(Math.abs(year));
    return year < 0 ? this.t('yearBCE', { year: digits }) : digits;
  }

  period({ year, month, day }: Period): string {
    if (month === undefined) return this.year(year);
    // "May 24" would pass for a day.
    const yearText = year >= 0 && year <= 31 ? this.t('yearCE', { year: this.year(year) }) : this.year(year);
    // Intl would shift years before 1 by one, and cannot reach the farthest, so the year is ours.
    return this.#formats[day === undefined ? 'month' : 'day']
      .formatToParts(Date.UTC(STAND_IN_YEAR, month - 1, day ?? 1))
      .map((part) => (part.type === 'year' ? yearText : part.value))
      .join('');
  }

  /** A month, or a day and month, short enough for an axis. */
  tick(month: number, day?: number): string {
    return this.#formats[day === undefined ? 'monthTick' : 'dayTick'].format(
      Date.UTC(STAND_IN_YEAR, month - 1, day ?? 1),
    );
  }
}
