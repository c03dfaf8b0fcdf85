import type { z } from 'zod';
import { andThen } from '../../../base/and-then.js';
import { parseOptions } from '../../../base/options/parse.js';
import { isUnder, joinPath, lastStep, splitPath, stepsIn } from '../../../base/tree-path.js';
import type { CountResult, TermCount } from '../../../query/counts.js';
import type { PathField } from '../../../query/field.js';
import type { Filter } from '../../../query/filter.js';
import type { TermsRequest } from '../../../query/query.js';
import type { SearchState } from '../../../url/search-state.js';
import type {
  Browse,
  Combine,
  Facet,
  FacetContext,
  FacetCount,
  FacetItem,
  FacetKind,
  FacetSetup,
  FacetView,
  Reader,
} from '../../facet.js';
import { termsIn } from '../../results.js';
import { expanderFor } from '../expander.js';
import { combineOf, type Labeller, labeller } from '../list-options.js';
import { NodeList } from './node-list.js';
import { nodesLeadingTo, OpenLevels, TOP } from './open-levels.js';
import { treeOptions } from './options.js';

export const treeKind: FacetKind = {
  options: Object.keys(treeOptions.shape),
  create: (options, setup) => new TreeFacet(parseOptions(treeOptions, options, setup.path), setup),
};

const STEP_SEPARATOR = ' › ';

type NamedCounts = Partial<Record<string, CountResult>>;

/** With `minCount: 0`, a node that is left out would be listed as empty. */
function notExcluded(nodes: TermCount[], { key, state, selected }: FacetContext): TermCount[] {
  const { excluded } = state.selection(key);
  return nodes.filter(({ value }) => !excluded.includes(value) || selected.some((node) => isUnder(node, value)));
}

/** Leaving a node out settles all that is below it. */
function excluding(node: string, { key, state, selected }: FacetContext): SearchState {
  const { excluded, open } = state.selection(key);
  const isBelow = (other: string): boolean => isUnder(other, node);
  return state
    .withoutValues(key, ...selected.filter(isBelow))
    .withoutExcluded(key, ...excluded.filter(isBelow))
    .withSelection(key, { open: open.filter((other) => !isBelow(other)) })
    .withExcluded(key, node);
}

class TreeFacet implements Facet {
  readonly field: PathField;
  readonly fields: PathField[];
  readonly combine: Combine;
  readonly browsable = true;
  readonly excludable = true;
  readonly #options: z.output<typeof treeOptions>;
  readonly #root: string;

  constructor(options: z.output<typeof treeOptions>, { key, nested }: FacetSetup) {
    const { separator } = options;
    this.field = { type: 'path', name: options.field ?? key, nested, ...(separator !== '>' && { separator }) };
    this.fields = [this.field];
    this.combine = combineOf(options);
    this.#options = options;
    this.#root = joinPath(Array.isArray(options.root) ? options.root : this.#stepsOf(options.root ?? TOP));
  }

  read(value: string): string | null {
    return joinPath(this.#stepsOf(value)) || null;
  }

  /** A bookmark may name a node as the field does: alone, or after its parent as in `image>image-photo`. */
  #stepsOf(value: string): string[] {
    const { separator } = this.field;
    const steps = splitPath(value);
    if (separator === undefined || !value.includes(separator)) return steps;
    const [parent, last = ''] = steps.slice(-2);
    return stepsIn(last.startsWith(parent + separator) ? last : value, separator);
  }

  filter(value: string): Filter {
    return { op: 'in', field: this.field, values: [value] };
  }

  labels(values: readonly string[], context: Reader): string[] | Promise<string[]> {
    return andThen(labeller(this.#options.labels, values.flatMap(splitPath), context), (labelOf) =>
      values.map((value) => splitPath(value).map(labelOf).join(STEP_SEPARATOR)),
    );
  }

  heldOpen(values: readonly string[]): string[] {
    return [...new Set(nodesLeadingTo(values, this.#root))].filter((node) => !values.includes(node));
  }

  counts(context: FacetContext): Record<string, FacetCount> {
    if (context.browse) return Object.fromEntries(this.#browsedList(context.browse, context).requests);
    const levels = this.#levels(context);
    const lists = levels.listed.map((parent) => this.#levelList(parent, levels, context));
    if (levels.shortened.length > 0) lists.push(this.#shortenedList(levels, context));
    return Object.fromEntries(lists.flatMap(({ requests }) => requests));
  }

  view(counts: NamedCounts, context: FacetContext): FacetView | Promise<FacetView> {
    const { labels, sort } = this.#options;
    const nodes = labels ? Object.values(counts).flatMap((list) => termsIn(list).terms) : [];
    const steps = nodes.flatMap(({ value }) => splitPath(value));
    return andThen(labeller(labels, steps, context), (labelOf) => {
      const { browse } = context;
      const view = browse
        ? this.#browsedView(browse, counts, labelOf, context)
        : this.#openView(counts, labelOf, context);
      return { ...view, sort: browse?.sort ?? sort };
    });
  }

  #openView(counts: NamedCounts, labelOf: Labeller, context: FacetContext): FacetView {
    const levels = this.#levels(context);
    const isHeld = (node: string): boolean => levels.held.has(node);
    const inShortened = this.#shortenedList(levels, context).nodes(counts, labelOf, isHeld).terms;

    const level = (parent: string, isBranch: boolean): FacetView => {
      const { terms, more } = levels.listed.includes(parent)
        ? this.#levelList(parent, levels, context).nodes(counts, labelOf, isHeld)
        : { terms: inShortened.filter(({ value }) => levels.openChildrenOf(parent).includes(value)), more: isBranch };
      return {
        items: notExcluded(terms, context).map(node),
        moreUrl: more ? context.browseUrl({ parent }) : undefined,
      };
    };
    const node = ({ value, count, branch = false }: TermCount): FacetItem => {
      const item = this.#item(value, labelOf(lastStep(value)), count, context);
      const isOpen = levels.listed.includes(value) || levels.shortened.includes(value);
      const below = isOpen ? level(value, branch) : undefined;
      if (!(branch || below?.items.length)) return item;
      return Object.assign(item, below, { expander: expanderFor(value, isHeld(value), context) });
    };
    return level(this.#root, true);
  }

  /** A search finds nodes at any depth, so each is named by all its steps below the browsed node. */
  #browsedView(browse: Browse, counts: NamedCounts, labelOf: Labeller, context: FacetContext): FacetView {
    const parent = this.#browsedParent(browse);
    const { terms, more } = this.#browsedList(browse, context).nodes(counts, labelOf, () => false);
    const nameOf = (node: string): string =>
      splitPath(node).slice(splitPath(parent).length).map(labelOf).join(STEP_SEPARATOR);
    return {
      items: notExcluded(terms, context).map(({ value, count }) => this.#item(value, nameOf(value), count, context)),
      moreUrl: more ? context.browseUrl({ parent }) : undefined,
    };
  }

  /** Choosing a node replaces the selected nodes that it would otherwise make pointless. */
  #item(value: string, label: string, count: number, context: FacetContext): FacetItem {
    const { key, state, selected, url } = context;
    const item = context.item(value, label, count);
    item.excludeUrl &&= url(excluding(value, context));
    const replaced = selected.filter(
      (other) => isUnder(value, other) || (this.combine === 'or' && isUnder(other, value)),
    );
    if (item.selected || replaced.length === 0 || this.combine === 'single') return item;
    return { ...item, href: url(state.withoutValues(key, ...replaced).withValue(key, value)) };
  }

  #levels({ key, state, selected }: FacetContext): OpenLevels {
    return new OpenLevels(this.#root, selected, state.selection(key).open);
  }

  #levelList(parent: string, levels: OpenLevels, context: FacetContext): NodeList {
    return this.#list(`>${parent}`, parent, { include: levels.openChildrenOf(parent) }, context);
  }

  /** The open nodes of all the shortened levels, in one request. */
  #shortenedList(levels: OpenLevels, context: FacetContext): NodeList {
    const include = levels.shortened.flatMap((parent) => levels.openChildrenOf(parent));
    return this.#list('shortened', this.#root, { include, limit: 0 }, context);
  }

  #browsedList(browse: Browse, context: FacetContext): NodeList {
    const wanted = { ...browse, sort: browse.sort ?? this.#options.sort, descendants: Boolean(browse.contains) };
    return this.#list('browsed', this.#browsedParent(browse), wanted, context);
  }

  #browsedParent(browse: Browse): string {
    const parent = this.read(browse.parent ?? TOP);
    return parent && (this.#root === TOP || isUnder(parent, this.#root)) ? parent : this.#root;
  }

  #list(name: string, parent: string, wanted: Partial<TermsRequest>, { wording }: FacetContext): NodeList {
    const { sort, limit, minCount, labels } = this.#options;
    const page = { sort, locale: wording.language, offset: 0, limit: limit === -1 ? null : limit, minCount };
    return new NodeList(
      name,
      { type: 'terms', field: this.field, include: [], ...page, ...wanted, parent: parent || undefined },
      labels !== undefined,
    );
  }
}
