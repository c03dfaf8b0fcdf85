import type { z } from 'zod';
import { optionError, parseOptions } from '../../../base/options/parse.js';
import { joinPath } from '../../../base/tree-path.js';
import type { CountResult, TermCount } from '../../../query/counts.js';
import type { KeywordField } from '../../../query/field.js';
import { anyOf, type Filter } from '../../../query/filter.js';
import type { TermsRequest } from '../../../query/query.js';
import type { SearchState } from '../../../url/search-state.js';
import { elementId } from '../../element-id.js';
import type { Facet, FacetContext, FacetItem, FacetKind, FacetSetup, FacetView } from '../../facet.js';
import { termsIn } from '../../results.js';
import { expanderFor } from '../expander.js';
import { pivotOptions } from './options.js';

export const pivotKind: FacetKind = {
  options: Object.keys(pivotOptions.shape),
  create: (options, setup) => new PivotFacet(parseOptions(pivotOptions, options, setup.path), setup),
};

/** Every value that a level must list is counted under every value above it, so their numbers multiply. */
const MOST_INCLUDED = 4;

interface Level {
  key: string;
  facet: Facet;
  field: KeywordField;
}

/** The values of one level, under all the values above it. */
function termsAt(depth: number, top: TermCount[]): TermCount[] {
  return depth === 0 ? top : termsAt(depth - 1, top).flatMap(({ children }) => children?.terms ?? []);
}

/** Lists one facet's values under another's. It has no values of its own: its links select in its members. */
class PivotFacet implements Facet {
  readonly fields: KeywordField[];
  readonly combine = 'and';
  readonly members: readonly string[];
  readonly #options: z.output<typeof pivotOptions>;
  readonly #levels: Level[];

  constructor(options: z.output<typeof pivotOptions>, setup: FacetSetup) {
    const { facets, fields } = options;
    const path = `${setup.path}.${fields ? 'fields' : 'facets'}`;
    if (!facets === !fields) throw optionError(path, 'expected either "facets" or "fields"');
    const keyOf = (given: string): string =>
      facets && setup.facet(given) ? given : (setup.termsKeyOf?.(given) ?? given);
    this.members = (facets ?? fields ?? []).map(keyOf);
    if (new Set(this.members).size < this.members.length) throw optionError(path, 'a facet is listed twice');
    this.#options = options;
    this.#levels = this.members.map((key) => {
      const facet = setup.facet(key);
      if (facet?.field?.type !== 'keyword' || !facet.browsable) {
        throw optionError(path, `"${key}" is not a terms facet of this catalogue`);
      }
      return { key, facet, field: facet.field };
    });
    this.fields = this.#levels.map(({ field }) => field);
    const paths = new Set([...this.fields.map(({ nested }) => nested), ...(setup.nested ? [setup.nested] : [])]);
    if (paths.size > 1) throw optionError(path, 'the facets must all have the same "nested" path, or none');
  }

  read(): null {
    return null;
  }

  filter(): Filter {
    return anyOf([]);
  }

  counts({ state, wording }: FacetContext): Record<string, TermsRequest> {
    const { sort, limit } = this.#options;
    const page = { sort, locale: wording.language, offset: 0, limit: limit === -1 ? null : limit, minCount: 1 };
    const pivot = this.#levels.reduceRight<TermsRequest | undefined>(
      (children, { key, field }) => ({
        type: 'terms',
        field,
        include: state.selected(key).slice(-MOST_INCLUDED),
        children,
        ...page,
      }),
      undefined,
    );
    const requests: Record<string, TermsRequest> = pivot ? { pivot } : {};
    for (const { key, field } of this.#levels) {
      const include = state.selected(key).slice(0, -MOST_INCLUDED);
      if (include.length > 0) requests[`earlier ${key}`] = { type: 'terms', field, include, ...page, limit: 0 };
    }
    return requests;
  }

  async view(counts: Partial<Record<string, CountResult>>, context: FacetContext): Promise<FacetView> {
    const { terms: top, more } = termsIn(counts.pivot);
    const labels = await this.#labelsByLevel(top, context);
    const moreUrl = (above: string[]): string =>
      context.browseUrl({
        key: this.members[above.length],
        state: above.length > 0 ? this.#with(above, context.state) : context.state,
      });
    const items = (terms: TermCount[], above: string[]): FacetItem[] =>
      terms.flatMap(({ value, count, children }) => {
        const steps = [...above, value];
        const selected = this.#isSelected(steps, context.state);
        if (count === 0 && !selected) return [];
        const item: FacetItem = {
          id: elementId(`${context.id}-v`, joinPath(steps)),
          value,
          label: labels[above.length]?.get(value) ?? value,
          count,
          selected,
          href: context.url(selected ? this.#without(steps, context.state) : this.#with(steps, context.state)),
        };
        const below = items(children?.terms ?? [], steps);
        if (below.length === 0) return [item];
        const expander = this.#options.collapsing ? expanderFor(joinPath(steps), selected, context) : undefined;
        return [Object.assign(item, { items: below, expander, moreUrl: children?.more ? moreUrl(steps) : undefined })];
      });
    const earlier = await Promise.all(
      this.#levels.map((level, depth) => this.#earlierItems(level, termsAt(depth, top), counts, context)),
    );
    return { items: [...items(top, []), ...earlier.flat()], moreUrl: more ? moreUrl([]) : undefined };
  }

  /** The values that were selected before a level's last few, unless it lists them anyway. Each stands alone. */
  async #earlierItems(
    { key, facet }: Level,
    listed: TermCount[],
    counts: Partial<Record<string, CountResult>>,
    context: FacetContext,
  ): Promise<FacetItem[]> {
    const shown = new Set(listed.map(({ value }) => value));
    const terms = termsIn(counts[`earlier ${key}`]).terms.filter(({ value }) => !shown.has(value));
    const labels = await facet.labels?.(
      terms.map(({ value }) => value),
      context,
    );
    return terms.map(({ value, count }, index) => ({
      id: elementId(`${context.id}-s`, joinPath([key, value])),
      value,
      label: labels?.[index] ?? value,
      count,
      selected: true,
      href: context.url(context.state.withoutValues(key, value)),
    }));
  }

  async #labelsByLevel(top: TermCount[], context: FacetContext): Promise<Map<string, string | undefined>[]> {
    const labels: Map<string, string | undefined>[] = [];
    for (const [depth, { facet }] of this.#levels.entries()) {
      const values = termsAt(depth, top).map(({ value }) => value);
      const names = await facet.labels?.(values, context);
      labels.push(new Map(values.map((value, index) => [value, names?.[index]])));
    }
    return labels;
  }

  #isSelected(steps: string[], state: SearchState): boolean {
    return steps.every((value, depth) => state.selected(this.members[depth] ?? '').includes(value));
  }

  /** Members whose filter was left out of the count are replaced, so the count is the number of results behind the link. */
  #with(steps: string[], state: SearchState): SearchState {
    return this.#levels.reduce((next, { key, facet }, depth) => {
      const value = steps[depth];
      if (value === undefined) return facet.combine === 'and' ? next : next.withOnly(key);
      return facet.combine === 'and' ? next.withValue(key, value) : next.withOnly(key, value);
    }, state);
  }

  #without(steps: string[], state: SearchState): SearchState {
    return state.withoutValues(this.members[steps.length - 1] ?? '', ...steps.slice(-1));
  }
}
