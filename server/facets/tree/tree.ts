import { z } from 'zod';
import { name, parseOptions } from '../../config/parse-options.js';
import type { CountResult, TermCount } from '../../query/counts.js';
import type { PathField } from '../../query/field.js';
import type { Filter } from '../../query/filter.js';
import { joinPath, lineage, parentPath, splitPath } from '../../query/path.js';
import type { TermsRequest } from '../../query/query.js';
import { expanderFor, isUnder } from '../expander.js';
import type {
  Combine,
  Facet,
  FacetContext,
  FacetItem,
  FacetKind,
  FacetSetup,
  FacetView,
  ReadContext,
} from '../facet.js';
import { combineOf, combineOptions, labeller, labelsOption, limitOption } from '../list-options.js';
import { termsIn } from '../results.js';

export const treeOptions = z.strictObject({
  field: name.optional(),
  ...combineOptions,
  limit: limitOption.default(20),
  sort: z.enum(['count', 'name']).default('count'),
  minCount: z.int().min(1).default(1),
  labels: labelsOption.optional(),
  root: z.union([name, z.array(name).min(1)], 'expected a path such as "nature>plants", or a list of steps').optional(),
});

export const treeKind: FacetKind = {
  options: Object.keys(treeOptions.shape),
  create: (options, setup) => new TreeFacet(parseOptions(treeOptions, options, setup.path), setup),
};

/** Stands for the level above the top nodes. */
const TOP = '';

// A guard against a URL that opens a path of thousands of steps, each a count request.
const MOST_OPEN_LEVELS = 12;

class TreeFacet implements Facet {
  readonly field: PathField;
  readonly fields: PathField[];
  readonly combine: Combine;
  readonly urlStyle = 'path';
  readonly browsable = true;
  readonly #options: z.output<typeof treeOptions>;
  readonly #root: string;

  constructor(options: z.output<typeof treeOptions>, { key, nested }: FacetSetup) {
    this.field = { type: 'path', name: options.field ?? key, nested };
    this.fields = [this.field];
    this.combine = combineOf(options, 'and');
    this.#options = options;
    this.#root = joinPath(Array.isArray(options.root) ? options.root : splitPath(options.root ?? TOP));
  }

  read(value: string): string | null {
    return joinPath(splitPath(value)) || null;
  }

  filter(value: string): Filter {
    return { op: 'in', field: this.field, values: [value] };
  }

  async labels(values: readonly string[], context: ReadContext): Promise<string[]> {
    const labelOf = await labeller(this.#options.labels, values.flatMap(splitPath), context);
    return values.map((value) => splitPath(value).map(labelOf).join(' › '));
  }

  /** One request for each open level, named by its parent. */
  counts(context: FacetContext): Record<string, TermsRequest> {
    const { browse } = context;
    if (browse)
      return {
        [this.#levelName(this.#top(context))]: {
          ...this.#request(this.#top(context), [], context),
          ...browse,
          ...this.#browsed(context),
        },
      };
    const open = new Set([...this.#heldOpen(context), ...context.state.selection(context.key).open]);
    const requests: Record<string, TermsRequest> = {};
    const visit = (parent: string, depth: number): void => {
      const openChildren = [...open].filter((node) => (parentPath(node) ?? TOP) === parent);
      requests[this.#levelName(parent)] = this.#request(parent, openChildren, context);
      if (depth < MOST_OPEN_LEVELS) for (const child of openChildren) visit(child, depth + 1);
    };
    visit(this.#root, 0);
    return requests;
  }

  async view(counts: Partial<Record<string, CountResult>>, context: FacetContext): Promise<FacetView> {
    const lastStep = (value: string): string => splitPath(value).at(-1) ?? value;
    const steps = Object.values(counts).flatMap((level) => termsIn(level).terms.map(({ value }) => lastStep(value)));
    const labelOf = await labeller(this.#options.labels, steps, context);
    const heldOpen = this.#heldOpen(context);

    const level = (parent: string): FacetView => {
      const { terms, more } = termsIn(counts[this.#levelName(parent)]);
      const listed = terms.filter(({ value, count }) => count > 0 || heldOpen.has(value));
      return { items: listed.map(node), moreUrl: more ? context.browseUrl({ parent }) : undefined };
    };
    const node = ({ value, count, branch }: TermCount): FacetItem => {
      const item = this.#item(value, labelOf(lastStep(value)), count, context);
      const below = counts[this.#levelName(value)] && level(value);
      if (context.browse || !(branch || below?.items.length)) return item;
      return { ...item, ...below, expander: expanderFor(value, heldOpen.has(value), context) };
    };
    return { ...level(this.#top(context)), sort: this.#browsed(context).sort };
  }

  /** Choosing a node replaces the selected nodes that it would otherwise make pointless. */
  #item(value: string, label: string, count: number, context: FacetContext): FacetItem {
    const { key, state, selected, url } = context;
    const item = context.item(value, label, count);
    const replaced = selected.filter(
      (other) => isUnder(value, other) || (this.combine === 'or' && isUnder(other, value)),
    );
    if (item.selected || replaced.length === 0 || this.combine === 'single') return item;
    return { ...item, href: url(state.withoutValues(key, ...replaced).withValue(key, value)) };
  }

  /** The selected nodes and their ancestors. */
  #heldOpen({ selected }: FacetContext): Set<string> {
    return new Set(
      selected.flatMap((value) => lineage(splitPath(value).slice(0, splitPath(this.#root).length + MOST_OPEN_LEVELS))),
    );
  }

  #top({ browse }: FacetContext): string {
    const parent = this.read(browse?.parent ?? TOP);
    return parent && (this.#root === TOP || isUnder(parent, this.#root)) ? parent : this.#root;
  }

  #browsed(context: FacetContext): Pick<TermsRequest, 'sort' | 'parent'> {
    return { sort: context.browse?.sort ?? this.#options.sort, parent: this.#top(context) || undefined };
  }

  #levelName(parent: string): string {
    return `>${parent}`;
  }

  #request(parent: string, include: string[], { wording }: FacetContext): TermsRequest {
    const { sort, limit, minCount } = this.#options;
    const page = { sort, locale: wording.language, offset: 0, limit: limit === -1 ? null : limit, minCount };
    return { type: 'terms', field: this.field, parent: parent || undefined, include, ...page };
  }
}
