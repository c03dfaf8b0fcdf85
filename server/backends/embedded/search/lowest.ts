const LEAST_BATCH = 64;

/** Negative if the first item comes first. */
export type TieBreak = (first: number, second: number) => number;

/** Keeps the few items with the lowest keys out of very many, without sorting them all. The earlier item wins a tie. */
export class Lowest {
  /** The key and the item of the last that is still among the lowest. */
  #bound = Infinity;
  #last = 0;
  readonly wanted: number;
  readonly #tieBreak: TieBreak | undefined;
  readonly #kept: { key: number; item: number }[] = [];

  constructor(wanted: number, tieBreak?: TieBreak) {
    this.wanted = wanted;
    this.#tieBreak = tieBreak;
  }

  /** Whether an item with this key could still be among the lowest. */
  admits(key: number): boolean {
    return key < this.#bound || (key === this.#bound && this.#tieBreak !== undefined);
  }

  /** For when enough items are known to have lower keys. Call it before any is offered. */
  refuseFrom(key: number): void {
    this.#bound = key;
  }

  offer(key: number, item: number): void {
    const mayBeLowest = key < this.#bound || (key === this.#bound && this.#compare(item, this.#last) < 0);
    if (mayBeLowest && this.#kept.push({ key, item }) >= 2 * this.wanted + LEAST_BATCH) this.#trim();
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

  #compare(first: number, second: number): number {
    return this.#tieBreak ? this.#tieBreak(first, second) : 0;
  }

  #trim(): void {
    this.#kept.sort((a, b) => a.key - b.key || this.#compare(a.item, b.item)).splice(this.wanted);
    this.#bound = this.#kept.at(-1)?.key ?? -Infinity;
    this.#last = this.#kept.at(-1)?.item ?? 0;
  }
}
