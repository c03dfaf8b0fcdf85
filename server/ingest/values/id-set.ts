/**
 * Remembers ids by a 64-bit hash, in 16 to 32 bytes each. A Set of strings takes several times that, keeps the text
 * that each was cut from alive, and stops at 16 million.
 */
export class IdSet {
  /** Pairs of hash halves, by open addressing. A pair whose second half is 0 is free. */
  #slots = new Int32Array(2048);
  #size = 0;

  /** False if the id was there already. */
  add(id: string): boolean {
    let [low, high] = [0x811c9dc5, 0x2545f491];
    for (let index = 0; index < id.length; index++) {
      const code = id.charCodeAt(index);
      low = mix(low ^ code, 0x9e3779b1);
      high = mix(high ^ code, 0x85ebca6b);
    }
    if (!insert(this.#slots, mix(low, 0xc2b2ae35), high || 1)) return false;
    if (++this.#size * 4 > this.#slots.length) this.#grow();
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) {
      const high = old[slot + 1];
      if (high) insert(this.#slots, old[slot] ?? 0, high);
    }
  }
}

function mix(hash: number, multiplier: number): number {
  const product = Math.imul(hash, multiplier);
  return product ^ (product >>> 15);
}

function insert(slots: Int32Array, low: number, high: number): boolean {
  const mask = slots.length - 1;
  let slot = (low << 1) & mask;
  for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
    if (slots[slot] === low && slots[slot + 1] === high) return false;
  }
  slots[slot] = low;
  slots[slot + 1] = high;
  return true;
}
