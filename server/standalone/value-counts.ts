import { nodeOf } from '../backends/engine/layout/foreign-tree.js';
import { optionError } from '../base/options/parse.js';
import { isRecord } from '../base/record.js';
import { isUnder, lastStep, lineage, parentPath, splitPath } from '../base/tree-path.js';
import type { TermCount, TermsResult } from '../query/counts.js';
import type { TermsRequest } from '../query/query.js';
import { selectTerms } from '../query/select-terms.js';
import { checkPlace, leavesValuesOut } from './aggregation.js';
import { type Bucket, countOf, extractBuckets, getKey, holderOf, isRow, keyed } from './buckets.js';
import { companionName } from './names.js';

/** A host's counts of the values of one field, or of the nodes of a tree. */
export class ValueCounts {
  /** A count that is not settled only puts its value in order. */
  readonly #counts = new Map<string, number>();
  readonly #unsettled = new Set<string>();
  readonly #branches = new Set<string>();
  /** Whether the buckets say that they hold every value. Rows may have been cut short by a LIMIT. */
  readonly #isWhole: boolean;

  constructor(aggregations: Record<string, unknown>, name: string, field: TermsRequest['field'], cumulative?: boolean) {
    checkPlace(aggregations, name);
    const holder = holderOf(aggregations, name) ?? {};
    const buckets = extractBuckets(aggregations, name);
    const isCutShort = leavesValuesOut(aggregations, name);
    this.#isWhole = isCutShort === false;

    for (const bucket of buckets) {
      const [key, count] = readBucket(bucket, [name, field.name]);
      const value = field.type === 'path' && field.separator ? nodeOf(key, field.separator) : key;
      if (value === '') continue;
      this.#counts.set(value, (this.#counts.get(value) ?? 0) + count);
      // Each shard sends only its most frequent values, so a sum over shards can fall short.
      const error = Object(bucket).doc_count_error_upper_bound ?? holder.doc_count_error_upper_bound ?? 0;
      if (error !== 0) this.#unsettled.add(value);
    }
    if (field.type !== 'path') return;

    const sum = [...this.#counts.values()].reduce((total, count) => total + count, 0);
    const areRows = buckets.every(isRow);
    const haveOnePath = this.#isWhole && sum === countOf(aggregations[companionName(name, 'present')]);
    if (!haveOnePath && (cumulative ?? !areRows) && this.#couldBeCumulative()) this.#findBranches();
    else this.#addUp({ areApart: haveOnePath || (areRows && !cumulative), isCutShort });
  }

  /** Null when the buckets cannot settle it. */
  of(value: string): number | null {
    return this.#unsettled.has(value) ? null : (this.#counts.get(value) ?? (this.#isWhole ? 0 : null));
  }

  /** Takes a count that was asked for by itself. */
  settle(value: string, count: number): void {
    this.#counts.set(value, count);
    this.#unsettled.delete(value);
  }

  answer(request: TermsRequest): TermsResult {
    const isTree = request.field.type === 'path';
    const isWanted = (value: string): boolean => !isTree || parentPath(value) === request.parent;
    const termOf = (value: string): TermCount => ({
      value,
      count: this.#counts.get(value) ?? 0,
      branch: this.#branches.has(value),
    });
    const listed = [...this.#counts.keys()].filter(isWanted).map(termOf);
    const { terms, more } = selectTerms(listed, request, isTree ? lastStep : undefined);
    // A value that must be listed may be on another level.
    return { type: 'terms', terms: terms.map(({ value }) => termOf(value)), more };
  }

  #couldBeCumulative(): boolean {
    return [...this.#counts].every(([node, count]) => {
      const parent = parentPath(node);
      return parent === undefined || (this.#counts.get(parent) ?? 0) >= count;
    });
  }

  #findBranches(): void {
    for (const [node, count] of this.#counts) if (count > 0) this.#branches.add(parentPath(node) ?? '');
  }

  /** From the records' own paths to every node. Two paths add up only if `areApart`: no record has both. */
  #addUp({ areApart, isCutShort }: { areApart: boolean; isCutShort?: boolean }): void {
    const paths = [...this.#counts].filter(([, count]) => count > 0);
    this.#counts.clear();
    for (const [path, count] of paths) {
      // A node's link finds a path only if that is written as we would write it.
      for (const node of lineage(splitPath(path)).filter((one) => isUnder(path, one))) {
        const before = this.#counts.get(node) ?? 0;
        if (isCutShort || this.#unsettled.has(path) || (before > 0 && !areApart)) this.#unsettled.add(node);
        this.#counts.set(node, before + count);
      }
    }
    this.#findBranches();
  }
}

function readBucket(bucket: Bucket, columns: string[]): [value: string, count: number] {
  const [key, count] = [getKey(keyed(bucket, columns)), countOf(bucket)];
  if (key !== undefined && !isRecord(key) && count !== null) return [String(key ?? ''), count];
  const members = Object.keys(bucket).join(', ');
  throw optionError('aggregations', `expected a plain value and a count, as in { key, count }, but got { ${members} }`);
}
