import { z } from 'zod';
import { en } from '../base/locale/messages/en.js';
import type { MessageOverrides } from '../base/locale/wording.js';
import { callback, locale, name } from '../base/options/parse.js';
import { shapeOf } from '../base/options/shape.js';
import type { Overrides } from './slots.js';

const message = z.union(
  [z.string(), z.looseObject({ other: z.string() })],
  'expected a text, or plural forms with "other"',
);
const messages = z.strictObject(Object.fromEntries(Object.keys(en).map((key) => [key, message.optional()])));

/** The options that the router and the partial share. */
export interface PresentationSettings {
  /**
   * Starts every element id. Give two catalogues on one page different prefixes.
   * @default "rl"
   */
  idPrefix?: string;
  /**
   * Your own texts by language, such as `{ en: { search: 'Find' } }`.
   * @default {}
   */
  messages?: MessageOverrides;
  /**
   * A folder of Eta templates, each named after the slot that it draws.
   * @default none
   */
  templates?: string;
  /**
   * Functions that draw slots, by the slot's name.
   * @default {}
   */
  overrides?: Overrides;
  /**
   * Gives the time from which presets count back.
   * @default the system's clock
   */
  clock?: () => Date;
}

export const presentationShape = shapeOf<PresentationSettings>()({
  idPrefix: z
    .string()
    .regex(/^[a-zA-Z][\w-]*$/, 'expected letters, digits, "-" and "_", starting with a letter')
    .default('rl'),
  messages: (z.record(locale, messages) as z.ZodType<MessageOverrides, MessageOverrides>).default({}),
  templates: name.optional(),
  overrides: (z.record(z.string(), callback()) as z.ZodType<Overrides, Overrides>).default({}),
  clock: callback<() => Date>()
    .refine((clock) => clock() instanceof Date, 'expected a function that returns a Date')
    .default(() => () => new Date()),
});
