// Processor time and peak memory of the built command on generated files: npm run build && npx tsx test/ingest/measure.ts
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

// Reading streams. Indexing holds each distinct title and each distinct set of facet values.
const HEAP_MB = { inspect: 96, index: 768 };
const REPORT = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

let seed = 1;
function below(limit) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * limit);
}

const WORDS = Array.from({ length: 20_000 }, () =>
  Array.from({ length: 3 + below(7) }, () => 'abcdefghilmnoprstué'[below(19)]).join(''),
);
const words = (count, among) => Array.from({ length: count }, () => WORDS[below(among)]);

function record(row) {
  const year = 1600 + below(410);
  return {
    id: `N${row}`,
    title: words(5, WORDS.length).join(' '),
    artist: words(2, 50).join(' '),
    date: [`${year}`, `c.${year}`, `${year}–${year + 5}`, `[${year}?]`][below(4)],
    acquired: `${1 + below(28)}/${1 + below(12)}/${1950 + below(70)}`,
    type: WORDS[below(9)],
    subjects: words(3, 300).join('; '),
    price: (below(90_000) / 100).toFixed(2),
  };
}

function generate(path, rows) {
  const isCsv = path.endsWith('.csv');
  if (isCsv) appendFileSync(path, `${Object.keys(record(0))}\n`);
  for (let start = 0; start < rows; start += 10_000) {
    const records = Array.from({ length: 10_000 }, (_, offset) => record(start + offset));
    appendFileSync(path, records.map((one) => `${isCsv ? Object.values(one) : JSON.stringify(one)}\n`).join(''));
  }
}

function generateFolder(path, rows) {
  mkdirSync(path);
  for (let row = 0; row < rows; row++) writeFileSync(join(path, `${row}.json`), JSON.stringify(record(row), null, 2));
}

function measure(...args) {
  const flags = [`--max-old-space-size=${HEAP_MB[args[0]]}`, '--import', REPORT];
  const { status, stderr } = spawnSync(process.execPath, [...flags, 'dist/cli/main.js', ...args], { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1));
  return `${((userCPUTime + systemCPUTime) / 1e6).toFixed(1)} s, ${Math.round(maxRSS / 1024)} MB`;
}

const folder = mkdtempSync(join(tmpdir(), 'rangelight-measure-'));
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, heap caps in MB: ${JSON.stringify(HEAP_MB)}`,
);
console.log('| File | Rows | Size | `inspect` | `index` |\n|---|---|---|---|---|');
try {
  for (const format of ['csv', 'jsonl']) {
    for (const rows of [100_000, 1_000_000]) {
      const path = join(folder, `${rows}.${format}`);
      generate(path, rows);
      const size = `${Math.round(statSync(path).size / 1e6)} MB`;
      const times = [measure('inspect', path), measure('index', path, '--out', join(folder, 'index'))];
      console.log(`| ${[format, rows.toLocaleString('en'), size, ...times].join(' | ')} |`);
    }
  }
  const path = join(folder, 'records');
  generateFolder(path, 50_000);
  const times = [measure('inspect', path), measure('index', path, '--out', join(folder, 'index'))];
  console.log(`| ${['a JSON file for each', '50,000', '', ...times].join(' | ')} |`);
} finally {
  rmSync(folder, { recursive: true });
}
