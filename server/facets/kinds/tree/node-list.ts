import { joinPath, splitPath } from '../../../base/tree-path.js';
import type { CountResult, TermsResult } from '../../../query/counts.js';
import type { TermsRequest } from '../../../query/query.js';
import { selectTerms } from '../../../query/select-terms.js';
import type { FacetCount } from '../../facet.js';
import { EVERY_VALUE, termsIn } from '../../results.js';

/** One list of a tree's nodes. A backend knows neither labels nor empty nodes, so with those it gives all and we choose. */
export class NodeList {
  readonly #name: string;
  readonly #unfilteredName: string;
  readonly #wanted: TermsRequest;
  readonly #selectsHere: boolean;

  /** Unlike a backend, it takes a `minCount` of 0. */
  constructor(name: string, wanted: TermsRequest, hasLabels: boolean) {
    const usesNames = wanted.sort === 'name' || Boolean(wanted.contains || wanted.initial);
    this.#name = `found ${name}`;
    this.#unfilteredName = `unfiltered ${name}`;
    this.#wanted = wanted;
    this.#selectsHere = wanted.limit !== 0 && (wanted.minCount === 0 || (hasLabels && usesNames));
  }

  get requests(): [name: string, request: FacetCount][] {
    const { minCount } = this.#wanted;
    const request = { ...this.#wanted, minCount: Math.max(1, minCount), ...(this.#selectsHere && EVERY_VALUE) };
    if (minCount > 0) return [[this.#name, request]];
    return [
      [this.#name, request],
      [this.#unfilteredName, { ...request, unfiltered: true }],
    ];
  }

  /** `isHeld` tells the nodes that are listed even though no record has them. */
  nodes(
    counts: Partial<Record<string, CountResult>>,
    labelOf: (step: string) => string,
    isHeld: (node: string) => boolean,
  ): TermsResult {
    const found = termsIn(counts[this.#name]);
    const known = this.#wanted.minCount === 0 ? termsIn(counts[this.#unfilteredName]) : found;
    const countOf = new Map(found.terms.map(({ value, count }) => [value, count]));
    const terms = known.terms
      .filter(({ value, count }) => count > 0 || isHeld(value))
      .map((term) => ({ ...term, count: countOf.get(term.value) ?? 0 }));
    if (!this.#selectsHere) return { ...found, terms };
    const include = this.#wanted.include.filter((node) => terms.some(({ value }) => value === node));
    return selectTerms(terms, { ...this.#wanted, include }, (node) => joinPath(splitPath(node).map(labelOf)));
  }
}
