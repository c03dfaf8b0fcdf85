import type { DateFault } from '../../base/dates/period.js';
import { MAX_NUMBER } from '../../query/scale.js';
import { counted, FaultExamples, quote } from './tally.js';

export type ValueFault = DateFault | 'shortYear' | 'notNumber' | 'numberTooLarge' | 'object';

const PROBLEMS: Record<ValueFault, [problem: string, advice?: string]> = {
  unreadable: ['with no readable date'],
  impossible: ['with a date that the calendar does not have'],
  tooLarge: ['too large for a year', 'If these are plain numbers, give the range facet valueType: "number".'],
  shortYear: [
    'with a two-digit year',
    'Set input.shortYearsFrom (--short-years-from) to the earliest year, such as 1930.',
  ],
  notNumber: ['with no readable number'],
  numberTooLarge: [`beyond ${MAX_NUMBER.toLocaleString('en')}`],
  object: ['of type object', 'Name a key inside the object, with a dot.'],
};

export type ValueDoubt = 'yearZero' | 'year9999';

const DOUBTED_YEARS: Record<ValueDoubt, number> = { yearZero: 0, year9999: 9999 };

const isDoubt = (fault: ValueFault | ValueDoubt): fault is ValueDoubt => fault in DOUBTED_YEARS;

function doubtWarning(column: string, doubt: ValueDoubt, { count, examples }: FaultExamples): string {
  return (
    `took ${counted(count, 'value')} for the year ${DOUBTED_YEARS[doubt]}, such as ${examples}. ` +
    `If that stands for no date, list it in input.columns.${column}.blanks. ` +
    'If it ends a span that is still going on, give the range facet openEnd: "marked".'
  );
}

function faultWarning(fault: ValueFault, { count, examples }: FaultExamples): string {
  const [problem, advice = ''] = PROBLEMS[fault];
  return `left out ${counted(count, 'value')} ${problem}, such as ${examples}. ${advice}`.trimEnd();
}

/** What one field could not read, by column and kind of fault. */
export class FaultLog {
  readonly #columns = new Map<string, Map<ValueFault | ValueDoubt, FaultExamples>>();

  add(column: string, fault: ValueFault | ValueDoubt, value: unknown, id: string): void {
    const tallies = this.#columns.get(column) ?? new Map<ValueFault | ValueDoubt, FaultExamples>();
    const tally = tallies.get(fault) ?? new FaultExamples();
    this.#columns.set(column, tallies.set(fault, tally));
    tally.add(value, `id ${quote(id).slice(1, -1)}`);
  }

  warnings(): string[] {
    return [...this.#columns].flatMap(([column, tallies]) =>
      [...tallies].map(([fault, tally]) => {
        const warning = isDoubt(fault) ? doubtWarning(column, fault, tally) : faultWarning(fault, tally);
        return `${JSON.stringify(column)}: ${warning}`;
      }),
    );
  }
}
