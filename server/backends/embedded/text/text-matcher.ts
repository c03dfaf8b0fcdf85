// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Schema } from '../../../query/backend.js';
import type { TextQuery } from '../../../query/text-query.js';
import { distinct, planMatch, type Sought, type SoughtWord } from '../../text-plan.js';
import { allBits, invert } from '../search/bits.js';
import type { RankingEvidence, WordEvidence } from '../search/ranking.js';
import { bitsOf, hasNoRows, intersection, NO_ROWS, type RowSet, seek } from '../search/row-set.js';
import { findPhrase } from './phrase.js';
import { laneOf } from './postings.js';
import type { TextIndex } from './text-index.js';
import type { FoundWord } from './word-finder.js';
import { filedAs } from './word-writer.js';

const TITLE_WEIGHT = 3;
const MS_PER_TURN = 2;

export interface TextMatch {
  rows: RowSet;
  /** Only when the records are to be ranked. */
  evidence?: RankingEvidence;
}

/** A word of the search, in the order typed, for working out how close together a record has them. */
export interface TypedWord {
  /** The words of the index that count as it. */
  forms: string[];
  /** Undefined for a prefix, and for a word that no record has. */
  evidence: WordEvidence | undefined;
}

/** Finds the records for the texts of one query. */
export class TextMatcher {
  readonly #index: TextIndex;
  readonly #schema: Schema;
  readonly #options: { hasForms: boolean };
  readonly #checkWanted: () => void;
  /** A rewrite's searches have the same words again and again, and each might be an identifier. */
  readonly #wholes = new Map<string, RowSet>();
  #turnStart = performance.now();

  /** `checkWanted` throws if the search should stop. */
  constructor(index: TextIndex, schema: Schema, checkWanted: () => void) {
    this.#index = index;
    this.#schema = schema;
    this.#options = { hasForms: schema.search?.language !== undefined };
    this.#checkWanted = checkWanted;
  }

  rowsOf(text: TextQuery): Promise<RowSet> {
    const { match, fields } = planMatch(text, this.#schema, this.#options);
    return this.#rows(match, this.#numbersOf(fields));
  }

  async match(text: TextQuery, isRanked: boolean): Promise<{ match: TextMatch; typed: TypedWord[] }> {
    const plan = planMatch(text, this.#schema, this.#options);
    const fields = this.#numbersOf(plan.fields);
    const rows = await this.#rows(plan.match, fields);
    if (hasNoRows(rows) || !isRanked) return { match: { rows }, typed: [] };

    const ranking = plan.ranking();
    const known = new Map<string, WordEvidence>();
    for (const sought of distinct(ranking.words)) {
      await this.#takeTurns();
      const found = this.#find(sought, fields);
      if (found.having > 0) known.set(sought.op + sought.word, this.#evidence(found, rows));
    }
    const leads: RankingEvidence['leads'] = [];
    for (const { sought, points } of ranking.leads)
      leads.push({ rows: intersection(await this.#rows(sought, fields), rows), points });
    const typed = ranking.words.map((sought) => ({
      forms: this.#find(sought, fields).forms,
      evidence: sought.op === 'prefix' ? undefined : known.get(sought.op + sought.word),
    }));
    return { match: { rows, evidence: { places: rows.places, words: [...known.values()], leads } }, typed };
  }

  async #takeTurns(): Promise<void> {
    if (performance.now() - this.#turnStart <= MS_PER_TURN) return;
    await nextTurn();
    this.#checkWanted();
    this.#turnStart = performance.now();
  }

  async #rows(sought: Sought, fields: number[]): Promise<RowSet> {
    await this.#takeTurns();
    const { count, builder } = this.#index;
    switch (sought.op) {
      case 'all':
        return this.#rowsOfAll(sought.parts, fields);
      case 'any': {
        const each: RowSet[] = [];
        for (const part of sought.parts) each.push(await this.#rows(part, fields));
        return builder.union(each);
      }
      case 'not':
        return builder.ofBits(invert(bitsOf(await this.#rows(sought.part, fields), count), count));
      case 'whole':
        return this.#rowsOfWhole(filedAs(sought.field, sought.key));
      case 'phrase':
        return this.#rowsOfPhrase(sought.words, fields);
      default:
        return this.#find(sought, fields).rows;
    }
  }

  async #rowsOfAll(parts: Sought[], fields: number[]): Promise<RowSet> {
    const each: RowSet[] = [];
    for (const part of parts) {
      const passing = await this.#rows(part, fields);
      if (hasNoRows(passing)) return NO_ROWS;
      each.push(passing);
    }
    if (each.length === 0) return this.#index.builder.ofBits(allBits(this.#index.count));
    // The smallest first, since a step costs as much as its smaller side.
    return each.sort((a, b) => a.places.length - b.places.length).reduce(intersection);
  }

  #rowsOfWhole(key: string): RowSet {
    const rows = this.#wholes.get(key) ?? this.#index.builder.ofRows(this.#index.wholes.rowsOf(key));
    this.#wholes.set(key, rows);
    return rows;
  }

  #rowsOfPhrase(words: string[], fields: number[]): RowSet {
    const { postings } = this.#index;
    const lanes = fields.map(laneOf).flatMap((lane) => [lane, lane + 1]);
    return postings.rowsIn(lanes.flatMap((lane) => findPhrase(postings, lane, words)));
  }

  #find(sought: SoughtWord, fields: number[]): FoundWord {
    return this.#index.finder.find(sought, fields, this.#schema.search?.language);
  }

  #evidence({ having, inFields }: FoundWord, matching: RowSet): WordEvidence {
    const { count, fields } = this.#index;
    const clues = inFields.map(({ field, ...all }) => {
      const rows = intersection(all.rows, matching);
      const weight = fields[field] === this.#schema.titleField ? TITLE_WEIGHT : 1;
      return { rows, repeats: among(all.repeats, rows), field, weight };
    });
    // As in BM25: the fewer records have a word, the more it counts.
    return { having, rarity: Math.log(1 + (count - having + 0.5) / (having + 0.5)), clues };
  }

  #numbersOf(names: string[]): number[] {
    return names.map((name) => {
      const field = this.#index.fields.indexOf(name);
      if (field < 0) throw new Error(`The query searches "${name}", which is not a search field of the schema.`);
      return field;
    });
  }
}

function among(repeats: Int32Array, { places, words }: RowSet): Int32Array {
  const kept: number[] = [];
  for (let at = 0, repeat = 0; at < places.length && repeat < repeats.length; at++) {
    repeat = seek(repeats, places[at]! << 5, repeat);
    for (; repeat < repeats.length && repeats[repeat]! >> 5 === places[at]; repeat++)
      if ((words[at]! >>> repeats[repeat]!) & 1) kept.push(repeats[repeat]!);
  }
  return Int32Array.from(kept);
}
