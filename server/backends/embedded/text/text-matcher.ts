// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Schema } from '../../../query/backend.js';
import type { TextQuery } from '../../../query/text-query.js';
import { distinct, planText, type Sought, type SoughtWord, type TextPlan } from '../../text-plan.js';
import {
  allBits,
  type Bits,
  bitAt,
  bitsOfRows,
  countBits,
  gather,
  intersect,
  invert,
  isEmpty,
  noBits,
  placesInUse,
  unite,
} from '../search/bits.js';
import type { RankingEvidence, WordEvidence } from '../search/ranking.js';
import { findPhrase } from './phrase.js';
import { laneOf, type Occurrences } from './postings.js';
import type { TextIndex } from './text-index.js';
import { filedAs } from './word-writer.js';

const TITLE_WEIGHT = 3;
const MS_PER_TURN = 2;

export interface TextMatch {
  rows: Bits;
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

/** Undefined is no rows. They may be shared, so they are never changed. */
type Rows = Bits | undefined;

/** Finds the records for the texts of one query, and looks each word up only once. */
export class TextMatcher {
  readonly #index: TextIndex;
  readonly #schema: Schema;
  readonly #checkWanted: () => void;
  readonly #found = new Map<string, Occurrences | undefined>();
  readonly #inAnyField = new Map<string, Rows>();
  readonly #forms = new Map<string, string[]>();
  #turnStart = performance.now();

  /** `checkWanted` throws if the search should stop. */
  constructor(index: TextIndex, schema: Schema, checkWanted: () => void) {
    this.#index = index;
    this.#schema = schema;
    this.#checkWanted = checkWanted;
  }

  rowsOf(text: TextQuery): Promise<Rows> {
    const { match, fields } = this.#plan(text);
    return this.#rows(match, fields);
  }

  async match(text: TextQuery, isRanked: boolean): Promise<{ match: TextMatch; typed: TypedWord[] }> {
    const plan = this.#plan(text);
    const rows = await this.#rows(plan.match, plan.fields);
    if (!rows || !isRanked) return { match: { rows: rows ?? noBits(this.#index.count) }, typed: [] };

    const places = placesInUse(rows);
    const known = new Map<string, WordEvidence>();
    for (const sought of distinct(plan.words)) {
      const anywhere = await this.#rows(sought, plan.fields);
      if (anywhere) known.set(sought.op + sought.word, this.#evidence(sought, plan.fields, anywhere));
    }
    const words = Array.from(known.values(), (word) => ({
      ...word,
      clues: word.clues.map((clue) => ({
        ...clue,
        rows: gather(clue.rows, places),
        repeats: among(clue.repeats, rows),
      })),
    }));
    const leads: RankingEvidence['leads'] = [];
    for (const { sought, points } of plan.leads) {
      const leading = await this.#rows(sought, plan.fields);
      if (leading) leads.push({ rows: gather(leading, places), points });
    }
    const typed = plan.words.map((sought) => ({
      forms: this.#formsOf(sought),
      evidence: sought.op === 'prefix' ? undefined : known.get(sought.op + sought.word),
    }));
    return { match: { rows, evidence: { places, words, leads } }, typed };
  }

  #plan(text: TextQuery): TextPlan {
    return planText(text, this.#schema, { hasForms: this.#schema.search?.language !== undefined });
  }

  async #rows(sought: Sought, fields: string[]): Promise<Rows> {
    if (performance.now() - this.#turnStart > MS_PER_TURN) {
      await nextTurn();
      this.#checkWanted();
      this.#turnStart = performance.now();
    }
    const { count, wholes } = this.#index;
    switch (sought.op) {
      case 'all':
        return this.#rowsOfAll(sought.parts, fields);
      case 'any': {
        const each: Rows[] = [];
        for (const part of sought.parts) each.push(await this.#rows(part, fields));
        return union(each);
      }
      case 'not':
        return invert((await this.#rows(sought.part, fields))?.slice() ?? noBits(count), count);
      case 'whole': {
        const rows = wholes.rowsOf(filedAs(sought.field, sought.key));
        return rows.length > 0 ? bitsOfRows(rows, count) : undefined;
      }
      case 'phrase':
        return this.#rowsOfPhrase(sought.words, fields);
      default:
        return this.#rowsOfWord(sought, fields);
    }
  }

  #rowsOfWord(sought: SoughtWord, fields: string[]): Rows {
    const key = JSON.stringify([sought.op, sought.word, fields]);
    if (!this.#inAnyField.has(key)) {
      this.#inAnyField.set(key, union(fields.map((name) => this.#occurrences(sought, name)?.rows)));
    }
    return this.#inAnyField.get(key);
  }

  async #rowsOfAll(parts: Sought[], fields: string[]): Promise<Rows> {
    let rows: Rows;
    for (const part of parts) {
      const passing = await this.#rows(part, fields);
      if (!passing) return undefined;
      rows = rows ? intersect(rows, passing) : passing.slice();
      if (isEmpty(rows)) return undefined;
    }
    return rows ?? allBits(this.#index.count);
  }

  #rowsOfPhrase(words: string[], fields: string[]): Rows {
    const { postings } = this.#index;
    const lanes = fields.map((name) => laneOf(this.#numberOf(name))).flatMap((lane) => [lane, lane + 1]);
    return postings.rowsIn(lanes.flatMap((lane) => findPhrase(postings, lane, words)));
  }

  #occurrences(sought: SoughtWord, name: string): Occurrences | undefined {
    const { postings } = this.#index;
    const { op, word } = sought;
    const lane = laneOf(this.#numberOf(name));
    const key = `${lane} ${op} ${word}`;
    if (!this.#found.has(key)) {
      this.#found.set(key, op === 'prefix' ? postings.prefix(lane, word) : postings.word(lane, this.#formsOf(sought)));
    }
    return this.#found.get(key);
  }

  #formsOf({ op, word }: SoughtWord): string[] {
    if (op !== 'forms') return [word];
    const forms = this.#forms.get(word) ?? this.#index.vocabulary.formsOf(word, this.#schema.search!.language!);
    this.#forms.set(word, forms);
    return forms;
  }

  #evidence(sought: SoughtWord, fields: string[], anywhere: Bits): WordEvidence {
    const clues = fields.flatMap((name) => {
      const found = this.#occurrences(sought, name);
      const weight = name === this.#schema.titleField ? TITLE_WEIGHT : 1;
      return found ? { ...found, field: this.#numberOf(name), weight } : [];
    });
    const having = countBits(anywhere);
    // As in BM25: the fewer records have a word, the more it counts.
    return { having, rarity: Math.log(1 + (this.#index.count - having + 0.5) / (having + 0.5)), clues };
  }

  #numberOf(name: string): number {
    const field = this.#index.fields.indexOf(name);
    if (field < 0) throw new Error(`The query searches "${name}", which is not a search field of the schema.`);
    return field;
  }
}

function union(each: Rows[]): Rows {
  const [first, ...others] = each.filter((rows) => rows !== undefined);
  return first && others.length > 0 ? others.reduce(unite, first.slice()) : first;
}

function among(repeats: Int32Array, rows: Bits): Int32Array {
  const kept = new Int32Array(repeats.length);
  let size = 0;
  for (let at = 0; at < repeats.length; at++) if (bitAt(rows, repeats[at]!)) kept[size++] = repeats[at]!;
  return kept.slice(0, size);
}
