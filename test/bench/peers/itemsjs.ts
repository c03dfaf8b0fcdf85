import assert from 'node:assert/strict';
import itemsjs from 'itemsjs';
import { readRows } from '../dataset.js';
import { countedColumns, PAGE_SIZE, TOP_TERMS } from '../searches.js';
import { ended, type OpenPeer } from './peer.js';

const yearsBetween = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/**
 * Each record lists the years that it covers, and a range is a list of years in `filters`. That takes one search, which also
 * counts each year without the range, and is quicker than the `filter` function that its manual has.
 */
export const open: OpenPeer = async (dataset) => {
  const counted = countedColumns(dataset.shape);
  const [{ from, to }] = dataset.shape.ranges;
  const termColumn = dataset.shape.terms[0].column;
  const rows = [];
  for await (const row of readRows(dataset)) {
    const years = row[from] === undefined ? [] : yearsBetween(row[from] as number, row[to] as number);
    rows.push({ ...row, title: ended(row.title), text: ended(row.text), years });
  }
  const aggregationsFor = (columns: typeof counted) =>
    Object.fromEntries(
      columns.map(({ name, isYears, ignores }) => [
        name,
        { size: isYears ? rows.length : TOP_TERMS, conjunction: ignores === undefined, chosen_filters_on_top: false },
      ]),
    );
  const textOptions = { searchableFields: ['title', 'text'], isExactSearch: true, removeStopWordFilter: true };
  const timedColumns = [
    ...counted.filter(({ ignores }) => ignores !== 'range'),
    { name: 'years', isYears: true, multiple: true, ignores: 'range' as const },
  ];
  const index = itemsjs(rows, { aggregations: aggregationsFor(timedColumns), ...textOptions });

  return async ({ word, range, term, page }) => {
    const filters = { ...(term && { [termColumn]: [term] }), ...(range && { years: yearsBetween(...range) }) };
    const { data, pagination } = index.search({ query: word && ended(word), filters, page, per_page: PAGE_SIZE });
    return () => {
      const listed = (name: string) => data.aggregations[name].buckets.map((one) => [one.key, one.doc_count]);
      // Bars need starts and ends, which are counted here, untimed, and must give the timed counts of the years.
      const hasWord = (row) => !word || `${row.title} ${row.text}`.split(' ').includes(ended(word));
      const unranged = rows.filter((row) => hasWord(row) && (!term || [row[termColumn]].flat().includes(term)));
      const tally = (values: unknown[]) => {
        const counts = new Map<string, number>();
        for (const value of values) counts.set(`${value}`, (counts.get(`${value}`) ?? 0) + 1);
        return counts;
      };
      const timedYears = listed('years').flatMap(([year, count]) => (count > 0 ? [[`${year}`, count]] : []));
      assert.deepEqual(new Map(timedYears), tally(unranged.flatMap((row) => row.years)));
      const countsOf = ({ name, ignores }) =>
        ignores === 'range' ? [...tally(unranged.flatMap((row) => row[name] ?? []))] : listed(name);
      return { total: pagination.total, columns: Object.fromEntries(counted.map((one) => [one.name, countsOf(one)])) };
    };
  };
};
