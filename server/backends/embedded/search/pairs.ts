// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
// A pivot counts one field under each value of another. Records have few distinct pairs of the two, so one tally of
// the pairs serves every value, with the same shortcuts as a column has.
import type { Sets } from '../columns.js';
import { IntList } from '../file/set-coder.js';
import { tallyBlocks } from './blocks.js';
import { derived } from './lookup.js';
import type { Rows } from './scope.js';
import type { Countable, Tally } from './tally.js';

/** A code for each pair of codes that some row has. */
interface Pairs extends Countable {
  firsts: Int32Array;
  seconds: Int32Array;
}

function pairUp(first: Countable, second: Countable): Pairs {
  const codes = new Int32Array(first.codes.length);
  const [firsts, seconds] = [new IntList(), new IntList()];
  const codeOfPair = new Map<number, number>();
  for (let row = 0; row < codes.length; row++) {
    const pair = first.codes[row]! * second.totals.length + second.codes[row]!;
    let code = codeOfPair.get(pair);
    if (code === undefined) {
      code = codeOfPair.size;
      codeOfPair.set(pair, code);
      firsts.push(first.codes[row]!);
      seconds.push(second.codes[row]!);
    }
    codes[row] = code;
  }
  const totals = new Int32Array(codeOfPair.size);
  for (let row = 0; row < codes.length; row++) totals[codes[row]!]!++;
  const blocks = tallyBlocks(codes, totals.length);
  return { codes, totals, shortcuts: { blocks }, firsts: firsts.view(), seconds: seconds.view() };
}

const pairsWith = derived((first: Countable) => derived((second: Countable) => pairUp(first, second)));

/** For each of these values, those of the records that have it. `sets` holds the values of each of the coding's codes. */
export function recordsByValue(records: Rows, coding: Countable, sets: Sets, values: number[]): Rows[] {
  const { starts, members } = sets;
  const talliesOf = derived((other: Countable): Tally[] => {
    const pairs = pairsWith(coding)(other);
    const { codes, sizes } = records.tally(pairs);
    const lists = new Map(values.map((value) => [value, { codes: new IntList(), sizes: new IntList() }]));
    for (let group = 0; group < codes.length; group++) {
      const code = pairs.firsts[codes[group]!]!;
      for (let at = starts[code]!; at < starts[code + 1]!; at++) {
        const list = lists.get(members[at]!);
        list?.codes.push(pairs.seconds[codes[group]!]!);
        list?.sizes.push(sizes[group]!);
      }
    }
    return values.map((value) => ({ codes: lists.get(value)!.codes.view(), sizes: lists.get(value)!.sizes.view() }));
  });
  return values.map((_, place) => ({ tally: (other) => talliesOf(other)[place]! }));
}
