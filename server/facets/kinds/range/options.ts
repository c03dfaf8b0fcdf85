import { z } from 'zod';
import { MAX_YEAR } from '../../../base/dates/calendar.js';
import { localText, name, positiveInteger, timeZone } from '../../../base/options/parse.js';
import { MAX_BARS } from '../../../query/histogram.js';
import { MAX_NUMBER } from '../../../query/scale.js';
import { MAX_LOOKBACK } from './presets.js';

export const defaultRangeOptions = z.strictObject({
  label: localText.optional(),
  type: z.enum(['years', 'months']),
  value: positiveInteger.max(MAX_LOOKBACK),
});

const rangeSeparator = z
  .string()
  .refine(
    (text) => !/\p{Nd}/u.test(text) && !['', '-', '+', '.'].includes(text.trim()),
    'expected a separator that cannot be part of a date, such as "..", "--" or "_"',
  );

export const rangeShape = {
  field: name.optional(),
  endField: name.optional(),
  valueType: z.enum(['date', 'number']).default('date'),
  precision: z.enum(['year', 'month', 'day']).default('year'),
  match: z.enum(['overlap', 'within']).default('overlap'),
  timeZone: timeZone.optional(),
  rangeSeparator: rangeSeparator.default('..'),
  defaultRanges: z.array(defaultRangeOptions).default([]),
  enableCustomRange: z.boolean().default(false),
  customDatesLabel: localText.optional(),
  dateRangeToLabel: localText.optional(),
  datePlaceholders: z.strictObject({ YYYY: localText, MM: localText, DD: localText }).partial().default({}),
  histogramHeight: z.number().positive().optional(),
  numSegments: positiveInteger.max(MAX_BARS).default(45),
  assumedBoundaries: z
    .tuple([z.int(), z.int()])
    .transform(([a, b]): [number, number] => (a <= b ? [a, b] : [b, a]))
    .optional(),
  segments: z.boolean().default(true),
  maxlength: positiveInteger.optional(),
};

export const rangeOptions = z.strictObject(rangeShape).superRefine((options, context) => {
  const refuse = (option: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [option], message });
  const isDate = options.valueType === 'date';
  const limit = isDate ? MAX_YEAR : MAX_NUMBER;
  if (options.assumedBoundaries?.some((end) => Math.abs(end) > limit))
    refuse('assumedBoundaries', `the limit is ${limit}`);
  const dateOnly = {
    precision: options.precision !== 'year',
    timeZone: options.timeZone,
    defaultRanges: options.defaultRanges.length > 0,
    enableCustomRange: options.enableCustomRange,
  };
  for (const [option, isSet] of Object.entries(dateOnly)) {
    if (isSet && !isDate) refuse(option, 'it is for dates, and valueType is "number"');
  }
});

export type RangeOptions = z.output<typeof rangeOptions>;
