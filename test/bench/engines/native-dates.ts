import assert from 'node:assert/strict';
import { type EngineName, startCluster } from '../../backends/engines/servers/cluster.js';
import { fetchJson, send } from '../http.js';
import { spreadOf } from '../measure.js';
import { figure, ratio, table } from '../report.js';
import { startCatalog } from '../sides.js';
import { COLD_DEADLINE_MS, ENGINES, HEAP } from './measure-engine.js';
import { type DatedRecord, datedRecords, FIRST_YEAR, KINDS, LAST_YEAR, loadNativeIndex } from './native-index.js';

const RECORDS = 500_000;
const RUNS = { warmUp: 30, timed: 30 };
const FIELDS = {
  solr: { issued: 'Solr, `DatePointField`', covers: 'Solr, `DateRangeField`' },
  opensearch: { covers: 'OpenSearch, `date_range`' },
};

const SEARCHES = {
  Everything: (run: number) => `page=${1 + (run % 10)}`,
  'Wide range': (run: number) => `f[year]=${1790 + run}..${1960 + run}`,
  'Narrow range': (run: number) => `f[year]=${1900 + run}..${1904 + run}`,
  Term: (run: number) => `f[kind][]=${KINDS[run % KINDS.length]}`,
};

/** The counts by year and nothing else: no hits, and no other facet. */
function bareYears(engine: EngineName, url: string, field: string) {
  const [min, max] = [Date.UTC(FIRST_YEAR, 0), Date.UTC(LAST_YEAR + 1, 0)];
  if (engine === 'opensearch') {
    const years = { date_histogram: { field, calendar_interval: 'year', hard_bounds: { min, max } } };
    return send(`${url}/_search`, { json: { size: 0, aggs: { years } } });
  }
  const years = { type: 'range', field, start: new Date(min), end: new Date(max), gap: '+1YEAR' };
  return send(`${url}/select`, { json: { query: '*:*', limit: 0, facet: { years } } });
}

/** Each bar of a page against a plain count of the records. */
async function checkBars(site: string, field: string, records: DatedRecord[]): Promise<void> {
  const { items } = (await fetchJson(`${site}search.json`)).facets.year;
  assert(items.length > 10, 'the chart should have bars');
  for (const { label, count } of items) {
    const [first, last] = label.split(' to ').map(Number);
    const touches = ({ from, to = Infinity }: DatedRecord) =>
      from < Date.UTC(last + 1, 0) && (field === 'issued' ? from : to) >= Date.UTC(first, 0);
    assert.equal(count, records.filter(touches).length, `the bar for ${label}`);
  }
}

async function measureField(engine: EngineName, url: string, field: string, records: DatedRecord[]) {
  const config = { sorts: { relevance: {} }, facets: { year: { kind: 'range', field }, kind: { kind: 'terms' } } };
  const backend = { factory: ENGINES[engine].factory, options: { url, deadline: COLD_DEADLINE_MS } };
  const ours = await startCatalog(field, { config }, backend);
  try {
    const asks = [
      () => bareYears(engine, url, field),
      ...Object.values(SEARCHES).map((query) => (run: number) => send(`${ours.url}?${query(run)}`)),
    ];
    const times = asks.map((): number[] => []);
    for (let run = 0; run < RUNS.warmUp + RUNS.timed; run++)
      for (const [place, ask] of asks.entries()) times[place].push((await ask(run)).ms);
    await checkBars(ours.url, field, records);
    const [bare, ...pages] = times.map((list) => spreadOf(list.slice(RUNS.warmUp)).median);
    return [figure(ours.openMs), figure(bare), ...pages.map((ms) => `${figure(ms)} (${ratio(ms / bare)}×)`)];
  } finally {
    await ours.child.stop();
  }
}

/** Times the start, and whole pages in turns with the engine's bare count by year, on an index that we did not write. */
export async function measureNativeDates(engines: EngineName[]): Promise<string> {
  const records = datedRecords(RECORDS);
  const rows: string[][] = [];
  for (const engine of engines) {
    console.error(`Timing the dates of ${ENGINES[engine].name}`);
    const cluster = await startCluster(engine, { heap: HEAP });
    try {
      const url = `${cluster.urls[0]}/dates`;
      await loadNativeIndex(engine, cluster.urls[0], 'dates', records);
      await ENGINES[engine].bare.merge(url);
      for (const [field, name] of Object.entries(FIELDS[engine]))
        rows.push([name, ...(await measureField(engine, url, field, records))]);
    } finally {
      await cluster.stop();
    }
  }
  const head = ['', 'Start', 'Bare years', ...Object.keys(SEARCHES)];
  return `## An engine's own dates, ${RECORDS.toLocaleString('en')} records: median ms\n\n${table(head, rows)}`;
}
