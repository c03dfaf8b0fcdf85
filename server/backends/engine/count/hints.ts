import type { EngineColumn } from '../clause.js';

// Up to here, it is cheap for every shard to send every value.
const CROWD = 10_000;

/** What we have learnt of an index. It chooses between ways to an exact count, so a stale hint costs only time. */
export class Hints {
  /** For a field known only through filters: the positions where its stretches start. Keyed by `fieldKey`. */
  readonly cuts = new Map<string, number[]>();
  /** Whether a field's bars could be added up from its distribution in every search so far. */
  readonly binnable = new Map<string, boolean>();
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
