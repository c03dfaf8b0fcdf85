import { toDay, yearOf } from '../../../base/dates/calendar.js';
import { type InputOptions, optionsForColumn } from '../../../base/options/input.js';
import type { Span } from '../../../ingest/typed-record.js';
import { dateReader, type ValueReader } from '../../../ingest/values/readers.js';
import type { Interval, Match } from '../../../query/filter.js';
import { all, any, type Clause, type EngineColumn, NOTHING, not, oneOf } from '../clause.js';
import type { RangeAccess } from './layout.js';

const LAST_PLAIN_YEAR = 9999;

interface OddText {
  text: string;
  spans: Span[];
}

/**
 * A column of strings that hold dates. A plain year, of four digits, is found by a pattern. The odd texts, such as
 * `95`, `-500`, `1920s` and `n.d.`, are listed before each search and read as a file's values are.
 */
export class TextDates {
  readonly column: EngineColumn;
  /** Passes the records with an odd text. */
  readonly hasOddText: Clause;
  #odd: OddText[] = [];
  readonly #read: ValueReader<Span>;

  constructor(column: EngineColumn, timeZone: string, input: InputOptions | undefined) {
    this.column = column;
    this.hasOddText = { op: 'pattern', column, pattern: '.{1,3}|.{5,}|.*[^0-9].*' };
    // A pattern takes four digits for a year, whatever the options say of numbers.
    this.#read = dateReader({ ...optionsForColumn(input, column.name), numbers: undefined }, timeZone);
  }

  get oddTextCount(): number {
    return this.#odd.length;
  }

  /** Takes all the texts of the records that pass `hasOddText`. */
  setTexts(texts: string[]): void {
    this.#odd = texts.filter((text) => !/^(\d{4})?$/.test(text)).map((text) => ({ text, spans: this.spansOf(text) }));
  }

  /** In days. Junk has none. */
  spansOf(text: string): Span[] {
    const spans = this.#read(text.trim());
    return typeof spans === 'string' ? [] : spans;
  }

  matching(interval: Interval, match: Match): Clause {
    const [from, to] = [interval.from ?? -Infinity, interval.to ?? Infinity];
    const passes = ([start, end]: Span): boolean =>
      match === 'within' ? start >= from && end <= to : end >= from && start <= to;
    return any(
      this.#plainYears(from, to, passes),
      this.#oddTexts(({ spans }) => spans.some(passes)),
    );
  }

  readable(): Clause {
    return this.matching({ from: null, to: null }, 'overlap');
  }

  /** A text that has come since the listing counts too, so that access fails closed. */
  unreadable(): Clause {
    const junk = this.#oddTexts(({ text, spans }) => text.trim() !== '' && spans.length === 0);
    return any(junk, all(this.hasOddText, not(this.#oddTexts(() => true))));
  }

  #oddTexts(isWanted: (odd: OddText) => boolean): Clause {
    const values = this.#odd.filter(isWanted).map(({ text }) => text);
    return values.length > 0 ? { op: 'in', column: this.column, values, asSet: true } : NOTHING;
  }

  #plainYears(from: number, to: number, passes: (span: Span) => boolean): Clause {
    const yearPasses = (year: number): boolean => passes([toDay(year), toDay(year + 1) - 1]);
    const nearest = (day: number): number => yearOf(Math.max(toDay(0), Math.min(toDay(LAST_PLAIN_YEAR), day)));
    const [low, high] = [nearest(from), nearest(to)];
    const [first, last] = [yearPasses(low) ? low : low + 1, yearPasses(high) ? high : high - 1];
    if (first > last) return NOTHING;
    const written = (year: number): string => String(year).padStart(4, '0');
    if (first === last) return oneOf(this.column, [written(first)]);
    return { op: 'pattern', column: this.column, pattern: `<${written(first)}-${written(last)}>` };
  }
}

/** A date field over one column of texts, or over a start and an end column. */
export function textDatesRange(columns: TextDates[]): RangeAccess {
  const either = (interval: Interval, match: Match = 'overlap'): Clause =>
    any(...columns.map((column) => column.matching(interval, match)));
  const pairMatching = ({ from, to }: Interval, match: Match): Clause => {
    if (match === 'overlap') return all(either({ from, to: null }), either({ from: null, to }));
    const tooEarly = from === null ? NOTHING : either({ from: null, to: from - 1 });
    const tooLate = to === null ? NOTHING : either({ from: to + 1, to: null });
    return all(either({ from: null, to: null }), not(tooEarly), not(tooLate));
  };
  return { matching: columns.length > 1 ? pairMatching : either, source: { kind: 'texts', columns } };
}
