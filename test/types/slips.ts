// Each line after an "error" comment must fail to compile, with a message that holds the comment's text. No other may.
import type { Pool } from 'pg';
import {
  type Backend,
  type CatalogOptions,
  createCatalog,
  embeddedBackend,
  type FacetKind,
  type FacetOptions,
  type Overrides,
  postgresBackend,
  type View,
} from 'rangelight';

const backend = embeddedBackend({ records: [] });
declare const toggle: FacetKind;

createCatalog({
  backend,
  facets: {
    // error: Did you mean to write 'numSegments'?
    year: { kind: 'range', numSegmnts: 5 },
    // error: Did you mean '"terms"'?
    type: { kind: 'trems' },
    // error: Type 'string' is not assignable to type 'number'
    maker: { kind: 'terms', limit: 'five' },
    // error: "week"
    made: { kind: 'range', precision: 'week' },
  },
});
// error: 'limit' does not exist
createCatalog({ backend, facets: { year: { kind: 'range', limit: 5 } } });
// error: 'choices' is missing
createCatalog({ backend, facets: { size: { kind: 'choices' } } });
// error: 'feild' does not exist
createCatalog({ backend, facets: { size: { kind: 'choices', choices: { big: { where: { feild: 'size' } } } } } });
// error: "toggel"
createCatalog({ backend, kinds: { toggle }, facets: { online: { kind: 'toggel' } } });
createCatalog({
  backend,
  kinds: { toggle },
  // error: 'numSegmnts' does not exist
  facets: { online: { kind: 'toggle' }, year: { kind: 'range', numSegmnts: 5 } },
});
// error: 'limt' does not exist
createCatalog({ backend, facets: { type: { kind: 'terms', limt: 5, labels: (values) => ({ a: values.join() }) } } });
// error: Did you mean to write 'pageSize'?
createCatalog({ backend, facets: {}, limits: { pagesize: 5 } });

const widened = { kind: 'terms' };
// error: 'numSegmnts' does not exist
createCatalog({ backend, facets: { widened, year: { kind: 'range', numSegmnts: 5 } } });

export const overrides: Overrides = {
  // error: 'mni' does not exist
  'RangeFacet.Slider.element.year': (view) => view.mni,
  // error: 'toUpperCase' does not exist
  'RangeFacet.Slider.element.Date': ({ min }) => min.toUpperCase(),
  // error: 'titel' does not exist
  'RangeFacet.year': (view) => view.titel,
  // error: 'lable' does not exist
  'Facet.Values.element.type': ({ items }) => items.map((item) => item.lable).join(),
  // error: 'number' is not assignable
  'Facet.type': () => 5,
  'Facet.Values.element.online': ({ top }: { top: string[] }) => top.join(),
  'Facet.element.online': ({ top, content }: View<'Facet.element'> & { top: string[] }) => content + top.join(),
  'RangeFacet.element.Date': ({ content, renderDefault }) => renderDefault({ content: content.trim() }),
};

// Correct, though the compiler has forgotten the values in these variables.
const presets = [
  { type: 'years', value: 5 },
  { type: 'months', value: 6, label: 'Recent' },
];
const shared = { precision: 'day', assumedBoundaries: [1800, 1900] };
declare const order: string | undefined;
declare const extras: Record<string, unknown>;
createCatalog({
  backend,
  facets: {
    year: { kind: 'range', ...shared, defaultRanges: presets },
    type: { kind: 'terms', sort: order, labels: (values) => ({ a: values.join() }) },
    maker: { ...extras, kind: 'terms' },
    subject: { kind: 'tree', limit: JSON.parse('5'), title: undefined },
    ...(order ? { place: { kind: 'terms' } } : {}),
  },
});

createCatalog({ backend, facets: order ? { year: { kind: 'range' } } : { type: { kind: 'terms', limit: 5 } } });
createCatalog({ backend, facets: { one: order ? { kind: 'range', numSegments: 5 } : { kind: 'terms', limit: 5 } } });
declare const listKind: 'terms' | 'tree';
createCatalog({ backend, facets: { one: { kind: listKind, limit: 5, ...{ sort: String(order) } } } });
declare const rest: Pick<CatalogOptions, 'kinds'>;
createCatalog({ backend, ...rest, facets: { online: { kind: 'toggle' } } });

// A built-in kind may be replaced.
createCatalog({ backend, kinds: { terms: toggle }, facets: { online: { kind: 'terms', limit: 'none' } } });

// A host's own generic functions.
export const withFacets = <Facets extends Record<string, FacetOptions>>(facets: Facets) =>
  createCatalog({ backend, facets });
export const onField = <Name extends string>(field: Name) =>
  createCatalog({ backend, facets: { one: { kind: 'terms', field } } });
export const withOptions = <Options extends CatalogOptions>(options: Options) => createCatalog(options);
export const withAnyFacets = <Facets extends CatalogOptions['facets']>(facets: Facets) =>
  createCatalog({ backend, facets });
export const withKind = <Kind extends string>(kind: Kind) =>
  createCatalog({ backend, kinds: { [kind]: toggle }, facets: { one: { kind } } });
export const withList = <Kind extends 'terms' | 'tree'>(kind: Kind) =>
  createCatalog({ backend, facets: { one: { kind, limit: 5 } } });

declare const pool: Pool;
export const onPostgres: Backend = postgresBackend({ client: pool, table: 'books' });
// error: 'string' is not assignable to type 'Pool'
postgresBackend({ client: 'postgres://host/books', table: 'books' });
// error: 'close' is missing
export const own: Backend = { open: async () => ({ search: async () => ({ total: 0, hits: [], counts: [] }) }) };
