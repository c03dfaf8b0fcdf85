// A hit brings `_source`, which is the record as it was sent. A field of the mapping may be somewhere else in there.
import { type SourceRecord, valueAt } from '../../base/record.js';
import type { Round, RoundAnswer } from '../engine/engine.js';
import type { MappedIndex, Mapping } from './mapped-index.js';

/** Whether a pattern of `_source` takes in this path. A star matches dots too. */
function covers(pattern: string, path: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}(\\..*)?$`).test(path);
}

function keeps({ _source: { enabled, includes = [], excludes = [] } = {} }: Mapping, path: string): boolean {
  const isIncluded = includes.length === 0 || includes.some((one) => covers(one, path) || one.startsWith(`${path}.`));
  return enabled !== false && isIncluded && !excludes.some((one) => covers(one, path));
}

/** An alias has its target's values, a sub-field its parent's, and the target of `copy_to` those of its sources too. */
function pathsIn({ entries }: MappedIndex, name: string): string[] {
  const target = entries.get(name)?.mapping.path ?? name;
  const path = entries.get(target)?.parent ?? target;
  const copied = [...entries].filter(([, { mapping }]) => [mapping.copy_to].flat().includes(path));
  return [path, ...copied.map(([source]) => source)];
}

/** What lies in an object that is not mapped is still in `_source`. */
function mayHold({ root, entries }: MappedIndex, name: string): boolean {
  const isOpaque = (mapping: Mapping): boolean => mapping.enabled === false || String(mapping.dynamic) === 'false';
  const above = [...entries].filter(([path]) => name.startsWith(`${path}.`)).map(([, { mapping }]) => mapping);
  return entries.has(name) || [root, ...above].some(isOpaque);
}

/** Gets each field that a page asks for from wherever the indexes keep it. */
export class HitFields {
  readonly #indexes: MappedIndex[];
  readonly #paths = new Map<string, string[]>();

  constructor(indexes: MappedIndex[]) {
    this.#indexes = indexes;
  }

  returns(name: string): boolean {
    const holders = this.#indexes.filter((index) => mayHold(index, name));
    const gives = (index: MappedIndex): boolean => pathsIn(index, name).some((path) => keeps(index.root, path));
    return this.#isComputed(name) || (holders.length > 0 && holders.every(gives));
  }

  async search(round: Round, search: (round: Round) => Promise<RoundAnswer>): Promise<RoundAnswer> {
    const { page } = round;
    if (!page) return search(round);
    const computed = page.fields.filter((name) => this.#isComputed(name));
    const fields = [...new Set(page.fields.flatMap((name) => this.#pathsOf(name)))];
    const answer = await search({ ...round, page: { ...page, fields, computed } });
    const moved = page.fields.filter((name) => this.#pathsOf(name).some((path) => path !== name));
    const withMoved = (record: SourceRecord): SourceRecord => {
      const found = moved.flatMap((name) => {
        const values = this.#pathsOf(name)
          .map((path) => valueAt(record, path))
          .filter((value) => value !== undefined);
        return values.length > 0 ? [[name, values.length > 1 ? values.flat() : values[0]]] : [];
      });
      return { ...record, ...Object.fromEntries(found) };
    };
    return { ...answer, hits: answer.hits.map((hit) => ({ ...hit, fields: withMoved(hit.fields) })) };
  }

  #isComputed(name: string): boolean {
    return this.#indexes.some(({ entries }) => entries.get(name)?.isComputed);
  }

  #pathsOf(name: string): string[] {
    const holders = (): MappedIndex[] => this.#indexes.filter(({ entries }) => entries.has(name));
    const paths = this.#paths.get(name) ?? [...new Set(holders().flatMap((index) => pathsIn(index, name)))];
    this.#paths.set(name, paths);
    return paths.length > 0 ? paths : [name];
  }
}
