import { all, any, type Clause, type EngineColumn, ranked, sizeOf } from '../clause.js';
import type { IndexInfo } from '../engine.js';

export type Searched = { column: EngineColumn; boost: number }[];

// Below Lucene's limit of 1,024, with room for the rest of the search.
const MOST_CLAUSES = 700;

/**
 * Every word, in some column. A title indexed without its stop words cannot show that it has "the", so that word is not
 * asked of a record that has more of the search in such a column. An author called Will must still have "will".
 * `othersIn` finds each of the search's terms that are not plain words.
 */
export function despiteStopWords(
  words: string[],
  columns: Searched,
  othersIn: (columns: Searched) => Clause[],
  index: IndexInfo,
): Clause {
  const everyWord: Clause = { op: 'words', words, columns };
  const analyserOf = ({ column }: Searched[number]): string | undefined => index.find(column.name)?.analyser;
  const analysers = [...new Set(columns.map(analyserOf))];
  const named = analysers.filter((analyser) => analyser !== undefined);
  const others = othersIn(columns);
  const isSimple = others.length === 0 && (words.length < 2 || analysers.length < 2);
  const size = words.length * (columns.length + 1) * (named.length + 3) + 2 * sizeOf(any(...others));
  if (isSimple || named.length === 0 || size > MOST_CLAUSES) return everyWord;

  const excused = named.map((analyser) => {
    const dropping = columns.filter((one) => analyserOf(one) === analyser);
    const { column } = dropping[0] as Searched[number];
    return all(
      any({ op: 'words', words, columns: dropping, anyOne: true }, ...othersIn(dropping)),
      ...words.map((word) => any({ op: 'words', words: [word], columns }, { op: 'dropped', column, word })),
    );
  });
  return ranked({ op: 'unscored', clause: any(everyWord, ...excused) }, [{ clause: { ...everyWord, anyOne: true } }]);
}
