import { readRows } from '../dataset.js';
import { countedColumns } from '../searches.js';
import type { OpenPeer } from './peer.js';

const FAILS = { range: 1, term: 2 };

/** A dictionary-coded column. Each entry is one value of one row; with one entry for each row, `rows` is not needed. */
class PlainColumn {
  readonly codeOf = new Map<string | number | undefined, number>();
  readonly #entries: number[][] = [[], []];
  rows = new Int32Array();
  codes = new Int32Array();

  add(row: number, value: string | number | undefined): void {
    if (!this.codeOf.has(value)) this.codeOf.set(value, this.codeOf.size);
    this.#entries[0].push(row);
    this.#entries[1].push(this.codeOf.get(value) as number);
  }

  seal(): void {
    [this.rows, this.codes] = this.#entries.splice(0).map((list) => new Int32Array(list));
  }

  mask(passes: (value: never) => boolean): Uint8Array {
    return Uint8Array.from(this.codeOf.keys(), (value) => Number(value !== undefined && passes(value as never)));
  }
}

function failRange(fails: Uint8Array, starts: Int32Array, early: Uint8Array, ends: Int32Array, late: Uint8Array) {
  for (let row = 0; row < fails.length; row++) fails[row] = (early[starts[row]] & late[ends[row]]) ^ FAILS.range;
}

function failTerm(fails: Uint8Array, { rows, codes }: PlainColumn, wanted: number) {
  for (let row = 0; row < fails.length; row++) fails[row] |= FAILS.term;
  for (let at = 0; at < codes.length; at++) if (codes[at] === wanted) fails[rows[at]] &= ~FAILS.term;
}

function countSingle(counts: Int32Array, { codes }: PlainColumn, fails: Uint8Array, applied: number) {
  for (let row = 0; row < codes.length; row++) if ((fails[row] & applied) === 0) counts[codes[row]]++;
}

function countMultiple(counts: Int32Array, { rows, codes }: PlainColumn, fails: Uint8Array, applied: number) {
  for (let at = 0; at < codes.length; at++) if ((fails[rows[at]] & applied) === 0) counts[codes[at]]++;
}

function countPassing(fails: Uint8Array): number {
  let total = 0;
  for (let row = 0; row < fails.length; row++) if (fails[row] === 0) total++;
  return total;
}

/** The yardstick: one plain pass over each typed-array column. It picks no top terms, fetches no hits, draws nothing. */
export const open: OpenPeer = async (dataset) => {
  const counted = countedColumns(dataset.shape);
  const columns = Object.fromEntries(counted.map(({ name }) => [name, new PlainColumn()]));
  let row = 0;
  for await (const values of readRows(dataset)) {
    for (const { name } of counted) for (const value of [values[name]].flat()) columns[name].add(row, value);
    row++;
  }
  for (const column of Object.values(columns)) column.seal();
  const [starts, ends] = [columns[dataset.shape.ranges[0].from], columns[dataset.shape.ranges[0].to]];
  const terms = columns[dataset.shape.terms[0].column];
  const fails = new Uint8Array(dataset.count);

  return async ({ range, term }) => {
    if (range) {
      const [early, late] = [starts.mask((year) => year <= range[1]), ends.mask((year) => year >= range[0])];
      failRange(fails, starts.codes, early, ends.codes, late);
    } else fails.fill(0);
    if (term) failTerm(fails, terms, terms.codeOf.get(term) as number);
    const total = countPassing(fails);
    const tallies = counted.map(({ name, multiple, ignores }) => {
      const counts = new Int32Array(columns[name].codeOf.size);
      (multiple ? countMultiple : countSingle)(counts, columns[name], fails, ignores ? ~FAILS[ignores] : -1);
      return { name, counts };
    });
    const listed = (name: string, counts: Int32Array) =>
      [...columns[name].codeOf].flatMap(([value, code]) => (value === undefined ? [] : [[value, counts[code]]]));
    return () => ({
      total,
      columns: Object.fromEntries(tallies.map(({ name, counts }) => [name, listed(name, counts)])),
    });
  };
};
