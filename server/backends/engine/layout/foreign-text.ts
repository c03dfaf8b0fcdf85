import type { Schema } from '../../../query/backend.js';
import { hasWord, type Term, type TextQuery, writeText } from '../../../query/text-query.js';
import { POINTS, textFieldsOf } from '../../text-plan.js';
import { all, any, type Bonus, type Clause, type EngineColumn, NOTHING, not, oneOf, ranked } from '../clause.js';
import type { FoundColumn, IndexInfo } from '../engine.js';
import { exactColumn } from './foreign-columns.js';
import { boostOf, idAsTyped, type TextAccess } from './layout.js';

// What follows the last punctuation in a prefix, since an engine does not cut a prefix into words.
const LAST_WORD = /[\p{L}\p{N}\p{M}]+$/u;
const LONGEST_PREFIX = 200;

/** How someone else's index is searched. Its analysers take each term apart, and decide about case, accents and stems. */
export function foreignText(index: IndexInfo, schema: Schema): TextAccess {
  const found = (name: string): FoundColumn => index.find(name) as FoundColumn;
  const findsPhrases = (fields = schema.searchFields): boolean => fields.every((name) => !found(name).lacksPositions);
  const exact = (name: string): EngineColumn[] => {
    const twin = exactColumn(index, name);
    return twin?.searchable && !twin.problem && ['string', 'integer'].includes(twin.column.type) ? [twin.column] : [];
  };

  function identifierClause(text: TextQuery): Clause {
    const names = [schema.idField, ...(schema.search?.idFields ?? [])].filter(
      (name) => text.fields?.includes(name) ?? true,
    );
    const columnsOf = (name: string): EngineColumn[] => (index.find(name) ? exact(name) : [index.key]);
    return any(...names.flatMap(columnsOf).map((column) => idAsTyped(text, column)));
  }

  return {
    findsPhrases,
    wordColumns: (fields) => fields.map((name) => found(name).column).filter(({ type }) => type === 'text'),
    hitFields: textFieldsOf(schema).filter(index.returns),
    recordOf: (hit) => hit.fields,
    clause(text, isRanked) {
      const fields = text.fields ?? schema.searchFields;
      const columns = fields.map((name) => ({ column: found(name).column, boost: boostOf(name, schema) }));
      const identifier = identifierClause(text);
      const title = any(
        ...fields
          .filter((name) => name === schema.titleField)
          .flatMap(exact)
          .map((column) => oneOf(column, [writeText(text)])),
      );
      const clause = any(termsClause(text, columns), identifier, title);
      if (!isRanked) return clause;
      const bonuses: Bonus[] = [
        { clause: identifier, points: POINTS.identifier },
        { clause: title, points: POINTS.title },
      ];
      if (text.required.length > 1 && findsPhrases(fields)) {
        const typed = writeText({ required: text.required, excluded: [] });
        bonuses.push({ clause: phraseIn(columns, typed), points: POINTS.wholeSequence });
      }
      return ranked(clause, bonuses);
    },
  };
}

type Searched = { column: EngineColumn; boost: number }[];

function termsClause(text: TextQuery, columns: Searched): Clause {
  const required = text.required.map((terms) => terms.filter(hasWord)).filter((terms) => terms.length > 0);
  const excluded = text.excluded.filter(hasWord);
  if (required.length + excluded.length === 0) return NOTHING;
  const isPlain = (terms: Term[]): boolean => terms.length === 1 && terms[0]?.kind === 'word';
  const plain = required.filter(isPlain).flatMap((terms) => terms.map((term) => term.text));
  return all(
    // Sent together, so that the engine can pass over a stop word among them.
    ...(plain.length > 0 ? [wordsIn(columns, plain)] : []),
    ...required
      .filter((terms) => !isPlain(terms))
      .map((terms) => any(...terms.map((term) => termClause(term, columns)))),
    ...excluded.map((term) => not(termClause(term, columns))),
  );
}

function termClause({ kind, text }: Term, columns: Searched): Clause {
  if (kind === 'phrase') return phraseIn(columns, text);
  const whole = wordsIn(columns, [text]);
  if (kind === 'word') return whole;
  const start = LAST_WORD.exec(text)?.[0] ?? '';
  const before = { kind, text: text.slice(0, -start.length) };
  const starting = columns.map(
    ({ column }): Clause => ({ op: 'wordStart', column, text: start.slice(0, LONGEST_PREFIX) }),
  );
  // An index that holds stems has nothing that starts with "landscape", but it has that word.
  return any(whole, all(...(hasWord(before) ? [wordsIn(columns, [before.text])] : []), any(...starting)));
}

function wordsIn(columns: Searched, texts: string[]): Clause {
  // A declined phrase is a term of several words.
  const words = texts.flatMap((text) => text.split(' ')).filter((text) => hasWord({ kind: 'word', text }));
  return { op: 'words', words: [...new Set(words)], columns };
}

function phraseIn(columns: Searched, text: string): Clause {
  return any(...columns.map(({ column, boost }): Clause => ({ op: 'phrase', column, text, boost })));
}
