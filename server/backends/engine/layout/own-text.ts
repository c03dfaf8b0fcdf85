import type { SourceRecord } from '../../../base/record.js';
import { stemmerFor } from '../../../base/stems.js';
import type { Schema } from '../../../query/backend.js';
import type { TextQuery } from '../../../query/text-query.js';
import { POINTS, planText, SEQUENCE_SLACKS, type Sought, type SoughtWord } from '../../text-plan.js';
import { layout1Words } from '../../words.js';
import {
  all,
  any,
  type Bonus,
  type Clause,
  type EngineColumn,
  NOTHING,
  not,
  oneOf,
  ranked,
  sizeOf,
} from '../clause.js';
import type { EngineHit, IndexInfo } from '../engine.js';
import { boostOf, idAsTyped, type TextAccess } from './layout.js';
import * as own from './own-columns.js';

// Half of Lucene's limit for a query, which leaves room for the filters.
const MOST_TEXT_CLAUSES = 512;
// Two words count as close up to so many positions from where they were typed.
const PAIR_SLOP = 4;
const PAIR_BOOST = 0.25;

/** One field's columns, and what a word there is worth. */
type Searched = own.TextColumns & { boost: number };

/** How the text of an index that we loaded is searched. Layout 1 has only each field's words, without their order. */
export class OwnText implements TextAccess {
  readonly hitFields = [own.RECORD.name];
  readonly #schema: Schema;
  readonly #present: Set<string>;
  readonly #isLayout1: boolean;

  constructor(index: IndexInfo, schema: Schema) {
    this.#schema = schema;
    this.#present = new Set(index.columnNames);
    this.#isLayout1 = index.layoutVersion === 1;
  }

  findsPhrases(): boolean {
    return !this.#isLayout1;
  }

  clause(text: TextQuery, isRanked: boolean): Clause {
    const { fields, match, words, leads } = planText(text, this.#schema, {
      hasForms: !this.#isLayout1 && this.#schema.search?.language !== undefined,
      olderWords: this.#isLayout1 ? layout1Words : undefined,
    });
    const searched = this.#searchedFor(fields, match);
    const clause = this.#clauseOf(match, searched);
    if (this.#isLayout1) {
      const id = text.fields ? NOTHING : idAsTyped(text, own.idColumn(this.#schema.idField));
      return ranked(any(clause, id), [{ clause: id, points: POINTS.identifier }]);
    }
    if (!isRanked) return clause;
    const bonuses: Bonus[] = [
      ...leads.map(({ sought, points }) => ({ clause: this.#clauseOf(sought, searched), points })),
      ...this.#closeness(words, searched),
    ];
    // The least of them are left out of a very long search.
    let room = MOST_TEXT_CLAUSES - sizeOf(clause);
    const fits = ({ clause }: Bonus, place: number): boolean => {
      room -= sizeOf(clause);
      return room >= 0 || place < 2;
    };
    return ranked(clause, bonuses.filter(fits));
  }

  wordColumns(fields: string[]): EngineColumn[] {
    return fields.map((name) => this.#searched(name).words);
  }

  recordOf({ fields }: EngineHit): SourceRecord {
    return JSON.parse(String(fields[own.RECORD.name]));
  }

  #searched(name: string): Searched {
    return { ...own.textColumns(name, this.#schema), boost: boostOf(name, this.#schema) };
  }

  /** The fields together where the index has them so. Layout 1's such column has no frequencies, so is a last resort. */
  #searchedFor(fields: string[], match: Sought): Searched[] {
    const apart = fields.map((name) => this.#searched(name));
    const together = own.allTextColumns(fields, this.#schema);
    if (!together || !this.#present.has(together.words.name)) return apart;
    const fitsApart = (): boolean => sizeOf(this.#clauseOf(match, apart)) <= MOST_TEXT_CLAUSES;
    return this.#isLayout1 && fitsApart() ? apart : [{ ...together, boost: 1 }];
  }

  #clauseOf(sought: Sought, searched: Searched[]): Clause {
    const inner = (part: Sought): Clause => this.#clauseOf(part, searched);
    switch (sought.op) {
      case 'all':
        return all(...sought.parts.map(inner));
      case 'any':
        return any(...sought.parts.map(inner));
      case 'not':
        return not(inner(sought.part));
      case 'whole': {
        const column = own.wholeColumn(sought.field);
        return this.#present.has(column.name) ? oneOf(column, [sought.key]) : NOTHING;
      }
      case 'phrase': {
        const text = sought.words.join(' ');
        const inField = ({ words, closed, boost }: Searched): Clause[] =>
          [words, closed].map((column) => ({ op: 'phrase', column, text, boost }));
        return any(...searched.flatMap(inField));
      }
      case 'prefix':
        return any(...searched.map(({ words }): Clause => ({ op: 'prefix', column: words, text: sought.word })));
      default:
        return any(...searched.map((field) => this.#sequence([sought], field)));
    }
  }

  /** These words one after another, in any of their forms if one of them allows that. */
  #sequence(sought: SoughtWord[], { words, stems, boost }: Searched): Clause & { op: 'phrase' } {
    const language = this.#schema.search?.language;
    const typed = sought.map(({ word }) => word);
    return stems && language && sought.some(({ op }) => op === 'forms')
      ? { op: 'phrase', column: stems, text: typed.map(stemmerFor(language)).join(' '), boost }
      : { op: 'phrase', column: words, text: typed.join(' '), boost };
  }

  #closeness(sought: SoughtWord[], searched: Searched[]): Bonus[] {
    const words = sought.filter(({ op }) => op !== 'prefix');
    if (words.length < 2) return [];
    const pairs = words.slice(1).map((word, place) => [words[place] as SoughtWord, word]);
    const close = (pair: SoughtWord[], field: Searched): Bonus => ({
      clause: { ...this.#sequence(pair, field), slop: PAIR_SLOP, boost: PAIR_BOOST },
    });
    return [
      ...SEQUENCE_SLACKS.map((slop) => ({
        clause: any(...searched.map((field) => ({ ...this.#sequence(words, field), slop }))),
        points: POINTS.wholeSequence,
      })),
      ...pairs.flatMap((pair) => searched.map((field) => close(pair, field))),
    ];
  }
}
