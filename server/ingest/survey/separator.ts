import { isWrittenList } from '../values/cell.js';

const SEPARATORS = ['||', '|', ';', '\n'];
const LONGEST_MEAN_PART = 60;

/** Columns that are lists by their name. Only these are split at commas, which names and places are full of. */
const LIST_NAME =
  /(?:tag|keyword|genre|categorie|topic|theme|language|colou?r|shelve)s$|schlagw[oö]rter|mots.cl|palabras.clave|parole.chiave/i;
const PLURAL_NAME = /[^su]s$/i;
/** Columns that often hold several names or headings, each with commas of its own. */
const HEADINGS_NAME =
  /author|creator|contributor|editor|subject|keyword|autor|auteur|verfasser|schlagw|sujet|materia(?!l)/i;

function partsRecur(cells: string[], separator: string): boolean {
  const partsOf = (cell: string): Set<string> => new Set(cell.split(separator).map((part) => part.trim()));
  const cellsWith = new Map<string, number>();
  for (const cell of cells) for (const part of partsOf(cell)) cellsWith.set(part, (cellsWith.get(part) ?? 0) + 1);
  const parts = cells.filter((cell) => cell.includes(separator)).flatMap((cell) => [...partsOf(cell)].filter(Boolean));
  return parts.filter((part) => (cellsWith.get(part) ?? 0) > 1).length >= parts.length * 0.4;
}

/** A cell holds a list when its parts are short and turn up in other cells too. Prose has neither mark. */
export function guessSeparator(column: string, texts: string[]): string | undefined {
  // The semicolon of &amp; separates nothing.
  const cells = [...new Set(texts)].filter((cell) => !/&#?\w+;/.test(cell));
  if (cells.filter(isWrittenList).length > cells.length * 0.8) return ',';
  const isListName = LIST_NAME.test(column);
  return [...SEPARATORS, ...(isListName ? [','] : [])].find((separator) => {
    const lists = cells.filter((cell) => cell.includes(separator));
    // Repositories write || for nothing else.
    if (lists.length > 0 && separator === '||') return true;
    const isNamed = isListName || (separator !== '\n' && HEADINGS_NAME.test(column));
    if (lists.length === 0 || ((!isNamed || separator === ',') && lists.length < cells.length * 0.02)) return false;
    if (lists.join('').length > lists.join(separator).split(separator).length * LONGEST_MEAN_PART) return false;
    const isPlainList = isNamed || (separator === '|' && PLURAL_NAME.test(column));
    return isPlainList || partsRecur(cells, separator);
  });
}
