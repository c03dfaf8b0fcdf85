import { z } from 'zod';
import { en } from '../base/locale/messages/en.js';
import type { MessageOverrides } from '../base/locale/wording.js';
import { callback, locale, name } from '../base/options/parse.js';
import type { Overrides } from './slots.js';

const message = z.union(
  [z.string(), z.looseObject({ other: z.string() })],
  'expected a text, or plural forms with "other"',
);
const messages = z.strictObject(Object.fromEntries(Object.keys(en).map((key) => [key, message.optional()])));

/** The options that the router and the partial share. */
export const presentationShape = {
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
};
