// What the slider's two handles stand for. Side 0 is the lower end, and side 1 the upper.
import type { Ends } from './spans.js';
import type { Track } from './track.js';

export class Handles {
  readonly #track: Track;
  readonly #limits: number[];
  /** What the boxes last said by other means than sliding. */
  #typed: Ends;
  /** Where the handles stood for that. A handle still there leaves its box alone, month and day included. */
  #resting: number[];

  constructor(track: Track, typed: Ends, positions: number[]) {
    this.#track = track;
    this.#limits = [track.min, track.max];
    this.#typed = typed;
    this.#resting = positions;
  }

  /** Where the handles belong for these boxes. Null leaves one where it is, as only the server can read its text. */
  positionsFor(typed: Ends): (number | null)[] {
    return this.#limits.map((limit, side) => {
      const position = typed[side] ? this.#track.positionOf(typed[side], side) : limit;
      return Number.isNaN(position) ? null : position;
    });
  }

  rest(typed: Ends, positions: number[]): void {
    this.#typed = typed;
    this.#resting = positions;
  }

  /** What the boxes should say, now that the handle at index `moved` has slid. */
  slide(positions: number[], moved: number): Ends {
    // Pushed against its end, a handle gives up even a bound that lay there.
    const pushedSide = this.#limits.indexOf(positions[moved] ?? Number.NaN);
    if (pushedSide >= 0) this.#resting = this.#resting.with(pushedSide, Number.NaN);
    // The handles may have crossed.
    return [this.#textAt(Math.min(...positions), 0), this.#textAt(Math.max(...positions), 1)];
  }

  #textAt(position: number, side: 0 | 1): string {
    const typed = this.#typed[side];
    if (typed && position === this.#resting[side]) return typed;
    const isOpenEnd = position === this.#limits[side];
    return isOpenEnd ? '' : this.#track.textAt(position, side)[0];
  }
}
