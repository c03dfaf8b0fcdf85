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

/** What one field could not read, by column and kind of fault. */
export class FaultLog {
  readonly #columns = new Map<string, Map<ValueFault, FaultExamples>>();

  add(column: string, fault: ValueFault, value: unknown, id: string): void {
    const tallies = this.#columns.get(column) ?? new Map<ValueFault, FaultExamples>();
    const tally = tallies.get(fault) ?? new FaultExamples();
    this.#columns.set(column, tallies.set(fault, tally));
    tally.add(value, `id ${quote(id).slice(1, -1)}`);
  }

  warnings(): string[] {
    return [...this.#columns].flatMap(([column, tallies]) =>
      [...tallies].map(([fault, { count, examples }]) => {
        const [problem, advice = ''] = PROBLEMS[fault];
        const values = counted(count, 'value');
        return `${JSON.stringify(column)}: left out ${values} ${problem}, such as ${examples}. ${advice}`.trimEnd();
      }),
    );
  }
}
