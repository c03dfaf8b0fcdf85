import type { Filter } from '../../query/filter.js';
import type { Sort } from '../../query/query.js';
import type { Asks } from './asks.js';
import type { TypeOfField } from './bounds.js';

/** All of a reader's search but its words, for a host to run. */
export interface HostQuery {
  /** All must hold. The keys are tags, by which a facet's counts leave filters out. */
  filters: Record<string, Filter>;
  asks: Asks[];
  sorts: Sort[];
  idField: string;
  offset: number;
  limit: number;
  typeOf: TypeOfField;
}
