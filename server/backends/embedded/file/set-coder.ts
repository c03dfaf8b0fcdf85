// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import type { StoredCoding } from '../columns.js';

/** A list of whole numbers that grows outside the JavaScript heap. */
export class IntList {
  #items = new Int32Array(256);
  length = 0;

  push(item: number): void {
    if (this.length === this.#items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.#items);
      this.#items = larger;
    }
    this.#items[this.length++] = item;
  }

  view(): Int32Array {
    return this.#items.subarray(0, this.length);
  }
}

/** Builds a Coding, a row at a time. */
export class SetCoder {
  readonly #codes = new IntList();
  readonly #starts = new IntList();
  readonly #members = new IntList();
  readonly #codeOfMember: number[] = [];
  readonly #codeOfSet = new Map<string, number>();

  constructor() {
    this.#starts.push(0);
    this.#addSet([]);
  }

  /** The code of a set. Members are numbered from 0 without gaps, and may come in any order and more than once. */
  codeOf(members: number[]): number {
    if (members.length === 0) return 0;
    const set = members.length === 1 ? members : sortedOnce(members);
    if (set.length === 1) {
      const member = set[0]!;
      while (this.#codeOfMember.length <= member) this.#codeOfMember.push(0);
      this.#codeOfMember[member] ||= this.#addSet(set);
      return this.#codeOfMember[member];
    }
    const key = set.join();
    let code = this.#codeOfSet.get(key);
    if (code === undefined) {
      code = this.#addSet(set);
      this.#codeOfSet.set(key, code);
    }
    return code;
  }

  addRow(code: number): void {
    this.#codes.push(code);
  }

  /** `renumber` gives each member its final number. */
  finish(renumber?: Int32Array): StoredCoding {
    const codes = this.#codes.view();
    const starts = this.#starts.view();
    const members = this.#members.view().map((member) => renumber?.[member] ?? member);
    const totals = new Int32Array(starts.length - 1);
    for (const code of codes) totals[code]!++;
    for (let code = 0; code < totals.length; code++) {
      if (starts[code + 1]! - starts[code]! > 1) members.subarray(starts[code], starts[code + 1]).sort();
    }
    return { codes, starts, members, totals };
  }

  #addSet(set: number[]): number {
    for (const member of set) this.#members.push(member);
    this.#starts.push(this.#members.length);
    return this.#starts.length - 2;
  }
}

function sortedOnce(members: number[]): number[] {
  return members.sort((a, b) => a - b).filter((member, index) => index === 0 || member !== members[index - 1]);
}
