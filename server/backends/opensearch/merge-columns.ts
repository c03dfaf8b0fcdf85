import type { EngineColumn } from '../engine/clause.js';
import type { FoundColumn } from '../engine/engine.js';

/** Two columns of one kind give the same answers for the same values. */
function kindOf({ column: { type, rounding, limits }, typeName }: FoundColumn): string {
  // Dates differ in their unit, and an unsigned number cannot be sorted among others.
  return type === 'date' || type === 'other' || limits?.[0] === 0 ? typeName : `${type} ${rounding}`;
}

function describe({ column: { rounding }, typeName }: FoundColumn): string {
  return typeof rounding === 'number' ? `${typeName} (factor ${rounding})` : typeName;
}

const highestOf = ({ limits }: EngineColumn): number => limits?.[1] ?? Number.MAX_VALUE;

/** One column for a field's columns in the indexes behind an alias. It can do only what each of them can. */
export function mergeColumns(each: FoundColumn[]): FoundColumn | undefined {
  const byWidth = each.toSorted((a, b) => highestOf(b.column) - highestOf(a.column));
  const [widest, narrowest] = [byWidth[0], byWidth.at(-1)];
  if (!widest || !narrowest) return undefined;
  const inAll = (can: (found: FoundColumn) => unknown): boolean => each.every(can);
  const unlike = each.find((found) => kindOf(found) !== kindOf(widest));
  const longest = Math.min(...each.map((found) => found.longest ?? Infinity));
  const hasOneTwin = inAll(({ exact }) => exact && exact.column.name === widest.exact?.column.name);
  return {
    ...widest,
    column: {
      ...widest.column,
      hasNumberValues: inAll(({ column }) => column.hasNumberValues),
      hasShortYears: each.some(({ column }) => column.hasShortYears),
      sharedLimits: highestOf(narrowest.column) < highestOf(widest.column) ? narrowest.column.limits : undefined,
    },
    searchable: inAll(({ searchable }) => searchable),
    countable: inAll(({ countable }) => countable),
    sortable: inAll(({ sortable }) => sortable),
    listsWithin: inAll(({ listsWithin }) => listsWithin),
    isUnindexed: each.some(({ isUnindexed }) => isUnindexed),
    lacksPositions: each.some(({ lacksPositions }) => lacksPositions),
    longest: longest === Infinity ? undefined : longest,
    parent: inAll(({ parent }) => parent) ? widest.parent : undefined,
    exact: hasOneTwin ? mergeColumns(each.map(({ exact }) => exact as FoundColumn)) : undefined,
    problem: unlike
      ? `is ${[widest, unlike].map(describe).sort().join(' in one index and ')} in another`
      : each.find(({ problem }) => problem)?.problem,
  };
}
