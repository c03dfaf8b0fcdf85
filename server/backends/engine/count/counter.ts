import type { Field } from '../../../query/field.js';
import { all, type Clause, child, type EngineColumn, EVERYTHING } from '../clause.js';
import type { Objects, Scope, TermsAnswer, TermsProbe, ValueCount } from '../engine.js';
import { EngineError } from '../http/faults.js';
import type { IndexLayout } from '../layout/layout.js';
import type { Rounds } from '../rounds.js';
import type { Hints } from './hints.js';

const MOST_PARTITIONS = 1024;

export interface Tools {
  rounds: Rounds;
  layout: IndexLayout;
  hints: Hints;
}

/** Counts records in one scope. For a nested field, tests and values are those of the objects that pass `objects`. */
export class Counter {
  readonly layout: IndexLayout;
  readonly hints: Hints;
  readonly objects: Objects | undefined;
  readonly #tools: Tools;
  readonly #scope: Scope;

  constructor(tools: Tools, scope: Scope, objects?: Objects) {
    this.layout = tools.layout;
    this.hints = tools.hints;
    this.objects = objects;
    this.#tools = tools;
    this.#scope = scope;
  }

  /** Goes down into the field's objects, if it has any. */
  over({ nested }: Field, clause: Clause = EVERYTHING): Counter {
    const path = nested === undefined ? undefined : this.layout.path(nested);
    if (path === this.objects?.path) return this;
    const where = all(this.#scope.where, this.objects ? child(this.objects.path, this.objects.clause) : EVERYTHING);
    return new Counter(this.#tools, { ...this.#scope, where }, path === undefined ? undefined : { path, clause });
  }

  /** Keeps only the records, or objects, that pass. */
  narrow(clause: Clause): Counter {
    const { objects } = this;
    if (objects) return new Counter(this.#tools, this.#scope, { ...objects, clause: all(objects.clause, clause) });
    return new Counter(this.#tools, { ...this.#scope, where: all(this.#scope.where, clause) });
  }

  count(clause: Clause): Promise<number> {
    const { objects } = this;
    return this.#tools.rounds.count(this.#scope, objects ? child(objects.path, all(objects.clause, clause)) : clause);
  }

  terms(probe: TermsProbe): Promise<TermsAnswer> {
    return this.#tools.rounds.terms(this.#scope, { ...probe, objects: this.objects });
  }

  /** The lowest and highest value, or none. The column must be on the records themselves, as for `percentiles`. */
  extremes(column: EngineColumn): Promise<number[]> {
    return this.#tools.rounds.extremes(this.#scope, column);
  }

  percentiles(column: EngineColumn, percents: number[]): Promise<number[]> {
    return this.#tools.rounds.percentiles(this.#scope, column, percents);
  }

  /** Every value, in as many requests as the engine's limit on buckets makes necessary. */
  async allTerms(wanted: Omit<TermsProbe, 'limit'>): Promise<ValueCount[]> {
    for (let shares = 1; shares <= MOST_PARTITIONS; shares *= 4) {
      const buckets = await this.#inShares({ ...wanted, limit: null }, shares);
      if (buckets) return buckets;
    }
    throw new EngineError(`The field "${wanted.column.name}" has more values than the engine will list.`, {});
  }

  async #inShares(probe: TermsProbe, shares: number): Promise<ValueCount[] | undefined> {
    const lists: ValueCount[][] = [];
    for (let index = 0; index < shares; index++) {
      const { buckets, complete } = await this.terms(
        shares > 1 ? { ...probe, partition: { index, of: shares } } : probe,
      );
      if (!complete) return undefined;
      lists.push(buckets);
    }
    return ([] as ValueCount[]).concat(...lists);
  }
}
