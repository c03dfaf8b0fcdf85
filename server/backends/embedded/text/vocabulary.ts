// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { canSlip, nearAmong, slipsAllowed } from '../../../base/slips.js';
import { stemmerFor } from '../../../base/stems.js';
import { ArrayReader, writeArray } from '../file/arrays.js';
import type { Database, Statement } from '../file/sqlite.js';
import { countOnes } from '../search/bits.js';

/** The words of one length, written one after another, and which letters each has. */
interface Shelf {
  words: string;
  letters: Int32Array;
}

/** Lists the words of the postings, by stem and by length. */
export function writeVocabulary(database: Database, language: string | undefined): void {
  const stem = language === undefined ? undefined : stemmerFor(language);
  const insert = database.prepare('INSERT INTO forms VALUES (?, ?)');
  const shelves = new Map<number, string>();
  for (const { word } of database.prepare('SELECT DISTINCT word FROM postings WHERE lane % 2 = 0').iterate()) {
    if (stem && stem(word) !== word) insert.run(stem(word), word);
    if (canSlip(word)) shelves.set(word.length, (shelves.get(word.length) ?? '') + word);
  }
  for (const [length, words] of shelves) writeArray(database, `vocabulary/${length}`, Buffer.from(words));
}

export class Vocabulary {
  readonly #arrays: ArrayReader;
  readonly #withStem: Statement;
  readonly #shelves = new Map<number, Shelf>();

  constructor(database: Database) {
    this.#arrays = new ArrayReader(database);
    this.#withStem = database.prepare('SELECT word FROM forms WHERE stem = ?');
  }

  /** At least the index's words that have the same stem. */
  formsOf(word: string, language: string): string[] {
    const stemOf = stemmerFor(language);
    const stem = stemOf(word);
    return [...(stemOf(stem) === stem ? [stem] : []), ...this.#withStem.all(stem).map((form) => form.word)];
  }

  near(word: string): string[] {
    const slips = slipsAllowed(word);
    if (slips === 0) return [];
    const wanted = lettersOf(word, 0, word.length);
    const candidates: string[] = [];
    for (let length = word.length - slips; length <= word.length + slips; length++) {
      const { words, letters } = this.#shelf(length);
      for (let at = 0; at < letters.length; at++) {
        // A slip brings in at most one letter, and takes out at most one.
        if (countOnes(letters[at]! & ~wanted) > slips || countOnes(wanted & ~letters[at]!) > slips) continue;
        candidates.push(words.slice(at * length, (at + 1) * length));
      }
    }
    return nearAmong(word, candidates);
  }

  #shelf(length: number): Shelf {
    const known = this.#shelves.get(length);
    if (known) return known;
    const words = new TextDecoder().decode(this.#arrays.findBytes(`vocabulary/${length}`));
    const letters = new Int32Array(words.length / length).map((_, at) => lettersOf(words, at * length, length));
    this.#shelves.set(length, { words, letters });
    return { words, letters };
  }
}

/** A bit for each letter. Letters 32 apart share one. */
function lettersOf(text: string, start: number, length: number): number {
  let letters = 0;
  for (let at = start; at < start + length; at++) letters |= 1 << text.charCodeAt(at);
  return letters;
}
