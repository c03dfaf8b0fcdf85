// A search of a million records needs several megabytes of lists, and a thread would pile up dozens of searches' worth
// before it freed any. A search never pauses, so all of a thread's can use the same memory.

let room = new Int32Array(0);
let used = 0;

/** A list that lasts until the next search begins. It holds whatever an earlier one left there. */
export function scratchList(length: number): Int32Array {
  if (used + length > room.length) room = new Int32Array(2 * (used + length));
  used += length;
  return room.subarray(used - length, used);
}

export function beginSearch(): void {
  used = 0;
}
