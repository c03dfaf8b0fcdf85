import type { en } from './messages/en.js';

export type MessageKey = keyof typeof en;

/** Text with `{name}` placeholders, or one such text for each plural category of `{count}`. */
export type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

export type Messages = Record<MessageKey, Message>;

/** One text for every language, or a text for each: `{ en: 'Year', de: 'Jahr' }`. */
export type LocalText = string | Record<string, string>;
