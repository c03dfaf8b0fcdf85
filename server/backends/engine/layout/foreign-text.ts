import type { Schema } from '../../../query/backend.js';
import { hasWord, NO_TEXT, type Term, type TextQuery, writeText } from '../../../query/text-query.js';
import { POINTS, textFieldsOf } from '../../text-plan.js';
import { all, any, type Bonus, type Clause, type EngineColumn, NOTHING, not, oneOf, ranked } from '../clause.js';
import type { FoundColumn, IndexInfo, TunedSearch } from '../engine.js';
import { exactColumn } from './foreign-columns.js';
import { boostOf, idAsTyped, type TextAccess } from './layout.js';
import { despiteStopWords, type Searched } from './stop-words.js';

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
    blankRanking: index.tuned?.get(undefined)?.whole?.(NO_TEXT),
    highlighted: ({ scope, fields = schema.storedFields }) =>
      index.tuned?.has(scope)
        ? fields.filter((name) => schema.storedFields.includes(name) && index.find(name)?.column.type === 'text')
        : undefined,
    clause(text, isRanked) {
      const fields = text.fields ?? schema.searchFields;
      const columns = fields.map((name) => ({ column: found(name).column, boost: boostOf(name, schema) }));
      const tuned = index.tuned?.get(text.scope);
      if (tuned) return tunedClause(text, tuned, columns, index);
      const identifier = identifierClause(text);
      const title = any(
        ...fields
          .filter((name) => name === schema.titleField)
          .flatMap(exact)
          .map((column) => oneOf(column, [writeText(text)])),
      );
      const clause = any(termsClause(text, columns, index), identifier, title);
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

function tunedClause(text: TextQuery, tuned: TunedSearch, columns: Searched, index: IndexInfo): Clause {
  if (tuned.whole) return tuned.whole(text);
  const find = (asked: TextQuery): Clause => termsClause(asked, columns, index, tuned.words);
  if (!text.isStrict || text.required.length < 2) return find(text);
  return all(...text.required.map((terms) => find({ ...text, required: [terms] })));
}

/** A site's own query for plain words. Phrases and prefixes are always sought in the columns. */
type FindWords = TunedSearch['words'];

function termsClause(text: TextQuery, columns: Searched, index: IndexInfo, findWords?: FindWords): Clause {
  const required = text.required.map((terms) => terms.filter(hasWord)).filter((terms) => terms.length > 0);
  const excluded = text.excluded.filter(hasWord);
  if (required.length + excluded.length === 0) return NOTHING;
  const isPlain = (terms: Term[]): boolean => terms.length === 1 && terms[0]?.kind === 'word';
  const plain = wordsOf(required.filter(isPlain).flatMap((terms) => terms.map((term) => term.text)));
  const othersIn = (searched: Searched): Clause[] =>
    required
      .filter((terms) => !isPlain(terms))
      .map((terms) => any(...terms.map((term) => termClause(term, searched, findWords))));
  return all(
    // Sent together, so that the engine can pass over a stop word among them.
    ...(plain.length > 0 ? [findWords?.(plain) ?? despiteStopWords(plain, columns, othersIn, index)] : []),
    ...othersIn(columns),
    ...excluded.map((term) => not(termClause(term, columns, findWords))),
  );
}

function termClause({ kind, text }: Term, columns: Searched, findWords: FindWords): Clause {
  if (kind === 'phrase') return phraseIn(columns, text);
  const find = (words: string[]): Clause => findWords?.(words) ?? { op: 'words', words, columns };
  const whole = find(wordsOf([text]));
  if (kind === 'word') return whole;
  const start = LAST_WORD.exec(text)?.[0] ?? '';
  const before = { kind, text: text.slice(0, -start.length) };
  const starting = columns.map(
    ({ column }): Clause => ({ op: 'wordStart', column, text: start.slice(0, LONGEST_PREFIX) }),
  );
  // An index that holds stems has nothing that starts with "landscape", but it has that word.
  return any(whole, all(...(hasWord(before) ? [find(wordsOf([before.text]))] : []), any(...starting)));
}

function wordsOf(texts: string[]): string[] {
  // A declined phrase is a term of several words.
  const words = texts.flatMap((text) => text.split(' ')).filter((text) => hasWord({ kind: 'word', text }));
  return [...new Set(words)];
}

function phraseIn(columns: Searched, text: string): Clause {
  return any(...columns.map(({ column, boost }): Clause => ({ op: 'phrase', column, text, boost })));
}
