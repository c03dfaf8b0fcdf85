import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Schema } from '../../../query/backend.js';
import { soughtWords, tokenOf } from '../../words.js';
import type { Manifest } from '../file/format.js';
import type { Database } from '../file/sqlite.js';
import { type Bits, countBits, intersect, noBits, unite } from '../search/bits.js';
import { TokenRows } from './token-rows.js';

const TITLE_WEIGHT = 3;
const MS_PER_TURN = 2;

/** The records that have one of the reader's words in one search field, and what that is worth. */
export interface WordMatch {
  rows: Bits;
  /** A place in the schema's `searchFields`. */
  field: number;
  weight: number;
}

export interface TextMatch {
  rows: Bits;
  evidence: WordMatch[];
}

export class TextMatcher {
  readonly #tokenRows: TokenRows;
  readonly #count: number;
  readonly #fields: { stored: number; weight: number }[];

  constructor(database: Database, manifest: Manifest, schema: Schema) {
    this.#tokenRows = new TokenRows(database, manifest.count);
    this.#count = manifest.count;
    this.#fields = schema.searchFields.map((name) => ({
      stored: manifest.searchFields.indexOf(name),
      weight: name === schema.titleField ? TITLE_WEIGHT : 1,
    }));
  }

  /** Text without a word matches nothing. `checkWanted` throws if the search should stop. */
  async match(text: string, checkWanted: () => void): Promise<TextMatch> {
    const evidence: WordMatch[] = [];
    let rows: Bits | undefined;
    let turnStart = performance.now();
    for (const word of soughtWords(text)) {
      const found = this.#fields.flatMap(({ stored, weight }, field): WordMatch[] => {
        const rows = this.#tokenRows.find(tokenOf(stored, word));
        return rows ? [{ rows, field, weight }] : [];
      });
      const [first, ...others] = found.map(({ rows }) => rows);
      if (!first) return { rows: noBits(this.#count), evidence: [] };
      const anywhere = others.length ? others.reduce(unite, first.slice()) : first;
      const rarity = inverseFrequency(countBits(anywhere), this.#count);
      evidence.push(...found.map((entry) => ({ ...entry, weight: entry.weight * rarity })));
      rows = rows ? intersect(rows.slice(), anywhere) : anywhere;
      if (rows !== anywhere && countBits(rows) === 0) return { rows, evidence: [] };
      if (performance.now() - turnStart > MS_PER_TURN) {
        await nextTurn();
        checkWanted();
        turnStart = performance.now();
      }
    }
    return { rows: rows ?? noBits(this.#count), evidence };
  }
}

/** As in BM25: the fewer records have a word, the more it counts. */
function inverseFrequency(having: number, count: number): number {
  return Math.log(1 + (count - having + 0.5) / (having + 0.5));
}
