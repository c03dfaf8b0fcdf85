// What a call of createCatalog may give as its facets: whatever the compiler cannot show to be wrong.
import type { AnyFacets, CustomFacetOptions, FacetOptions } from './types.js';

/**
 * `Facets` is inferred from the call, and `OwnKind` is the names of the `kinds` beside them. Of `a ? facets : others`
 * only one side is inferred, so keys may be absent, and there may be more.
 */
export type CheckedFacets<Facets, OwnKind> = AnyFacets & {
  [Key in keyof Facets]?: FacetOptions | EitherList | (CustomFacetOptions & { kind: OwnKind }) | Excused<Facets[Key]>;
};

type ListOf<Kind> = Omit<Extract<FacetOptions, { kind: Kind }>, 'kind'>;

/** The two kinds that share their options. The compiler cannot match a type parameter to one of them, only to both. */
type EitherList = { readonly kind: 'terms' | 'tree' } & ListOf<'terms'> & ListOf<'tree'>;

/** The type that lets a facet pass when `FacetOptions` does not, or never. */
type Excused<Facet> = Facet extends unknown
  ? string extends KindOf<Facet>
    ? Facet
    : Widened<Facet, Extract<FacetOptions, { kind: KindOf<Facet> }>>
  : never;

/** Not by `infer`: to TypeScript 5, an inline object with more than a kind does not extend `{ kind }`. */
type KindOf<Facet> = Facet['kind' & keyof Facet];

/**
 * `Wanted`, less what the compiler forgets of a value that was first put in a variable: there, 'day' becomes any
 * string and a pair becomes any list. It is never if there is nothing to forgive.
 */
type Widened<Value, Wanted> = unknown extends Value
  ? unknown
  : Value extends Wanted
    ? never
    : Wanted extends string
      ? Extract<string, Value>
      : Wanted extends readonly (infer Item)[]
        ? WidenedList<Value, Item>
        : WidenedObject<Value, Wanted>;

type WidenedList<Value, Item> = Value extends readonly (infer Given)[]
  ? readonly (Item | Widened<Given, Item>)[]
  : never;

type WidenedObject<Value, Wanted> = Wanted extends (...args: never[]) => unknown
  ? never
  : [Value, Wanted] extends [object, object]
    ? { [Key in keyof Wanted]: Wanted[Key] | Widened<Value[Key & keyof Value], Wanted[Key]> }
    : never;
