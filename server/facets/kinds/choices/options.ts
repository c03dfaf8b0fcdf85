import { z } from 'zod';
import type { LocalText } from '../../../base/locale/message.js';
import { localText, name } from '../../../base/options/parse.js';
import { shapeOf } from '../../../base/options/shape.js';
import { type Where, whereOptions } from '../../../query/where.js';
import { combineOption, configuredSortOption, sortOption, type ValueOrder } from '../list-options.js';

const clause = z.record(z.string(), z.unknown());
/** Every clause of a list must hold, as in Richie's `fragment_map`. */
const clauses = z.array(clause).transform((filter) => ({ bool: { filter } }));

interface RawFragments {
  /**
   * A filter query for Solr.
   * @default none
   */
  solr?: string;
  /**
   * A query clause for OpenSearch, or a list of clauses that must all hold.
   * @default none
   */
  opensearch?: Record<string, unknown> | Record<string, unknown>[];
}

const rawOptions = z
  .strictObject(
    shapeOf<RawFragments>()({
      solr: name.optional(),
      opensearch: z.union([clause, clauses], 'expected a query clause, or a list of them').optional(),
    }),
  )
  .refine((raw) => raw.solr ?? raw.opensearch, 'expected a fragment for solr, opensearch or both');

interface Choice {
  /**
   * What readers see.
   * @default the choice's value
   */
  label?: LocalText;
  /**
   * The condition that a record must meet. Give either this or `raw`.
   * @default none
   */
  where?: Where;
  /**
   * The condition in an engine's own language. Give either this or `where`.
   * @default none
   */
  raw?: RawFragments;
}

export const choiceOptions = z
  .strictObject(
    shapeOf<Choice>()({ label: localText.optional(), where: whereOptions.optional(), raw: rawOptions.optional() }),
  )
  .refine((choice) => !choice.where !== !choice.raw, 'expected either "where" or "raw"');

export interface ChoicesSettings {
  /** The choices on offer, by their value in the URL. */
  choices: Record<string, Choice>;
  /**
   * Whether a record must have all the selected values, or any of them.
   * @default "or"
   */
  combine?: 'and' | 'or';
  /**
   * Allows one value at a time; a click switches.
   * @default false
   */
  single?: boolean;
  /**
   * In the "configured" order, by "count" or by "name".
   * @default "configured"
   */
  sort?: 'configured' | 'conf' | ValueOrder;
  /**
   * Hides choices with fewer results.
   * @default 0
   */
  minCount?: number;
}

export const choicesOptions = z.strictObject(
  shapeOf<ChoicesSettings>()({
    choices: z
      .record(name, choiceOptions)
      .refine((choices) => Object.keys(choices).length > 0, 'expected at least one choice'),
    combine: combineOption.default('or'),
    single: z.boolean().default(false),
    sort: z.union([configuredSortOption, sortOption], 'expected "configured", "count" or "name"').default('configured'),
    minCount: z.int().min(0).default(0),
  }),
);
