import type { Cell, Row } from '../header.js';
import type { Archive } from './archive.js';
import { columnOf } from './sheet.js';

/** By the number of the row in which they start: the cells that are merged with those below them. */
export type Merges = Map<number, { column: number; lastRow: number }[]>;

const MERGE = /mergeCell ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)["']/g;
const LONGEST_MERGE_TAG = 60;
const MOST_MERGES = 1_000_000;

/** A sheet lists its merges after its rows, so they take a pass of their own. */
export async function findMerges(archive: Archive, part: string): Promise<Merges> {
  const merges: Merges = new Map();
  let [carried, count] = ['', 0];
  for await (const chunk of archive.rawText(part)) {
    const text = carried + chunk;
    let end = 0;
    for (const { 0: tag, 1: letters = '', 2: first, 3: last, index } of text.matchAll(MERGE)) {
      end = index + tag.length;
      if (Number(last) <= Number(first)) continue;
      if (++count > MOST_MERGES) return merges;
      const inRow = merges.get(Number(first)) ?? [];
      inRow.push({ column: columnOf(letters), lastRow: Number(last) });
      merges.set(Number(first), inRow);
    }
    carried = text.slice(Math.max(end, text.length - LONGEST_MERGE_TAG));
  }
  return merges;
}

/** A sheet keeps a merged cell's value in its first row alone, but shows it beside them all. */
export async function* fillMerges(batches: AsyncIterable<Row[]>, merges: Merges): AsyncGenerator<Row[]> {
  const open = new Map<number, { value: Cell; lastRow: number }>();
  for await (const batch of batches) {
    for (const { number, cells } of batch) {
      for (const [column, { value, lastRow }] of open) {
        if (number > lastRow) {
          open.delete(column);
        } else {
          while (cells.length < column) cells.push('');
          cells[column] = value;
        }
      }
      for (const { column, lastRow } of merges.get(number) ?? []) {
        const value = cells[column] ?? '';
        if (value !== '') open.set(column, { value, lastRow });
      }
    }
    yield batch;
  }
}
