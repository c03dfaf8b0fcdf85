import { MAX_YEAR } from '../../dates/calendar.js';
import { readNumber } from '../values/number.js';

/** What a value can show about how its whole column is written. */
export type Sign =
  | 'dayFirst'
  | 'monthFirst'
  | 'eitherOrder'
  | 'yearSpan'
  | 'isoMonth'
  | 'nextYearOrMonth'
  | 'spanOrMonth'
  | 'decimalPoint'
  | 'decimalComma'
  | 'eitherMark';

export interface Example {
  value: string;
  /** Counted from 1. */
  record: number;
}

const LONGEST_TELLING_TEXT = 100;
const MAY_TELL = /\d[-/., ] ?\d/;
const ISO_DAY = /^\d{4}-\d\d-\d\d/;
const NUMERIC_DAY = /(?<![\d.:/])(?<!\d{4}-(?=\d\d-\d\d))(\d\d?)([-/. ]) ?(\d\d?)\2 ?(?:\d{4}|\d\d)(?![\d:])/g;
const YEAR_AND_NUMBER = /(?<![\d/-])(\d{4})[-/](\d\d?)(?![\d/-])/;

/** 1927 to 2119 as a spreadsheet counts days, and no likely year. */
const DAY_NUMBERS = { from: 10_000, to: 80_000 };

function orderSign(first: number, second: number): Sign | undefined {
  if (first === second || first * second === 0 || Math.min(first, second) > 12 || Math.max(first, second) > 31) return;
  return first > 12 ? 'dayFirst' : second > 12 ? 'monthFirst' : 'eitherOrder';
}

function spanSign(text: string): Sign | undefined {
  const [, year, digits] = YEAR_AND_NUMBER.exec(text) ?? [];
  if (!digits) return undefined;
  const number = Number(digits);
  const ahead = number - (Number(year) % 10 ** digits.length);
  if (number >= 21 && number <= 24 && ahead > 10) return undefined;
  if (number > 12 || number === 0) return ahead > 0 || ahead === -99 ? 'yearSpan' : undefined;
  if (ahead <= 0) return ahead < -90 ? 'spanOrMonth' : 'isoMonth';
  return digits.length === 1 ? 'yearSpan' : ahead === 1 ? 'nextYearOrMonth' : 'spanOrMonth';
}

function markSign(text: string): Sign | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [withPoint, withComma] = [readNumber(text, '.'), readNumber(text, ',')];
  if (withPoint === withComma) return undefined;
  return withComma === undefined ? 'decimalPoint' : withPoint === undefined ? 'decimalComma' : 'eitherMark';
}

/** Looks at every value of a column, since the one that settles a doubt may be the last. */
export class Evidence {
  /** The first value that showed each sign. */
  readonly signs: Partial<Record<Sign, Example>> = {};
  filled = 0;
  #numbers = 0;
  #dayNumbers = 0;
  #distantYears = 0;

  /** Whether nearly all its numbers look like a spreadsheet's day numbers. */
  get hasDayNumbers(): boolean {
    return this.#dayNumbers > this.#numbers * 0.9;
  }

  /** Whether most of its numbers, if they were years, would lie far in the future. */
  get hasDistantYears(): boolean {
    return this.#distantYears > this.#numbers / 2;
  }

  add(value: unknown, record: number): void {
    if (value === '' || value === null) return;
    this.filled++;
    const number = typeof value === 'boolean' ? Number.NaN : Number(value);
    if (!Number.isNaN(number)) this.#numbers++;
    if (number >= DAY_NUMBERS.from && number <= DAY_NUMBERS.to) this.#dayNumbers++;
    if (number >= DAY_NUMBERS.from && number <= MAX_YEAR) this.#distantYears++;
    if (typeof value !== 'string' || value.length > LONGEST_TELLING_TEXT) return;
    if (!MAY_TELL.test(value) || ISO_DAY.test(value)) return;

    const see = (sign: Sign | undefined): void => {
      if (sign) this.signs[sign] ??= { value, record };
    };
    for (const [, first, , second] of value.matchAll(NUMERIC_DAY)) see(orderSign(Number(first), Number(second)));
    see(spanSign(value));
    if (!this.signs.decimalPoint || Number.isNaN(number)) see(markSign(value));
  }
}
