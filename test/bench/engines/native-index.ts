// An index as a repository's owner would have made it, with dates in the engine's own types.
import { strToU8, zipSync } from 'fflate';
import type { EngineName } from '../../backends/engines/servers/cluster.js';
import { seededRandom } from '../generate.js';
import { fetchJson } from '../http.js';

export const [FIRST_YEAR, LAST_YEAR] = [1763, 2025];
export const KINDS = ['Article', 'Dataset', 'Image', 'Software', 'Thesis'];
const BATCH = 10_000;

export interface DatedRecord {
  id: string;
  kind: string;
  /** Instants. The first record has no end. */
  from: number;
  to?: number;
}

/** Days, months and years, more of them lately, and one in ten a span of up to ten years. */
export function datedRecords(count: number): DatedRecord[] {
  const random = seededRandom(7);
  const below = (most: number) => Math.floor(random() * most);
  return Array.from({ length: count }, (_, place) => {
    const year = LAST_YEAR - Math.floor(random() ** 2 * (LAST_YEAR - FIRST_YEAR + 1));
    const [month, day, form] = [below(12), 1 + below(28), below(10)];
    const periods = [
      [Date.UTC(year, 0), Date.UTC(Math.min(LAST_YEAR, year + 1 + below(10)) + 1, 0)],
      [Date.UTC(year, 0), Date.UTC(year + 1, 0)],
      [Date.UTC(year, month), Date.UTC(year, month + 1)],
    ];
    const [from, past] = periods[form] ?? [Date.UTC(year, month, day), Date.UTC(year, month, day + 1)];
    return { id: `r${place}`, kind: KINDS[below(KINDS.length)], from, to: place === 0 ? undefined : past - 1 };
  });
}

const SOLR_FILES = {
  'solrconfig.xml': `<config>
    <luceneMatchVersion>9.0</luceneMatchVersion>
    <schemaFactory class="ClassicIndexSchemaFactory"/>
    <updateHandler class="solr.DirectUpdateHandler2"><updateLog/></updateHandler>
    <query><filterCache size="512"/></query>
    <requestHandler name="/select" class="solr.SearchHandler"/>
  </config>`,
  'schema.xml': `<schema name="repository" version="1.7">
    <uniqueKey>id</uniqueKey>
    <fieldType name="string" class="solr.StrField"/>
    <fieldType name="long" class="solr.LongPointField"/>
    <fieldType name="date" class="solr.DatePointField"/>
    <fieldType name="dates" class="solr.DateRangeField"/>
    <field name="_version_" type="long"/>
    <field name="id" type="string"/>
    <field name="title" type="string"/>
    <field name="kind" type="string"/>
    <field name="issued" type="date"/>
    <field name="covers" type="dates"/>
  </schema>`,
};

const PROPERTIES = Object.fromEntries(
  Object.entries({ id: 'keyword', title: 'keyword', kind: 'keyword', issued: 'date', covers: 'date_range' }).map(
    ([name, type]) => [name, { type }],
  ),
);

// Neither side is to be answered from memory.
const SETTINGS = { 'index.requests.cache.enable': false };

const iso = (instant: number) => new Date(instant).toISOString();

async function upload(url: string, method: string, type: string, body: string | Uint8Array): Promise<void> {
  const response = await fetch(url, { method, headers: { 'content-type': type }, body });
  const text = await response.text();
  if (!response.ok || text.includes('"errors":true')) throw new Error(`${url} answered: ${text.slice(0, 500)}`);
}

const WRITERS = {
  solr: {
    async create(root: string, name: string) {
      const files = Object.fromEntries(Object.entries(SOLR_FILES).map(([file, text]) => [file, strToU8(text)]));
      await upload(`${root}/admin/configs?action=UPLOAD&name=${name}`, 'POST', 'application/zip', zipSync(files));
      await fetchJson(`${root}/admin/collections?action=CREATE&name=${name}&collection.configName=${name}&numShards=1`);
    },
    add(url: string, records: DatedRecord[]) {
      const documents = records.map(({ id, kind, from, to }) => {
        return {
          id,
          title: id,
          kind,
          issued: iso(from),
          covers: `[${iso(from)} TO ${to === undefined ? '*' : iso(to)}]`,
        };
      });
      return fetchJson(`${url}/update`, documents);
    },
  },
  opensearch: {
    create: (root: string, name: string) =>
      upload(
        `${root}/${name}`,
        'PUT',
        'application/json',
        JSON.stringify({ settings: SETTINGS, mappings: { properties: PROPERTIES } }),
      ),
    add(url: string, records: DatedRecord[]) {
      const lines = records.flatMap(({ id, kind, from, to }) => [
        { index: {} },
        { id, title: id, kind, issued: iso(from), covers: { gte: iso(from), lte: to === undefined ? to : iso(to) } },
      ]);
      const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
      return upload(`${url}/_bulk?filter_path=errors,items.*.error`, 'POST', 'application/x-ndjson', body);
    },
  },
};

/** `covers` holds each record's period as a native range, and `issued` its start as a date. */
export async function loadNativeIndex(engine: EngineName, root: string, name: string, records: DatedRecord[]) {
  await WRITERS[engine].create(root, name);
  for (let start = 0; start < records.length; start += BATCH)
    await WRITERS[engine].add(`${root}/${name}`, records.slice(start, start + BATCH));
}
