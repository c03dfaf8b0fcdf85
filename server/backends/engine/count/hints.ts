import type { EngineColumn } from '../clause.js';

// Up to here, it is cheap for every shard to send every value.
export const CROWD = 10_000;

/** What a column of very many numbers is like. */
export interface Outline {
  /** Values that part it into stretches of few records each, going up. */
  cuts: number[];
  /** The most digits that follow the point. */
  places: number;
}

/** What we have learnt of an index. It chooses between ways to an exact count, so a stale hint costs only time. */
export class Hints {
  /** For a field known only through filters: the positions where its stretches start. Keyed by `fieldKey`. */
  readonly cuts = new Map<string, number[]>();
  /** Whether a field's bars could be added up from its distribution in every search so far. */
  readonly binnable = new Map<string, boolean>();
  /** The fields, by `fieldKey`, in which a fraction has been seen. Their bars are half-open from then on. */
  readonly fractional = new Set<string>();
  /** By the name of a crowded column of numbers. */
  readonly outlines = new Map<string, Outline>();
  readonly #distinct = new Map<string, number>();

  setDistinct({ name }: EngineColumn, estimate: number): void {
    this.#distinct.set(name, estimate);
  }

  distinct({ name }: EngineColumn): number {
    return this.#distinct.get(name) ?? 0;
  }

  isCrowded(column: EngineColumn): boolean {
    return this.distinct(column) > CROWD;
  }
}
