// An OpenSearch index of the shape that InvenioRDM sites have: deep objects, a native range of dates, and records
// that only the application keeps from readers.
import fc from 'fast-check';
import { call, newIndex } from '../support.js';

const keyword = { type: 'keyword' };
const folded = { type: 'text', analyzer: 'folded' };
const object = (properties) => ({ properties });

const MAPPINGS = {
  dynamic: 'strict',
  ...object({
    id: keyword,
    uuid: { type: 'keyword', index: false },
    created: { type: 'date' },
    deletion_status: keyword,
    access: object({ record: keyword, status: keyword }),
    versions: object({ index: { type: 'integer' }, is_latest: { type: 'boolean' } }),
    files: object({ types: keyword }),
    stats: object({ all_versions: object({ unique_views: { type: 'integer' } }) }),
    internal_notes: object({ note: { type: 'text' } }),
    metadata: object({
      title: {
        ...folded,
        fields: { keyword: { ...keyword, ignore_above: 256 }, stems: { type: 'text', analyzer: 'english' } },
      },
      description: folded,
      publisher: { type: 'text' },
      creators: object({ person_or_org: object({ name: folded }) }),
      publication_date: keyword,
      publication_date_range: { type: 'date_range' },
      resource_type: object({ id: keyword, props: object({ type: keyword, subtype: keyword }) }),
      subjects: object({ subject: { type: 'text', fields: { keyword } } }),
      combined_subjects: keyword,
    }),
  }),
};

const SETTINGS = {
  number_of_shards: 2,
  number_of_replicas: 0,
  'query.default_field': ['id', 'metadata.title', 'metadata.description', 'metadata.creators.*', 'metadata.publisher'],
  analysis: { analyzer: { folded: { tokenizer: 'standard', filter: ['lowercase', 'asciifolding'] } } },
};

const WORDS = 'ocean climate survey model protein galaxies soil river'.split(' ');
const TYPES = [['publication', 'article'], ['publication', 'thesis'], ['image', 'photo'], ['dataset']];

const drawn = fc.record({
  title: fc.shuffledSubarray(WORDS, { minLength: 1, maxLength: 3 }),
  description: fc.shuffledSubarray(WORDS, { maxLength: 2 }),
  creators: fc.subarray(['Núñez, Ana', 'Okafor, Ben', 'River, Kim'], { minLength: 1, maxLength: 2 }),
  year: fc.integer({ min: 1950, max: 2024 }),
  years: fc.constantFrom(0, 0, 0, 4, 30),
  type: fc.constantFrom(...TYPES),
  subjects: fc.subarray(['Biology', 'Geology', 'Physics'], { maxLength: 2 }),
  files: fc.subarray(['pdf', 'csv', 'zip'], { maxLength: 2 }),
  status: fc.constantFrom('open', 'open', 'embargoed', 'metadata-only'),
});

export const DEPOSITS = fc.sample(drawn, { seed: 16, numRuns: 200, unbiased: true }).map((one, place) => ({
  id: `k${place}x-7q2`,
  uuid: `u-${place}`,
  created: new Date(Date.UTC(2020, 0, 1 + ((place * 37) % 200))).toISOString(),
  deletion_status: place % 19 === 1 ? 'D' : 'P',
  access: place % 17 === 2 ? { record: 'restricted', status: 'restricted' } : { record: 'public', status: one.status },
  versions: { index: 1, is_latest: place % 13 !== 3 },
  files: { types: one.files },
  stats: { all_versions: { unique_views: (place * 53) % 211 } },
  internal_notes: [{ note: 'plagiarism' }],
  metadata: {
    title: [...one.title, ...(place === 2 ? ['submarine'] : [])].join(' '),
    description: `About ${one.description.join(' and ')}`,
    publisher: place % 10 ? 'Example Press' : 'Lighthouse',
    creators: one.creators.map((name) => ({ person_or_org: { name } })),
    publication_date: one.years ? `${one.year}/${one.year + one.years}` : String(one.year),
    publication_date_range: { gte: `${one.year}-01-01`, lte: `${one.year + one.years}-12-31` },
    resource_type: {
      id: one.type.join('-'),
      props: { type: one.type[0], subtype: one.type[1] && one.type.join('-') },
    },
    subjects: one.subjects.map((subject) => ({ subject })),
    combined_subjects: one.subjects.map((subject) => `FOS::${subject}`),
  },
}));

export const isPublic = ({ access, versions, deletion_status }) =>
  access.record === 'public' && versions.is_latest && deletion_status === 'P';

export async function repositoryIndex() {
  const index = newIndex('opensearch');
  await call('opensearch', 'PUT', `/${index.name}`, { settings: SETTINGS, mappings: MAPPINGS });
  const lines = DEPOSITS.flatMap((record) => [{ index: { _id: record.uuid } }, record]);
  const body = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const { errors } = await call(
    'opensearch',
    'POST',
    `/${index.name}/_bulk?refresh=true`,
    body,
    'application/x-ndjson',
  );
  if (errors) throw new Error('A record was rejected');
  return index;
}
