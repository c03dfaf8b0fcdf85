import type { Field, Filter } from '../surface.js';
import type { Layout } from './layout.js';
import type { FieldOf, FilterOf } from './query-parts.js';
import { and, isStorable, not, or, some } from './sql.js';
import type { Holder } from './values/holder.js';
import { hasNode, hasPath } from './values/paths.js';
import { exists, hasSpanIn, type MeasuredField, pointAt, spansAt } from './values/spans.js';
import { ALL_SPACES, hasAnyText, hasText, isWritten, textOf, textsAt } from './values/texts.js';

const COMPARISONS = [
  ['gt', '>'],
  ['gte', '>='],
  ['lt', '<'],
  ['lte', '<='],
] as const;

/** A filter as SQL, which is true for the rows that pass, and false or NULL for the others. */
export function conditionOf(filter: Filter, holder: Holder, layout: Layout): string {
  const inner = (part: Filter): string => conditionOf(part, holder, layout);
  switch (filter.op) {
    case 'all':
      return and(filter.filters.map(inner));
    case 'any':
      return or([...filter.filters.map(inner), ...paddedMatches(filter, holder)]);
    case 'not':
      return not(inner(filter.filter));
    case 'nested': {
      const { from, item } = holder.objects(filter.path);
      return some(from, conditionOf(filter.filter, item, layout));
    }
    case 'id':
      return hasText(holder, layout.schema.idField, [filter.id]);
    case 'text':
      return layout.text.condition(filter.text, holder);
    case 'exists':
      return hasValue(holder, filter.field);
    case 'in':
      return filter.field.type === 'path'
        ? hasNode(holder, filter.field, filter.values)
        : hasText(holder, filter.field.name, filter.values);
    case 'compare':
      return hasNumber(holder, filter);
    case 'range':
      return hasSpanIn(holder, filter);
    case 'raw':
      throw new Error('A raw filter is refused at start.');
  }
}

/**
 * A text column is compared as it stands, so that its index serves. But where `fixedFilter` hides a value, which it
 * does along with whatever is not text, "staff " must be hidden as "staff" is.
 */
function paddedMatches({ filters: [test, flag] }: FilterOf<'any'>, holder: Holder): string[] {
  if (test?.op !== 'in' || flag?.op !== 'exists' || flag.field.type !== 'flag' || flag.field.flag !== 'notText')
    return [];
  const { from, item } = textsAt(holder, test.field.name);
  const values = holder.statement.value(test.values.filter(isStorable), 'text[]');
  // Both sides are trimmed, since a database in SQL_ASCII takes the spaces' bytes off letters too.
  const trimmed = `ARRAY(SELECT btrim(one, ${ALL_SPACES}) FROM unnest(${values}) AS one)`;
  return [some(from, `btrim(${item}, ${ALL_SPACES}) = ANY (${trimmed})`)];
}

function hasValue(holder: Holder, field: Field): string {
  switch (field.type) {
    case 'flag':
      return hasFlag(holder, field);
    case 'path':
      return hasPath(holder, field);
    case 'keyword':
    case 'sortText':
    case 'sortTime':
      return hasAnyText(holder, field.name);
    default: {
      const { from, item } = spansAt(holder, field);
      return some(from, exists(item));
    }
  }
}

function hasFlag(holder: Holder, { name, flag }: FieldOf<'flag'>): string {
  const { from, item } = holder.itemsAt(name);
  if (flag === 'present') return some(from, isWritten(item));
  if (flag === 'notText') return some(from, and([isWritten(item), `${textOf(item)} IS NULL`]));
  const field: MeasuredField =
    flag === 'notNumber' ? { type: 'number', name } : { type: 'date', name, timeZone: 'UTC', precision: 'day' };
  const point = pointAt(holder, item, field);
  return some([...from, ...point.from], and([isWritten(item), not(point.item.exists())]));
}

function hasNumber(holder: Holder, filter: FilterOf<'compare'>): string {
  const { from, item } = spansAt(holder, filter.field);
  const tests = COMPARISONS.flatMap(([key, comparison]) => {
    const bound = filter[key];
    // A range passes if any number in it does.
    const side = comparison.startsWith('<') ? 'first' : 'last';
    return bound === undefined ? [] : item.map((point) => point.compare(side, comparison, bound));
  });
  return some(from, tests.length > 0 ? and(tests) : exists(item));
}
