import type { z } from 'zod';
import { parseOptions } from '../../../base/options/parse.js';
import type { CountResult, TermCount, TermsResult } from '../../../query/counts.js';
import type { KeywordField } from '../../../query/field.js';
import type { Filter } from '../../../query/filter.js';
import type { TermsRequest } from '../../../query/query.js';
import { selectTerms } from '../../../query/select-terms.js';
import type { Combine, Facet, FacetContext, FacetKind, FacetSetup, FacetView, Reader } from '../../facet.js';
import { EVERY_VALUE, termsIn } from '../../results.js';
import { combineOf, labeller } from '../list-options.js';
import { termsOptions } from './options.js';

export const termsKind: FacetKind = {
  options: Object.keys(termsOptions.shape),
  create: (options, setup) => new TermsFacet(parseOptions(termsOptions, options, setup.path), setup),
};

class TermsFacet implements Facet {
  readonly field: KeywordField;
  readonly fields: KeywordField[];
  readonly combine: Combine;
  readonly browsable = true;
  readonly excludable = true;
  readonly #options: z.output<typeof termsOptions>;

  constructor(options: z.output<typeof termsOptions>, { key, nested }: FacetSetup) {
    this.field = { type: 'keyword', name: options.field ?? key, nested };
    this.fields = [this.field];
    this.combine = combineOf(options);
    this.#options = options;
  }

  read(value: string): string | null {
    return value || null;
  }

  filter(value: string): Filter {
    return { op: 'in', field: this.field, values: [value] };
  }

  async labels(values: readonly string[], context: Reader): Promise<string[]> {
    return values.map(await labeller(this.#options.labels, values, context));
  }

  counts(context: FacetContext): Record<string, TermsRequest> {
    const wanted = this.#wanted(context);
    if (!this.#selectsHere(wanted, context)) return { terms: wanted };
    return { terms: { ...wanted, ...EVERY_VALUE } };
  }

  async view(counts: Partial<Record<string, CountResult>>, context: FacetContext): Promise<FacetView> {
    const wanted = this.#wanted(context);
    const answer = termsIn(counts.terms, wanted.include);
    const isSelectedHere = counts.terms !== undefined && this.#selectsHere(wanted, context);
    const all = isSelectedHere ? this.#withConfiguredValues(answer.terms) : answer.terms;
    const labelOf = await labeller(
      this.#options.labels,
      all.map(({ value }) => value),
      context,
    );
    const { terms, more } = isSelectedHere ? this.#select(all, wanted, labelOf, context) : answer;
    const { excluded } = context.state.selection(context.key);
    return {
      items: terms
        .filter(({ value }) => !excluded.includes(value) || context.selected.includes(value))
        .map(({ value, count }) => context.item(value, labelOf(value), counts.terms ? count : null)),
      moreUrl: more ? context.browseUrl() : undefined,
      sort: this.#order(context) ? undefined : wanted.sort,
    };
  }

  #wanted({ browse, selected, wording }: FacetContext): TermsRequest {
    const { sort, limit, minCount } = this.#options;
    return {
      type: 'terms',
      field: this.field,
      locale: wording.language,
      minCount,
      offset: 0,
      limit: limit === -1 ? null : limit,
      include: browse ? [] : [...selected],
      ...browse,
      sort: browse?.sort ?? (sort === 'name' ? 'name' : 'count'),
    };
  }

  /** A backend knows neither labels nor a configured order, so with those it gives every value and we choose. */
  #selectsHere(wanted: TermsRequest, context: FacetContext): boolean {
    const usesNames = wanted.sort === 'name' || Boolean(wanted.contains || wanted.initial);
    return (
      wanted.minCount === 0 || this.#order(context) !== undefined || (usesNames && this.#options.labels !== undefined)
    );
  }

  #order({ browse }: FacetContext): string[] | undefined {
    return Array.isArray(this.#options.sort) && !browse?.sort ? this.#options.sort : undefined;
  }

  /** With `minCount: 0`, the values that the configuration names are listed even when no record has them. */
  #withConfiguredValues(terms: TermCount[]): TermCount[] {
    const { sort, labels, minCount } = this.#options;
    if (minCount > 0) return terms;
    const absent = new Set([
      ...(Array.isArray(sort) ? sort : []),
      ...(typeof labels === 'object' ? Object.keys(labels) : []),
    ]);
    for (const { value } of terms) absent.delete(value);
    return [...terms, ...Array.from(absent, (value) => ({ value, count: 0 }))];
  }

  #select(
    all: TermCount[],
    wanted: TermsRequest,
    labelOf: (value: string) => string,
    context: FacetContext,
  ): TermsResult {
    const order = this.#order(context);
    if (!order) return selectTerms(all, wanted, labelOf);
    const rank = ({ value }: TermCount): number => (order.includes(value) ? order.indexOf(value) : order.length);
    return selectTerms(all, wanted, labelOf, (a, b) => rank(a) - rank(b));
  }
}
