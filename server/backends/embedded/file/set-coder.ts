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

  at(index: number): number {
    return this.#items[index]!;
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
  /** For each hash, the last set of several that has it; and for each set, the one before it with the same hash. */
  readonly #lastOfHash = new Map<number, number>();
  readonly #earlier = new IntList();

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
    const hash = hashOf(set);
    const last = this.#lastOfHash.get(hash) ?? 0;
    for (let code = last; code > 0; code = this.#earlier.at(code)) if (this.#isSet(code, set)) return code;
    const code = this.#addSet(set, last);
    this.#lastOfHash.set(hash, code);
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

  #isSet(code: number, set: number[]): boolean {
    const start = this.#starts.at(code);
    if (this.#starts.at(code + 1) - start !== set.length) return false;
    return set.every((member, index) => member === this.#members.at(start + index));
  }

  #addSet(set: number[], earlier = 0): number {
    this.#earlier.push(earlier);
    for (const member of set) this.#members.push(member);
    this.#starts.push(this.#members.length);
    return this.#starts.length - 2;
  }
}

/** Of 23 bits, which is as many keys as a Map is sure to have room for. */
function hashOf(set: number[]): number {
  let hash = 0;
  for (const member of set) hash = Math.imul(hash ^ (hash >>> 15) ^ (member + 1), 0x9e3779b1);
  return hash >>> 9;
}

/** Up to this many, putting each in its place takes a fraction of the time that `sort` does. */
const FEW_MEMBERS = 64;

function sortedOnce(members: number[]): number[] {
  if (members.length > FEW_MEMBERS) members.sort((a, b) => a - b);
  for (let next = 1; next < members.length; next++) {
    const member = members[next]!;
    let place = next;
    for (; place > 0 && members[place - 1]! > member; place--) members[place] = members[place - 1]!;
    members[place] = member;
  }
  return members.filter((member, index) => index === 0 || member !== members[index - 1]);
}
