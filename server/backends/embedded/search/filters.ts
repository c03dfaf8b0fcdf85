// biome-ignore-all lint/style/noNonNullAssertion: indexes are in range by construction
import { fieldKey } from '../../../query/field.js';
import type { Filter } from '../../../query/filter.js';
import type { TextQuery } from '../../../query/text-query.js';
import type { Coding, IndexColumns } from '../columns.js';
import { allBits, type Bits, bitAt, bitsOfRows, flip, intersect, invert, type Mask, noBits, unite } from './bits.js';
import { columnOf, nestOf } from './lookup.js';
import { codeMask, setsWithAny } from './masks.js';
import { bitsPassing } from './postings.js';
import { bitsOf, type RowSet } from './row-set.js';

/** The rows whose code passes. A filter stays in this form while it concerns one column, which costs no pass over rows. */
export interface CodeTest {
  coding: Coding;
  mask: Mask;
}

export type Passing = CodeTest | Bits;

export function isCodeTest(passing: Passing): passing is CodeTest {
  return 'mask' in passing;
}

export function toBits(passing: Passing): Bits {
  return isCodeTest(passing) ? bitsPassing(passing.coding, passing.mask) : passing;
}

/** What a query's filters need that no column holds. */
export interface LookedUp {
  rowOfId: Map<string, number>;
  /** By `fieldKey`. */
  rowsOfFlag: Map<string, Bits>;
  /** By the text as JSON. */
  rowsOfText: Map<string, RowSet>;
}

/** Works out what passes a filter. Every result is new, and the caller's to change. */
export class FilterRunner {
  readonly #columns: IndexColumns;
  readonly #lookedUp: LookedUp;

  constructor(columns: IndexColumns, lookedUp: LookedUp) {
    this.#columns = columns;
    this.#lookedUp = lookedUp;
  }

  rowsOfText(text: TextQuery): RowSet {
    return this.#lookedUp.rowsOfText.get(JSON.stringify(text))!;
  }

  records(filter: Filter): Passing {
    return this.#run(filter, undefined);
  }

  /** Which of a nested path's distinct objects pass. */
  objects(filter: Filter, path: string): Mask {
    const bits = toBits(this.#run(filter, path));
    const mask = new Uint8Array(this.#rowCount(path));
    for (let object = 0; object < mask.length; object++) mask[object] = bitAt(bits, object);
    return mask;
  }

  #run(filter: Filter, path: string | undefined): Passing {
    const count = this.#rowCount(path);
    switch (filter.op) {
      case 'all':
      case 'any': {
        const parts = filter.filters.map((part) => this.#run(part, path));
        if (parts.length === 0) return filter.op === 'all' ? allBits(count) : noBits(count);
        return combine(parts, filter.op);
      }
      case 'not': {
        const part = this.#run(filter.filter, path);
        return isCodeTest(part) ? { ...part, mask: flip(part.mask) } : invert(part, count);
      }
      case 'nested': {
        if (path !== undefined) throw new Error(`A nested filter cannot be used inside the one on "${path}".`);
        const nest = nestOf(this.#columns, filter.path);
        return { coding: nest, mask: setsWithAny(nest, this.objects(filter.filter, filter.path)) };
      }
      case 'id': {
        if (path !== undefined) throw new Error(`An id filter cannot be used inside the nested filter on "${path}".`);
        const row = this.#lookedUp.rowOfId.get(filter.id);
        return bitsOfRows(row === undefined ? [] : [row], count);
      }
      case 'text':
        if (path !== undefined) throw new Error(`A text filter cannot be used inside the nested filter on "${path}".`);
        return bitsOf(this.rowsOfText(filter.text), count);
      case 'raw':
        throw new Error('The embedded backend cannot run a raw engine fragment.');
      default: {
        const { name, nested } = filter.field;
        if (nested !== path) throw new Error(`A filter on "${name}" must be inside the nested filter of its own path.`);
        const flagged = filter.field.type === 'flag' && this.#lookedUp.rowsOfFlag.get(fieldKey(filter.field));
        if (flagged) return flagged.slice();
        const column = columnOf(this.#columns, filter.field);
        return { coding: column, mask: codeMask(column, filter) };
      }
    }
  }

  #rowCount(path: string | undefined): number {
    return path === undefined ? this.#columns.count : nestOf(this.#columns, path).objectCount;
  }
}

/** Tests on the same column are joined first, so that each column is passed over at most once. */
function combine(parts: Passing[], op: 'all' | 'any'): Passing {
  const joined: Passing[] = [];
  for (const part of parts) {
    const twin = isCodeTest(part) && joined.filter(isCodeTest).find(({ coding }) => coding === part.coding);
    if (twin) joinMasks(twin.mask, part.mask, op);
    else joined.push(part);
  }
  return joined.length === 1 ? joined[0]! : joined.map(toBits).reduce(op === 'all' ? intersect : unite);
}

function joinMasks(mask: Mask, other: Mask, op: 'all' | 'any'): void {
  if (op === 'all') for (let code = 0; code < mask.length; code++) mask[code]! &= other[code]!;
  else for (let code = 0; code < mask.length; code++) mask[code]! |= other[code]!;
}
