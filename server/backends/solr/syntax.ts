import type { Bounds, Clause, EngineColumn, Relation } from '../engine/clause.js';
import { fragmentParam } from './fragment.js';
import { embed, escapeTerm, instant, quote } from './literals.js';

/** Every document that is not a child. */
export const ROOTS = '(*:* -_nest_path_:*)';
const NO_RECORD = '(*:* -*:*)';

// Each listed value is one of the 1,024 clauses that a query may have. The terms parser has no such limit.
const MOST_LISTED = 100;
const FIRST_PRIVATE_CHARACTER = 0xe000;

const OPERATIONS: Record<Relation, string> = { intersects: 'Intersects', within: 'Within', contains: 'Contains' };

/**
 * A clause in the syntax of the standard query parser. Text only ever appears quoted or escaped, and the result never
 * starts with `{!`, so nothing in it can choose a parser. It is never purely negative, so it nests anywhere.
 * Every term names its field and every operator is written out, so a handler's `df` and `q.op` do not bear on it.
 */
export function queryOf(clause: Clause, inChild = false): string {
  const inner = (part: Clause): string => queryOf(part, inChild);
  switch (clause.op) {
    case 'all': {
      const parts = clause.clauses.map((part) => (part.op === 'not' ? `-${inner(part.clause)}` : `+${inner(part)}`));
      return `(${[...(clause.clauses.every(({ op }) => op === 'not') ? ['*:*'] : []), ...parts].join(' ')})`;
    }
    case 'any':
      return clause.clauses.length > 0 ? `(${clause.clauses.map(inner).join(' OR ')})` : NO_RECORD;
    case 'not':
      return `(*:* -${inner(clause.clause)})`;
    case 'child': {
      // Within a child, its own children come directly before it in the block.
      const parents = inChild ? `(*:* -${childrenAt(clause.path)})` : ROOTS;
      return embed(`{!parent which=${quote(parents)}}(+${childrenAt(clause.path)} +${queryOf(clause.clause, true)})`);
    }
    case 'exists':
      return `${nameOf(clause.column)}:${clause.column.type === 'dateRange' ? '[* TO *]' : '*'}`;
    case 'in':
      return anyValue(clause.column, clause.values, clause.asSet ? 1 : MOST_LISTED);
    case 'prefix':
    case 'wordStart':
      return `${nameOf(clause.column)}:${escapeTerm(clause.text)}*`;
    case 'contains':
      return `${nameOf(clause.column)}:*${escapeTerm(clause.text)}*`;
    case 'pattern':
      return `${nameOf(clause.column)}:/${clause.pattern}/`;
    case 'between':
      return `${nameOf(clause.column)}:${rangeOf(clause.column, clause.bounds)}`;
    case 'span':
      return embed(
        `{!field f=${quote(clause.column.name)} op=${OPERATIONS[clause.relation]}}${rangeOf(clause.column, clause)}`,
      );
    case 'words': {
      const anywhere = (word: string): string =>
        clause.columns.map(({ column, boost }) => `${nameOf(column)}:${quote(word)}^${boost}`).join(' OR ');
      // Solr leaves out a clause of stop words alone, which must then find nothing and not everything.
      if (clause.anyOne) return `(${[NO_RECORD, ...clause.words.map(anywhere)].join(' OR ')})`;
      return `(${clause.words.map((word) => `+(${anywhere(word)})`).join(' ')})`;
    }
    case 'dropped':
      return `(+*:* +${nameOf(clause.column)}:${quote(clause.word)})`;
    case 'unscored':
      return `(${inner(clause.clause)})^=0`;
    case 'native':
      return embed(String(clause.query));
    case 'phrase':
      return `${nameOf(clause.column)}:${quote(clause.text)}${clause.slop ? `~${clause.slop}` : ''}^${clause.boost ?? 1}`;
    case 'near': {
      // A fuzzy query takes only the 50 nearest words, which may all be in hidden records. A pattern takes every one.
      const oneSlip = `${nameOf(clause.column)}:/${oneSlipPattern(clause.word)}/`;
      return clause.slips === 1 ? oneSlip : `(${oneSlip} OR ${nameOf(clause.column)}:${clause.word}~${clause.slips})`;
    }
    case 'ranked': {
      const bonuses = clause.bonuses.map(({ clause, points }) => `(${inner(clause)})${points ? `^=${points}` : ''}`);
      return `(+${inner(clause.clause)} +(${['(*:*)^=0', ...bonuses].join(' OR ')}))`;
    }
    case 'raw':
      return embed(`{!query v=$${fragmentParam(clause.solr)}}`);
  }
}

function oneSlipPattern(word: string): string {
  const letters = [...word];
  const slipped = letters.flatMap((letter, at) => {
    const [before, next = '', after] = [letters.slice(0, at).join(''), letters[at + 1], letters.slice(at + 2).join('')];
    return [`${before}(.?|.${letter}|${letter}.)${next}${after}`, `${before}${next}${letter}${after}`];
  });
  return slipped.join('|');
}

function anyValue(column: EngineColumn, values: string[], mostListed: number): string {
  const terms = values.map((value) => literal(column, value));
  if (terms.length <= mostListed) return `${nameOf(column)}:(${terms.map(quote).join(' OR ')})`;
  const separator = characterNotIn(terms.join(''));
  return embed(`{!terms f=${quote(column.name)} separator=${quote(separator)} v=${quote(terms.join(separator))}}`);
}

/** The terms parser has no way to escape its separator. */
function characterNotIn(text: string): string {
  let code = FIRST_PRIVATE_CHARACTER;
  while (text.includes(String.fromCodePoint(code))) code++;
  return String.fromCodePoint(code);
}

export function childrenAt(path: string): string {
  return `_nest_path_:${quote(`/${path.replaceAll('.', '/')}`)}`;
}

function nameOf({ name }: EngineColumn): string {
  return escapeTerm(name);
}

function literal({ type }: EngineColumn, value: string | number): string {
  return type === 'date' || type === 'dateRange' ? instant(Number(value)) : String(value);
}

function rangeOf(column: EngineColumn, { gt, gte, lt, lte }: Bounds): string {
  const end = (value: number | undefined): string => (value === undefined ? '*' : literal(column, value));
  return `${gt === undefined ? '[' : '{'}${end(gt ?? gte)} TO ${end(lt ?? lte)}${lt === undefined ? ']' : '}'}`;
}
