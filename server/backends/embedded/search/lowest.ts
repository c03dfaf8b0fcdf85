const LEAST_BATCH = 64;

/** Keeps the few items with the lowest keys out of very many, without sorting them all. The earlier item wins a tie. */
export class Lowest {
  /** Only a key below this can still be among the lowest. */
  bound = Infinity;
  readonly #wanted: number;
  readonly #kept: { key: number; item: number }[] = [];

  constructor(wanted: number) {
    this.#wanted = wanted;
  }

  offer(key: number, item: number): void {
    if (key < this.bound && this.#kept.push({ key, item }) >= 2 * this.#wanted + LEAST_BATCH) this.#trim();
  }

  /** Lowest key first. */
  items(): number[] {
    this.#trim();
    return this.#kept.map(({ item }) => item);
  }

  #trim(): void {
    this.#kept.sort((a, b) => a.key - b.key).splice(this.#wanted);
    this.bound = this.#kept.at(-1)?.key ?? -Infinity;
  }
}
