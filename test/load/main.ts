// Serves a file with the command on loopback, and asks it good and malformed URLs for a while.
// See docs/internals/measuring.md.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { parse } from 'csv-parse/sync';
import { hasOutsideData, NO_OUTSIDE_DATA, TATE } from '../support/outside-data.js';
import { Traffic } from './traffic.js';

const { values: given } = parseArgs({
  options: {
    data: { type: 'string' },
    config: { type: 'string' },
    totals: { type: 'string' },
    seconds: { type: 'string', default: '300' },
    readers: { type: 'string', default: '8' },
  },
});
if (!given.data && !hasOutsideData) {
  console.log(`${NO_OUTSIDE_DATA} Give --data FILE to use a file of your own.`);
  process.exit(0);
}
const flags = given.data ? given : { data: TATE.artworks, config: TATE.config, totals: TATE.totals, ...given };

const command = ['dist/cli/main.js', 'serve', flags.data, '--port', '0', '--log-level', 'warn'];
const server = spawn(process.execPath, [...command, ...(flags.config ? ['--config', flags.config] : [])], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
process.on('exit', () => server.kill());
server.once('exit', (status) => process.exit(status ?? 1));
const [origin] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);

const known = flags.totals ? Object.values(JSON.parse(readFileSync(flags.totals, 'utf8'))).flat() : [];
const traffic = new Traffic(known, await (await fetch(`${origin}search.json`)).json());
const statuses = {};
const times = [];
const faults = [];
let checked = 0;

function totalIn(path, body) {
  if (path.startsWith('search.csv')) return parse(body, { bom: true }).length - 1;
  return Number(/data-rl-announce="([\d,]+) result/.exec(body)?.[1].replaceAll(',', ''));
}

async function ask({ path, headers, total }) {
  const start = performance.now();
  const response = await fetch(origin + path, { headers, redirect: 'manual' });
  const body = await response.text();
  times.push(performance.now() - start);
  statuses[response.status] = (statuses[response.status] ?? 0) + 1;
  if (response.status >= 500) faults.push(`${response.status} for ${path}`);
  if (total === undefined) return;
  const json = path.startsWith('search.json') && JSON.parse(body);
  const found = json ? json.total : totalIn(path, body);
  checked++;
  if (found !== total) faults.push(`${found}, not ${total}, for ${path}`);
  if (json) traffic.learn(json);
}

const end = Date.now() + flags.seconds * 1000;
const megabytes = [];
const residentMegabytes = () => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', `${server.pid}`]) / 1024);
setInterval(() => megabytes.push(residentMegabytes()), flags.seconds * 100 - 50);
setInterval(() => server.kill('SIGHUP'), flags.seconds * 220);
await Promise.all(
  Array.from({ length: Number(flags.readers) }, async () => {
    while (Date.now() < end) await ask(traffic.next());
  }),
);

times.sort((a, b) => a - b);
const percentile = (share) => Math.round(times[Math.floor(times.length * share)]);
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}
Requests: ${times.length} in ${flags.seconds} s from ${flags.readers} readers; by status ${JSON.stringify(statuses)}
Time: median ${percentile(0.5)} ms, p95 ${percentile(0.95)} ms
Totals checked: ${checked}
Resident MB at each tenth of the run: ${megabytes.join(', ')}
Faults: ${faults.length}
${faults.slice(0, 10).join('\n')}`);
process.exit(faults.length > 0 ? 1 : 0);
