import { optionsForColumn } from '../../base/options/input.js';
import { readNumber } from '../../base/read-number.js';
import { textsOf, valueAt } from '../../base/record.js';
import { findDecimal } from '../survey/column-style.js';
import type { Evidence } from '../survey/evidence.js';
import { guessSeparator } from '../survey/separator.js';
import type { Surveyed } from '../survey/settle.js';
import { splitCell } from '../values/cell.js';

/** What the sample shows of one column. */
export interface Profile {
  name: string;
  evidence: Evidence;
  /** The first value of each sampled record, or undefined. */
  firsts: (string | undefined)[];
  /** Every value, with cells split at `separator`. */
  values: string[];
  separator?: string;
  /** The share of records that have a value. */
  filled: number;
  distinct: number;
  /** The share of its values that the commonest has. */
  topShare: number;
  meanLength: number;
  /** Whether some record has several values. */
  isList: boolean;
  /** Whether it is a key of the objects in a list. */
  isInner: boolean;
  isPath: boolean;
  isUrl: boolean;
  /** Its values as numbers, if nearly all are. */
  numbers?: number[];
}

/** Nobody browses more columns than this, and the fullest come first. */
const PROFILED_COLUMNS = 300;

export function shareOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** What people write in a cell that has no value. */
export const PLACEHOLDER = /^(?:n\/?a|nan|null|none|unknown|\\N|0+[-/.]0+[-/.]0+(?: [0:]+)?|[-–—?]+|#.*[!?a])$/i;

function profileOf(name: string, evidence: Evidence, { source, file, survey }: Surveyed): Profile {
  const raw = survey.sample.map((record) => valueAt(record, name));
  const cells = raw.map(textsOf);
  const texts = cells.flat();
  const hasLists = raw.some(Array.isArray);
  // A table's lists come from repeated columns, whose cells may each hold several values.
  const separator =
    hasLists && !(file.isTable && texts.some((text) => text.includes('||'))) ? undefined : guessSeparator(name, texts);
  const values = separator ? textsOf(texts.map((text) => splitCell(text, separator))) : texts;
  const decimal =
    optionsForColumn(source.input, name).decimal ?? findDecimal(evidence, file.delimiter).options?.decimal;
  const stated = values.filter((value) => !PLACEHOLDER.test(value));
  const numbers = stated.flatMap((value) => readNumber(value, decimal) ?? readNumber(value) ?? []);
  const hasStepLists = raw.some((value) => Array.isArray(value) && value.some(Array.isArray));
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return {
    name,
    evidence,
    firsts: cells.map(([first]) => first),
    values,
    separator,
    filled: shareOf(cells, ({ length }) => length),
    distinct: counts.size,
    topShare: [...counts.values()].reduce((most, count) => Math.max(most, count), 0) / values.length,
    meanLength: values.reduce((sum, { length }) => sum + length, 0) / values.length,
    isList: cells.some(({ length }) => length > 1),
    isInner: hasLists && !survey.sample.some((record) => Object.hasOwn(record, name)),
    isPath: hasStepLists || shareOf(values, (value) => /^[^<>]+(?:>[^<>]+)+$/.test(value)) > 0.4,
    isUrl: shareOf(values, (value) => /^https?:\/\/\S+$/i.test(value)) > 0.8,
    numbers: numbers.length > stated.length * 0.8 ? numbers : undefined,
  };
}

/** The columns that have values, in the file's order. */
export function profileColumns(surveyed: Surveyed): Profile[] {
  const columns = [...surveyed.survey.columns].filter(([name]) => name);
  const fullest = new Set(columns.toSorted(([, a], [, b]) => b.filled - a.filled).slice(0, PROFILED_COLUMNS));
  return columns
    .filter((column) => fullest.has(column))
    .map(([name, evidence]) => profileOf(name, evidence, surveyed))
    .filter(({ values }) => values.length > 0);
}

/** Highest first; ties keep their order. */
export function ranked<T>(items: readonly T[], score: (item: T) => number): T[] {
  return items.toSorted((a, b) => score(b) - score(a));
}
