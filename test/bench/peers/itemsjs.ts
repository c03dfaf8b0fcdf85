import itemsjs from 'itemsjs';
import { type Row, readRows } from '../dataset.js';
import { countedColumns, PAGE_SIZE, TOP_TERMS } from '../searches.js';
import { ended, type OpenPeer } from './peer.js';

/** Ranges go through `filter`, as its manual has it. No count can leave that out, so a range takes a second search. */
export const open: OpenPeer = async (dataset) => {
  const counted = countedColumns(dataset.shape);
  const [{ from, to }] = dataset.shape.ranges;
  const termColumn = dataset.shape.terms[0].column;
  const rows: Row[] = [];
  for await (const row of readRows(dataset)) rows.push({ ...row, title: ended(row.title), text: ended(row.text) });
  const aggregationsFor = (columns: typeof counted) =>
    Object.fromEntries(
      columns.map(({ name, isYears, ignores }) => [
        name,
        { size: isYears ? rows.length : TOP_TERMS, conjunction: ignores !== 'term', chosen_filters_on_top: false },
      ]),
    );
  const textOptions = { searchableFields: ['title', 'text'], isExactSearch: true, removeStopWordFilter: true };
  const whole = itemsjs(rows, { aggregations: aggregationsFor(counted), ...textOptions });
  // Every search counts all its aggregations, so the second has an index with only those that it needs.
  const ownColumns = counted.filter(({ name, ignores }) => ignores === 'range' || name === termColumn);
  const own = itemsjs(rows, { aggregations: aggregationsFor(ownColumns), native_search_enabled: false });

  return async ({ word, range, term, page }) => {
    const filters = term ? { [termColumn]: [term] } : {};
    const filter = range && ((row) => row[from] <= range[1] && row[to] >= range[0]);
    const main = whole.search({ query: word && ended(word), filters, filter, page, per_page: PAGE_SIZE });
    const unranged = range ? own.search({ filters, per_page: 1 }) : main;
    return () => {
      const listed = ({ name, ignores }) =>
        (ignores === 'range' ? unranged : main).data.aggregations[name].buckets.map((one) => [one.key, one.doc_count]);
      return {
        total: main.pagination.total,
        columns: Object.fromEntries(counted.map((one) => [one.name, listed(one)])),
      };
    };
  };
};
