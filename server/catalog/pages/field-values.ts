import { isRecord, textsOf } from '../../base/record.js';
import { joinPath, parentPath, splitPath } from '../../base/tree-path.js';

/** One value of a field as a page shows it. */
export interface ShownValue {
  text: string;
  /** Whether the index holds this very value, so that a search for it finds the record. */
  isIndexed: boolean;
}

/** What a record holds, as text. A list of steps is one path. */
export function writtenTexts(value: unknown, isTree: boolean): string[] {
  if (typeof value !== 'object') return textsOf(value);
  const textsOfItem = (item: unknown): string[] => {
    if (isRecord(item)) return textsOf(textsOf(Object.values(item)).join(', '));
    if (!Array.isArray(item)) return textsOf(item);
    return textsOf(isTree ? joinPath(textsOf(item)) : textsOf(item).join(' › '));
  };
  return [...new Set([value].flat().flatMap(textsOfItem))];
}

/**
 * The index may hold a text in another form: `maps; roads` as two values, or `a > b` as the node `a>b`. Those values then
 * stand in its place, in the order in which they were written.
 */
export function shownValues(written: string[], indexed: string[], isTree: boolean): ShownValue[] {
  if (indexed.length === 0) return written.map((text) => ({ text, isIndexed: false }));
  if (indexed.length === 1 && written.length === 1 && indexed[0] === written[0]) return indexed.map(asIndexed);
  const held = new Set(indexed);
  const unplaced = new Set(indexed);
  // A tree's index also holds the nodes above those that were written.
  for (const value of [...written, ...(isTree ? indexed.map(parentPath) : [])]) unplaced.delete(value ?? '');
  const lastStep = (value: string): string => (isTree ? (splitPath(value).at(-1) ?? value) : value).trim();

  const shown = written.flatMap((text): ShownValue[] => {
    if (held.has(text)) return [{ text, isIndexed: true }];
    const placeOf = (value: string): number => text.indexOf(lastStep(value));
    const parts = [...unplaced].filter((value) => placeOf(value) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
    for (const part of parts) unplaced.delete(part);
    return parts.length > 0 ? parts.map(asIndexed) : [{ text, isIndexed: false }];
  });
  return [...shown, ...[...unplaced].map(asIndexed)];
}

function asIndexed(text: string): ShownValue {
  return { text, isIndexed: true };
}
