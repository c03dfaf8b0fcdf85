const LEAST_BATCH = 64;

/** Keeps the few items with the lowest keys out of very many, without sorting them all. The earlier item wins a tie. */
export class Lowest {
  /** No key above this can still be among the lowest, and this one only by its second key. */
  bound = Infinity;
  #secondBound = -Infinity;
  readonly #wanted: number;
  readonly #kept: { key: number; second: number; item: number }[] = [];

  constructor(wanted: number) {
    this.#wanted = wanted;
  }

  /** `second` decides between equal keys. */
  offer(key: number, item: number, second = 0): void {
    const mayBeLowest = key < this.bound || (key === this.bound && second < this.#secondBound);
    if (mayBeLowest && this.#kept.push({ key, second, item }) >= 2 * this.#wanted + LEAST_BATCH) this.#trim();
  }

  /** Lowest key first. */
  items(): number[] {
    this.#trim();
    return this.#kept.map(({ item }) => item);
  }

  /** In the order of `items`. */
  keys(): number[] {
    this.#trim();
    return this.#kept.map(({ key }) => key);
  }

  #trim(): void {
    this.#kept.sort((a, b) => a.key - b.key || a.second - b.second).splice(this.#wanted);
    this.bound = this.#kept.at(-1)?.key ?? -Infinity;
    this.#secondBound = this.#kept.at(-1)?.second ?? -Infinity;
  }
}
