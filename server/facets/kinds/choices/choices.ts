import type { z } from 'zod';
import type { LocalText } from '../../../base/locale/message.js';
import { parseOptions } from '../../../base/options/parse.js';
import type { Field } from '../../../query/field.js';
import { anyOf, type Filter, fieldsIn } from '../../../query/filter.js';
import { nameOrder } from '../../../query/select-terms.js';
import { whereFilter } from '../../../query/where.js';
import type { Facet, FacetKind, FacetSetup } from '../../facet.js';
import { numbersIn } from '../../results.js';
import { combineOf } from '../list-options.js';
import { choicesOptions } from './options.js';

export const choicesKind: FacetKind = {
  options: Object.keys(choicesOptions.shape),
  create: (options, setup) => createChoices(parseOptions(choicesOptions, options, setup.path), setup),
};

function createChoices(options: z.output<typeof choicesOptions>, { path, nested, timeZone }: FacetSetup): Facet {
  const choices = new Map(Object.entries(options.choices));
  const values = [...choices.keys()];
  const filterOf = (value: string, now: Date, knownFields: Field[]): Filter => {
    const { where, raw } = choices.get(value) ?? {};
    if (raw) return { op: 'raw', ...raw };
    return where ? whereFilter(where, { nested, timeZone, now, knownFields }) : anyOf([]);
  };
  // Which fields are used does not depend on the day.
  const fieldsGiven = (known: Field[]): Field[] =>
    values.flatMap((value) => fieldsIn(filterOf(value, new Date(0), known)));
  // A field that one choice compares as a number or a date must be one to exist for the others.
  const compared = fieldsGiven([]).filter(({ type }) => type !== 'keyword');
  const labelOf = (value: string): LocalText => choices.get(value)?.label ?? value;

  return {
    fields: fieldsGiven(compared),
    combine: combineOf(options),
    rawFilters: [...choices].flatMap(([value, { raw }]) =>
      raw ? [{ option: `${path}.choices.${value}.raw`, filter: { op: 'raw' as const, ...raw } }] : [],
    ),
    read(value, { wording }) {
      if (!value) return null;
      return choices.has(value) ? value : { message: wording.t('unknownChoice', { text: value }) };
    },
    filter: (value, { now }) => filterOf(value, now, compared),
    labels: (selected, { wording }) => selected.map((value) => wording.text(labelOf(value))),
    counts: ({ now }) => ({
      choices: { type: 'filters', filters: values.map((value) => filterOf(value, now, compared)) },
    }),
    view(counts, { item, wording }) {
      const numbers = numbersIn(counts.choices);
      const items = values.map((value, index) => item(value, wording.text(labelOf(value)), numbers[index] ?? null));
      if (options.sort === 'count') items.sort((a, b) => (b.count ?? 0) - (a.count ?? 0));
      if (options.sort === 'name') items.sort((a, b) => nameOrder(wording.language)(a.label, b.label));
      return { items: items.filter(({ count, selected }) => selected || count === null || count >= options.minCount) };
    },
  };
}
