import type { Schema } from '../../query/backend.js';
import type { ColumnType, EngineColumn } from '../engine/clause.js';
import type { FoundColumn, IndexInfo } from '../engine/engine.js';
import type { Call } from '../engine/http/transport.js';
import { layoutVersionOf } from './config-set.js';
import type { Handler } from './handler.js';
import { searchSolr } from './search.js';
import type { SolrTransport } from './select.js';
import { relevanceParams, tunedSearch } from './tuned-search.js';

interface SolrField {
  name: string;
  type: string;
  indexed?: boolean;
  stored?: boolean;
  docValues?: boolean;
  uninvertible?: boolean;
  multiValued?: boolean;
  omitPositions?: boolean;
  omitTermFreqAndPositions?: boolean;
  sortMissingLast?: boolean;
}

interface Analyzer {
  class?: string;
  tokenizer?: { class?: string; name?: string };
  filters?: { class?: string; name?: string }[];
}

interface SolrType {
  name: string;
  class: string;
  analyzer?: Analyzer;
  indexAnalyzer?: Analyzer;
  queryAnalyzer?: Analyzer;
}

interface SolrSchema {
  name: string;
  uniqueKey?: string;
  fieldTypes: SolrType[];
}

const TYPES: [RegExp, ColumnType, EngineColumn['limits']?][] = [
  [/\.(Str|UUID|ICUCollation|Collation)Field$/, 'string'],
  [/TextField$/, 'text'],
  [/\.BoolField$/, 'boolean'],
  [/\.(IntPoint|TrieInt)Field$/, 'integer', [-(2 ** 31), 2 ** 31 - 1]],
  [/\.(LongPoint|TrieLong)Field$/, 'integer'],
  [/\.(Trie)?(Float|Double)(Point)?Field$/, 'decimal'],
  [/\.(DatePoint|TrieDate)Field$/, 'date', [-8.64e15, 8.64e15]],
  [/\.DateRangeField$/, 'dateRange'],
];

export async function describeSolr(
  transport: SolrTransport,
  wanted: Schema,
  handler: Handler,
  call: Call,
): Promise<IndexInfo> {
  const get = <T>(path: string): Promise<T> =>
    transport.request({ method: 'GET', path: `/${transport.index}/schema${path}?wt=json&showDefaults=true` }, call);
  const { schema } = await get<{ schema: SolrSchema }>('');
  const [{ fields }, { dynamicFields }] = await Promise.all([
    get<{ fields: SolrField[] }>('/fields'),
    get<{ dynamicFields: SolrField[] }>('/dynamicfields'),
  ]);
  // As in Solr, the longest pattern wins.
  const patterns = dynamicFields.toSorted((a, b) => b.name.length - a.name.length);
  const declared = (name: string): SolrField | undefined =>
    fields.find((field) => field.name === name) ??
    patterns.find(({ name: glob }) =>
      glob.startsWith('*') ? name.endsWith(glob.slice(1)) : name.startsWith(glob.slice(0, -1)),
    );
  const find = (name: string): FoundColumn | undefined => {
    const field = declared(name);
    const type = field && schema.fieldTypes.find((one) => one.name === field.type);
    return type && columnOf(name, field, type);
  };

  const layoutVersion = layoutVersionOf(schema.name);
  const key = schema.uniqueKey ?? wanted.idField;
  const hasChildren = fields.some(({ name }) => name === '_nest_path_');
  const isOfChildren = (name: string): boolean =>
    wanted.fields.some(({ nested }) => nested !== undefined && `${name}.`.startsWith(`${nested}.`));
  const relevance = wanted.search?.relevance ?? [];
  const collection = {
    key,
    hasChildren,
    filtering: handler.filtering,
    params: relevanceParams(relevance),
    leavesTies: relevance.length > 0,
    showsChildren: layoutVersion === undefined && wanted.storedFields.some(isOfChildren),
    sortsMissingLast: (name: string) => Boolean(declared(name)?.sortMissingLast),
  };
  return {
    layoutVersion,
    columnNames: fields.map(({ name }) => name),
    key: find(key)?.column ?? { name: key, type: 'string', multiple: false },
    countsYears: false,
    declaresNesting: false,
    find,
    nestingProblem: () =>
      hasChildren ? undefined : 'needs labelled child documents, but the schema has no _nest_path_ field',
    returns: (name) => isOfChildren(name) || Boolean(declared(name)?.stored || declared(name)?.docValues),
    search: (round, call) => searchSolr(transport, collection, round, call),
    tuned: new Map(relevance.map((one) => [one.scope, tunedSearch(one, relevance, handler, transport)])),
  };
}

/** The schema has only the patterns of dynamic fields. Their names are known here, if the account may ask. */
export async function fieldsInUse(transport: SolrTransport, call: Call): Promise<string[]> {
  const path = `/${transport.index}/admin/luke?wt=json&numTerms=0&includeIndexFieldFlags=false`;
  const { fields = {} } = await transport
    .request<{ fields?: object }>({ method: 'GET', path }, call)
    .catch(() => ({ fields: {} }));
  return Object.keys(fields);
}

/** Solr sorts analysed text by one of its words, which is right only if the whole text is one. */
function keepsTextWhole({ analyzer, indexAnalyzer = analyzer }: SolrType): boolean {
  const { class: className, name } = indexAnalyzer?.tokenizer ?? { class: indexAnalyzer?.class };
  return /keyword/i.test(className ?? name ?? '');
}

/** An analyser that is given as one class may do anything. */
function changesWords({ analyzer, queryAnalyzer = analyzer }: SolrType): boolean {
  const filters = queryAnalyzer?.filters ?? [];
  return (
    Boolean(queryAnalyzer?.class) ||
    filters.some((one) => /stop|length|stem|porter|lemma/i.test(one.class ?? one.name ?? ''))
  );
}

function columnOf(name: string, field: SolrField, fieldType: SolrType): FoundColumn {
  const className = fieldType.class;
  const [, type = 'other', limits] = TYPES.find(([pattern]) => pattern.test(className)) ?? [];
  const multiple = Boolean(field.multiValued);
  // Solr can stand in for doc values by turning terms round in memory, but points and ranges are not terms.
  const canUninvert = field.indexed && field.uninvertible !== false && !/Point|Range/.test(className);
  const hasOrder = field.docValues || (canUninvert && !multiple && (type !== 'text' || keepsTextWhole(fieldType)));
  return {
    column: { name, type, multiple, limits, rounding: /Float(Point)?Field$/.test(className) ? 'float' : undefined },
    typeName: field.type,
    searchable: Boolean(field.indexed || field.docValues),
    countable: Boolean(field.docValues || (canUninvert && !(type === 'text' && multiple))),
    // The parameter `sort` has no way to quote a name.
    sortable: Boolean(hasOrder) && !/[\s,]/.test(name),
    listsWithin: type.startsWith('date'),
    lacksPositions: type === 'text' && (field.omitPositions || field.omitTermFreqAndPositions),
    analyser: type === 'text' && changesWords(fieldType) ? field.type : undefined,
    byPattern: field.name !== name,
  };
}
