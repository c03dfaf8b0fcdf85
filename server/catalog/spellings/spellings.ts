import { mergeKey } from '../../base/text.js';
import type { ConfiguredFacet } from '../../facets/configure.js';
import type { Field } from '../../query/field.js';
import type { SearchState, Selection } from '../../url/search-state.js';

/** How the records that a reader may see spell the values of one field. */
export class Spellings {
  /** The commonest of each list is first. */
  readonly #byKey = new Map<string, string[]>();
  readonly #merged = new Set<string>();
  #most = 1;

  /** `values` are the commonest first. A spelling that is added later comes after the others. */
  add(values: readonly { value: string }[]): this {
    for (const { value } of values) {
      const key = mergeKey(value);
      const known = this.#byKey.get(key);
      if (!known) this.#byKey.set(key, [value]);
      else if (!known.includes(value)) {
        known.push(value);
        this.#merged.add(this.nameOf(value));
        this.#most = Math.max(this.#most, known.length);
      }
    }
    return this;
  }

  /** For a spelling that no record has any more. If it was a value's name, the next commonest is now. */
  remove(spelling: string): void {
    const [name, ...others] = this.of(spelling).filter((one) => one !== spelling);
    this.#merged.delete(this.nameOf(spelling));
    if (name === undefined) this.#byKey.delete(mergeKey(spelling));
    else this.#byKey.set(mergeKey(spelling), [name, ...others]);
    if (name !== undefined && others.length > 0) this.#merged.add(name);
  }

  /** Every spelling of a value, which need not be one of them itself. */
  of(value: string): readonly string[] {
    return this.#byKey.get(mergeKey(value)) ?? [value];
  }

  /** The spelling under which a value is listed. */
  nameOf(value: string): string {
    return this.of(value)[0] ?? value;
  }

  /** The names of the values that have several spellings. */
  get merged(): ReadonlySet<string> {
    return this.#merged;
  }

  /** No value has more spellings than this. */
  get most(): number {
    return this.#most;
  }

  get size(): number {
    return this.#byKey.size;
  }
}

/** By the merging facet's own `field` object, so that another facet or a condition on that field stays exact. */
export type SpellingsByField = ReadonlyMap<Field, Spellings>;

/** The same search, with each merged value under the spelling that is listed. */
export function underListedNames(
  state: SearchState,
  facets: ReadonlyMap<string, ConfiguredFacet>,
  byField: SpellingsByField,
): SearchState {
  const selections = Array.from(state.selections, ([key, selection]): [string, Selection] => {
    const field = facets.get(key)?.facet.field;
    const spellings = field && byField.get(field);
    if (!spellings) return [key, selection];
    const named = (values: readonly string[]): string[] => [...new Set(values.map((one) => spellings.nameOf(one)))];
    const { values, anyOf, excluded } = selection;
    return [key, { ...selection, values: named(values), anyOf: named(anyOf), excluded: named(excluded) }];
  });
  return state.with({ page: state.settings.page }, selections);
}
