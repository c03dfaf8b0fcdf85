import { z } from 'zod';
import { MAX_YEAR } from '../../../base/dates/calendar.js';
import type { LocalText } from '../../../base/locale/message.js';
import { localText, name, positiveInteger, timeZone } from '../../../base/options/parse.js';
import { shapeOf } from '../../../base/options/shape.js';
import { MAX_BARS } from '../../../query/histogram.js';
import { MAX_NUMBER } from '../../../query/scale.js';
import { numberFormat } from './format-option.js';
import { MAX_LOOKBACK } from './presets.js';

interface DefaultRange {
  /**
   * What readers see.
   * @default made from the value and the type, in the reader's language
   */
  label?: LocalText;
  /** The unit in which it counts back from today. */
  type: 'years' | 'months';
  /** How many years or months it counts back. */
  value: number;
}

export const defaultRangeOptions = z.strictObject(
  shapeOf<DefaultRange>()({
    label: localText.optional(),
    type: z.enum(['years', 'months']),
    value: positiveInteger.max(MAX_LOOKBACK),
  }),
);

interface DatePlaceholders {
  /**
   * For the boxes of years, the two main ones too.
   * @default the language's own; in the main boxes, where the results start and end
   */
  YYYY?: LocalText;
  /**
   * For the boxes of months.
   * @default the language's own
   */
  MM?: LocalText;
  /**
   * For the boxes of days.
   * @default the language's own
   */
  DD?: LocalText;
}

const datePlaceholders = z.strictObject(
  shapeOf<DatePlaceholders>()({ YYYY: localText.optional(), MM: localText.optional(), DD: localText.optional() }),
);

const rangeSeparator = z
  .string()
  .refine(
    (text) => !/\p{Nd}/u.test(text) && !['', '-', '+', '.'].includes(text.trim()),
    'expected a separator that cannot be part of a date, such as "..", "--" or "_"',
  );

export interface RangeSettings {
  /**
   * The field with years, dates or numbers. A record may have several.
   * @default the facet's key
   */
  field?: string;
  /**
   * Makes a span from `field` to this field. With no end, a span is its start.
   * @default none
   */
  endField?: string;
  /**
   * Which spans run to today: those "marked" by an end such as 9999 or "present", or also those whose end is "missing".
   * @default none
   */
  openEnd?: 'marked' | 'missing';
  /**
   * "number" is for pages or prices, which have no eras, months or presets.
   * @default "date"
   */
  valueType?: 'date' | 'number';
  /**
   * For numbers: "log" starts a bar at each of 1, 2, 5, 10, 20 and so on, which suits sizes and prices.
   * @default "linear"
   */
  scale?: 'linear' | 'log';
  /**
   * For numbers: options of `Intl.NumberFormat`, such as `{ style: 'currency', currency: 'EUR' }`.
   * @default plain numbers
   */
  format?: Intl.NumberFormatOptions;
  /**
   * The finest unit that the chart goes down to.
   * @default "year"
   */
  precision?: 'year' | 'month' | 'day';
  /**
   * Whether a record's span must touch the selected range, or lie wholly inside it.
   * @default "overlap"
   */
  match?: 'overlap' | 'within';
  /**
   * The zone in which timestamps fall into days, such as "Europe/London".
   * @default the catalogue's
   */
  timeZone?: string;
  /**
   * What stands between a range's ends in the URL. ".." is always read.
   * @default ".."
   */
  rangeSeparator?: string;
  /**
   * Presets that count back from today, such as `{ type: 'years', value: 5 }`.
   * @default []
   */
  defaultRanges?: DefaultRange[];
  /**
   * Adds boxes for months and days.
   * @default false
   */
  enableCustomRange?: boolean;
  /**
   * The control that opens the boxes for months and days.
   * @default Custom Dates, in the reader's language
   */
  customDatesLabel?: LocalText;
  /**
   * The word between the boxes.
   * @default to, in the reader's language
   */
  dateRangeToLabel?: LocalText;
  /**
   * What the empty boxes show.
   * @default {}
   */
  datePlaceholders?: DatePlaceholders;
  /**
   * The chart's height in pixels.
   * @default set by the stylesheet
   */
  histogramHeight?: number;
  /**
   * How counts become heights. "auto" takes square roots where a linear scale would flatten many bars.
   * @default "auto"
   */
  heightScale?: 'auto' | 'linear' | 'sqrt';
  /**
   * About how many bars the chart has, 60 at most.
   * @default 45
   */
  numSegments?: number;
  /**
   * The slider's ends, as `[first, last]`. It never filters.
   * @default fitted to the results
   */
  assumedBoundaries?: [number, number];
  /**
   * Whether to count and draw a chart. Without one, there is a slider only with `assumedBoundaries`.
   * @default true
   */
  segments?: boolean;
  /**
   * The most characters that a year box takes.
   * @default no limit
   */
  maxlength?: number;
}

export const rangeShape = shapeOf<RangeSettings>()({
  field: name.optional(),
  endField: name.optional(),
  openEnd: z.enum(['marked', 'missing']).optional(),
  valueType: z.enum(['date', 'number']).default('date'),
  scale: z.enum(['linear', 'log']).default('linear'),
  format: numberFormat.optional(),
  precision: z.enum(['year', 'month', 'day']).default('year'),
  match: z.enum(['overlap', 'within']).default('overlap'),
  timeZone: timeZone.optional(),
  rangeSeparator: rangeSeparator.default('..'),
  defaultRanges: z.array(defaultRangeOptions).default([]),
  enableCustomRange: z.boolean().default(false),
  customDatesLabel: localText.optional(),
  dateRangeToLabel: localText.optional(),
  datePlaceholders: datePlaceholders.default({}),
  histogramHeight: z.number().positive().optional(),
  heightScale: z.enum(['auto', 'linear', 'sqrt']).default('auto'),
  numSegments: positiveInteger.max(MAX_BARS).default(45),
  assumedBoundaries: z
    .tuple([z.number(), z.number()])
    .transform(([a, b]): [number, number] => (a <= b ? [a, b] : [b, a]))
    .optional(),
  segments: z.boolean().default(true),
  maxlength: positiveInteger.optional(),
});

export const rangeOptions = z.strictObject(rangeShape).superRefine((options, context) => {
  const refuse = (option: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [option], message });
  const isDate = options.valueType === 'date';
  const limit = isDate ? MAX_YEAR : MAX_NUMBER;
  if (options.assumedBoundaries?.some((end) => Math.abs(end) > limit))
    refuse('assumedBoundaries', `the limit is ${limit}`);
  if (isDate && !(options.assumedBoundaries ?? []).every(Number.isInteger))
    refuse('assumedBoundaries', 'expected whole years');
  for (const [option, isSet] of Object.entries({ scale: options.scale === 'log', format: options.format })) {
    if (isSet && isDate) refuse(option, 'it is for numbers; set valueType to "number"');
  }
  if (options.openEnd === 'missing' && !options.endField) refuse('openEnd', '"missing" needs an endField');
  const dateOnly = {
    openEnd: options.openEnd,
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
