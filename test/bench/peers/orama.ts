import { create, insert, search as searchOrama } from '@orama/orama';
import { readRows } from '../dataset.js';
import { countedColumns, PAGE_SIZE, splitByFilters } from '../searches.js';
import { ended, type OpenPeer } from './peer.js';

/** Enum facets, which are Orama's quickest, and a number beside each year for the range filter. */
export const open: OpenPeer = async (dataset) => {
  const counted = countedColumns(dataset.shape);
  const [{ from, to }] = dataset.shape.ranges;
  const [terms] = dataset.shape.terms;
  const facetTypes = Object.fromEntries(counted.map(({ name, multiple }) => [name, multiple ? 'enum[]' : 'enum']));
  const schema = { title: 'string', text: 'string', start: 'number', end: 'number', ...facetTypes } as const;
  const database = create({ schema, sort: { enabled: false } });
  for await (const row of readRows(dataset)) {
    await insert(database, { ...row, title: ended(row.title), text: ended(row.text), start: row[from], end: row[to] });
  }

  return async (search) => {
    const answers = [];
    for (const { range, term, columns } of splitByFilters(search, counted)) {
      const where = {
        ...(range && { start: { lte: range[1] }, end: { gte: range[0] } }),
        ...(term && { [terms.column]: terms.multiple ? { containsAll: [term] } : { eq: term } }),
      };
      answers.push(
        await searchOrama(database, {
          ...(search.word && { term: ended(search.word), boost: { title: 3 } }),
          where,
          facets: Object.fromEntries(columns.map(({ name }) => [name, {}])),
          preflight: answers.length > 0,
          offset: (search.page - 1) * PAGE_SIZE,
          limit: PAGE_SIZE,
        }),
      );
    }
    return () => {
      const facets = answers.flatMap(({ facets }) => Object.entries(facets));
      const listed = ({ values }) => Object.entries(values).filter(([value]) => value !== '');
      return { total: answers[0].count, columns: Object.fromEntries(facets.map(([name, one]) => [name, listed(one)])) };
    };
  };
};
